use vr_data::{DecimalMark, ErrorKind, IndexBase, Matrix, NoticeKind, ReadOptions, Setting};

use crate::support::*;

const CLEAN: &str = "+1 1:0.5 3:-2\n-1 2:1e-3\n-1\n";

#[test]
fn reads_labels_values_and_empty_rows() {
    let data = read(CLEAN);
    assert_eq!(rows(&data), [[0.5, 0.0, -2.0], [0.0, 1e-3, 0.0], [0.0; 3]]);
    assert_eq!(labels(&data), [1.0, -1.0, -1.0]);
    assert_eq!(data.schema().index_base(), Some(IndexBase::One));
    assert!(data.notices().is_empty());
}

#[test]
fn the_index_base_is_decided_once() {
    let training = read("1 1:3\n0 0:1 2:2\n");
    assert_eq!(rows(&training), [[0.0, 3.0, 0.0], [1.0, 0.0, 2.0]]);
    assert_eq!(rows(&read_with(&against(&training), "1 1:7\n")), [[0.0, 7.0, 0.0]]);
}

#[test]
fn index_zero_against_a_one_based_schema_is_reported() {
    let test = read_with(&against(&read(CLEAN)), "1 0:9 1:7\n");
    assert_eq!(rows(&test), [[7.0, 0.0, 0.0]]);
    assert_eq!(test.notices()[0].settings(), [Setting::IndexBase]);
    let from_zero = against(&read(CLEAN)).index_base(IndexBase::Zero);
    assert_eq!(rows(&read_with(&from_zero, "1 0:9 1:7\n")), [[9.0, 7.0, 0.0]]);
    let error = ReadOptions::new()
        .index_base(IndexBase::One)
        .read(&b"1 1:1\n1 0:1 2:1234567\n"[..])
        .unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
}

#[test]
fn a_narrower_test_file_is_padded_and_a_wider_one_cut_with_one_notice() {
    let options = against(&read(CLEAN));
    let narrow = read_with(&options, "1 1:4\n");
    assert_eq!(rows(&narrow), [[4.0, 0.0, 0.0]]);
    assert!(narrow.notices().is_empty());
    let wide = read_with(&options, "1 3:4 4:1\n1 9:1\n");
    assert_eq!(rows(&wide), [[0.0, 0.0, 4.0], [0.0; 3]]);
    let [notice] = wide.notices() else { panic!("{:?}", wide.notices()) };
    assert_eq!(notice.kind(), NoticeKind::UnknownColumns);
    assert_says(
        notice,
        "2 values outside the 3 columns of the training data (indices from 4 to 9)",
    );
}

#[test]
fn indices_are_sorted_and_a_repeat_is_refused() {
    assert_same(&read("+1 3:-2 1:0.5\n-1 2:1e-3\n-1\n"), &read(CLEAN));
    for line in ["1 7:1 2:1 7:3", "1 2:1 7:0 7:3 9:1234567"] {
        let error = refusal(format!("1 1:1\n{line}\n"));
        assert_eq!(error.to_string(), "line 2, column 11: index 7 appears twice in the row");
    }
}

#[test]
fn query_ids_and_comments_are_skipped() {
    let text =
        "# a, b: c\n+1 qid:12345678901234567 1:0.5 3:-2 # 9:9\n-1 qid:2 2:1e-3#x\n  # \n-1 qid:3\n";
    assert_same(&read(text), &read(CLEAN));
}

#[test]
fn an_index_past_the_limit_is_refused() {
    for index in ["1000000001", "4000000000", "9223372036854775808", "18446744073709551616"] {
        let error = refusal(format!("1 {index}:1\n"));
        assert_eq!(error.kind(), ErrorKind::TooLarge);
        assert_says(
            &error,
            &format!("line 1, column 3: the index `{index}` is past the limit of 1000000000"),
        );
    }
}

#[test]
fn memory_follows_the_nonzeros_not_the_largest_index() {
    let data = read("1 99999998:1\n0 5:1 100000000:2\n1 1000000000:1\n");
    assert_eq!(data.n_cols(), 1_000_000_000);
    assert_eq!(data.matrix().size_in_bytes(), 4 * 12 + 4 * 8);
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    for text in
        [CLEAN, &CLEAN.replace(' ', "\t"), &CLEAN.replace(' ', "  "), &CLEAN.replace('\n', "\n ")]
    {
        for bytes in resaved(text) {
            assert_same(&read(bytes), &read(CLEAN));
        }
    }
}

#[test]
fn labels_keep_their_values_however_they_are_spelled() {
    let data = read("0 1:1\n1 1:1\n2 1:1\n+1 1:1\n-1.0 1:1\n1e0 1:1\n.5 1:1\n");
    assert_eq!(labels(&data), [0.0, 1.0, 2.0, 1.0, -1.0, 1.0, 0.5]);
}

