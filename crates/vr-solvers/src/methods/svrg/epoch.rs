//! What the outer loop asks of an inner loop.

/// The stochastic steps of one epoch, on some kind of problem.
pub(super) trait InnerLoop {
    type Evaluation;

    fn objective(at: &Self::Evaluation) -> f64;

    /// The number of samples.
    fn n(&self) -> usize;

    /// Component gradients for each draw: 1 with the snapshot's cached, else 2.
    fn cost_of_a_draw(&self) -> f64;

    /// The step that VR-SGD can take near this snapshot, times L.
    fn bold_step(&self, at: &Self::Evaluation) -> f64;

    /// Moves `point` with steps of `multiple`/L, against the evaluation `at` of `snapshot`.
    /// Returns the sum of the points after each step.
    fn run(
        &mut self,
        at: &Self::Evaluation,
        snapshot: &[f64],
        point: &mut [f64],
        multiple: f64,
        steps: usize,
    ) -> Vec<f64>;
}
