//! LIBLINEAR's model file.
//!
//! After a header, it has a line for each feature and then one for the bias, with a number for each
//! score. Its labels come in any order. With two, a positive score means the first and any other
//! the second; with more, the first of the highest scores wins.

use std::io::{self, Write};
use std::str::FromStr;

use vr_data::{IndexBase, Schema};

use crate::error::{Error, Result};
use crate::model::Rule;
use crate::{Classes, Label, LossKind, Model, Multiclass, Weights};

/// Stores a score for each class even when there are two, and then uses only the first.
const CRAMMER_SINGER: &str = "MCSVM_CS";

/// The loss that predicts in the same way.
fn loss_of(solver_type: &str) -> Option<LossKind> {
    Some(match solver_type {
        "L2R_LR" | "L1R_LR" | "L2R_LR_DUAL" => LossKind::Logistic,
        "L2R_L2LOSS_SVC" | "L2R_L2LOSS_SVC_DUAL" | "L1R_L2LOSS_SVC" => LossKind::SquaredHinge,
        "L2R_L1LOSS_SVC_DUAL" | CRAMMER_SINGER => LossKind::Hinge,
        "L2R_L2LOSS_SVR" | "L2R_L2LOSS_SVR_DUAL" | "L2R_L1LOSS_SVR_DUAL" => LossKind::Squared,
        _ => return None,
    })
}

fn solver_type_of(model: &Model) -> &'static str {
    let is_lasso = model.summary.is_some_and(|summary| summary.l1 > 0.0 && summary.l2 == 0.0);
    match model.loss() {
        LossKind::Logistic if is_lasso => "L1R_LR",
        LossKind::Logistic => "L2R_LR",
        LossKind::SquaredHinge if is_lasso => "L1R_L2LOSS_SVC",
        LossKind::SquaredHinge => "L2R_L2LOSS_SVC",
        LossKind::Hinge | LossKind::SmoothHinge(_) => "L2R_L1LOSS_SVC_DUAL",
        LossKind::Quantile(_) | LossKind::EpsilonInsensitive(_) => "L2R_L1LOSS_SVR_DUAL",
        _ => "L2R_L2LOSS_SVR",
    }
}

/// The words of a text, each with its line.
struct Words<I>(I);

impl<'a, I: Iterator<Item = (usize, &'a str)>> Words<I> {
    fn next(&mut self, what: &str) -> Result<(usize, &'a str)> {
        self.0.next().ok_or_else(|| Error::damaged(format!("it is cut short before {what}")))
    }

    fn parse<T: FromStr>(&mut self, what: &str, is_valid: impl Fn(&T) -> bool) -> Result<T> {
        let (line, word) = self.next(what)?;
        word.parse().ok().filter(is_valid).ok_or_else(|| unexpected(line, word, what))
    }

    fn number(&mut self, what: &str) -> Result<f64> {
        self.parse(what, |number: &f64| number.is_finite())
    }
}

fn unexpected(line: usize, word: &str, what: &str) -> Error {
    let word: String = word.chars().take(40).collect();
    Error::damaged(format!("line {line}: {word:?} is not {what}"))
}

struct Header<'a> {
    solver_type: &'a str,
    labels: Vec<f64>,
    n_cols: usize,
    bias: f64,
}

fn read_header<'a>(
    words: &mut Words<impl Iterator<Item = (usize, &'a str)>>,
) -> Result<Header<'a>> {
    let (mut solver_type, mut n_classes, mut labels) = ("", 0, Vec::new());
    let (mut n_cols, mut bias) = (None, None);
    loop {
        match words.next("the weights")? {
            (_, "solver_type") => solver_type = words.next("the solver type")?.1,
            (_, "nr_class") => n_classes = words.parse("a number of classes", |_: &usize| true)?,
            (_, "label") => {
                let label = |_| words.parse("a whole label", |_: &i32| true).map(f64::from);
                labels = (0..n_classes).map(label).collect::<Result<_>>()?;
            }
            (_, "nr_feature") => n_cols = Some(words.parse("a number of features", |_| true)?),
            (_, "bias") => bias = Some(words.number("a bias")?),
            (_, "rho") => _ = words.number("an offset")?,
            (_, "w") => break,
            (line, word) => return Err(unexpected(line, word, "a key of LIBLINEAR's header")),
        }
    }
    let (n_cols, bias) =
        n_cols.zip(bias).ok_or_else(|| Error::damaged("the header lacks nr_feature or bias"))?;
    Ok(Header { solver_type, labels, n_cols, bias })
}

