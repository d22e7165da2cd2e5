//! Model files and outputs.

use std::fs;

use crate::support::{Folder, assert_mentions};

#[test]
fn an_output_may_not_replace_an_input_or_another_output() {
    let folder = Folder::new();
    folder.train("two.svm");
    folder.write("w.txt", "1\n".repeat(90));
    fs::hard_link(folder.path("two.svm"), folder.path("link.svm")).unwrap();
    let before = ["two.svm", "model.json", "w.txt"].map(|name| folder.read(name));
    for command in [
        "train two.svm --model ./two.svm",
        "train two.svm --trace link.svm",
        "train two.svm --weights w.txt --plot w.txt",
        "train two.svm --warm-start model.json --model model.json",
        "predict model.json two.svm --output model.json",
        "path two.svm --output two.svm",
        "cv two.svm --penalty-factors w.txt --model w.txt",
        "export model.json model.json",
    ] {
        folder.refuses(command, &["also an input"]);
    }
    let redirected = folder
        .vr("train - --model two.svm")
        .stdin(fs::File::open(folder.path("two.svm")).unwrap())
        .output();
    assert_eq!(redirected.unwrap().status.code(), Some(2));
    folder.refuses("train two.svm --model out --trace ./out", &["named twice"]);
    folder.refuses("train two.svm --model absent/m.json", &["absent/m.json", "folder"]);
    assert_eq!(["two.svm", "model.json", "w.txt"].map(|name| folder.read(name)), before);
}

#[test]
fn a_model_may_be_saved_again_in_any_way() {
    let folder = Folder::new();
    folder.train("two.svm");
    folder.ok("export model.json model.liblinear --format liblinear");
    let expected = folder.ok("predict model.json two.svm --probability").out;
    for name in ["model.json", "model.liblinear"] {
        let text = folder.read(name);
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.trim_end().replace(' ', "\t  ").into_bytes(),
        ] {
            folder.write("again", bytes);
            assert_eq!(folder.ok("predict again two.svm --probability").out, expected);
            assert_mentions(&folder.ok("inspect again").out, "logistic loss");
        }
    }
}

#[test]
fn a_damaged_or_newer_model_is_refused() {
    let folder = Folder::new();
    folder.train("two.svm");
    let text = folder.read("model.json");
    for (content, fault) in [
        (&text[..text.len() / 2], "cut short"),
        (&text.replace("\"format_version\": 1", "\"format_version\": 4"), "version 4"),
        ("", "empty"),
        ("1 1:1\n", "neither"),
    ] {
        folder.write("bad.json", content);
        folder.refuses("predict bad.json two.svm", &["bad.json", fault]);
    }
}

#[cfg(target_os = "linux")]
mod limits {
    use super::*;
    use crate::support::Ran;

    fn limited(folder: &Folder, limit: &str, args: &str) -> Ran {
        let script = format!("trap '' XFSZ; ulimit {limit}; exec \"$0\" {args}");
        folder
            .command("sh", "-c")
            .args([&script, env!("CARGO_BIN_EXE_vr")])
            .output()
            .unwrap()
            .into()
    }

    #[test]
    fn a_failed_save_leaves_the_old_model_and_no_litter() {
        let folder = Folder::new();
        let before = folder.train("two.svm");
        let ran = limited(&folder, "-f 0", "train two.svm --l2 1 --model model.json");
        assert_eq!(ran.status, Some(1));
        assert_mentions(&ran.err, "cannot write model.json");
        assert_eq!(folder.model(), before);
        assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 2);
    }

    #[test]
    fn more_classes_than_memory_holds_are_refused() {
        let folder = Folder::new();
        let row = |i: usize| format!("{} {}:1\n", i / 2, 1 + 15 * i);
        folder.write("d.svm", (0..4000).map(row).collect::<String>());
        let ran = limited(&folder, "-d 60000", "train d.svm --threads 1");
        assert_eq!(ran.status, Some(2));
        assert_mentions(&ran.err, "2000 classes");
    }

    #[test]
    fn huge_indices_fit_in_megabytes() {
        let folder = Folder::new();
        folder.write("d.svm", "1 99999998:1\n-1 100000000:1\n1 5:1 99999998:2\n");
        let run = |args: &str| {
            let ran = limited(&folder, "-d 60000", &format!("{args} --threads 1"));
            assert_eq!(ran.status, Some(0), "{args}: {}", ran.err);
            ran.out
        };
        run("train d.svm --standardize --model model.json");
        assert_eq!(
            folder.model()["weights"][0]["indices"],
            serde_json::json!([4, 99999997, 99999999])
        );
        assert_eq!(run("predict model.json d.svm"), "1\n-1\n1\n");
        assert_mentions(&run("inspect model.json"), "100000000");
        assert_mentions(&run("path d.svm --points 3 --output -"), "100000000");
    }
}
