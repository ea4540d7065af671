//! The syntax tree that `parse` gives. Its forms are named after the standard's productions.

mod expressions;
mod functions;
mod modules;
mod patterns;
mod statements;

pub(crate) use modules::attribute_words;

use nanojs_ir::Text;
use nanojs_ir::ast::*;

use crate::Object;
use crate::handles::Handles;
use crate::operations::Entry;
use crate::term::{self, Term, ToTerm, detail_words, forms};

pub fn write(program: &Program, only: Option<&str>, handles: &mut Handles) -> Vec<Object> {
    let root = program.term(&mut Writer { only, handles });
    term::documents(vec![root], only.is_some(), handles)
}

/// Every form of the syntax tree.
pub fn document() -> Vec<Entry> {
    let mut entries = Vec::new();
    let tables = [
        Program::document,
        statements::document,
        expressions::document,
        functions::document,
        patterns::document,
        modules::document,
    ];
    tables.iter().for_each(|add| add(&mut entries));
    entries
}

struct Writer<'a> {
    only: Option<&'a str>,
    handles: &'a mut Handles,
}

impl term::Writer for Writer<'_> {
    fn handles(&mut self) -> &mut Handles {
        self.handles
    }
}

forms! { Writer<'_>;
    Program {
        /// The root. Its `kind` is `script`, `module`, `commonjs` or `eval`.
        (Program { kind, body, is_strict, span, .. }) => "program" {kind, strict} [statements...]
            where strict = is_strict, statements = body => at *span;
    }
}

detail_words! {
    ProgramKind { Script = "script", Module = "module", CommonJs = "commonjs", Eval = "eval" }
}

/// A function or a class, with the name by which `--function` knows it.
struct Called<'a, T>(Option<&'a Text>, T);

impl<'w, T: ToTerm<Writer<'w>>> ToTerm<Writer<'w>> for Called<'_, T> {
    fn term(&self, out: &mut Writer<'w>) -> Term {
        let mut term = self.1.term(out);
        term.is_wanted |= self.0.zip(out.only).is_some_and(|(name, wanted)| name == wanted);
        term
    }
}

fn own_name(name: &Option<Name>) -> Option<&Text> {
    name.as_ref().map(|name| &name.text)
}

/// An anonymous function goes by the name of what it is assigned to.
fn named<'a>(name: Option<&'a Text>, value: &'a Expression) -> Called<'a, &'a Expression> {
    Called(name.filter(|_| value.is_anonymous_definition()), value)
}

fn assigned<'a>(target: &'a Pattern, value: &'a Expression) -> Called<'a, &'a Expression> {
    named(target.name_for_function(), value)
}
