//! The problems of each suite.

use std::fmt;

use vr_data::Synthetic;

use super::data::Form::{self, NoIntercept, Raw, Unit};
use super::data::Rows;
use super::job::LossName::{self, *};
use super::job::{Job, Kind, Strength};
use super::search::Goal;
use super::source::Source::{self, Derived, File};
use super::{insurance, recipes};

/// The most seconds for a peer's fit, and for a grid of them or a hard problem.
const LIMIT: f64 = 12.0;
const LONG_LIMIT: f64 = 30.0;
/// The same for a whole job.
const WHOLE_LIMIT: f64 = 60.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Case {
    pub(super) source: Source,
    pub(super) rows: Rows,
    pub(super) form: Form,
    pub(super) loss: LossName,
    /// The penalty, or the first of a grid.
    pub(super) strength: Strength,
    pub(super) work: Work,
    /// The relative error (F − F*)/F* that a fit must reach.
    pub(super) target: f64,
    /// F*, where it is known. Otherwise a fit of ours finds it.
    pub(super) optimum: Option<f64>,
    /// The relative gap to which F* is certified.
    pub(super) precision: f64,
    /// The most seconds for a peer's fit.
    pub(super) limit: f64,
    /// The peer to try first. A good guess only shortens the run.
    pub(super) favourite: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Work {
    Fit,
    /// This many penalties over two decades.
    Path(i32),
    /// 5 folds at 10 penalties over four decades.
    CrossValidation,
    /// Without a penalty or, in a cross-validation, at glmnet's.
    Whole(Kind),
}

const fn case(
    source: Source,
    form: Form,
    loss: LossName,
    (l2, l1): (f64, f64),
    favourite: &'static str,
) -> Case {
    Case {
        source,
        rows: Rows::All,
        form,
        loss,
        strength: Strength { l2, l1 },
        work: Work::Fit,
        target: 1e-6,
        optimum: None,
        precision: 1e-9,
        limit: LIMIT,
        favourite,
    }
}

const fn whole(kind: Kind, source: Source, loss: LossName) -> Case {
    let favourite = match kind {
        Kind::CrossValidation => CV_GLMNET,
        Kind::Quantile => "quantreg",
        Kind::FixedEffects => "pyfixest",
    };
    Case {
        work: Work::Whole(kind),
        limit: WHOLE_LIMIT,
        ..case(source, Raw, loss, (0.0, 0.0), favourite)
    }
}

const fn tuning(source: Source, loss: LossName) -> Case {
    whole(Kind::CrossValidation, source, loss)
}

impl Case {
    const fn optimum(self, value: f64) -> Self {
        Self { optimum: Some(value), ..self }
    }

    const fn work(self, work: Work) -> Self {
        Self { work, limit: LONG_LIMIT, ..self }
    }

    const fn rows(self, rows: Rows) -> Self {
        Self { rows, ..self }
    }

    /// A hard problem: F* is certified only to a hundredth of the target, and peers get longer.
    const fn to(self, target: f64) -> Self {
        Self { target, precision: target / 100.0, limit: LONG_LIMIT, ..self }
    }

    pub(super) fn goal<'a>(&self, optima: &'a [f64]) -> Goal<'a> {
        Goal { optima, target: self.target, precision: self.precision }
    }

    pub(super) fn job(&self) -> Job {
        let (points, decades, folds) = match self.work {
            Work::Whole(Kind::CrossValidation) => (1, 0.0, 5),
            Work::Fit | Work::Whole(_) => (1, 0.0, 0),
            Work::Path(points) => (points, 2.0, 0),
            Work::CrossValidation => (10, 4.0, 5),
        };
        let penalty = |point: i32| {
            let factor = 10f64.powf(-decades * f64::from(point) / f64::from(points - 1).max(1.0));
            Strength { l2: factor * self.strength.l2, l1: factor * self.strength.l1 }
        };
        let (penalties, intercept) = ((0..points).map(penalty).collect(), self.form == Raw);
        let kind = if let Work::Whole(kind) = self.work { Some(kind) } else { None };
        Job { loss: self.loss, intercept, penalties, folds, fold_of_row: Vec::new(), kind }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let form = match self.form {
            Unit => "unit",
            Raw => "raw",
            NoIntercept => "no intercept",
        };
        match self.work {
            Work::Fit => {}
            Work::Path(points) => write!(f, "{points}-point path: ")?,
            Work::CrossValidation | Work::Whole(Kind::CrossValidation) => {
                f.write_str("5-fold CV: ")?
            }
            Work::Whole(Kind::Quantile) => f.write_str("quantile: ")?,
            Work::Whole(Kind::FixedEffects) => f.write_str("fixed effects: ")?,
        }
        match self.rows {
            Rows::All => {}
            Rows::Copies(copies) => write!(f, "{copies} copies of ")?,
            Rows::OneIn(stride) => write!(f, "1 row in {stride} of ")?,
            Rows::First(count) => write!(f, "{count} rows of ")?,
        }
        if let Work::Whole(_) = self.work {
            return write!(f, "{}, {}", self.source, self.loss.words());
        }
        write!(f, "{}, {form}, {}", self.source, self.loss.words())?;
        let from = if self.work == Work::Fit { "" } else { "from " };
        let parts = [("l2", self.strength.l2), ("l1", self.strength.l1)];
        parts
            .iter()
            .filter(|part| part.1 > 0.0)
            .try_for_each(|(name, value)| write!(f, ", {name} {from}{value:e}"))
    }
}

