//! Finds what a body declares, before the body is read.

use nanojs_ir::ast::{
    self, Child, ForEachTarget, FunctionKind, ModuleDeclaration, Name, Pattern, Statement,
    StatementKind, VariableKind,
};
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashMap;

use super::scopes::Kind;

/// What belongs to a whole function, wherever in its body it stands.
#[derive(Default)]
pub struct Hoisted<'a> {
    pub variables: Vec<&'a Name>,
    /// A function in a sloppy block is also a `var`, unless a `var` of that name would be an error.
    pub block_functions: Vec<(&'a Name, Span)>,
    /// A lambda in it calls `eval`, whose `var`s are this function's too.
    pub has_eval_in_lambda: bool,
}

pub struct Search<'a> {
    found: Hoisted<'a>,
    is_strict: bool,
    /// A `var` in a lambda belongs to the function around it, so expressions must be searched too.
    may_have_lambdas: bool,
    is_in_lambda: bool,
    /// How many blocks around this point declare each name.
    lexical: FxHashMap<Text, u32>,
}

impl<'a> Search<'a> {
    pub fn new(is_strict: bool, may_have_lambdas: bool) -> Self {
        let (found, lexical) = Default::default();
        Search { found, is_strict, may_have_lambdas, is_in_lambda: false, lexical }
    }

