//! Lists of statements, and the declarations in them.

use nanojs_ir::Span;
use nanojs_ir::ast::{self, ModuleDeclaration, Name, Statement, StatementKind, VariableKind};
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{
    Accesses, BlockFunction, FunctionDeclaration, Kind, Node, Patterns, Role, Using, Vars,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::functions::Naming;
use super::patterns::Purpose;
use super::{Steps, Translator};

impl Translator<'_> {
    pub(super) fn block(&mut self, body: &[Statement], span: Span) -> Node {
        self.list(body, Role::Block, span)
    }

    pub fn list(&mut self, body: &[Statement], role: Role, span: Span) -> Node {
        self.scope(role, span, |this, steps| this.statements(body, role, &replaced(body), steps))
    }

    /// `role` is that of the innermost scope.
    pub(super) fn statements(
        &mut self,
        body: &[Statement],
        role: Role,
        replaced: &FxHashSet<Span>,
        steps: &mut Steps,
    ) {
        steps.reserve(body.len());
        for statement in body {
            match &declaration_in(statement).kind {
                StatementKind::Function(function) => {
                    if !replaced.contains(&function.span) {
                        steps.push(self.function_declaration(function, role));
                    }
                    steps.extend(self.block_function(function, role));
                }
                StatementKind::Variables(variables) => self.variables(variables, steps),
                StatementKind::Class(class) => {
                    let name = declared_name(&class.name, class.span);
                    let variable = self.declare(&name, Kind::Let);
                    let value = self.class(class, Naming::Fixed(&name.text));
                    steps
                        .push(self.at(class.span).add(Accesses::Initialize(variable, Some(value))));
                }
                StatementKind::Module(declaration) => {
                    if let ModuleDeclaration::ExportDefaultValue(value) = &**declaration {
                        let name = declared_name(&None, value.span);
                        steps.push(self.lexical(&name, Kind::Const, Some(value)));
                    }
                }
                StatementKind::Empty | StatementKind::Debugger => {}
                _ => steps.push(self.statement(statement)),
            }
        }
    }

    fn function_declaration(&mut self, function: &ast::Function, role: Role) -> Node {
        let (code, name) = (self.at(function.span), declared_name(&function.name, function.span));
        let closure = self.declared_closure(function, &name.text);
        if role == Role::Body {
            return code.add(Vars::Function(name, closure));
        }
        code.add(FunctionDeclaration {
            variable: self.declare(&name, Kind::BlockFunction),
            closure,
        })
    }

    /// Annex B of the standard is about plain functions in the blocks of sloppy code.
    fn block_function(&self, function: &ast::Function, role: Role) -> Option<Node> {
        let is_plain = function.kind == ast::FunctionKind::Ordinary
            && !(function.is_async || function.is_generator);
        let is_sloppy = !self.context.is_strict && self.context.kind != FunctionKind::Lambda;
        let name =
            function.name.as_ref().filter(|_| is_plain && is_sloppy && role != Role::Body)?;
        Some(self.at(function.span).add(BlockFunction(name.text.clone())))
    }

    pub(super) fn variables(&mut self, variables: &ast::Variables, steps: &mut Steps) {
        for ast::Declarator { target, value } in &variables.declarators {
            let value = value.as_deref();
            steps.push(match (lexical_kind(variables.kind), target) {
                (None, _) => self.var_declarator(target, value),
                (_, ast::Pattern::Name(name))
                    if let Some(value) = value
                        && variables.kind.disposes() =>
                {
                    let value = self.named(value, Naming::Fixed(&name.text));
                    self.using(variables.kind, name, value)
                }
                (Some(kind), ast::Pattern::Name(name)) => self.lexical(name, kind, value),
                (Some(kind), _) => {
                    let value = self.or_undefined(value, target.span());
                    self.declare_pattern(target, kind, value)
                }
            });
        }
    }

    pub(super) fn var_declarator(
        &mut self,
        target: &ast::Pattern,
        value: Option<&ast::Expression>,
    ) -> Node {
        let span = value.map_or(target.span(), |value| target.span().to(value.span));
        let value = value.map(|value| self.named(value, Naming::after(target)));
        self.var(target, value, span)
    }

    pub(super) fn var(&mut self, target: &ast::Pattern, value: Option<Node>, span: Span) -> Node {
        let (code, strict) = (self.at(span), self.context.is_strict);
        if let ast::Pattern::Name(name) = target {
            self.note_name(&name.text);
            return code.add(Vars::Var { name: name.clone(), value, strict });
        }
        let mut names = Vec::new();
        target.for_each_name(&mut |name| names.push(name.clone()));
        let value = value.expect("the parser checks that a pattern has a value");
        code.add(Vars::Pattern(names, self.assign(target, span, |_| value)))
    }

    fn lexical(&mut self, name: &Name, kind: Kind, value: Option<&ast::Expression>) -> Node {
        let code = self.at(value.map_or(name.span, |value| name.span.to(value.span)));
        let variable = self.declare(name, kind);
        let value = match value {
            Some(value) => self.named(value, Naming::Fixed(&name.text)),
            None => code.undefined(),
        };
        code.add(Accesses::Initialize(variable, Some(value)))
    }

    // ANCHOR: using
    pub(super) fn using(&mut self, kind: VariableKind, name: &Name, value: Node) -> Node {
        let code = self.at(name.span.to(self.out.span(value)));
        let resource = code.add(Using { value, is_async: kind == VariableKind::AwaitUsing });
        code.add(Accesses::Initialize(self.declare(name, Kind::Const), Some(resource)))
    }
    // ANCHOR_END: using

    fn declare_pattern(&mut self, target: &ast::Pattern, kind: Kind, value: Node) -> Node {
        let pattern = self.pattern(target, Purpose::Declare(kind));
        self.at(target.span()).add(Patterns::Declare(Box::new(pattern), value))
    }

    /// Declares the names in `target`, and gives the variable whose value they are to take apart.
    pub(super) fn receive(
        &mut self,
        target: &ast::Pattern,
        kind: Kind,
        temporary: &str,
        steps: &mut Steps,
    ) -> VariableId {
        if let ast::Pattern::Name(name) = target {
            return self.receive_name(name, kind);
        }
        let code = self.at(target.span());
        let whole = code.temporary(temporary);
        steps.push(self.declare_pattern(target, kind, code.read(whole)));
        whole
    }
}

