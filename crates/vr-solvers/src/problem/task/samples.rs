//! The rows that count, with their targets, weights and offsets.

use std::borrow::Cow;
use std::ops::Range;

use crate::algebra::lines::Lines;
use crate::algebra::vector;

/// Samples are numbered by position. Rows of weight 0 have none, so they cost nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Samples<'a> {
    pub(crate) len: usize,
    /// Each position's row, ascending, unless they are the same.
    pub(crate) rows: Option<Cow<'a, [u32]>>,
    /// One number a sample, or one line where each score has a target of its own.
    pub(crate) targets: Cow<'a, [f64]>,
    pub(crate) target_stride: usize,
    /// Each position's weight, with a mean of 1, unless all are 1.
    pub(crate) weights: Option<Cow<'a, [f64]>>,
    /// What is added to each position's margins, unless it is 0.
    pub(crate) offsets: Option<Cow<'a, [f64]>>,
}

impl<'a> Samples<'a> {
    /// `targets` has the same number of entries for each of `n_rows`, and the others have one.
    pub(crate) fn new(
        n_rows: usize,
        targets: impl Into<Cow<'a, [f64]>>,
        weights: Option<&[f64]>,
        offsets: Option<&'a [f64]>,
    ) -> Self {
        let targets = targets.into();
        let mut samples = Self {
            len: n_rows,
            target_stride: targets.len() / n_rows,
            targets,
            offsets: offsets.map(Cow::Borrowed),
            ..Self::default()
        };
        let Some(weights) = weights else { return samples };
        if weights.contains(&0.0) {
            let counted = (0..).zip(weights).filter(|(_, weight)| **weight > 0.0);
            samples = samples.select(&Vec::from_iter(counted.map(|(row, _)| row)));
        }
        let largest = weights.iter().copied().fold(0.0, f64::max);
        let counted = || weights.iter().filter(|&&weight| weight > 0.0);
        if counted().any(|&weight| weight != largest) {
            let mut relative: Vec<f64> = counted().map(|weight| weight / largest).collect();
            let mean = vector::sum(&relative) / relative.len() as f64;
            vector::scale(&mut relative, 1.0 / mean);
            samples.weights = Some(relative.into());
        }
        samples
    }

    /// Every row of a matrix, for passes that need only their entries.
    pub(crate) fn all_rows(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    /// The samples at `positions`, without their weights.
    pub(crate) fn select(&self, positions: &[u32]) -> Samples<'static> {
        let line = |&i: &u32| self.targets_at(i as usize..i as usize + 1);
        let pick = |all: &Cow<'_, [f64]>| positions.iter().map(|&i| all[i as usize]).collect();
        Samples {
            targets: match self.target_stride {
                1 => pick(&self.targets),
                _ => positions.iter().flat_map(line).copied().collect(),
            },
            target_stride: self.target_stride,
            offsets: self.offsets.as_ref().map(pick),
            ..self.rows_only(positions)
        }
    }

    /// The samples at `positions`, for passes that need only their rows.
    pub(crate) fn rows_only(&self, positions: &[u32]) -> Samples<'static> {
        let rows = positions.iter().map(|&i| self.row(i as usize)).collect();
        Samples { len: positions.len(), rows: Some(rows), ..Samples::default() }
    }

    pub(crate) fn borrowed(&self) -> Samples<'_> {
        Samples {
            rows: self.rows.as_deref().map(Cow::Borrowed),
            targets: Cow::Borrowed(&self.targets),
            weights: self.weights.as_deref().map(Cow::Borrowed),
            offsets: self.offsets.as_deref().map(Cow::Borrowed),
            ..*self
        }
    }

    pub(crate) fn with_weights(self, weights: Vec<f64>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn row(&self, position: usize) -> u32 {
        self.rows.as_ref().map_or(position as u32, |rows| rows[position])
    }

    #[inline(always)]
    pub(crate) fn weight(&self, position: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[position])
    }

    #[inline(always)]
    pub(crate) fn offset(&self, position: usize) -> f64 {
        self.offsets.as_ref().map_or(0.0, |offsets| offsets[position])
    }

    pub(crate) fn targets_at(&self, positions: Range<usize>) -> &[f64] {
        &self.targets[positions.start * self.target_stride..positions.end * self.target_stride]
    }

    /// The rows at `positions`, which fit in `buffer`.
    pub(crate) fn rows_at<'b>(
        &'b self,
        positions: Range<usize>,
        buffer: &'b mut [u32],
    ) -> &'b [u32] {
        if let Some(rows) = &self.rows {
            return &rows[positions];
        }
        let rows = &mut buffer[..positions.len()];
        rows.iter_mut().zip(positions.start as u32..).for_each(|(slot, row)| *slot = row);
        rows
    }

    /// Multiplies each line of `table` by the weight of its position, counting from `start`.
    #[inline(always)]
    pub(crate) fn weigh(&self, lines: Lines, start: usize, table: &mut [f64]) {
        if let Some(weights) = &self.weights {
            lines.scale_each(table, &weights[start..]);
        }
    }

    /// Adds to each line of `margins` the offset of its position, counting from `start`.
    pub(crate) fn add_offsets(&self, lines: Lines, start: usize, margins: &mut [f64]) {
        let Some(offsets) = &self.offsets else { return };
        if lines.stride == 1 {
            return vector::add_scaled(margins, 1.0, &offsets[start..start + margins.len()]);
        }
        for (line, offset) in lines.each_mut(margins).zip(&offsets[start..]) {
            line.iter_mut().for_each(|margin| *margin += offset);
        }
    }
}
