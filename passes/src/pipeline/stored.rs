//! Functions that come from a `.nir` file, and so enter the pipeline part of the way down.

use std::cell::RefCell;

use nanojs_ir::script::FunctionId;
use rustc_hash::FxHashMap;

use crate::Stage;

/// Each function's graph, and whether it has been compiled.
#[derive(Default)]
pub struct Stored(RefCell<FxHashMap<FunctionId, (Stage, bool)>>);

impl Stored {
    /// From here on the stage stands for the function's tree, which is never looked at.
    pub fn add(&self, function: FunctionId, stage: Stage) {
        self.0.borrow_mut().insert(function, (stage, false));
    }

    pub(super) fn get(&self, function: FunctionId) -> Option<Stage> {
        Some(self.0.borrow().get(&function)?.0.clone())
    }

    /// Only a first compilation goes by the stored types. If there is a second, they have been found wrong.
    pub(super) fn for_compilation(&self, function: FunctionId) -> Option<Stage> {
        let mut all = self.0.borrow_mut();
        let (stage, is_compiled) = all.get_mut(&function)?;
        (!std::mem::replace(is_compiled, true)).then(|| stage.clone())
    }
}
