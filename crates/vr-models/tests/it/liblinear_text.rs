//! The conventions of LIBLINEAR's model files, on files small enough to work out by hand.

use vr_models::{Classes, DenseView, LossKind, Model};

use crate::support::assert_mentions;

fn file(solver: &str, labels: &str, bias: f64, weights: &str) -> String {
    let (count, key) =
        (labels.split(' ').count().max(2), if labels.is_empty() { "" } else { "label " });
    format!(
        "solver_type {solver}\nnr_class {count}\n{key}{labels}\nnr_feature 1\nbias {bias}\nw\n{weights}\n"
    )
}

/// The labels at x = −1, 0 and 1. They must survive both of our writers.
fn labels(text: &str) -> String {
    let of = |text: &str| {
        let model = Model::from_text(text).unwrap();
        let predictions = model.predict(&DenseView::new(3, 1, &[-1.0, 0.0, 1.0]).unwrap()).unwrap();
        [0, 1, 2].map(|row| predictions.label(row).to_string()).join(" ")
    };
    let model = Model::from_text(text).unwrap();
    assert_eq!(of(&model.to_json()), of(text));
    assert_eq!(of(&model.to_liblinear().unwrap()), of(text));
    of(text)
}

#[test]
fn a_positive_score_means_the_first_label_and_a_tie_the_second() {
    assert_eq!(labels(&file("L2R_LR", "0 1", -1.0, "2")), "1 1 0");
    assert_eq!(labels(&file("L2R_LR", "1 0", -1.0, "2")), "0 0 1");
}

#[test]
fn the_first_of_the_highest_scores_wins() {
    assert_eq!(labels(&file("L2R_L2LOSS_SVC", "5 9 2", -1.0, "0 1 -1")), "2 5 9");
    assert_eq!(labels(&file("MCSVM_CS", "7 3", -1.0, "1 -1")), "3 3 7");
}

#[test]
fn the_bias_is_a_constant_feature() {
    assert_eq!(labels(&file("L2R_L2LOSS_SVR", "", 4.0, "2\n0.25")), "-1 1 3");
}

#[test]
fn what_cannot_cross_is_refused() {
    let refusal = |text: String| Model::from_text(&text).unwrap_err();
    assert_mentions(refusal(file("ONECLASS_SVM", "", -1.0, "2")), "ONECLASS_SVM");
    assert_mentions(refusal(file("L2R_LR", "0 1", -1.0, "nan")), "line 7");
    assert_mentions(refusal(file("L2R_LR", "0 1", -1.0, "1 2")), "after the last weight");
    assert_mentions(refusal(file("L2R_LR", "1 1", -1.0, "1")), "do not ascend");
    let halves = Some(Classes::Numeric(vec![0.5, 1.0]));
    let model = Model::new(LossKind::Logistic, halves, &[vec![1.0]], &[0.0]).unwrap();
    assert_mentions(model.to_liblinear().unwrap_err(), "32-bit integers");
}

#[test]
fn a_model_of_one_class_is_refused_by_name() {
    let text = "solver_type L2R_LR\nnr_class 1\nlabel 7\nnr_feature 1\nbias -1\nw\n0.5\n";
    let message = Model::from_text(text).unwrap_err().to_string();
    assert!(message.contains("the one class 7"), "{message}");
}
