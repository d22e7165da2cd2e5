//! Several files, read as one.

use vr_data::{Dataset, Error};

use crate::support::*;

fn read_folder(files: &[(&str, &[u8])]) -> Result<Dataset, Error> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    imputing().open(folder.path())
}

#[test]
fn tables_share_their_means_and_categories_in_the_order_of_their_numbers() {
    let data = read_folder(&[
        ("part.10.csv", b"5,c,1\n"),
        ("part.2.csv", b"y;c;x\n1;b;\n0;a;2,5\n"),
        ("part.1.csv", b"x,c,y\n1.5,a,0\n"),
        ("part.0.csv", b"x,c,y\n"),
    ]);
    let whole = read_with(&imputing(), "x,c,y\n1.5,a,0\n,b,1\n2.5,a,0\n5,c,1\n");
    assert_same(&data.unwrap(), &whole);
}

#[test]
fn libsvm_files_share_their_index_base_and_arrays_are_stacked() {
    let pairs = read_folder(&[("a", b"1 1:3\n"), ("b", b"0 0:1 2:2\n")]).unwrap();
    assert_same(&pairs, &read("1 1:3\n0 0:1 2:2\n"));
    let array = |values: &[u8]| npy("|u1", false, "1, 2", values);
    let stacked = read_folder(&[("a.npy", &array(&[1, 2])), ("b.npy", &array(&[3, 4]))]).unwrap();
    assert_eq!(rows(&stacked), [[1.0, 2.0], [3.0, 4.0]]);
}

#[test]
fn an_error_names_the_file_that_is_at_fault() {
    let table: &[u8] = b"x,y\n1,0\n2,1\n";
    let array = |shape| npy("|u1", false, shape, &[1, 2]);
    for (first, second, cause) in [
        (table, &b"x,y\n3,0\nfour,1\n"[..], "b: line 3, column 1: `four` is not a number"),
        (table, b"z,y\n3,0\n", "b: line 1: the header lacks `x`, which the first file has"),
        (table, b"x,z,y\n3,4,0\n", "b: line 1: the table has 3 columns"),
        (table, b"1 1:1\n", "b: its format is LIBSVM"),
        (b"1 1:1\n", b"1:1 2:1\n", "b: of this file and those before it, only some have labels"),
        (&array("1, 2"), &array("2, 1"), "b: the matrix has 1 column"),
    ] {
        assert_says(read_folder(&[("a", first), ("b", second)]).unwrap_err(), cause);
    }
    assert_says(read_folder(&[("a.csv", table), ("README.md", b"")]).unwrap_err(), "two kinds");
    assert_says(read_folder(&[]).unwrap_err(), "the folder has no files");
}
