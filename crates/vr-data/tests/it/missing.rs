//! Missing cells, ids and mixed columns.

use proptest::prelude::*;
use vr_data::{ColumnKind, Dataset, Missing, NoticeKind, ReadOptions, Role, Setting};

use crate::support::*;

const AGES: &str = "age,fare,y\n22,7,0\n38,71,1\n,8,0\n36,53,1\n";

/// A table of `x,y` whose `x` is `cell(row)`.
fn table(n_rows: usize, cell: impl Fn(usize) -> String) -> String {
    let rows = (0..n_rows).map(|row| format!("{},{}\n", cell(row), row % 2));
    "x,y\n".to_owned() + &rows.collect::<String>()
}

fn names(data: &Dataset) -> Vec<String> {
    data.schema().feature_names().unwrap()
}

#[test]
fn each_spelling_of_a_missing_number_gets_the_mean_and_a_mark() {
    for gap in ["", " ", "\"\"", "NA", "n/a", "NaN", "-nan", "NULL", "None", "?", "#DIV/0!", "#N/A"]
    {
        let text = AGES.replace("\n,", &format!("\n{gap},"));
        let data = read_with(&imputing(), &text);
        let expected = [[22.0, 0.0, 7.0], [38.0, 0.0, 71.0], [32.0, 1.0, 8.0], [36.0, 0.0, 53.0]];
        assert_eq!(rows(&data), expected, "{gap}");
        assert_eq!(names(&data), ["age", "age is missing", "fare"]);
        assert_says(notice(&data, NoticeKind::Missing), "mean fills 1 cell in `age`");
        let error = refusal(&text);
        assert_eq!((error.line(), error.settings()[0]), (Some(4), Setting::Impute), "{gap}");
    }
}

#[test]
fn among_text_only_an_empty_cell_is_missing() {
    let data = read_with(&imputing(), "c,y\nred,0\n,1\nNA,0\nNone,1\n");
    assert_eq!(names(&data), ["c=", "c=NA", "c=None", "c=red"]);
    assert_says(notice(&data, NoticeKind::Missing), "of its own takes 1 cell in `c`");
}

#[test]
fn a_row_without_a_label_teaches_nothing() {
    let data = read_with(&imputing(), "x,c,y\n1,a,5\n100,b,NA\n,a,9\n3,a,11\n");
    assert_eq!(rows(&data), [[1.0, 0.0, 1.0], [2.0, 1.0, 1.0], [3.0, 0.0, 1.0]]);
    assert_eq!(labels(&data), [5.0, 9.0, 11.0]);
    assert_eq!(data.rows_in_file().collect::<Vec<_>>(), [0, 2, 3]);
    assert_says(notice(&data, NoticeKind::Missing), "left out 1 row without a label");
    assert_says(imputing().read(&b"x,y\n1,NA\n2,?\n"[..]).unwrap_err(), "every label in `y`");
}

#[test]
fn a_file_of_labels_may_lack_some_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("y.csv");
    std::fs::write(&path, "y\n5\n\"\"\n9\n11\n").unwrap();
    let text = "x,z\n1,1\n100,1\n,1\n3,1\n";
    let data = read_with(&imputing().labels_file(&path), text);
    assert_eq!(rows(&data), [[1.0, 0.0, 1.0], [2.0, 1.0, 1.0], [3.0, 0.0, 1.0]]);
    assert_eq!(labels(&data), [5.0, 9.0, 11.0]);
    let complete = read_with(&imputing().missing(Missing::DropRows).labels_file(&path), text);
    assert_eq!(labels(&complete), [5.0, 11.0]);
    assert_eq!(complete.rows_in_file().collect::<Vec<_>>(), [0, 3]);
}

#[test]
fn dropping_rows_equals_deleting_them() {
    let options = ReadOptions::new().missing(Missing::DropRows);
    let data = read_with(&options, "x,c,note,y\n1,a,,0\n,b,,1\n3,,,1\n4,c,,\n5,d,,1\n");
    assert_same(&data, &read("x,c,note,y\n1,a,,0\n5,d,,1\n"));
    let told = notice(&data, NoticeKind::Missing);
    assert_says(told, "1 row without a label; left out 2 rows for gaps in `x` (1), `c` (1)");
}

#[test]
fn prediction_keeps_every_row_and_uses_the_training_means() {
    let options = against(&read_with(&imputing(), AGES)).missing(Missing::Impute);
    let data = read_with(&options, "fare,age,y\n,,1\n2,NA,\n3,4,0\n");
    assert_eq!(rows(&data), [[32.0, 1.0, 34.75], [32.0, 1.0, 2.0], [4.0, 0.0, 3.0]]);
    assert_eq!(data.notices().len(), 1);
    assert_says(notice(&data, NoticeKind::UnexpectedMissing), "3 cells in `age` (2), `fare` (1)");
    let (labelled, known) = data.partial_labels().unwrap();
    assert_eq!((labelled, known.as_numeric().unwrap()), (&[0, 2][..], &[1.0, 0.0][..]));
    assert!(data.labels().is_none());

    let lone = against(&read("x,y\n1,0\n3,1\n")).missing(Missing::Impute);
    assert_eq!(rows(&read_with(&lone, "x\n5\n\"\"\n7\n")), [[5.0], [2.0], [7.0]]);
    assert_says(notice(&read_with(&lone, "x\n5\n\n7\n\n"), NoticeKind::Problem), "skipped 1 row");
}

