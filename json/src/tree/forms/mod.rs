//! The name, attributes and operands of each form of the tree IRs, a family at a time.

mod classes;
mod control;
mod core;
mod names;
mod scopes;
mod sugar;

use nanojs_ir::tree::*;

use super::function::{Leaving, Sugared};
use super::writer::Writer;
use crate::operations::Entry;
use crate::term::{ToTerm, forms};

/// The forms from `desugar-lambda` to `layout-env`, and those that `desugar-lambda` removes. Operations have their own tables.
pub fn document() -> Vec<Entry> {
    let mut entries = Vec::new();
    [Lambda::document, core::document].iter().for_each(|add| add(&mut entries));
    entries
}

/// The forms that are gone before `desugar-lambda` runs.
pub fn document_early() -> Vec<Entry> {
    let mut entries = Vec::new();
    let tables =
        [names::document, scopes::document, classes::document, sugar::document, control::document];
    tables.iter().for_each(|add| add(&mut entries));
    entries
}

forms! { Writer<'_>;
    Lifted {
        else Lifted::Core(form) => form;
        else Lifted::Closure(form) => form;
    }

    Closed {
        else Closed::Core(form) => form;
        else Closed::Stored(form) => form;
    }

    AnyForm {
        // Only a faulty pass leaves one of these two, and its output is what one most wants to look at.
        (AnyForm::Vacant(_)) => "vacant" {} [];
        (AnyForm::Spliced(Spliced(steps))) => "spliced" {} [steps...];
        else AnyForm::Core(form) => form;
        else AnyForm::Jumps(form) => form;
        else AnyForm::BlockFunction(form) => form;
        else AnyForm::Vars(form) => form;
        else AnyForm::EvalVars(form) => form;
        else AnyForm::Globals(form) => form;
        else AnyForm::Caller(form) => form;
        else AnyForm::EvalScopes(form) => form;
        else AnyForm::Objects(form) => form;
        else AnyForm::PrivateNames(form) => form;
        else AnyForm::Home(form) => form;
        else AnyForm::Names(form) => form;
        else AnyForm::Parameter(form) => form;
        else AnyForm::Aliases(form) => form;
        else AnyForm::Iterations(form) => form;
        else AnyForm::FunctionDeclaration(form) => form;
        else AnyForm::Scope(form) => form;
        else AnyForm::Accesses(form) => form;
        else AnyForm::Modules(form) => form;
        else AnyForm::Using(form) => form;
        else AnyForm::Completion(form) => form;
        else AnyForm::Supers(form) => form;
        else AnyForm::Privates(form) => form;
        else AnyForm::Classes(form) => form;
        else AnyForm::Literals(form) => form;
        else AnyForm::Chains(form) => form;
        else AnyForm::Updates(form) => form;
        else AnyForm::Patterns(form) => form;
        else AnyForm::Switch(form) => form;
        else AnyForm::Delegation(form) => form;
        else AnyForm::ForEach(form) => form;
        else AnyForm::Closing(form) => form;
        else AnyForm::Suspensions(form) => form;
        else AnyForm::Loops(form) => form;
        else AnyForm::Finally(form) => form;
        else AnyForm::Guarded(form) => form;
        else AnyForm::Resumable(form) => form;
        else AnyForm::Functions(form) => form;
        else AnyForm::Exitable(Exitable(function)) => Sugared(function, Leaving::WithValueOrByExit);
        else AnyForm::Procedure(Procedure(function)) => Sugared(function, Leaving::WithValue);
        else AnyForm::Implicit(form) => form;
        else AnyForm::Lambda(form) => form;
        else AnyForm::Closure(form) => form;
        else AnyForm::Stored(form) => form;
    }
}
