//! The event loop: what runs after a program's top level has ended.

use crate::builtins::{process, promise, timers};
use crate::{JsResult, Termination, Vm};

impl Vm {
    /// Runs jobs and timers until none is left. An unhandled rejection is thrown from here, and a
    /// `process.exitCode` other than zero ends the run as `process.exit` does.
    pub fn run_event_loop(&mut self) -> JsResult<()> {
        self.finish_turn()?;
        while timers::run_next(self)? {
            self.finish_turn()?;
        }
        match process::exit_code(self) {
            0 => Ok(()),
            code => self.terminate(Termination::Exit(code)),
        }
    }

    /// Runs all that is due before the next timer, in node's order.
    pub fn finish_turn(&mut self) -> JsResult<()> {
        loop {
            process::run_ticks(self)?;
            self.run_jobs()?;
            if !process::has_ticks(self) {
                break;
            }
        }
        promise::throw_unhandled_rejection(self)
    }
}
