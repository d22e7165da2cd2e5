use vr_data::{DecimalMark, ErrorKind, NoticeKind, ReadOptions, Setting};

use crate::support::*;

const CLEAN: &str =
    "age,city,income,label\n39,Paris,1234.5,yes\n50,New York,-0.25,no\n38,Zürich,0,no\n";

#[test]
fn text_is_one_hot_encoded_in_place_with_a_notice() {
    let data = read(CLEAN);
    let expected =
        [[39.0, 0.0, 1.0, 0.0, 1234.5], [50.0, 1.0, 0.0, 0.0, -0.25], [38.0, 0.0, 0.0, 1.0, 0.0]];
    assert_eq!(rows(&data), expected);
    assert_eq!(text_labels(&data), ["yes", "no", "no"]);
    let names = ["age", "city=New York", "city=Paris", "city=Zürich", "income"];
    assert_eq!(data.schema().feature_names().unwrap(), names);
    assert_says(notice(&data, NoticeKind::OneHot), "`city` (3)");
    assert_eq!(data.notices().len(), 1);
}

#[test]
fn the_way_a_table_is_saved_changes_nothing() {
    let quote_all = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
    let european = CLEAN.replace(',', ";").replace('.', ",");
    let texts = [
        CLEAN.to_owned(),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "|"),
        CLEAN.replace(',', " , "),
        CLEAN.replace(',', "  ").replace("New York", "\"New York\""),
        CLEAN.replace('\n', ",\n"),
        CLEAN.replace("yes\n", "yes\n,,,\n# a note\n") + ",,,\n",
        CLEAN.lines().map(quote_all).collect(),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replace("1234.5", "1.2345E+03").replace('-', "\u{2212}").replace("39", "３９"),
        CLEAN.replace("1234.5", "\"1234,5\"").replace("-0.25", "\"-0,25\""),
        CLEAN.replace('ü', "u\u{308}").replace("city", "city\0").replace(' ', "\u{a0}"),
        european.replace("1234", "1.234"),
        european.replace("1234", "1\u{a0}234"),
        european,
        format!("Report,,,\n,,,\n{CLEAN}"),
        format!("Sales, by city\nExported:,2025-07-08\n\n{CLEAN}"),
        format!("# Exported: 2025-07-08\n#Source\n{CLEAN}"),
        format!("2024\n{CLEAN}"),
        format!("# {CLEAN}"),
    ];
    for text in texts {
        for bytes in resaved(&text).into_iter().chain([text.into()]) {
            assert_same(&read(bytes), &read(CLEAN));
        }
    }
    assert_same(&read(format!("sep=~\r\n{}", CLEAN.replace(',', "~"))), &read(CLEAN));
}