pub fn lexical_kind(kind: VariableKind) -> Option<Kind> {
    match kind {
        VariableKind::Var => None,
        VariableKind::Let => Some(Kind::Let),
        VariableKind::Const | VariableKind::Using | VariableKind::AwaitUsing => Some(Kind::Const),
    }
}

/// Of the functions with one name in a scope, only the last is made. These are the others.
pub fn replaced<'s>(body: impl IntoIterator<Item = &'s Statement>) -> FxHashSet<Span> {
    let mut latest = FxHashMap::default();
    let earlier = body.into_iter().filter_map(|statement| match &declaration_in(statement).kind {
        StatementKind::Function(it) => latest.insert(&it.name.as_ref()?.text, it.span),
        _ => None,
    });
    earlier.collect()
}

/// The statement without an `export` or labels before it.
fn declaration_in(statement: &Statement) -> &Statement {
    use ModuleDeclaration::{Export, ExportDefault};
    match &statement.kind {
        StatementKind::Module(declaration) => match &**declaration {
            Export(inner) | ExportDefault(inner) => inner,
            _ => statement,
        },
        StatementKind::Labelled { body, .. } => match declaration_in(body) {
            function @ Statement { kind: StatementKind::Function(_), .. } => function,
            _ => statement,
        },
        _ => statement,
    }
}

/// Only after `export default` can a declaration lack a name, and no other variable can be called
/// `default`.
pub fn declared_name(name: &Option<Name>, span: Span) -> Name {
    name.clone().unwrap_or_else(|| Name { text: "default".into(), span })
}
