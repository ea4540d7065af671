//! Parameters. A parameter that is more than a name becomes a declaration in a
//! prologue. From the outside in, a function has scopes for its own name, for its parameters, and
//! for its body.
//!
//!     function f(a, [b], c = a) { … }   =>   function f(a, argument, c) {
//!                                              [let b] = argument
//!                                              let c#2 or a = c
//!                                              …

use nanojs_ir::Span;
use nanojs_ir::ast::{self, Name, Parameter};
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, Variable, VariableId};
use nanojs_ir::tree::Signature;

use super::hoisting::Hoisted;
use super::scopes::{Home, Kind, State};
use super::{Node, Resolver, Steps};

impl<'a> Resolver<'a> {
    /// Gives the signature, the prologue and the body.
    pub(super) fn parameters_and_body(
        &mut self,
        function: &'a ast::Function,
    ) -> (Signature, Steps, Node) {
        let (span, is_simple) = (function.span, function.has_simple_parameters());
        let hoisted = self.hoisted(function);
        let keeps_variables = !function.is_strict && self.context.kind != FunctionKind::Lambda;
        let eval_in_body =
            keeps_variables && (function.direct_eval.in_body || hoisted.has_eval_in_lambda);
        let eval_in_parameters =
            keeps_variables && (function.direct_eval.in_parameters || hoisted.has_eval_in_lambda);

        let (mut signature, mut body) = (Signature::default(), Vec::new());
        let around_parameters = if is_simple { eval_in_body } else { eval_in_parameters };
        let prologue = self.with_eval_variables(around_parameters, span, |this| {
            this.scope(|this, prologue| {
                let kind = if is_simple { Kind::Var } else { Kind::Let };
                let arguments = this.declare_arguments(kind, span);
                this.declare_lambda_variables(function, &hoisted);
                this.parameters(function, kind, &mut signature, prologue);
                if is_simple {
                    this.allow_aliases(arguments, &signature);
                }
                body = this.with_eval_variables(eval_in_body && !is_simple, span, |this| {
                    this.function_body(function, &hoisted)
                });
                prologue
                    .splice(0..0, this.note_arguments(arguments, is_simple, &mut signature, span));
                if is_simple && this.context.coroutine.is_some() && !signature.is_aliased {
                    this.rebind_written(&mut signature, &mut body);
                }
            })
        });
        let body = match body[..] {
            [completion] if self.context.gives_last_value => completion,
            _ => self.at(span).block(body),
        };
        (signature, prologue, body)
    }

    /// If `is_needed`, puts around `inside` the object for the `var`s that a sloppy `eval` adds.
    pub(super) fn with_eval_variables(
        &mut self,
        is_needed: bool,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Steps,
    ) -> Steps {
        if !is_needed {
            return inside(self);
        }
        let code = self.at(span);
        let null = code.constant(Constant::Null);
        let empty = code.apply(Primitive::AdoptPrototype, [code.empty_object(), null]);
        let mut steps = Vec::new();
        let object = code.hold("variables", empty, &mut steps);
        self.scopes.enter_object(self.context.depth, object, false);
        steps.extend(inside(self));
        self.leave_scope();
        steps
    }

    /// A `var` in a lambda in a default value is in use before the body's scope exists.
    fn declare_lambda_variables(&mut self, function: &ast::Function, hoisted: &Hoisted) {
        let Some(last) = function.all_parameters().last() else { return };
        let end = last.default.as_ref().map_or(last.target.span(), |default| default.span).end;
        for name in hoisted.variables.iter().take_while(|name| name.span.end <= end) {
            self.declare(name, Kind::Var, State::Promised);
        }
    }

    fn parameters(
        &mut self,
        function: &'a ast::Function,
        kind: Kind,
        signature: &mut Signature,
        prologue: &mut Steps,
    ) {
        if kind == Kind::Var {
            // Sloppy code may repeat a name, and then the last one wins.
            for parameter in &function.parameters {
                parameter.target.for_each_name(&mut |name| {
                    let variable = self.declare_parameter(name, parameter, kind, State::Ready);
                    signature.parameters.push(variable);
                });
            }
            return;
        }
        for parameter in function.all_parameters() {
            parameter.target.for_each_name(&mut |name| {
                self.declare_parameter(name, parameter, kind, State::Dead);
            });
        }
        signature.parameters =
            function.parameters.iter().map(|it| self.parameter(it, prologue)).collect();
        signature.rest = function.rest.as_ref().map(|rest| self.parameter(rest, prologue));
    }

    fn declare_parameter(
        &mut self,
        name: &Name,
        whole: &Parameter,
        kind: Kind,
        state: State,
    ) -> VariableId {
        let is_whole = matches!(whole.target, ast::Pattern::Name(_));
        let annotation = whole.annotation.and_then(ast::WrittenType::evidence).filter(|_| is_whole);
        let variable =
            self.out.variable(Variable { name: name.text.clone(), span: name.span, annotation });
        self.scopes.declare(name.text.clone(), kind, Home::Variable(variable), state);
        variable
    }

    /// Gives the variable that receives the argument.
    fn parameter(&mut self, parameter: &'a Parameter, prologue: &mut Steps) -> VariableId {
        let code = self.at(parameter.target.span());
        let argument = match &parameter.target {
            ast::Pattern::Name(name) => {
                let binding = self.scopes.find(&name.text).expect("every parameter is declared");
                if parameter.default.is_none() && !self.scopes[binding].is_used_early {
                    self.make_ready(binding);
                    return self.scopes[binding].variable();
                }
                code.temporary(name.text.clone())
            }
            _ => code.temporary("argument"),
        };
        let default = parameter.default.as_deref();
        self.initialize_pattern(&parameter.target, default, code.read(argument), prologue);
        argument
    }

    /// A coroutine's body will be a closure. It gets its own copy of each parameter that it assigns
    /// to, so that the parameter needs no cell.
    fn rebind_written(&self, signature: &mut Signature, body: &mut Steps) {
        let bindings = self.scopes.here().map(|binding| &self.scopes[binding]);
        let parameters = bindings.rev().zip(signature.parameters.iter_mut().rev());
        let copies =
            parameters.filter(|(binding, _)| binding.uses.writes > 0).map(|(binding, input)| {
                let code = self.at(self.out.script().variables[*input].span);
                *input = code.twin(*input);
                code.bind(binding.variable(), code.read(*input))
            });
        body.splice(0..0, copies.collect::<Steps>());
    }
}