#[test]
fn a_code_page_is_assumed_aloud_or_named() {
    let western = read(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    assert_same(&western, &read(CLEAN));
    assert_says(notice(&western, NoticeKind::Encoding), "line 4 is not UTF-8");
    let text = CLEAN.replace("Zürich", "東京");
    let bytes = encoding_rs::SHIFT_JIS.encode(&text).0;
    assert_same(&read_with(&ReadOptions::new().encoding("shift_jis"), &bytes), &read(&text));
    let error = ReadOptions::new().encoding("utf-8").read(&*bytes).unwrap_err();
    assert_eq!((error.line(), error.settings()), (Some(4), &[Setting::Encoding][..]));
}

#[test]
fn a_header_is_told_from_data() {
    for (text, n_rows) in [
        ("1,2,0\n3,4,1\n", 2),
        ("1,2,0\n", 1),
        ("1 2.5 0\n3 4 1\n", 2),
        ("5.1,setosa\n7,virginica\n", 2),
        ("Title\n1,2,0\n3,4,1\n", 2),
        ("1,2,y\n3,4,n\n", 2),
        ("400.5,401,target\n3,4,1\n", 1),
        ("a,x\nb,x\na,y\n", 3),
        ("p,q\nb,x\na,y\n", 2),
        ("0,1,2,label\n.5,.5,.5,a\n", 1),
        ("id,2019,2020\n1,5,6\n", 1),
        (",0,1\n0,5,6\n1,7,8\n", 2),
    ] {
        assert_eq!(read(text).n_rows(), n_rows, "{text}");
    }
    for text in ["1,abc,0\n3,4,1\n", "name,2019,2020\nAda,5,6\n", "0,1,2\n0.5,1.5,1\n"] {
        let error = refusal(text);
        assert_eq!((error.line(), error.settings()), (Some(1), &[Setting::Header][..]));
        assert_eq!(read_with(&ReadOptions::new().header(true), text).n_rows(), 1);
    }
    assert_eq!(read_with(&ReadOptions::new().header(false), "0,1,2\n0.5,1.5,1\n").n_rows(), 2);
}

#[test]
fn row_names_and_empty_columns_are_left_out_with_a_notice() {
    for text in [",x,y\n0,5,1\n1,7,0\n", "x y\nMazda 5 1\nFiat 7 0\n", "x,note,y\n5,,1\n7,,0\n"] {
        let data = read(text);
        assert_eq!((rows(&data), labels(&data)), (vec![vec![5.0], vec![7.0]], &[1.0, 0.0][..]));
        assert_says(notice(&data, NoticeKind::Skipped), "left out");
    }
}

#[test]
fn a_bad_cell_is_refused_with_its_line_and_column() {
    for (row, column, cause) in [
        ("1,nan,a,0", 2, "`nan` in `v` is not a finite number"),
        ("1,inf,a,0", 2, "not a finite number"),
        ("1,1e999,a,0", 2, "not a finite number"),
        ("1,,a,0", 2, "the cell is empty"),
        ("1,n/a,a,0", 2, "`n/a` is not a number"),
        ("1,about 3,a,0", 2, "`about 3` is not a number"),
        ("1,10²,a,0", 2, "is not a number"),
        ("#N/A,2,a,0", 1, "is not a number"),
        ("1,\"2,5\",a,0", 2, "decimal point"),
        ("1,2,,0", 3, "the cell in `w` is empty"),
        ("1,2,a,", 4, "the cell is empty"),
        ("1,2,a", 4, "the row has 3 cells, but the table has 4"),
        ("1,2,a,0,9", 5, "the row has 5 cells"),
        ("1,2,\"a,0", 3, "never closed"),
    ] {
        let good = "1,2.5,a,0\n";
        for before in [1, 40_000] {
            let error = refusal(format!("u,v,w,y\n{}{row}\n{good}{good}", good.repeat(before)));
            assert_eq!(
                (error.line(), error.column()),
                (Some(before as u64 + 2), Some(column)),
                "{error}"
            );
            assert_says(error, cause);
        }
    }
}

#[test]
fn a_damaged_first_row_is_never_taken_for_a_title_or_a_header() {
    for row in ["1,2", "7", "1,,3", "1,nan,3", "1,NA,3", "x,2,3"] {
        assert!(
            ReadOptions::new().read(format!("{row}\n4,5,6\n7,8,9\n").as_bytes()).is_err(),
            "{row}"
        );
    }
    for row in ["1,2", "7", "1,,3", "x,2,3", "kg,m,s"] {
        assert_eq!(refusal(format!("a,b,c\n{row}\n4,5,6\n7,8,9\n")).line(), Some(2), "{row}");
    }
}

#[test]
fn a_doubtful_column_is_refused_unless_called_categorical() {
    for text in ["d,y\n2,0\nmore,1\n2,0\n", "d,y\n5%,0\n5%,1\n7%,0\n", "d,y\na,0\na,1\nTotal,1\n"] {
        assert!(refusal(text).settings().contains(&Setting::CategoricalColumn), "{text}");
        assert_eq!(read_with(&ReadOptions::new().categorical_column("d"), text).n_cols(), 2);
    }
    let late = refusal(format!("d,y\n{}3,1\n", "NA,0\n".repeat(70_000)));
    assert_eq!(
        late.to_string(),
        "line 2, column 1: `NA` is not a number, but `d` holds numbers (70000 such cells in all)"
    );
}

#[test]
fn an_unclear_decimal_mark_is_refused_until_it_is_named() {
    for (text, point, comma) in
        [("x;y\n1,234;0\n", 1234.0, 1.234), ("x;y\n1.234;0\n", 1.234, 1234.0)]
    {
        let error = refusal(text);
        assert_eq!(
            (error.kind(), error.settings()),
            (ErrorKind::Ambiguous, &[Setting::DecimalMark][..])
        );
        for (mark, value) in [(DecimalMark::Point, point), (DecimalMark::Comma, comma)] {
            assert_eq!(rows(&read_with(&ReadOptions::new().decimal_mark(mark), text)), [[value]]);
        }
    }
    let wholes = "1;0\n".repeat(80_000);
    assert_eq!(rows(&read(format!("x;y\n1,234;0\n{wholes}2,5;1\n")))[0], [1.234]);
    assert_eq!(refusal(format!("x;y\n1.234;0\n{wholes}2,5;1\n")).line(), Some(80_003));
}

#[test]
fn columns_are_chosen_by_name_or_position() {
    let text = "Id,Price,2,size\nk1,5,6,7\nk2,8,9,10\n";
    let data =
        read_with(&ReadOptions::new().header(true).drop_column("id").label_column("2"), text);
    assert_eq!(
        (rows(&data), labels(&data)),
        (vec![vec![5.0, 7.0], vec![8.0, 10.0]], &[6.0, 9.0][..])
    );
}

#[test]
fn the_label_column_has_a_default_that_is_told() {
    assert_says(notice(&read("a,b\n1,2\n"), NoticeKind::LabelColumn), "last column, `b`");
    assert_eq!(labels(&read("Target,b\n1,2\n")), [1.0]);
    assert_eq!(labels(&read_with(&ReadOptions::new().label_column("1"), "1,2\n")), [1.0]);
    assert_eq!(read_with(&ReadOptions::new().no_labels(), "1,2\n").n_cols(), 2);
    let error = ReadOptions::new().label_column("z").read(&b"a,b\n1,2\n"[..]).unwrap_err();
    assert_says(error, "no column `z`; the header has `a`, `b`");
    let error = ReadOptions::new().drop_column("1").read(&b"1 1:1\n"[..]).unwrap_err();
    assert_says(error, "only a table has columns to drop");
}

#[test]
fn labels_that_look_alike_are_reported() {
    let data = read("x,label\n1,yes\n2,no\n3,Yes.\n");
    assert_says(notice(&data, NoticeKind::LookAlikes), "`Yes.` and `yes`");
}

#[test]
fn quoted_line_ends_keep_rows_and_line_numbers_right_across_blocks() {
    let text = format!("a,b,y\n{}", "\"x\n\"\"1,\n2\",5\" nail,1\n".repeat(40_000));
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let data = pool.install(|| read(&text));
        assert_eq!(data.n_rows(), 40_000);
        assert_eq!(data.schema().feature_names().unwrap(), ["a=x\n\"1,\n2", "b=5\" nail"]);
        let error = pool.install(|| refusal(format!("{text}\"x\ny\",z,oops\n")));
        assert_eq!((error.line(), error.column()), (Some(120_003), Some(3)));
    }
}