const ADULT: Source = File("a9a");
const COVTYPE: Source = File("covtype.binary.scale");
const PROTEIN: Source = File("protein");
const NEWS: Source = File("news20");
const ABALONE: Source = File("abalone_scale");
const HEART: Source = File("heart_scale");
const IMDB: Source = File("imdb");
const AMAZON: Source = File("amazon-access");
const FLIGHTS: Source = File("flights-crossed");
const ISOLET: Source = File("isolet");
const LEUKEMIA: Source = Derived("leukemia standardised", &["leukemia"], recipes::standardised);
const MNIST: Source = Derived("mnist ÷ 255", &["mnist"], recipes::pixels);
const ODD_DIGITS: Source = Derived("mnist ÷ 255 odd-even", &["mnist"], recipes::odd_digits);
const DEPARTURES: Source = Derived("late departures", NEW_YORK, recipes::late_departures);
const NEW_YORK: &[&str] = &["nycflights13.csv"];

pub(super) const ADELIE: &str = "adelie";
pub(super) const CV_GLMNET: &str = "cv.glmnet";
const CELER: &str = "celer";
const GLMNET: &str = "glmnet";
const GLUM: &str = "glum";
const CYANURE: &str = "Cyanure";
const SKGLM: &str = "skglm";
const DUAL: &str = "LIBLINEAR dual";
const PRIMAL: &str = "LIBLINEAR primal";
const GRAM: &str = "scikit-learn Gram CD";
const DESCENT: &str = "scikit-learn CD";
const CHOLESKY: &str = "scikit-learn Cholesky";
const NEWTON: &str = "scikit-learn Newton";
const NEWTON_CG: &str = "scikit-learn Newton-CG";
const RIDGE_CG: &str = "scikit-learn CG";
const SVC: &str = "scikit-learn LinearSVC";
const LBFGS: &str = "scikit-learn L-BFGS";
pub(super) const SAGA: &str = "scikit-learn SAGA";

/// The first contest. A Newton method found each F* to an optimality residual below 1e-12.
#[rustfmt::skip]
pub(super) const MAIN: [Case; 14] = [
    case(ADULT, Unit, Logistic, (1e-4, 0.0), DUAL).optimum(0.3361787035767),
    case(ADULT, Unit, Logistic, (1e-6, 0.0), CYANURE).optimum(0.3230205684424),
    case(ADULT, Unit, Logistic, (0.0, 1e-5), CYANURE).optimum(0.3245548894603),
    case(ADULT, Unit, Squared, (1e-5, 0.0), GLUM).optimum(0.2246491686268),
    case(COVTYPE, Unit, Logistic, (1e-6, 0.0), GLUM).optimum(0.5157572094131),
    case(COVTYPE, Unit, Logistic, (1e-6, 1e-5), GLUM).optimum(0.5174952063065),
    case(COVTYPE, Unit, Squared, (0.0, 1e-4), GRAM).optimum(0.09072768107754),
    case(PROTEIN, Unit, Logistic, (1e-5, 0.0), CYANURE).optimum(0.02569489332101),
    case(PROTEIN, Unit, Logistic, (0.0, 1e-5), GLUM).optimum(0.02070153013878),
    case(NEWS, Unit, Logistic, (1e-5, 0.0), DUAL).optimum(0.1207051580735),
    case(NEWS, Unit, Logistic, (1e-5, 1e-5), SKGLM).optimum(0.1811015090977),
    case(ADULT, Raw, Logistic, (3e-5, 0.0), GLUM).optimum(0.3233360438301),
    case(File("covtype.binary"), Raw, Logistic, (2e-6, 0.0), GLUM).optimum(0.5137173501073),
    case(PROTEIN, Raw, Logistic, (7e-6, 0.0), GLUM).optimum(0.0104214922044),
];

