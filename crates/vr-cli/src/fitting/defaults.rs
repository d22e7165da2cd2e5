//! What to say of the defaults that depend on the labels' unit.

use std::ops::RangeInclusive;

use vr_models::{LabelScale, LossKind};

use crate::output;
use crate::text::{exact, rounded};

/// The default δ and ε suit labels that vary by about 1, and are absurd outside these spreads.
const SUITABLE_SPREADS: RangeInclusive<f64> = 0.1..=100.0;

/// Tells that the default `l2` is not 1/n.
pub(super) fn note_penalty(loss: LossKind, labels: LabelScale, n_samples: usize) {
    if labels.l2_factor != 1.0 {
        output::tell(format_args!(
            "note: the labels' scale is {}, so the default l2 of the {loss} loss is {} and not 1/n \
             (--l2 {} sets it to 1/n)",
            rounded(labels.scale, 3),
            rounded(labels.l2_factor / n_samples as f64, 3),
            exact(1.0 / n_samples as f64)
        ));
    }
}

/// Warns if a default δ or ε makes the loss another one, for labels of this spread.
pub(super) fn check_threshold(loss: LossKind, spread: f64) {
    let (flag, threshold, [if_wide, if_narrow]) = match loss {
        _ if SUITABLE_SPREADS.contains(&spread) => return,
        LossKind::Huber(delta) => (
            "--huber-delta",
            delta,
            ["the loss is the squared error", "the loss is the absolute error"],
        ),
        LossKind::EpsilonInsensitive(epsilon) | LossKind::SquaredEpsilonInsensitive(epsilon) => {
            ("--epsilon", epsilon, ["most residuals are ignored", "almost no residual is ignored"])
        }
        _ => return,
    };
    let effect = if spread < 1.0 { if_wide } else { if_narrow };
    output::warn(format_args!(
        "the labels vary by about {}, so with the default {flag} of {threshold}, {effect}; \
         try {flag} {}",
        rounded(spread, 2),
        rounded(threshold * spread, 1)
    ));
}
