//! The flags that choose and tune a solver.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vr_models::{Estimator, SolverKind};
use vr_solvers::{
    EpochLength, Katyusha, Sampling, ShortStep, Snapshot, Start, StepSchedule, Svrg, Update,
};

use crate::failure::Failure;
use crate::values;

const FAMILY: &str = "Variants of vr-sgd, svrg and prox-svrg";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Solver")]
pub(super) struct SolverArgs {
    /// auto chooses a method to suit the data; the others run their published algorithms
    #[arg(long, value_name = "NAME", default_value = "auto")]
    #[arg(value_parser = PossibleValuesParser::new(SolverKind::NAMES))]
    solver: String,

    /// Stop when the duality gap is at most X times the objective; 0 runs the whole budget [default: 1e-6]
    #[arg(long, value_name = "X", value_parser = values::non_negative, allow_hyphen_values = true)]
    tol: Option<f64>,

    /// The budget, in passes over the data [default: 1000, or 10000 for auto]
    #[arg(long, value_name = "N", value_parser = values::non_negative, allow_hyphen_values = true)]
    max_passes: Option<f64>,

    /// The seed. Equal seeds give equal models, byte for byte
    #[arg(long, value_name = "N", default_value_t = 0, allow_hyphen_values = true)]
    seed: u64,

    /// Fix a named solver's step at C/L, where L = max ‖a‖² × the loss's smoothness + l2
    #[arg(long, value_name = "C", value_parser = values::positive, allow_hyphen_values = true)]
    step: Option<f64>,

    /// How a named solver takes a smooth penalty
    #[arg(long, value_name = "RULE", value_parser = one_of(&[("gradient", Update::Gradient), ("prox", Update::Prox)]))]
    update: Option<Update>,

    /// How katyusha moves its short sequence: Allen-Zhu's Option I or Option II [default: prox]
    #[arg(long, value_name = "RULE", value_parser = one_of(&[("prox", ShortStep::Prox), ("momentum", ShortStep::Momentum)]))]
    short_step: Option<ShortStep>,

    /// Where the next full gradient is taken
    #[arg(long, value_name = "POINT", help_heading = FAMILY, value_parser = one_of(&[
        ("last", Snapshot::Last),
        ("average", Snapshot::Average),
        ("average-before-last", Snapshot::AverageBeforeLast),
    ]))]
    snapshot: Option<Snapshot>,

    /// Where the next epoch starts
    #[arg(long, value_name = "POINT", help_heading = FAMILY)]
    #[arg(value_parser = one_of(&[("last", Start::Last), ("snapshot", Start::Snapshot)]))]
    start: Option<Start>,

    /// Grow the step from epoch to epoch, to 1/ALPHA times its start; the paper takes 0.2
    #[arg(long, value_name = "ALPHA", help_heading = FAMILY, value_parser = values::proper_fraction)]
    growing_step: Option<f64>,

    /// How rows are drawn: with replacement, in proportion to their smoothness, or without replacement
    #[arg(long, value_name = "KIND", help_heading = FAMILY, value_parser = one_of(&[
        ("uniform", Sampling::Uniform),
        ("importance", Sampling::Importance),
        ("shuffled", Sampling::Shuffled),
    ]))]
    sampling: Option<Sampling>,

    /// The rows in each step [default: 1]
    #[arg(long, value_name = "N", help_heading = FAMILY, value_parser = clap::value_parser!(u32).range(1..))]
    batch: Option<u32>,

    /// The rows an epoch draws, as a multiple of n: M, growing (up to 2), growing:M, vr-sgd++ or adaptive [default: 2]
    #[arg(long, value_name = "M", help_heading = FAMILY, value_parser = epoch_length)]
    epoch_length: Option<EpochLength>,

    /// Start each epoch further along the last one's move, by this fraction of it [default: 0]
    #[arg(long, value_name = "X", help_heading = FAMILY, value_parser = values::momentum)]
    momentum: Option<f64>,
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(|given| {
        choices
            .iter()
            .find(|(name, _)| *name == given)
            .map(|choice| choice.1)
            .ok_or("it is unknown")
    })
}

