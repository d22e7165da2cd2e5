//! The reading flags, `vr inspect DATA` and `vr convert`.

use std::fs::File;

use crate::support::*;

const TABLE: &str = "id,size,colour,sold\n7,1.5,red,yes\n8,3000,blue,no\n9,0,red,no\n";

#[test]
fn each_refusal_names_the_flag_that_settles_it() {
    let folder = Folder::new();
    for (text, hint, flags, expected) in [
        ("x;y\n1,234;0\n", "--decimal", "--decimal comma", "0 1:1.234\n"),
        ("1,a,0\n3,4,1\n", "--header", "--header", "1 1:3 2:4\n"),
        ("x,z,y\n1,?5,0\n2,5,1\n", "--drop", "--drop z", "0 1:1\n1 1:2\n"),
        ("x,y\n2,0\nmore,1\n", "--categorical", "--categorical x", "0 1:1\n1 2:1\n"),
        ("x~y\n2~0\n", "--delimiter", "--delimiter ~", "0 1:2\n"),
        ("1 1:5\n", "--format", "--format libsvm --index-base 0", "1 0:0 1:5\n"),
        ("w,x,z\n1,2,a\n3,4,5\n", "--label", "--label x --drop 3", "2 1:1\n4 1:3\n"),
    ] {
        folder.write("in.csv", text);
        folder.refuses("convert in.csv -", &["in.csv: ", hint]);
        assert_eq!(folder.ok(&format!("convert in.csv - {flags}")).out, expected, "{text}");
    }
    folder.write("in.csv", b"note,1\n\xe4,2,0\n\xe4,3,1\n");
    let flags = "--skip-lines 1 --no-header --no-labels --encoding windows-1251 --to csv";
    assert_mentions(
        &folder.ok(&format!("convert in.csv - {flags}")).out,
        "column 1=д,column 2,column 3\n",
    );
}

#[test]
fn inspect_shows_how_a_table_was_understood() {
    let folder = Folder::new();
    folder.write("in.txt", format!("Sales\n{}", TABLE.replace(',', ";").replace('.', ",")));
    let ran = folder.ok("inspect in.txt --drop id");
    let expected = "\
format     CSV, UTF-8, separated by `;`, decimal comma, header on line 2
rows       3
columns    3
non-zeros  5, a density of 55.6%
memory     72 B, dense
labels     2 distinct: no (2), yes (1)
scales     root mean squares from 0.577 (colour=blue) to 1730 (size), a ratio of 3000

   name    kind     missing  distinct  read as
1  id                                  left out
2  size    numbers  0        3         a number
3  colour  text     0        2         one-hot (2): blue, red
4  sold    text     0        2         labels
";
    assert_eq!(ran.out, expected);
    assert_mentions(&ran.err, "note: took the last column, `sold`, for the labels (--label");
}

#[test]
fn every_format_trains_to_the_same_weights() {
    let folder = Folder::new();
    let expected = folder.train("two.svm");
    for (name, flags) in [
        ("a.csv.gz", ""),
        ("a.tsv", ""),
        ("a.svm.zst", ""),
        ("a.mtx", "--labels a.mtx.labels"),
        ("a.npy", "--labels a.npy.labels"),
    ] {
        folder.ok(&format!("convert two.svm {name}"));
        assert_eq!(
            folder.train(&format!("{name} {flags}"))["weights"],
            expected["weights"],
            "{name}"
        );
    }
    let piped =
        folder.vr("convert - -").stdin(File::open(folder.path("a.csv.gz")).unwrap()).output();
    assert_eq!(Ran::from(piped.unwrap()).out, folder.ok("convert two.svm -").out);
}

#[test]
fn convert_tells_what_became_of_text_labels() {
    let folder = Folder::new();
    folder.write("in.csv", TABLE);
    let ran = folder.ok("convert in.csv - --drop id,colour");
    assert_eq!(ran.out, "1 1:1.5\n0 1:3000\n0\n");
    assert_mentions(&ran.err, "0 = no, 1 = yes");
    assert_mentions(&folder.ok("convert in.csv - --to mtx").err, "holds no labels");
}

#[test]
fn convert_never_replaces_an_input() {
    let folder = Folder::new();
    folder.ok("convert two.svm a.npy");
    let before = folder.read("a.npy.labels");
    for args in [
        "two.svm ./two.svm",
        "two.svm b.mtx --labels-out two.svm",
        "two.svm a.npy --labels a.npy.labels",
    ] {
        folder.refuses(&format!("convert {args}"), &["is also an input"]);
    }
    assert_eq!(
        (folder.read("two.svm"), folder.read("a.npy.labels")),
        (synthetic(&["0", "1"]), before)
    );
}

#[test]
#[cfg(target_os = "linux")]
fn under_a_memory_cap_a_file_is_read_or_refused_by_name() {
    let folder = Folder::new();
    let capped = |source: &str, command: &str| {
        let script = format!("ulimit -v 300000; {source} | \"$0\" {command} - --threads 2");
        let mut shell = folder.command("sh", "-c");
        Ran::from(shell.arg(script).arg(env!("CARGO_BIN_EXE_vr")).output().unwrap())
    };
    let wide = "printf '1 99999998:1\\n0 5:1 100000000:2\\n1 99999999:1\\n'";
    assert_mentions(&capped(wide, "inspect").out, "100000000, 4 in use");
    assert_eq!(capped(wide, "train").status, Some(0));
    for (source, cause) in [
        ("echo 1 4000000000:1", "limit of 1000000000 columns"),
        (
            "printf '%%%%MatrixMarket matrix array real general\\n4000000000 9\\n'",
            "limit of 2000000000",
        ),
        ("for _ in 1 2 3; do yes a | head -n 1000000 | paste -sd, -; done", "does not fit in the"),
        ("yes | tr -d '\\n'", "limit of 64 MiB"),
        ("yes 1 1:1 2:1 3:1 4:1 5:1 6:1 7:1 8:1", "does not fit in the memory"),
    ] {
        let ran = capped(source, "train");
        assert_eq!(ran.status, Some(2), "{source}: {}", ran.err);
        assert_mentions(&ran.err, cause);
    }
}
