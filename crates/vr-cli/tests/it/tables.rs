//! Tables as people have them: gaps, hints that work, and predictions to hand on.

use serde_json::Value;

use crate::support::*;

const AGES: &str = "id,age,fare,sold\n-1,22,7,no\n2,38,71,yes\n3,,8,no\n4,36,53,yes\n";

/// Each hint that names flags ready to paste, as those flags.
fn hinted_flags(ran: &Ran) -> Vec<Vec<String>> {
    let flags = |hint: &str| {
        let mut words = hint.split(' ').peekable();
        let mut flags = Vec::new();
        while let Some(flag) = words.next_if(|word| word.starts_with("--")) {
            let takes_value = !["--no-labels", "--weighted-labels"].contains(&flag);
            let value = if takes_value { words.next() } else { None };
            flags.extend([flag].into_iter().chain(value).map(|word| word.replace('\'', "")));
        }
        flags
    };
    let hints = ran.err.lines().filter_map(|line| line.strip_prefix("hint: "));
    hints.filter(|hint| !hint.contains(" names ")).map(flags).collect()
}

#[test]
fn every_hint_works_when_it_is_followed() {
    let folder = Folder::new();
    folder.write("ages.csv", AGES);
    folder.train("ages.csv --drop id");
    let mut without_means = folder.model();
    without_means["schema"]["columns"][2].as_object_mut().unwrap().remove("mean");
    folder.write("old.json", without_means.to_string());
    folder.ok("train ages.csv --label fare --drop id,sold --loss squared --model fares.json");
    let ids: String = (0..60).map(|row| format!("k{row},{}\n", row % 2)).collect();
    let (train, predict) = ("train in.txt", "predict model.json in.txt");
    for (command, text, n_hints) in [
        (train, "a,b,c,y\n1,2,3,0\nx,2,3,1\n1,<5,3,0\n1,2,4,1\n", 3),
        (train, "a,b,y\n1,inf,0\n2,3,1\n", 3),
        (train, "a,b,c,y\n1,5%,x,0\n2,6 kg,2,1\n2,7 m,3,1\n", 2),
        (train, "a,\"b,c\",a,y\n1,x,x,0\n2,3,4,1\n2,3,4,1\n", 3),
        (train, "a,b,y\n1,2.5,0\n2,\"3,5\",1\n", 2),
        (train, "a,y\n1,0\n2,1\n3,l\n4,1\n", 2),
        ("train in.txt --no-interpret", "a,b,y\n1,2,0\n2,3,1\nTotal,5,1\n", 1),
        (train, "a,b,y\n1,01/02/2020,0\n2,01/03/2020,1\n", 3),
        (train, "a,b,y\n1,2020-01-02,0\n2,2020-01-03,1\n3,soon,1\n", 3),
        (train, &format!("id,y\n{ids}"), 1),
        (train, "-1:0.5 2:1\n1:2 1:3\n", 1),
        ("train in.txt --missing error", "a,b,c,y\n1,,u,0\n2,3,,1\n2,4,v,1\n", 3),
        ("train in.txt --missing error", "a,y\n1,0\n2,NA\n3,1\n", 1),
        ("train in.txt --missing drop-rows", "a,b,y\n1,,0\n,3,1\n", 1),
        (predict, "age,fare\nold,1\n2,dear\n", 1),
        ("predict model.json in.txt --missing error", "age,fare\n,1\n", 1),
        ("predict fares.json in.txt", "age,fare\n1,TBD\n2,3\n", 2),
        ("predict old.json in.txt", "age,fare\n1,\n2,3\n", 1),
    ] {
        folder.write("in.txt", text);
        let refused = folder.run(command);
        assert_eq!(refused.status, Some(2), "{text}");
        let hints = hinted_flags(&refused);
        assert_eq!(hints.len(), n_hints, "{}", refused.err);
        for flags in hints {
            let ran = Ran::from(folder.vr(command).args(&flags).output().unwrap());
            assert_eq!(ran.status, Some(0), "{flags:?} after {}: {}", refused.err, ran.err);
        }
        if command == train && text.contains(',') {
            folder.ok("inspect in.txt");
        }
    }
}

