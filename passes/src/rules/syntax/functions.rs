//! Functions, and how each gets its name. From the outside in, a function has scopes for its own name,
//! for its parameters, and for its body.

use nanojs_ir::ast::{self, ExpressionKind, FunctionBody, Name};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, Variable, VariableId};
use nanojs_ir::tree::{
    Accessor, Aliases, Binding, Completion, Functions, Kind, Node, Objects, Parameter, Pattern,
    Place, Resumable, Role, Scope, Signature,
};
use nanojs_ir::{Span, Text};

use super::context::Context;
use super::patterns::Purpose;
use super::{Code, Steps, Translator};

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

impl Translator<'_> {
    /// Any expression; `naming` applies if it is a function or class without a name.
    pub(super) fn named(&mut self, value: &ast::Expression, naming: Naming) -> Node {
        match &value.kind {
            ExpressionKind::Class(class) => self.class(class, naming),
            ExpressionKind::Function(function) => match &function.name {
                Some(name) => {
                    self.closure(function, describe(function, name.text.clone()), Some(name))
                }
                None => {
                    let closure = self.declared_closure(function, &naming.text());
                    self.name_at_run_time(closure, "", naming, function.span)
                }
            },
            _ => self.expression(value),
        }
    }

    pub fn declared_closure(&mut self, function: &ast::Function, name: &Text) -> Node {
        self.closure(function, describe(function, name.clone()), None)
    }

    pub(super) fn method(&mut self, function: &ast::Function, naming: Naming) -> Node {
        let prefix = accessor(function).map_or("", Accessor::prefix);
        let name: Vec<u16> =
            prefix.encode_utf16().chain(naming.text().units().iter().copied()).collect();
        let closure = self.closure(function, describe(function, name[..].into()), None);
        self.name_at_run_time(closure, prefix, naming, function.span)
    }

    fn name_at_run_time(&self, closure: Node, prefix: &str, naming: Naming, span: Span) -> Node {
        let Naming::Computed(key) = naming else { return closure };
        let code = self.at(span);
        code.apply(Primitive::NameFunction, [closure, code.string(prefix), code.read(key)])
    }

    pub(super) fn closure(
        &mut self,
        function: &ast::Function,
        info: FunctionInfo,
        own_name: Option<&Name>,
    ) -> Node {
        let (code, mut signature) = (self.at(function.span), Signature::default());
        let context = self.context.of_function(&info);
        let mut body = self.inside(context, |it| it.parameters_and_body(function, &mut signature));
        // A fault in an async function's parameters rejects its promise; a generator throws at once.
        if info.coroutine == Some(Coroutine::Async) {
            body = start(body, code);
        }
        signature.own_name = own_name.map(|name| self.variable(name));
        if let Some(variable) = signature.own_name {
            body = code.add(Scope::head(vec![Binding::given(variable, Kind::OwnName)], vec![body]));
        }
        self.at(info.span).add(Functions::define(self.out.function(info), signature, body))
    }

    /// What a function's code needs and the function lacks, it asks of the function around it.
    pub(super) fn inside(
        &mut self,
        context: Context,
        inside: impl FnOnce(&mut Self) -> Node,
    ) -> Node {
        let (outer, needs) =
            (std::mem::replace(&mut self.context, context), std::mem::take(&mut self.needs));
        let node = inside(self);
        let kind = std::mem::replace(&mut self.context, outer).kind;
        self.needs.arguments = needs.arguments || (self.needs.arguments && kind.borrows_this());
        self.needs.eval_variables |= needs.eval_variables;
        node
    }

    fn parameters_and_body(&mut self, function: &ast::Function, signature: &mut Signature) -> Node {
        let (code, is_simple) = (self.at(function.span), function.has_simple_parameters());
        let is_lambda = function.kind == ast::FunctionKind::Lambda;
        let role = if is_lambda { Role::Head } else { Role::Parameters };
        let scope = self.scope(role, function.span, |this, steps| {
            // An async generator has not started yet, so it could not await.
            let awaits_result = this.context.awaits_result;
            this.context.awaits_result &= is_lambda;
            this.parameters(function, signature, steps);
            this.context.awaits_result = awaits_result;
            let body = match is_simple {
                true => this.body(function),
                false => {
                    let in_parameters = std::mem::take(&mut this.needs.eval_variables);
                    let body = this.body(function);
                    let body = this.with_eval_variables(body, function.span);
                    this.needs.eval_variables |= in_parameters;
                    body
                }
            };
            steps.push(if function.is_generator { start(body, code) } else { body });
            this.receive_arguments(is_simple, signature, steps, function.span);
        });
        self.with_eval_variables(scope, function.span)
    }

    /// A CommonJS file is the body of a function.
    pub fn common_js(&mut self, signature: &mut Signature) -> Node {
        let ast::Program { span, ref body, .. } = *self.program;
        let scope = self.scope(Role::Parameters, span, |this, steps| {
            for name in ["exports", "require", "module", "__filename", "__dirname"] {
                let name = Name { text: name.into(), span };
                signature.parameters.push(this.receive_name(&name, Kind::Var));
            }
            steps.push(this.list(body, Role::Body, span));
            this.receive_arguments(true, signature, steps, span);
        });
        self.with_eval_variables(scope, span)
    }

    fn parameters(
        &mut self,
        function: &ast::Function,
        signature: &mut Signature,
        steps: &mut Steps,
    ) {
        let is_simple = function.has_simple_parameters();
        for (index, parameter) in function.all_parameters().enumerate() {
            let ast::Parameter { target, annotation, default } = parameter;
            let pattern = if let ast::Pattern::Name(Name { text, span }) = target {
                let annotation = annotation.and_then(ast::WrittenType::evidence);
                let variable =
                    self.out.variable(Variable { name: text.clone(), span: *span, annotation });
                if is_simple {
                    self.bindings.push(Binding::given(variable, Kind::Var));
                    signature.parameters.push(variable);
                    continue;
                }
                self.bindings.push(Binding::declared(variable, Kind::Let));
                Pattern::Place(Place::Fresh(variable))
            } else {
                self.pattern(target, Purpose::Declare(Kind::Let))
            };
            let pattern = Box::new(self.with_default(pattern, target, default.as_deref()));
            let is_rest = index == function.parameters.len();
            steps.push(self.at(target.span()).add(Parameter { pattern, is_rest }));
        }
    }

    fn body(&mut self, function: &ast::Function) -> Node {
        let (code, span) = (self.at(function.span), function.span);
        match (&function.body, function.kind == ast::FunctionKind::Lambda) {
            (FunctionBody::Block(body), false) => self.list(body, Role::Body, span),
            (FunctionBody::Block(body), true) => code.add(Completion::Body(self.block(body, span))),
            (FunctionBody::Expression(value), false) => {
                self.scope(Role::Body, span, |this, steps| {
                    steps.push(this.return_statement(Some(value), value.span));
                })
            }
            (FunctionBody::Expression(value), true) => {
                let value = self.at(value.span).add(Completion::Expression(self.expression(value)));
                code.add(Completion::Body(code.block([value])))
            }
        }
    }

    /// `arguments` comes first in the scope of the parameters, so that one of them can hide it.
    fn receive_arguments(
        &mut self,
        is_simple: bool,
        signature: &mut Signature,
        steps: &mut Steps,
        span: Span,
    ) {
        if !self.needs.arguments
            || self.context.kind.borrows_this()
            || self.context.is_in_initializer
        {
            return;
        }
        let (code, kind) = (self.at(span), if is_simple { Kind::Var } else { Kind::Let });
        let arguments = code.temporary("arguments");
        self.bindings.insert(0, Binding::given(arguments, kind));
        (signature.arguments, signature.hides_callee) = (Some(arguments), !is_simple);
        if !self.context.is_strict && !signature.parameters.is_empty() {
            steps.insert(0, code.add(Aliases { arguments }));
        }
    }

    fn with_eval_variables(&mut self, body: Node, span: Span) -> Node {
        let keeps_vars = self.context.kind != FunctionKind::Lambda;
        if !(keeps_vars && std::mem::take(&mut self.needs.eval_variables)) {
            return body;
        }
        let code = self.at(span);
        code.add(Objects::Variables { variable: code.temporary("variables"), object: None, body })
    }
}

fn start(body: Node, code: Code) -> Node {
    code.add(Functions::Return(code.add(Resumable(body))))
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
