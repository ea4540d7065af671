//! The forms of JavaScript's scopes, and of what is declared in them.

use nanojs_ir::eval::Sort;
use nanojs_ir::tree::*;
use serde_json::json;

use crate::Json;
use crate::operations::Entry;
use crate::term::{Detail, ToTerm, detail_words, forms};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Scope::document,
        Accesses::document,
        BlockFunction::document,
        Vars::document,
        Globals::document,
        FunctionDeclaration::document,
        Parameter::document,
        Aliases::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

forms! { Writer<'_>;
    Scope {
        /// A block whose variables are in scope from its start, before their declarations have run.
        (Scope { role, bindings, steps }) => "scope" {role, bindings} [steps...];
    }

    Accesses {
        /// The declaration, which ends the dead zone. A `var` without a value keeps the one that it has.
        (Accesses::Initialize(variable, value)) => "initialize" {variable} [value?];
        /// A `read` that throws in the variable's dead zone.
        (Accesses::Read(variable)) => "checked_read" {variable} [];
        /// A `write` that throws in the variable's dead zone.
        (Accesses::Write(variable, value)) => "checked_write" {variable} [value];
    }

    BlockFunction {
        /// Where the declaration of this function stands in a sloppy block.
        (BlockFunction(name)) => "maybe_var" {name} [];
    }

    Vars {
        /// `var name = value`
        (Vars::Var { name, value, strict }) => "var" {name, strict} [value?];
        /// The names of a pattern after `var`, and the assignment to it.
        (Vars::Pattern(names, assignment)) => "var_pattern" {names} [assignment];
        /// A function that is declared directly in a body.
        (Vars::Function(name, closure)) => "var_function" {name} [closure];
        /// Gives the `var` of this name a block's function, whatever else has the name on the way.
        (Vars::FromBlock(name, value)) => "var_from_block" {name} [value];
    }

    Globals {
        /// A top level whose `var`s and functions are globals, but for those that are named.
        (Globals { is_eval, strict, except, scope }) => "with_globals" {is_eval, strict, except} [scope];
    }

    FunctionDeclaration {
        /// The variable holds the closure from the start of its scope.
        (FunctionDeclaration { variable, closure }) => "hoisted" {variable} [closure];
    }

    Parameter {
        /// Takes the next argument apart, or with `rest`, an array of all that are left.
        (Parameter { pattern, is_rest: rest }) => "parameter" {rest} [pattern];
    }

    Aliases {
        /// From here on, the elements of the `arguments` object in the variable are the parameters themselves.
        (Aliases { arguments: variable }) => "alias_parameters" {variable} [];
    }
}

impl Detail<Writer<'_>> for Binding {
    fn detail(&self, out: &mut Writer) -> Json {
        let kind = match self.kind {
            Kind::Var => "var",
            Kind::FromBlock => "from_block",
            Kind::Function => "function",
            Kind::BlockFunction => "block_function",
            Kind::Let => "let",
            Kind::Const => "const",
            Kind::Caught => "caught",
            Kind::OwnName => "own_name",
            Kind::Import => "import",
            Kind::Global => "global",
            Kind::Caller(..) => "caller",
        };
        let mut binding =
            json!({ "variable": self.variable.detail(out), "kind": kind, "given": self.is_given });
        if let Kind::Caller(sort, getter) = self.kind {
            binding["sort"] = sort.detail(out);
            binding["getter"] = getter.into();
        }
        binding
    }
}

detail_words! {
    Role { Block = "block", Body = "body", Parameters = "parameters", Cases = "cases", Head = "head" }
    Sort { Var = "var", Lexical = "lexical", Caught = "caught", OwnName = "own_name", Special = "special" }
}
