//! Functions, and how each gets its name.

use nanojs_ir::ast::{self, ExpressionKind, Name};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, VariableId};
use nanojs_ir::tree::{Accessor, Functions, Resumable, Signature};
use nanojs_ir::{Span, Text};

use super::context::Context;
use super::scopes::{Kind, State};
use super::{Node, Resolver};

/// The name that a function without one of its own gets from where it stands.
#[derive(Clone, Copy)]
pub enum Naming<'n> {
    Anonymous,
    Fixed(&'n Text),
    /// The key in this variable.
    Computed(VariableId),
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
        let context = self.context.of_function(info, home);
        let (signature, mut prologue, body) =
            self.inside(context, |it| it.parameters_and_body(function));
        let code = self.at(function.span);
        let start = |body| code.add(Functions::Return(code.add(Resumable(body))));
        let body = match info.coroutine {
            None => code.after(prologue, body),
            // A fault in an async function's parameters rejects its promise; a generator throws at
            // once.
            Some(Coroutine::Async) => start(code.after(prologue, body)),
            Some(Coroutine::Generator | Coroutine::AsyncGenerator) => {
                prologue.push(start(body));
                code.block(prologue)
            }
        };
        (signature, body)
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
    let (span, strict, result) =
        (function.span, function.is_strict, function.result.and_then(ast::WrittenType::evidence));
    FunctionInfo { name, span, length, kind, coroutine, strict, result }
}

pub fn accessor(function: &ast::Function) -> Option<Accessor> {
    match function.kind {
        ast::FunctionKind::Getter => Some(Accessor::Getter),
        ast::FunctionKind::Setter => Some(Accessor::Setter),
        _ => None,
    }
}