/// The second contest: text, clicks, genes, many classes and the hinge. Each path starts just
/// above the `l1` that zeroes every weight.
#[rustfmt::skip]
pub(super) const SECOND: [Case; 23] = [
    case(LEUKEMIA, Raw, Squared, (0.0, 1e-2), CELER).to(1e-6).optimum(0.0190410184),
    case(LEUKEMIA, Raw, Logistic, (0.0, 5e-3), SKGLM).to(1e-6).optimum(0.04827356969),
    case(IMDB, Raw, Logistic, (2e-5, 0.0), CYANURE).to(1e-6).optimum(0.2966737203),
    case(IMDB, Raw, Logistic, (2e-7, 0.0), NEWTON_CG).to(1e-6).optimum(0.05688587057),
    case(IMDB, Raw, Logistic, (0.0, 1e-5), ADELIE).to(1e-6).optimum(0.2566016553),
    case(IMDB, Raw, Squared, (0.0, 5e-5), GLMNET).to(1e-6).optimum(0.23115247),
    case(IMDB, NoIntercept, Hinge, (2e-5, 0.0), DUAL).to(1e-4).optimum(0.2057132248),
    case(IMDB, NoIntercept, SquaredHinge, (2e-5, 0.0), DUAL).to(1e-6).optimum(0.1711729207),
    case(AMAZON, Raw, Logistic, (3e-5, 0.0), NEWTON_CG).to(1e-6).optimum(0.02828559966),
    case(AMAZON, Raw, Logistic, (0.0, 3e-5), PRIMAL).to(1e-4).optimum(0.1368281292),
    case(FLIGHTS, Raw, Logistic, (3e-6, 0.0), CYANURE).to(1e-6).optimum(0.34041933),
    case(FLIGHTS, Raw, Logistic, (0.0, 1e-5), ADELIE).to(1e-4).optimum(0.4221986169),
    case(FLIGHTS, Raw, Squared, (3e-6, 0.0), RIDGE_CG).to(1e-6).optimum(0.2023465459),
    case(ADULT, NoIntercept, Hinge, (3e-5, 0.0), DUAL).to(1e-4).optimum(0.3511433208),
    case(COVTYPE, NoIntercept, Hinge, (2e-6, 0.0), SVC).to(1e-4).optimum(0.5816934147),
    case(ODD_DIGITS, Raw, Logistic, (2e-5, 0.0), CYANURE).to(1e-6).optimum(0.2501167637),
    case(ODD_DIGITS, Raw, Logistic, (0.0, 1e-4), CYANURE).to(1e-6).optimum(0.2630273417),
    case(MNIST, Raw, Multinomial, (2e-5, 0.0), NEWTON_CG).to(1e-4).optimum(0.2342282213),
    case(ISOLET, Raw, Multinomial, (6e-4, 0.0), NEWTON_CG).to(1e-6).optimum(0.06337470208),
    case(ISOLET, Raw, Multinomial, (0.0, 1e-3), CYANURE).to(1e-4).optimum(0.446713838),
    case(NEWS, Raw, Multinomial, (6e-5, 0.0), NEWTON_CG).to(1e-4).optimum(0.1658488573),
    case(LEUKEMIA, Raw, Squared, (0.0, 0.756), ADELIE).work(Work::Path(100)),
    case(LEUKEMIA, Raw, Logistic, (0.0, 0.378), ADELIE).work(Work::Path(100)),
];