#[test]
fn a_column_is_judged_by_all_of_its_rows() {
    const LONG: usize = 80_000;
    let late_numbers =
        table(LONG, |row| if row + 2 < LONG { "NA".into() } else { row.to_string() });
    assert_eq!(rows(&read_with(&imputing(), late_numbers))[0], [LONG as f64 - 1.5, 1.0]);
    let late_words =
        table(LONG, |row| if row < 60_000 { (row % 2).to_string() } else { "a".into() });
    let data = read(late_words);
    assert_eq!(names(&data), ["x=0", "x=1", "x=a"]);
    assert_eq!(rows(&data)[59_999..=60_000], [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    let early_words = table(LONG, |row| if row < 3000 { "a".into() } else { "1".into() });
    assert_says(refusal(early_words), "line 2, column 1: `a` is not a number");
}

#[test]
fn many_words_among_numbers_make_text_and_a_few_an_error() {
    let tickets =
        |one_in| table(40, |row| if row % one_in == 3 { "PC 17".into() } else { "007".into() });
    let data = read(tickets(4));
    assert_eq!(names(&data), ["x=007", "x=PC 17"]);
    assert_says(notice(&data, NoticeKind::OneHot), "many words among the numbers: `x`");
    assert_says(refusal(tickets(20)), "line 5, column 1: `PC 17` is not a number");
}

#[test]
fn what_only_looks_like_a_gap_or_a_word_is_still_refused() {
    let refused = |text: &str| imputing().read(text.as_bytes()).unwrap_err();
    assert_says(refused("x,y\n1,0\n2-,1\n3-,0\n4-,1\n"), "numbers with a unit or a sign");
    assert_says(refused("x,c,y\n1,a,2\n2,b,3\n,Total,5\n"), "seems to hold totals");
}

#[test]
fn one_error_lists_every_column_at_fault() {
    let text = "a,b,c,y\n1,2,5%,0\n1,two,6%,1\n?1,2,7%,0\n1,2,8%,1\n";
    let error = imputing().read(text.as_bytes()).unwrap_err();
    let message = error.to_string();
    let places: Vec<_> =
        message.lines().map(|line| line.trim().split(':').next().unwrap()).collect();
    assert_eq!(places, ["line 2, column 3", "line 3, column 2", "line 4, column 1"]);
    assert_eq!(error.values(Setting::DropColumn).collect::<Vec<_>>(), ["c", "b", "a"]);
    assert!(!error.settings().contains(&Setting::MissingWord), "it would leave `c` refused");
}

#[test]
fn a_named_word_or_number_is_missing() {
    let options = imputing().missing_word("unknown").missing_word("-999");
    for gap in ["unknown", "-999"] {
        let data = read_with(&options, AGES.replace("\n,", &format!("\n{gap},")));
        assert_same(&data, &read_with(&imputing(), AGES));
    }
}

#[test]
fn ids_are_left_out_unless_called_categorical() {
    let with_ids = |n_rows, n_alone| {
        table(n_rows, |row| format!("k{},{row}", row.min(n_alone))).replacen('x', "id,x", 1)
    };
    let data = read(with_ids(51, 26));
    assert_eq!(data.schema().columns()[0].role, Role::Dropped);
    assert_says(notice(&data, NoticeKind::Skipped), "ids or names");
    assert_eq!(read(with_ids(51, 25)).n_cols(), 27);
    assert_eq!(read(with_ids(50, 50)).n_cols(), 51);
    let kept = read_with(&ReadOptions::new().categorical_column("id"), with_ids(51, 51));
    assert_eq!(kept.n_cols(), 52);
    assert_says(refusal(table(60, |row| format!("k{row}"))), "no feature is left");
}

#[test]
fn a_constant_column_stays_constant_and_a_huge_one_finite() {
    for value in [0.1, f64::MAX] {
        let text = table(30, |row| if row == 7 { String::new() } else { format!("{value:e}") });
        assert_eq!(rows(&read_with(&imputing(), text))[7], [value, 1.0]);
    }
}

#[test]
fn carried_columns_follow_their_rows() {
    let options = imputing().carry_column("id").carry_column("years");
    let data = read_with(&options, "id;x;years;y\n007;1;0,5;0\nb;2;1;\n\"c;d\";3;NA;1\n");
    assert_eq!(rows(&data), [[1.0], [3.0]]);
    let [id, years] = data.carried() else { panic!("{:?}", data.carried()) };
    assert_eq!((id.name(), &*id.text(0), &*id.text(1)), ("id", "007", "c;d"));
    assert_eq!(years.numbers().unwrap(), [Some(0.5), None]);
    assert_says(id.numbers().unwrap_err(), "row 2: `c;d` in `id` is not a number");

    let feature = read_with(&against(&data).carry_column("x"), "x\n1.50\n");
    assert_eq!((rows(&feature), &*feature.carried()[0].text(0)), (vec![vec![1.5]], "1.50"));
}

#[test]
fn a_profile_describes_a_table_that_training_refuses() {
    let text = "n,t,e,bad,y\n0,a,,1,0\n2,,,2,1\n2,a,,x,\nNA,b,,2,1\n";
    let data = read_with(&imputing().profile(), text);
    let facts = |at: usize| {
        let column = &data.profile()[at];
        (column.kind, column.n_missing, column.n_distinct, column.problem.is_some())
    };
    use ColumnKind::*;
    let expected = [
        (Numbers, 1, 2, false),
        (Text, 1, 2, false),
        (Empty, 4, 0, false),
        (Numbers, 0, 3, true),
        (Numbers, 1, 2, false),
    ];
    assert_eq!([0, 1, 2, 3, 4].map(facts), expected);
    for doubtful in ["1,abc,0\n3,4,1\n", "x;y\n1,234;0\n", "x\n1\n", "a,b\nkg,m\n1,2\n3,4\n"] {
        notice(&read_with(&imputing().profile(), doubtful), NoticeKind::Problem);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: proptest::test_runner::RngSeed::Fixed(16),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Weights of 0, 1 and 2 against a file that has each row so many times.
    #[test]
    fn means_from_weights_equal_those_from_repeated_rows(
        cells in prop::collection::vec((prop::option::of(-3..4_i32), 0..3_usize), 1..30),
    ) {
        let cells = [cells, vec![(Some(1), 1), (None, 1)]].concat();
        let line = |x: Option<i32>| format!("{},7,1\n", x.map(|x| x.to_string()).unwrap_or_default());
        let once: String = cells.iter().map(|&(x, _)| line(x)).collect();
        let weights: Vec<f64> = cells.iter().map(|&(_, count)| count as f64).collect();
        let data = read_with(&imputing(), format!("x,z,y\n{once}"));
        let (schema, matrix) = data.refilled(&weights).unwrap().unwrap();

        let repeated: Vec<i32> = cells.iter().flat_map(|&(x, count)| vec![x; count]).flatten().collect();
        let mean = f64::from(repeated.iter().sum::<i32>()) / repeated.len() as f64;
        prop_assert_eq!(schema.columns()[0].mean, Some(mean));
        let row = |&(x, _): &(Option<i32>, usize)| vec![x.map_or(mean, f64::from), f64::from(x.is_none()), 7.0];
        let refilled = Dataset::new(matrix.unwrap(), None).unwrap();
        prop_assert_eq!(rows(&refilled), cells.iter().map(row).collect::<Vec<_>>());
    }
}

#[test]
fn a_missing_word_that_is_a_number_matches_in_any_spelling_and_is_remembered() {
    for text in [
        "v,y\n1.0,2\n-999,5\n3.0,6\n",
        "v,y\n1.0,2\n-999.0,5\n3.0,6\n",
        "v;y\n1,0;2\n-999,0;5\n3,0;6\n",
        "v,y\n1,2\n-9.99e2,5\n3,6\n",
        "v,y\n1 kg,2\n-999 kg,5\n3 kg,6\n",
        "{\"v\":1,\"y\":2}\n{\"v\":-999.0,\"y\":5}\n{\"v\":3,\"y\":6}\n",
    ] {
        let training = read_with(&interpreting().missing_word("-999"), text);
        assert_eq!(rows(&training), [[1.0, 0.0], [2.0, 1.0], [3.0, 0.0]], "{text}");
        assert!(training.notices().iter().all(|notice| notice.kind() != NoticeKind::Problem));
        assert_eq!(rows(&read_with(&predicting(&training), text)), rows(&training), "{text}");
        assert_eq!(rows(&read_with(&predicting(&training), "0 1:5 2:1\n")), [[5.0, 1.0]]);
    }
}

#[test]
fn a_missing_word_that_matches_no_cell_is_doubted() {
    let options = imputing().missing_word("-99").missing_word("unknown").carry_column("w");
    let data = read_with(&options, "v,w,y\n-999,unknown,0\n1,2,1\n");
    let doubts = data.notices().iter().filter(|notice| notice.kind() == NoticeKind::Problem);
    assert_eq!(doubts.count(), 1);
    assert_says(notice(&data, NoticeKind::Problem), "no cell is `-99`");
    assert_eq!(data.carried()[0].numbers().unwrap(), [None, Some(2.0)]);
}
