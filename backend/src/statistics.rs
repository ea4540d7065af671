//! What the back end has done, for `--stats` and `--explain`.

use nanojs_ir::Span;
use nanojs_ir::graph::{Site, Start};
use nanojs_ir::script::FunctionName;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub functions_compiled: u64,
    pub loops_compiled: u64,
    /// How many of those came after exits from earlier code.
    pub recompilations: u64,
    /// By the first guard of the checkpoint that was resumed.
    pub exits: FxHashMap<(FunctionName, Span), u64>,
}

impl Statistics {
    pub fn count_compilation(&mut self, start: Start, generation: u32) {
        match start {
            Start::Function => self.functions_compiled += 1,
            Start::Loop => self.loops_compiled += 1,
        }
        self.recompilations += u64::from(generation > 0);
    }

    pub fn count_exit(&mut self, site: &Site) {
        *self.exits.entry((site.frame.function.clone(), site.span)).or_default() += 1;
    }
}
