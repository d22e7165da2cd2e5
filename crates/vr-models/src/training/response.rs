//! Labels as solvers need them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use vr_core::TargetRange;
use vr_data::limits::MAX_CLASSES;

use crate::error::{Error, Result, require_non_negative};
use crate::{ClassWeights, Classes, Estimator, Label, Targets, TrainingSet};

pub(crate) enum Response<'a> {
    /// This many for one row after another.
    Values(&'a [f64], usize),
    /// −1 for the smaller label and +1 for the larger.
    Signs(Cow<'a, [f64]>),
    /// The numbers of more than two classes.
    Codes(Vec<usize>),
}

impl<'a> Response<'a> {
    /// The targets of one score: in one-vs-rest, that class's.
    pub(crate) fn targets(&self, score: usize) -> Cow<'_, [f64]> {
        match self {
            Self::Values(values, 1) => Cow::Borrowed(values),
            Self::Values(values, per_row) => {
                values[score..].iter().step_by(*per_row).copied().collect()
            }
            Self::Signs(signs) => Cow::Borrowed(signs),
            Self::Codes(codes) => codes.iter().map(|&code| sign(code == score)).collect(),
        }
    }

    /// 0 in regression.
    pub(crate) fn class(&self, row: usize) -> usize {
        match self {
            Self::Values(..) => 0,
            Self::Signs(signs) => usize::from(signs[row] > 0.0),
            Self::Codes(codes) => codes[row],
        }
    }

    /// The total weight of each class.
    pub(crate) fn totals(
        &self,
        n_rows: usize,
        n_classes: usize,
        weights: Option<&[f64]>,
    ) -> Vec<f64> {
        let mut totals = vec![0.0; n_classes];
        (0..n_rows).for_each(|row| totals[self.class(row)] += weights.map_or(1.0, |all| all[row]));
        totals
    }

    fn of_codes(codes: impl Iterator<Item = usize>, n_classes: usize) -> Self {
        if n_classes > 2 {
            return Self::Codes(codes.collect());
        }
        Self::Signs(codes.map(|code| sign(code == 1)).collect())
    }
}

fn sign(is_positive: bool) -> f64 {
    std::hint::select_unpredictable(is_positive, 1.0, -1.0)
}

/// A training set's labels, encoded.
pub(crate) struct Encoded<'a> {
    pub(crate) response: Response<'a>,
    pub(crate) classes: Option<Classes>,
    /// Each row's factor, where class weights were given by label.
    pub(crate) row_factors: Option<Vec<f64>>,
}

/// A class without weight is left out, as if its rows were deleted.
pub(crate) fn encode<'a>(estimator: &Estimator, set: &TrainingSet<'a>) -> Result<Encoded<'a>> {
    let (mut classes, mut response) = match set.labels {
        Targets::Numeric(values) | Targets::Many(values, _) if !estimator.loss.is_classifier() => {
            let (per_row, range) = (set.labels.per_row(), estimator.datafit()?.target_range());
            if range != TargetRange::Any
                && let Some(k) = values.iter().position(|&value| !range.contains(value))
            {
                let (row, value, expected) = (k / per_row, values[k], range.requirement());
                return Err(Error::Value { what: "label", row, value, expected });
            }
            let response = Response::Values(values, per_row);
            return Ok(Encoded { response, classes: None, row_factors: None });
        }
        Targets::Many(..) => {
            return Err(Error::unsupported(
                "several targets need a regression loss, such as squared; a classifier takes one label",
            ));
        }
        Targets::Text(_) if !estimator.loss.is_classifier() => return Err(Error::TextTarget),
        Targets::Numeric(values) => match two_classes(values) {
            Some(encoded) => encoded,
            None => many_classes(values, estimator.multiclass.is_some())?,
        },
        Targets::Text(text) => {
            let codes = text.codes().iter().map(|&code| code as usize);
            if estimator.multiclass.is_none() {
                let mut counts = vec![0; text.classes().len()];
                codes.clone().for_each(|code| counts[code] += 1);
                require_repeats(counts.iter())?;
            }
            (
                Classes::Text(text.classes().to_vec()),
                Response::of_codes(codes, text.classes().len()),
            )
        }
    };
    let (n_rows, n_classes) = (set.n_rows(), classes.count());
    let factors = match &estimator.class_weights {
        Some(ClassWeights::ByLabel(given)) => Some(factors_by_class(given, &classes)?),
        _ => None,
    };
    let row_factors =
        factors.as_ref().map(|all| (0..n_rows).map(|row| all[response.class(row)]).collect());
    if set.sample_weights.is_some() || factors.is_some() {
        let totals = response.totals(n_rows, n_classes, set.sample_weights);
        let counts =
            |&k: &usize| totals[k] > 0.0 && factors.as_ref().is_none_or(|all| all[k] > 0.0);
        let kept: Vec<usize> = (0..n_classes).filter(counts).collect();
        if kept.len() < n_classes {
            let code = |row| kept.binary_search(&response.class(row)).unwrap_or(0);
            response = Response::of_codes((0..n_rows).map(code), kept.len());
            classes = classes.select(&kept);
        }
    }
    match classes.count() {
        0 => Err(vr_solvers::SolveError::NoWeight.into()),
        1 => Err(Error::OneClass { label: classes.quoted(0) }),
        count if count > MAX_CLASSES => Err(Error::TooManyClasses),
        _ => Ok(Encoded { response, classes: Some(classes), row_factors }),
    }
}

