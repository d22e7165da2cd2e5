//! Parquet, workbooks, `.npz` and mapped arrays. Python's libraries wrote the files: see `make.py`.

use std::io::{Cursor, Write};

use vr_data::{ArrayView, Dataset, ErrorKind, Missing, NoticeKind, ReadOptions, Setting};

use crate::support::*;

const X: [[f64; 3]; 4] = [[1.5, 0.0, 0.0], [0.0, 0.0, -2.0], [0.0; 3], [4.0, 5.0, 0.0]];

fn open(options: &ReadOptions, name: &str) -> Dataset {
    options.open(sample(name)).unwrap_or_else(|error| panic!("{error}"))
}

fn zip_of(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The archive with each member's expanded size changed in its directory.
fn claiming(mut archive: Vec<u8>, size: u32) -> Vec<u8> {
    for entry in memchr::memmem::find_iter(&archive.clone(), b"PK\x01\x02") {
        archive[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
    }
    archive
}

#[test]
fn one_table_reads_the_same_in_every_format() {
    let expected = open(&imputing(), "people.csv");
    assert_eq!((expected.n_rows(), expected.n_cols()), (5, 12));
    for ending in ["xlsx", "arff", "snappy.parquet", "zstd.parquet", "gzip.parquet", "lz4.parquet"]
    {
        let name = format!("people.{ending}");
        assert_same(&open(&imputing(), &name), &expected);
        assert_same(&read_with(&imputing(), std::fs::read(sample(&name)).unwrap()), &expected);
        let with_commas = imputing().decimal_mark(vr_data::DecimalMark::Comma);
        assert_same(&open(&with_commas, &name), &expected);
    }
    let indexed = open(&imputing(), "people.indexed.parquet");
    assert_eq!((indexed.matrix(), indexed.labels()), (expected.matrix(), expected.labels()));
    assert_says(imputing().open(sample("people.brotli.parquet")).unwrap_err(), "Brotli");
    assert_says(vr_data::read(sample("people.zstd.parquet")).unwrap_err(), "row 3, column 1");
}

#[test]
fn each_parquet_type_keeps_its_value() {
    let expected = [
        ("u32", "4294967295"),
        ("u64", "18446744073709551615"),
        ("i8", "-128"),
        ("f16", "-1.5"),
        ("f32", "0.10000000149011612"),
        ("decimal", "-12.34"),
        ("date", "1900-03-01"),
        ("time", "10:30:00"),
        ("stamp", "1969-12-31 23:59:58.250"),
        ("uuid", "00000000-0000-0000-0000-0000000000ff"),
        ("point.x", "3"),
    ];
    let options = against(&read("i8,y\n1,0\n")).missing(Missing::Impute);
    let options = expected.iter().fold(options, |options, (name, _)| options.carry_column(*name));
    let data = open(&options, "types.parquet");
    assert_eq!(rows(&data), [[-128.0], [1.0]], "a row of nothing but nulls is still a row");
    for (column, (name, text)) in data.carried().iter().zip(expected) {
        assert_eq!((&*column.text(0), &*column.text(1)), (text, ""), "{name}");
    }
    assert_says(notice(&data, NoticeKind::Problem), "lists or maps: `tags`");
}

#[test]
fn a_partitioned_folder_is_one_table() {
    let folder = tempfile::tempdir().unwrap();
    for (part, name) in [
        ("site=a%2Fb/0.parquet", "people.empty.parquet"),
        ("site=a%2Fb/1.parquet", "people.snappy.parquet"),
        ("site=c/0.parquet", "people.zstd.parquet"),
        ("site=c/.0.parquet.crc", "make.py"),
        ("_SUCCESS", "make.py"),
    ] {
        let path = folder.path().join(part);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::copy(sample(name), path).unwrap();
    }
    let data = imputing().label_column("sold").open(folder.path()).unwrap();
    assert_eq!(data.schema().feature_names().unwrap()[12..], ["site=a/b", "site=c"]);
    let in_site = |row: &Vec<f64>| row[13];
    assert_eq!(rows(&data).iter().map(in_site).collect::<Vec<_>>(), [[0.0; 5], [1.0; 5]].concat());
}

#[test]
fn a_workbook_is_read_as_people_lay_it_out() {
    let data = open(&imputing(), "report.xlsx");
    assert_eq!(rows(&data), [[1.0, 6.0, 1.0], [3.0, 4.0, 0.0], [5.0, 8.0, 0.0]]);
    assert_says(
        notice(&data, NoticeKind::Skipped),
        "read the sheet `Sales`, and not `Cover`, `Typos`",
    );
    assert_same(&open(&imputing().member("4").skip_lines(3), "report.xlsx"), &data);
    let wrong_sheet = imputing().label_column("cost").open(sample("report.xlsx")).unwrap_err();
    assert_says(wrong_sheet, "read the sheet `Sales`");
    let refused = |sheet| imputing().member(sheet).open(sample("report.xlsx")).unwrap_err();
    assert_says(refused("typos"), "row 4, column 1: `3o` is not a number");
    assert_says(refused("Costs"), "the workbook has `Blank`, `Cover`, `Hidden`, `Sales`, `Typos`");
}

#[test]
fn scipys_sparse_matrices_are_read() {
    for name in ["csr.npz", "csc.npz", "coo.npz"] {
        assert_eq!(rows(&open(&ReadOptions::new(), name)), X, "{name}");
    }
    assert_eq!(rows(&open(&ReadOptions::new(), "repeated.npz")), [[0.0, 3.0], [7.0, 0.0]]);
    assert_says(vr_data::read(sample("dia.npz")).unwrap_err(), "`.tocsr()`");
}

#[test]
fn numpys_arrays_are_found_by_name_or_asked_for() {
    let data = open(&ReadOptions::new(), "xy.npz");
    assert_eq!(
        (rows(&data), text_labels(&data)),
        (X.map(Vec::from).into(), vec!["a", "b", "a", "b"])
    );
    assert_eq!(vr_data::read(sample("split.npz")).unwrap_err().settings(), [Setting::Member]);
    let test = open(&ReadOptions::new().member("x_test"), "split.npz");
    assert_eq!((test.n_rows(), labels(&test)), (2, &[1.0, 1.0][..]));
    let crossed = ReadOptions::new().member("x_test").label_column("y_train");
    assert_says(crossed.open(sample("split.npz")).unwrap_err(), "4 labels for 2 rows");
}

#[test]
fn a_damaged_file_is_an_error_and_a_cut_one_is_never_shorter_data() {
    for name in ["people.snappy.parquet", "types.parquet", "people.xlsx", "csr.npz", "xy.npz"] {
        let bytes = std::fs::read(sample(name)).unwrap();
        let whole = read_with(&imputing(), &bytes);
        // Only a zip archive's members have checksums, and its directory comes after them.
        let n_checked = memchr::memmem::find(&bytes, b"PK\x01\x02").unwrap_or(0);
        for at in (6..bytes.len()).step_by(23) {
            assert!(imputing().read(&bytes[..at]).is_err(), "{name} cut at {at}");
            let mut damaged = bytes.clone();
            damaged[at] ^= 1 << (at % 8);
            if let (Ok(data), true) = (imputing().read(&*damaged), at < n_checked) {
                assert_eq!(data.matrix(), whole.matrix(), "{name} damaged at {at}");
            }
        }
    }
}

#[test]
fn an_archive_that_expands_too_far_is_refused() {
    let too_large = |bytes: Vec<u8>, cause| {
        let error = refusal(bytes);
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
        assert_says(error, cause);
    };
    let workbook = std::fs::read(sample("people.xlsx")).unwrap();
    too_large(claiming(workbook.clone(), 1 << 30), "past the limit of 2 GiB");
    too_large(claiming(workbook.clone(), 100 << 20), "200 times its size");
    assert_says(refusal(claiming(workbook, 10)), "truncated or damaged");

    let array = npy("<f8", false, "2, 2", &[0; 32]);
    let arrays = ["a.npy", "b.npy", "c.npy", "d.npy", "e.npy"].map(|name| (name, &array[..]));
    too_large(claiming(zip_of(&arrays), u32::MAX - 1), "past the limit of 16 GiB");
    assert_says(refusal(claiming(zip_of(&arrays[..1]), 10)), "truncated or damaged");
    assert_says(refusal(zip_of(&[("train.csv", b"1,2")])), "unpack it");
}

#[test]
fn a_large_array_stays_as_it_is_stored() {
    const SIDE: usize = 2048;
    let value = |at: usize| (at % 1001) as f32 + 0.5;
    let bytes: Vec<u8> = (0..SIDE * SIDE).flat_map(|at| value(at).to_le_bytes()).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    let options = ReadOptions::new().keep_arrays();
    let open = |bytes: Vec<u8>| {
        std::fs::write(&file, bytes).unwrap();
        options.open(&file)
    };
    let second_of = |data: &Dataset| {
        let Some(ArrayView::Single(view)) = data.array() else { panic!("the array was widened") };
        view.values()[1]
    };

    let whole = npy("<f4", false, "2048, 2048", &bytes);
    let mapped = open(whole.clone()).unwrap();
    assert_eq!(second_of(&mapped), value(1));
    #[cfg(target_os = "linux")]
    assert_says(std::fs::read_to_string("/proc/self/maps").unwrap(), file.path().to_str().unwrap());
    assert_eq!(mapped.matrix(), read(&whole).matrix());
    drop(mapped);
    assert_eq!(second_of(&read_with(&options, &whole)), value(1));
    assert_eq!(second_of(&open(npy("<f4", true, "2048, 2048", &bytes)).unwrap()), value(SIDE));

    assert_says(open(whole[..whole.len() - 4].to_vec()).unwrap_err(), "truncated");
    let with_nan = [&whole[..whole.len() - 4], &f32::NAN.to_le_bytes()].concat();
    assert_says(open(with_nan).unwrap_err(), "row 2048, column 2048: NaN");
    let zeros = open(npy("<f4", false, "2048, 2048", &vec![0; bytes.len()])).unwrap();
    assert!(zeros.array().is_none() && zeros.matrix().n_stored() == 0);
}