    pub fn program(mut self, body: &'a [Statement]) -> Hoisted<'a> {
        self.hide(lexical_names(body), |this| body.iter().for_each(|it| this.statement(it)));
        self.found
    }

    pub fn function(mut self, function: &'a ast::Function) -> Hoisted<'a> {
        let mut names = match &function.body {
            ast::FunctionBody::Block(body) => lexical_names(body),
            ast::FunctionBody::Expression(_) => Vec::new(),
        };
        for parameter in function.all_parameters() {
            parameter.target.for_each_name(&mut |name| names.push(name.text.clone()));
        }
        self.hide(names, |this| this.children(Child::Function(function)));
        self.found
    }

    fn children(&mut self, parent: Child<'a>) {
        parent.for_each_child(&mut |child| self.child(child));
    }

    fn child(&mut self, child: Child<'a>) {
        match child {
            Child::Statement(statement) => self.statement(statement),
            Child::Expression(_) if self.may_have_lambdas => self.children(child),
            Child::Function(lambda) if lambda.kind == FunctionKind::Lambda => {
                self.found.has_eval_in_lambda |= lambda.direct_eval.anywhere();
                let outer = std::mem::replace(&mut self.is_in_lambda, true);
                self.children(child);
                self.is_in_lambda = outer;
            }
            Child::Expression(_) | Child::Function(_) => {}
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        let mut names = Vec::new();
        match &statement.kind {
            StatementKind::Variables(variables) if variables.kind == VariableKind::Var => {
                variables.declarators.iter().for_each(|it| self.declare(&it.target));
            }
            StatementKind::ForEach { target, .. } => match &**target {
                ForEachTarget::Declaration(VariableKind::Var, it) => self.declare(&it.target),
                ForEachTarget::Declaration(_, it) => names = pattern_names(&it.target),
                ForEachTarget::Assignment(_) => {}
            },
            StatementKind::For { init, .. } => names = lexical_names(init.as_deref()),
            StatementKind::Block(body) => return self.block(body),
            StatementKind::Switch { cases, .. } => {
                names = self.enter_block(cases.iter().flat_map(|case| &case.body));
            }
            StatementKind::Try(parts) => return self.try_statement(statement, parts),
            _ => {}
        }
        self.hide(names, |this| this.children(Child::Statement(statement)));
    }

    fn try_statement(&mut self, statement: &'a Statement, parts: &'a ast::Try) {
        // Its only expressions are in the catch parameter.
        Child::Statement(statement).for_each_child(&mut |child| {
            if let Child::Expression(_) = child {
                self.child(child);
            }
        });
        self.block(&parts.body);
        if let Some(catch) = &parts.catch {
            // A `var` may share its name with a plain catch parameter.
            let pattern = catch.parameter.as_ref().filter(|it| !matches!(it, Pattern::Name(_)));
            self.hide(pattern.map(pattern_names).unwrap_or_default(), |this| {
                this.block(&catch.body)
            });
        }
        parts.finally.iter().for_each(|body| self.block(body));
    }

    fn block(&mut self, body: &'a [Statement]) {
        let names = self.enter_block(body.iter());
        self.hide(names, |this| body.iter().for_each(|statement| this.statement(statement)));
    }

    /// Hoists a block's functions, and gives all the names that it declares.
    fn enter_block(&mut self, body: impl Iterator<Item = &'a Statement> + Clone) -> Vec<Text> {
        if self.is_strict || self.is_in_lambda {
            return Vec::new();
        }
        let mut names = lexical_names(body.clone());
        for function in body.filter_map(declared_function) {
            let Some(name) = &function.name else { continue };
            let is_plain = function.kind == FunctionKind::Ordinary
                && !(function.is_async || function.is_generator);
            if is_plain && self.lexical.get(&name.text).is_none_or(|&count| count == 0) {
                self.found.block_functions.push((name, function.span));
            }
            names.push(name.text.clone());
        }
        names
    }

    fn hide(&mut self, names: Vec<Text>, inside: impl FnOnce(&mut Self)) {
        names.iter().for_each(|name| *self.lexical.entry(name.clone()).or_default() += 1);
        inside(self);
        names.into_iter().for_each(|name| *self.lexical.entry(name).or_default() -= 1);
    }

    fn declare(&mut self, target: &'a Pattern) {
        target.for_each_name(&mut |name| self.found.variables.push(name));
    }
}

/// Visits the names that a statement declares with `let`, `const`, `class` or `export default`.
pub fn for_each_lexical(statement: &Statement, visit: &mut impl FnMut(&Name, Kind)) {
    match &declaration_in(statement).kind {
        StatementKind::Variables(variables) => {
            let kind = match variables.kind {
                VariableKind::Var => return,
                VariableKind::Let => Kind::Let,
                VariableKind::Const => Kind::Const,
            };
            for declarator in &variables.declarators {
                declarator.target.for_each_name(&mut |name| visit(name, kind));
            }
        }
        StatementKind::Class(class) => visit(&declared_name(&class.name, class.span), Kind::Let),
        StatementKind::Module(declaration) => {
            if let ModuleDeclaration::ExportDefaultValue(value) = &**declaration {
                visit(&declared_name(&None, value.span), Kind::Const);
            }
        }
        _ => {}
    }
}

/// The statement without an `export` before it.
pub fn declaration_in(statement: &Statement) -> &Statement {
    use ModuleDeclaration::{Export, ExportDefault};
    match &statement.kind {
        StatementKind::Module(declaration) => match &**declaration {
            Export(inner) | ExportDefault(inner) => inner,
            _ => statement,
        },
        _ => statement,
    }
}

pub fn declared_function(statement: &Statement) -> Option<&ast::Function> {
    match &declaration_in(statement).kind {
        StatementKind::Function(function) => Some(function),
        StatementKind::Labelled { body, .. } => declared_function(body),
        _ => None,
    }
}

/// Only after `export default` can a declaration lack a name, and no other variable can be called
/// `default`.
pub fn declared_name(name: &Option<Name>, span: Span) -> Name {
    name.clone().unwrap_or_else(|| Name { text: "default".into(), span })
}

fn lexical_names<'a>(body: impl IntoIterator<Item = &'a Statement>) -> Vec<Text> {
    let mut names = Vec::new();
    for statement in body {
        for_each_lexical(statement, &mut |name, _| names.push(name.text.clone()));
    }
    names
}

fn pattern_names(pattern: &Pattern) -> Vec<Text> {
    let mut names = Vec::new();
    pattern.for_each_name(&mut |name| names.push(name.text.clone()));
    names
}
