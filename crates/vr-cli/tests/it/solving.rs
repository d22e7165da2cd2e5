//! Small problems with known answers, which break other tools.

use crate::support::{Folder, assert_mentions, assert_near, number};

#[test]
fn every_solver_finds_a_weight_that_looks_converged_at_zero() {
    let folder = Folder::new();
    folder.write("d.svm", "-1 1:-2\n0\n1 1:2\n");
    let problem = format!("d.svm --loss squared --l1 {0} --l2 {0} --no-intercept", 1.0 / 3.0);
    for (seed, &solver) in vr_models::SolverKind::NAMES.iter().enumerate() {
        let model = folder.train(&format!("{problem} --solver {solver} --seed {seed} --tol 1e-12"));
        assert_near(&model["weights"][0][0], 1.0 / 3.0, if solver == "sgd" { 0.03 } else { 1e-6 });
    }
}

#[test]
fn sample_weights_equal_repeated_rows() {
    let folder = Folder::new();
    folder.write("d.svm", "1 1:1\n0 1:2\n9 1:9\n");
    folder.write("w.txt", "1000\n1\n0\n");
    let model =
        folder.train("d.svm --loss squared --l2 0.1 --no-intercept --weights w.txt --tol 1e-13");
    assert_near(&model["weights"][0][0], 1000.0 / 1104.1, 1e-6);
}

#[test]
fn the_intercept_is_not_penalised() {
    let folder = Folder::new();
    folder.write("d.svm", "100\n102 1:1\n104 1:2\n106 1:3\n");
    folder.write("d.csv", "x,y\n0,100\n1,102\n2,104\n3,106\n");
    for file in ["d.svm", "d.csv"] {
        let model = folder.train(&format!("{file} --loss squared --l2 0.25 --tol 1e-12"));
        assert_near(&model["weights"][0][0], 5.0 / 3.0, 1e-5);
        assert_near(&model["intercepts"][0], 100.5, 1e-5);
        assert!(model.get("classes").is_none());
    }
    folder.write("d.svm", "1 1:1\n".repeat(8) + "-1 1:2\n-1\n");
    let model = folder.train("d.svm --l1 10 --tol 1e-12");
    assert_near(&model["weights"][0][0], 0.0, 0.0);
    assert_near(&model["intercepts"][0], 4.0_f64.ln(), 1e-5);
}

#[test]
fn a_named_solver_blames_column_scales_that_auto_shrugs_off() {
    let folder = Folder::new();
    let row = |i: usize| {
        format!("{} 1:{} 2:{}\n", u8::from(i % 7 < 2 + 3 * (i % 2)), i % 2, 100_000 + 37 * i)
    };
    folder.write("d.svm", (0..100).map(row).collect::<String>());
    assert_eq!(folder.json("train d.svm")["converged"], true);
    assert_eq!(folder.json("train d.svm --solver vr-sgd --standardize")["converged"], true);
    let ran = folder.ok("train d.svm --solver vr-sgd --model model.json");
    ["not converged", "ratio of 1.0e5", "--standardize"]
        .iter()
        .for_each(|part| assert_mentions(&ran.err, part));
    assert_eq!(folder.model()["converged"], false);
}

#[test]
fn extreme_values_give_a_finite_model_or_an_error() {
    let folder = Folder::new();
    for (value, solver) in ["1e200", "1e-200"].iter().flat_map(|v| [(v, "auto"), (v, "vr-sgd")]) {
        folder.write("d.svm", format!("1 1:{value}\n0 1:-{value}\n0 1:{value} 2:1\n1 2:2\n"));
        let ran = folder.run(&format!("train d.svm --solver {solver} --model model.json"));
        match ran.status {
            Some(0) => assert!(number(&folder.model()["weights"][0][0]).is_finite()),
            status => {
                assert!(status == Some(2) && ran.err.contains("--standardize"), "{}", ran.err)
            }
        }
        assert_eq!(
            folder.train(&format!("d.svm --solver {solver} --standardize"))["converged"],
            true
        );
    }
}

#[test]
fn separable_data_without_a_penalty_gets_a_warning() {
    let folder = Folder::new();
    folder.write("d.svm", "1 1:1\n1 1:2\n0 1:-1\n0 1:-3\n");
    assert_mentions(&folder.ok("train d.svm --l2 0 --model model.json").err, "separation");
    assert!(number(&folder.model()["weights"][0][0]) > 0.0);
}

#[test]
fn labels_that_are_not_classes_name_the_flag_that_helps() {
    let folder = Folder::new();
    for rows in ["1 1:1\n1 1:2\n", "0.31 1:1\n1.7 1:2\n2.9 1:3\n"] {
        folder.write("d.svm", rows);
        folder.refuses("train d.svm", &["--loss squared"]);
    }
}

