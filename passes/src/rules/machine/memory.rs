//! Properties, globals, captured variables and strings.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Memory;
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Symbol, Unary, Width, Word};
use nanojs_ir::layout::{
    CellKind, Slot, buffer, function, global, header, object, string, typed_array,
};
use nanojs_ir::storage::Storage;

use super::allocation::row;
use super::barrier::store_item;
use super::runtime_calls::is_made_in_place;
use super::{Source, elements};
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn access(out: &mut MachineCode, op: &Memory, source: &Source) -> Option<Value> {
    let at = source.operands;
    Some(match op {
        Memory::LoadSlot(slot, _) => {
            let (owner, offset) = place_of(out, at[0], *slot);
            out.load(Width::I64, owner, offset)
        }
        Memory::StoreSlot(slot, _) => {
            let (owner, offset) = place_of(out, at[0], *slot);
            store_item(out, owner, owner, offset, source);
            return None;
        }
        Memory::AddSlot { slot, to, .. } => {
            let (owner, offset) = place_of(out, at[0], *slot);
            store_item(out, owner, owner, offset, source);
            let shape = out.builder.constant(Word::ShapeId(to.clone()), Width::I32);
            out.store(at[0], header::SHAPE, shape);
            return None;
        }
        Memory::LoadGlobal(name) => {
            let binding = out.address(Symbol::Global(name.clone()));
            let place = out.load(Width::I64, binding, global::READ);
            let value = out.load(Width::I64, place, 0);
            elements::present(out, value)
        }
        Memory::StoreGlobal(name) => {
            let binding = out.address(Symbol::Global(name.clone()));
            let place = out.load(Width::I64, binding, global::WRITE);
            out.deoptimize_unless(place);
            out.store(place, 0, at[0]);
            return None;
        }

        Memory::Elements(reach) => elements::buffer_of(out, at[0], *reach),
        Memory::Capacity => out.load(Width::I32, at[0], header::CAPACITY),
        Memory::LoadElement => elements::load(out, at[0], at[1]),
        Memory::StoreElement => elements::store(out, at[0], at[1], source),
        Memory::ElementOrUndefined(reach) => elements::or_undefined(out, at[0], at[1], *reach),
        Memory::PutElement(kind) => elements::put(out, *kind, at[0], at[1], source),
        Memory::ArrayLength => elements::array_length(out, at[0]),
        Memory::NextElement(reach) => elements::next(out, at[0], at[1], *reach),
        Memory::Pop => elements::pop(out, at[0]),

        Memory::TypedLength => out.load(Width::I32, at[0], typed_array::LENGTH),
        Memory::AttachedLength => elements::attached_length(out, at[0]),
        Memory::LoadTyped(kind) => elements::load_typed(out, *kind, at[0], at[1]),
        Memory::StoreTyped(kind) => {
            elements::store_typed(out, *kind, at[0], at[1], at[2]);
            return None;
        }

        Memory::StringLength => out.load(Width::I32, at[0], string::LENGTH),
        Memory::CharCode => char_code(out, at[0], at[1]),
        Memory::CharString => char_string(out, at[0]),
    })
}

/// `None` leaves it to the runtime.
pub fn storage(out: &mut MachineCode, op: &Storage, source: &Source) -> Option<Value> {
    let (at, offset) = (source.operands, |first: i32, index: u32| first + 8 * index as i32);
    match op {
        Storage::Capture { index, .. } => {
            Some(out.load(Width::I64, at[0], offset(function::CAPTURES, *index)))
        }
        Storage::Load(field) => {
            Some(out.load(Width::I64, at[0], offset(buffer::ITEMS, field.index)))
        }
        Storage::Store(field) => {
            store_item(out, at[0], at[0], offset(buffer::ITEMS, field.index), source);
            Some(at[1])
        }
        Storage::MakeRecord { kind, .. } => {
            is_made_in_place(at.len()).then(|| row(out, CellKind::Record, *kind as u8, at))
        }
        Storage::MakeClosure(_) => None,
    }
}

/// The cell that holds a slot, and the slot's offset in it.
fn place_of(out: &mut MachineCode, object: Value, slot: Slot) -> (Value, i32) {
    match slot {
        Slot::Inline(offset) => (object, offset as i32),
        Slot::Overflow(index) => {
            (out.load(Width::I64, object, object::OVERFLOW), buffer::ITEMS + 8 * index as i32)
        }
    }
}

fn char_code(out: &mut MachineCode, text: Value, index: Value) -> Value {
    let data = out.load(Width::I64, text, string::DATA);
    let data = out.usually(data, |_| data, |out| out.call_rarely(Routine::Flatten, &[text]));
    let flags = out.load(Width::I8, text, header::FLAGS);
    let is_wide = out.binary(Binary::And, flags, string::WIDE);
    let unit = |out: &mut MachineCode, width: Width, size: u32| {
        let place = out.indexed(data, index, size);
        let unit = out.load(width, place, 0);
        out.unary(Unary::ZeroExtend, Width::I32, unit)
    };
    out.if_else(is_wide, |out| unit(out, Width::I16, 2), |out| unit(out, Width::I8, 1))
}

fn char_string(out: &mut MachineCode, code: Value) -> Value {
    let is_listed = out.compare(code, Condition::Below, 256);
    let listed = |out: &mut MachineCode| {
        let table = out.address(Symbol::UnitStrings);
        let place = out.indexed(table, code, 8);
        out.load(Width::I64, place, 0)
    };
    out.usually(is_listed, listed, |out| out.call_rarely(Routine::UnitString, &[code]))
}
