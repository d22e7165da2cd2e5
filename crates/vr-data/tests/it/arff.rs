use vr_data::Format;

use crate::support::*;

const HEADER: &str = "@relation r\n@attribute x real\n@attribute c {1,2,3}\n@attribute on {0,1}\n\
                      @attribute class {0,1}\n@data\n";

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    let expected = imputing().open(sample("people.csv")).unwrap();
    for bytes in resaved(&std::fs::read_to_string(sample("people.arff")).unwrap()) {
        let data = read_with(&imputing(), bytes);
        assert_same(&data, &expected);
        assert_eq!(data.origin().unwrap().format, Format::Arff);
    }
}

#[test]
fn declared_values_are_categories_unless_they_are_0_and_1_or_the_labels() {
    let data = read(format!("{HEADER}5,3,1,1\n{{}}\n"));
    assert_eq!(data.schema().feature_names().unwrap(), ["x", "c=1", "c=3", "on"]);
    assert_eq!(rows(&data), [[5.0, 0.0, 1.0, 1.0], [0.0, 1.0, 0.0, 0.0]]);
    assert_eq!(labels(&data), [1.0, 0.0]);
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    for (row, cause) in [
        ("1,2,0", "the row has 3 values for 4 attributes"),
        ("one,2,0,1", "`one` is not a number"),
        ("1,4,0,1", "`4` is not among the values declared for `c`"),
        ("1,'2,0,1", "never closed"),
        ("1,2,0,1,{5}", "a weight in braces"),
        ("{1 2, 0 5}", "the index `0` is out of order"),
        ("{4 1}", "not from 0 to 3"),
        ("{0 1", "lacks its `}`"),
        ("?,2,0,1", "the cell is empty"),
    ] {
        for before in [1, 40_000] {
            let error = refusal(format!("{HEADER}% rows\n{}{row}\n", "1,2,0,1\n".repeat(before)));
            assert_eq!(error.line(), Some(8 + before as u64), "{error}");
            assert_says(error, cause);
        }
    }
    assert_says(refusal(HEADER.replace("real", "relational")), "line 2: the type of `x`");
    assert_says(refusal(HEADER.replace("@data\n", "")), "no line `@data`");
    assert_says(refusal(HEADER), "no rows");
}

#[test]
fn the_classes_are_those_that_are_declared() {
    for classes in
        [&["1", "2", "3", "4", "5", "U"][..], &["none", "1", "2"], &["1.1", "1.10", "2.1"]]
    {
        let rows: String = classes.iter().map(|class| format!("7,{class}\n")).collect();
        let declared = classes.join(",");
        let text =
            format!("@relation r\n@attribute x real\n@attribute c {{{declared}}}\n@data\n{rows}");
        assert_eq!(text_labels(&read_with(&imputing(), text)), classes);
    }
    let numbers = "@relation r\n@attribute x real\n@attribute c {-1,2,3}\n@data\n7,3\n8,-1\n";
    assert_eq!(labels(&read(numbers)), [3.0, -1.0]);
}

#[test]
fn a_dates_pattern_gives_its_order() {
    for (pattern, days) in [("dd/MM/yyyy", 1.0), ("MM/dd/yyyy", 31.0)] {
        let text = format!(
            "@relation r\n@attribute x date '{pattern}'\n@attribute y real\n@data\n01/01/2020,0\n02/01/2020,1\n"
        );
        assert_eq!(first_column(&read_with(&interpreting(), text)), [0.0, days]);
    }
}
