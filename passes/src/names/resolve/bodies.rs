//! The scope of a function's body, where its `var`s and functions meet its parameters.

use nanojs_ir::Text;
use nanojs_ir::ast::{self, FunctionBody, Name, Statement};
use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::tree::Completion;

use super::hoisting::{Hoisted, Search, declared_function, declared_name};
use super::scopes::{Binding, BindingId, Home, Kind, State};
use super::{Resolver, Steps};

impl<'a> Resolver<'a> {
    pub(super) fn hoisted(&self, function: &'a ast::Function) -> Hoisted<'a> {
        match function.kind {
            ast::FunctionKind::Lambda => Hoisted::default(),
            _ => Search::new(function.is_strict, self.may_have_lambdas).function(function),
        }
    }

    /// The innermost scope has the parameters. Unless they are simple, the body's `var`s are other
    /// variables.
    pub(super) fn function_body(
        &mut self,
        function: &'a ast::Function,
        hoisted: &Hoisted<'a>,
    ) -> Steps {
        let code = self.at(function.span);
        let is_lambda = function.kind == ast::FunctionKind::Lambda;
        let body = |this: &mut Self, steps: &mut Steps| match &function.body {
            FunctionBody::Block(statements) => {
                this.declare_lexicals(statements);
                if is_lambda {
                    this.declare_functions(statements, Kind::Let);
                } else {
                    this.declare_variables(statements, hoisted, steps);
                }
                this.statements(statements, steps);
            }
            FunctionBody::Expression(value) if is_lambda => {
                steps.push(this.at(value.span).add(Completion::Expression(this.expression(value))));
            }
            FunctionBody::Expression(value) => {
                this.declare_variables(&[], hoisted, steps);
                steps.push(this.return_statement(Some(value), value.span));
            }
        };
        if is_lambda {
            vec![code.add(Completion::Body(code.block(self.scope(body))))]
        } else {
            self.awaiting_far_returns(function.span, |this| this.scope(body))
        }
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

    /// A `var` with a parameter's name is that parameter, or if they are not simple starts as its
    /// value.
    fn var_from_parameter(&mut self, name: &Name, steps: &mut Steps) -> bool {
        let Some(parameter) = self.find_parameter(&name.text) else { return false };
        if self.scopes[parameter].kind == Kind::Let {
            let value = self.read_bound(&self.bound(&name.text), GlobalAccess::Get, name.span);
            let copy = self.declare(name, Kind::Var, State::Ready);
            steps.push(self.at(name.span).bind(self.scopes[copy].variable(), value));
        }
        true
    }

    /// A function whose variable has a value already replaces that before the first statement.
    fn replace_parameters(&mut self, body: &'a [Statement], steps: &mut Steps) {
        let mut replacing = Vec::new();
        for function in body.iter().filter_map(declared_function) {
            let name = declared_name(&function.name, function.span).text;
            if let Some(parameter) = self.find_parameter(&name)
                && let Binding { kind: Kind::Var, home, ref mut uses, .. } = self.scopes[parameter]
            {
                uses.writes += 1;
                self.scopes.declare(name.clone(), Kind::Var, home, State::Ready);
            }
            let binding = self.scopes.find_here(&name);
            replacing.extend(binding.filter(|&it| self.scopes[it].state == State::Ready));
        }
        self.declare_functions(body, Kind::Var);
        replacing.into_iter().for_each(|binding| self.place_function(binding, steps));
    }

    /// Looks from the scope of a function's body. `arguments` counts as a parameter.
    fn find_parameter(&self, name: &Text) -> Option<BindingId> {
        let binding = self.scopes.find(name)?;
        let is_own = self.scopes.function_depth(binding) == self.context.depth;
        let is_parameter = self.scopes[binding].depth < self.scopes.depth()
            && self.scopes[binding].kind != Kind::OwnName
            && matches!(self.scopes[binding].home, Home::Variable(_));
        (is_own && is_parameter).then_some(binding)
    }
}
