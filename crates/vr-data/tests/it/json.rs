use vr_data::{Format, NoticeKind};

use crate::support::*;

const LINES: &str = r#"{"age": 39, "home": {"city": "Zürich"}, "member": true, "price": 1.125}
{"age": NaN, "rooms": 2, "home": {"city": "NaN \" Infinity"}, "member": false, "price": 2}
{"price": 3e0, "member": true, "age": "41", "rooms": null, "home": {"city": null}}
"#;

const CSV: &str = "age,rooms,home.city,member,price\n39,,Zürich,True,1.125\n\
                   ,2,\"NaN \"\" Infinity\",False,2\n41,,,True,3\n";

#[test]
fn records_are_a_table_however_they_are_saved() {
    let expected = read_with(&imputing(), CSV);
    let list = format!("[{}]", LINES.trim_end().replace('\n', ","));
    for text in [
        LINES.to_owned(),
        format!("```\n// A note\n{LINES}```\n"),
        list.replace("{\"", "\n{\n  \""),
        list,
    ] {
        for bytes in resaved(&text).into_iter().chain([text.into()]) {
            let data = read_with(&imputing(), bytes);
            assert_same(&data, &expected);
            assert_eq!(data.origin().unwrap().format, Format::Json);
        }
    }
}

#[test]
fn lists_are_left_out_and_long_ids_keep_their_digits() {
    let text = r#"{"id": 18446744073709551615, "tags": [1, {"a": 2}], "x": 1, "y": 0}"#;
    let data = read_with(&imputing().carry_column("id"), text);
    assert_eq!(rows(&data), [[1.0]]);
    assert_eq!(data.carried()[0].text(0), "18446744073709551615");
    assert_says(notice(&data, NoticeKind::Problem), "lists: `tags`");
}

#[test]
fn what_is_no_table_is_refused_with_its_place() {
    for (text, cause) in [
        ("{\"x\":1,\"y\":0}\n{\"x\":2,\"y\":", "line 2, column 11: the JSON is cut short"),
        ("{\"x\":1,\"y\":0}\n{\"x\":2,\"x\":3}\n", "row 2: the record has `x` twice"),
        ("[{\"x\":1,\"y\":0}, 5]", "row 2: this is no record"),
        (
            "{\"x\":1,\"y\":0}\n{\"x\":2,\"y\":0}\n{\"x\":\"z\",\"y\":0}",
            "row 3, column 1: `z` is not a number",
        ),
        ("{\"x\":{\"0\":1,\"1\":2},\"y\":{\"0\":0,\"1\":1}}", "orient=\"records\""),
        ("{\"count\":1,\"data\":[{\"x\":1,\"y\":0}]}", "one object for each row"),
        ("[]", "no rows"),
    ] {
        assert_says(refusal(text), cause);
    }
}
