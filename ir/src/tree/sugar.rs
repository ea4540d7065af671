//! The family of shorthand inside expressions and declarations. `desugar-patterns` removes it.

use super::{Form, Key, Logical, Node, Pattern, Place, Printer, Verifier};
use crate::operation::Constant;
use crate::primitive::Primitive;

// ANCHOR: family
#[derive(Clone, Debug)]
pub enum Sugar<N> {
    /// Like `Let`, it stands directly in a `Block`, and its fresh variables live to the end of
    /// that.
    Declare(Box<Pattern<N>>, N),
    /// Its value is the value that it takes apart.
    Assign(Box<Pattern<N>>, N),
    /// `place += value`
    Compound(Box<Place<N>>, Primitive, N),
    /// `place ||= value`
    LogicalAssign(Box<Place<N>>, Logical, N),
    /// `++place` or `place--`; the operator is `Increment` or `Decrement`.
    Update {
        place: Box<Place<N>>,
        operator: Primitive,
        is_prefix: bool,
    },
    /// An array literal, or the arguments of a call, with a spread among the elements.
    Array(Vec<Element<N>>),
    Object(Vec<Entry<N>>),
    /// The pieces of a template, each to be made a string.
    Template(Vec<N>),
    /// What a `?.` may skip the rest of, and the value that it then has.
    Chain(N, Constant),
    /// The value before a `?.`. If it is null or undefined, the innermost chain ends.
    Optional(N),
}
// ANCHOR_END: family

#[derive(Clone, Copy, Debug)]
pub struct Element<N> {
    pub value: N,
    pub is_spread: bool,
}

/// An entry of an object literal.
#[derive(Clone, Debug)]
pub enum Entry<N> {
    Value(Key<N>, N),
    Accessor(Accessor, Key<N>, N),
    /// `__proto__: value`
    Prototype(N),
    Spread(N),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accessor {
    Getter,
    Setter,
}

impl Accessor {
    /// What stands before its key, in the source and in the function's name.
    pub fn prefix(self) -> &'static str {
        match self {
            Accessor::Getter => "get ",
            Accessor::Setter => "set ",
        }
    }

    /// The primitive that defines one.
    pub fn definer(self) -> Primitive {
        match self {
            Accessor::Getter => Primitive::DefineGetter,
            Accessor::Setter => Primitive::DefineSetter,
        }
    }
}

impl<N: Copy> Sugar<N> {
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Sugar<M> {
        let f = &mut f;
        match *self {
            Sugar::Declare(ref pattern, value) => {
                let value = f(value);
                Sugar::Declare(Box::new(pattern.map(f)), value)
            }
            Sugar::Assign(ref pattern, value) => {
                let value = f(value);
                Sugar::Assign(Box::new(pattern.map(f)), value)
            }
            Sugar::Compound(ref place, operator, value) => {
                Sugar::Compound(Box::new(place.map(f)), operator, f(value))
            }
            Sugar::LogicalAssign(ref place, operator, value) => {
                Sugar::LogicalAssign(Box::new(place.map(f)), operator, f(value))
            }
            Sugar::Update { ref place, operator, is_prefix } => {
                Sugar::Update { place: Box::new(place.map(f)), operator, is_prefix }
            }
            Sugar::Array(ref elements) => {
                Sugar::Array(elements.iter().map(|element| element.map(f)).collect())
            }
            Sugar::Object(ref entries) => {
                Sugar::Object(entries.iter().map(|entry| entry.map(f)).collect())
            }
            Sugar::Template(ref pieces) => Sugar::Template(pieces.iter().copied().map(f).collect()),
            Sugar::Chain(body, ref skipped) => Sugar::Chain(f(body), skipped.clone()),
            Sugar::Optional(value) => Sugar::Optional(f(value)),
        }
    }

    /// Visits the places that this form stores into.
    pub fn for_each_place(&self, mut visit: impl FnMut(&Place<N>)) {
        match self {
            Sugar::Declare(pattern, _) | Sugar::Assign(pattern, _) => {
                pattern.for_each_place(&mut visit)
            }
            Sugar::Compound(place, ..)
            | Sugar::LogicalAssign(place, ..)
            | Sugar::Update { place, .. } => visit(place),
            Sugar::Array(_)
            | Sugar::Object(_)
            | Sugar::Template(_)
            | Sugar::Chain(..)
            | Sugar::Optional(_) => {}
        }
    }
}

impl<N: Copy> Element<N> {
    pub fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Element<M> {
        Element { value: f(self.value), is_spread: self.is_spread }
    }
}

impl<N: Copy> Entry<N> {
    fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Entry<M> {
        match *self {
            Entry::Value(ref key, value) => Entry::Value(key.map(f), f(value)),
            Entry::Accessor(kind, ref key, code) => Entry::Accessor(kind, key.map(f), f(code)),
            Entry::Prototype(value) => Entry::Prototype(f(value)),
            Entry::Spread(value) => Entry::Spread(f(value)),
        }
    }
}

impl<F: Form> Sugar<Node<F>> {
    pub fn verify(&self, check: &mut Verifier<F>) {
        self.for_each_place(|place| place.verify(check));
        self.map(|child| check.statement(child));
    }

    pub fn is_tight(&self) -> bool {
        use Sugar::{Array, Chain, Object, Optional, Template};
        matches!(self, Array(_) | Object(_) | Template(_) | Chain(..) | Optional(_))
    }

    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Sugar::Declare(ref pattern, value) | Sugar::Assign(ref pattern, value) => {
                pattern.print(out).text(" = ").node(value)
            }
            Sugar::Compound(ref place, operator, value) => {
                let symbol = operator.symbol().unwrap_or_default();
                place.print(out).text(format_args!(" {symbol}= ")).node(value)
            }
            Sugar::LogicalAssign(ref place, operator, value) => {
                place.print(out).text(format_args!(" {}= ", operator.symbol())).node(value)
            }
            Sugar::Update { ref place, operator, is_prefix } => {
                let symbol = if operator == Primitive::Increment { "++" } else { "--" };
                let (before, after) = if is_prefix { (symbol, "") } else { ("", symbol) };
                place.print(out.text(before)).text(after)
            }
            Sugar::Array(ref elements) => {
                out.text("[").commas(elements, |out, it| it.print(out)).text("]")
            }
            Sugar::Object(ref entries) => {
                out.text("object{").commas(entries, |out, it| it.print(out)).text("}")
            }
            Sugar::Template(ref pieces) => out.text("template(").list(pieces).text(")"),
            Sugar::Chain(body, _) => out.text("chain(").node(body).text(")"),
            Sugar::Optional(value) => out.operand(value).text("?"),
        };
    }
}

impl<F: Form> Element<Node<F>> {
    pub fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        out.text(if self.is_spread { "..." } else { "" }).node(self.value)
    }
}

impl<F: Form> Entry<Node<F>> {
    fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        match *self {
            Entry::Value(ref key, value) => key.print(out).text(": ").node(value),
            Entry::Accessor(kind, ref key, function) => {
                key.print(out.text(kind.prefix())).text(": ").node(function)
            }
            Entry::Prototype(value) => out.text("with prototype ").node(value),
            Entry::Spread(value) => out.text("...").node(value),
        }
    }
}
