//! Which rows each fold of cross-validation holds out.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use vr_core::Random;

use crate::Metric;
use crate::error::{Error, Result, require};
use crate::training::Task;

/// Keeps the folds apart from the solver's draws.
const STREAM: u64 = u64::MAX;

/// How to split the rows, and how to score the held-out ones.
///
/// Each class is dealt evenly over the folds, in an order that the estimator's seed fixes. So are the
/// zeros of a log link. If the set has [row groups](crate::TrainingSet::with_row_groups), whole groups
/// are dealt instead, to make folds of about one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Folds {
    /// `None` is one for each group.
    count: Option<usize>,
    pub(crate) leaves_one_out: bool,
    pub(crate) metric: Option<Metric>,
    is_weighted: bool,
}

impl Folds {
    /// In [given](Self::given) folds, the row group of the rows that every fold trains on.
    pub const NEVER_HELD_OUT: usize = usize::MAX;

    /// This many folds, scored by the first of [`Metric::all_for`].
    pub fn new(count: usize) -> Self {
        Self { count: Some(count), leaves_one_out: false, metric: None, is_weighted: false }
    }

    /// Your own folds: one for each of the set's [row groups](crate::TrainingSet::with_row_groups),
    /// by ascending number, except for [`NEVER_HELD_OUT`](Self::NEVER_HELD_OUT).
    pub fn given() -> Self {
        Self { count: None, ..Self::new(0) }
    }

    /// A fold for each row, without a fit for each: one eigendecomposition gives the held-out
    /// predictions exactly. It needs a ridge, which is the squared loss on a [`Grid::l2`](crate::Grid::l2)
    /// with no `l1`, groups, bounds or penalty factor of 0.
    ///
    /// The column scales and the means for missing numbers are those of all rows. A
    /// [candidate](crate::Candidate)'s `mean` is the metric of all held-out predictions together, and
    /// its `scores` and `objectives` are empty. The observer is not called.
    pub fn leave_one_out() -> Self {
        Self { leaves_one_out: true, ..Self::given() }
    }

    /// The metric. It counts sample weights, but not class weights.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric: Some(metric), ..self }
    }

    /// Whether a fold counts in the mean and the standard error by its rows' total sample weight, as
    /// in glmnet. By default all folds count alike.
    pub fn weighted(self, is_weighted: bool) -> Self {
        Self { is_weighted, ..self }
    }

    /// How much each fold counts.
    pub(crate) fn weights(
        self,
        n_folds: usize,
        fold_of_row: &[Option<usize>],
        sample_weights: Option<&[f64]>,
    ) -> Vec<f64> {
        if !self.is_weighted {
            return vec![1.0; n_folds];
        }
        let mut totals = vec![0.0; n_folds];
        for (row, fold) in fold_of_row.iter().enumerate() {
            fold.inspect(|&fold| totals[fold] += sample_weights.map_or(1.0, |all| all[row]));
        }
        totals
    }

    /// The number of folds, and the fold of each row that has weight and is ever held out.
    pub(crate) fn assign(self, task: &Task<'_>) -> Result<(usize, Vec<Option<usize>>)> {
        let n_rows = task.set.n_rows();
        let weights = [task.set.sample_weights, task.row_factors.as_deref()];
        let counts = |&row: &usize| weights.iter().flatten().all(|all| all[row] > 0.0);
        let rows: Vec<usize> = (0..n_rows).filter(counts).collect();
        let folds = match (task.set.row_groups, self.count) {
            (None, Some(count)) => deal_rows(task, &rows, count)?,
            (None, None) => {
                return Err(Error::unsupported("given folds need a training set with row groups"));
            }
            (Some(group_of), count) => {
                let is_kept =
                    |&row: &usize| count.is_none() && group_of[row] == Self::NEVER_HELD_OUT;
                let (kept, rows): (Vec<_>, Vec<_>) = rows.into_iter().partition(is_kept);
                let folds = deal_groups(task, &rows, group_of, count)?;
                require_training_rows(task, &folds, &kept)?;
                folds
            }
        };
        let mut fold_of_row = vec![None; n_rows];
        for (fold, rows) in folds.iter().enumerate() {
            rows.iter().for_each(|&row| fold_of_row[row] = Some(fold));
        }
        Ok((folds.len(), fold_of_row))
    }
}

