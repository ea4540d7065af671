//! Statements and declarations.

use nanojs_ir::ast::{StatementKind as S, *};

use super::{Called, Writer, assigned, own_name};
use crate::operations::Entry;
use crate::term::{Term, ToTerm, detail_words, forms};

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        S::document,
        Block::document,
        Declaration::document,
        Declarator::document,
        SwitchCase::document,
        Catch::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

impl ToTerm<Writer<'_>> for Statement {
    fn term(&self, out: &mut Writer) -> Term {
        self.kind.term(out).at(self.span)
    }
}

pub struct Block<'a>(pub &'a [Statement]);

struct Declaration<'a>(VariableKind, &'a [Declarator]);

forms! { Writer<'_>;
    S {
        /// `;`
        (S::Empty) => "empty_statement" {} [];
        /// `debugger;`
        (S::Debugger) => "debugger_statement" {} [];
        /// `value;`, or a directive.
        (S::Expression(value)) => "expression_statement" {} [value];
        /// A `function_definition` as a statement.
        (S::Function(it)) => "function_declaration" {} [function] where function = Called(own_name(&it.name), it);
        /// A `class_definition` as a statement.
        (S::Class(it)) => "class_declaration" {} [class] where class = Called(own_name(&it.name), it);
        /// `if (test) consequent else alternate`
        (S::If { test, consequent, alternate }) => "if_statement" {} [test, consequent, alternate?];
        /// `while (test) body`
        (S::While { test, body }) => "while_statement" {} [test, body];
        /// `do body while (test)`
        (S::DoWhile { body, test }) => "do_while_statement" {} [body, test];
        /// `for (init; test; update) body`. `init` is a statement.
        (S::For { init, test, update, body }) => "for_statement" {} [init?, test?, body, update?];
        /// `for (target of subject) body`. Its `kind` is `in`, `of` or `await_of`.
        (S::ForEach { kind, target, subject, body }) => "for_each_statement" {kind} [subject, target, body];
        /// `switch (subject) { cases }`
        (S::Switch { subject, cases }) => "switch_statement" {} [subject, cases...];
        /// `label: body`
        (S::Labelled { label, body }) => "labelled_statement" {label} [body];
        /// `break label;`. The label may be null.
        (S::Break(label)) => "break_statement" {label} [];
        /// `continue label;`. The label may be null.
        (S::Continue(label)) => "continue_statement" {label} [];
        /// `return value;`
        (S::Return(value)) => "return_statement" {} [value?];
        /// `return : label value;`
        (S::ReturnToLabel { label, value }) => "return_to_statement" {label} [value?];
        /// `throw value;`
        (S::Throw(value)) => "throw_statement" {} [value];
        /// `try body catch finally`
        (S::Try(it)) => "try_statement" {} [body, catch?, finally?]
            where body = Block(&it.body), catch = &it.catch, finally = it.finally.as_deref().map(Block);
        /// `with (object) body`
        (S::With { object, body }) => "with_statement" {} [object, body];
        else S::Block(statements) => Block(statements);
        else S::Variables(it) => Declaration(it.kind, &it.declarators);
        else S::Module(declaration) => declaration;
    }

    Block<'_> {
        /// `{ statements }`
        (&Block(statements)) => "block_statement" {} [statements...];
    }

    Declaration<'_> {
        /// Its `kind` is `var`, `let`, `const`, `using` or `await_using`.
        (&Declaration(kind, declarators)) => "variable_declaration" {kind} [declarators...];
    }

    Declarator {
        /// `target = value` in a declaration.
        (Declarator { target, value }) => "declarator" {} [target, value?]
            where value = value.as_deref().map(|value| assigned(target, value));
    }

    ForEachTarget {
        else ForEachTarget::Declaration(kind, it) => Declaration(*kind, std::slice::from_ref(it));
        else ForEachTarget::Assignment(pattern) => pattern;
    }

    SwitchCase {
        /// `case test: statements`, or without a test, `default`.
        (SwitchCase { test, body: statements, span }) => "case_clause" {} [test?, statements...] => at *span;
    }

    Catch {
        /// `catch (parameter) body`
        (Catch { parameter, body, span }) => "catch_clause" {} [parameter?, body] where body = Block(body) => at *span;
    }
}

detail_words! {
    VariableKind { Var = "var", Let = "let", Const = "const", Using = "using", AwaitUsing = "await_using" }
}
