//! Arrays and objects that are made in place, without a call of the runtime.

use nanojs_ir::Text;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Allocation;
use nanojs_ir::graph::world::Blueprint;
use nanojs_ir::layout::{self, Slot};
use nanojs_ir::operation::Literal;

use super::{Source, Specializer};

/// As many Items as fit, with a header, in a cell that native code can allocate.
pub const MOST_ITEMS: usize =
    (layout::vm::LARGEST_INLINE_CELL as usize - layout::function::CAPTURES as usize) / 8;

impl Specializer<'_> {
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
        slots: Vec<(Text, Slot)>,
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
