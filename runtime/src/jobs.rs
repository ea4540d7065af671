//! The microtask queue.

use std::collections::VecDeque;

use crate::builtins::weak::registry;
use crate::{Item, JsResult, Vm, trace_fields};

/// A function and the Items to give it.
#[derive(Clone, Copy)]
pub struct Job {
    pub run: fn(&mut Vm, [Item; 4]) -> JsResult<()>,
    pub items: [Item; 4],
}

trace_fields!(Job: items);

pub(crate) type Jobs = VecDeque<Job>;

impl Vm {
    #[inline]
    pub fn enqueue_job(&mut self, run: fn(&mut Vm, [Item; 4]) -> JsResult<()>, items: [Item; 4]) {
        self.jobs.push_back(Job { run, items });
    }

    /// Runs jobs, and then the callbacks of finalization registries, until none is left or one fails.
    pub fn run_jobs(&mut self) -> JsResult<()> {
        loop {
            while let Some(job) = self.jobs.pop_front() {
                self.check_stack()?;
                (job.run)(self, job.items)?;
            }
            if !registry::clean_up(self)? {
                return Ok(());
            }
        }
    }
}
