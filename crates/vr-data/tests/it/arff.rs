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
