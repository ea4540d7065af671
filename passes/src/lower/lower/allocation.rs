//! Allocation in place: bump a pointer, and fill the cell.

use nanojs_ir::graph::fast::{Allocation, Sinking};
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Symbol, Width, Word};
use nanojs_ir::graph::world::Shape;
use nanojs_ir::graph::{Instruction, Value};
use nanojs_ir::layout::{CellKind, Slot, array, buffer, function, header, object, vm};
use nanojs_ir::storage::RecordKind;

use super::Lowerer;
use super::elements::element_kind;

impl Lowerer<'_> {
    pub fn allocation(
        &mut self,
        what: &Allocation,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Value {
        let empty = self.address(Symbol::EmptyBuffer);
        match what {
            Allocation::Object(blueprint, slots) => {
                let made = self.object(blueprint.bytes, &blueprint.shape, CellKind::Object, empty);
                for ((_, slot), &value) in slots.iter().zip(operands) {
                    let Slot::Inline(offset) = *slot else {
                        unreachable!("only inline slots are filled in place")
                    };
                    self.store(made, offset as i32, value);
                }
                made
            }
            Allocation::Array(shape) => {
                let kind = (0..operands.len())
                    .fold(0, |kind, index| kind | element_kind(self.stored(source, index).1));
                let elements = if operands.is_empty() {
                    empty
                } else {
                    self.row(CellKind::Buffer, kind, operands)
                };
                let (made, length) = (
                    self.object(array::SIZE as u32, shape, CellKind::Array, elements),
                    self.number(Width::I64, operands.len()),
                );
                self.store(made, array::LENGTH, length);
                made
            }
            Allocation::Closure(name, shape) => {
                let bytes = function::CAPTURES as u32 + 8 * operands.len() as u32;
                let (made, code) = (
                    self.object(bytes, shape, CellKind::Function, empty),
                    self.address(Symbol::Code(name.clone())),
                );
                self.store(made, function::CODE, code);
                self.fill(made, function::CAPTURES, operands);
                made
            }
        }
    }

    /// `None` if it is too large to make in place.
    pub fn record(&mut self, kind: RecordKind, values: &[Value]) -> Option<Value> {
        let fits = (1..vm::LARGEST_INLINE_CELL as usize / 8).contains(&values.len());
        fits.then(|| self.row(CellKind::Record, kind as u8, values))
    }

    fn object(&mut self, bytes: u32, shape: &Shape, kind: CellKind, elements: Value) -> Value {
        let made = self.cell(bytes, Word::Header(shape.clone(), kind));
        let empty = self.address(Symbol::EmptyBuffer);
        self.store(made, object::OVERFLOW, empty);
        self.store(made, object::ELEMENTS, elements);
        made
    }

    fn row(&mut self, kind: CellKind, flags: u8, items: &[Value]) -> Value {
        let start = items.len() as i64
            | (kind as i64) << (8 * header::KIND)
            | i64::from(flags) << (8 * header::FLAGS);
        let made = self.cell(buffer::ITEMS as u32 + 8 * items.len() as u32, Word::Int(start));
        self.fill(made, buffer::ITEMS, items);
        made
    }

    fn fill(&mut self, cell: Value, first: i32, items: &[Value]) {
        items
            .iter()
            .zip((first..).step_by(8))
            .for_each(|(&item, offset)| self.store(cell, offset, item));
    }

    fn cell(&mut self, bytes: u32, start: Word) -> Value {
        let (vm, allocator) = (self.vm(), vm::ALLOCATORS + vm::ALLOCATOR_SIZE * (bytes / 8) as i32);
        let (cursor, limit) =
            (self.load(Width::I64, vm, allocator), self.load(Width::I64, vm, allocator + 8));
        let has_room = self.compare(cursor, Condition::Below, limit);
        let bump = |this: &mut Self| {
            let next = this.binary(Binary::Add, cursor, bytes);
            this.store(vm, allocator, next);
            cursor
        };
        let refill = |this: &mut Self| {
            let bytes = this.number(Width::I64, bytes);
            this.call_rarely(Routine::Allocate, &[bytes])
        };
        let (cell, start) =
            (self.usually(has_room, bump, refill), self.out.constant(start, Width::I64));
        self.store(cell, 0, start);
        self.newest = Some(cell);
        cell
    }
}
