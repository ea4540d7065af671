//! Indexing of arrays, typed arrays and strings; and iteration over an array, which needs no iterator.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, Guard, Memory};
use nanojs_ir::graph::world::{Accesses, Fact, Receiver};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, PropertyAccess};
use nanojs_ir::primitive::Primitive;

use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn element(&mut self, access: PropertyAccess, source: &Source) -> Option<Value> {
        let Accesses::Indexed { kind, has_missed } = self.world.accesses(source.site) else {
            return None;
        };
        let stored = match access {
            PropertyAccess::Get => None,
            PropertyAccess::Set { .. } => Some(source.operands[2]),
            PropertyAccess::GetWithReceiver | PropertyAccess::Define => return None,
        };
        match kind {
            CellKind::Object | CellKind::Array if has_missed => {
                self.maybe_missing(kind, stored, source)
            }
            CellKind::Object | CellKind::Array => Some(self.dense(kind, stored, source)),
            _ if has_missed => None,
            CellKind::String if stored.is_none() => {
                let index = self.index(source.operands[1], self.operand(source, 1));
                let code = self.char_code(source.operands[0], index);
                Some(self.emit(Memory::CharString, &[code]))
            }
            _ if kind.element_size().is_some() => self.typed(kind, stored, source),
            _ => None,
        }
    }

    fn dense(&mut self, kind: CellKind, stored: Option<Value>, source: &Source) -> Value {
        let object = self.of_kind(source.operands[0], kind);
        let index = self.index(source.operands[1], self.operand(source, 1));
        let elements = self.emit(Memory::Elements, &[object]);
        let capacity = self.emit(Memory::Capacity, &[elements]);
        let index = self.emit(Guard::Bounds, &[index, capacity]);
        let element = self.emit_guessing(Memory::LoadElement, &[elements, index], source.guess);
        match stored {
            // Unboxing a number checks for a hole on the way.
            None if source.guess.is(Type::NUMBER) => self.unboxed((element, source.guess)),
            None => self.not_hole(element),
            Some(value) => {
                self.not_hole(element);
                self.emit(Memory::StoreElement, &[elements, index, value])
            }
        }
    }

    fn maybe_missing(
        &mut self,
        kind: CellKind,
        stored: Option<Value>,
        source: &Source,
    ) -> Option<Value> {
        self.assume(Fact::NoInheritedElements)?;
        let object = self.of_kind(source.operands[0], kind);
        let index = self.index(source.operands[1], self.operand(source, 1));
        Some(match stored {
            None => self.emit_guessing(Memory::ElementOrUndefined, &[object, index], source.guess),
            Some(value) => self.emit(Memory::PutElement(kind), &[object, index, value]),
        })
    }

    fn typed(&mut self, kind: CellKind, stored: Option<Value>, source: &Source) -> Option<Value> {
        // For a store, the feedback's result is the type of what was stored.
        let number = self.world.seen(source.site).result;
        if !number.is(if kind == CellKind::Uint8ClampedArray { Type::INT } else { Type::NUMBER }) {
            return None;
        }
        self.assume(Fact::NoDetachedBuffers)?;
        let array = self.of_kind(source.operands[0], kind);
        let index = self.index(source.operands[1], self.operand(source, 1));
        let length = self.emit(Memory::TypedLength, &[array]);
        let index = self.emit(Guard::Bounds, &[index, length]);
        if let Some(value) = stored {
            let guess = if self.fact(value).is(Type::NUMBER) { self.fact(value) } else { number };
            let value = self.unboxed((value, guess));
            return Some(self.emit(Memory::StoreTyped(kind), &[array, index, value]));
        }
        let loaded = self.emit(Memory::LoadTyped(kind), &[array, index]);
        Some(if kind == CellKind::Uint32Array { self.unsigned(loaded, number) } else { loaded })
    }

    pub fn char_code(&mut self, string: Value, index: Value) -> Value {
        let string = self.of_kind(string, CellKind::String);
        let length = self.emit(Memory::StringLength, &[string]);
        let index = self.emit(Guard::Bounds, &[index, length]);
        self.emit(Memory::CharCode, &[string, index])
    }

    /// An index may be a double that happens to be whole.
    pub fn index(&mut self, value: Value, guess: Type) -> Value {
        let number =
            if guess.may_be(Type::FLOAT) { self.unboxed((value, Type::NUMBER)) } else { value };
        self.emit(Arithmetic::AsInt, &[number])
    }

    pub fn iteration(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        let iterates = matches!(primitive, Primitive::Iterate | Primitive::Step | Primitive::Close);
        if !iterates || !self.world.accesses(source.site).is_always_within(CellKind::Array) {
            return None;
        }
        let iterated = source.operands[0];
        if primitive == Primitive::Iterate {
            let shape = self.world.array_shape()?;
            self.assume(Fact::PlainArrayIteration)?;
            return Some(self.guard_receiver(iterated, &Receiver::Shape(shape)));
        }
        let array = self.of_kind(iterated, CellKind::Array);
        Some(match primitive {
            Primitive::Step => {
                self.emit_guessing(Memory::NextElement, &[array, source.operands[1]], source.guess)
            }
            _ => self.constant(Constant::Undefined),
        })
    }
}
