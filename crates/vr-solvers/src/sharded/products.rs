//! Newton's step for wide data under a smooth penalty: conjugate gradients, one exchange a product.

use super::messages::{Place, Question};
use super::whole::Whole;
use crate::auto::hessian::{Diagonal, Frame};
use crate::auto::newton::Context;
use crate::{conjugate_gradients, vector};

/// The weight of the Hessian's diagonal in the preconditioner, beside the ridge's. On wide data most
/// eigenvalues equal the ridge, and the whole diagonal would scatter them.
const DIAGONAL_SHARE: f64 = 0.03;
/// The relative residual of a step. A quadratic's model is exact, so a restart would only lose the
/// directions found so far.
const ACCURACY: f64 = 0.1;
const QUADRATIC_ACCURACY: f64 = 1e-4;
/// The gap falls as the residual's square. The last step aims this far below what that predicts.
const MARGIN: f64 = 0.5;
/// A round ends after this many products, so that the budget of rounds bounds the time.
const MAX_PRODUCTS: usize = 500;

/// The minimum of the quadratic model, roughly.
pub(super) fn target(whole: &Whole<'_>, frame: &Frame, context: Context<'_>) -> Vec<f64> {
    let (task, Context { at, point, shortfall, .. }) = (whole.task, context);
    let places = &frame.places;
    let ridge = Vec::from_iter(places.iter().map(|&place| task.regulariser().l2(place)));
    let plus_ridge = |table: &[f64], weights: &[f64]| {
        Vec::from_iter((0..frame.len()).map(|k| table[places[k]] + ridge[k] * weights[k]))
    };
    let mut weights = vector::pick(point, places);
    let gradient = plus_ridge(&at.gradient, &weights);

    let diagonal = diagonal(whole, frame);
    let inverse = |k: usize| match diagonal.is_blind_to(k) && ridge[k] == 0.0 {
        true => 0.0,
        false if k >= frame.n_weights => diagonal.curvatures[k].recip(),
        false => (DIAGONAL_SHARE * diagonal.curvatures[k] + ridge[k]).recip(),
    };
    let (inverse, origin) = (Vec::from_iter((0..frame.len()).map(inverse)), vec![0.0; frame.len()]);
    // The softmax is flat along a shift that all classes share, so a step has none.
    let drop_common_shifts = |values: &mut [f64]| {
        for line in values.chunks_mut(task.lines.scores).filter(|_| task.datafit.is_coupled()) {
            let mean = vector::sum(line) / line.len() as f64;
            line.iter_mut().for_each(|value| *value -= mean);
        }
    };
    let precondition = |residual: &[f64], out: &mut [f64]| {
        out.copy_from_slice(residual);
        drop_common_shifts(out);
        frame.centre_gradient(&diagonal.means, out);
        out.iter_mut().zip(&inverse).for_each(|(entry, inverse)| *entry *= inverse);
        frame.uncentre(&diagonal.means, &origin, out);
        drop_common_shifts(out);
    };

    let usual = if task.datafit.is_quadratic() { QUADRATIC_ACCURACY } else { ACCURACY };
    let accuracy = (MARGIN * shortfall.min(1.0).sqrt()).max(usual);
    let at = Place { point, damping: whole.damping.get().0 };
    let (mut table, mut products) = (vec![0.0; task.size()], 0);
    let rise = conjugate_gradients::solve(&gradient, accuracy, precondition, |direction| {
        vector::put(&mut table, places, direction);
        products += 1;
        match whole.link.mean(Question::Product { at, direction: &table }) {
            Some(image) => (plus_ridge(&image, direction), products >= MAX_PRODUCTS),
            None => (origin.clone(), true),
        }
    });
    vector::add_scaled(&mut weights, -1.0, &rise);
    let mut target = point.to_vec();
    vector::put(&mut target, places, &weights);
    target
}

/// From the last evaluation's answer to `Curvature::Diagonal`.
fn diagonal(whole: &Whole<'_>, frame: &Frame) -> Diagonal {
    let (summary, mut diagonal) = (whole.curvature.borrow(), Diagonal::default());
    let (squares, sums) = summary.split_at(whole.task.size());
    for (k, &place) in frame.places.iter().enumerate() {
        let centring = |intercept: usize| (sums[place], squares[frame.places[intercept]]);
        let (sum, total) = frame.intercept_of(k).map_or((0.0, 0.0), centring);
        diagonal.push(squares[place], sum, total);
    }
    diagonal
}
