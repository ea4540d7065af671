//! Statements and declarations.

use super::{Class, Expression, Function, ModuleDeclaration, Name, Pattern};
use crate::Span;

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Empty,
    Debugger,
    /// A directive such as `"use strict"` is one of these too.
    Expression(Box<Expression>),
    Block(Vec<Statement>),
    Variables(Variables),
    /// A function or lambda declaration. It stands in a list of statements, perhaps under labels:
    /// the parser puts the block around the function of `if (x) function f() {}`.
    Function(Box<Function>),
    Class(Box<Class>),
    If {
        test: Box<Expression>,
        consequent: Box<Statement>,
        alternate: Option<Box<Statement>>,
    },
    While {
        test: Box<Expression>,
        body: Box<Statement>,
    },
    DoWhile {
        body: Box<Statement>,
        test: Box<Expression>,
    },
    For {
        /// A `Variables` or an `Expression` statement.
        init: Option<Box<Statement>>,
        test: Option<Box<Expression>>,
        update: Option<Box<Expression>>,
        body: Box<Statement>,
    },
    ForEach {
        kind: ForEachKind,
        target: Box<ForEachTarget>,
        subject: Box<Expression>,
        body: Box<Statement>,
    },
    Switch {
        subject: Box<Expression>,
        cases: Vec<SwitchCase>,
    },
    Labelled {
        label: Name,
        body: Box<Statement>,
    },
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<Box<Expression>>),
    /// `return : label value` leaves the labelled statement, with that completion value.
    ReturnToLabel {
        label: Name,
        value: Option<Box<Expression>>,
    },
    Throw(Box<Expression>),
    Try(Box<Try>),
    With {
        object: Box<Expression>,
        body: Box<Statement>,
    },
    Module(Box<ModuleDeclaration>),
}

/// `let a = 1, b`
#[derive(Clone, Debug)]
pub struct Variables {
    pub kind: VariableKind,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableKind {
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
}

impl VariableKind {
    pub fn disposes(self) -> bool {
        matches!(self, VariableKind::Using | VariableKind::AwaitUsing)
    }
}

#[derive(Clone, Debug)]
pub struct Declarator {
    pub target: Pattern,
    pub value: Option<Box<Expression>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForEachKind {
    In,
    Of,
    AwaitOf,
}

/// What stands before `in` or `of`.
#[derive(Clone, Debug)]
pub enum ForEachTarget {
    /// The declarator has a value only in the old sloppy form `for (var i = 0 in object)`.
    Declaration(VariableKind, Declarator),
    Assignment(Pattern),
}

#[derive(Clone, Debug)]
pub struct SwitchCase {
    /// `None` for `default`.
    pub test: Option<Box<Expression>>,
    pub body: Vec<Statement>,
    pub span: Span,
}

/// It has a `catch`, a `finally` or both.
#[derive(Clone, Debug)]
pub struct Try {
    pub body: Vec<Statement>,
    pub catch: Option<Catch>,
    pub finally: Option<Vec<Statement>>,
}

#[derive(Clone, Debug)]
pub struct Catch {
    pub parameter: Option<Pattern>,
    pub body: Vec<Statement>,
    pub span: Span,
}