/// Shuffles each class and deals its rows in turn, so that every training part holds every class.
fn deal_rows(task: &Task<'_>, rows: &[usize], count: usize) -> Result<Vec<Vec<usize>>> {
    let is_usable = (2..=rows.len()).contains(&count);
    require(is_usable, "the number of folds", count as f64, "from 2 to the number of rows")?;
    let counts = task.power().map(|_| task.response.targets(0));
    let stratum = |row: usize| {
        counts.as_ref().map_or(task.response.class(row), |all| usize::from(all[row] > 0.0))
    };
    let mut members = vec![Vec::new(); task.rule.n_classes().max(2)];
    rows.iter().for_each(|&row| members[stratum(row)].push(row));
    if let Some((classes, lone)) =
        task.rule.classes.as_ref().zip(members.iter().position(|rows| rows.len() < 2))
    {
        return Err(Error::unsupported(format!(
            "the class {} has one row, and cross-validation needs two of each; give it a class \
             weight of 0",
            classes.quoted(lone)
        )));
    }
    let mut random = Random::stream(task.estimator.seed, STREAM);
    members.iter_mut().for_each(|rows| random.shuffle(rows));
    let mut folds = vec![Vec::new(); count];
    for (turn, row) in members.into_iter().flatten().enumerate() {
        folds[turn % count].push(row);
    }
    Ok(folds)
}

/// From the largest group down, each goes to the fold with the fewest rows.
fn deal_groups(
    task: &Task<'_>,
    rows: &[usize],
    group_of: &[usize],
    count: Option<usize>,
) -> Result<Vec<Vec<usize>>> {
    let mut by_number = BTreeMap::<usize, Vec<usize>>::new();
    rows.iter().for_each(|&row| by_number.entry(group_of[row]).or_default().push(row));
    let mut groups: Vec<Vec<usize>> = by_number.into_values().collect();
    let Some(count) = count else { return Ok(groups) };
    let is_usable = (2..=groups.len()).contains(&count);
    require(is_usable, "the number of folds", count as f64, "from 2 to the number of groups")?;
    Random::stream(task.estimator.seed, STREAM).shuffle(&mut groups);
    groups.sort_by_key(|rows| Reverse(rows.len()));
    let mut folds = vec![Vec::new(); count];
    let mut sizes: BinaryHeap<_> = (0..count).map(|fold| Reverse((0, fold))).collect();
    for group in groups {
        let mut smallest = sizes.peek_mut().expect("there are two folds or more");
        let Reverse((size, fold)) = &mut *smallest;
        *size += group.len();
        folds[*fold].extend(group);
    }
    Ok(folds)
}

/// No fold may hold all the rows, or all of a class. `kept` are the rows that are in no fold.
fn require_training_rows(task: &Task<'_>, folds: &[Vec<usize>], kept: &[usize]) -> Result<()> {
    let is_usable = folds.len() > usize::from(kept.is_empty());
    let expected = "at least 2, or 1 if other rows are never held out";
    require(is_usable, "the number of folds", folds.len() as f64, expected)?;
    let Some(classes) = &task.rule.classes else { return Ok(()) };
    let mut spans = vec![None; classes.count()];
    for (fold, rows) in folds.iter().enumerate() {
        for &row in rows {
            spans[task.response.class(row)].get_or_insert((fold, fold)).1 = fold;
        }
    }
    kept.iter().for_each(|&row| spans[task.response.class(row)] = None);
    match spans.iter().position(|span| span.is_some_and(|(first, last)| first == last)) {
        Some(class) => Err(Error::unsupported(format!(
            "every row of the class {} is in one fold, which leaves none to train on; spread them \
             over two, or give it a class weight of 0",
            classes.quoted(class)
        ))),
        None => Ok(()),
    }
}
