//! The family of classes, `super` and private names. `desugar-classes` removes it.

use super::{Accessor, Element, Form, Key, Node, Printer, Verifier};
use crate::script::{FunctionId, VariableId};

// ANCHOR: family
#[derive(Clone, Debug)]
pub enum Classes<N> {
    Class(Box<Class<N>>),
    /// Where `super.x` starts to look, given the object that the method belongs to.
    Super(N),
    SuperGet {
        base: N,
        key: Key<N>,
        this: N,
    },
    SuperSet {
        base: N,
        key: Key<N>,
        value: N,
        this: N,
        strict: bool,
    },
    SuperCall(Vec<Element<N>>),
    PrivateGet(Private, N),
    PrivateSet(Private, N, N),
    PrivateIn(Private, N),
}
// ANCHOR_END: family

/// It declares all the variables that it names, for its own parts.
#[derive(Clone, Debug)]
pub struct Class<N> {
    /// The class, as the code inside it knows it.
    pub variable: VariableId,
    /// The variable exists already, because something that is made before the class refers to it.
    pub is_declared_ahead: bool,
    pub prototype: VariableId,
    pub parent: Option<N>,
    /// A `Let` for each computed key, in source order.
    pub keys: Vec<N>,
    /// The computed key that an anonymous class is named after.
    pub name: Option<N>,
    pub constructor: Constructor<N>,
    pub instance: Members<N>,
    pub statics: Members<N>,
}

#[derive(Clone, Copy, Debug)]
pub enum Constructor<N> {
    Written(N),
    Default(FunctionId),
}

/// What a class gives to its instances, or with `static` to itself.
#[derive(Clone, Debug)]
pub struct Members<N> {
    pub methods: Vec<(Option<Accessor>, Key<N>, N)>,
    pub private_methods: Vec<(VariableId, N)>,
    /// The private symbol that marks an object as having the private methods.
    pub brand: Option<VariableId>,
    /// Their values see the object as `this`.
    pub fields: Vec<Field<N>>,
}

#[derive(Clone, Debug)]
pub enum Field<N> {
    Public(Key<N>, N),
    Private(VariableId, N),
    /// `static { … }`, as a function.
    Block(N),
}

/// What a private name stands for.
#[derive(Clone, Copy, Debug)]
pub enum Private {
    Field { symbol: VariableId },
    Method { brand: VariableId, function: VariableId },
    Accessor { brand: VariableId, getter: Option<VariableId>, setter: Option<VariableId> },
}

impl Private {
    /// The private symbol that an object has if it has this member.
    pub fn symbol(self) -> VariableId {
        match self {
            Private::Field { symbol } => symbol,
            Private::Method { brand, .. } | Private::Accessor { brand, .. } => brand,
        }
    }

    /// A variable that has the member's name.
    fn named(self) -> VariableId {
        match self {
            Private::Field { symbol } => symbol,
            Private::Method { function, .. } => function,
            Private::Accessor { brand, getter, setter } => getter.or(setter).unwrap_or(brand),
        }
    }
}

impl<N: Copy> Classes<N> {
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Classes<M> {
        match *self {
            Classes::Class(ref class) => Classes::Class(Box::new(class.map(&mut f))),
            Classes::Super(home) => Classes::Super(f(home)),
            Classes::SuperGet { base, ref key, this } => {
                Classes::SuperGet { base: f(base), key: key.map(&mut f), this: f(this) }
            }
            Classes::SuperSet { base, ref key, value, this, strict } => {
                let (base, key) = (f(base), key.map(&mut f));
                Classes::SuperSet { base, key, value: f(value), this: f(this), strict }
            }
            Classes::SuperCall(ref arguments) => {
                Classes::SuperCall(arguments.iter().map(|argument| argument.map(&mut f)).collect())
            }
            Classes::PrivateGet(name, object) => Classes::PrivateGet(name, f(object)),
            Classes::PrivateSet(name, object, value) => {
                Classes::PrivateSet(name, f(object), f(value))
            }
            Classes::PrivateIn(name, object) => Classes::PrivateIn(name, f(object)),
        }
    }
}

impl<N: Copy> Class<N> {
    fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Class<M> {
        Class {
            variable: self.variable,
            is_declared_ahead: self.is_declared_ahead,
            prototype: self.prototype,
            parent: self.parent.map(&mut *f),
            keys: self.keys.iter().copied().map(&mut *f).collect(),
            name: self.name.map(&mut *f),
            constructor: match self.constructor {
                Constructor::Written(function) => Constructor::Written(f(function)),
                Constructor::Default(id) => Constructor::Default(id),
            },
            instance: self.instance.map(f),
            statics: self.statics.map(f),
        }
    }
}