fn epoch_length(text: &str) -> Result<EpochLength, String> {
    match (text, text.strip_prefix("growing:")) {
        ("adaptive", _) => Ok(EpochLength::Adaptive),
        ("vr-sgd++", _) => Ok(EpochLength::PlusPlus),
        ("growing", _) => Ok(EpochLength::Growing(2.0)),
        (_, Some(most)) => values::positive(most).map(EpochLength::Growing),
        _ => values::positive(text)
            .map(EpochLength::Fixed)
            .map_err(|fault| fault + ", growing, growing:M, vr-sgd++ or adaptive"),
    }
}

/// Applies `setter` if the flag was given.
fn set<S, T>(target: S, flag: Option<T>, setter: impl Fn(S, T) -> S) -> S {
    flag.into_iter().fold(target, setter)
}

impl SolverArgs {
    pub(super) fn name(&self) -> &str {
        &self.solver
    }

    pub(super) fn apply(&self, estimator: Estimator) -> Result<Estimator, Failure> {
        let estimator = set(estimator, self.tol, Estimator::tolerance);
        let estimator = set(estimator, self.max_passes, Estimator::max_passes);
        Ok(estimator.seed(self.seed).solver(self.tuned()?))
    }

    fn tuned(&self) -> Result<SolverKind, Failure> {
        macro_rules! stepped {
            ($solver:expr) => {{
                let solver = set($solver, self.step, |solver, step| solver.step(step));
                set(solver, self.update, |solver, update| solver.update(update)).into()
            }};
        }
        let solver = self.solver.parse()?;
        if let Some((flag, takers)) = self.foreign_flag(solver) {
            return Err(Failure::input(format!(
                "{flag} does not apply to --solver {}",
                self.solver
            ))
            .hint(format!("it works with {takers}")));
        }
        Ok(match solver {
            SolverKind::Svrg(solver) => stepped!(self.variant_of(solver)),
            SolverKind::Katyusha(solver) => {
                stepped!(set(solver, self.short_step, Katyusha::short_step))
            }
            SolverKind::Saga(solver) => stepped!(solver),
            SolverKind::Sarah(solver) => stepped!(solver),
            SolverKind::Sgd(solver) => stepped!(solver),
            SolverKind::ProximalGradient(solver) => stepped!(solver),
            SolverKind::Fista(solver) => stepped!(solver),
            SolverKind::LooplessSvrg(solver) => stepped!(solver),
            SolverKind::Catalyst(solver) => stepped!(solver),
            without_a_step => without_a_step,
        })
    }

    /// A flag that was given and that `solver` does not take, with the solvers that do.
    fn foreign_flag(&self, solver: SolverKind) -> Option<(&'static str, &'static str)> {
        let stepped =
            (solver.with_step(1.0).is_some(), "--solver vr-sgd and the others that have a step");
        let katyusha = (matches!(solver, SolverKind::Katyusha(_)), "--solver katyusha");
        let family = (matches!(solver, SolverKind::Svrg(_)), "--solver vr-sgd, svrg and prox-svrg");
        let flags = [
            ("--step", self.step.is_some(), stepped),
            ("--update", self.update.is_some(), stepped),
            ("--short-step", self.short_step.is_some(), katyusha),
            ("--snapshot", self.snapshot.is_some(), family),
            ("--start", self.start.is_some(), family),
            ("--growing-step", self.growing_step.is_some(), family),
            ("--sampling", self.sampling.is_some(), family),
            ("--batch", self.batch.is_some(), family),
            ("--epoch-length", self.epoch_length.is_some(), family),
            ("--momentum", self.momentum.is_some(), family),
        ];
        flags.into_iter().find_map(|(flag, is_given, (is_taken, takers))| {
            (is_given && !is_taken).then_some((flag, takers))
        })
    }

    fn variant_of(&self, solver: Svrg) -> Svrg {
        let solver = set(solver, self.snapshot, Svrg::snapshot);
        let solver = set(solver, self.start, Svrg::start);
        let solver = set(solver, self.growing_step.map(StepSchedule::Growing), Svrg::schedule);
        let solver = set(solver, self.sampling, Svrg::sampling);
        let solver = set(solver, self.batch.map(|rows| rows as usize), Svrg::batch);
        let solver = set(solver, self.epoch_length, Svrg::epoch_length);
        set(solver, self.momentum, Svrg::momentum)
    }
}
