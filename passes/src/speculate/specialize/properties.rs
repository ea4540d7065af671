//! Properties and globals: a check of the shape, then a load or a store.

use nanojs_ir::graph::fast::{Guard, Memory};
use nanojs_ir::graph::world::{Accesses, Get, Key, Put, Receiver};
use nanojs_ir::graph::{Basic, Value};
use nanojs_ir::operation::{
    Call, CallKind, Constant, GlobalAccess, Known, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::{Text, Type};

use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn property(
        &mut self,
        access: PropertyAccess,
        key: &PropertyKey,
        source: &Source,
    ) -> Option<Value> {
        let object = source.operands[0];
        let is_get = matches!(access, PropertyAccess::Get | PropertyAccess::GetWithReceiver);
        let key = self.key(key, source)?;
        if let Some(value) = self
            .known(object)
            .filter(|_| is_get)
            .and_then(|it| self.world.property_constant(&it, &key))
        {
            self.guard_key(&key, source);
            return Some(self.assumed(value));
        }
        let receivers = self.receivers(source)?;
        let name = match &key {
            Key::Named(name) => name.clone(),
            Key::Known(known) => Text::from(&*known.label),
        };
        if is_get {
            let plan = |receiver| {
                self.world
                    .plan_get(receiver, &key)
                    .filter(|get| access == PropertyAccess::Get || !matches!(get, Get::Getter(_)))
            };
            let cases = receivers
                .iter()
                .map(|it| Some((it.clone(), plan(it)?)))
                .collect::<Option<Vec<_>>>()?;
            self.guard_key(&key, source);
            return Some(self.dispatch(object, &cases, source.guess, |this, object, _, get| {
                this.get(object, get, &name, source.guess)
            }));
        }
        let plan = |receiver: &Receiver| match receiver {
            Receiver::Shape(shape) => {
                self.world.plan_put(shape, &key, access == PropertyAccess::Define)
            }
            Receiver::Kind(_) => None,
        };
        let cases =
            receivers.iter().map(|it| Some((it.clone(), plan(it)?))).collect::<Option<Vec<_>>>()?;
        let value = *source.operands.last()?;
        self.guard_key(&key, source);
        Some(self.dispatch(object, &cases, Type::ANY, |this, object, receiver, put| {
            this.put(object, receiver, put, &name, value)
        }))
    }

    pub fn global(&mut self, access: GlobalAccess, name: &Text, source: &Source) -> Option<Value> {
        match access {
            GlobalAccess::Get | GlobalAccess::GetOrUndefined => match self
                .world
                .global_constant(name)
            {
                Some(value) => Some(self.assumed(value)),
                None => (self.world.is_plain_global(name, false)
                    || self.input.notes[source.result].function.is_some())
                .then(|| self.emit_guessing(Memory::LoadGlobal(name.clone()), &[], source.guess)),
            },
            GlobalAccess::Set { .. } if self.world.is_plain_global(name, true) => {
                Some(self.emit(Memory::StoreGlobal(name.clone()), source.operands))
            }
            GlobalAccess::Set { .. } | GlobalAccess::Initialize => None,
        }
    }

    fn key(&self, key: &PropertyKey, source: &Source) -> Option<Key> {
        match (key, self.world.accesses(source.site)) {
            (PropertyKey::Named(name), _) => Some(Key::Named(name.clone())),
            (_, Accesses::Named { key, .. }) => key.map(Key::Known),
            (_, Accesses::Unknown | Accesses::Indexed(_)) => None,
        }
    }

    fn guard_key(&mut self, key: &Key, source: &Source) {
        if let Key::Known(known) = key {
            let expected = self.constant(Constant::Heap(known.clone()));
            let is_expected = self.same(source.operands[1], expected);
            self.insist(is_expected);
        }
    }

    /// The site's feedback, unless this copy of the site already knows its receiver's shape.
    pub fn receivers(&self, source: &Source) -> Option<Vec<Receiver>> {
        let object = self.origin(source.operands[0]);
        match (
            self.flow.shapes.iter().find(|known| known.0 == object),
            self.world.accesses(source.site),
        ) {
            (Some((_, shape)), _) => Some(vec![Receiver::Shape(shape.clone())]),
            (None, Accesses::Named { receivers, .. }) => Some(receivers),
            (None, Accesses::Unknown | Accesses::Indexed(_)) => None,
        }
    }

    fn get(&mut self, object: Value, get: &Get, name: &Text, guess: Type) -> Value {
        match get {
            Get::Own(slot) => {
                self.emit_guessing(Memory::LoadSlot(*slot, name.clone()), &[object], guess)
            }
            Get::Inherited(holder, slot) => {
                let holder = self.assumed(holder.clone());
                self.emit_guessing(Memory::LoadSlot(*slot, name.clone()), &[holder], guess)
            }
            Get::Constant(value) => self.assumed(value.clone()),
            Get::ArrayLength => self.emit(Memory::ArrayLength, &[object]),
            Get::StringLength => self.emit(Memory::StringLength, &[object]),
            Get::TypedArrayLength => self.typed_length(object),
            Get::Getter(getter) => self.call_accessor(getter, &[object]),
        }
    }

    fn put(
        &mut self,
        object: Value,
        receiver: &Receiver,
        put: &Put,
        name: &Text,
        value: Value,
    ) -> Value {
        match (put, receiver) {
            (Put::Replace(slot), _) => {
                self.emit(Memory::StoreSlot(*slot, name.clone()), &[object, value])
            }
            (Put::Setter(setter), _) => self.call_accessor(setter, &[object, value]),
            (Put::Add(to, slot), Receiver::Shape(from)) => {
                // A setter for the name may yet appear on a prototype.
                self.emit(Guard::Assumptions, &[]);
                self.flow.shapes.retain(|known| known.1 != *from);
                self.learn_shape(object, to);
                self.emit(
                    Memory::AddSlot {
                        slot: *slot,
                        name: name.clone(),
                        from: from.clone(),
                        to: to.clone(),
                    },
                    &[object, value],
                )
            }
            (Put::Add(..), Receiver::Kind(_)) => unreachable!("a string has no plan for a store"),
        };
        // Nothing uses it: `flatten` passed the stored value on.
        self.constant(Constant::Undefined)
    }

    /// Its result gets no guess: after the call there is no checkpoint for unboxing it on the way to a join.
    fn call_accessor(&mut self, accessor: &Known, operands: &[Value]) -> Value {
        let call = Operation::Call(Call { kind: CallKind::Plain, callee: self.out.site.span });
        let operands = [&[self.assumed(accessor.clone())], operands].concat();
        self.emit(Basic::Operation(call), &operands)
    }

    /// For the guess that `inline` left before an inlined getter.
    pub fn has_getter(&mut self, name: &Text, getter: &Known, source: &Source) -> Option<Value> {
        let has_it = |receiver| {
            self.world.plan_get(receiver, &Key::Named(name.clone()))
                == Some(Get::Getter(getter.clone()))
        };
        let receivers = self.receivers(source)?;
        let cases: Vec<_> =
            receivers.iter().map(|receiver| (receiver.clone(), has_it(receiver))).collect();
        self.emit(Guard::Assumptions, &[]);
        let answer = |this: &mut Self, _, _: &Receiver, has_it: &bool| {
            this.constant(Constant::Bool(*has_it))
        };
        let answered = self.dispatch(source.operands[0], &cases, Type::BOOL, answer);
        Some(if cases.iter().all(|case| case.1) {
            self.constant(Constant::Bool(true))
        } else {
            answered
        })
    }
}
