//! Refusing settings that cannot work, before any work is done.

use vr_core::ColumnPenalty;

use crate::datafit::Datafit;
use crate::error::{Error, Result, require, require_length, require_non_negative};
use crate::estimator::Bounds;
use crate::model::Rule;
use crate::{Estimator, LossKind, Multiclass, SolverKind, TrainingSet};

pub(super) fn validate(estimator: &Estimator, n_cols: usize) -> Result<()> {
    let Estimator { loss, groups, penalty_factors, bounds, multiclass, .. } = estimator;
    let is_classifier = estimator.datafit()?.is_classifier();
    require_non_negative("l1", estimator.l1.unwrap_or(0.0))?;
    require_non_negative("l2", estimator.l2.unwrap_or(0.0))?;
    if let Some((c, l1_ratio)) = estimator.cost {
        require(c > 0.0, "C", c, "above 0")?;
        require((0.0..=1.0).contains(&l1_ratio), "the L1 ratio", l1_ratio, "from 0 to 1")?;
    }
    if let Some(factors) = penalty_factors {
        require_length("penalty factors", factors.len(), n_cols)?;
        factors.iter().try_for_each(|&factor| require_non_negative("a penalty factor", factor))?;
    }
    let n_bounds = match bounds {
        Bounds::All(..) => 1,
        Bounds::Each(pairs) => {
            require_length("pairs of bounds", pairs.len(), n_cols).map(|()| n_cols)?
        }
    };
    for (lower, upper) in (0..n_bounds).map(|j| bounds.of(j)) {
        ColumnPenalty::FREE.with_bounds(lower, upper)?;
    }
    if let Some(groups) = groups {
        require_length("group numbers", groups.len(), n_cols)?;
    }

    let is_grouped = groups.is_some() || estimator.group_classes;
    let is_plain = !is_grouped && penalty_factors.is_none() && bounds.are_absent();
    let conflict = if is_classifier != loss.is_classifier() {
        "a custom loss and the estimator's own must both be for classes, or both for regression"
    } else if estimator.custom_penalty.is_some() && !is_plain {
        "a custom penalty takes no groups, factors or bounds; build them into it"
    } else if is_grouped && !bounds.are_absent() {
        "the group lasso takes no bounds; they work with plain l1 and l2"
    } else if !loss.is_classifier() && (multiclass.is_some() || estimator.class_weights.is_some()) {
        "class weights and multiclass schemes need a classifier's loss, such as logistic; a \
         regression takes sample weights"
    } else if *multiclass == Some(Multiclass::Multinomial) && *loss != LossKind::Logistic {
        "only the logistic loss can be multinomial; the others work with one-vs-rest"
    } else {
        return Ok(());
    };
    Err(Error::unsupported(conflict))
}

pub(super) fn validate_offsets(set: &TrainingSet<'_>, rule: &Rule) -> Result<()> {
    if set.offsets.is_some() && rule.multiclass.is_some() {
        return Err(Error::unsupported(
            "an offset would move the scores of all classes alike, and so mean nothing; it works \
             with two classes, or a regression",
        ));
    }
    Ok(())
}

/// Two classes, or one target, have one score and so nothing to group.
pub(super) fn validate_grouped_classes(
    estimator: &Estimator,
    rule: &Rule,
    datafit: &Datafit,
) -> Result<()> {
    let conflict = match rule.multiclass {
        _ if estimator.custom_loss.is_some()
            && rule.multiclass == Some(Multiclass::Multinomial) =>
        {
            "a custom loss cannot be multinomial; it works with one-vs-rest"
        }
        _ if !estimator.group_classes || rule.n_scores() == 1 => return Ok(()),
        Some(Multiclass::OneVsRest) => {
            "one-vs-rest fits each class by itself, so it cannot group them; use the multinomial \
             logistic loss"
        }
        _ if matches!(datafit, Datafit::Kink(_)) => {
            "a loss with a kink fits each target by itself, so it cannot group them; use a smooth \
             one, such as huber"
        }
        _ if !matches!(estimator.solver, SolverKind::Auto(_)) => {
            "only the solver auto can group the classes"
        }
        _ => return Ok(()),
    };
    Err(Error::unsupported(conflict))
}

/// Many classes multiply a fit's memory, and a failed allocation would end the process unexplained.
pub(super) fn require_memory(rule: &Rule, n_rows: usize, n_cols: usize) -> Result<()> {
    let numbers_a_class = match rule.multiclass {
        None => return Ok(()),
        Some(Multiclass::OneVsRest) => 2 * n_cols,
        Some(Multiclass::Multinomial) => 4 * n_cols + n_rows,
    };
    let (n_classes, mut probe) = (rule.n_classes(), Vec::<f64>::new());
    let outcome = probe.try_reserve_exact(numbers_a_class.saturating_mul(n_classes));
    std::hint::black_box(&probe);
    outcome.map_err(|_| Error::OutOfMemory { n_classes, n_rows, n_cols })
}