#[test]
fn limits_on_classes_and_columns_are_named() {
    let classes: String = (0..70_000).map(|row| format!("1,c{row}\n")).collect();
    assert_says(
        refusal(classes),
        "line 65537, column 2: the labels in column 2 are past the limit of 65536",
    );
    let wide = ReadOptions::new().delimiter(',').read(",".repeat(2_000_000).as_bytes());
    assert_says(wide.unwrap_err(), "limit of 2000000 columns");
}

#[test]
fn a_file_of_another_kind_is_named() {
    assert_says(refusal(b"PK\x03\x04\x14\0"), "a workbook");
    assert_says(refusal([0.1f64, 1.0, 0.7].map(f64::to_le_bytes).concat()), "binary data");
    for (start, name, way_out) in [
        (&b"<stata_dta><header><release>118"[..], "Stata", "read_stata"),
        (b"\x72\x02\x01\0\x03\0", "Stata", "read_stata"),
        (b"$FL2@(#) IBM SPSS", "SPSS", "read_spss"),
        (b"HEADER RECORD*******LIBRARY HEADER", "SAS", "read_sas"),
        (b"RDX3\nX\n\0\0\0\x03", "R workspace", "write.csv"),
        (b"X\n\0\0\0\x03\0\x04", "R object", "readRDS"),
        (b"ARROW1\0\0\xff\xff", "Arrow", "read_feather"),
        (b"\xff\xff\xff\xff\xa0\0\0\0\x10", "Arrow stream", "open_stream"),
    ] {
        assert_says(refusal(start), name);
        assert_says(refusal(start), way_out);
    }
}