#[test]
fn a_table_with_gaps_trains_as_the_one_filled_in_by_hand() {
    let folder = Folder::new();
    folder.write("filled.csv", "a,m,f,y\n22,0,7,0\n38,0,71,1\n32,1,8,0\n36,0,53,1\n");
    let expected = folder.train("filled.csv");
    folder.write("gaps.csv", format!("{AGES}5,90,1,\n"));
    let ran = folder.ok("train gaps.csv --label sold --drop id --model model.json");
    let summary = "note: missing values: left out 1 row without a label; the training mean fills 1 \
                   cell in `age` (1)\n";
    assert_eq!(ran.err, summary);
    assert_eq!(folder.model()["weights"], expected["weights"]);
    assert_eq!([&expected["format_version"], &folder.model()["format_version"]], [1, 2]);
}

#[test]
fn weights_and_column_files_line_up_after_gaps() {
    let folder = Folder::new();
    folder.write("gaps.csv", "x,z,y\n1,1,5\n9,2,NA\n,4,9\n4,3,11\n50,1,0\n");
    folder.write("w.txt", "2\n7\n1\n1\n0\n");
    folder.write("upper.txt", "z=0\n");
    let flags = "--loss squared --l2 0.1 --tol 1e-12 --upper-bounds upper.txt";
    let weighted = folder.train(&format!("gaps.csv --weights w.txt {flags}"));
    folder.write("repeated.csv", "x,z,y\n1,1,5\n1,1,5\n,4,9\n4,3,11\n");
    let repeated = folder.train(&format!("repeated.csv {flags}"));
    assert_eq!(weighted["schema"], repeated["schema"]);
    assert_near(&weighted["objective"], number(&repeated["objective"]), 1e-9);
    assert!(number(&weighted["weights"][0][1]) > 0.0 && weighted["weights"][0][2] == 0.0);
}

/// With a fold for each row, the scores must be those of training on files that lack the row.
#[test]
fn each_fold_learns_its_own_means() {
    let folder = Folder::new();
    let rows = ["1,2,3\n", ",1,4\n", "3,,2\n", "90,5,9\n", ",3,1\n", "2,4,6\n"];
    folder.write("all.csv", format!("a,b,y\n{}", rows.concat()));
    for extra in ["", "--normalize-rows", "--standardize"] {
        let flags = format!("--loss squared --tol 1e-12 {extra}");
        let cv = format!("cv all.csv --folds 6 --grid l2 --values 0.5 --metric mae {flags}");
        let held_out_error = |held_out: usize| {
            let mut rest = rows.to_vec();
            let row = rest.remove(held_out);
            folder.write("row.csv", format!("a,b,y\n{row}"));
            // The weightless last row keeps both marks, which count towards a row's length.
            folder.write("rest.csv", format!("a,b,y\n{},,0\n", rest.concat()));
            folder.write("w.txt", "1\n1\n1\n1\n1\n0\n");
            folder.train(&format!("rest.csv --l2 0.5 --weights w.txt {flags}"));
            let predicted: f64 =
                folder.ok("predict model.json row.csv").out.trim().parse().unwrap();
            (predicted - row.trim().rsplit(',').next().unwrap().parse::<f64>().unwrap()).abs()
        };
        let expected = (0..rows.len()).map(held_out_error).sum::<f64>() / rows.len() as f64;
        assert_near(&folder.json(&cv)["best"]["mean"], expected, 1e-4);
    }
}

#[test]
fn every_row_is_predicted_and_those_with_a_label_are_scored() {
    let folder = Folder::new();
    folder.write("d.csv", "x,store,y\n1,1,low\n2,2,low\n7,3,high\n10,1,high\n");
    folder.train("d.csv --categorical store");
    folder.write("filled.csv", "x,store\n1,1\n5,2\n9,3\n9,3\n");
    let expected = folder.ok("predict model.json filled.csv --probability").out;
    folder.write("t.csv", "x,store,y\n1,1.0,low.\n,2.0,\n9,3.0,high.\n9,3.0,?\n");
    let ran = folder.ok("predict model.json t.csv --probability");
    assert_eq!(ran.out, expected);
    assert_eq!(ran.err.matches("warning").count(), 1, "{}", ran.err);
    for part in ["`high.` for `high`", "2 of 4 rows have no label", "accuracy  1\n"] {
        assert_mentions(&ran.err, part);
    }
}