#[test]
fn labels_may_be_absent_from_all_rows_but_not_from_some() {
    let data = read("1:1 2:2\n2:3\n");
    assert_eq!((rows(&data), data.labels()), (vec![vec![1.0, 2.0], vec![0.0, 3.0]], None));
    assert_says(
        refusal("1 1:1\n2:3\n"),
        "line 2, column 1: the label is missing, though line 1 has one",
    );
}

#[test]
fn a_bad_token_is_refused_with_its_line_and_column() {
    for (line, column, cause) in [
        ("1 1:1 2:nan", 7, "`nan` is not a finite number"),
        ("1 1:1 2:-inf", 7, "`-inf` is not a finite number"),
        ("1 1:1 2:1e999", 7, "`1e999` is not a finite number"),
        ("NaN 1:1", 1, "the label `NaN` is not a finite number"),
        ("1 1:1 2:", 7, "the value is missing"),
        ("1 1:1 2", 7, "expected index:value"),
        ("1 1:1x", 3, "`1x` is not a number"),
        ("1 1:1.2.3", 3, "is not a number"),
        ("1 1:1:1", 3, "is not a number"),
        ("1 -1:1", 3, "the index `-1` is not a whole number"),
        ("1 1.5:1", 3, "the index `1.5` is not a whole number"),
        ("1,2 1:1", 1, "a list of labels"),
        ("1 1:0,5", 3, "decimal comma"),
    ] {
        let error = refusal(format!("1 1:1\n\n{line}\n1 1:1 2:2 3:3\n"));
        assert_eq!((error.line(), error.column()), (Some(3), Some(column)), "{line}");
        assert_says(error, cause);
    }
}

#[test]
fn decimal_commas_are_read_on_request() {
    let options = ReadOptions::new().decimal_mark(DecimalMark::Comma);
    assert_same(&read_with(&options, CLEAN.replace('.', ",")), &read(CLEAN));
    assert!(options.read(CLEAN.as_bytes()).is_err());
}

#[test]
fn a_file_without_rows_is_refused() {
    for text in ["", "\n\n", "# nothing\n"] {
        assert_says(refusal(text), "no rows");
    }
}

#[test]
fn the_first_error_is_reported_on_its_line_at_any_thread_count() {
    let mut lines = vec!["1 1:0.25 2:0.5 17:1234.5"; 60_000];
    lines[100] = "# comment";
    lines[59_000] = "1 1:later";
    for (threads, bad) in [(1, 10_000), (2, 10_083), (5, 31_999), (8, 58_999)] {
        let mut lines = lines.clone();
        lines[bad] = "1 1:first";
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let error = pool.install(|| refusal(lines.join("\r\n")));
        assert_eq!(error.line(), Some(bad as u64 + 1));
    }
}

/// Long stretches of each kind make the layout change on the way, and index 0 comes last.
#[test]
fn the_layout_follows_the_data_without_changing_it() {
    let stretches = [
        (30_000, "1 1:1 2:2 3:3\n"),
        (10, "1 4:4\n"),
        (60_000, "1 1:1 2:2 3:3 4:4\n"),
        (1, "1 0:5\n"),
    ];
    let mut text: String = stretches.iter().map(|(count, line)| line.repeat(*count)).collect();
    let mut expected = vec![vec![0.0, 1.0, 2.0, 3.0, 0.0]; 30_000];
    expected.resize(30_010, vec![0.0, 0.0, 0.0, 0.0, 4.0]);
    expected.resize(90_010, vec![0.0, 1.0, 2.0, 3.0, 4.0]);
    expected.push(vec![5.0, 0.0, 0.0, 0.0, 0.0]);
    let dense = read(&text);
    assert!(matches!(dense.matrix(), Matrix::Dense(_)) && rows(&dense) == expected);

    text += &"1\n".repeat(200_000);
    expected.resize(290_011, vec![0.0; 5]);
    let sparse = read(&text);
    assert!(matches!(sparse.matrix(), Matrix::Sparse(_)) && rows(&sparse) == expected);
}

#[test]
fn an_endless_line_is_refused_at_the_limit() {
    use std::io::Read;
    let error = ReadOptions::new().read(b"1 1:1\n1 1:".chain(std::io::repeat(b'1'))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert_eq!(error.to_string(), "line 2: the line is longer than the limit of 64 MiB");
}

#[test]
fn scikit_learns_comment_sets_the_index_base() {
    let text = "# Generated by dump_svmlight_file\n# Column indices are zero-based\n#\n1 1:3 2:4\n";
    let training = read(text);
    assert_eq!(rows(&training), [[0.0, 3.0, 4.0]]);
    let test = read_with(&against(&training), "1 0:9 1:7\n");
    assert_eq!((rows(&test), test.notices()), (vec![vec![9.0, 7.0, 0.0]], &[][..]));
    let crossed = read_with(&against(&read("1 2:1\n")), text);
    assert_says(notice(&crossed, NoticeKind::Problem), "says that indices start at 0");
}
