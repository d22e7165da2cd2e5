use serde_json::{Value, json};
use vr_core::Random;
use vr_models::{Classes, DenseView, Estimator, LossKind, Model, Multiclass, TrainingSet};

use crate::support::{Data, assert_mentions};

fn fitted(n_classes: usize) -> Model {
    let estimator = match n_classes {
        0 => Estimator::new(LossKind::Huber(0.3)),
        _ => Estimator::new(LossKind::Logistic).multiclass(Multiclass::OneVsRest),
    };
    Data::new(n_classes).fit(&estimator).into_model()
}

#[test]
fn any_finite_number_survives_a_round_trip() {
    let mut random = Random::new(1);
    let weights =
        (0..5000).map(|_| f64::from_bits(random.bits())).filter(|w| w.is_finite()).collect();
    let classes = Classes::Numeric(vec![-1e300, 0.1]);
    let made =
        Model::new(LossKind::SmoothHinge(0.1), Some(classes), &[weights], &[5e-324]).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.json");
    for model in [made, fitted(0), fitted(2), fitted(3)] {
        model.save(&path).unwrap();
        assert_eq!(Model::load(&path).unwrap(), model);
    }
}

#[test]
fn weights_are_listed_up_to_two_to_the_twentieth_columns() {
    let entry = |n_cols: usize| {
        let mut weights = vec![0.0; n_cols];
        weights[7] = 1.5;
        let model = Model::new(LossKind::Squared, None, &[weights], &[0.0]).unwrap();
        assert_eq!(Model::from_text(&model.to_json()).unwrap(), model);
        serde_json::from_str::<Value>(&model.to_json()).unwrap()["weights"][0].take()
    };
    assert_eq!(entry(1 << 20).as_array().unwrap().len(), 1 << 20);
    assert_eq!(entry((1 << 20) + 1), json!({"indices": [7], "values": [1.5]}));
}

#[test]
fn a_damaged_file_is_refused_with_its_fault() {
    let whole: Value = serde_json::from_str(&fitted(3).to_json()).unwrap();
    let sparse = |indices: Value| json!([[], [], {"indices": indices, "values": [1, 2]}]);
    for (key, value, fault) in [
        ("format_version", json!(4), "format version 4"),
        ("format_version", json!("1"), "invalid type"),
        ("loss", json!("huber"), "lacks its parameter"),
        ("loss", json!("squared"), "a regressor has classes"),
        ("classes", json!([2, 1, 0]), "do not ascend"),
        ("classes", json!([0, "1", 2]), "neither all numbers"),
        ("classes", Value::Null, "no classes"),
        ("multiclass", Value::Null, "multiclass scheme"),
        ("tie_order", json!([0, 1, 7]), "tie order"),
        ("intercepts", json!([0]), "1 intercepts"),
        ("weights", json!([[1], [1], [1]]), "1 weights for 6 columns"),
        ("weights", json!([[1, null]]), "line 1 column"),
        ("weights", sparse(json!([3, 6])), "below 6"),
        ("weights", sparse(json!([3, 3])), "do not ascend"),
        ("weights", sparse(json!([3])), "differ in number"),
        ("schema", json!({"n_cols": u64::MAX}), "more than"),
        ("schema", json!({"n_cols": 6, "columns": [{"role": "number"}]}), "schema"),
    ] {
        let mut damaged = whole.clone();
        damaged[key] = value;
        assert_mentions(Model::from_text(&damaged.to_string()).unwrap_err(), fault);
    }
    assert_mentions(Model::from_text(r#"{"format_version": 9}"#).unwrap_err(), "upgrade");
}

#[test]
fn a_cut_or_mangled_file_never_panics() {
    let (data, mut random) = (Data::new(3), Random::new(2));
    let model = fitted(3);
    for text in [model.to_json(), model.to_liblinear().unwrap()] {
        // LIBLINEAR's format cannot show a cut inside its last number.
        for end in 0..=text.trim_end().rfind(char::is_whitespace).unwrap() {
            assert!(Model::from_text(&text[..end]).is_err(), "{:?}", &text[..end]);
        }
        for _ in 0..3000 {
            let (mut mangled, place) = (text.clone(), random.below(text.len()));
            let pieces = ["", "0", "99999999999", "-", "e999", " ", "\n", ",", "[", "\""];
            mangled.replace_range(place..=place, pieces[random.below(pieces.len())]);
            if let Ok(model) = Model::from_text(&mangled)
                && let Ok(predictions) = model.predict(&data.dense())
            {
                assert!(model.classes().unwrap().position(predictions.label(0)).is_some());
            }
        }
    }
}

#[test]
fn a_model_of_unit_rows_scales_new_rows() {
    let x = DenseView::new(2, 2, &[0.6, 0.8, 1.0, 0.0]).unwrap();
    let set = TrainingSet::new(&x, &[1.0, 2.0]).unwrap().with_unit_rows(true);
    let text = Estimator::new(LossKind::Squared).fit(&set).unwrap().model().to_json();
    let model = Model::from_text(&text).unwrap();
    let rows = DenseView::new(3, 2, &[0.6, 0.8, 3e200, 4e200, 0.0, 0.0]).unwrap();
    let predictions = model.predict(&rows).unwrap();
    assert!((predictions.scores(0)[0] - predictions.scores(1)[0]).abs() < 1e-14);
    assert_eq!(predictions.scores(2), model.intercepts());
    assert_mentions(model.to_liblinear().unwrap_err(), "does not normalise");
}
