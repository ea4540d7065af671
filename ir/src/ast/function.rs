//! Functions of every kind, their parameters and their annotations.

use super::{DirectEval, Expression, Name, Pattern, Statement};
use crate::Span;
use crate::script::Annotation;

#[derive(Clone, Debug)]
pub struct Function {
    pub kind: FunctionKind,
    /// The name after `function` or `lambda`. A method has none: its key names it.
    pub name: Option<Name>,
    pub parameters: Vec<Parameter>,
    /// `...rest`, which has no default.
    pub rest: Option<Parameter>,
    pub result: Option<WrittenType>,
    pub body: FunctionBody,
    pub is_async: bool,
    pub is_generator: bool,
    /// By its own directive, or by standing in strict code.
    pub is_strict: bool,
    pub direct_eval: DirectEval,
    /// The text that `toString` gives. A method's includes its key, but not `static`.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    /// Written with `function`.
    Ordinary,
    Arrow,
    Lambda,
    Method,
    Getter,
    Setter,
    /// The `constructor` of a class.
    Constructor,
    /// A field's initialiser or a static block. Each runs as a method without parameters.
    ClassInitializer,
}

#[derive(Clone, Debug)]
pub enum FunctionBody {
    Block(Vec<Statement>),
    /// Of an arrow, a lambda or a field's initialiser.
    Expression(Box<Expression>),
}

/// `target: annotation = default`
#[derive(Clone, Debug)]
pub struct Parameter {
    pub target: Pattern,
    pub annotation: Option<WrittenType>,
    pub default: Option<Box<Expression>>,
}

/// The type after a `:`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenType {
    Evidence(Annotation),
    /// Any other type, which says nothing.
    Other,
}

impl WrittenType {
    pub fn evidence(self) -> Option<Annotation> {
        match self {
            WrittenType::Evidence(annotation) => Some(annotation),
            WrittenType::Other => None,
        }
    }
}

impl Function {
    /// The parameters, then the rest parameter.
    pub fn all_parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().chain(&self.rest)
    }

    /// Whether the parameters are plain names, with no default, pattern or rest among them.
    pub fn has_simple_parameters(&self) -> bool {
        let is_simple = |parameter: &Parameter| {
            matches!(parameter.target, Pattern::Name(_)) && parameter.default.is_none()
        };
        self.rest.is_none() && self.parameters.iter().all(is_simple)
    }
}
