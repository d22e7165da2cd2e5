//! Tables that are read against the schema of an earlier file.

use vr_data::{NoticeKind, ReadOptions, Schema};

use crate::support::*;

fn options() -> ReadOptions {
    let training = "id,size,kind,Net Price,sold\na,1,red,2,no\nb,3,blue,4,yes\n";
    against(&read_with(&ReadOptions::new().drop_column("id"), training))
}

#[test]
fn columns_are_matched_by_name_or_position_with_or_without_labels() {
    for (text, has_labels) in [
        ("id,size,kind,Net Price,sold\nc,5,red,6,no\n", true),
        ("sold;Net Price;kind;size\nno;6;red;5\n", true),
        ("net_price,KIND,size\n6,RED,5\n", false),
        (",size,kind,Net Price\n0,5,red,6\n", false),
        ("size,kind,Net Price,sold\n5,red,6,\n", false),
        ("c,5,red,6,no\n", true),
        ("c,5,red,6\n", false),
        ("5,red,6\n", false),
    ] {
        let data = read_with(&options(), text);
        assert_eq!(rows(&data), [[5.0, 0.0, 1.0, 6.0]], "{text}");
        assert_eq!((data.labels().is_some(), data.notices()), (has_labels, &[][..]), "{text}");
    }
    let as_in_training = options().label_column("sold").drop_column("id");
    assert_eq!(read_with(&as_in_training, "size,kind,Net Price\n5,red,6\n").n_rows(), 1);
}

#[test]
fn what_training_did_not_have_is_ignored_with_a_notice() {
    let data = read_with(&options(), "size,kind,Net Price,remark\n5,green,6,\n");
    assert_eq!(rows(&data), [[5.0, 0.0, 0.0, 6.0]]);
    assert_says(notice(&data, NoticeKind::UnknownColumns), "`remark`");
    assert_says(notice(&data, NoticeKind::UnknownCategories), "`green` in `kind`");
}

#[test]
fn a_missing_or_mistyped_column_is_refused() {
    for (text, cause) in [
        ("size,kind,sold\n5,red,no\n", "lacks `Net Price`"),
        ("5,red\n", "the table has 2 columns, but training had 3 features"),
        ("size,kind,Net Price\nbig,red,6\n", "line 2, column 1: `big` is not a number"),
        ("size,kind,Net Price\n5,,6\n", "line 2, column 2: the cell in `kind` is empty"),
    ] {
        assert_says(options().read(text.as_bytes()).unwrap_err(), cause);
    }
}

#[test]
fn a_table_can_follow_a_model_of_another_format() {
    for schema in [read("1 2:1\n").schema().clone(), Schema::named(["a", "b"])] {
        let options = ReadOptions::new().schema(schema);
        for (text, has_labels) in
            [("3,4\n", false), ("3,4,1\n", true), ("label,a,b\n1,3,4\n", true)]
        {
            let data = read_with(&options, text);
            assert_eq!((rows(&data), data.labels().is_some()), (vec![vec![3.0, 4.0]], has_labels));
        }
    }
}

#[test]
fn a_single_column_needs_no_header() {
    let options = against(&read("x,y\n1,2\n"));
    assert_eq!(rows(&read_with(&options, "5\n6\n")), [[5.0], [6.0]]);
    assert_eq!(rows(&read_with(&options, "x\n5\n")), [[5.0]]);
}

#[test]
fn labels_never_stand_in_for_a_missing_feature() {
    let error = against(&read("1 2:1\n")).read(&b"x1,label\n3,1\n"[..]).unwrap_err();
    assert_says(error, "1 column beside its labels, but training had 2 features");
}

#[test]
fn a_number_is_the_same_category_however_it_is_spelled() {
    let training = read_with(&ReadOptions::new().categorical_column("s"), "s,y\n1,0\n2,1\n02,1\n");
    let data = read_with(&against(&training), "s\n1.0\n02\n2.0\n");
    assert_eq!(rows(&data), [[0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0; 3]]);
    assert_says(notice(&data, NoticeKind::UnknownCategories), "`2.0`");
}

#[test]
fn a_label_becomes_the_only_class_that_it_looks_like() {
    let options = against(&read("x,y\n1,a\n")).classes(["low", "High", "high"]);
    let data = read_with(&options, "x,y\n1,low.\n2,high.\n3,high\n");
    assert_eq!(text_labels(&data), ["low", "high.", "high"]);
    assert_says(notice(&data, NoticeKind::MatchedLabels), "`low.` for `low`");
}
