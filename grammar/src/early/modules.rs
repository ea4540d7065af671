//! Modules: each name is exported once, and what is exported is declared.

use nanojs_ir::ast::{ExportName, ModuleDeclaration, Name, Specifier, Statement, StatementKind};
use nanojs_ir::{Span, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::declarations::redeclared;
use super::declarations::try_each_name;
use super::using::forbid_using;
use crate::error::{Result, SyntaxError, require};

#[derive(Default)]
pub struct Exports {
    exported: FxHashMap<Text, Span>,
    /// The `a` of each `export { a }`, whose declaration may come later.
    locals: Vec<Name>,
    /// The module's `var`s, which its scope does not list.
    pub variables: FxHashSet<Text>,
}

impl Checker<'_> {
    pub(super) fn module_declaration(
        &mut self,
        declaration: &mut ModuleDeclaration,
        span: Span,
    ) -> Result {
        if !self.is_module {
            return Err(SyntaxError::new("`import` and `export` must be inside a module", span)
                .with_help("name the file `.mjs`, put `\"type\": \"module\"` in its package.json, or run it with `--module`"));
        }
        let default = || Name { text: "default".into(), span };
        match declaration {
            ModuleDeclaration::Import { bindings, from } => {
                for binding in bindings {
                    binding.imported.iter().try_for_each(|name| self.check_module_name(name))?;
                    self.check_written_name(&binding.local.text, binding.local.span)?;
                }
                self.check_specifier(from)
            }
            ModuleDeclaration::Export(statement) => {
                forbid_using([&*statement], "a `using` declaration cannot be exported")?;
                self.export_declared_names(statement)?;
                self.statement(statement)
            }
            ModuleDeclaration::ExportDefault(statement) => {
                self.export(&default())?;
                self.statement(statement)
            }
            ModuleDeclaration::ExportDefaultValue(value) => {
                self.export(&default())?;
                self.expression(value)
            }
            ModuleDeclaration::ExportNames { names, from } => {
                names.iter().try_for_each(|name| self.export_name(name, from.is_some()))?;
                from.iter().try_for_each(|from| self.check_specifier(from))
            }
            ModuleDeclaration::ExportAll { alias, from } => {
                alias.iter().try_for_each(|alias| self.export(alias))?;
                self.check_specifier(from)
            }
        }
    }

    pub(super) fn check_exports_are_declared(&self) -> Result {
        let is_declared = |name| self.scopes.has(name) || self.exports.variables.contains(name);
        match self.exports.locals.iter().find(|local| !is_declared(&local.text)) {
            Some(Name { text, span }) => {
                Err(SyntaxError::new(format!("`{text}` is exported but never declared"), *span))
            }
            None => Ok(()),
        }
    }

    fn check_specifier(&self, Specifier { name, attributes }: &Specifier) -> Result {
        let mut keys = FxHashMap::default();
        for attribute in attributes {
            if let Some(first) = keys.insert(&attribute.key.text, &attribute.key) {
                return Err(redeclared(&attribute.key, first));
            }
            self.check_literal(attribute.key.span)?;
            self.check_literal(attribute.value.span)?;
        }
        self.check_literal(name.span)
    }

    fn export_declared_names(&mut self, declaration: &Statement) -> Result {
        match &declaration.kind {
            StatementKind::Variables(variables) => (variables.declarators.iter())
                .try_for_each(|declarator| try_each_name(&declarator.target, |it| self.export(it))),
            StatementKind::Function(function) => {
                function.name.iter().try_for_each(|it| self.export(it))
            }
            StatementKind::Class(class) => class.name.iter().try_for_each(|it| self.export(it)),
            _ => unreachable!("the grammar puts only declarations after `export`"),
        }
    }

    fn export_name(&mut self, name: &ExportName, has_from: bool) -> Result {
        self.check_module_name(&name.local)?;
        if !has_from {
            let is_string = self.source[name.local.span.range()].starts_with(['"', '\'']);
            require(
                !is_string,
                "expected the name of a variable, found a string",
                name.local.span,
            )?;
            self.exports.locals.push(name.local.clone());
        }
        self.export(&name.exported)
    }

    fn export(&mut self, name: &Name) -> Result {
        self.check_module_name(name)?;
        let Some(first) = self.exports.exported.insert(name.text.clone(), name.span) else {
            return Ok(());
        };
        let error = SyntaxError::new(format!("`{}` is already exported", name.text), name.span);
        Err(error.with_related(first, "first exported here"))
    }

    /// A name that modules know each other's bindings by. It may be written as a string.
    fn check_module_name(&self, name: &Name) -> Result {
        let is_unicode = char::decode_utf16(name.text.units().iter().copied()).all(|c| c.is_ok());
        require(is_unicode, "this name has a lone surrogate", name.span)?;
        self.check_literal(name.span)
    }
}