#[test]
fn predictions_can_have_a_header_and_columns_of_the_input() {
    let folder = Folder::new();
    folder.write("d.csv", AGES);
    folder.train("d.csv");
    let plain = folder.ok("predict model.json d.csv --probability").out;
    let kept = ["-1,22", "2,38", "3,", "4,36"].iter().zip(plain.lines());
    let rows: String = kept.map(|(kept, line)| format!("{kept},{line}\n")).collect();
    let named = folder.ok("predict model.json d.csv --probability --keep id,age").out;
    assert_eq!(named, format!("id,age,sold,probability_no,probability_yes\n{rows}"));

    folder.write("t.csv", "note,id,age,fare,sold\n\"=1,2\",1,22,7,no\n");
    let ran = folder.ok("predict model.json t.csv --keep note,sold");
    assert_eq!(ran.out, "note,sold,predicted_sold\n\"'=1,2\",no,no\n");
    assert!(!ran.err.contains("ignored"), "{}", ran.err);
    folder.refuses("predict model.json t.csv --keep name", &["no column `name`"]);
    folder.train("two.svm");
    assert!(folder.ok("predict model.json two.svm --csv").out.starts_with("prediction\n"));
}

#[test]
fn several_files_train_as_one_and_their_folder_is_not_written_to() {
    let folder = Folder::new();
    let text = folder.read("two.svm");
    let (first, second) = text.split_at(text.find('\n').unwrap() + 1);
    std::fs::create_dir(folder.path("parts")).unwrap();
    folder.write("parts/a.svm", first);
    folder.write("parts/b.svm", second);
    let expected = folder.train("two.svm");
    assert_eq!(folder.train("parts"), expected);
    assert_eq!(folder.train("parts/a.svm parts/b.svm"), expected);
    folder.refuses("convert parts parts/b.svm", &["is in a folder that is read"]);
    folder.refuses("train parts/a.svm parts/b.svm --model parts/b.svm", &["is also an input"]);
    folder.refuses("convert two.svm out.parquet", &["Parquet format is only read"]);
}

#[test]
fn xgboosts_weights_are_sample_weights() {
    let folder = Folder::new();
    folder.write("weighted.svm", "1:0.5 2:1.2 3:0.03\n0:2 1:1 3:1\n1 1:2\n");
    folder.write("plain.svm", "1 2:1.2 3:0.03\n0 1:1 3:1\n1 1:2\n");
    folder.write("w.txt", "0.5\n2\n1\n");
    let expected = folder.train("plain.svm --weights w.txt");
    assert_eq!(folder.train("weighted.svm --weighted-labels"), expected);
    folder.write("pairs.svm", "1:0.5 2:1.2 3:0.03\n");
    folder.refuses("train pairs.svm", &["--weighted-labels"]);
}

#[test]
fn a_mapped_float32_array_gives_the_model_of_its_float64_copy() {
    const SHAPE: (usize, usize) = (1 << 19, 8);
    let folder = Folder::new();
    let value = |at: usize| (at * at % 1009) as f32 / 64.0 - 7.0;
    let array = |kind: &str, shape: String, values: Vec<u8>| {
        let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': {shape}}}");
        [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes(), &values].concat()
    };
    let values = || (0..SHAPE.0 * SHAPE.1).map(value);
    folder.write(
        "x.npy",
        array("<f4", format!("{SHAPE:?}"), values().flat_map(f32::to_le_bytes).collect()),
    );
    let y = values().step_by(SHAPE.1).map(|first| u8::from(first > 0.0));
    folder.write("y.npy", array("|u1", format!("({},)", SHAPE.0), y.collect()));
    assert_mentions(&folder.ok("inspect x.npy").out, "16.8 MB, dense float32");
    let objective = |model: Value| number(&model["objective"]);
    let mapped = objective(folder.train("x.npy --labels y.npy --loss squared"));
    let rmse = folder.ok("predict model.json x.npy --labels y.npy -o p.txt").err;
    folder.ok("convert x.npy copy.npy");
    assert_eq!(folder.ok("predict model.json copy.npy --labels y.npy -o p.txt").err, rmse);
    let widened = objective(folder.train("copy.npy --labels y.npy --loss squared"));
    assert!((mapped / widened - 1.0).abs() < 1e-9, "{mapped} and {widened}");
}
