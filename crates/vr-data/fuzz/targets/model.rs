//! Model files, in JSON and in LIBLINEAR's format. One that loads must save, and predict.

#![no_main]

use vr_data::{Matrix, Missing, ReadOptions};
use vr_models::Model;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(model) = Model::from_text(text) else { return };
    if model.n_cols() < 1000 {
        let saved = model.to_json();
        assert_eq!(Model::from_text(&saved).unwrap().to_json(), saved);
    }
    let options = ReadOptions::new().schema(model.schema().clone()).missing(Missing::Impute);
    vr_data_fuzz::read(&options, b"age,fare,port,day\n,NA,,\n1,$2,S,1/2/2020 3:00\n");
    let Some(data) = vr_data_fuzz::read(&options, b"1 1:0.5 2:-3\n") else { return };
    let predictions = match data.matrix() {
        Matrix::Dense(matrix) => model.predict(&matrix.view()),
        Matrix::Sparse(matrix) => model.predict(&matrix.view()),
    };
    if let Ok(predictions) = predictions {
        predictions.label(0);
        assert!(predictions.probabilities(0).into_iter().flatten().all(f64::is_finite));
    }
});