#[test]
fn divergence_is_reported_and_leaves_the_old_model() {
    let folder = Folder::new();
    let before = folder.train("two.svm");
    let ran = folder
        .run("train two.svm --loss squared --solver vr-sgd --step 100 --model model.json --json");
    assert_eq!((ran.status, &*ran.out), (Some(1), ""));
    assert_mentions(&ran.err, "diverged");
    assert_eq!(folder.model(), before);
}

#[test]
fn one_seed_gives_one_file_in_concurrent_fits_on_any_threads() {
    let folder = Folder::new();
    let fit = |threads: usize| {
        folder
            .ok(&format!("train two.svm --solver vr-sgd --seed 5 --threads {threads} --model -"))
            .out
    };
    let alone = fit(1);
    std::thread::scope(|scope| {
        for threads in 1..=8 {
            let (fit, alone) = (&fit, &alone);
            scope.spawn(move || assert_eq!(&fit(threads), alone));
        }
    });
    assert_ne!(folder.ok("train two.svm --solver vr-sgd --seed 6 --model -").out, alone);
}

const TIMESTAMPS: &str = "start,end,y\n1700000000,1700000010,10\n1705000000,1705000090,90\n\
    1710000000,1710000030,31\n1715000000,1715000070,70\n1720000000,1720000020,19\n\
    1725000000,1725000060,60\n";

/// Runs a fit that must be proved without a warning, and returns its JSON.
#[track_caller]
fn proved(folder: &Folder, args: &str) -> serde_json::Value {
    let ran = folder.ok(&format!("train {args} --json"));
    let json: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    assert!(json["proved"] == true && !ran.err.contains("warning"), "{args}: {}", ran.err);
    json
}

#[test]
fn timestamps_are_solved_and_a_named_solver_points_to_auto() {
    let folder = Folder::new();
    folder.write("d.csv", TIMESTAMPS);
    for (penalty, best) in [("--l2 0", 0.143965), ("", 0.311567)] {
        let problem = format!("d.csv --loss squared {penalty}");
        let warning = folder.ok(&format!("train {problem} --solver vr-sgd")).err;
        assert_mentions(&warning, "not converged");
        assert_mentions(&warning, "than the intercept");
        assert_mentions(&warning, "hint: use --solver auto");
        assert_near(&proved(&folder, &format!("{problem} --solver auto"))["objective"], best, 1e-6);
    }
}

#[test]
fn milliseconds_since_1970_need_no_warning() {
    let folder = Folder::new();
    let row = |i: u64| format!("{},{}\n", 1_700_000_000_000 + 60_000 * i, u8::from(i % 7 < i / 15));
    folder.write("d.csv", "when,y\n".to_owned() + &(0..100).map(row).collect::<String>());
    proved(&folder, "d.csv");
    let warning = folder.ok("train d.csv --solver saga").err;
    assert_mentions(&warning, "varies by less than a thousandth");
    assert_mentions(&warning, "--standardize");
    proved(&folder, "d.csv --solver saga --standardize");
}

#[test]
fn a_separating_column_is_named_and_the_hinted_penalty_gives_an_optimum() {
    let folder = Folder::new();
    for (rows, kind) in [
        ("1,0,0\n1,0,1\n2,0,0\n2,0,1\n1,1,1\n2,1,1\n3,1,1\n", "some rows show perfect separation"),
        ("1,0,0\n2,0,0\n1,1,1\n2,1,1\n3,1,1\n", "the classes show perfect separation"),
    ] {
        folder.write("d.csv", format!("age,smokes,y\n{rows}"));
        let warning = folder.ok("train d.csv --l2 0").err;
        assert_mentions(&warning, kind);
        assert_mentions(&warning, "the column \"smokes\" separates them");
        assert_mentions(&warning, "such as --l2 1e-6");
        proved(&folder, "d.csv --l2 1e-6");
    }
}

#[test]
fn convergence_without_a_gap_is_not_called_a_proof() {
    let folder = Folder::new();
    let rows = |j: usize| format!("1 {j}:1\n{} {j}:1\n", 2 + j % 3);
    folder.write("d.svm", (1..=5000).map(rows).collect::<String>());
    let ran = folder.ok("train d.svm --loss squared --l2 0");
    assert_mentions(&ran.out, "converged without a proof");
    assert_mentions(&ran.err, "such as --l2 1e-6");
    assert_eq!(folder.json("train d.svm --loss squared --l2 0")["proved"], false);
    proved(&folder, "d.svm --loss squared --l2 1e-6");
}
