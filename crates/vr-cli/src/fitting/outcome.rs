//! How a fit went, for people and for scripts.

use std::path::Path;

use serde_json::{Value, json};
use vr_models::Fit;
use vr_solvers::{Cause, Report, Stop};

use super::Run;
use crate::output;
use crate::text::{self, rounded};

/// The largest over the classes, where there is no gap.
fn residual(fit: &Fit) -> Option<f64> {
    fit.reports().iter().filter_map(Report::residual).reduce(f64::max)
}

pub(crate) fn json(fit: &Fit) -> Value {
    json!({
        "method": fit.reports()[0].method(),
        "converged": fit.converged(),
        "proved": fit.is_proved(),
        "objective": fit.objective(),
        "gap": fit.gap(),
        "residual": residual(fit),
        "passes": fit.passes(),
        "l1": fit.strength().l1,
        "l2": fit.strength().l2,
        "nonzeros": text::count_nonzeros(fit.model()),
    })
}

fn certificate(fit: &Fit) -> String {
    match fit.gap() {
        Some(gap) => format!("gap {}", rounded(gap, 2)),
        None => format!("residual {}", rounded(residual(fit).unwrap_or(0.0), 2)),
    }
}

pub(crate) fn summary(fit: &Fit, run: &Run<'_>, saved: Option<&Path>) -> String {
    let (model, Run { n_samples, n_features, read_seconds, fit_seconds, .. }) = (fit.model(), run);
    let state = match (fit.converged(), fit.is_proved()) {
        (true, true) => "converged",
        (true, false) => "converged without a proof",
        (false, _) => "not converged",
    };
    let (nonzeros, all) = (text::count_nonzeros(model), model.weights().len() * n_features);
    let place = saved.map_or("not saved (use --model FILE)".to_owned(), |path| {
        format!("saved in {}", path.display())
    });
    let time = if run.has_grid {
        format!("; all fits took {fit_seconds:.3} s")
    } else {
        format!(", in {fit_seconds:.3} s")
    };
    let penalty = text::target_strengths(model).unwrap_or(text::strength(fit.strength()));
    text::facts(&[
        ("data", format!("{n_samples} rows, {n_features} columns, read in {read_seconds:.3} s")),
        ("problem", format!("{}, {penalty}", text::kind_of(model))),
        ("solver", format!("{}: {}", run.args.solver.name(), fit.reports()[0].method())),
        ("result", format!("{state} after {} passes{time}", rounded(fit.passes(), 4))),
        ("objective", format!("{}, {}", rounded(fit.objective(), 10), certificate(fit))),
        ("model", format!("{nonzeros} of {all} weights are not zero; {place}")),
    ])
}

/// Says why the tolerance was missed, and which flag would help.
pub(crate) fn warn_unless_converged(fit: &Fit, run: &Run<'_>) {
    let missed = || fit.reports().iter().filter(|report| !report.converged());
    let Some(report) = missed().next() else {
        if !fit.is_proved() {
            output::warn(format_args!(
                "too many weights are unpenalised for a duality gap, so the fit stopped on a small \
                 gradient, which is no proof"
            ));
            output::tell(format_args!("hint: give every column a penalty, such as --l2 1e-6"));
        }
        return;
    };
    let state = format!("{} passes ({})", rounded(fit.passes(), 4), certificate(fit));
    if missed().any(|report| report.stop() == Stop::Cancelled) {
        return output::warn(format_args!(
            "interrupted after {state}; keeping the best model so far"
        ));
    }
    let Some(cause) = report.cause() else {
        return output::warn(format_args!(
            "not converged: --tol 0 spent the whole budget of {state}"
        ));
    };
    let is_auto = run.args.solver.name() == "auto";
    let hint = match cause {
        Cause::Separation | Cause::PartialSeparation
            if fit.strength().l1 + fit.strength().l2 > 0.0 =>
        {
            "give every column a penalty factor above 0"
        }
        Cause::Separation | Cause::PartialSeparation => "add a penalty, such as --l2 1e-6",
        Cause::ColumnScales { .. } | Cause::ColumnOffset | Cause::InterceptScale if !is_auto => {
            "use --solver auto; --standardize helps too, unless the columns are nearly collinear"
        }
        Cause::Magnitude => "rescale them, or use --standardize",
        Cause::LargeStep => "lower --step",
        Cause::Rounding => "raise --tol",
        _ if is_auto => "raise --max-passes",
        _ => "use --solver auto, or raise --max-passes",
    };
    let classes = match fit.reports().len() {
        1 => String::new(),
        all if fit.model().classes().is_none() => {
            format!(" for {} of {all} targets", missed().count())
        }
        all => format!(" for {} of {all} classes", missed().count()),
    };
    let budget = if report.stop() == Stop::Budget { "the budget of " } else { "" };
    let blame = fit.separating_column().map_or(String::new(), |j| {
        format!("; the column {:?} separates them", text::column_namer(fit.model().schema())(j))
    });
    output::warn(format_args!("not converged{classes} after {budget}{state}: {cause}{blame}"));
    output::tell(format_args!("hint: {hint}"));
}
