//! A loss that an estimator owns.

use std::fmt;
use std::sync::Arc;

use vr_core::{Loss, TargetRange};
use vr_solvers::Kink;
use vr_solvers::state::RowLoss;

use crate::error::Result;

#[derive(Clone)]
pub(crate) enum Datafit {
    Smooth(Arc<dyn Loss + Send>),
    Kink(Kink),
}

impl Datafit {
    pub(crate) fn smooth(loss: impl Loss + Send + 'static) -> Self {
        Self::Smooth(Arc::new(loss))
    }

    pub(crate) fn kink(kink: Kink) -> Result<Self> {
        kink.validate()?;
        Ok(Self::Kink(kink))
    }

    pub(crate) fn borrowed(&self) -> RowLoss<'_> {
        match self {
            Self::Smooth(loss) => RowLoss::Smooth(&**loss),
            Self::Kink(kink) => RowLoss::Kink(*kink),
        }
    }

    pub(crate) fn is_classifier(&self) -> bool {
        match self {
            Self::Smooth(loss) => loss.is_classifier(),
            Self::Kink(kink) => *kink == Kink::Hinge,
        }
    }

    pub(crate) fn target_range(&self) -> TargetRange {
        if let Self::Smooth(loss) = self { loss.target_range() } else { TargetRange::Any }
    }

    pub(crate) fn value(&self, z: f64, y: f64) -> f64 {
        match self {
            Self::Smooth(loss) => loss.value(z, y),
            Self::Kink(kink) => kink.value(z, y),
        }
    }
}

impl fmt::Debug for Datafit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Datafit")
    }
}
