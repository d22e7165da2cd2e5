//! Matrix Market and NumPy files, and their files of labels.

use vr_data::{ErrorKind, NoticeKind, ReadOptions};

use crate::support::*;

const GENERAL: &str = "%%MatrixMarket matrix coordinate real general\n";

#[test]
fn each_kind_of_matrix_market_file_is_read() {
    for (text, expected) in [
        (
            "coordinate real general\n% note\n2 2 3\n2 2 4\n1 2 0\n2 1 -1.5\n",
            [[0.0, 0.0], [-1.5, 4.0]],
        ),
        ("Coordinate Pattern Symmetric\n2 2 2\n1 1\n2 1\n", [[1.0, 1.0], [1.0, 0.0]]),
        ("coordinate integer skew-symmetric\n2 2 1\n2 1 3\n", [[0.0, -3.0], [3.0, 0.0]]),
        ("coordinate real skew-symmetric\n2 2 2\n1 1 0\n2 1 3\n", [[0.0, -3.0], [3.0, 0.0]]),
        (
            "coordinate real general\n2 2 5\n1 2 1\n1 1 1\n1 2 5\n2 1 2\n2 1 -2\n",
            [[1.0, 6.0], [0.0, 0.0]],
        ),
        ("array real general\n2 2\n1\n2\n3\n4\n", [[1.0, 3.0], [2.0, 4.0]]),
        ("array real symmetric\n2 2\n1\n2\n3\n", [[1.0, 2.0], [2.0, 3.0]]),
        ("array real skew-symmetric\n2 2\n5\n", [[0.0, -5.0], [5.0, 0.0]]),
    ] {
        for bytes in resaved(&format!("%%MatrixMarket matrix {text}")) {
            assert_eq!(rows(&read(bytes)), expected, "{text}");
        }
    }
}

#[test]
fn a_damaged_matrix_market_file_is_refused() {
    for (text, cause) in [
        ("2 2 2\n1 1 1\n", "truncated: it has 1 of its 2 entries"),
        ("2 2 1\n1 1 1\n\n2 2 1\n", "line 5: there are more entries than the 1 declared"),
        ("2 2 2\n1 2 1e308\n1 2 1e308\n", "row 1, column 2: the sum of its entries is not finite"),
        ("2 2 1\n0 1 1\n", "line 3, column 1: the row `0` is not among the 2 rows"),
        ("2 2 1\n1 3 1\n", "line 3, column 3: the column `3`"),
        ("2 2 1\n1 1 nan\n", "line 3, column 5: the value `nan` is not a finite number"),
        ("2 2 1\n1 1\n", "the value is missing"),
        ("2 2 1\n1 1 1 1\n", "follows the entry"),
        ("2 2\n", "line 2: expected the numbers of rows, columns and entries"),
    ] {
        assert_says(refusal(format!("{GENERAL}{text}")), cause);
    }
    assert_says(refusal(GENERAL.replace("real", "complex")), "found `complex`");
    let both_triangles = GENERAL.replace("general", "symmetric") + "2 2 2\n2 1 1\n%\n1 2 1\n";
    assert_says(refusal(both_triangles), "line 5: row 1, column 2 appears twice, first on line 3");
    assert_says(
        refusal(GENERAL.replace("general", "skew-symmetric") + "2 2 1\n1 1 1\n"),
        "only zeros",
    );
}

#[test]
fn a_header_cannot_claim_memory() {
    for size in ["4000000000", "9223372036854775808", "18446744073709551616"] {
        for bytes in [
            format!("{GENERAL}{size} 2 1\n1 1 1\n").into(),
            format!("{GENERAL}2 {size} 1\n1 1 1\n").into(),
            format!("{GENERAL}2 2 {size}\n1 1 1\n").into(),
            npy("<f8", false, &format!("{size}, 2"), &[0; 8]),
            npy("<f8", false, &format!("2, {size}"), &[0; 8]),
        ] {
            let error = refusal(bytes);
            assert_eq!(error.kind(), ErrorKind::TooLarge);
            assert_says(error, "past the limit");
        }
    }
    assert_says(refusal(format!("{GENERAL}1000000000 2 1\n1 1 1\n")), "empty rows");
    assert_says(
        refusal(format!("{GENERAL}1000000000 1000000000 9000000000000\n1 1 1\n")),
        "truncated",
    );
    for column_major in [false, true] {
        assert_says(
            refusal(npy("<f8", column_major, "2000000000, 1000000000", &[0; 8])),
            "truncated",
        );
    }
    let wide = read(format!("{GENERAL}3 100000000 1\n2 100000000 1\n"));
    assert_eq!(wide.matrix().size_in_bytes(), 12 + 4 * 8);
}

