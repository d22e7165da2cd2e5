//! Classes that unpenalised weights can tell apart without error, so that there is no optimum.
//!
//! Albert and Anderson (1984) call the separation complete if every row is on its own side, and
//! quasi-complete, here *partial*, if some lie on the boundary.

use vr_core::ColumnPenalty;

use crate::problem::task::{Sweep, Task};

/// The values that a column takes on some rows.
#[derive(Clone, Copy)]
struct Range {
    least: f64,
    most: f64,
}

impl Range {
    const EMPTY: Self = Self { least: f64::INFINITY, most: f64::NEG_INFINITY };

    fn join(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    fn with(self, value: f64) -> Self {
        self.join(Self { least: value, most: value })
    }
}

impl Task<'_> {
    /// The number of samples that their margins, without the offsets, do not classify rightly.
    pub(crate) fn count_misclassified(&self, at: &Sweep) -> usize {
        (0..self.n()).filter(|&i| !self.is_right(at, i)).count()
    }

    /// Whether the margins classify every sample, and growing them lowers the loss for ever.
    pub(super) fn classifies_all(&self, at: &Sweep) -> bool {
        self.datafit.may_recede() && (0..self.n()).all(|i| self.is_right(at, i))
    }

    /// The `table` with 0 in the place of each penalised weight.
    pub(super) fn unpenalised_part(&self, table: &[f64]) -> Vec<f64> {
        let (regulariser, mut free) = (self.regulariser(), table.to_vec());
        for place in regulariser.places().filter(|&place| !regulariser.is_unpenalised(place)) {
            free[place] = 0.0;
        }
        free
    }

    /// Whether the unpenalised part of `point` classifies every sample by itself.
    pub(super) fn separates_without_penalised_weights(&self, point: &[f64]) -> bool {
        let (free, mut at) = (self.unpenalised_part(point), Sweep::default());
        self.sweep(&free, &mut at);
        self.classifies_all(&at) && self.grows_for_free(&free)
    }

    fn is_right(&self, at: &Sweep, position: usize) -> bool {
        let target = self.samples.targets_at(position..position + 1)[0];
        let margins = &self.lines.at(&at.margins, position)[..self.lines.scores];
        self.datafit.classifies(margins, self.samples.offset(position), target)
    }

    /// Whether the penalty stays 0 as `point` grows.
    pub(crate) fn grows_for_free(&self, point: &[f64]) -> bool {
        /// A multiple that no finite bound admits.
        const FAR: f64 = 1e100;
        self.regulariser().value(&Vec::from_iter(point.iter().map(|w| w * FAR))) == 0.0
    }

    /// An unpenalised column on which one class lies wholly to one side of the others. For counts,
    /// the classes are 0 and the rest, and the rest must share one value: 0, unless an intercept
    /// can hold their margins still.
    pub(super) fn separating_column(&self) -> Option<usize> {
        let is_softmax = self.datafit.is_coupled();
        if self.lines.scores > 1 && !is_softmax {
            return None;
        }
        let classes = self.lines.scores.max(2);
        let class_of = |position: usize| {
            let target = self.samples.targets[position];
            if is_softmax { target as usize } else { usize::from(target > 0.0) }
        };
        let mut sizes = vec![0_usize; classes];
        (0..self.n()).for_each(|position| sizes[class_of(position)] += 1);
        let mut seen = vec![(Range::EMPTY, 0_usize); self.d() * classes];
        self.each_entry(|position, j, value| {
            let (range, count) = &mut seen[j * classes + class_of(position)];
            *range = range.with(value);
            *count += 1;
        });
        let with_zeros = |(&(range, count), &size): (&(Range, usize), &usize)| {
            if count < size { range.with(0.0) } else { range }
        };
        let is_free =
            |j: usize| self.regulariser().entry(j * self.lines.stride) == Some(ColumnPenalty::FREE);
        (0..self.d()).filter(|&j| is_free(j)).find(|&j| {
            let ranges = Vec::from_iter(seen[j * classes..].iter().zip(&sizes).map(with_zeros));
            let are_classes = is_softmax || self.datafit.is_binary();
            let Range { least, most } = ranges[1];
            let counts_stay = least == most && (self.intercept || most == 0.0);
            (are_classes || counts_stay)
                && (0..classes).any(|class| self.sets_apart(&ranges, class))
        })
    }

    fn sets_apart(&self, ranges: &[Range], class: usize) -> bool {
        let others = ranges.iter().enumerate().filter(|&(other, _)| other != class);
        let rest = others.fold(Range::EMPTY, |all, (_, &range)| all.join(range));
        let is_below = |low: Range, high: Range| match self.intercept {
            true => low.most <= high.least && low.least < high.most,
            false => low.most <= 0.0 && 0.0 <= high.least && (low.least < 0.0 || 0.0 < high.most),
        };
        is_below(ranges[class], rest) || is_below(rest, ranges[class])
    }
}
