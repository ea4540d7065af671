//! Keeps compiling to a share of the run, even if the program keeps making new functions that get hot.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// A short run may spend all its time on the passes.
const HEAD_START: Duration = Duration::from_millis(200);
/// Code that waits behind more than this would come too late to be worth its memory.
const LONGEST_QUEUE: usize = 32;

pub struct Budget {
    since: Instant,
    /// On the program's own thread.
    spent: Cell<Duration>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { since: Instant::now(), spent: Cell::default() }
    }
}

impl Budget {
    /// Whether to start a compilation, when the JIT already has so many.
    pub fn allows(&self, queued: usize) -> bool {
        queued < LONGEST_QUEUE && self.spent.get() < HEAD_START + self.since.elapsed() / 2
    }

    pub fn spend(&self, time: Duration) {
        self.spent.update(|spent| spent + time);
    }
}
