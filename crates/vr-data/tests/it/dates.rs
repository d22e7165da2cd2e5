use chrono::{Datelike, Days, NaiveDate};
use proptest::prelude::*;
use vr_data::{Dataset, DateOrder, ErrorKind, NoticeKind, Setting};

use crate::support::*;

fn dates(cells: &[impl AsRef<str>]) -> Dataset {
    read_with(&interpreting(), table_of(cells))
}

/// `count` dates in ISO form, `step` days apart.
fn every(step: u64, count: u64, first: &str) -> Vec<String> {
    let first: NaiveDate = first.parse().unwrap();
    (0..count).map(|at| (first + Days::new(step * at)).to_string()).collect()
}

#[test]
fn every_spelling_is_the_same_moment() {
    let training = dates(&["2024-03-01", "2024-03-02"]);
    let days = |cell: &str| first_column(&read_with(&predicting(&training), table_of(&[cell])))[0];
    for cell in [
        "2024-03-25",
        "2024/3/25",
        "2024.03.25",
        "20240325",
        "25/03/2024",
        "3/25/2024",
        "25.03.24",
        "25. 3. 2024",
        "03-25-24",
        "25 Mar 2024",
        "25-MAR-24",
        "25MAR2024",
        "March 25, 2024",
        "Monday, 25th of March 2024",
        "25. März 2024",
        "25 de marzo de 2024",
        "2024年3月25日",
        "2024-03-24 24:00",
    ] {
        assert_eq!(days(cell), 24.0, "{cell}");
    }
    for cell in [
        "2024-03-25 18:00",
        "2024-03-25T18:00:00.000",
        "2024-03-25T18:00:00Z",
        "2024-03-26T03:00:00+09:00",
        "2024-03-25 12:30:00 -0530",
        "2024-03-25 19:00:00+01",
        "2024-03-25T19:00+01:00[Europe/Paris]",
        "3/25/2024 6:00 PM",
        "Mon, 25 Mar 2024 18:00:00 GMT",
        "Mon Mar 25 18:00:00 2024",
    ] {
        assert_eq!(days(cell), 24.75, "{cell}");
    }
    for (cell, expected) in [("2024-04", 31.0), ("Apr 2024", 31.0), ("3/1/2024 12:00 AM", 0.0)] {
        let options = predicting(&training).date_order(DateOrder::MonthFirst);
        assert_eq!(first_column(&read_with(&options, table_of(&[cell]))), [expected], "{cell}");
    }
}

#[test]
fn a_cycle_is_used_once_the_data_spans_it_twice() {
    let n_cols = |cells: &[String]| dates(cells).n_cols();
    assert_eq!(n_cols(&every(1, 13, "2024-01-01")), 1);
    assert_eq!(n_cols(&every(1, 14, "2024-01-01")), 1 + 7);
    assert_eq!(n_cols(&every(1, 699, "2021-01-01")), 1 + 7);
    assert_eq!(n_cols(&every(1, 730, "2021-01-01")), 1 + 12 + 7);
    assert_eq!(n_cols(&every(7, 20, "2024-01-01")), 1, "one weekday is no cycle");
    let months = (0..24).map(|at| format!("{}-{:02}-01", 2020 + at / 12, 1 + at % 12));
    assert_eq!(n_cols(&Vec::from_iter(months)), 1 + 12);
    assert_eq!(dates(&["2021-12-31", "2024-02-29"]).n_cols(), 1 + 2, "both end their month");
    let hours = |count| {
        Vec::from_iter((0..count).map(|at| format!("2024-01-0{} {}:00", 1 + at / 24, at % 24)))
    };
    assert_eq!((n_cols(&hours(47)), n_cols(&hours(48))), (1, 1 + 24));

    let data = dates(&["2021-12-24 06:00", "2024-02-29 18:00", "NaT"]);
    let expected = [
        "in days",
        "is missing",
        "month=Feb",
        "month=Dec",
        "weekday=Thu",
        "weekday=Fri",
        "hour=06",
        "hour=18",
    ];
    assert_eq!(names(&data), expected.map(|name| format!("x {name}")));
    assert_eq!(
        rows(&data),
        [
            [0.25, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0],
            [797.75, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0],
            [399.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]
        ]
    );
    let later = read_with(&predicting(&data), table_of(&["2024-03-01 06:00"]));
    assert_eq!(rows(&later), [[798.25, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0]]);
    assert_says(notice(&later, NoticeKind::UnknownCategories), "`month=Mar` in `x`");
}

#[test]
fn a_time_of_day_has_a_trend_and_hours() {
    let data = dates(&["6:00", "18:00:00", "6:00 pm"]);
    assert_eq!(rows(&data), [[0.25, 1.0, 0.0], [0.75, 0.0, 1.0], [0.75, 0.0, 1.0]]);
}

