//! Ctrl-C during a fit. Before one starts, the signal simply ends the process.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use crate::output;

/// How long a solver has to reach a check, where it stops with what it has found.
const GRACE: Duration = Duration::from_millis(600);
/// Tools such as `timeout` send the signal twice at once, which counts as one.
const ECHO: Duration = Duration::from_millis(500);
const KILLED_BY_SIGINT: i32 = 130;

static INTERRUPTED: OnceLock<Instant> = OnceLock::new();
static IS_FITTING: AtomicBool = AtomicBool::new(true);

/// The first Ctrl-C asks the solver to stop, and ends the process if it does not do so in time. A
/// patient watch waits for it instead. A second Ctrl-C always ends the process.
pub(super) fn watch(bar: ProgressBar, is_patient: bool) {
    // Without a handler, Ctrl-C still ends the process and replaces no file.
    let _ = ctrlc::set_handler(move || match INTERRUPTED.get() {
        Some(first) if first.elapsed() > ECHO => quit(&bar),
        Some(_) => {}
        None => {
            INTERRUPTED.get_or_init(Instant::now);
            let bar = bar.clone();
            thread::spawn(move || after_grace(&bar, is_patient));
        }
    });
}

fn after_grace(bar: &ProgressBar, is_patient: bool) {
    thread::sleep(GRACE);
    if !IS_FITTING.load(Ordering::Relaxed) {
        return;
    }
    if !is_patient {
        quit(bar);
    }
    let note = "note: saving the best model at the next check; Ctrl-C again gives it up";
    bar.suspend(|| output::tell(note));
}

pub(super) fn is_requested() -> bool {
    INTERRUPTED.get().is_some()
}

/// From here on there is a result, and one Ctrl-C lets it be written.
pub(super) fn end_of_fitting() {
    IS_FITTING.store(false, Ordering::Relaxed);
}

pub(super) fn quit(bar: &ProgressBar) -> ! {
    output::stop_writing();
    bar.finish_and_clear();
    let is_fitting = IS_FITTING.load(Ordering::Relaxed);
    output::tell(if is_fitting { "interrupted; nothing was written" } else { "interrupted" });
    std::process::exit(KILLED_BY_SIGINT)
}
