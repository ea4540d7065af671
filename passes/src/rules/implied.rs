//! The table of `gvn`: the instructions whose results are known, without running them, just after another.

use nanojs_ir::Text;
use nanojs_ir::graph::fast::{Allocation, Fast, Guard, Memory};
use nanojs_ir::graph::{Value, Values};
use nanojs_ir::layout::CellKind;
use nanojs_ir::storage::{Field, Storage};
use smallvec::smallvec;

/// An operation, its operands, and what it would give.
pub type Implied = (Fast, Values, Value);

pub fn implied(op: &Fast, operands: &[Value], result: Value) -> Vec<Implied> {
    let load_slot = |slot, name: &Text, object, value| {
        (Memory::LoadSlot(slot, name.clone()).into(), smallvec![object], value)
    };
    let holds = |guard: Guard, object| (guard.into(), smallvec![object], object);
    match (op, operands) {
        // ANCHOR: stores
        (Fast::Memory(Memory::StoreSlot(slot, name)), &[object, value]) => {
            vec![load_slot(*slot, name, object, value)]
        }
        (Fast::Memory(Memory::AddSlot { slot, name, to, .. }), &[object, value]) => {
            vec![load_slot(*slot, name, object, value), holds(Guard::Shape(to.clone()), object)]
        }
        // ANCHOR_END: stores
        (Fast::Memory(Memory::StoreGlobal(name)), &[value]) => {
            vec![(Memory::LoadGlobal(name.clone()).into(), smallvec![], value)]
        }
        (Fast::Memory(Memory::StoreElement), &[buffer, index, value]) => {
            vec![(Memory::LoadElement.into(), smallvec![buffer, index], value)]
        }
        (_, &[record, value]) if let Some(Storage::Store(field)) = op.storage() => {
            vec![(load_field(field.index, &field.name), smallvec![record], value)]
        }
        (_, values) if let Some(Storage::MakeRecord { names, .. }) = op.storage() => {
            let loads = names.iter().zip(0..).map(|(name, index)| load_field(index, name));
            loads.zip(values).map(|(load, &value)| (load, smallvec![result], value)).collect()
        }
        (Fast::Allocate(Allocation::Object(blueprint, slots)), values) => {
            let contents = slots.iter().zip(values);
            let loads =
                contents.map(|((name, slot), &value)| load_slot(*slot, name, result, value));
            loads.chain([holds(Guard::Shape(blueprint.shape.clone()), result)]).collect()
        }
        (Fast::Allocate(Allocation::Array(shape)), _) => {
            let guards = [Guard::Shape(shape.clone()), Guard::Kind(CellKind::Array)];
            guards.map(|guard| holds(guard, result)).into()
        }
        (Fast::Guard(Guard::Shape(_) | Guard::Kind(CellKind::Array)), &[cell]) => {
            vec![(Guard::Kind(CellKind::Object).into(), smallvec![cell], result)]
        }
        _ => Vec::new(),
    }
}

/// The one form that stands for every load of a record's field.
pub fn load_field(index: u32, name: &Text) -> Fast {
    Storage::Load(Field { index, name: name.clone(), settles: false }).into()
}
