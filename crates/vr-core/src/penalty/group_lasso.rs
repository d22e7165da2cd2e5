//! A penalty that keeps or drops whole groups of columns.

use std::collections::BTreeMap;

use super::{Penalty, PenaltyError, ScaledConjugate, strength};

/// `l1·Σ √|g|·‖w_g‖ + (l2/2)·‖w‖²`, over disjoint groups `g` of columns.
///
/// With one column a group, it is the elastic net.
#[derive(Clone, Debug, PartialEq)]
pub struct GroupLasso {
    groups: Vec<Group>,
    /// The least of the groups'. The rest of theirs goes through the prox.
    l2: f64,
    n_cols: usize,
}

/// `l1·‖w‖ + (l2/2)·‖w‖²` on the weights of some columns.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "it serves `vr-solvers` alone")]
pub struct Group {
    pub columns: Vec<usize>,
    pub l1: f64,
    pub l2: f64,
}

impl GroupLasso {
    /// Column `j` belongs to the group numbered `group_of[j]`. Any numbers will do.
    ///
    /// # Errors
    /// If a strength is negative or not finite.
    pub fn new(group_of: &[usize], l1: f64, l2: f64) -> Result<Self, PenaltyError> {
        let (l1, l2) = (strength("l1", l1)?, strength("l2", l2)?);
        let mut members = BTreeMap::<usize, Vec<usize>>::new();
        for (column, &group) in group_of.iter().enumerate() {
            members.entry(group).or_default().push(column);
        }
        let group =
            |columns: Vec<usize>| Group { l1: l1 * (columns.len() as f64).sqrt(), l2, columns };
        Ok(Self { groups: members.into_values().map(group).collect(), l2, n_cols: group_of.len() })
    }

    /// Multiplies both strengths of each group by its columns' factor. There is one factor a column.
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or two in one group differ.
    pub fn with_factors(mut self, factors: &[f64]) -> Result<Self, PenaltyError> {
        if factors.len() != self.n_cols {
            return Err(PenaltyError::FactorCount { found: factors.len(), expected: self.n_cols });
        }
        for group in &mut self.groups {
            let first = group.columns[0];
            let factor = strength("a penalty factor", factors[first])?;
            if let Some(&other) = group.columns.iter().find(|&&j| factors[j] != factor) {
                return Err(PenaltyError::GroupFactors { first, other });
            }
            group.l1 = strength("l1", factor * group.l1)?;
            group.l2 = strength("l2", factor * group.l2)?;
        }
        self.l2 = self.groups.iter().map(|group| group.l2).reduce(f64::min).unwrap_or(self.l2);
        Ok(self)
    }

    fn shrink(&self, group: &Group, weights: &mut [f64], step: f64) {
        let length = group.norm(weights);
        let threshold = step * group.l1;
        let factor = (1.0 - threshold / length) / (1.0 + step * (group.l2 - self.l2));
        for &j in &group.columns {
            weights[j] = if length <= threshold { 0.0 } else { weights[j] * factor };
        }
    }
}

impl Group {
    fn norm(&self, vector: &[f64]) -> f64 {
        self.columns.iter().map(|&j| vector[j] * vector[j]).sum::<f64>().sqrt()
    }
}

impl Penalty for GroupLasso {
    fn value(&self, weights: &[f64]) -> f64 {
        let term = |group: &Group| {
            let length = group.norm(weights);
            length * (group.l1 + 0.5 * group.l2 * length)
        };
        self.groups.iter().map(term).sum()
    }

    fn prox(&self, weights: &mut [f64], step: f64) {
        self.groups.iter().for_each(|group| self.shrink(group, weights, step));
    }

    fn prox_by_column(&self, weights: &mut [f64], steps: &mut [f64]) {
        for group in &self.groups {
            let step = group.columns.iter().map(|&j| steps[j]).fold(f64::MAX, f64::min);
            group.columns.iter().for_each(|&j| steps[j] = step);
            self.shrink(group, weights, step);
        }
    }

    fn l2(&self) -> f64 {
        self.l2
    }

    fn scaled_conjugate(&self, dual: &[f64]) -> Option<ScaledConjugate> {
        let mut without_l2 = self.groups.iter().filter(|group| group.l2 == 0.0);
        let scale = without_l2.try_fold(1.0_f64, |least, group| {
            (group.l1 > 0.0).then(|| least.min(group.l1 / group.norm(dual)))
        })?;
        let with_l2 = self.groups.iter().filter(|group| group.l2 > 0.0);
        let term = |group: &Group| {
            (scale * group.norm(dual) - group.l1).max(0.0).powi(2) / (2.0 * group.l2)
        };
        Some(ScaledConjugate::new(scale, with_l2.map(term).sum()))
    }

    fn column_groups(&self) -> Option<&[Group]> {
        Some(&self.groups)
    }

    fn n_cols(&self) -> Option<usize> {
        Some(self.n_cols)
    }
}
