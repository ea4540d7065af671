//! Warnings: the program goes on, but its author should know.

use rustc_hash::FxHashSet;

use crate::{Stream, Vm, trace_fields};

#[derive(Default)]
struct Given(FxHashSet<String>);

trace_fields!(Given);

impl Vm {
    /// It says where the program is, if any of it is running.
    pub fn warn(&mut self, message: &str) {
        let place =
            self.innermost_frame().map(|frame| format!("\n    at {frame}")).unwrap_or_default();
        self.host().write(Stream::Error, &format!("warning: {message}{place}\n"));
    }

    pub fn warn_once(&mut self, message: &str) {
        if self.state::<Given>().0.insert(message.into()) {
            self.warn(message);
        }
    }
}
