//! Classes. All the code in a class is strict.

use super::{Expression, Function, Name, PropertyKey};
use crate::Span;

#[derive(Clone, Debug)]
pub struct Class {
    pub name: Option<Name>,
    /// What follows `extends`.
    pub parent: Option<Box<Expression>>,
    pub constructor: Option<Box<Function>>,
    /// Everything but the constructor, in source order.
    pub elements: Vec<ClassElement>,
    /// The text that `toString` gives.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ClassElement {
    /// A method, getter or setter: see the function's kind.
    Method { key: PropertyKey, function: Box<Function>, is_static: bool },
    /// The initialiser is a `ClassInitializer` function whose body is the expression after `=`.
    Field { key: PropertyKey, initializer: Option<Box<Function>>, is_static: bool },
    /// `static { … }`, as a `ClassInitializer` function whose body is the block.
    StaticBlock(Box<Function>),
}