/// Set aside before `auto` was tuned on the second contest. Never tune on these.
pub(super) const BLIND: [Case; 10] = [
    case(LEUKEMIA, Raw, Squared, (1e-2, 3e-2), CELER).to(1e-6),
    case(IMDB, Raw, Logistic, (1e-6, 3e-5), ADELIE).to(1e-6),
    case(IMDB, Raw, Squared, (0.0, 1e-4), GLMNET).rows(Rows::OneIn(3)).to(1e-6),
    case(IMDB, NoIntercept, Hinge, (1e-4, 0.0), DUAL).rows(Rows::OneIn(5)).to(1e-4),
    case(AMAZON, NoIntercept, SquaredHinge, (1e-3, 0.0), DUAL).to(1e-6),
    case(AMAZON, Raw, Logistic, (0.0, 1e-4), PRIMAL).rows(Rows::OneIn(2)).to(1e-4),
    case(DEPARTURES, Raw, Logistic, (1e-5, 0.0), CYANURE).to(1e-6),
    case(DEPARTURES, Raw, Logistic, (0.0, 2e-5), ADELIE).to(1e-4),
    case(MNIST, Raw, Multinomial, (2e-4, 0.0), NEWTON_CG).rows(Rows::OneIn(5)).to(1e-4),
    case(ISOLET, Raw, Multinomial, (0.0, 4e-3), GLMNET).rows(Rows::OneIn(2)).to(1e-4),
];

const MOTOR: &[&str] = &["freMTPL2freq.csv", "freMTPL2sev.csv"];
const COUNTS: Source = Derived("claim counts", MOTOR, insurance::claim_counts);
const AMOUNTS: Source = Derived("claim amounts", MOTOR, insurance::claim_amounts);
const POSITIVE: Source = Derived("positive amounts", MOTOR, insurance::positive_amounts);
const FIRST_POSITIVE: Source = Derived("20k positive amounts", MOTOR, |files| {
    insurance::first_positive_amounts(files, 20_000)
});
const TALL: Source = Source::Synthetic("dense 20k × 20", || {
    Synthetic::dense(20_000, 20).correlation(0.5).regression().seed(5)
});
const LINEAR_PROGRAM: &str = "scikit-learn interior point";

/// Counts, costs and medians. Plain Newton found each F* that is given.
pub(super) const INSURANCE: [Case; 6] = [
    case(COUNTS, Raw, Poisson, (1e-4, 0.0), GLUM).optimum(0.1602588786844),
    case(POSITIVE, Raw, Gamma, (1e-4, 0.0), GLUM).optimum(0.8262741216262),
    case(AMOUNTS, Raw, Tweedie, (1e-4, 0.0), GLUM).optimum(31.59835586188),
    case(COUNTS, Raw, Poisson, (1e-3, 1e-3), GLUM).work(Work::Path(20)),
    case(FIRST_POSITIVE, Raw, Median, (0.0, 1e-4), LINEAR_PROGRAM).to(1e-6),
    case(TALL, Raw, Median, (0.0, 1e-4), LINEAR_PROGRAM).to(1e-6),
];

/// The problems on which the paper's method meets SAGA.
pub(super) fn l2_logistic() -> impl Iterator<Item = Case> {
    MAIN.into_iter()
        .filter(|case| case.form == Unit && case.loss == Logistic && case.strength.l1 == 0.0)
}

const CORRELATED: Source = Source::Synthetic("correlated 20k × 200", || {
    Synthetic::dense(20_000, 200).correlation(0.95).informative_share(0.2).seed(1)
});
const WIDE: Source = Source::Synthetic("wide 500 × 5k", || {
    Synthetic::dense(500, 5_000).correlation(0.5).informative_share(0.01).seed(2)
});
const VERY_SPARSE: Source =
    Source::Synthetic("sparse 100k × 500k", || Synthetic::sparse(100_000, 500_000, 10).seed(3));
const RARE: Source = Source::Synthetic("1% positive 100k × 50", || {
    Synthetic::dense(100_000, 50).correlation(0.5).positive_share(0.01).seed(4)
});

/// Other losses, penalties and data.
pub(super) const HELD_OUT: [Case; 18] = [
    case(ADULT, Unit, SquaredHinge, (1e-4, 0.0), DUAL),
    case(ADULT, Raw, Logistic, (0.0, 1e-3), GLUM),
    case(ADULT, Unit, Logistic, (1e-3, 1e-4), CYANURE),
    case(PROTEIN, Raw, Squared, (1e-4, 0.0), CHOLESKY),
    case(NEWS, Unit, Squared, (0.0, 1e-4), DESCENT),
    case(NEWS, Unit, SquaredHinge, (1e-4, 0.0), DUAL),
    case(ABALONE, Raw, Squared, (1e-4, 0.0), CHOLESKY),
    case(ABALONE, Raw, Squared, (0.0, 1e-2), GRAM),
    case(ABALONE, Raw, Huber, (1e-3, 0.0), SKGLM),
    case(HEART, Raw, Logistic, (4e-3, 0.0), PRIMAL),
    case(HEART, Raw, Logistic, (0.0, 1e-2), PRIMAL),
    case(CORRELATED, Raw, Logistic, (1e-4, 0.0), NEWTON),
    case(CORRELATED, Raw, Squared, (0.0, 1e-3), GRAM),
    case(WIDE, Raw, Logistic, (1e-2, 0.0), LBFGS),
    case(WIDE, Raw, Squared, (0.0, 3e-2), DESCENT),
    case(VERY_SPARSE, Unit, Logistic, (1e-5, 0.0), DUAL),
    case(VERY_SPARSE, Unit, Logistic, (0.0, 1e-5), PRIMAL),
    case(RARE, Raw, Logistic, (1e-5, 0.0), NEWTON),
];