/// The common case, without a branch a row, and without a copy if the labels are ±1.
fn two_classes(values: &[f64]) -> Option<(Classes, Response<'_>)> {
    let first = values[0];
    let second = values.iter().copied().find(|&value| value != first)?;
    if !values.iter().fold(true, |all, &value| all & ((value == first) | (value == second))) {
        return None;
    }
    let (smaller, larger) = (first.min(second) + 0.0, first.max(second) + 0.0);
    let signs = if (smaller, larger) == (-1.0, 1.0) {
        Cow::Borrowed(values)
    } else {
        values.iter().map(|&value| sign(value == larger)).collect()
    };
    Some((Classes::Numeric(vec![smaller, larger]), Response::Signs(signs)))
}

fn many_classes(values: &[f64], are_classes: bool) -> Result<(Classes, Response<'static>)> {
    if let Some(&fraction) = values.iter().find(|value| !are_classes && value.fract() != 0.0)
        && values.iter().any(|&value| value != fraction)
    {
        let evidence = format!("one of them is {}", Label::Number(fraction));
        return Err(Error::ContinuousTarget { evidence });
    }
    let mut counts = BTreeMap::<u64, usize>::new();
    for value in values {
        *counts.entry((value + 0.0).to_bits()).or_default() += 1;
        if counts.len() > MAX_CLASSES {
            return Err(Error::TooManyClasses);
        }
    }
    if !are_classes {
        require_repeats(counts.values())?;
    }
    let mut labels: Vec<f64> = counts.into_keys().map(f64::from_bits).collect();
    labels.sort_by(f64::total_cmp);
    let codes = values.iter().map(|&value| labels.partition_point(|&label| label < value));
    let response = Response::of_codes(codes, labels.len());
    Ok((Classes::Numeric(labels), response))
}

/// Refuses many labels of which a good part occur once, as measurements and identifiers do.
fn require_repeats<'a>(counts: impl ExactSizeIterator<Item = &'a usize>) -> Result<()> {
    const FEW: usize = 20;
    let (distinct, lone) = (counts.len(), counts.filter(|&&count| count == 1).count());
    if distinct <= FEW || lone <= distinct / 8 {
        return Ok(());
    }
    let evidence = format!("there are {distinct} values, and {lone} occur only once");
    Err(Error::ContinuousTarget { evidence })
}

fn factors_by_class(given: &[(String, f64)], classes: &Classes) -> Result<Vec<f64>> {
    let mut factors = vec![None; classes.count()];
    for (label, factor) in given {
        require_non_negative("a class weight", *factor)?;
        let class = classes.position(Label::Text(label)).ok_or_else(|| Error::UnknownClass {
            label: format!("{label:?}"),
            classes: classes.to_string(),
        })?;
        if factors[class].replace(*factor).is_some() {
            let label = classes.quoted(class);
            return Err(Error::unsupported(format!("the class {label} has two weights; give one")));
        }
    }
    Ok(factors.into_iter().map(|factor| factor.unwrap_or(1.0)).collect())
}
