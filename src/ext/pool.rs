//! The threads that `--jobs` allows.

use std::sync::OnceLock;
use std::{panic, thread};

use rayon::{ThreadPool, ThreadPoolBuilder};

#[derive(Default)]
pub struct Pool(OnceLock<Option<ThreadPool>>);

impl Pool {
    /// Works on `jobs` threads, or on one for each core if that is 0. The first call settles it.
    ///
    /// A rayon thread that waits for another pool takes up other jobs, which may want a lock that
    /// it holds. So a thread of its own does the waiting.
    pub fn run<T: Send>(&self, jobs: usize, work: impl FnOnce() -> T + Send) -> T {
        let mut result = None;
        self.run_boxed(jobs, Box::new(|| result = Some(work())));
        result.expect("the work has run")
    }

    /// Not generic, so that the code for threads is compiled once.
    fn run_boxed(&self, jobs: usize, work: Box<dyn FnOnce() + Send + '_>) {
        let build = || ThreadPoolBuilder::new().num_threads(jobs).build().ok();
        let Some(pool) = self.0.get_or_init(build) else {
            return work();
        };
        thread::scope(|scope| scope.spawn(|| pool.install(work)).join())
            .unwrap_or_else(|panic| panic::resume_unwind(panic))
    }
}
