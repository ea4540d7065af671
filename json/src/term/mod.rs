//! The one shape that every node has, in the syntax tree and in every tree IR.

mod detail;
mod table;

use nanojs_ir::Span;

pub use self::detail::Detail;
pub(crate) use self::detail::detail_words;
pub(crate) use self::table::{forms, operands};
use crate::effects::Effects;
use crate::handles::Handles;
use crate::operations::{Entry, Spelling};
use crate::{Json, Object};

/// A node on its way to JSON.
pub struct Term {
    pub spelling: Spelling,
    pub operands: Vec<Term>,
    /// `None` takes its parent's.
    pub span: Option<Span>,
    pub effects: Option<Effects>,
    /// `--function` selects it.
    pub is_wanted: bool,
}

/// What turns one kind of tree into terms.
pub trait Writer {
    fn handles(&mut self) -> &mut Handles;
}

pub trait ToTerm<W> {
    fn term(&self, out: &mut W) -> Term;

    /// Adds its rows of the book's page.
    fn document(_entries: &mut Vec<Entry>) {}
}

/// A document for the root; or if only some functions are wanted, one for each of those.
pub fn documents(roots: Vec<Term>, only_wanted: bool, handles: &mut Handles) -> Vec<Object> {
    if !only_wanted {
        return vec![document(roots, handles)];
    }
    let mut wanted = Vec::new();
    roots.into_iter().for_each(|root| root.outermost_wanted(&mut wanted));
    wanted.into_iter().map(|function| document(vec![function], handles)).collect()
}

fn document(functions: Vec<Term>, handles: &mut Handles) -> Object {
    let functions = functions.into_iter().map(|it| it.into_json(Span::default(), handles));
    Object::from_iter([("kind".into(), "tree".into()), ("functions".into(), functions.collect())])
}

impl Term {
    /// Until it is given a span, it has one that covers its operands.
    pub fn new(spelling: Spelling, operands: Vec<Term>) -> Term {
        let cover = |a: Span, b: Span| Span::new(a.start.min(b.start), a.end.max(b.end));
        let span = operands.iter().filter_map(|operand| operand.span).reduce(cover);
        Term { spelling, operands, span, effects: None, is_wanted: false }
    }

    pub fn at(self, span: Span) -> Term {
        Term { span: Some(span), ..self }
    }

    fn outermost_wanted(self, wanted: &mut Vec<Term>) {
        if self.is_wanted {
            return wanted.push(self);
        }
        self.operands.into_iter().for_each(|operand| operand.outermost_wanted(wanted));
    }

    fn into_json(self, parent: Span, handles: &mut Handles) -> Json {
        let span = self.span.unwrap_or(parent);
        let operands = self.operands.into_iter().map(|it| it.into_json(span, handles)).collect();
        let mut node = Object::new();
        node.insert("op".into(), self.spelling.name.into());
        node.insert("attributes".into(), self.spelling.attributes.into());
        node.insert("operands".into(), operands);
        node.extend(self.effects.map(|effects| ("effects".into(), effects.write())));
        node.insert("span".into(), handles.span(span));
        node.into()
    }
}

/// An absent child keeps its place.
impl<W, T: ToTerm<W>> ToTerm<W> for Option<T> {
    fn term(&self, out: &mut W) -> Term {
        match self {
            Some(child) => child.term(out),
            None => Term::new(Spelling::bare("none"), Vec::new()),
        }
    }
}

impl<W, T: ToTerm<W> + ?Sized> ToTerm<W> for Box<T> {
    fn term(&self, out: &mut W) -> Term {
        T::term(self, out)
    }
}

impl<W, T: ToTerm<W> + ?Sized> ToTerm<W> for &T {
    fn term(&self, out: &mut W) -> Term {
        T::term(self, out)
    }
}
