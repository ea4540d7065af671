//! Writes the code that stands for one call. Each instruction has the call's place in the source, and feedback
//! of its own.

use nanojs_ir::graph::{Builder, Edge, Plain, PlainOp, Value};
use nanojs_ir::operation::{Constant, Operation, PropertyAccess, PropertyKey};
use nanojs_ir::primitive::{ArrayPrimitive, Primitive};

pub struct Expansion<'a> {
    pub out: &'a mut Builder<Plain>,
    /// The first index that no site has.
    pub free_site: &'a mut u32,
}

impl Expansion<'_> {
    pub fn emit(&mut self, op: impl Into<PlainOp>, operands: &[Value]) -> Value {
        self.new_site();
        self.out.emit(op, operands, ())
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        self.out.constant(constant, ())
    }

    pub fn go_on_if(&mut self, condition: Value, truth: bool, otherwise: Edge) {
        let on = self.out.block("then");
        self.new_site();
        match truth {
            true => self.out.branch(condition, on, otherwise),
            false => self.out.branch(condition, otherwise, on),
        }
        self.out.begin(on, &[]);
    }

    pub fn length(&mut self, array: Value) -> Value {
        let key = PropertyKey::Named("length".into());
        self.emit(Operation::Property(PropertyAccess::Get, key), &[array])
    }

    pub fn get(&mut self, array: Value, index: Value) -> Value {
        self.emit(Operation::Property(PropertyAccess::Get, PropertyKey::Computed), &[array, index])
    }

    /// Takes the edge at a hole.
    pub fn element_or(&mut self, array: Value, index: Value, missing: Edge) -> Value {
        let element = self.emit(ArrayPrimitive::Element, &[array, index]);
        let hole = self.constant(Constant::Hole);
        let is_missing = self.emit(Primitive::StrictEq, &[element, hole]);
        self.go_on_if(is_missing, false, missing);
        element
    }

    pub fn define(&mut self, array: Value, index: Value, value: Value) {
        let define = Operation::Property(PropertyAccess::Define, PropertyKey::Computed);
        self.emit(define, &[array, index, value]);
    }

    fn new_site(&mut self) {
        self.out.site.index = *self.free_site;
        *self.free_site += 1;
    }
}
