//! Functions: their names, and the scopes of their parameters and bodies.
//!
//! From the outside in, a function has scopes for its own name, its parameters with `arguments`, and its body.

use nanojs_ir::ast::{self, ExpressionKind, FunctionBody, Name, Statement};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Annotation, Coroutine, FunctionInfo, FunctionKind, VariableId};
use nanojs_ir::tree::{Accessor, Completion, Functions, Signature};
use nanojs_ir::{Span, Text};

use super::hoisting::{Hoisted, Search};
use super::scopes::{Kind, State};
use super::{Node, Resolver, Steps};

/// What the code in a function may assume.
#[derive(Clone)]
pub struct Context {
    pub name: Text,
    pub kind: FunctionKind,
    pub coroutine: Option<Coroutine>,
    pub is_strict: bool,
    /// How many functions are around it.
    pub depth: usize,
    /// Its result is the value of its last statement.
    pub gives_last_value: bool,
    /// The scope that its `var`s go to; `None` if they are the business of the top level.
    pub var_scope: Option<usize>,
    /// The kind of the innermost function that is neither an arrow nor a lambda. The rest is that one's too.
    pub owner: FunctionKind,
    /// In a method, the variable that holds the object that it belongs to.
    pub home: Option<VariableId>,
    pub may_lack_this: bool,
    pub is_in_initializer: bool,
}

/// The name that a function without one of its own gets from where it stands.
#[derive(Clone, Copy)]
pub enum Naming<'n> {
    Anonymous,
    Fixed(&'n Text),
    /// The key in this variable.
    Computed(VariableId),
}

impl Context {
    pub fn top_level(program: &ast::Program) -> Self {
        Context {
            name: Text::default(),
            kind: FunctionKind::TopLevel,
            coroutine: program.has_top_level_await.then_some(Coroutine::Async),
            is_strict: program.is_strict,
            depth: 0,
            gives_last_value: false,
            var_scope: None,
            owner: FunctionKind::TopLevel,
            home: None,
            may_lack_this: false,
            is_in_initializer: false,
        }
    }

    /// For a function inside this one. Arrows and lambdas take over what concerns `this`.
    pub fn inner(&self, kind: FunctionKind, home: Option<VariableId>) -> Self {
        let gives_last_value = kind == FunctionKind::Lambda;
        let inner = Context {
            kind,
            coroutine: None,
            depth: self.depth + 1,
            gives_last_value,
            ..self.clone()
        };
        if matches!(kind, FunctionKind::Arrow | FunctionKind::Lambda) {
            return inner;
        }
        let may_lack_this = kind == FunctionKind::DerivedConstructor;
        let is_in_initializer = kind == FunctionKind::Synthetic;
        Context { owner: kind, home, may_lack_this, is_in_initializer, ..inner }
    }
}

impl<'n> Naming<'n> {
    pub fn after(target: &'n ast::Pattern) -> Self {
        match target {
            ast::Pattern::Name(name) => Naming::Fixed(&name.text),
            _ => Naming::Anonymous,
        }
    }

    /// As far as it is known before the program runs.
    pub fn text(self) -> Text {
        if let Naming::Fixed(name) = self { name.clone() } else { Text::default() }
    }
}

impl<'a> Resolver<'a> {
    /// Any expression; `naming` applies if it is a function or class without a name.
    pub(super) fn named(&mut self, value: &'a ast::Expression, naming: Naming) -> Node {
        match &value.kind {
            ExpressionKind::Class(class) => self.class(class, naming),
            ExpressionKind::Function(function) => match &function.name {
                Some(name) => self.self_named(function, name),
                None => {
                    let closure = self.declared_closure(function, &naming.text());
                    self.name_at_run_time(closure, "", naming, function.span)
                }
            },
            _ => self.expression(value),
        }
    }

    fn self_named(&mut self, function: &'a ast::Function, name: &Name) -> Node {
        self.scopes.enter(self.context.depth + 1);
        let binding = self.declare(name, Kind::OwnName, State::Ready);
        let info = describe(function, name.text.clone());
        let (mut signature, body) = self.function_parts(function, &info, None);
        let binding = &self.scopes[binding];
        signature.own_name = (binding.uses.reads > 0).then(|| binding.variable());
        self.leave_scope();
        self.at(info.span).add(Functions::define(self.out.function(info), signature, body))
    }

    pub(super) fn declared_closure(&mut self, function: &'a ast::Function, name: &Text) -> Node {
        self.closure(function, describe(function, name.clone()), None)
    }

    pub(super) fn method(
        &mut self,
        function: &'a ast::Function,
        naming: Naming,
        home: VariableId,
    ) -> Node {
        let prefix = accessor(function).map_or("", Accessor::prefix);
        let name: Vec<u16> =
            prefix.encode_utf16().chain(naming.text().units().iter().copied()).collect();
        let closure = self.closure(function, describe(function, name[..].into()), Some(home));
        self.name_at_run_time(closure, prefix, naming, function.span)
    }

    fn name_at_run_time(&self, closure: Node, prefix: &str, naming: Naming, span: Span) -> Node {
        let Naming::Computed(key) = naming else { return closure };
        let code = self.at(span);
        code.apply(Primitive::NameFunction, [closure, code.string(prefix), code.read(key)])
    }

