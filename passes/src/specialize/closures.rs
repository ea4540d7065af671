//! Captures that turn out to be constant, and allocation in place.

use nanojs_ir::graph::fast::{Allocation, Fast};
use nanojs_ir::graph::world::Blueprint;
use nanojs_ir::graph::{Basic, Value};
use nanojs_ir::layout::{self, Slot};
use nanojs_ir::operation::{Constant, Literal};
use nanojs_ir::storage::Storage;

use super::{Source, Specializer};

/// As many Items as fit, with a header, in a cell that native code can allocate.
const MOST_ITEMS: usize =
    (layout::vm::LARGEST_INLINE_CELL as usize - layout::function::CAPTURES as usize) / 8;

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
            // An inlined callee's load must hang on the guard for that callee, or `hoist` could lift it above.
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

    pub fn literal(&mut self, literal: &Literal, source: &Source) -> Option<Value> {
        match literal {
            _ if source.operands.len() > MOST_ITEMS => None,
            Literal::Array => {
                let shape = self.world.array_shape()?;
                let array = self.emit(Allocation::Array(shape.clone()), source.operands);
                self.learn_shape(array, &shape);
                // The interpreter stores a whole float as an int. Were it to make the array again, it would
                // not see what has failed a guard on an element.
                self.flow.has_checkpoint &= source.operands.is_empty();
                Some(array)
            }
            Literal::Object(keys) => {
                let (blueprint, slots) = self.world.literal(keys)?;
                let is_inline = slots.iter().all(|slot| matches!(slot, Slot::Inline(_)));
                is_inline.then(|| {
                    self.allocate(
                        blueprint,
                        keys.iter().cloned().zip(slots).collect(),
                        source.operands,
                    )
                })?
            }
            Literal::RegExp(_) | Literal::Template(_) => None,
        }
    }

    pub fn allocate(
        &mut self,
        blueprint: Blueprint,
        slots: Vec<(nanojs_ir::Text, Slot)>,
        values: &[Value],
    ) -> Option<Value> {
        if blueprint.bytes > layout::vm::LARGEST_INLINE_CELL {
            return None;
        }
        let object = self.emit(Allocation::Object(blueprint.clone(), slots.into()), values);
        self.learn_shape(object, &blueprint.shape);
        Some(object)
    }
}
