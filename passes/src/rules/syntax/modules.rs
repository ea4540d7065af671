//! Modules. Wherever they are written, imports and exports take effect before the first statement.

use nanojs_ir::ast::{self, ModuleDeclaration, Name, Statement, StatementKind};
use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Kind, Link, Modules, Node, Role};
use nanojs_ir::{Span, Text};

use super::declarations::{declared_name, replaced};
use super::{Steps, Translator};

impl Translator<'_> {
    pub fn module(&mut self, record: VariableId) -> Node {
        let ast::Program { span, ref body, has_top_level_await: is_async, .. } = *self.program;
        self.record = Some(record);
        let declarations = body.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Module(declaration) => Some(&**declaration),
            _ => None,
        });
        self.scope(Role::Body, span, |this, steps| {
            declarations.clone().for_each(|declaration| this.imports(declaration, steps));
            declarations.for_each(|declaration| this.exports(declaration, steps));
            steps.push(this.at(span).add(Modules::Linked { record, is_async }));
            this.statements(body, Role::Body, &replaced(body), steps);
        })
    }

    fn imports(&mut self, declaration: &ModuleDeclaration, steps: &mut Steps) {
        let (from, bindings) = match declaration {
            ModuleDeclaration::Import { bindings, from } => (from, &bindings[..]),
            ModuleDeclaration::ExportNames { from: Some(from), .. }
            | ModuleDeclaration::ExportAll { from, .. } => (from, &[][..]),
            _ => return,
        };
        let ast::Specifier { name: from, attributes } = from.clone();
        steps.push(self.link(Link::Request { from: from.clone(), attributes }, from.span));
        for ast::ImportBinding { imported, local } in bindings {
            let variable = self.declare(local, Kind::Import);
            let link = Link::Import { from: from.clone(), name: imported.clone(), variable };
            steps.push(self.link(link, imported.as_ref().unwrap_or(local).span));
        }
    }

    fn exports(&self, declaration: &ModuleDeclaration, steps: &mut Steps) {
        let default = |span| declared_name(&None, span);
        match declaration {
            ModuleDeclaration::Import { .. } => {}
            ModuleDeclaration::Export(statement) => {
                steps.extend(declared_names(statement).iter().map(|name| self.export(name, name)));
            }
            ModuleDeclaration::ExportDefault(statement) => {
                steps.push(self.export(&default(statement.span), &declared_names(statement)[0]));
            }
            ModuleDeclaration::ExportDefaultValue(value) => {
                steps.push(self.export(&default(value.span), &default(value.span)));
            }
            ModuleDeclaration::ExportNames { names, from } => {
                steps.extend(names.iter().map(|ast::ExportName { local, exported }| match from {
                    Some(from) => self.export_from(exported, &from.name, Some(local)),
                    None => self.export(exported, local),
                }));
            }
            ModuleDeclaration::ExportAll { alias: Some(alias), from } => {
                steps.push(self.export_from(alias, &from.name, None));
            }
            ModuleDeclaration::ExportAll { alias: None, from } => {
                steps.push(self.link(Link::ExportAll { from: from.name.clone() }, from.name.span));
            }
        }
    }

    fn export(&self, exported: &Name, local: &Name) -> Node {
        let value = self.read_name(local.text.clone(), GlobalAccess::Get, local.span);
        self.link(
            Link::Export { exported: exported.clone(), local: local.clone(), value },
            local.span,
        )
    }

    fn export_from(&self, exported: &Name, from: &Name, name: Option<&Name>) -> Node {
        let span = name.unwrap_or(exported).span;
        let (exported, from, name) = (exported.clone(), from.clone(), name.cloned());
        self.link(Link::ExportFrom { exported, from, name }, span)
    }

    fn link(&self, link: Link, span: Span) -> Node {
        self.at(span).add(Modules::Link(Box::new(link)))
    }

    pub(super) fn import_meta(&self, span: Span) -> Node {
        let code = self.at(span);
        code.apply(Primitive::ImportMeta, [code.read(self.record.expect("a module has a record"))])
    }

    pub(super) fn import_call(
        &mut self,
        specifier: &ast::Expression,
        options: Option<&ast::Expression>,
        span: Span,
    ) -> Node {
        let referrer = Text::from(&*self.out.script().source.name);
        let code = self.at(span);
        let (specifier, options) =
            (self.expression(specifier), options.map(|it| self.expression(it)));
        let primitive =
            if options.is_some() { Primitive::ImportLaterWith } else { Primitive::ImportLater };
        code.apply(primitive, [specifier].into_iter().chain(options).chain([code.string(referrer)]))
    }
}

fn declared_names(declaration: &Statement) -> Vec<Name> {
    let mut names = Vec::new();
    match &declaration.kind {
        StatementKind::Function(function) => {
            names.push(declared_name(&function.name, function.span))
        }
        StatementKind::Class(class) => names.push(declared_name(&class.name, class.span)),
        StatementKind::Variables(variables) => {
            for declarator in &variables.declarators {
                declarator.target.for_each_name(&mut |name| names.push(name.clone()));
            }
        }
        _ => unreachable!("only a declaration follows `export`"),
    }
    names
}
