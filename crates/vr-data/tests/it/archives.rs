//! The archives were made by each compressor's own command.

use vr_data::{Compression, ErrorKind, ReadOptions};

use crate::support::*;

const TEXT: &str = "+1 1:0.5 3:-2\n-1 2:1e-3\n-1\n";
const ARCHIVES: [(Compression, &[u8]); 4] = [
    (Compression::Gzip, include_bytes!("../archives/small.gz")),
    (Compression::Bzip2, include_bytes!("../archives/small.bz2")),
    (Compression::Xz, include_bytes!("../archives/small.xz")),
    (Compression::Zstd, include_bytes!("../archives/small.zst")),
];

#[test]
fn archives_are_known_by_content_and_read_to_their_last_member() {
    for (compression, bytes) in ARCHIVES {
        let data = read(bytes.repeat(2));
        assert_same(&data, &read(TEXT.repeat(2)));
        assert_eq!(data.origin().unwrap().compression, Some(compression));
    }
}

#[test]
fn a_truncated_archive_is_never_a_shorter_data_set() {
    for (compression, bytes) in ARCHIVES {
        let twice = bytes.repeat(2);
        for length in (1..twice.len()).filter(|&length| length != bytes.len()) {
            let Err(error) = ReadOptions::new().read(&twice[..length]) else {
                panic!("{compression} was read from {length} of {} bytes", twice.len())
            };
            if length >= 6 {
                assert_eq!(error.kind(), ErrorKind::Malformed);
                assert_says(error, "truncated or damaged");
            }
        }
    }
}

#[test]
fn a_flipped_bit_never_changes_the_data() {
    for (_, bytes) in ARCHIVES {
        for at in 6..bytes.len() {
            let mut damaged = bytes.to_vec();
            damaged[at] ^= 1 << (at % 8);
            if let Ok(data) = ReadOptions::new().read(&*damaged) {
                assert_same(&data, &read(TEXT));
            }
        }
    }
}

#[test]
fn zero_bytes_after_an_archive_are_padding_and_other_bytes_are_not() {
    for (_, bytes) in ARCHIVES {
        assert_same(&read([bytes, &[0; 1 << 17]].concat()), &read(TEXT));
        assert_says(refusal([bytes, &[0; 512], b"more rows"].concat()), "truncated or damaged");
    }
}

#[test]
fn a_long_window_is_refused_by_its_limit() {
    // A frame that asks for a window of 1 GiB, and holds one empty block.
    let zstd = [0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3, 1, 0, 0];
    let xz = include_bytes!("../archives/long-window.xz");
    for (error, limit) in [(refusal(zstd), "128 MiB"), (refusal(xz), "256 MiB")] {
        assert_eq!(error.kind(), ErrorKind::TooLarge);
        assert_says(error, limit);
    }
}
