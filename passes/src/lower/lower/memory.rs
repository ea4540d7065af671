//! Properties, globals, captured variables and strings; and the write barrier.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Conversion, Memory, Sinking};
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Symbol, Unary, Width, Word};
use nanojs_ir::graph::{Instruction, Op, Value};
use nanojs_ir::layout::{Slot, buffer, function, global, header, item, object, string, vm};
use nanojs_ir::storage::Storage;

use super::Lowerer;

/// A value to store, and a type that it is sure to have.
pub type Stored = (Value, Type);

impl Lowerer<'_> {
    pub fn memory(
        &mut self,
        op: &Memory,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Option<Value> {
        match op {
            Memory::LoadSlot(slot, _) => {
                let (owner, offset) = self.place_of(operands[0], *slot);
                return Some(self.load(Width::I64, owner, offset));
            }
            Memory::StoreSlot(slot, _) | Memory::AddSlot { slot, .. } => {
                let (owner, offset) = self.place_of(operands[0], *slot);
                self.store_item(owner, owner, offset, self.stored(source, 1));
                if let Memory::AddSlot { to, .. } = op {
                    let shape = self.out.constant(Word::ShapeId(to.clone()), Width::I32);
                    self.store(operands[0], header::SHAPE, shape);
                }
            }
            Memory::LoadGlobal(name) => {
                let binding = self.address(Symbol::Global(name.clone()));
                let place = self.load(Width::I64, binding, global::READ);
                let value = self.load(Width::I64, place, 0);
                return Some(self.present(value));
            }
            Memory::StoreGlobal(name) => {
                let binding = self.address(Symbol::Global(name.clone()));
                let place = self.load(Width::I64, binding, global::WRITE);
                self.exit_unless(place);
                self.store(place, 0, operands[0]);
            }
            Memory::StringLength => {
                return Some(self.load(Width::I32, operands[0], string::LENGTH));
            }
            Memory::CharCode => return Some(self.char_code(operands[0], operands[1])),
            Memory::CharString => return Some(self.char_string(operands[0])),
            _ => return self.element(op, operands, source),
        }
        None
    }

    /// `None` leaves it to the runtime.
    pub fn storage(
        &mut self,
        op: &Storage,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Option<Value> {
        let offset = |first: i32, index: u32| first + 8 * index as i32;
        match op {
            Storage::Capture { index, .. } => {
                Some(self.load(Width::I64, operands[0], offset(function::CAPTURES, *index)))
            }
            Storage::Load(field) => {
                Some(self.load(Width::I64, operands[0], offset(buffer::ITEMS, field.index)))
            }
            Storage::Store(field) => {
                self.store_item(
                    operands[0],
                    operands[0],
                    offset(buffer::ITEMS, field.index),
                    self.stored(source, 1),
                );
                Some(operands[1])
            }
            Storage::MakeRecord { kind, .. } => self.record(*kind, operands),
            Storage::MakeClosure(_) => None,
        }
    }

    fn place_of(&mut self, object: Value, slot: Slot) -> (Value, i32) {
        match slot {
            Slot::Inline(offset) => (object, offset as i32),
            Slot::Overflow(index) => {
                (self.load(Width::I64, object, object::OVERFLOW), buffer::ITEMS + 8 * index as i32)
            }
        }
    }

    pub fn stored(&self, source: &Instruction<Sinking>, index: usize) -> Stored {
        let value = source.operands[index];
        let certain =
            match (self.input.constants.get(value), self.definitions.get(value).map(|it| &it.op)) {
                (Some(constant), _) => constant.value_type(),
                (_, Some(Sinking::Convert(Conversion::BoxInt))) => Type::INT,
                (_, Some(Sinking::Convert(Conversion::BoxFloat))) => Type::NUMBER,
                (_, Some(Sinking::Convert(Conversion::BoxBool))) => Type::BOOL,
                (_, definition) => definition.map_or(Type::ANY, Op::result),
            };
        (self.out.resolve(value), certain)
    }

    // ANCHOR: barrier
    /// Every store of an Item into a cell. An old cell that gets a pointer is remembered for the collector.
    pub fn store_item(&mut self, owner: Value, base: Value, offset: i32, (value, certain): Stored) {
        self.store(base, offset, value);
        // The back end keeps constants alive anyway.
        let may_be_young =
            certain.may_be(Type::CELL | Type::INTERNAL) && self.out.as_constant(value).is_none();
        if !may_be_young || self.newest == Some(owner) {
            return;
        }
        let age = self.load(Width::I8, owner, header::AGE);
        let (check, remember, next) =
            (self.out.cold_block("old"), self.out.cold_block("remember"), self.out.block("next"));
        self.out.branch(age, check, next);
        self.out.begin(check, &[]);
        let is_cell = self.is_cell(value);
        self.out.branch(is_cell, remember, next);
        self.out.begin(remember, &[]);
        let (vm, young) = (self.vm(), self.number(Width::I8, 0));
        let top = self.load(Width::I64, vm, vm::REMEMBERED_TOP);
        let new_top = self.binary(Binary::Add, top, 8);
        self.store(owner, header::AGE, young);
        self.store(top, 0, owner);
        self.store(vm, vm::REMEMBERED_TOP, new_top);
        self.out.jump(next);
        self.out.begin(next, &[]);
    }
    // ANCHOR_END: barrier

    /// Exits on a hole.
    pub fn present(&mut self, value: Value) -> Value {
        let is_hole = self.compare(value, Condition::Eq, item::HOLE);
        self.exit_if(is_hole);
        value
    }

    fn char_code(&mut self, text: Value, index: Value) -> Value {
        let data = self.load(Width::I64, text, string::DATA);
        let data = self.usually(data, |_| data, |this| this.call_rarely(Routine::Flatten, &[text]));
        let flags = self.load(Width::I8, text, header::FLAGS);
        let is_wide = self.binary(Binary::And, flags, string::WIDE);
        let unit = |this: &mut Self, width: Width, size: u32| {
            let place = this.indexed(data, index, size);
            let unit = this.load(width, place, 0);
            this.unary(Unary::ZeroExtend, Width::I32, unit)
        };
        self.if_else(is_wide, |this| unit(this, Width::I16, 2), |this| unit(this, Width::I8, 1))
    }

    fn char_string(&mut self, code: Value) -> Value {
        let is_listed = self.compare(code, Condition::Below, 256);
        let listed = |this: &mut Self| {
            let table = this.address(Symbol::UnitStrings);
            let place = this.indexed(table, code, 8);
            this.load(Width::I64, place, 0)
        };
        self.usually(is_listed, listed, |this| this.call_rarely(Routine::UnitString, &[code]))
    }
}
