//! Closures that are made in place, and captures that turn out to be constant.

use nanojs_ir::graph::fast::{Allocation, Fast};
use nanojs_ir::graph::{Basic, Value};
use nanojs_ir::operation::Constant;
use nanojs_ir::storage::Storage;

use super::allocation::MOST_ITEMS;
use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn storage(&mut self, storage: &Storage, source: &Source) -> Option<Value> {
        match storage {
            Storage::Capture { index, .. } => self.capture(storage, *index, source),
            Storage::Load(field) if field.settles => {
                let value = self.world.field(&self.known(source.operands[0])?, field.index)?;
                Some(self.constant(Constant::from_known(value)))
            }
            Storage::MakeClosure(function) if source.operands.len() <= MOST_ITEMS => {
                let shape = self.world.closure_shape(function.id)?;
                Some(self.emit(Allocation::Closure(function.clone(), shape), source.operands))
            }
            Storage::MakeClosure(_)
            | Storage::MakeRecord { .. }
            | Storage::Load(_)
            | Storage::Store(_) => None,
        }
    }

    /// A function that has only ever had one closure is compiled for that closure, which makes the constants
    /// of a module constants of the code.
    fn capture(&mut self, storage: &Storage, index: u32, source: &Source) -> Option<Value> {
        let closure = source.operands[0];
        if let Some(made) = self
            .out
            .definition(closure)
            .filter(|it| matches!(it.op, Fast::Allocate(Allocation::Closure(..))))
        {
            return made.operands.get(index as usize).copied();
        }
        let Some(known) = self.known(closure).or_else(|| self.world.only_closure(source.site))
        else {
            // An inlined callee's load must hang on the guard for that callee, or `licm` could lift it above.
            let frame = &source.site.frame;
            let is_own = frame.caller.is_none() && frame.function == self.input.name;
            let closure = if is_own { closure } else { self.closure_of(closure, &frame.function) };
            return Some(self.emit_guessing(
                Basic::Storage(storage.clone()),
                &[closure],
                source.guess,
            ));
        };
        let captured = self.world.capture(&known, index)?;
        let expected = self.constant(Constant::Heap(known));
        let is_expected = self.same(closure, expected);
        self.insist(is_expected);
        Some(self.constant(Constant::from_known(captured)))
    }
}
