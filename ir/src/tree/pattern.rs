//! What an assignment or a declaration stores into: places, and patterns of places.

use super::{Form, Key, Node, Printer, Verifier};
use crate::Text;
use crate::operation::GlobalAccess;
use crate::script::VariableId;

// ANCHOR: place
#[derive(Clone, Debug)]
pub enum Place<N> {
    /// A variable that the store declares.
    Fresh(VariableId),
    Variable(VariableId),
    /// With the access that stores into it.
    Global(GlobalAccess, Text),
    Property {
        object: N,
        key: Key<N>,
        strict: bool,
    },
    /// Any other place, spelt out: run `setup` once, then `read` to load, or `write` to store
    /// `value`.
    Custom {
        setup: Vec<N>,
        read: N,
        value: VariableId,
        write: N,
    },
}

#[derive(Clone, Debug)]
pub enum Pattern<N> {
    Place(Place<N>),
    /// With what stands in for undefined.
    Default(Box<Pattern<N>>, N),
    /// `None` skips an element.
    Array {
        elements: Vec<Option<Pattern<N>>>,
        rest: Option<Box<Pattern<N>>>,
    },
    Object {
        properties: Vec<(Key<N>, Pattern<N>)>,
        rest: Option<Box<Pattern<N>>>,
    },
}
// ANCHOR_END: place

impl<N: Copy> Place<N> {
    pub fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Place<M> {
        match *self {
            Place::Fresh(variable) => Place::Fresh(variable),
            Place::Variable(variable) => Place::Variable(variable),
            Place::Global(access, ref name) => Place::Global(access, name.clone()),
            Place::Property { object, ref key, strict } => {
                Place::Property { object: f(object), key: key.map(f), strict }
            }
            Place::Custom { ref setup, read, value, write } => {
                let setup = setup.iter().copied().map(&mut *f).collect();
                Place::Custom { setup, read: f(read), value, write: f(write) }
            }
        }
    }
}

impl<N: Copy> Pattern<N> {
    pub fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Pattern<M> {
        match self {
            Pattern::Place(place) => Pattern::Place(place.map(f)),
            Pattern::Default(target, default) => {
                Pattern::Default(Box::new(target.map(f)), f(*default))
            }
            Pattern::Array { elements, rest } => Pattern::Array {
                elements: elements.iter().map(|it| it.as_ref().map(|it| it.map(f))).collect(),
                rest: rest.as_ref().map(|rest| Box::new(rest.map(f))),
            },
            Pattern::Object { properties, rest } => Pattern::Object {
                properties: properties.iter().map(|(key, it)| (key.map(f), it.map(f))).collect(),
                rest: rest.as_ref().map(|rest| Box::new(rest.map(f))),
            },
        }
    }

    pub fn for_each_place(&self, visit: &mut impl FnMut(&Place<N>)) {
        match self {
            Pattern::Place(place) => visit(place),
            Pattern::Default(target, _) => target.for_each_place(visit),
            Pattern::Array { elements, rest } => {
                let parts = elements.iter().flatten().chain(rest.as_deref());
                parts.for_each(|part| part.for_each_place(visit));
            }
            Pattern::Object { properties, rest } => {
                let parts = properties.iter().map(|(_, part)| part).chain(rest.as_deref());
                parts.for_each(|part| part.for_each_place(visit));
            }
        }
    }

    pub fn for_each_place_mut(&mut self, visit: &mut impl FnMut(&mut Place<N>)) {
        match self {
            Pattern::Place(place) => visit(place),
            Pattern::Default(target, _) => target.for_each_place_mut(visit),
            Pattern::Array { elements, rest } => {
                let parts = elements.iter_mut().flatten().chain(rest.as_deref_mut());
                parts.for_each(|part| part.for_each_place_mut(visit));
            }
            Pattern::Object { properties, rest } => {
                let parts = properties.iter_mut().map(|(_, part)| part).chain(rest.as_deref_mut());
                parts.for_each(|part| part.for_each_place_mut(visit));
            }
        }
    }
}

impl<F: Form> Place<Node<F>> {
    /// Checks the variables that it names; [`Self::map`] finds its children.
    pub fn verify(&self, check: &mut Verifier<F>) {
        match *self {
            Place::Fresh(variable) | Place::Custom { value: variable, .. } => check.bind(variable),
            Place::Variable(variable) => check.variable(variable),
            Place::Global(..) | Place::Property { .. } => {}
        }
    }

    pub fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        match *self {
            Place::Fresh(variable) => out.text("let ").variable(variable),
            Place::Variable(variable) => out.variable(variable),
            Place::Global(_, ref name) => out.text("global").member(name),
            Place::Property { object, ref key, .. } => key.print_member(out.operand(object)),
            Place::Custom { ref setup, read, value, write } => {
                let steps = setup.iter().map(|&step| ("", None, step));
                let lines = steps.chain([("read: ", None, read), ("write ", Some(value), write)]);
                out.text("place ").lines(lines, |out, (word, value, node)| match value {
                    Some(value) => out.text(word).variable(value).text(": ").node(node),
                    None => out.text(word).node(node),
                })
            }
        }
    }
}

impl<F: Form> Pattern<Node<F>> {
    pub fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        let (rest, is_first, close) = match self {
            Pattern::Place(place) => return place.print(out),
            Pattern::Default(target, default) => {
                return target.print(out).text(" or ").operand(*default);
            }
            Pattern::Array { elements, rest } => {
                out.text("[").commas(elements, |out, element| match element {
                    Some(element) => element.print(out),
                    None => out.text("_"),
                });
                (rest, elements.is_empty(), "]")
            }
            Pattern::Object { properties, rest } => {
                out.text("{").commas(properties, |out, (key, target)| {
                    target.print(key.print(out).text(": "))
                });
                (rest, properties.is_empty(), "}")
            }
        };
        if let Some(rest) = rest {
            rest.print(out.text(if is_first { "..." } else { ", ..." }));
        }
        out.text(close)
    }
}
