//! What Parquet files and workbooks declare. Python's libraries wrote them: see `make_typed.py`.

use vr_data::{Dataset, DecimalMark, Error, NoticeKind, ReadOptions};

use crate::support::*;

fn try_open(options: &ReadOptions, name: &str) -> Result<Dataset, Error> {
    options.open(sample("typed").join(name))
}

#[track_caller]
fn open(options: &ReadOptions, name: &str) -> Dataset {
    try_open(options, name).unwrap()
}

#[test]
fn dates_and_money_are_the_same_in_every_format() {
    let files = ["sales.csv", "sales.jsonl", "sales.parquet", "sales.xlsx"];
    let expected = open(&interpreting(), files[0]);
    assert_eq!(expected.n_cols(), (2 + 12 + 7) + (1 + 7 + 3) + 1 + 3);
    for name in files {
        let training = open(&interpreting(), name);
        assert_eq!((training.matrix(), training.labels()), (expected.matrix(), expected.labels()));
        assert_eq!(names(&training), names(&expected));
        for other in files {
            assert_eq!(
                open(&predicting(&training), other).matrix(),
                expected.matrix(),
                "{name}, {other}"
            );
        }
    }
    let joined = interpreting().open_all([2, 0, 3].map(|at| sample("typed").join(files[at])));
    assert_eq!(first_column(&joined.unwrap())[80..86], first_column(&expected)[..6]);
}

#[test]
fn a_declared_index_is_neither_a_feature_nor_the_label() {
    for name in ["indexed.parquet", "dask.parquet"] {
        let data = open(&interpreting(), name);
        assert_eq!((names(&data), labels(&data)), (vec!["x".to_owned()], &[3.0, 5.0, 9.0][..]));
    }
    assert_eq!(labels(&open(&imputing(), "indexed.parquet")), [7.0, 3.0, 9.0]);
    assert_eq!(
        labels(&open(&interpreting().label_column("id"), "indexed.parquet")),
        [7.0, 3.0, 9.0]
    );
}

#[test]
fn a_partition_key_is_not_the_default_label() {
    let folder = tempfile::tempdir().unwrap();
    for year in ["year=2020", "year=2021"] {
        std::fs::create_dir(folder.path().join(year)).unwrap();
        std::fs::copy(sample("typed/dask.parquet"), folder.path().join(year).join("0.parquet"))
            .unwrap();
    }
    let data = interpreting().open(folder.path()).unwrap();
    assert_eq!(labels(&data), [3.0, 5.0, 9.0].repeat(2));
    assert_eq!(rows(&data)[2..4], [[4.0, 2020.0], [1.0, 2021.0]]);
}

#[test]
fn a_typed_number_never_depends_on_a_decimal_mark() {
    for name in ["marks.parquet", "marks.xlsx"] {
        for options in [imputing(), imputing().decimal_mark(DecimalMark::Comma)] {
            let data = open(&options, name);
            assert_eq!(rows(&data), [[1.5, 1.125], [2.5, 2.375]]);
            assert_eq!(labels(&data), [0.5, 1.25]);
            let carrying = open(&options.carry_column("typed"), name);
            assert_eq!(carrying.carried()[0].numbers().unwrap(), [Some(1.125), Some(2.375)]);
        }
    }
}

#[test]
fn durations_are_seconds_whatever_they_are_stored_in() {
    let training = open(&interpreting(), "waits.ns.parquet");
    assert_eq!(rows(&training), [[90.0], [129_600.0]]);
    for name in ["waits.us.parquet", "waits.xlsx"] {
        for options in [interpreting(), predicting(&training)] {
            let found = first_column(&open(&options, name));
            assert!((found[0] - 90.0).abs() + (found[1] - 129_600.0).abs() < 1e-9, "{found:?}");
        }
    }
    let literal = open(&imputing(), "waits.ns.parquet");
    assert_eq!(first_column(&open(&predicting(&literal), "waits.ns.parquet"))[0], 90e9);
}

