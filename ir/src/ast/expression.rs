//! Expressions.

use num_bigint::BigInt;

use super::{
    AssignmentOperator, BinaryOperator, Class, Function, LogicalOperator, Name, Pattern,
    UnaryOperator, UpdateOperator,
};
use crate::{Span, Text};

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    /// Without the parentheses around it.
    pub span: Span,
    /// The tree already has the shape that parentheses give it. Only parsing and printing read this.
    pub is_parenthesized: bool,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Null,
    Boolean(bool),
    Number(f64),
    BigInt(BigInt),
    String(Text),
    RegExp {
        pattern: Text,
        flags: Text,
    },
    /// Every part has its cooked text.
    Template(Template),
    TaggedTemplate {
        tag: Box<Expression>,
        template: Box<Template>,
    },
    Identifier(Text),
    This,
    NewTarget,
    ImportMeta,
    /// `None` is a hole, as in `[1, , 3]`.
    Array(Vec<Option<Argument>>),
    Object(Vec<Property>),
    /// A function expression, an arrow or a lambda.
    Function(Box<Function>),
    Class(Box<Class>),
    /// `object.name`, `object[key]` or `object.#name`; `is_optional` if `?.` leads to it.
    Member {
        object: Box<Expression>,
        key: MemberKey,
        is_optional: bool,
    },
    /// `super.name` or `super[key]`. The key is never private.
    SuperMember(MemberKey),
    /// `callee(arguments)`; `is_optional` for `callee?.(arguments)`.
    Call {
        callee: Box<Expression>,
        arguments: Vec<Argument>,
        is_optional: bool,
    },
    SuperCall(Vec<Argument>),
    /// `import(specifier, options)`.
    ImportCall {
        specifier: Box<Expression>,
        options: Option<Box<Expression>>,
    },
    New {
        callee: Box<Expression>,
        arguments: Vec<Argument>,
    },
    /// A whole chain of members and calls, some of them optional: what a `?.` skips to the end of.
    /// `a?.b.c` is one chain, but `(a?.b).c` is a member of a chain.
    OptionalChain(Box<Expression>),
    Unary {
        operator: UnaryOperator,
        operand: Box<Expression>,
    },
    /// The target is an `Identifier`, a `Member` or a `SuperMember`.
    Update {
        operator: UpdateOperator,
        is_prefix: bool,
        target: Box<Expression>,
    },
    Binary {
        operator: BinaryOperator,
        left: Box<Expression>,
        right: Box<Expression>,
    },
    Logical {
        operator: LogicalOperator,
        left: Box<Expression>,
        right: Box<Expression>,
    },
    /// `#name in object`.
    PrivateIn {
        name: Name,
        object: Box<Expression>,
    },
    Conditional {
        test: Box<Expression>,
        consequent: Box<Expression>,
        alternate: Box<Expression>,
    },
    /// Only a plain `=` has an array or object pattern as its target.
    Assignment {
        operator: AssignmentOperator,
        target: Box<Pattern>,
        value: Box<Expression>,
    },
    /// `a, b, c`: two or more.
    Sequence(Vec<Expression>),
    Yield(Option<Box<Expression>>),
    /// `yield* iterable`.
    YieldEach(Box<Expression>),
    Await(Box<Expression>),
}

/// An argument of a call, or an element of an array literal.
#[derive(Clone, Debug)]
pub struct Argument {
    pub value: Expression,
    pub is_spread: bool,
}

#[derive(Clone, Debug)]
pub enum MemberKey {
    Named(Name),
    Private(Name),
    Computed(Box<Expression>),
}

/// `` `a${x}b` ``. There is one more part than there are substitutions.
#[derive(Clone, Debug)]
pub struct Template {
    pub parts: Vec<TemplatePart>,
    pub substitutions: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub struct TemplatePart {
    /// `None` after a malformed escape, which only a tagged template may have.
    pub cooked: Option<Text>,
    pub raw: Text,
    pub span: Span,
}

/// An entry of an object literal.
#[derive(Clone, Debug)]
pub enum Property {
    /// `key: value`.
    Value { key: PropertyKey, value: Expression },
    /// `name`, short for `name: name`.
    Shorthand(Name),
    /// `__proto__: value`, which sets the prototype. A computed or shorthand `__proto__` does not.
    Prototype { key_span: Span, value: Expression },
    /// A method, getter or setter: see the function's kind.
    Method { key: PropertyKey, function: Box<Function> },
    /// `...value`.
    Spread(Expression),
}

/// The key of a property in an object literal, an object pattern or a class.
#[derive(Clone, Debug)]
pub enum PropertyKey {
    /// A name, a string, or a number as the string that it stands for: `0x10` is `"16"`.
    Named(Name),
    /// Only in a class.
    Private(Name),
    Computed(Box<Expression>),
}

impl Expression {
    /// Whether this is `eval(…)`, which is a direct `eval` if the name holds the built-in.
    pub fn is_direct_eval(&self) -> bool {
        let ExpressionKind::Call { callee, is_optional: false, .. } = &self.kind else {
            return false;
        };
        matches!(&callee.kind, ExpressionKind::Identifier(name) if name == "eval")
    }

    /// Whether this is a function or class that takes its name from what it is assigned to.
    pub fn is_anonymous_definition(&self) -> bool {
        match &self.kind {
            ExpressionKind::Function(function) => function.name.is_none(),
            ExpressionKind::Class(class) => class.name.is_none(),
            _ => false,
        }
    }
}

impl PropertyKey {
    /// `None` if it is computed.
    pub fn text(&self) -> Option<&Text> {
        match self {
            PropertyKey::Named(name) | PropertyKey::Private(name) => Some(&name.text),
            PropertyKey::Computed(_) => None,
        }
    }

    pub fn span(&self) -> Span {
        match self {
            PropertyKey::Named(name) | PropertyKey::Private(name) => name.span,
            PropertyKey::Computed(key) => key.span,
        }
    }
}