#[test]
fn a_title_as_wide_as_the_table_is_refused_until_it_is_skipped() {
    let text = format!("Sales,2024,Q1,final\n{CLEAN}");
    let error = refusal(&text);
    assert_eq!((error.line(), error.settings()), (Some(2), &[Setting::SkipLines][..]));
    assert_same(&read_with(&ReadOptions::new().skip_lines(1), text), &read(CLEAN));
}

#[test]
fn decimal_commas_between_commas_are_not_row_names() {
    assert_says(refusal("x,y\n1,5,2\n2,5,3\n3,5,4\n"), "line 2, column 3: the row has 3 cells");
}

#[test]
fn a_header_may_start_with_a_hash_and_hold_a_year() {
    for options in [ReadOptions::new(), ReadOptions::new().header(true)] {
        for (header, first) in
            [("\"# of rooms\",2020,price", "# of rooms"), ("# of rooms,2020,price", "of rooms")]
        {
            let data = read_with(&options, format!("{header}\n3,1,100\n4,0,200\n"));
            assert_eq!(data.schema().feature_names().unwrap(), [first, "2020"]);
            assert_eq!(labels(&data), [100.0, 200.0]);
        }
    }
}

#[test]
fn what_cells_hold_does_not_change_the_separator_or_the_format() {
    for (rows, header) in [
        ("1|2|3,1\n4|5|6,0\n", "tags,y"),
        ("1;2;3,1\n4;5;6,0\n", "tags,y"),
        ("5 Jan,10:30,1\n6 Jan,11:00,0\n", "when,x,y"),
        ("5 10:30\t7\t1\n6 11:00\t8\t0\n", "when\tx\ty"),
        ("5 Jan,10:30,1\n6 Jan,11:00,0\n", ""),
        ("5 | 10:30 | 1\n6 | 11:00 | 0\n", ""),
    ] {
        let data = read_with(
            &ReadOptions::new().categorical_column("1"),
            format!("{header}\n{}", rows.repeat(20)),
        );
        assert_eq!(labels(&data), [1.0, 0.0].repeat(20), "{rows}");
    }
}

#[test]
fn vowpal_wabbits_text_is_refused_by_name() {
    for text in [
        "1 | a:0.2 b:1\n0 | a:1\n",
        "1 2.0 'id|f height:1.5\n",
        "-1 |words the cat\n",
        "| 1:2 3:4\n",
    ] {
        assert_says(refusal(text), "Vowpal Wabbit");
    }
}

#[test]
fn the_first_columns_role_changes_no_comment() {
    for (first, n_rows) in [(["1", "2"], 2), (["", ""], 2), (["#N/A", "#N/A"], 2), (["a", "b"], 3)]
    {
        let text = format!("id,x,y\n{},5,0\n# 9,6,1\n{},7,1\n", first[0], first[1]);
        let training = read_with(&imputing(), &text);
        assert_eq!(training.n_rows(), n_rows, "{text}");
        for options in
            [imputing().drop_column("id"), imputing().categorical_column("id"), against(&training)]
        {
            assert_eq!(read_with(&options, &text).n_rows(), n_rows, "{text}");
        }
    }
}

#[test]
fn a_row_named_like_a_column_is_no_header_in_prediction() {
    let text = "Title\nx y\nx 3 2\nz 4 1\n";
    let training = read(text);
    assert_eq!(rows(&training), [[3.0], [4.0]]);
    assert_eq!(rows(&read_with(&against(&training), text)), [[3.0], [4.0]]);
}

#[test]
fn an_interpreted_table_loses_its_last_row_of_totals() {
    for (rows, total) in
        [("1,2,3\n4,,6\n", "Total,2,9"), ("a,2,3\nb,0,6\n", "Sum:,,9"), ("1,2,3\n", ",Total,")]
    {
        let options = interpreting().carry_column("b");
        let data = read_with(&options, format!("a,b,y\n{rows}{total}\n"));
        let expected = read_with(&options, format!("a,b,y\n{rows}"));
        assert_same(&data, &expected);
        assert_eq!(data.carried(), expected.carried());
        assert_says(notice(&data, NoticeKind::Skipped), "totals");
    }
    let kept = read_with(&interpreting().categorical_column("firm"), "firm,y\nShell,1\nTotal,2\n");
    assert_eq!(labels(&kept), [1.0, 2.0]);
}
