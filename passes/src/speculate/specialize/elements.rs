//! Indexing of arrays, typed arrays and strings.

use std::cmp::Reverse;

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, Guard, Memory, Reach, Test};
use nanojs_ir::graph::world::{Accesses, Fact, Indexed, Receiver};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, PropertyAccess};

use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn element(&mut self, access: PropertyAccess, source: &Source) -> Option<Value> {
        let cases = self.indexed(source, |this, it| this.can_index(it, access, source))?;
        let index = self.index(source.operands[1], self.operand(source, 1));
        let stored = source.operands.get(2).copied();
        let guess = if stored.is_some() { Type::UNDEFINED } else { source.guess };
        Some(self.dispatch(source.operands[0], &cases, guess, |this, cell, _, &it| match stored {
            None => this.load(cell, index, it, source),
            Some(value) => {
                this.store(cell, index, value, it, source);
                // Nothing uses it: `flatten` passed the stored value on.
                this.constant(Constant::Undefined)
            }
        }))
    }

    /// The kinds that the site has met, if all of them suit.
    pub fn indexed(
        &self,
        source: &Source,
        suits: impl Fn(&Self, Indexed) -> bool,
    ) -> Option<Vec<(Receiver, Indexed)>> {
        let Accesses::Indexed(mut kinds) = self.world.accesses(source.site) else { return None };
        // The test for `Object` admits a typed array too, so it must come later.
        kinds.sort_by_key(|it| Reverse(it.kind));
        kinds
            .into_iter()
            .map(|it| suits(self, it).then_some((Receiver::Kind(it.kind), it)))
            .collect()
    }

    fn can_index(&self, it: Indexed, access: PropertyAccess, source: &Source) -> bool {
        let can_miss = || !it.has_missed || self.can_trust_holes();
        match (it.kind, access) {
            (_, PropertyAccess::GetWithReceiver) => false,
            (CellKind::Object | CellKind::Array, PropertyAccess::Get) => can_miss(),
            (CellKind::Object | CellKind::Array, _) => {
                !(it.is_locked && it.has_missed) && can_miss()
            }
            (CellKind::String, _) => access == PropertyAccess::Get && can_miss(),
            (_, PropertyAccess::Define) => false,
            // For a store, the feedback's result is the type of what was stored.
            (_, PropertyAccess::Set { .. })
                if !self.world.seen(source.site).result.is(Type::NUMBER) =>
            {
                false
            }
            _ => true,
        }
    }

    pub fn can_trust_holes(&self) -> bool {
        self.world.holds(Fact::NoStandardElements) || self.world.holds(Fact::NoInheritedElements)
    }

    /// Makes sure that the object's holes are missing elements, given [`Self::can_trust_holes`].
    pub fn trusting_holes(&mut self, object: Value) -> Value {
        self.emit(Guard::Assumptions, &[]);
        match self.world.holds(Fact::NoInheritedElements) {
            true => object,
            false => self.emit(Guard::InheritsNoElements, &[object]),
        }
    }

    pub fn load(&mut self, cell: Value, index: Value, it: Indexed, source: &Source) -> Value {
        match it.kind {
            CellKind::Object | CellKind::Array if it.has_missed => {
                let cell = self.trusting_holes(cell);
                self.emit_guessing(
                    Memory::ElementOrUndefined(to_read(it)),
                    &[cell, index],
                    source.guess,
                )
            }
            CellKind::Object | CellKind::Array => {
                let (.., element) = self.dense(cell, index, to_read(it), source.guess);
                // Unboxing a number checks for a hole on the way.
                match source.guess.is(Type::NUMBER) {
                    true => self.unboxed((element, source.guess)),
                    false => self.not_hole(element),
                }
            }
            _ => {
                let load = |this: &mut Self, index| this.load_within(cell, index, it.kind, source);
                self.bounded(cell, index, it, source.guess | Type::UNDEFINED, load)
            }
        }
    }

    fn store(&mut self, cell: Value, index: Value, value: Value, it: Indexed, source: &Source) {
        match it.kind {
            CellKind::Object | CellKind::Array if it.has_missed => {
                let cell = self.trusting_holes(cell);
                self.emit(Memory::PutElement(it.kind), &[cell, index, value]);
            }
            CellKind::Object | CellKind::Array => {
                let reach = if it.is_locked { Reach::Writable } else { Reach::Dense };
                let (elements, index, old) = self.dense(cell, index, reach, source.guess);
                self.not_hole(old);
                self.emit(Memory::StoreElement, &[elements, index, value]);
            }
            kind => {
                let certain = Some(self.fact(value)).filter(|it| it.is(Type::NUMBER));
                let guess = certain.unwrap_or(self.world.seen(source.site).result);
                let mut value = self.unboxed((value, guess));
                if kind == CellKind::Uint8ClampedArray && guess != Type::INT {
                    value = self.clamped(value);
                }
                self.bounded(cell, index, it, Type::UNDEFINED, |this, index| {
                    this.emit(Memory::StoreTyped(kind), &[cell, index, value]);
                    this.constant(Constant::Undefined)
                });
            }
        }
    }

    /// The buffer, the index once it is checked, and the element or hole that is there.
    fn dense(
        &mut self,
        object: Value,
        index: Value,
        reach: Reach,
        guess: Type,
    ) -> (Value, Value, Value) {
        let elements = self.emit(Memory::Elements(reach), &[object]);
        let capacity = self.emit(Memory::Capacity, &[elements]);
        let index = self.emit(Guard::Bounds, &[index, capacity]);
        (elements, index, self.emit_guessing(Memory::LoadElement, &[elements, index], guess))
    }

    /// For a string or a typed array. Outside it the result is undefined, or an exit if that has never happened.
    fn bounded(
        &mut self,
        cell: Value,
        index: Value,
        it: Indexed,
        guess: Type,
        within: impl FnOnce(&mut Self, Value) -> Value,
    ) -> Value {
        let length = self.length(cell, it.kind);
        if !it.has_missed {
            let index = self.emit(Guard::Bounds, &[index, length]);
            return within(self, index);
        }
        self.if_within(index, length, guess, within, |this| {
            // `text[-1]` is a named property, which a prototype may have.
            if it.kind == CellKind::String {
                let is_past = this.emit(Arithmetic::IntLe, &[length, index]);
                this.insist(is_past);
                this.emit(Guard::Assumptions, &[]);
            }
            this.constant(Constant::Undefined)
        })
    }

    pub fn if_within(
        &mut self,
        index: Value,
        length: Value,
        guess: Type,
        within: impl FnOnce(&mut Self, Value) -> Value,
        outside: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let is_within = self.emit(Test::InBounds, &[index, length]);
        let within = |this: &mut Self| {
            let index = this.emit(Guard::TestedIndex, &[index]);
            within(this, index)
        };
        self.if_else(is_within, guess, within, outside)
    }

    /// Of a string or a typed array.
    pub fn length(&mut self, cell: Value, kind: CellKind) -> Value {
        if kind == CellKind::String {
            return self.emit(Memory::StringLength, &[cell]);
        }
        self.typed_length(cell)
    }

    pub fn typed_length(&mut self, array: Value) -> Value {
        match self.assume(Fact::NoDetachedBuffers) {
            Some(()) => self.emit(Memory::TypedLength, &[array]),
            None => self.emit(Memory::AttachedLength, &[array]),
        }
    }

    /// From a string or a typed array.
    pub fn load_within(
        &mut self,
        cell: Value,
        index: Value,
        kind: CellKind,
        source: &Source,
    ) -> Value {
        if kind == CellKind::String {
            let code = self.emit(Memory::CharCode, &[cell, index]);
            return self.emit(Memory::CharString, &[code]);
        }
        let loaded = self.emit(Memory::LoadTyped(kind), &[cell, index]);
        let seen = self.world.seen(source.site).result & Type::NUMBER;
        if kind == CellKind::Uint32Array { self.unsigned(loaded, seen) } else { loaded }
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
}

pub fn to_read(it: Indexed) -> Reach {
    if it.is_locked { Reach::Readable } else { Reach::Dense }
}
