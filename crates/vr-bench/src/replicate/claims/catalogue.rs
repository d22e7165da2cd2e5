//! The paper's empirical claims, restated so that they can fail.

use super::Claim;
use super::measures::{Measured, View, least};
use super::rules::Frequency::{Always, Often, Usually};
use super::rules::{Bar, RESOLUTION};
use crate::replicate::methods::Method::*;
use crate::replicate::paper_set::PaperSet;

const SLIGHTLY_FASTER: Bar = Bar::Lead(1.01);
const FASTER: Bar = Bar::Lead(RESOLUTION);
const MUCH_FASTER: Bar = Bar::Margin(1.5);
const SIMILAR: Bar = Bar::Within(1.15);
const NO_SLOWER: Bar = Bar::AtLeast(1.0 / 1.15);
/// An error that counts as a failure to solve the problem.
const UNSOLVED: Bar = Bar::AtLeast(1e-4);

pub(super) static CLAIMS: [Claim; 21] = [
    Claim {
        id: "windows-are-alike",
        section: "3.1",
        figures: &[1],
        statement: "The two averaging windows perform alike.",
        frequency: Always,
        measure: "Passes with all m iterates averaged ÷ passes with the first m − 1.",
        value: |view| view.speedup(VrSgd, &[VrSgdWholeEpoch]),
        bar: SIMILAR,
    },
    Claim {
        id: "larger-steps",
        section: "3.1",
        figures: &[3, 4, 5, 6, 7],
        statement: "VR-SGD can take much larger steps than SVRG.",
        frequency: Usually,
        measure: "VR-SGD's best step ÷ SVRG's best step. The paper's examples are 4.3 and 12.",
        value: |view| view.tuned()?.step_ratio(VrSgd, Svrg),
        bar: Bar::Margin(2.5),
    },
    Claim {
        id: "robust-to-the-step",
        section: "3.2",
        figures: &[2],
        statement: "VR-SGD is less sensitive to its step than SVRG.",
        frequency: Always,
        measure: "SVRG's spread ÷ VR-SGD's, where a spread is the most passes ÷ the fewest over \
                  the steps 0.1/L, 0.2/L and 3/(7L).",
        value: |view| view.tuned()?.spread_ratio(Svrg, VrSgd),
        bar: FASTER,
    },
    Claim {
        id: "snapshot-choice-ridge",
        section: "5.2",
        figures: &[3],
        statement: "On ridge regression, an averaged snapshot with a last-iterate start is \
                    consistently much faster than either other choice.",
        frequency: Always,
        measure: "Passes of the better other choice ÷ passes of VR-SGD.",
        value: |view| view.speedup(VrSgd, &[Svrg, AveragedSvrg]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "snapshot-choice-lasso",
        section: "5.2",
        figures: &[4],
        statement: "On the Lasso, an averaged snapshot with a last-iterate start is consistently \
                    much faster than either other choice.",
        frequency: Always,
        measure: "Passes of the better other choice ÷ passes of VR-SGD.",
        value: |view| view.speedup(VrSgd, &[Svrg, ProxSvrg]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "vr-sgd-beats-svrg",
        section: "5.3",
        figures: &[5, 6, 7],
        statement: "VR-SGD is consistently much faster than SVRG and Prox-SVRG.",
        frequency: Always,
        measure: "Passes of the better of SVRG and Prox-SVRG ÷ passes of VR-SGD.",
        value: |view| view.speedup(VrSgd, &[Svrg, ProxSvrg]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "vr-sgd-beats-katyusha",
        section: "5.3",
        figures: &[5, 6, 7],
        statement: "VR-SGD generally needs fewer passes than Katyusha.",
        frequency: Usually,
        measure: "Passes of Katyusha ÷ passes of VR-SGD.",
        value: |view| view.speedup(VrSgd, &[Katyusha]),
        bar: FASTER,
    },
    Claim {
        id: "cheaper-than-katyusha",
        section: "5.3",
        figures: &[5, 6, 7],
        statement: "VR-SGD's steps are much cheaper than Katyusha's, so it gains more in time \
                    than in passes.",
        frequency: Usually,
        measure: "Katyusha's seconds a pass ÷ VR-SGD's.",
        value: |view| view.pace_ratio(Katyusha, VrSgd),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "prox-svrg-wins-when-strong",
        section: "5.3",
        figures: &[5, 6],
        statement: "Under a strong penalty, Prox-SVRG is usually faster than SVRG.",
        frequency: Usually,
        measure: "Passes of SVRG ÷ passes of Prox-SVRG, at each grid's largest penalty.",
        value: |view| view.strong()?.speedup(ProxSvrg, &[Svrg]),
        bar: FASTER,
    },
    Claim {
        id: "svrg-wins-when-weak",
        section: "5.3",
        figures: &[5, 6],
        statement: "Under a weak penalty, SVRG is often faster than Prox-SVRG.",
        frequency: Often,
        measure: "Passes of Prox-SVRG ÷ passes of SVRG, at each grid's smallest penalty.",
        value: |view| view.weak()?.speedup(Svrg, &[ProxSvrg]),
        bar: FASTER,
    },
    Claim {
        id: "katyusha-wins-when-weak",
        section: "5.3",
        figures: &[5, 6],
        statement: "Under a weak penalty, Katyusha is much faster than SVRG and Prox-SVRG.",
        frequency: Always,
        measure: "Passes of the better of SVRG and Prox-SVRG ÷ passes of Katyusha, at each grid's \
                  smallest penalty.",
        value: |view| view.weak()?.speedup(Katyusha, &[Svrg, ProxSvrg]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "katyusha-loses-when-strong",
        section: "5.3",
        figures: &[5, 6],
        statement: "Under a strong penalty, Katyusha is often no faster than SVRG and Prox-SVRG.",
        frequency: Often,
        measure: "Passes of Katyusha ÷ passes of the better of SVRG and Prox-SVRG, at each grid's \
                  largest penalty.",
        value: |view| Some(view.strong()?.speedup(Katyusha, &[Svrg, ProxSvrg])?.recip()),
        bar: NO_SLOWER,
    },
    Claim {
        id: "katyusha-prefers-gradients",
        section: "5.4",
        figures: &[8, 9],
        statement: "Katyusha is usually faster with gradient updates than with its own prox updates.",
        frequency: Usually,
        measure: "Passes with prox updates ÷ passes with gradient updates.",
        value: |view| view.speedup(KatyushaGradient, &[Katyusha]),
        bar: FASTER,
    },
    Claim {
        id: "katyusha-gains-most-at-1e-4",
        section: "5.4",
        figures: &[8, 9],
        statement: "At l2 = 1e-4, gradient updates make Katyusha much faster.",
        frequency: Always,
        measure: "Passes with prox updates ÷ passes with gradient updates.",
        value: |view| view.with_l2(1e-4)?.speedup(KatyushaGradient, &[Katyusha]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "twins-are-alike",
        section: "5.4",
        figures: &[8, 9],
        statement: "SVRG and VR-SGD each perform alike with gradient and with prox updates.",
        frequency: Always,
        measure: "Passes with prox updates ÷ passes with gradient updates, for the pair that \
                  differs more.",
        value: |view| least(twin_speedups(view), |speedup| -speedup.ln().abs()),
        bar: SIMILAR,
    },
    Claim {
        id: "gradient-updates-win",
        section: "5.4",
        figures: &[8, 9],
        statement: "In most cases SVRG and VR-SGD are slightly faster with gradient updates.",
        frequency: Usually,
        measure: "Passes with prox updates ÷ passes with gradient updates, for the pair that gains \
                  more. On a ridge, a prox step is a gradient step of η/(1 + η·l2), so the two \
                  hardly differ.",
        value: |view| least(twin_speedups(view), |speedup| -speedup),
        bar: SLIGHTLY_FASTER,
    },
    Claim {
        id: "katyusha-beats-svrg-on-ridge",
        section: "5.4",
        figures: &[8, 9],
        statement: "On ridge regression, both forms of Katyusha are usually faster than SVRG.",
        frequency: Usually,
        measure: "Passes of the better form of SVRG ÷ passes of the worse form of Katyusha.",
        value: |view| {
            let leads =
                [Katyusha, KatyushaGradient].map(|form| view.speedup(form, &[Svrg, SvrgProx]));
            least(leads, |speedup| speedup)
        },
        bar: FASTER,
    },
    Claim {
        id: "katyusha-fails-at-the-extremes",
        section: "5.4",
        figures: &[8],
        statement: "Katyusha cannot solve ridge regression with l2 = 1e-7 on Adult.",
        frequency: Always,
        measure: "The error F − F* that the better form of Katyusha leaves.",
        value: |view| {
            let view = view.with_l2(1e-7).filter(|view| view.panel.set == PaperSet::Adult)?;
            least([Katyusha, KatyushaGradient].map(|form| view.error_left(form)), |error| error)
        },
        bar: UNSOLVED,
    },
    Claim {
        id: "katyusha-fails-where-undefined",
        section: "5.4",
        figures: &[8, 9],
        statement: "Katyusha cannot solve ridge regression with no penalty, or with l2 = 1e-3 on \
                    Covtype.",
        frequency: Always,
        measure: "Our Katyusha cannot fail in the paper's way. The paper ran the strongly convex \
                  algorithm, which is undefined with no penalty; we run the other one there. On \
                  Covtype at 1e-3 the weights of its mean reach about e^774, which overflows and \
                  probably explains the failure; we normalise them as we go.",
        value: |_| None,
        bar: UNSOLVED,
    },
    Claim {
        id: "vr-sgd-wins-on-ridge",
        section: "5.4",
        figures: &[8, 9],
        statement: "On ridge regression, VR-SGD is much faster than SVRG and Katyusha in most cases.",
        frequency: Usually,
        measure: "Passes of the best form of SVRG or Katyusha ÷ passes of VR-SGD.",
        value: |view| view.speedup(VrSgd, &[Svrg, SvrgProx, Katyusha, KatyushaGradient]),
        bar: MUCH_FASTER,
    },
    Claim {
        id: "growing-steps-do-no-harm",
        section: "5.5",
        figures: &[10],
        statement: "A growing step performs like a fixed one, or slightly better.",
        frequency: Always,
        measure: "Passes with a fixed step ÷ passes with a growing one.",
        value: |view| view.speedup(VrSgdGrowing, &[VrSgd]),
        bar: NO_SLOWER,
    },
];

fn twin_speedups(view: View<'_>) -> [Option<Measured>; 2] {
    [view.speedup(Svrg, &[SvrgProx]), view.speedup(VrSgd, &[VrSgdProx])]
}
