//! Assignments that read their place first. The parts of the place are evaluated only once.

use nanojs_ir::Type;
use nanojs_ir::operation::{GlobalAccess, Operation, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Core, Form, Key, Logical, Place};

use super::{Code, Held, Out, Pass};

impl Pass<'_> {
    // ANCHOR: compound
    pub(super) fn compound(
        &self,
        place: Place<Out>,
        operator: Primitive,
        value: Out,
        code: Code,
    ) -> Out {
        let mut steps = Vec::new();
        let (old, place) = self.load(place, code, &mut steps);
        code.after(steps, store(place, code.apply(operator, [old, value]), code))
    }

    pub(super) fn logical(
        &self,
        place: Place<Out>,
        operator: Logical,
        value: Out,
        code: Code,
    ) -> Out {
        let mut steps = Vec::new();
        let (old, place) = self.load(place, code, &mut steps);
        code.after(steps, code.add(Core::Logical(operator, old, store(place, value, code))))
    }

    pub(super) fn update(
        &self,
        place: Place<Out>,
        operator: Primitive,
        is_prefix: bool,
        code: Code,
    ) -> Out {
        let mut steps = Vec::new();
        let (old, place) = self.load(place, code, &mut steps);
        if is_prefix {
            return code.after(steps, store(place, code.apply(operator, [old]), code));
        }
        let old = code.hold("old", code.apply(Primitive::ToNumeric, [old]), &mut steps);
        steps.push(store(place, code.apply(operator, [code.read(old)]), code));
        code.after(steps, code.read(old))
    }
    // ANCHOR_END: compound

    /// Gives a read of the place, and the same place again with no effects left in it.
    fn load(&self, place: Place<Out>, code: Code, steps: &mut Vec<Out>) -> (Out, Place<Out>) {
        match place {
            Place::Fresh(variable) | Place::Variable(variable) => (code.read(variable), place),
            Place::Global(_, ref name) => {
                (code.apply(Operation::Global(GlobalAccess::Get, name.clone()), []), place)
            }
            Place::Property { object, key, strict } => {
                let object = self.hold("object", object, code, steps);
                let key = key.map(&mut |key| self.convert_key(object, key, code, steps));
                let parts =
                    || (self.again(object, code), key.map(&mut |key| self.again(key, code)));
                let ((object, key), (same_object, same_key)) = (parts(), parts());
                (
                    code.get(object, key),
                    Place::Property { object: same_object, key: same_key, strict },
                )
            }
            Place::Custom { read, .. } => (read, self.prepare(place, code, steps)),
        }
    }

    /// Evaluates the parts of the place, and gives the same place with no effects left in it.
    pub(super) fn prepare(
        &self,
        place: Place<Out>,
        code: Code,
        steps: &mut Vec<Out>,
    ) -> Place<Out> {
        match place {
            Place::Fresh(_) | Place::Variable(_) | Place::Global(..) => place,
            Place::Property { object, key, strict } => {
                let mut evaluate =
                    |name, part| self.again(self.hold(name, part, code, steps), code);
                let object = evaluate("object", object);
                let key: Key<Out> = key.map(&mut |key| evaluate("key", key));
                Place::Property { object, key, strict }
            }
            Place::Custom { setup, read, value, write } => {
                steps.extend(setup);
                Place::Custom { setup: Vec::new(), read, value, write }
            }
        }
    }

    /// A key's `toString` must run once, not for the read and again for the write, and not at all
    /// if there is no object.
    fn convert_key(&self, object: Held, key: Out, code: Code, steps: &mut Vec<Out>) -> Held {
        let may_be_object = match self.out.form(key).core() {
            Some(Core::Apply(operation, _)) => operation.result().may_be(Type::OBJECT),
            _ => true,
        };
        let key = self.hold("key", key, code, steps);
        if !may_be_object {
            return key;
        }
        let is_missing = code.apply(Primitive::IsNullish, [self.again(object, code)]);
        let converted = code.apply(Primitive::ToPropertyKey, [self.again(key, code)]);
        self.hold("key", code.choose(is_missing, self.again(key, code), converted), code, steps)
    }
}

/// Its value is the value stored, except for a fresh variable.
pub fn store(place: Place<Out>, value: Out, code: Code) -> Out {
    match place {
        Place::Fresh(variable) => code.bind(variable, value),
        Place::Variable(variable) => code.write(variable, value),
        Place::Global(access, name) => code.apply(Operation::Global(access, name), [value]),
        Place::Property { object, key, strict } => {
            code.property(PropertyAccess::Set { strict }, object, key, Some(value))
        }
        Place::Custom { mut setup, value: variable, write, .. } => {
            setup.push(code.bind(variable, value));
            code.after(setup, write)
        }
    }
}
