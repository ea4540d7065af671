//! Which of the rules beside this file call into the VM, where a collection may start.
//!
//! `place-barriers` relies on this list, so a rule that makes such a call without being listed panics.

use nanojs_ir::graph::fast::{Conversion, Fast, Guard, InterruptibleOp, Memory};
use nanojs_ir::layout::vm;
use nanojs_ir::storage::Storage;

/// Whether machine code allocates a record of so many fields itself, and so makes a young one.
pub fn is_made_in_place(fields: usize) -> bool {
    (1..vm::LARGEST_INLINE_CELL as usize / 8).contains(&fields)
}

pub fn rule_may_collect(op: &InterruptibleOp) -> bool {
    match op {
        InterruptibleOp::Fast(op) => may_collect(op),
        InterruptibleOp::WithBarrier(op) => may_collect(op.store()),
        InterruptibleOp::Convert(conversion) => conversion_may_collect(*conversion),
        InterruptibleOp::Checkpoint(_) | InterruptibleOp::Virtual(_) => false,
        // No store comes after its call, which ends the run.
        InterruptibleOp::CheckInterrupt(_) => true,
    }
}

pub fn may_collect(op: &Fast) -> bool {
    use Memory::*;
    match op {
        Fast::Arithmetic(_) | Fast::Test(_) => false,
        Fast::Guard(guard) => *guard == Guard::InheritsNoElements,
        Fast::Memory(ElementOrUndefined(_) | PutElement(_) | CharCode | CharString) => true,
        Fast::Memory(
            LoadSlot(..) | StoreSlot(..) | AddSlot { .. } | LoadGlobal(_) | StoreGlobal(_),
        ) => false,
        Fast::Memory(
            Elements(_) | Capacity | LoadElement | StoreElement | ArrayLength | NextElement(_)
            | Pop,
        ) => false,
        Fast::Memory(
            TypedLength | AttachedLength | LoadTyped(_) | StoreTyped(_) | StringLength,
        ) => false,
        Fast::Generic(_) => !matches!(
            op.storage(),
            Some(Storage::Capture { .. } | Storage::Load(_) | Storage::Store(_))
        ),
        Fast::Primitive(_) | Fast::Allocate(_) | Fast::CallNative(..) => true,
    }
}

pub fn conversion_may_collect(conversion: Conversion) -> bool {
    matches!(conversion, Conversion::Truncate | Conversion::ItemIsTruthy)
}
