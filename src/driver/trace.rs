//! Sets a session up for `--trace`.

use std::rc::Rc;

use nanojs_backend::Tracing;
use nanojs_runtime::{Collection, Stream, Vm};

use super::Console;
use super::settings::{Settings, Traced};

impl Settings {
    /// Whether the run must compile the same code at the same points each time.
    pub(super) fn is_repeatable(&self) -> bool {
        self.is_rehearsal || !self.trace.is_empty()
    }

    /// What the back end is to report.
    pub(super) fn tracing(&self) -> Tracing {
        let [deoptimizations, tiers] =
            [Traced::Deopt, Traced::Tiers].map(|it| self.trace.contains(&it));
        Tracing { deoptimizations, tiers }
    }
}

/// The VM's own part.
pub(super) fn prepare(vm: &mut Vm, settings: &Settings, console: Rc<dyn Console>) {
    if settings.is_repeatable() {
        vm.seed_random(1);
    }
    if settings.trace.contains(&Traced::Gc) {
        vm.on_collection(move |collection, allocated, totals| {
            let number = totals.minor_collections + totals.full_collections;
            let kind = if collection == Collection::Full { "full" } else { "minor" };
            let [allocated, kept] = [allocated, totals.live_bytes].map(|it| it.div_ceil(1024));
            let line = format!("[gc] collection {number}, {kind}: {allocated} KiB allocated since the last; {kept} KiB kept\n");
            console.write(Stream::Error, &line);
        });
    }
}
