//! Literals. As much as can be is made in one operation, and the rest is added step by step.

use nanojs_ir::Type;
use nanojs_ir::operation::{Literal, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Core, Element, Entry, Form, Key};
use rustc_hash::FxHashSet;

use super::{Code, Out, Pass};

pub fn array(elements: &[Element<Out>], code: Code) -> Out {
    let plain = elements.iter().take_while(|element| !element.is_spread).count();
    let (first, others) = elements.split_at(plain);
    let start = code.array(first.iter().map(|it| it.value));
    others.iter().fold(start, |array, &Element { value, is_spread }| {
        code.apply(if is_spread { Primitive::AppendAll } else { Primitive::Append }, [array, value])
    })
}

// ANCHOR: object
pub fn object(entries: Vec<Entry<Out>>, code: Code) -> Out {
    let mut seen = FxHashSet::default();
    let plain = entries.iter().map_while(|entry| match entry {
        Entry::Value(Key::Named(name), value) if seen.insert(name) => Some((name.clone(), *value)),
        _ => None,
    });
    let (keys, values): (Vec<_>, Vec<_>) = plain.unzip();
    let (count, start) = match entries.first() {
        Some(&Entry::Spread(source)) => (1, code.apply(Primitive::CloneObject, [source])),
        _ => (keys.len(), code.apply(Operation::Literal(Literal::Object(keys.into())), values)),
    };
    if count == entries.len() {
        return start;
    }
    let mut steps = Vec::new();
    let variable = code.hold("object", start, &mut steps);
    for entry in entries.into_iter().skip(count) {
        let object = code.read(variable);
        steps.push(match entry {
            Entry::Value(key, value) => code.define(object, key, value),
            Entry::Accessor(accessor, key, function) => {
                code.apply(accessor.definer(), [object, code.key(key), function, code.bool(true)])
            }
            Entry::Prototype(value) => code.apply(Primitive::AdoptPrototype, [object, value]),
            Entry::Spread(value) => {
                code.apply(Primitive::CopyProperties, [object, value, code.undefined()])
            }
        });
    }
    code.after(steps, code.read(variable))
}
// ANCHOR_END: object

impl Pass<'_> {
    pub(super) fn template(&self, pieces: Vec<Out>, code: Code) -> Out {
        let is_string = |piece| match self.out.form(piece).core() {
            Some(Core::Apply(operation, _)) => operation.result().is(Type::STRING),
            _ => false,
        };
        let strings = pieces.into_iter().map(|piece| match is_string(piece) {
            true => piece,
            false => code.apply(Primitive::ToString, [piece]),
        });
        let joined = strings.reduce(|left, right| code.apply(Primitive::Add, [left, right]));
        joined.unwrap_or_else(|| code.string(""))
    }
}
