//! Fits one exported job again and again: a tolerance a line in, an `Answer` as JSON a line out.
//!
//! This file is also compiled alone, as an example of `vr-models` in the tree of another commit.
//! So it shares no code with its neighbours, and must compile against the first release.

use std::error::Error;
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;
use std::{fs, io};

use serde_json::{Value, from_value, json};
use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::{Dataset, Labels, Matrix};
use vr_models::{Estimator, Fit, Folds, Grid, LossKind, TrainingSet};
use vr_solvers::{Check, Svrg};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Stands in for what the first release lacks. Where a commit has these itself, its own are called.
#[allow(dead_code)]
trait Later: Sized {
    fn from_parts(_name: &str, _parameter: Option<f64>) -> Option<Self> {
        None
    }

    fn with_exposures(self, _exposures: &[f64]) -> Outcome<Self> {
        Err("this commit has no exposures".into())
    }
}

impl Later for LossKind {}
impl Later for TrainingSet<'_> {}

/// Serves the job in `folder` until the input ends.
#[doc(hidden)]
pub fn serve_fits(folder: &Path) -> Outcome<()> {
    let task: Value = serde_json::from_slice(&fs::read(folder.join("task.json"))?)?;
    let dataset = load(folder)?;
    let exposures = read(&folder.join("exposures"), f64::from_le_bytes).ok();
    println!("null");
    for line in io::stdin().lines() {
        let tolerance: f64 = line?.parse()?;
        let mut answer = fit(&dataset, exposures.as_deref(), &task, tolerance)?;
        answer["tolerance"] = tolerance.into();
        println!("{answer}");
    }
    Ok(())
}

fn read<T, const N: usize>(path: &Path, decode: fn([u8; N]) -> T) -> io::Result<Vec<T>> {
    Ok(fs::read(path)?.as_chunks().0.iter().copied().map(decode).collect())
}

fn load(folder: &Path) -> Outcome<Dataset> {
    let shape: Value = serde_json::from_slice(&fs::read(folder.join("shape.json"))?)?;
    let (rows, columns) = from_value(json!([shape["rows"], shape["columns"]]))?;
    let values = read(&folder.join("values"), f64::from_le_bytes)?;
    let matrix = if shape["sparse"] == true {
        let offsets = read(&folder.join("offsets"), |bytes| u64::from_le_bytes(bytes) as usize)?;
        let indices = read(&folder.join("indices"), u32::from_le_bytes)?;
        Matrix::Sparse(CsrMatrix::new(columns, offsets, indices, values)?)
    } else {
        Matrix::Dense(DenseMatrix::new(rows, columns, values)?)
    };
    let targets = read(&folder.join("targets"), f64::from_le_bytes)?;
    Ok(Dataset::new(matrix, Some(Labels::Numeric(targets)))?)
}

fn estimator(task: &Value) -> Outcome<Estimator> {
    let job = &task["job"];
    let later = |name: &str, parameter| {
        LossKind::from_parts(name, parameter).ok_or(format!("this commit has no loss {name}"))
    };
    let loss = match job["loss"].as_str() {
        Some("logistic" | "multinomial") => LossKind::Logistic,
        Some("squared") => LossKind::Squared,
        Some("hinge") => LossKind::Hinge,
        Some("squared-hinge") => LossKind::SquaredHinge,
        Some("huber") => LossKind::Huber(1.0),
        Some("tweedie") => later("tweedie", Some(1.5))?,
        Some("median") => later("quantile", Some(0.5))?,
        name => later(name.unwrap_or_default(), None)?,
    };
    let estimator = Estimator::new(loss)
        .intercept(job["intercept"] == true)
        .threads(from_value(task["threads"].clone())?);
    Ok(if task["entrant"] == "VrSgd" { estimator.solver(Svrg::vr_sgd()) } else { estimator })
}

fn fit(
    dataset: &Dataset,
    exposures: Option<&[f64]>,
    task: &Value,
    tolerance: f64,
) -> Outcome<Value> {
    let job = &task["job"];
    let (patience, folds): (f64, usize) = from_value(json!([task["patience"], job["folds"]]))?;
    let penalties = job["penalties"].as_array().into_iter().flatten();
    let penalties = penalties.map(|penalty| from_value(json!([penalty["l2"], penalty["l1"]])));
    let penalties: Vec<(f64, f64)> = penalties.collect::<Result<_, _>>()?;
    let (l2, l1) = *penalties.first().ok_or("the job has no penalty")?;
    let grid = Grid::elastic_net(l1 / (l1 + l2))
        .values(penalties.iter().map(|(l2, l1)| l2 + l1).collect());

    let start = Instant::now();
    let estimator = estimator(task)?.tolerance(tolerance).observer(move |_| {
        let is_late = start.elapsed().as_secs_f64() > patience;
        if is_late { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let set = TrainingSet::from_dataset(dataset)?;
    let set = exposures.into_iter().try_fold(set, TrainingSet::with_exposures)?;
    if folds > 0 {
        let scores = estimator.cross_validate(&set, &grid, Folds::new(folds))?;
        let (seconds, points) = (start.elapsed().as_secs_f64(), scores.candidates());
        let of_fold = |fold: usize| points.iter().map(move |point| point.objectives[fold]);
        return Ok(json!({
            "seconds": seconds,
            "objectives": (0..folds).flat_map(of_fold).collect::<Vec<_>>(),
            "converged": points.iter().all(|point| point.converged),
        }));
    }
    let fits = match penalties.len() {
        1 => vec![estimator.l2(l2).l1(l1).fit(&set)?],
        _ => estimator.path(&set, &grid)?,
    };
    let seconds = start.elapsed().as_secs_f64();
    let step = |check: &Check| json!([check.passes, check.seconds, check.objective, check.gap]);
    let trace = |fit: &Fit| fit.reports()[0].trace().iter().map(step).collect::<Vec<_>>();
    Ok(json!({
        "seconds": seconds,
        "objectives": fits.iter().map(Fit::objective).collect::<Vec<_>>(),
        "converged": fits.len() == penalties.len() && fits.iter().all(Fit::converged),
        "passes": fits.iter().map(Fit::passes).sum::<f64>(),
        "traces": fits.iter().map(trace).collect::<Vec<_>>(),
    }))
}
