//! The inner loop of the SVRG family on a multinomial model: one iterate for each class.

use vr_core::{Penalty, Rows};

use super::epoch::InnerLoop;
use super::{Svrg, outer};
use crate::datafit::softmax;
use crate::iterate::{Iterate, Rule, with_iterate};
use crate::linear::{Sweep, Task};
use crate::sampling::Sampler;
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, SolveError, vector,
};

impl MultinomialSolver for Svrg {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.validate()?;
        solve(self, &problem.task(&control)?, control)
    }
}

fn solve(
    settings: &Svrg,
    task: &Task<'_>,
    control: Control<'_>,
) -> Result<MultinomialSolution, SolveError> {
    let batch = settings.batch.min(task.n());
    let (sampler, smoothness) =
        Sampler::with_smoothness(task, settings.sampling, batch, control.seed)?;
    let explicit_l2 = settings.update.explicit_l2(task.penalty, &task.columns);
    let steps = ClassSteps { task, sampler, smoothness, explicit_l2, batch };
    task.solve_multinomial(&mut outer::Epochs::new(*settings, steps), control)
}

struct ClassSteps<'a> {
    task: &'a Task<'a>,
    sampler: Sampler,
    smoothness: f64,
    explicit_l2: f64,
    batch: usize,
}

impl ClassSteps<'_> {
    fn run_on(
        &mut self,
        mut classes: Vec<impl Iterate>,
        at: &Sweep,
        point: &mut [f64],
        step: f64,
        steps: usize,
    ) -> Vec<f64> {
        let (task, lines, d) = (self.task, self.task.lines, self.task.d());
        let step = if task.intercept { step } else { 0.0 };
        let (mut sum, mut corrections) = (lines.zeros(d + 1), lines.zeros(self.batch));
        let (weights, intercepts) = point.split_at_mut(d * lines.stride);
        let (mut reader, mut batch) = (task.reader(), vec![0; self.batch]);
        for _ in 0..steps {
            for (i, line) in batch.iter_mut().zip(corrections.chunks_mut(lines.stride)) {
                *i = self.sampler.draw();
                let Some(row) = reader.panel(&[task.samples.row(*i)], &[]).map(|p| p.row(0)) else {
                    continue;
                };
                line.copy_from_slice(intercepts);
                line.iter_mut().zip(&mut classes).for_each(|(z, class)| *z += class.margin(row));
                softmax::differentiate(lines, line, task.samples.targets[*i] as usize);
                vector::add_scaled(line, -1.0, lines.at(&at.derivatives, *i));
                vector::scale(line, self.sampler.factor(*i) / self.batch as f64);
            }
            for (&i, line) in batch.iter().zip(corrections.chunks(lines.stride)) {
                let Some(row) = reader.panel(&[task.samples.row(i)], &[]).map(|p| p.row(0)) else {
                    continue;
                };
                classes.iter_mut().zip(line).for_each(|(class, &scale)| class.push(row, scale));
                vector::add_scaled(intercepts, -step, line);
            }
            classes.iter_mut().for_each(Iterate::step);
            vector::add_scaled(intercepts, -step, lines.at(&at.gradient, d));
            vector::add_scaled(&mut sum[d * lines.stride..], 1.0, intercepts);
        }
        let (mut last, mut total) = (vec![0.0; d], vec![0.0; d]);
        for (k, class) in classes.into_iter().enumerate() {
            class.finish(&mut last, &mut total);
            lines.set_score(weights, k, &last);
            lines.set_score(&mut sum, k, &total);
        }
        sum
    }
}

impl InnerLoop for ClassSteps<'_> {
    type Evaluation = Sweep;

    fn objective(at: &Sweep) -> f64 {
        at.objective
    }

    fn n(&self) -> usize {
        self.task.n()
    }

    fn cost_of_a_draw(&self) -> f64 {
        1.0
    }

    /// Only a row that is torn between two classes has the curvature that L assumes.
    fn bold_step(&self, _: &Sweep) -> f64 {
        1.2
    }

    fn run(
        &mut self,
        at: &Sweep,
        _: &[f64],
        point: &mut [f64],
        multiple: f64,
        steps: usize,
    ) -> Vec<f64> {
        let (task, lines, d) = (self.task, self.task.lines, self.task.d());
        let rule = Rule::new(multiple / self.smoothness, self.explicit_l2);
        with_iterate!(task, rule, |new| {
            let class = |k| new(&lines.score(point, k)[..d], &lines.score(&at.gradient, k)[..d]);
            self.run_on((0..lines.scores).map(class).collect(), at, point, rule.step, steps)
        })
    }
}