#[test]
fn an_order_that_no_cell_tells_is_refused_until_it_is_named() {
    let text = table_of(&["01/01/2020", "02/01/2020"]);
    let error = interpreting().read(text.as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Ambiguous, Some(3)));
    assert!(error.settings().contains(&Setting::DateOrder));
    assert_says(error, "may be 2020-01-02 or 2020-02-01");
    for (order, days) in [(DateOrder::DayFirst, 1.0), (DateOrder::MonthFirst, 31.0)] {
        assert_eq!(first_column(&read_with(&interpreting().date_order(order), &text)), [0.0, days]);
    }
    let late = format!("{text}{}13/01/2020,1\n", "01/01/2020,0\n".repeat(40_000));
    assert_eq!(first_column(&read_with(&interpreting(), late))[1], 1.0);
    // These may be the 17th of three years, or three days of 2017.
    let short = table_of(&["17/01/13", "17/01/14", "17/01/15"]);
    assert_says(interpreting().read(short.as_bytes()).unwrap_err(), "2013-01-17 or 2017-01-13");
    assert_eq!(first_column(&dates(&["13/01/17", "14/01/17"])), [0.0, 1.0]);
}

#[test]
fn a_column_in_two_orders_or_with_a_slip_is_refused() {
    for (last, cause) in [
        ("01/15/2020", "no date with the day first"),
        ("31/02/2020", "not a date"),
        ("soon", "not a date"),
    ] {
        let text = table_of(&["13/01/2020", "14/01/2020", last]);
        let error = interpreting().read(text.as_bytes()).unwrap_err();
        assert_eq!(error.line(), Some(4), "{error}");
        assert_says(error, cause);
    }
}

#[test]
fn prediction_takes_its_own_order_or_else_says_that_it_took_that_of_training() {
    let training = dates(&["01/01/2020", "13/01/2020"]);
    let other = read_with(&predicting(&training), table_of(&["02/01/2020", "01/13/2020"]));
    assert_eq!((first_column(&other), other.notices()), (vec![31.0, 12.0], &[][..]));
    let unclear = table_of(&["02/01/2020"]);
    let assumed = read_with(&predicting(&training), &unclear);
    assert_eq!(first_column(&assumed), [1.0]);
    assert_says(notice(&assumed, NoticeKind::Problem), "day first, as in training");
    let error = predicting(&dates(&["2020-01-01"])).read(unclear.as_bytes()).unwrap_err();
    assert_eq!(error.settings(), [Setting::DateOrder]);
    assert_says(predicting(&training).read(&b"x\n43831\n"[..]).unwrap_err(), "not a date");
}

#[test]
fn a_doubtful_century_or_zone_is_told() {
    let births = dates(&["25/12/69", "25/12/55"]);
    assert_says(notice(&births, NoticeKind::Problem), "`25/12/55` in `x` to be in 2055");
    let training = dates(&["2020-01-01T09:00+09:00", "2020-01-05T10:00+09:00"]);
    let local = read_with(&predicting(&training), table_of(&["2020-01-01 09:00"]));
    assert_says(notice(&local, NoticeKind::Problem), "a zone in training and none here");
    let mixed = dates(&["2020-01-01T09:00+09:00", "2020-01-05T10:00"]);
    assert_says(notice(&mixed, NoticeKind::Problem), "in some cells and none in others");
    let serial = read_with(&interpreting(), "Date,y\n44201,0\n44230,1\n");
    assert_says(notice(&serial, NoticeKind::Problem), "may be a spreadsheet's days");
}

#[test]
fn what_only_resembles_dates_is_text_and_so_are_dates_unless_asked() {
    for cells in [
        ["1.2.3", "1.10.0", "2.0.1"],
        ["May", "June", "July"],
        ["2010-13", "2011-14", "2012-15"],
        ["09:00-10:00", "10:00-11:00", "11:00-12:00"],
    ] {
        assert_eq!(names(&dates(&cells))[0].get(..2), Some("x="), "{cells:?}");
    }
    let text = table_of(&["2020-01-01", "2020-01-02"]);
    assert_eq!(names(&read(&text)), ["x=2020-01-01", "x=2020-01-02"]);
    assert_same(&read_with(&interpreting().categorical_column("x"), &text), &read(&text));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn dates_in_any_order_are_read_right_or_refused(
        first in 0..18_000_u64,
        steps in prop::collection::vec(0..400_u64, 1..6),
        style in 0..5_usize,
    ) {
        let all = Vec::from_iter(steps.iter().map(|step| NaiveDate::default() + Days::new(first + step)));
        let spell = |date: &NaiveDate| {
            let (d, m, y) = (date.day(), date.month(), date.year());
            let short = y % 100;
            [format!("{d}/{m}/{y}"), format!("{m}/{d}/{y}"), format!("{d:02}.{m:02}.{short:02}"), format!("{m}-{d}-{short:02}"), format!("{y}/{m}/{d}")][style].clone()
        };
        let expected = dates(&Vec::from_iter(all.iter().map(NaiveDate::to_string)));
        match interpreting().read(table_of(&Vec::from_iter(all.iter().map(spell))).as_bytes()) {
            Ok(data) => {
                prop_assert_eq!(data.matrix(), expected.matrix());
                prop_assert_eq!(names(&data), names(&expected));
            }
            Err(error) => {
                prop_assert!(error.settings().contains(&Setting::DateOrder), "{}", error);
                prop_assert!((2..4).contains(&style) || all.iter().all(|date| date.day() <= 12));
            }
        }
    }
}
