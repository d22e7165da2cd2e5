//! The softmax's Hessian from a sample of its terms.
//!
//! `diag(h) − hhᵀ/Σh` is the sum of `hₖhₗ/Σh·(eₖ − eₗ)(eₖ − eₗ)ᵀ` over the pairs of classes. A row is
//! torn between few classes, so we sample (row, pair) terms by their size. Each adds one outer
//! product to one block, where a whole row would add to all of them.

use vr_core::Random;

use super::{Gram, sum};
use crate::algebra::vector;
use crate::problem::task::Task;

/// The positions of one pair's terms, and the weights of their outer products.
type Terms = (Vec<u32>, Vec<f64>);

impl Gram {
    /// From about so many terms, favouring rows of high leverage; or else from all. Also returns
    /// their number.
    pub(crate) fn of_pairs(
        task: &Task<'_>,
        curvatures: &[f64],
        sample: Option<(f64, &[f64])>,
        seed: u64,
    ) -> (Self, usize) {
        let (classes, height) = (task.lines.scores, task.d() + 1);
        let drawn = draw(task, curvatures, sample, seed);
        let pairs = || (0..classes).flat_map(|k| (0..k).map(move |l| (k, l)));
        let one_score = task.one_score();
        let blocks = task.workers.map(0..pairs().count(), |pair| {
            let positions = Vec::from_iter(drawn.iter().flat_map(|part| &part[pair].0).copied());
            let scales = Vec::from_iter(drawn.iter().flat_map(|part| &part[pair].1).copied());
            let rows = one_score.on(task.samples.rows_only(&positions));
            (!scales.is_empty())
                .then(|| Self::from_lower(height, sum(&rows, &scales, 0..scales.len())))
        });

        let size = height * classes;
        let mut entries = vec![0.0; size * size];
        // One column's rows of the matrix stay in cache while every block adds to them.
        task.workers.map(entries.chunks_mut(classes * size).enumerate(), |(a, strip)| {
            for ((k, l), block) in pairs().zip(&blocks) {
                let Some(block) = block else { continue };
                for (b, &entry) in block.entries[a * height..][..height].iter().enumerate() {
                    let at = |k: usize, l: usize| k * size + b * classes + l;
                    strip[at(k, k)] += entry;
                    strip[at(l, l)] += entry;
                    strip[at(k, l)] = -entry;
                    strip[at(l, k)] = -entry;
                }
            }
        });
        (Self { size, entries }, drawn.iter().flatten().map(|terms| terms.0.len()).sum())
    }
}

/// For each chunk of the samples and each pair of classes, the terms that were drawn.
///
/// This is systematic sampling. The terms of a row lie end to end, and those that cover one of a row
/// of evenly spaced marks are taken. So a large term is certain, and a class whose terms cover no
/// mark is skipped whole.
fn draw(
    task: &Task<'_>,
    curvatures: &[f64],
    sample: Option<(f64, &[f64])>,
    seed: u64,
) -> Vec<Vec<Terms>> {
    let (lines, n) = (task.lines, task.n() as f64);
    let leverage = |i: usize| sample.map_or(1.0, |(_, leverages)| leverages[i]);
    let spacing = sample.map_or(0.0, |(terms, _)| {
        let mass = |(i, h): (usize, &[f64])| {
            let total = vector::sum(h).max(f64::MIN_POSITIVE);
            0.5 * leverage(i) * (total - vector::dot(h, h) / total).max(0.0)
        };
        lines.each(curvatures).enumerate().map(mass).sum::<f64>() / terms
    });
    let pairs = lines.scores * (lines.scores - 1) / 2;
    task.workers.map(task.chunks(pairs * lines.stride).zip(0..), |(chunk, part)| {
        let mut drawn = vec![Terms::default(); pairs];
        let mut random = Random::stream(seed, part);
        let mut ends = lines.zeros(1);
        for i in chunk {
            let h = &lines.at(curvatures, i)[..lines.scores];
            let total = vector::sum(h).max(f64::MIN_POSITIVE);
            let spacing = spacing / leverage(i) * total;
            let mut take = |k: usize, l: usize| {
                let (positions, scales) = &mut drawn[k * (k - 1) / 2 + l];
                positions.push(i as u32);
                scales.push(spacing.max(h[k] * h[l]) / (total * n));
            };
            if !spacing.is_normal() {
                (0..h.len()).for_each(|k| (0..k).for_each(|l| take(k, l)));
                continue;
            }
            let mut to_mark = spacing * random.unit();
            let mut before = 0.0;
            for (k, &own) in h.iter().enumerate() {
                while to_mark < own * before {
                    let l = ends[..k].partition_point(|end| own * end <= to_mark);
                    take(k, l);
                    let covered = ((own * ends[l] - to_mark) / spacing) as i64 as f64 + 1.0;
                    to_mark = (to_mark + covered * spacing).max(own * ends[l]);
                }
                to_mark -= own * before;
                before += own;
                ends[k] = before;
            }
        }
        drawn
    })
}
