//! Modules. The top level only tells the runtime what the module imports and exports, and returns
//! the body as a closure, to be called once every module is linked. A binding is live because it
//! travels as a getter.
//!
//!     import { a } from "m";        let a = hole
//!     export let b = a;       =>    let b = hole
//!                                   import(module, "m", "a", arrow(getter) { a = getter })
//!                                   export(module, "b", "b", arrow() { return initialized(b) })
//!                                   return function() { b = a() }

use nanojs_ir::ast::{self, ModuleDeclaration, Name, Statement, StatementKind};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionInfo;
use nanojs_ir::tree::{Functions, Resumable, Signature};
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashMap;

use super::hoisting::{Hoisted, declared_name};
use super::scopes::{Home, Kind, State};
use super::{Node, Resolver, Steps};

/// For each imported variable, its module and its name there.
type Imports<'a> = FxHashMap<&'a Text, (&'a Name, Option<&'a Name>)>;

impl<'a> Resolver<'a> {
    pub(super) fn module(&mut self, hoisted: &Hoisted<'a>) -> Steps {
        let (code, body) = (self.at(self.program.span), &self.program.body[..]);
        self.host = Some(code.temporary("module"));
        let declarations = body.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Module(declaration) => Some(&**declaration),
            _ => None,
        });
        self.scope(|this, steps| {
            this.declare_lexicals(body);
            this.declare_variables(body, hoisted, steps);
            let mut imports = Imports::default();
            declarations.clone().for_each(|it| this.imports(it, &mut imports, steps));
            declarations.for_each(|declaration| this.exports(declaration, &imports, steps));
            steps.push(code.add(Functions::Return(this.module_body())));
        })
    }

    fn module_body(&mut self) -> Node {
        let code = self.at(self.program.span);
        let mut steps = Vec::new();
        self.statements(&self.program.body, &mut steps);
        let mut body = code.block(steps);
        let coroutine = self.context.coroutine;
        if coroutine.is_some() {
            body = code.add(Functions::Return(code.add(Resumable(body))));
        }
        let id = self.out.function(FunctionInfo { coroutine, ..self.top_level_info() });
        code.add(Functions::define(id, Signature::default(), body))
    }

    fn imports(
        &mut self,
        declaration: &'a ModuleDeclaration,
        imports: &mut Imports<'a>,
        steps: &mut Steps,
    ) {
        let (from, bindings) = match declaration {
            ModuleDeclaration::Import { bindings, from } => (from, &bindings[..]),
            ModuleDeclaration::ExportNames { from: Some(from), .. }
            | ModuleDeclaration::ExportAll { from, .. } => (from, &[][..]),
            _ => return,
        };
        steps.push(self.tell(Primitive::RequestModule, &[Some(from)], None, from.span));
        for ast::ImportBinding { imported, local } in bindings {
            let code = self.at(local.span);
            let variable = code.temporary(local.text.clone());
            let binding = self.scopes.declare(
                local.text.clone(),
                Kind::Const,
                Home::Import(variable),
                State::Ready,
            );
            self.scopes[binding].is_used_early = true;
            let receive = self.thunk(["getter"], code.span, |_, [getter]| {
                code.write(variable, code.read(getter))
            });
            steps.push(self.tell(
                Primitive::Import,
                &[Some(from), imported.as_ref()],
                Some(receive),
                imported.as_ref().unwrap_or(local).span,
            ));
            imports.insert(&local.text, (from, imported.as_ref()));
        }
    }

    fn exports(
        &mut self,
        declaration: &'a ModuleDeclaration,
        imports: &Imports<'a>,
        steps: &mut Steps,
    ) {
        let default = |span| declared_name(&None, span);
        match declaration {
            ModuleDeclaration::Import { .. } => {}
            ModuleDeclaration::Export(statement) => {
                declared_names(statement).iter().for_each(|name| self.export(name, name, steps));
            }
            ModuleDeclaration::ExportDefault(statement) => {
                self.export(&default(statement.span), &declared_names(statement)[0], steps);
            }
            ModuleDeclaration::ExportDefaultValue(value) => {
                self.export(&default(value.span), &default(value.span), steps);
            }
            ModuleDeclaration::ExportNames { names, from } => {
                for ast::ExportName { local, exported } in names {
                    let origin = from.as_ref().map(|from| (from, Some(local)));
                    match origin.or_else(|| imports.get(&local.text).copied()) {
                        Some((from, name)) => steps.push(self.export_from(exported, from, name)),
                        None => self.export(exported, local, steps),
                    }
                }
            }
            ModuleDeclaration::ExportAll { alias: Some(alias), from } => {
                steps.push(self.export_from(alias, from, None));
            }
            ModuleDeclaration::ExportAll { alias: None, from } => {
                steps.push(self.tell(Primitive::ExportAll, &[Some(from)], None, from.span));
            }
        }
    }

    fn export(&mut self, exported: &Name, local: &Name, steps: &mut Steps) {
        let getter = self.getter(&self.bound(&local.text), local.span);
        self.place_wanted(steps);
        steps.push(self.tell(
            Primitive::Export,
            &[Some(exported), Some(local)],
            Some(getter),
            local.span,
        ));
    }

    fn export_from(&self, exported: &Name, from: &Name, name: Option<&Name>) -> Node {
        let span = name.unwrap_or(exported).span;
        self.tell(Primitive::ExportFrom, &[Some(exported), Some(from), name], None, span)
    }

    /// Applies a primitive to the module's record, some names, and perhaps a closure.
    fn tell(
        &self,
        primitive: Primitive,
        names: &[Option<&Name>],
        closure: Option<Node>,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let module = code.read(self.host.expect("a module has a record"));
        let names = names
            .iter()
            .map(|it| it.map_or_else(|| code.undefined(), |it| code.string(it.text.clone())));
        code.apply(primitive, [module].into_iter().chain(names).chain(closure))
    }

    /// What is left to do in the body.
    pub(super) fn module_declaration(
        &mut self,
        declaration: &'a ModuleDeclaration,
        steps: &mut Steps,
    ) {
        if let ModuleDeclaration::ExportDefaultValue(value) = declaration {
            self.initialize_name(&declared_name(&None, value.span), Some(value), steps);
        }
    }

    pub(super) fn import_meta(&self, span: Span) -> Node {
        self.tell(Primitive::ImportMeta, &[], None, span)
    }

    pub(super) fn import_call(&mut self, specifier: &'a ast::Expression, span: Span) -> Node {
        let referrer = Text::from(&*self.out.script().source.name);
        let code = self.at(span);
        code.apply(Primitive::ImportLater, [self.expression(specifier), code.string(referrer)])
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
