use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use crate::support::{Folder, Ran, assert_mentions, number};

/// An epoch, and so the time between two checks, that no test could wait for.
const NO_CHECK: &str = "two.svm --solver vr-sgd --epoch-length 1e10 --max-passes 1e12 --tol 0";

fn interrupt(folder: &Folder, child: &Child) {
    let kill = folder.command("sh", "-c").arg(format!("kill -INT {}", child.id())).status();
    assert!(kill.unwrap().success());
}

/// Interrupts `vr args`, and gives the process to `then`.
fn interrupted(folder: &Folder, args: &str, then: impl Fn(&mut Child)) -> Ran {
    // A signal that comes before the fit starts simply ends the process, so try ever later.
    let interrupt_after = |milliseconds: u64| {
        let mut child =
            folder.vr(args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(milliseconds));
        interrupt(folder, &child);
        then(&mut child);
        Some(Ran::from(child.wait_with_output().unwrap())).filter(|ran| ran.status.is_some())
    };
    [200, 1000, 5000].into_iter().find_map(interrupt_after).unwrap()
}

#[test]
fn ctrl_c_ends_a_grid_between_two_checks_and_replaces_no_file() {
    let folder = Folder::new();
    folder.write("old.csv", "old");
    for command in ["cv", "path"] {
        let args = format!("{command} {NO_CHECK} --grid l2 --values 1,0.1 --output old.csv");
        let ran = interrupted(&folder, &args, |_| {});
        assert_eq!((ran.status, &*folder.read("old.csv")), (Some(130), "old"));
        assert_mentions(&ran.err, "nothing was written");
    }
}

#[test]
fn a_model_to_save_is_waited_for_until_a_second_ctrl_c() {
    let folder = Folder::new();
    let ran = interrupted(&folder, &format!("train {NO_CHECK} --model model.json"), |child| {
        let mut note = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut note).unwrap();
        if !note.is_empty() {
            assert_mentions(&note, "Ctrl-C again");
            interrupt(&folder, child);
        }
    });
    assert_eq!((ran.status, folder.path("model.json").exists()), (Some(130), false));
}

#[test]
fn ctrl_c_saves_the_best_model_so_far() {
    let folder = Folder::new();
    let endless =
        "train two.svm --solver vr-sgd --tol 0 --max-passes 1e8 --model model.json --json";
    let ran = interrupted(&folder, endless, |_| {});
    assert_eq!(ran.status, Some(0));
    assert_mentions(&ran.err, "interrupted");
    assert_mentions(&ran.out, "\"converged\":false");
    let model = folder.model();
    assert_eq!(model["converged"], false);
    assert!(number(&model["objective"]) <= 2.0_f64.ln());
}

#[test]
fn a_reader_that_leaves_early_is_no_failure() {
    let folder = Folder::new();
    folder.train("two.svm");
    folder.write("many.svm", folder.read("two.svm").repeat(200));
    let mut command = folder.vr("predict model.json many.svm --probability");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let ran = Ran::from(child.wait_with_output().unwrap());
    assert!(ran.status == Some(0) && !ran.err.contains("error"), "{}", ran.err);
}
