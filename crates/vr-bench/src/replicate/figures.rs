//! The paper's ten figures: which methods meet on which problems.

use super::methods::Method::{self, *};
use super::paper_set::PaperSet::{self, Adult, Covtype, Protein, Sido0};
use super::scope::Scope;
use super::task::Task;

/// One figure of the paper.
#[derive(Debug)]
pub struct Figure {
    /// Its number in the paper.
    pub number: u8,
    /// What it compares.
    pub title: &'static str,
    /// The methods in each panel.
    pub methods: &'static [Method],
    pub(super) sets: &'static [PaperSet],
    /// Steps, in units of 1/L, that are drawn besides the tuned one.
    pub(super) sweep: &'static [f64],
    grid: fn(PaperSet) -> Vec<Task>,
    /// The positions in the grid that a quick run keeps.
    quick: &'static [usize],
}

impl Figure {
    /// The objective of each panel on `set`.
    pub fn tasks(&self, set: PaperSet, scope: Scope) -> Vec<Task> {
        let grid = (self.grid)(set);
        match scope {
            Scope::Full => grid,
            Scope::Quick => self.quick.iter().map(|&position| grid[position]).collect(),
        }
    }

    /// Whether Adult may replace a missing Covtype. Figure 9 on Adult would be figure 8 again.
    pub(super) fn accepts_stand_in(&self) -> bool {
        self.number <= 2
    }
}

/// The steps of figure 2 at which the paper finds VR-SGD at ease.
pub(super) const EASY_STEPS: [f64; 3] = [0.1, 0.2, 3.0 / 7.0];

const EVERY_SET: &[PaperSet] = &[Adult, Protein, Covtype, Sido0];
const SNAPSHOT_CHOICES: &[Method] = &[Svrg, AveragedSvrg, VrSgd];
const RIVALS: &[Method] = &[Svrg, ProxSvrg, Katyusha, VrSgd];
const TWINS: &[Method] = &[Svrg, SvrgProx, Katyusha, KatyushaGradient, VrSgd, VrSgdProx];

/// The experiments, in the paper's order.
pub static FIGURES: [Figure; 10] = [
    Figure {
        number: 1,
        title: "The two averaging windows",
        methods: &[VrSgd, VrSgdWholeEpoch],
        sets: &[Covtype],
        sweep: &[],
        grid: logistic_and_ridge,
        quick: &[0, 3],
    },
    Figure {
        number: 2,
        title: "SVRG and VR-SGD over step sizes",
        methods: &[Svrg, VrSgd],
        sets: &[Covtype],
        sweep: &[0.05, 0.1, 0.2, 3.0 / 7.0, 0.75, 1.2],
        grid: logistic_and_ridge,
        quick: &[0, 3],
    },
    Figure {
        number: 3,
        title: "Snapshot and starting points: ridge regression",
        methods: SNAPSHOT_CHOICES,
        sets: EVERY_SET,
        sweep: &[],
        grid: |set| if set == Sido0 { [1e-4, 1e-5] } else { [1e-5, 1e-6] }.map(ridge).into(),
        quick: &[0],
    },
    Figure {
        number: 4,
        title: "Snapshot and starting points: Lasso",
        // With no smooth penalty, `AveragedSvrg` is Prox-SVRG.
        methods: &[Svrg, ProxSvrg, VrSgd],
        sets: EVERY_SET,
        sweep: &[],
        grid: |_| [1e-4, 1e-5].map(lasso).into(),
        quick: &[0],
    },
    Figure {
        number: 5,
        title: "Logistic regression with an L2 penalty",
        methods: RIVALS,
        sets: EVERY_SET,
        sweep: &[],
        grid: |set| {
            if set == Sido0 { [5e-3, 1e-4, 1e-5] } else { [1e-4, 1e-5, 1e-6] }
                .map(l2_logistic)
                .into()
        },
        quick: &[0, 2],
    },
    Figure {
        number: 6,
        title: "Logistic regression with an L1 penalty",
        methods: RIVALS,
        sets: EVERY_SET,
        sweep: &[],
        grid: |set| {
            if set == Sido0 { [1e-3, 1e-4, 1e-5] } else { [1e-4, 1e-5, 1e-6] }
                .map(l1_logistic)
                .into()
        },
        quick: &[0],
    },
    Figure {
        number: 7,
        title: "Logistic regression with an elastic net",
        methods: RIVALS,
        sets: EVERY_SET,
        sweep: &[],
        grid: |set| {
            let penalties = match set {
                Sido0 => [(1e-4, 1e-5), (1e-5, 1e-4), (1e-5, 1e-5)],
                _ => [(1e-5, 1e-4), (1e-5, 1e-5), (1e-6, 1e-5)],
            };
            penalties.map(|(l2, l1)| Task::logistic(l2, l1)).into()
        },
        quick: &[0],
    },
    Figure {
        number: 8,
        title: "Gradient against prox updates: Adult",
        methods: TWINS,
        sets: &[Adult],
        sweep: &[],
        grid: ridge_down_to_zero,
        quick: &[1, 4],
    },
    Figure {
        number: 9,
        title: "Gradient against prox updates: Covtype",
        methods: TWINS,
        sets: &[Covtype],
        sweep: &[],
        grid: ridge_down_to_zero,
        quick: &[1, 4],
    },
    Figure {
        number: 10,
        title: "Fixed against growing steps",
        methods: &[VrSgd, VrSgdGrowing],
        sets: &[Adult, Covtype],
        sweep: &[],
        grid: |set| {
            let lassos = if set == Covtype { [1e-3, 1e-4] } else { [1e-4, 1e-5] };
            [[1e-4, 1e-5].map(l1_logistic), lassos.map(lasso)].concat()
        },
        quick: &[0, 2],
    },
];

fn logistic_and_ridge(_: PaperSet) -> Vec<Task> {
    [[1e-4, 1e-5].map(l2_logistic), [1e-4, 1e-5].map(ridge)].concat()
}

fn ridge_down_to_zero(_: PaperSet) -> Vec<Task> {
    [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0.0].map(ridge).into()
}

fn ridge(l2: f64) -> Task {
    Task::squared(l2, 0.0)
}

fn lasso(l1: f64) -> Task {
    Task::squared(0.0, l1)
}

fn l2_logistic(l2: f64) -> Task {
    Task::logistic(l2, 0.0)
}

fn l1_logistic(l1: f64) -> Task {
    Task::logistic(0.0, l1)
}