#[test]
fn each_numpy_type_and_order_is_read() {
    macro_rules! bytes {
        ($type:ty, $order:ident) => {
            [1, 0, -2, 100].map(|value: i8| (value as $type).$order()).concat()
        };
    }
    for (item_type, data) in [
        ("<f8", bytes!(f64, to_le_bytes)),
        (">f8", bytes!(f64, to_be_bytes)),
        ("<f4", bytes!(f32, to_le_bytes)),
        ("<f2", [0x3c00, 0, 0xc000, 0x5640].map(u16::to_le_bytes).concat()),
        ("<i8", bytes!(i64, to_le_bytes)),
        (">i4", bytes!(i32, to_be_bytes)),
        ("<i2", bytes!(i16, to_le_bytes)),
        ("|i1", bytes!(i8, to_le_bytes)),
    ] {
        assert_eq!(rows(&read(npy(item_type, false, "2, 2", &data))), [[1.0, 0.0], [-2.0, 100.0]]);
        assert_eq!(rows(&read(npy(item_type, true, "2, 2", &data))), [[1.0, -2.0], [0.0, 100.0]]);
    }
    assert_eq!(rows(&read(npy("|u1", false, "2,", &[200, 0]))), [[200.0], [0.0]]);
    assert_eq!(rows(&read(npy("|b1", false, "1L, 2L", &[1, 0]))), [[1.0, 0.0]]);
}

#[test]
fn an_unfit_numpy_file_is_refused() {
    let with_nan = [1.0, f64::NAN].map(f64::to_le_bytes).concat();
    for (bytes, cause) in [
        (npy("<f8", false, "1, 2", &with_nan), "row 1, column 2: NaN is not a finite number"),
        (npy("<f8", false, "1, 2", &[0; 15]), "truncated"),
        (npy("<f8", false, "1, 2", &[0; 17]), "goes on after the array"),
        (npy("<f8", false, "1, 1, 1", &[0; 8]), "3 dimensions"),
        (npy("|O", false, "1,", &[0; 8]), "type is `|O`; save it with `.astype(str)`"),
        (npy("<c16", false, "1,", &[0; 16]), "type is `<c16`"),
    ] {
        assert_says(refusal(bytes), cause);
    }
}

#[test]
fn only_a_sparse_matrix_may_differ_from_training_in_width() {
    let options = against(&read("1 2:1\n"));
    assert_eq!(rows(&read_with(&options, format!("{GENERAL}1 1 1\n1 1 5\n"))), [[5.0, 0.0]]);
    let wide = read_with(&options, format!("{GENERAL}1 3 2\n1 2 5\n1 3 6\n"));
    assert_eq!(rows(&wide), [[0.0, 5.0]]);
    assert_says(notice(&wide, NoticeKind::UnknownColumns), "3 columns, but training had 2");
    let error = options.read(&*npy("|u1", false, "1, 3", &[1, 2, 3])).unwrap_err();
    assert_says(error, "3 columns, but training had 2");
}

#[test]
fn labels_come_from_a_second_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("y");
    let with = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        ReadOptions::new().labels_file(&path).read(&*npy("|u1", false, "3, 1", &[1, 2, 3]))
    };
    for bytes in [
        &b"1\n0\n2\n"[..],
        b"\xef\xbb\xbfweight\r\n1\r\n0\r\n2",
        b",y\n0,1\n1,0\n2,2\n",
        b"%%MatrixMarket matrix array integer general\n1 3\n1\n0\n2\n",
        &npy("|u1", false, "3,", &[1, 0, 2]),
    ] {
        assert_eq!(labels(&with(bytes).unwrap()), [1.0, 0.0, 2.0]);
    }
    let strings: Vec<_> =
        "a bc\0\0c\0\0".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for bytes in [&b"a b\nc\nc\n"[..], b"kind\na b\nc\nc\n", &npy("<U3", false, "3,", &strings)] {
        assert_eq!(text_labels(&with(bytes).unwrap()), ["a b", "c", "c"]);
    }
    for (bytes, cause) in [
        (&b"1\n0\n"[..], "y: there are 2 labels for 3 rows"),
        (b"label\na\nb\n", "2 labels for 3 rows"),
        (b"1\nnan\n0\n", "y: line 2, column 1"),
        (b"1,2\n3,4\n5,6\n", "one value a row, found 2"),
    ] {
        assert_says(with(bytes).unwrap_err(), cause);
    }
}
