//! From the caller's start to the caller's solution.

use super::{Sweep, Task};
use crate::algebra::vector;
use crate::error::{require, require_length};
use crate::proof::driver::{Method, Objective, drive};
use crate::{Control, MultinomialSolution, Report, Solution, SolveError};

impl Task<'_> {
    /// Drives `method` on a problem with one score.
    pub(crate) fn solve(
        &self,
        method: &mut dyn Method<Sweep>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.drive(self, method, control).map(Solution::from_point)
    }

    /// Drives `method` on a problem with several scores.
    pub(crate) fn solve_multinomial(
        &self,
        method: &mut dyn Method<Sweep>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.drive(self, method, control).map(|found| MultinomialSolution::from_point(self, found))
    }

    /// Drives `method` from the control's starting point, on an `objective` of this task's shape.
    pub(crate) fn drive(
        &self,
        objective: &dyn Objective<Evaluation = Sweep>,
        method: &mut dyn Method<Sweep>,
        mut control: Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        let lines = self.lines;
        let mut start = control.point.take().map_or_else(|| self.first_point(&control), Ok)?;
        self.shift_intercepts(1.0, &mut start);
        if let Some(mut observer) = control.observer.take_if(|_| lines.stride != lines.scores) {
            control = control.observer(move |check, table| observer(check, &lines.compact(table)));
        }
        let (mut point, report) = drive(objective, method, start, &mut control, self.n_weights())?;
        self.shift_intercepts(-1.0, &mut point);
        if report.converged() {
            self.empty_constant_columns(&mut point);
        }
        Ok((point, report))
    }

    pub(crate) fn first_point(&self, control: &Control<'_>) -> Result<Vec<f64>, SolveError> {
        let (lines, d) = (self.lines, self.d());
        if lines.scores == 1 {
            return control.first_point(d, self.intercept);
        }
        if control.start.is_some() {
            require_length("starting weight vectors", 1, lines.scores)?;
        }
        self.point_of(control.multinomial_start)
    }

    /// The point of one list of weights and one intercept for each score, or else 0.
    pub(crate) fn point_of(
        &self,
        model: Option<(&[Vec<f64>], &[f64])>,
    ) -> Result<Vec<f64>, SolveError> {
        let (lines, d) = (self.lines, self.d());
        let mut point = lines.zeros(d + 1);
        let Some((weights, intercepts)) = model else { return Ok(point) };
        require_length("starting weight vectors", weights.len(), lines.scores)?;
        require_length("starting intercepts", intercepts.len(), lines.scores)?;
        for (score, (weights, &intercept)) in weights.iter().zip(intercepts).enumerate() {
            require_length("starting weights", weights.len(), d)?;
            lines.set_score(&mut point, score, weights);
            point[self.n_weights() + score] = if self.intercept { intercept } else { 0.0 };
        }
        let probe = vector::sum_of(&point, |weight| 0.0 * weight);
        require(probe == 0.0, "a starting weight", probe, "finite")?;
        Ok(point)
    }
}
