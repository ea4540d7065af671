//! Arrays and objects that are made in place, without a call of the runtime.

use nanojs_ir::Text;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Allocation;
use nanojs_ir::graph::world::Blueprint;
use nanojs_ir::layout::{self, Slot};
use nanojs_ir::operation::Literal;

use crate::support::emitter::Emitter;

/// As many Items as fit, with a header, in a cell that machine code can allocate.
pub const MOST_ITEMS: usize =
    (layout::vm::LARGEST_INLINE_CELL as usize - layout::function::CAPTURES as usize) / 8;

pub fn literal(out: &mut Emitter, literal: &Literal, values: &[Value]) -> Option<Value> {
    match literal {
        _ if values.len() > MOST_ITEMS => None,
        Literal::Array => Some(out.emit(Allocation::Array(out.world.array_shape()?), values)),
        Literal::Object(keys) => {
            let (blueprint, slots) = out.world.literal(keys)?;
            if !slots.iter().all(|slot| matches!(slot, Slot::Inline(_))) {
                return None;
            }
            object(out, blueprint, keys.iter().cloned().zip(slots).collect(), values)
        }
        Literal::RegExp(_) | Literal::Template(_) => None,
    }
}

pub fn object(
    out: &mut Emitter,
    blueprint: Blueprint,
    slots: Vec<(Text, Slot)>,
    values: &[Value],
) -> Option<Value> {
    let fits = blueprint.bytes <= layout::vm::LARGEST_INLINE_CELL;
    fits.then(|| out.emit(Allocation::Object(blueprint, slots.into()), values))
}
