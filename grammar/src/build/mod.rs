//! The grammar's actions: each makes the tree for one production.

mod cover;
mod expression;
mod function;
mod literal;
mod statement;

use std::cell::{Cell, RefCell};

pub use cover::{Cover, CoverItem};
pub use function::{Method, Parameters};
use nanojs_ir::ast::{Expression, ExpressionKind, Name, Statement, StatementKind};
use nanojs_ir::{Span, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::SyntaxError;
use crate::lexer::escapes::decode_name;

pub struct Builder<'s> {
    source: &'s str,
    /// Whether the source has stand-ins for lone surrogates: see [`nanojs_ir::stand_ins`].
    has_stand_ins: bool,
    /// The span of the production being reduced.
    span: Cell<Span>,
    /// Whether that production has added a level to the tree.
    added_level: Cell<bool>,
    /// One `Text` for all the uses of a name.
    names: RefCell<FxHashMap<&'s str, Text>>,
    /// The literals that end as `[...a,]` does, and so cannot become patterns.
    commas_after_spread: RefCell<FxHashSet<Span>>,
}

impl<'s> Builder<'s> {
    pub fn new(source: &'s str, has_stand_ins: bool) -> Self {
        Builder {
            source,
            has_stand_ins,
            span: Cell::default(),
            added_level: Cell::default(),
            names: RefCell::default(),
            commas_after_spread: RefCell::default(),
        }
    }

    /// The parser calls this before each action.
    pub fn start_production(&self, span: Span) {
        self.span.set(span);
        self.added_level.set(false);
    }

    pub fn added_level(&self) -> bool {
        self.added_level.get()
    }

    pub fn span(&self) -> Span {
        self.span.get()
    }

    pub fn expression(&self, kind: ExpressionKind) -> Box<Expression> {
        self.added_level.set(true);
        Box::new(Expression { kind, span: self.span(), is_parenthesized: false })
    }

    pub fn statement(&self, kind: StatementKind) -> Statement {
        self.added_level.set(true);
        Statement { kind, span: self.span() }
    }

    /// The word or private name that the production consists of.
    pub fn name(&self) -> Name {
        let spelling = self.text();
        let mut names = self.names.borrow_mut();
        let text = names.entry(spelling).or_insert_with(|| {
            let bare = spelling.trim_start_matches('#');
            let hash = &spelling[..spelling.len() - bare.len()];
            let name = decode_name(bare).expect("the lexer has checked the name");
            Text::from(format!("{hash}{name}").as_str())
        });
        Name { text: text.clone(), span: self.span() }
    }

    pub fn error(&self, message: &str) -> SyntaxError {
        SyntaxError::new(message, self.span())
    }

    /// The source text of the production.
    fn text(&self) -> &'s str {
        &self.source[self.span().range()]
    }
}

pub fn append<T>(mut list: Vec<T>, last: T) -> Vec<T> {
    list.push(last);
    list
}