#[test]
fn declared_categories_stay_categories() {
    let data = open(&interpreting(), "codes.parquet");
    assert_eq!(names(&data), ["zip=01002", "zip=02134", "size=1", "size=3"]);
    assert_eq!(text_labels(&data), ["007", "7"]);
    assert_eq!(
        names(&open(&interpreting(), "codes.polars.parquet")),
        ["zip=01002", "zip=02134", "size"]
    );
    assert_eq!(rows(&open(&imputing(), "codes.parquet")), [[2134.0, 3.0], [1002.0, 1.0]]);
}

#[test]
fn intervals_infinite_dates_and_wide_decimals_are_read() {
    let expected = [
        [90.0, 0.0, 0.0, 0.5, 0.0],
        [32.0 * 86_400.0, 1.0, 1.0, 0.75, 1.0],
        [0.0, 2.0, 0.0, 1.0, 0.0],
    ];
    assert_eq!(rows(&open(&interpreting(), "duckdb.parquet")), expected);
    assert_eq!(rows(&open(&imputing(), "decimal.parquet")), [[1.5], [-1_234_567.000_001]]);
}

#[test]
fn a_zoned_time_is_the_same_as_its_text() {
    let text = "at,y\n2020-06-01 09:00:00+09:00,0\n2020-06-04 23:30:00+09:00,1\n";
    assert_same(&open(&interpreting(), "zoned.parquet"), &read_with(&interpreting(), text));
}

#[test]
fn a_dropped_column_is_not_decoded() {
    assert_says(try_open(&imputing(), "brotli-column.parquet").unwrap_err(), "Brotli");
    assert_eq!(
        rows(&open(&imputing().drop_column("note"), "brotli-column.parquet")),
        [[1.0], [2.0]]
    );
}

#[test]
fn a_tables_totals_are_left_out() {
    let data = open(&interpreting(), "totals.xlsx");
    assert_eq!(labels(&data), [3.0, 5.0, 9.0]);
    assert_says(notice(&data, NoticeKind::Skipped), "row 5, which holds the totals");
    assert_eq!(open(&imputing(), "totals.xlsx").n_rows(), 4);
}

#[test]
fn merged_cells_are_filled() {
    let expected = read("shop,week,y\na,1,1\na,2,2\nb,1,3\nb,2,4\n");
    assert_same(&open(&interpreting(), "merged.xlsx"), &expected);
}

#[test]
fn a_formula_without_its_value_is_refused_unless_it_is_dropped() {
    for name in ["formulas.xlsx", "formulas.zeros.xlsx"] {
        let error = try_open(&interpreting(), name).unwrap_err();
        assert_says(error, "row 2, column 3: the formula was saved without its value");
        assert_eq!(labels(&open(&interpreting().drop_column("price"), name)), [5.0, 6.0]);
    }
}

#[test]
fn a_numbers_format_makes_no_date_and_a_percentage_meets_its_model() {
    assert_eq!(rows(&open(&interpreting(), "formatted.xlsx")), [[1234.5, 0.125], [20.25, 0.5]]);
    let training = read_with(&interpreting(), "cost,rate,y\n1,12%,0\n2,13%,1\n");
    assert_eq!(
        rows(&open(&predicting(&training), "formatted.xlsx")),
        [[1234.5, 12.5], [20.25, 50.0]]
    );
}

#[test]
fn dates_that_a_spreadsheet_converted_in_part_are_doubted() {
    let data = open(&interpreting(), "swapped.xlsx");
    assert_says(notice(&data, NoticeKind::Problem), "may have swapped their day and month");
}

#[test]
fn scipys_coordinates_may_be_one_array() {
    let expected = vr_data::read(sample("coo.npz")).unwrap();
    assert_eq!(open(&ReadOptions::new(), "coords.npz").matrix(), expected.matrix());
}
