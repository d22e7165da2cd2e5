use vr_data::{Dataset, DecimalMark, Error, NoticeKind, Setting};

use crate::support::*;

fn amounts(cells: &[&str]) -> Dataset {
    read_with(&interpreting(), table_of(cells))
}

fn refused(cells: &[&str]) -> Error {
    interpreting().read(table_of(cells).as_bytes()).unwrap_err()
}

#[test]
fn a_number_with_one_unit_or_sign_is_the_number() {
    for (cells, expected, unit) in [
        (["$4.99", "$.50", "7"], [4.99, 0.5, 7.0], "$"),
        (["$1,200", "-$35", "$ -"], [1200.0, -35.0, 0.0], "$"),
        (["USD 5", "($1,234.50)", "$(2.00)"], [5.0, -1234.5, -2.0], "$"),
        (["1.234,50 €", "-3,5 EUR", "1 200 €"], [1234.5, -3.5, 1200.0], "€"),
        (["₹12,34,567", "Rs. 500", "₹1,000"], [1_234_567.0, 500.0, 1000.0], "₹"),
        (["12%", "0.5 %", "\u{2212}3%"], [12.0, 0.5, -3.0], "%"),
        (["(35.00)", "12.5", "4-"], [-35.0, 12.5, -4.0], ""),
        (["10,000+", "500+", "0"], [10_000.0, 500.0, 0.0], ""),
        (["1248 CC", "998cc", "1498 CC"], [1248.0, 998.0, 1498.0], "cc"),
        (["23.4 kmpl", "17 kmpl", "9.5 kmpl"], [23.4, 17.0, 9.5], "kmpl"),
        (["1 year", "2 years", "10+ years"], [1.0, 2.0, 10.0], "year"),
        (["45 m²", "60,5 m²", "80 m²"], [45.0, 60.5, 80.0], "m²"),
    ] {
        let data = amounts(&cells);
        assert_eq!(first_column(&data), expected, "{cells:?}");
        assert_eq!((data.n_cols(), data.schema().columns()[0].unit.as_deref()), (1, Some(unit)));
        assert_says(notice(&data, NoticeKind::Interpreted), "`x`");
        assert_eq!(rows(&read_with(&predicting(&data), table_of(&cells))), rows(&data));
    }
    let late = format!("x,y\n{}$2.50,1\n", "1.5,0\n".repeat(60_000));
    assert_eq!(first_column(&read_with(&interpreting(), late))[59_999..], [1.5, 2.5]);
}

#[test]
fn a_few_cells_in_another_unit_are_missing_and_many_are_refused() {
    let data = amounts(&["10 kmpl", "20 kmpl", "17.3 km/kg", "30 kmpl"]);
    assert_eq!(rows(&data)[2], [20.0, 1.0]);
    assert_says(notice(&data, NoticeKind::Problem), "1 cell in another unit, such as `17.3 km/kg`");
    let error = refused(&["19M", "8.7M", "201k", "14M", "23k", "79k", "5M"]);
    assert_says(&error, "`M` in 4 cells, as in `19M`; `k` in 3 cells");
    assert!(error.settings().contains(&Setting::CategoricalColumn));
    assert_says(refused(&["1.2k", "500", "3k"]), "none, as in 500");
    assert_says(refused(&["12%", "0.13", "14%"]), "none, as in 0.13");
}

#[test]
fn codes_and_slips_are_no_amounts() {
    for cells in [
        ["1st", "2nd", "3rd"],
        ["12A", "12B", "14C"],
        ["A1", "A2", "A3"],
        ["2-door", "4-door", "5-door"],
        ["5 Jan", "6 Jan", "7 Jan"],
        ["1-5", "6-10", "11-20"],
    ] {
        assert_eq!(amounts(&cells).n_cols(), 3, "{cells:?}");
    }
    assert_says(refused(&["1", "2", "3o", "4"]), "`3o` is not a number");
    assert_says(refused(&["$1", "$2", "free", "$4"]), "`free` is not a number");
    assert_eq!(
        read_with(&interpreting().categorical_column("x"), table_of(&["$1", "$2"])).n_cols(),
        2
    );
}

#[test]
fn an_unclear_decimal_mark_is_refused_and_a_named_one_is_remembered() {
    for cells in [["1,200 kg", "900 kg"], ["1.200 €", "900 €"]] {
        assert_eq!(refused(&cells).settings(), [Setting::DecimalMark], "{cells:?}");
    }
    let training = read_with(&interpreting().decimal_mark(DecimalMark::Comma), "x\ty\n1.200\t0\n");
    let later = read_with(&predicting(&training), "x\ty\n1.300\t0\n");
    assert_eq!(rows(&later), [[1300.0]]);
    assert_says(notice(&later, NoticeKind::Interpreted), "decimal comma, as in training");
    assert_eq!(rows(&read_with(&predicting(&training), "x\ty\n1.3\t0\n")), [[1.3]]);
}

#[test]
fn prediction_keeps_to_the_unit_of_training() {
    let predict =
        |training: &Dataset, cell| predicting(training).read(table_of(&[cell]).as_bytes());
    let (dollars, plain, shares) =
        (amounts(&["$1", "$2"]), amounts(&["1", "2"]), amounts(&["1%", "2%"]));
    assert_eq!(rows(&predict(&dollars, "3.5").unwrap()), [[3.5]]);
    assert_says(predict(&dollars, "€3").unwrap_err(), "was in `$` in training");
    assert_eq!(rows(&predict(&plain, "$3").unwrap()), [[3.0]]);
    assert_says(predict(&plain, "3%").unwrap_err(), "`3%` is not a number");
    assert_says(notice(&predict(&shares, "0.03").unwrap(), NoticeKind::Problem), "bare 0.03");
}

#[test]
fn labels_and_carried_columns_may_be_amounts_but_classes_stay_text() {
    let data =
        read_with(&interpreting().carry_column("w"), "x,w,y\n1,\"$2,500\",$10\n2,($1.00),$20\n");
    assert_eq!(labels(&data), [10.0, 20.0]);
    assert_eq!(data.carried()[0].numbers().unwrap(), [Some(2500.0), Some(-1.0)]);
    let stars = read_with(&interpreting(), format!("x,y\n{}", "1,1 star\n2,5 stars\n".repeat(2)));
    assert_eq!(text_labels(&stars)[..2], ["1 star", "5 stars"]);
}

#[test]
fn a_row_of_dates_and_amounts_is_no_header() {
    for text in ["2020-01-01,$5.00\n2020-01-02,$6.00\n", "a,y\n(1.00),$5.00\n2.00,6.00\n"] {
        assert_eq!(labels(&read_with(&interpreting(), text)), [5.0, 6.0], "{text}");
    }
    let named_by_dates = read_with(&interpreting(), "2020-01-01,2020-01-02\n$1,$2\n$3,$4\n");
    assert_eq!(labels(&named_by_dates), [2.0, 4.0]);
}
