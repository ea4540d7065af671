//! Declarations: a `let`, `const` or class shares its name with nothing else in its scope, and no
//! `var` of that name may hoist past it.
//!
//! Each scope declares its lexical names before its statements are walked. So a `var` has only to
//! look up its own name, wherever the other declaration stands.

use std::mem;

use nanojs_ir::Text;
use nanojs_ir::ast::{
    Declarator, FunctionKind, ModuleDeclaration, Name, Pattern, Statement, StatementKind,
    VariableKind, Variables,
};
use rustc_hash::FxHashMap;

use super::Checker;
use crate::error::{Result, SyntaxError, require};

/// How a list of statements binds its function declarations.
#[derive(Clone, Copy, PartialEq)]
pub enum Functions {
    /// At the top of a function or script.
    AreVariables,
    /// In a block, or at the top of a module.
    AreLexical,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BindingKind {
    Lexical,
    /// A plain function in a block of sloppy code, which may be declared twice.
    SloppyFunction,
    /// A function's parameter or the `e` of `catch (e)`, which a `var` may repeat.
    Parameter,
    /// A simple parameter of a sloppy function, which another parameter may repeat too.
    SloppyParameter,
}

/// The bindings in scope, outermost first. A `var` leaves none.
#[derive(Default)]
pub struct Scopes {
    bindings: Vec<Binding>,
    innermost: FxHashMap<Text, usize>,
    /// Where the bindings of the current scope start.
    scope_start: usize,
    /// Where those of the current function start: as far as a `var` hoists.
    function_start: usize,
}

struct Binding {
    name: Name,
    kind: BindingKind,
    shadowed: Option<usize>,
}

impl Scopes {
    pub fn declare(&mut self, name: &Name, kind: BindingKind) -> Result {
        let shadowed = self.innermost.insert(name.text.clone(), self.bindings.len());
        if let Some(index) = shadowed.filter(|&index| index >= self.scope_start) {
            let other = &self.bindings[index];
            let may_repeat =
                matches!(kind, BindingKind::SloppyFunction | BindingKind::SloppyParameter);
            if may_repeat && other.kind == kind {
                self.innermost.insert(name.text.clone(), index);
                return Ok(());
            }
            return Err(redeclared(name, &other.name));
        }
        self.bindings.push(Binding { name: name.clone(), kind, shadowed });
        Ok(())
    }

    pub fn has(&self, name: &Text) -> bool {
        self.innermost.contains_key(name)
    }

    fn hoist(&self, name: &Name) -> Result {
        let mut next = self.innermost.get(&name.text).copied();
        while let Some(index) = next.filter(|&index| index >= self.function_start) {
            let other = &self.bindings[index];
            if matches!(other.kind, BindingKind::Lexical | BindingKind::SloppyFunction) {
                return Err(redeclared(name, &other.name));
            }
            next = other.shadowed;
        }
        Ok(())
    }

    fn leave_scope(&mut self, outer_start: usize) {
        for binding in self.bindings.drain(self.scope_start..) {
            match binding.shadowed {
                Some(index) => self.innermost.insert(binding.name.text, index),
                None => self.innermost.remove(&binding.name.text),
            };
        }
        self.scope_start = outer_start;
    }
}

impl Checker<'_> {
    pub(super) fn in_scope(&mut self, walk: impl FnOnce(&mut Self) -> Result) -> Result {
        let outer_start = mem::replace(&mut self.scopes.scope_start, self.scopes.bindings.len());
        walk(self)?;
        self.scopes.leave_scope(outer_start);
        Ok(())
    }

    /// A scope that no `var` hoists out of.
    pub(super) fn in_function_scope(&mut self, walk: impl FnOnce(&mut Self) -> Result) -> Result {
        let outer_start = mem::replace(&mut self.scopes.function_start, self.scopes.bindings.len());
        self.in_scope(walk)?;
        self.scopes.function_start = outer_start;
        Ok(())
    }

    /// Declares what a statement adds to the scope that it stands in.
    pub(super) fn declare_statement(
        &mut self,
        statement: &Statement,
        functions: Functions,
    ) -> Result {
        match &statement.kind {
            StatementKind::Variables(Variables { kind, declarators }) => {
                declarators.iter().try_for_each(|it| self.declare_lexical(*kind, &it.target))
            }
            StatementKind::Function(function) => {
                let Some(name) = &function.name else { return Ok(()) };
                let is_plain = function.kind == FunctionKind::Ordinary
                    && !function.is_async
                    && !function.is_generator;
                match functions {
                    Functions::AreVariables => self.scopes.hoist(name),
                    _ if is_plain && !self.code.is_strict => {
                        self.scopes.declare(name, BindingKind::SloppyFunction)
                    }
                    _ => self.scopes.declare(name, BindingKind::Lexical),
                }
            }
            StatementKind::Class(class) => {
                class.name.iter().try_for_each(|it| self.scopes.declare(it, BindingKind::Lexical))
            }
            StatementKind::Labelled { body, .. } => self.declare_statement(body, functions),
            StatementKind::Module(declaration) => match &**declaration {
                ModuleDeclaration::Import { bindings, .. } => bindings
                    .iter()
                    .try_for_each(|it| self.scopes.declare(&it.local, BindingKind::Lexical)),
                ModuleDeclaration::Export(inner) | ModuleDeclaration::ExportDefault(inner) => {
                    self.declare_statement(inner, functions)
                }
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    pub(super) fn declare_lexical(&mut self, kind: VariableKind, target: &Pattern) -> Result {
        if kind == VariableKind::Var {
            return Ok(());
        }
        try_each_name(target, |name| {
            require(
                name.text != "let",
                "`let` cannot be the name of a `let` or `const`",
                name.span,
            )?;
            self.scopes.declare(name, BindingKind::Lexical)
        })
    }

    pub(super) fn declare_pattern(&mut self, target: &Pattern, kind: BindingKind) -> Result {
        try_each_name(target, |name| self.scopes.declare(name, kind))
    }

    pub(super) fn variables(&mut self, variables: &mut Variables) -> Result {
        for declarator in &mut variables.declarators {
            if declarator.value.is_none() {
                let span = declarator.target.span();
                let is_name = matches!(declarator.target, Pattern::Name(_));
                require(is_name, "expected `=` and a value for this pattern", span)?;
                let is_const = !matches!(variables.kind, VariableKind::Var | VariableKind::Let);
                require(!is_const, "expected `=` and a value for this constant", span)?;
            }
            self.declarator(variables.kind, declarator)?;
        }
        Ok(())
    }

    pub(super) fn declarator(&mut self, kind: VariableKind, declarator: &mut Declarator) -> Result {
        if kind == VariableKind::Var {
            try_each_name(&declarator.target, |name| {
                if self.is_module && self.code.is_top_level {
                    self.exports.variables.insert(name.text.clone());
                }
                self.scopes.hoist(name)
            })?;
        }
        self.check_using(kind, &declarator.target)?;
        self.binding_pattern(&mut declarator.target)?;
        self.optional_expression(&mut declarator.value)
    }
}

pub fn try_each_name(pattern: &Pattern, mut check: impl FnMut(&Name) -> Result) -> Result {
    let mut result = Ok(());
    pattern.for_each_name(&mut |name| {
        if result.is_ok() {
            result = check(name);
        }
    });
    result
}

/// Blames whichever of the two comes later.
pub fn redeclared(one: &Name, other: &Name) -> SyntaxError {
    SyntaxError::new(format!("`{}` is already declared", one.text), one.span.max(other.span))
        .with_related(one.span.min(other.span), "first declared here")
}
