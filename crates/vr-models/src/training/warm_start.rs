//! A saved model as the starting point of a task.

use std::collections::HashMap;

use vr_data::Schema;
use vr_solvers::state::State;

use super::{Point, Stage, Task};
use crate::datafit::Datafit;
use crate::error::{Error, Result, require_length};
use crate::{Model, Weights};

impl Task<'_> {
    pub(crate) fn point_of(&self, model: &Model) -> Result<Point> {
        let (theirs, ours) = (model.rule.n_classes(), self.rule.n_classes());
        // Two classes may be spelled another way, and a regressor's score is as good a start as any.
        if (theirs > 2 || ours > 2) && model.classes() != self.rule.classes.as_ref() {
            let describe = |classes: Option<_>| {
                classes.map_or("no classes".to_owned(), |all| format!("the classes {all}"))
            };
            return Err(Error::unsupported(format!(
                "the model to start from has {}, and this fit has {}; start from one with the same",
                describe(model.classes()),
                describe(self.rule.classes.as_ref()),
            )));
        }
        require_length(
            "targets in the model to start from",
            model.weights.len(),
            self.rule.n_scores(),
        )?;
        let column_in_model = matching(&self.set.schema, &model.schema);
        let gather = |weights: &Weights| {
            let weight =
                |j| column_in_model(self.column(j)).map_or(0.0, |column| weights.get(column));
            (0..self.width()).map(weight).collect()
        };
        let weights = model.weights.iter().map(gather).collect();
        let intercept = |&value: &f64| if self.estimator.intercept { value } else { 0.0 };
        Ok(Point { weights, intercepts: model.intercepts.iter().map(intercept).collect() })
    }
}

impl Stage<'_> {
    /// Whether a cold start is better. Far up an exponential, the loss overflows or each of Newton's
    /// steps moves the margins by only 1.
    pub(crate) fn is_hopeless(&self, start: &Point) -> bool {
        /// How many times the loss of the best constant a start may have.
        const TOLERATED: f64 = 2.0;
        if !matches!(&self.task.datafit, Datafit::Smooth(loss) if loss.smoothness().is_infinite()) {
            return false;
        }
        let start = self.in_solver_units(start);
        let is_near = |state: &mut State<'_>, scores| {
            Ok(state.mean_loss(start.of(scores))? <= TOLERATED * state.null_model()?.1)
        };
        !self.each_state(is_near).is_ok_and(|each| each.into_iter().all(|is_near| is_near))
    }
}

/// For a column of `ours`, the same column of `theirs`.
fn matching(ours: &Schema, theirs: &Schema) -> Box<dyn Fn(usize) -> Option<usize>> {
    let names = |schema: &Schema| {
        let has_header = schema.columns().iter().any(|column| column.name.is_some());
        schema.feature_names().filter(|_| has_header)
    };
    if let Some((our_names, their_names)) = names(ours).zip(names(theirs)).filter(|(a, b)| a != b) {
        let places: HashMap<String, usize> = their_names.into_iter().zip(0..).collect();
        return Box::new(move |column| places.get(&our_names[column]).copied());
    }
    let bases = ours.index_base().zip(theirs.index_base());
    let shift = bases.map_or(0, |(ours, theirs)| ours as isize - theirs as isize);
    Box::new(move |column| column.checked_add_signed(shift))
}
