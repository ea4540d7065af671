//! Patterns: what a declaration or parameter binds, and what an assignment writes to.

use super::{Expression, ExpressionKind, MemberKey, Name, PropertyKey};
use crate::{Span, Text};

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    /// Only in assignments: a `Member`, a `SuperMember`, or an `Identifier` in parentheses, which
    /// unlike a bare one does not name the function in `(f) = function () {}`.
    Expression(Box<Expression>),
    Array(Box<ArrayPattern>),
    Object(Box<ObjectPattern>),
}

/// `[a, , b = 1, ...rest]`
#[derive(Clone, Debug)]
pub struct ArrayPattern {
    /// `None` is a hole.
    pub elements: Vec<Option<PatternElement>>,
    pub rest: Option<Pattern>,
    pub span: Span,
}

/// `{ a, b: c = 1, ...rest }`
#[derive(Clone, Debug)]
pub struct ObjectPattern {
    pub properties: Vec<PatternProperty>,
    /// Never an array or object pattern.
    pub rest: Option<Pattern>,
    pub span: Span,
}

/// `key: element`. The shorthand `{ a }` is stored as `{ a: a }`.
#[derive(Clone, Debug)]
pub struct PatternProperty {
    pub key: PropertyKey,
    pub element: PatternElement,
}

/// `target = default`
#[derive(Clone, Debug)]
pub struct PatternElement {
    pub target: Pattern,
    pub default: Option<Box<Expression>>,
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Pattern::Name(name) => name.span,
            Pattern::Expression(target) => target.span,
            Pattern::Array(array) => array.span,
            Pattern::Object(object) => object.span,
        }
    }

    /// The name that `--function` knows a function by, when it is assigned to this target.
    pub fn name_for_function(&self) -> Option<&Text> {
        match self {
            Pattern::Name(name) => Some(&name.text),
            Pattern::Expression(target) => match &target.kind {
                ExpressionKind::Member { key: MemberKey::Named(name), .. } => Some(&name.text),
                _ => None,
            },
            Pattern::Array(_) | Pattern::Object(_) => None,
        }
    }

    /// Visits the names that the pattern binds, in source order.
    pub fn for_each_name<'a>(&'a self, visit: &mut impl FnMut(&'a Name)) {
        let rest = match self {
            Pattern::Name(name) => return visit(name),
            Pattern::Expression(_) => return,
            Pattern::Array(array) => {
                for element in array.elements.iter().flatten() {
                    element.target.for_each_name(visit);
                }
                &array.rest
            }
            Pattern::Object(object) => {
                for property in &object.properties {
                    property.element.target.for_each_name(visit);
                }
                &object.rest
            }
        };
        if let Some(rest) = rest {
            rest.for_each_name(visit);
        }
    }
}
