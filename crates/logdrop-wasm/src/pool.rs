//! The thread pool, and whether it is free.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

static BUSY: AtomicUsize = AtomicUsize::new(0);

/// 1 in the unthreaded build.
pub fn size() -> usize {
    #[cfg(feature = "threads")]
    return rayon_core::current_num_threads();
    #[cfg(not(feature = "threads"))]
    1
}

/// How many threads a query may use. It must not wait for a pool that is waiting for file data,
/// since that data comes from the very thread that runs the query.
pub fn free_threads() -> usize {
    if BUSY.load(SeqCst) == 0 { size() } else { 1 }
}

/// Starts long work on the pool. `done` is called once the thread counts as free again.
#[cfg(feature = "threads")]
pub fn spawn(work: impl FnOnce() + Send + 'static, done: impl FnOnce() + Send + 'static) {
    BUSY.fetch_add(1, SeqCst);
    rayon_core::spawn(move || {
        work();
        BUSY.fetch_sub(1, SeqCst);
        done();
    });
}