impl<N: Copy> Members<N> {
    pub fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Members<M> {
        let methods = self.methods.iter().map(|(kind, key, code)| (*kind, key.map(f), f(*code)));
        let methods = methods.collect();
        let private_methods = self.private_methods.iter().map(|&(name, code)| (name, f(code)));
        let private_methods = private_methods.collect();
        let fields = self.fields.iter().map(|field| match *field {
            Field::Public(ref key, value) => Field::Public(key.map(f), f(value)),
            Field::Private(symbol, value) => Field::Private(symbol, f(value)),
            Field::Block(function) => Field::Block(f(function)),
        });
        Members { methods, private_methods, brand: self.brand, fields: fields.collect() }
    }

    /// The variables that hold private symbols: the brand, and one for each private field.
    pub fn symbols(&self) -> impl Iterator<Item = VariableId> {
        self.brand.into_iter().chain(self.fields.iter().filter_map(|field| match *field {
            Field::Private(symbol, _) => Some(symbol),
            Field::Public(..) | Field::Block(_) => None,
        }))
    }
}

impl<F: Form> Classes<Node<F>> {
    pub fn verify(&self, check: &mut Verifier<F>) {
        check.scope(|check| {
            match *self {
                Classes::Class(ref class) => class.declare(check),
                Classes::PrivateGet(name, _)
                | Classes::PrivateSet(name, ..)
                | Classes::PrivateIn(name, _) => check.variable(name.symbol()),
                Classes::Super(_)
                | Classes::SuperGet { .. }
                | Classes::SuperSet { .. }
                | Classes::SuperCall(_) => {}
            }
            self.map(|child| check.statement(child));
        });
    }

    pub fn is_tight(&self) -> bool {
        !matches!(self, Classes::SuperSet { .. } | Classes::PrivateSet(..) | Classes::PrivateIn(..))
    }

    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Classes::Class(ref class) => class.print(out),
            Classes::Super(home) => out.text("super<").node(home).text(">"),
            Classes::SuperGet { base, ref key, .. } => key.print_member(out.operand(base)),
            Classes::SuperSet { base, ref key, value, .. } => {
                key.print_member(out.operand(base)).text(" = ").node(value)
            }
            Classes::SuperCall(ref arguments) => {
                out.text("super(").commas(arguments, |out, it| it.print(out)).text(")")
            }
            Classes::PrivateGet(name, object) => {
                out.operand(object).text(".").variable(name.named())
            }
            Classes::PrivateSet(name, object, value) => {
                out.operand(object).text(".").variable(name.named()).text(" = ").node(value)
            }
            Classes::PrivateIn(name, object) => {
                out.variable(name.named()).text(" in ").operand(object)
            }
        };
    }
}

impl<F: Form> Class<Node<F>> {
    fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        out.text("class ").variable(self.variable);
        if let Some(name) = self.name {
            out.text(" named ").operand(name);
        }
        if let Some(parent) = self.parent {
            out.text(" extends ").operand(parent);
        }
        let mut lines: Vec<_> = self.keys.iter().map(|&key| Line::Bare("", key)).collect();
        if let Constructor::Written(function) = self.constructor {
            lines.push(Line::Bare("", function));
        }
        lines.extend(self.instance.lines("").chain(self.statics.lines("static ")));
        out.text(" ").lines(lines, |out, line| match line {
            Line::Bare(prefix, node) => out.text(prefix).node(node),
            Line::Public(prefix, key, node) => key.print(out.text(prefix)).text(": ").node(node),
            Line::Private(prefix, name, node) => {
                out.text(prefix).variable(name).text(": ").node(node)
            }
        })
    }

    fn declare(&self, check: &mut Verifier<F>) {
        if !self.is_declared_ahead {
            check.bind(self.variable);
        }
        check.bind(self.prototype);
        for members in [&self.instance, &self.statics] {
            let methods = members.private_methods.iter().map(|&(name, _)| name);
            members.symbols().chain(methods).for_each(|variable| check.bind(variable));
        }
    }
}

/// A line in the dump of a class.
enum Line<'c, N> {
    Bare(&'static str, N),
    Public(String, &'c Key<N>, N),
    Private(&'static str, VariableId, N),
}

impl<N: Copy> Members<N> {
    fn lines(&self, side: &'static str) -> impl Iterator<Item = Line<'_, N>> {
        let methods = self.methods.iter().map(move |(accessor, key, function)| {
            Line::Public(format!("{side}{}", accessor.map_or("", Accessor::prefix)), key, *function)
        });
        let private = self
            .private_methods
            .iter()
            .map(move |&(name, function)| Line::Private(side, name, function));
        let fields = self.fields.iter().map(move |field| match *field {
            Field::Public(ref key, value) => Line::Public(format!("{side}field "), key, value),
            Field::Private(symbol, value) => Line::Private(side, symbol, value),
            Field::Block(function) => Line::Bare(side, function),
        });
        methods.chain(private).chain(fields)
    }
}
