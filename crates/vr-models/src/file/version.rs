//! Which version of the model file a model needs.
//!
//! A model gets the oldest version whose readers predict the same from it. An old release then
//! refuses a file that it would misread, and loads every other.

use vr_data::Role;

use crate::{LossKind, Model};

/// The newest version that this release reads.
pub(super) const NEWEST: u64 = 3;

/// A version, and a test for something that it introduced.
type Addition = (u64, fn(&Model) -> bool);

/// Whatever changes a prediction is listed here. A key that an old reader can ignore is not: without
/// a column's mean, for one, it refuses a missing cell and predicts every other row the same.
const ADDITIONS: &[Addition] = &[
    (2, marks_missing_numbers),
    (2, has_later_loss),
    (2, |model| model.offset().is_some()),
    (2, |model| !model.targets().is_empty()),
    (3, interprets_columns),
    (3, |model| !model.schema().missing_words().is_empty()),
    (3, |model| model.schema().decimal_mark().is_some()),
    (3, |model| model.offset().is_some_and(|offset| offset.added.is_some())),
];

pub(super) fn needed_by(model: &Model) -> u64 {
    let used = ADDITIONS.iter().filter(|(_, is_used_by)| is_used_by(model));
    used.map(|&(version, _)| version).max().unwrap_or(1)
}

fn marks_missing_numbers(model: &Model) -> bool {
    model.schema().columns().iter().any(|column| column.role == Role::Imputed)
}

fn interprets_columns(model: &Model) -> bool {
    let columns = model.schema().columns();
    columns.iter().any(|column| matches!(column.role, Role::Dates(_)) || column.unit.is_some())
}

fn has_later_loss(model: &Model) -> bool {
    use LossKind::{Hinge, Huber, Logistic, SmoothHinge, Squared, SquaredHinge};
    !matches!(model.loss(), Logistic | Squared | SquaredHinge | SmoothHinge(_) | Hinge | Huber(_))
}