/// A modeller's whole jobs. The path starts just above the `l1` that zeroes every weight.
pub(super) const JOBS: [Case; 4] = [
    case(File("letter.scale"), Raw, Multinomial, (1e-4, 0.0), NEWTON),
    case(NEWS, Unit, Multinomial, (1e-4, 0.0), CYANURE),
    case(NEWS, Unit, Logistic, (0.0, 8.13e-3), SKGLM).work(Work::Path(50)),
    case(ADULT, Raw, Logistic, (1e-2, 0.0), NEWTON).work(Work::CrossValidation),
];

const DELAYS: Source = Derived("delays by carrier", NEW_YORK, |files| {
    let numbers = ["dep_delay", "distance", "air_time", "hour"];
    recipes::regression(&files[0], "arr_delay", &numbers, &["origin", "carrier"])
});
const AIR_TIMES: Source = Derived("air times by month", NEW_YORK, |files| {
    recipes::regression(&files[0], "air_time", &["distance", "hour"], &["origin", "month"])
});
const PLANES_DELAYS: Source = Derived("delays by plane", NEW_YORK, |files| {
    let categories = ["tailnum", "dest", "flight"];
    recipes::regression(&files[0], "arr_delay", &["dep_delay", "distance"], &categories)
});
const PLANES_AIR_TIMES: Source = Derived("air times by plane", NEW_YORK, |files| {
    recipes::regression(&files[0], "air_time", &["dep_delay", "distance"], &["tailnum", "dest"])
});

/// What a user waits for, with everyone at default settings.
pub(super) const WHOLE_JOBS: [Case; 11] = [
    tuning(File("leukemia"), Logistic),
    tuning(File("leukemia"), Squared),
    tuning(PROTEIN, Squared),
    tuning(File("mnist"), Squared).rows(Rows::First(6_000)),
    tuning(ADULT, Logistic),
    tuning(IMDB, Logistic).rows(Rows::First(10_000)),
    tuning(ISOLET, Multinomial).rows(Rows::First(520)),
    whole(Kind::Quantile, DELAYS, Median),
    whole(Kind::Quantile, AIR_TIMES, NinthDecile),
    whole(Kind::FixedEffects, PLANES_DELAYS, Squared),
    whole(Kind::FixedEffects, PLANES_AIR_TIMES, Poisson),
];

/// From data that no other suite uses, which `benches/unseen.py` writes. Never tune on these.
pub(super) const UNSEEN: [Case; 8] = [
    tuning(File("unseen-tall-1"), Squared),
    tuning(File("unseen-tall-2"), Squared),
    tuning(File("unseen-wide-1"), Squared),
    tuning(File("unseen-wide-2"), Logistic),
    tuning(File("unseen-binary"), Logistic),
    tuning(File("unseen-one-hot"), Logistic),
    tuning(File("unseen-classes"), Multinomial),
    tuning(File("unseen-counts"), Poisson),
];

const SMALL_SQUARE: Source =
    Source::Synthetic("sparse 100k × 100k", || Synthetic::sparse(100_000, 100_000, 50));
const LARGE_SQUARE: Source =
    Source::Synthetic("sparse 1M × 1M", || Synthetic::sparse(1_000_000, 1_000_000, 50));

/// Pairs of problems a factor of ten apart.
pub(super) const SCALING: [Case; 4] = [
    MAIN[4],
    MAIN[4].rows(Rows::Copies(10)),
    case(SMALL_SQUARE, Unit, Logistic, (1e-5, 0.0), DUAL),
    case(LARGE_SQUARE, Unit, Logistic, (1e-6, 0.0), DUAL),
];
