//! Watching a fit: the progress bar, and the check for Ctrl-C.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};
use vr_models::Progress;

use super::forecast::Forecast;
use super::interrupt;
use crate::text::rounded;

/// The clock and the time left are drawn this often, however far apart the checks are.
const TICK: Duration = Duration::from_millis(250);
const STEPS: f64 = 1000.0;

/// The bar is drawn on a terminal only, and cleared when this is dropped.
pub(super) struct Monitor {
    bar: ProgressBar,
    /// A single fit has none.
    forecast: Option<Arc<Mutex<Forecast>>>,
}

impl Monitor {
    /// See [`interrupt::watch`] for `is_patient`.
    pub(super) fn start(forecast: Option<Forecast>, is_patient: bool) -> Self {
        let forecast = forecast.map(|forecast| Arc::new(Mutex::new(forecast)));
        let shared = forecast.clone();
        let time_left = move |state: &ProgressState, out: &mut dyn fmt::Write| {
            let end = shared.as_ref().and_then(|forecast| forecast.lock().ok()?.end());
            let left = end.map(|end| (end - state.elapsed().as_secs_f64()).ceil());
            if let Some(left @ 1.0..) = left {
                _ = write!(
                    out,
                    "about {:#} left, ",
                    HumanDuration(Duration::from_secs(left as u64))
                );
            }
        };
        let style = ProgressStyle::with_template("{elapsed:>4} [{bar:12}] {left}{wide_msg}")
            .expect("the template is valid")
            .with_key("left", time_left)
            .progress_chars("=> ");
        let bar = ProgressBar::new(STEPS as u64).with_style(style);
        if !bar.is_hidden() {
            bar.enable_steady_tick(TICK);
        }
        interrupt::watch(bar.clone(), is_patient);
        Self { bar, forecast }
    }

    pub(super) fn observer(&self) -> impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + use<> {
        let bar = (!self.bar.is_hidden()).then(|| self.bar.clone());
        let forecast = self.forecast.clone();
        move |progress| {
            if let Some(bar) = &bar {
                draw(bar, progress, forecast.as_deref());
            }
            if interrupt::is_requested() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        }
    }

    /// Ends the process after a Ctrl-C that left no result.
    pub(super) fn quit(&self) -> ! {
        interrupt::quit(&self.bar)
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        interrupt::end_of_fitting();
        self.bar.finish_and_clear();
    }
}

fn draw(bar: &ProgressBar, progress: &Progress, forecast: Option<&Mutex<Forecast>>) {
    let Progress { check, class, point, fold, .. } = *progress;
    let (name, error) = match check.gap {
        Some(gap) => ("relative gap", gap / check.objective),
        None => ("residual", check.residual.unwrap_or(1.0)),
    };
    // The bar reads the forecast as it draws, so it must not be called while that is locked.
    let now = bar.elapsed().as_secs_f64();
    let (done, place) = match forecast.and_then(|forecast| forecast.lock().ok()) {
        Some(mut forecast) => {
            point.inspect(|&point| forecast.note(class.unwrap_or(0), fold, point, now));
            let places = [("target", class), ("fold", fold), ("point", point)];
            let place = |((what, k), all): ((_, Option<usize>), usize)| {
                k.filter(|_| all > 1).map(|k| format!("{what} {}/{all}, ", k + 1))
            };
            let place = places.into_iter().zip(forecast.shape()).filter_map(place).collect();
            (forecast.end().map_or(0.0, |end| now / end), place)
        }
        None => {
            let class = class.map(|k| format!("class {}, ", k + 1)).unwrap_or_default();
            // A single fit shows its digits of accuracy, out of the six of the usual tolerance.
            (error.log10() / -6.0, format!("{class}{} passes, ", rounded(check.passes, 4)))
        }
    };
    bar.set_position((done.clamp(0.0, 1.0) * STEPS) as u64);
    bar.set_message(format!("{place}{name} {error:.1e}"));
}