    pub(super) fn closure(
        &mut self,
        function: &'a ast::Function,
        info: FunctionInfo,
        home: Option<VariableId>,
    ) -> Node {
        let (signature, body) = self.function_parts(function, &info, home);
        self.at(info.span).add(Functions::define(self.out.function(info), signature, body))
    }

    pub(super) fn inside<T>(&mut self, context: Context, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = inside(self);
        self.context = outer;
        result
    }

    fn function_parts(
        &mut self,
        function: &'a ast::Function,
        info: &FunctionInfo,
        home: Option<VariableId>,
    ) -> (Signature, Node) {
        let FunctionInfo { coroutine, strict: is_strict, kind, .. } = *info;
        let name = info.name.clone();
        let context = Context { name, coroutine, is_strict, ..self.context.inner(kind, home) };
        let (signature, mut prologue, body) =
            self.inside(context, |it| it.parameters_and_body(function));
        let code = self.at(function.span);
        let start = |body| code.add(Functions::Return(code.add(Functions::Coroutine(body))));
        let body = match coroutine {
            None => code.after(prologue, body),
            // A fault in an async function's parameters rejects its promise; a generator throws at once.
            Some(Coroutine::Async) => start(code.after(prologue, body)),
            Some(Coroutine::Generator | Coroutine::AsyncGenerator) => {
                prologue.push(start(body));
                code.block(prologue)
            }
        };
        (signature, body)
    }

    pub(super) fn hoisted(&self, function: &'a ast::Function) -> Hoisted<'a> {
        match function.kind {
            ast::FunctionKind::Lambda => Hoisted::default(),
            _ => Search::new(function.is_strict, self.may_have_lambdas).function(function),
        }
    }

    /// The innermost scope has the parameters. Unless they are simple, the body's `var`s are other variables.
    pub(super) fn function_body(
        &mut self,
        function: &'a ast::Function,
        hoisted: &Hoisted<'a>,
    ) -> Steps {
        let code = self.at(function.span);
        let is_lambda = function.kind == ast::FunctionKind::Lambda;
        let (statements, value) = match &function.body {
            FunctionBody::Block(body) => (&body[..], None),
            FunctionBody::Expression(value) => (&[][..], Some(&**value)),
        };
        let steps = self.scope(|this, steps| {
            this.declare_lexicals(statements);
            if is_lambda {
                this.declare_functions(statements, Kind::Let);
            } else {
                this.declare_variables(statements, hoisted, steps);
            }
            this.statements(statements, steps);
            steps.extend(value.map(|value| match is_lambda {
                true => this.at(value.span).add(Completion::Expression(this.expression(value))),
                false => this.return_statement(Some(value), value.span),
            }));
        });
        if is_lambda { vec![code.add(Completion::Body(code.block(steps)))] } else { steps }
    }

    /// Declares the `var`s and functions of a body, whose scope is the innermost.
    pub(super) fn declare_variables(
        &mut self,
        body: &'a [Statement],
        hoisted: &Hoisted<'a>,
        steps: &mut Steps,
    ) {
        self.context.var_scope = Some(self.scopes.depth());
        self.hoisted_functions.extend(hoisted.block_functions.iter().map(|&(_, span)| span));
        let from_blocks = hoisted.block_functions.iter().map(|&(name, _)| name);
        for name in hoisted.variables.iter().copied().chain(from_blocks) {
            if self.scopes.find_here(&name.text).is_none() && !self.var_from_parameter(name, steps)
            {
                self.declare(name, Kind::Var, State::Promised);
            }
        }
        self.replace_parameters(body, steps);
    }
}

pub fn describe(function: &ast::Function, name: Text) -> FunctionInfo {
    let kind = match function.kind {
        ast::FunctionKind::Ordinary => FunctionKind::Ordinary,
        ast::FunctionKind::Arrow => FunctionKind::Arrow,
        ast::FunctionKind::Lambda => FunctionKind::Lambda,
        ast::FunctionKind::Method | ast::FunctionKind::Getter | ast::FunctionKind::Setter => {
            FunctionKind::Method
        }
        ast::FunctionKind::Constructor => FunctionKind::BaseConstructor,
        ast::FunctionKind::ClassInitializer => FunctionKind::Synthetic,
    };
    let coroutine = match (function.is_async, function.is_generator) {
        (false, false) => None,
        (false, true) => Some(Coroutine::Generator),
        (true, false) => Some(Coroutine::Async),
        (true, true) => Some(Coroutine::AsyncGenerator),
    };
    let length = function.parameters.iter().take_while(|it| it.default.is_none()).count() as u32;
    let (span, strict, result) = (function.span, function.is_strict, annotation(function.result));
    FunctionInfo { name, span, length, kind, coroutine, strict, result }
}

pub fn accessor(function: &ast::Function) -> Option<Accessor> {
    match function.kind {
        ast::FunctionKind::Getter => Some(Accessor::Getter),
        ast::FunctionKind::Setter => Some(Accessor::Setter),
        _ => None,
    }
}

pub fn annotation(written: Option<ast::Annotation>) -> Option<Annotation> {
    match written? {
        ast::Annotation::Number => Some(Annotation::Number),
        ast::Annotation::Int => Some(Annotation::Int),
        ast::Annotation::Float => Some(Annotation::Float),
        ast::Annotation::IntArray => Some(Annotation::IntArray),
        ast::Annotation::FloatArray => Some(Annotation::FloatArray),
        ast::Annotation::Other => None,
    }
}
