//! Allocation in place: bump a pointer, and fill the cell.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Allocation;
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Symbol, Width, Word};
use nanojs_ir::graph::world::Shape;
use nanojs_ir::layout::{CellKind, Slot, array, buffer, function, header, object, vm};

use super::Source;
use super::elements::element_kind;
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn allocate(out: &mut MachineCode, what: &Allocation, source: &Source) -> Value {
    let operands = source.operands;
    match what {
        Allocation::Object(blueprint, slots) => {
            let empty = out.address(Symbol::EmptyBuffer);
            let made = object(out, blueprint.bytes, &blueprint.shape, CellKind::Object, empty);
            for ((_, slot), &value) in slots.iter().zip(operands) {
                let Slot::Inline(offset) = *slot else {
                    unreachable!("only inline slots are filled in place")
                };
                out.store(made, offset as i32, value);
            }
            made
        }
        Allocation::Array(shape) => {
            let kinds = (0..operands.len()).map(|index| element_kind(source.certain_type(index)));
            let elements = match kinds.reduce(|a, b| a | b) {
                Some(kind) => row(out, CellKind::Buffer, kind, operands),
                None => out.address(Symbol::EmptyBuffer),
            };
            let made = object(out, array::SIZE as u32, shape, CellKind::Array, elements);
            let length = out.number(Width::I64, operands.len());
            out.store(made, array::LENGTH, length);
            made
        }
        Allocation::Closure(name, shape) => {
            let bytes = function::CAPTURES as u32 + 8 * operands.len() as u32;
            let empty = out.address(Symbol::EmptyBuffer);
            let made = object(out, bytes, shape, CellKind::Function, empty);
            let code = out.address(Symbol::Code(name.clone()));
            out.store(made, function::CODE, code);
            out.fill(made, function::CAPTURES, operands);
            made
        }
    }
}

fn object(
    out: &mut MachineCode,
    bytes: u32,
    shape: &Shape,
    kind: CellKind,
    elements: Value,
) -> Value {
    let made = cell(out, bytes, Word::Header(shape.clone(), kind));
    let empty = out.address(Symbol::EmptyBuffer);
    out.store(made, object::OVERFLOW, empty);
    out.store(made, object::ELEMENTS, elements);
    made
}

/// A buffer or a record.
pub fn row(out: &mut MachineCode, kind: CellKind, flags: u8, items: &[Value]) -> Value {
    let start = items.len() as i64
        | (kind as i64) << (8 * header::KIND)
        | i64::from(flags) << (8 * header::FLAGS);
    let made = cell(out, buffer::ITEMS as u32 + 8 * items.len() as u32, Word::Int(start));
    out.fill(made, buffer::ITEMS, items);
    made
}

fn cell(out: &mut MachineCode, bytes: u32, start: Word) -> Value {
    let (vm, allocator) = (out.vm(), vm::ALLOCATORS + vm::ALLOCATOR_SIZE * (bytes / 8) as i32);
    let cursor = out.load(Width::I64, vm, allocator);
    let limit = out.load(Width::I64, vm, allocator + 8);
    let has_room = out.compare(cursor, Condition::Below, limit);
    let bump = |out: &mut MachineCode| {
        let next = out.binary(Binary::Add, cursor, bytes);
        out.store(vm, allocator, next);
        cursor
    };
    let refill = |out: &mut MachineCode| {
        let bytes = out.number(Width::I64, bytes);
        out.call_rarely(Routine::Allocate, &[bytes])
    };
    let cell = out.usually(has_room, bump, refill);
    let start = out.builder.constant(start, Width::I64);
    out.store(cell, 0, start);
    cell
}
