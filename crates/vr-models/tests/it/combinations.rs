//! Every loss, penalty, kind of output and storage, with and without weights and standardising. Each
//! is optimal by the reference, or is refused as the manual's table says.

use vr_models::{ColumnMajorView, CscView, Error, Fit, LossKind, Multiclass, TrainingSet};

use crate::reference::Spec;
use crate::support::{D, Data};

pub(crate) const LOSSES: [LossKind; 12] = [
    LossKind::Logistic,
    LossKind::SquaredHinge,
    LossKind::SmoothHinge(0.5),
    LossKind::Hinge,
    LossKind::Squared,
    LossKind::Huber(0.4),
    LossKind::Poisson,
    LossKind::Gamma,
    LossKind::Tweedie(1.3),
    LossKind::Quantile(0.7),
    LossKind::EpsilonInsensitive(0.3),
    LossKind::SquaredEpsilonInsensitive(0.3),
];

/// The columns of the table.
const OUTPUTS: [&str; 4] = ["One score", "Multinomial", "One-vs-rest", "Several targets"];

/// The table's cell, in the row that has `name` among those of its first cell.
fn documented(name: &str, output: usize) -> &'static str {
    let manual = include_str!("../../../../docs/models.md");
    let section = manual.split("\n## ").find(|section| section.starts_with("What works with what"));
    let lines = section.unwrap().lines().filter(|line| line.starts_with('|'));
    let mut rows = lines.map(|line| Vec::from_iter(line.split('|').skip(1).map(str::trim)));
    assert_eq!(rows.next().unwrap()[1..=OUTPUTS.len()], OUTPUTS);
    let row = rows.find(|row| row[0].replace('`', "").split(", ").any(|listed| listed == name));
    row.unwrap_or_else(|| panic!("the table lacks {name}"))[1 + output]
}

/// Each setting, by its name in the table.
fn settings(net: Spec) -> [(&'static str, Spec); 11] {
    let (groups, factors) = (Some([4, 4, 9, 9, 9, 1]), Some([2.0, 2.0, 0.5, 0.5, 0.5, 0.0]));
    let bounds = (-0.2, 0.3);
    [
        ("--l2", Spec { l1: 0.0, ..net }),
        ("--l1", Spec { l2: 0.0, ..net }),
        ("--penalty-factors", Spec { factors, ..net }),
        ("bounds", Spec { bounds, ..net }),
        ("--groups", Spec { groups, ..net }),
        ("--groups with factors", Spec { groups, factors, ..net }),
        ("--groups with bounds", Spec { groups, bounds, ..net }),
        ("--group-classes", Spec { group_classes: true, l2: 0.0, ..net }),
        (
            "--group-classes with groups and factors",
            Spec { group_classes: true, groups, factors, ..net },
        ),
        ("--group-classes with bounds", Spec { group_classes: true, bounds, ..net }),
        ("--offset", net),
    ]
}

/// Dense, CSR, column-major and CSC.
fn fit_each_storage(spec: &Spec, data: &Data) -> [Result<Fit, Error>; 4] {
    let tolerance = if spec.kink(1.0).is_some() { 1e-8 } else { 1e-11 };
    let fit = |set: &TrainingSet<'_>| spec.estimator().tolerance(tolerance).threads(1).fit(set);
    let n = data.y.len();
    let by_column = Vec::from_iter((0..n * D).map(|k| data.x[k % n * D + k / n]));
    let stored = Vec::from_iter((0..n * D).filter(|&k| by_column[k] != 0.0));
    let starts = Vec::from_iter((0..=D).map(|j| stored.partition_point(|&k| k < j * n)));
    let (rows, values): (Vec<u32>, Vec<f64>) =
        stored.iter().map(|&k| ((k % n) as u32, by_column[k])).unzip();
    [
        data.with_set(false, fit),
        data.with_set(true, fit),
        data.on(&ColumnMajorView::new(n, D, &by_column).unwrap(), fit),
        data.on(&CscView::new(n, &starts, &rows, &values).unwrap(), fit),
    ]
}

/// What is wrong with one cell, in any storage.
fn faults(spec: &Spec, data: &Data, works: bool) -> Vec<String> {
    let mut minimum = None;
    let judge = |result: Result<Fit, Error>| {
        let fit = match (result, works) {
            (Ok(fit), true) => fit,
            (Err(Error::Unsupported(_)), false) => return None,
            (Ok(_), false) => return Some("the manual says that it is refused".to_owned()),
            (Err(error), _) => return Some(error.to_string()),
        };
        let found = spec.objective(data, fit.model());
        let (error, is_optimal) = if spec.kink(1.0).is_some() {
            // On a linear program the reference ends a little above the minimum. It is never below.
            let n_scores = fit.model().weights().len();
            let excess =
                found - *minimum.get_or_insert_with(|| spec.minimum_of_kink(data, n_scores));
            (excess, (-2e-3..1e-7).contains(&excess))
        } else {
            let residual = spec.residual(data, fit.model());
            (residual, residual < 1e-4)
        };
        let (is_proved, misreport) = (fit.converged() && fit.is_proved(), fit.objective() - found);
        (!(is_optimal && is_proved && misreport.abs() < 1e-11))
            .then(|| format!("off by {error:e}, proved {is_proved}, misreported by {misreport:e}"))
    };
    let by_storage = fit_each_storage(spec, data).into_iter().map(judge).enumerate();
    by_storage
        .filter_map(|(storage, fault)| Some(format!("storage {storage}: {}", fault?)))
        .collect()
}

#[test]
fn every_combination_is_optimal_or_a_documented_refusal() {
    let mut failures = Vec::new();
    for (loss, output) in LOSSES.into_iter().flat_map(|loss| (0..4).map(move |k| (loss, k))) {
        let (data, multiclass) = match output {
            0 => (Data::for_loss(loss), None),
            1 => (Data::new(3), Some(Multiclass::Multinomial)),
            2 => (Data::new(3), Some(Multiclass::OneVsRest)),
            _ => (Data::for_loss(loss).with_second_target(), None),
        };
        for (name, spec) in settings(Spec { multiclass, ..Spec::new(loss, 0.02, 0.03) }) {
            let works = [&loss.to_string(), name].iter().all(|row| match documented(row, output) {
                "yes" => true,
                "no" => false,
                "without a kink" => spec.kink(1.0).is_none(),
                other => panic!("the table says {other:?}"),
            });
            let data = if name == "--offset" { data.clone().with_offsets() } else { data.clone() };
            for data in [data.clone(), data.weighted()] {
                for standardize in [false, true] {
                    let (scheme, weighted) = (OUTPUTS[output], data.weights.is_some());
                    let cell = format!(
                        "{loss}, {scheme}, {name}, weighted {weighted}, standardised {standardize}"
                    );
                    let faults = faults(&Spec { standardize, ..spec }, &data, works);
                    failures.extend(faults.iter().map(|fault| format!("{cell}, {fault}")));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
