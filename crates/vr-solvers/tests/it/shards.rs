//! The sharded solver, on shards that are held in memory.

use vr_solvers::sharded::{self, Cluster, Plan};
use vr_solvers::*;

use crate::support::Data;

const SHARDS: usize = 3;

struct Shards<'a> {
    data: &'a Data,
    plan: Plan<'a>,
}

impl Cluster for Shards<'_> {
    fn ask(&self, question: &[f64], groups: usize) -> Option<Vec<Vec<f64>>> {
        let Self { data, plan } = self;
        let mut sums = vec![Vec::new(); groups];
        let height = data.rows.len().div_ceil(SHARDS);
        for (k, rows) in data.rows.chunks(height).enumerate() {
            let (values, span) = (rows.concat(), k * height..k * height + rows.len());
            let matrix = DenseView::new(rows.len(), plan.n_cols, &values).unwrap();
            let shard = Problem::new(&matrix, &data.targets[span.clone()], plan.loss, plan.penalty);
            let shard = shard.unwrap().with_sample_weights(&data.weights[span]).unwrap();
            let answer = sharded::answer(shard.with_intercept(plan.intercept), k as u64, question);
            let (answer, sum) = (answer.unwrap(), &mut sums[k % groups]);
            sum.resize(answer.len().max(sum.len()), 0.0);
            sum.iter_mut().zip(answer).for_each(|(sum, part)| *sum += part);
        }
        Some(sums)
    }
}

impl Data {
    pub(crate) fn fit_in_shards(
        &self,
        loss: &dyn Loss,
        penalty: &dyn Penalty,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let (n_cols, intercept) = (self.width(), self.intercept);
        let plan = Plan { loss, penalty, n_cols, intercept, allow_newton: true };
        sharded::solve(&Shards { data: self, plan }, plan, control)
    }
}
