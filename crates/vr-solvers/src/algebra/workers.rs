//! Sharing a fixed list of jobs among threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How long a thread without work stays awake. Waking one takes as long as a pass over a small
/// matrix, and the next pass is seldom further off than this.
const WAKEFULNESS: Duration = Duration::from_micros(400);

/// The threads of rayon's pool that are staying awake.
static AWAKE: AtomicUsize = AtomicUsize::new(0);

/// The caller's thread and some of rayon's.
///
/// Jobs are cut by the data's shape and never by the number of threads, so results do not depend
/// on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Workers {
    /// 0 is the size of rayon's pool.
    limit: usize,
}

impl Workers {
    pub(crate) fn up_to(limit: usize) -> Self {
        Self { limit }
    }

    /// Runs `work` on every job, and returns the results in the jobs' order.
    pub(crate) fn map<T: Send, R: Send>(
        self,
        jobs: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        let jobs: Vec<T> = jobs.into_iter().collect();
        let mut results: Vec<Option<R>> = jobs.iter().map(|_| None).collect();
        let count = jobs.len();
        let queue = Mutex::new(jobs.into_iter().zip(&mut results));
        self.each_thread(count, &|| {
            let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
            while let Some((job, result)) = next() {
                *result = Some(work(job));
            }
        });
        drop(queue);
        results.into_iter().flatten().collect()
    }

    fn each_thread(self, jobs: usize, drain: &(dyn Fn() + Sync)) {
        if jobs < 2 || self.limit == 1 {
            return drain();
        }
        let pool = rayon::current_num_threads();
        let threads = if self.limit == 0 { pool } else { self.limit.min(pool) };
        let helpers = threads.min(jobs) - 1;
        // Inside a pool, a waiting thread has other work to turn to.
        let is_outside = rayon::current_thread_index().is_none();
        let finished = AtomicUsize::new(0);
        rayon::in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    drain();
                    if is_outside {
                        stay_awake(helpers);
                    }
                    finished.fetch_add(1, Ordering::Relaxed);
                });
            }
            drain();
            let start = Instant::now();
            while is_outside
                && finished.load(Ordering::Relaxed) < helpers
                && start.elapsed() < WAKEFULNESS
            {
                std::thread::yield_now();
            }
        });
    }
}

/// Has this thread of the pool look out for jobs after its present one, unless `most` already do.
fn stay_awake(most: usize) {
    let join = |awake: usize| (awake < most).then_some(awake + 1);
    if AWAKE.fetch_update(Ordering::Relaxed, Ordering::Relaxed, join).is_err() {
        return;
    }
    rayon::spawn(|| {
        let mut last_job = Instant::now();
        while last_job.elapsed() < WAKEFULNESS {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_job = Instant::now(),
                _ => std::thread::yield_now(),
            }
        }
        AWAKE.fetch_sub(1, Ordering::Relaxed);
    });
}
