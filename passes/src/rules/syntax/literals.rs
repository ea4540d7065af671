//! Array, object and template literals, and the keys of properties.

use std::rc::Rc;

use nanojs_ir::ast::{self, Argument, Property, PropertyKey};
use nanojs_ir::operation::{Constant, GlobalAccess, Literal, Operation, Template};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Element, Entry, Key, Literals, Node};
use nanojs_ir::{Span, Text};

use super::functions::{Naming, accessor};
use super::{Steps, Translator};

impl Translator<'_> {
    pub(super) fn array_literal(&mut self, elements: &[Option<Argument>], span: Span) -> Node {
        let element = |element: &Option<Argument>| match element {
            Some(Argument { value, is_spread }) => {
                Element { value: self.expression(value), is_spread: *is_spread }
            }
            None => Element { value: self.at(span).hole(), is_spread: false },
        };
        let elements = elements.iter().map(element).collect();
        self.array(elements, span)
    }

    pub(super) fn object_literal(&mut self, properties: &[Property], span: Span) -> Node {
        let code = self.at(span);
        let mut setup = Vec::new();
        let entries = properties.iter().map(|it| self.entry(it, &mut setup)).collect();
        code.after(setup, code.add(Literals::Object(entries)))
    }

    fn entry(&mut self, property: &Property, setup: &mut Steps) -> Entry {
        match property {
            Property::Value { key, value } if value.is_anonymous_definition() => {
                let (key, naming) = self.naming_key(key, setup);
                Entry::Value(key, self.named(value, naming))
            }
            Property::Value { key, value } => {
                Entry::Value(self.property_key(key), self.expression(value))
            }
            Property::Shorthand(name) => {
                self.note_name(&name.text);
                let value = self.read_name(name.text.clone(), GlobalAccess::Get, name.span);
                Entry::Value(Key::Named(name.text.clone()), value)
            }
            Property::Method { key, function } => {
                let (key, naming) = self.naming_key(key, setup);
                let method = self.method(function, naming);
                match accessor(function) {
                    Some(accessor) => Entry::Accessor(accessor, key, method),
                    None => Entry::Value(key, method),
                }
            }
            Property::Prototype { value, .. } => Entry::Prototype(self.expression(value)),
            Property::Spread(value) => Entry::Spread(self.expression(value)),
        }
    }

    /// A key that also names a function. If it is computed, a variable keeps it for that.
    fn naming_key<'k>(&mut self, key: &'k PropertyKey, setup: &mut Steps) -> (Key, Naming<'k>) {
        match key {
            PropertyKey::Named(name) | PropertyKey::Private(name) => {
                (self.property_key(key), Naming::Fixed(&name.text))
            }
            PropertyKey::Computed(key) => {
                let code = self.at(key.span);
                let variable = code.hold("key", code.undefined(), setup);
                let key = code.apply(Primitive::ToPropertyKey, [self.expression(key)]);
                (Key::Computed(code.write(variable, key)), Naming::Computed(variable))
            }
        }
    }

    /// A computed key is converted at once, before whatever follows it runs.
    pub(super) fn property_key(&mut self, key: &PropertyKey) -> Key {
        match key {
            PropertyKey::Named(name) | PropertyKey::Private(name) => {
                self.literal_key(&name.text, name.span)
            }
            PropertyKey::Computed(key) => Key::Computed(
                self.at(key.span).apply(Primitive::ToPropertyKey, [self.expression(key)]),
            ),
        }
    }

    /// An array index is an element, not a named property.
    pub(super) fn literal_key(&self, name: &Text, span: Span) -> Key {
        match name.array_index() {
            Some(index) => Key::Computed(self.at(span).constant(Constant::number(index.into()))),
            None => Key::Named(name.clone()),
        }
    }

    pub(super) fn template(&mut self, template: &ast::Template, span: Span) -> Node {
        let mut pieces = Vec::new();
        for (index, part) in template.parts.iter().enumerate() {
            let text = part.cooked.clone().filter(|text| !text.is_empty());
            pieces.extend(text.map(|text| self.at(part.span).string(text)));
            pieces.extend(template.substitutions.get(index).map(|value| self.expression(value)));
        }
        self.at(span).add(Literals::Template(pieces))
    }

    pub(super) fn template_object(&self, template: &ast::Template, span: Span) -> Node {
        let cooked = template.parts.iter().map(|part| part.cooked.clone()).collect();
        let raw = template.parts.iter().map(|part| part.raw.clone()).collect();
        let literal = Literal::Template(Rc::new(Template { cooked, raw }));
        self.at(span).apply(Operation::Literal(literal), [])
    }
}