pub(super) fn read(text: &str) -> Result<Model> {
    let lines = text.lines().zip(1..);
    let mut words = Words(
        lines.flat_map(|(line, number)| line.split_whitespace().map(move |word| (number, word))),
    );
    let Header { solver_type, labels, n_cols, bias } = read_header(&mut words)?;
    let loss = loss_of(solver_type).ok_or_else(|| {
        Error::damaged(format!(
            "the solver type {solver_type:?} is no known classifier or regressor"
        ))
    })?;

    if let ([label], true) = (&labels[..], loss.is_classifier()) {
        return Err(Error::damaged(format!(
            "LIBLINEAR trained it on the one class {label}, which it predicts for every row; a \
             classifier here needs two"
        )));
    }

    let has_one_score = labels.len() <= 2 && solver_type != CRAMMER_SINGER;
    let mut scores = vec![Vec::new(); if has_one_score { 1 } else { labels.len().max(1) }];
    for _ in 0..n_cols.saturating_add(usize::from(bias >= 0.0)) {
        for score in &mut scores {
            score.push(words.number("a finite weight")?);
        }
    }
    if let Some((line, word)) = words.0.next() {
        return Err(unexpected(line, word, "expected after the last weight"));
    }

    // Where each class, by ascending label, stands in the file.
    let mut places: Vec<usize> = (0..labels.len()).collect();
    places.sort_by(|&a, &b| labels[a].total_cmp(&labels[b]));
    let mut tie_order: Vec<usize> = (0..labels.len()).collect();
    tie_order.sort_by_key(|&class| places[class]);
    if labels.len() > 2 {
        scores = places.iter().map(|&place| std::mem::take(&mut scores[place])).collect();
    } else {
        scores.truncate(1);
        tie_order.reverse();
        if places.first() == Some(&0) {
            scores[0].iter_mut().for_each(|weight| *weight = -*weight);
        }
    }

    let classes = Classes::Numeric(places.iter().map(|&place| labels[place]).collect());
    let rule =
        Rule::new(loss, loss.is_classifier().then_some(classes), Some(Multiclass::OneVsRest));
    let weights = |score: &Vec<f64>| Weights::new(n_cols, (0..n_cols).map(|j| (j, score[j])));
    let intercept = |score: &Vec<f64>| score.get(n_cols).map_or(0.0, |weight| weight * bias + 0.0);
    Ok(Model {
        rule: Rule { tie_order: (!tie_order.is_sorted()).then_some(tie_order), ..rule },
        weights: scores.iter().map(weights).collect(),
        intercepts: scores.iter().map(intercept).collect(),
        schema: Schema::positional(n_cols).with_index_base(IndexBase::One),
        normalize_rows: false,
        offset: None,
        summary: None,
        target_strengths: Vec::new(),
    })
}

fn has_intercept(model: &Model) -> bool {
    model.intercepts.iter().any(|&intercept| intercept != 0.0)
}

pub(super) fn require_expressible(model: &Model) -> Result<()> {
    let features = [
        (model.loss().power().is_some(), "log link"),
        (model.offset.is_some(), "offsets"),
        (!model.targets().is_empty(), "model of several targets"),
    ];
    if let Some((_, feature)) = features.iter().find(|(is_used, _)| *is_used) {
        return Err(Error::unsupported(format!(
            "LIBLINEAR has no {feature}, so it would predict otherwise; keep this model as JSON"
        )));
    }
    let is_integer =
        |label| matches!(label, Label::Number(value) if f64::from(value as i32) == value);
    if let Some(classes) = model.classes().filter(|classes| !classes.iter().all(is_integer)) {
        return Err(Error::unsupported(format!(
            "LIBLINEAR's classes are 32-bit integers, and this model's are {classes}; train on \
             integer labels"
        )));
    }
    // A row's length does not change its class unless there is an intercept.
    if model.normalize_rows && (has_intercept(model) || model.classes().is_none()) {
        return Err(Error::unsupported(
            "LIBLINEAR does not normalise rows, so it would predict otherwise; train without \
             normalising, or train a classifier without an intercept",
        ));
    }
    Ok(())
}

pub(super) fn write(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let rule = &model.rule;
    let mut listed: Vec<usize> =
        (0..rule.n_classes()).map(|rank| rule.in_tie_order(rank)).collect();
    let (scores, sign) = if listed.len() > 2 {
        (listed.clone(), 1.0)
    } else {
        listed.reverse();
        (vec![0], if listed.first() == Some(&0) { -1.0 } else { 1.0 })
    };
    writeln!(out, "solver_type {}\nnr_class {}", solver_type_of(model), listed.len().max(2))?;
    if let Some(classes) = model.classes() {
        let labels: Vec<_> = listed.iter().map(|&class| classes.label(class).to_string()).collect();
        writeln!(out, "label {}", labels.join(" "))?;
    }
    let bias = if has_intercept(model) { 1 } else { -1 };
    writeln!(out, "nr_feature {}\nbias {bias}\nw", model.n_cols())?;
    let mut line = |weight: &dyn Fn(usize) -> f64| {
        for &score in &scores {
            write!(out, "{} ", Label::Number(sign * weight(score) + 0.0))?;
        }
        writeln!(out)
    };
    (0..model.n_cols()).try_for_each(|j| line(&|score| model.weights[score].get(j)))?;
    if bias > 0 { line(&|score| model.intercepts[score]) } else { Ok(()) }
}
