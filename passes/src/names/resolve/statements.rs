//! Statements. Loops, jumps and `with` have files of their own.

use nanojs_ir::Span;
use nanojs_ir::ast::{self, Statement, StatementKind};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Case, Catches, Completion, Core, Finally, Switch};

use super::hoisting::for_each_lexical;
use super::jumps::Answers;
use super::scopes::{Kind, State};
use super::{Node, Resolver};

impl<'a> Resolver<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) -> Node {
        use StatementKind::*;
        let span = statement.span;
        let code = self.at(span);
        let compound = match &statement.kind {
            Empty | Debugger => return code.block([]),
            Expression(value) if self.context.gives_last_value => {
                return code.add(Completion::Expression(self.expression(value)));
            }
            Expression(value) => return self.effect(value),
            Block(body) => return self.block(body, span),
            Variables(variables) => {
                return code
                    .block(variables.declarators.iter().filter_map(|it| self.assign_var(it)));
            }
            Function(_) | Class(_) | Module(_) => {
                return self.block(std::slice::from_ref(statement), span);
            }
            Labelled { label, body } => {
                return self.target_of(Answers::Label(&label.text), span, |it| it.statement(body));
            }
            Break(label) => return self.break_statement(label.as_ref(), span),
            Continue(label) => return self.continue_statement(label.as_ref(), span),
            Return(value) => return self.return_statement(value.as_deref(), span),
            ReturnToLabel { label, value } => return self.return_to(label, value.as_deref(), span),
            Throw(value) => return code.apply(Primitive::Throw, [self.expression(value)]),
            If { test, consequent, alternate } => {
                let (test, then) = (self.expression(test), self.statement(consequent));
                let otherwise = alternate.as_ref().map(|alternate| self.statement(alternate));
                code.choose(test, then, otherwise.unwrap_or_else(|| code.undefined()))
            }
            While { test, body } => self.for_loop(None, Some(test), None, body, span),
            DoWhile { body, test } => self.do_while(body, test, span),
            For { init, test, update, body } => {
                self.for_loop(init.as_deref(), test.as_deref(), update.as_deref(), body, span)
            }
            ForEach { kind, target, subject, body } => {
                self.for_each(*kind, target, subject, body, span)
            }
            Switch { subject, cases } => self.switch(subject, cases, span),
            Try(parts) => self.try_statement(parts, span),
            With { object, body } => self.with(object, body),
        };
        self.compound(compound, span)
    }

    fn compound(&self, statement: Node, span: Span) -> Node {
        if !self.context.gives_last_value {
            return statement;
        }
        self.at(span).add(Completion::Compound(statement))
    }

    /// All the cases share one scope, and control can enter it at any of them, past a declaration.
    fn switch(
        &mut self,
        subject: &'a ast::Expression,
        cases: &'a [ast::SwitchCase],
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let subject = self.expression(subject);
        self.target_of(Answers::Break, span, |this| {
            let steps = this.scope(|this, steps| {
                cases.iter().for_each(|case| this.declare_lexicals(&case.body));
                this.scopes.here().for_each(|binding| this.scopes[binding].is_used_early = true);
                cases.iter().for_each(|case| this.declare_functions(&case.body, Kind::Let));
                this.scopes.here().for_each(|binding| this.place_function(binding, steps));
                let cases = cases.iter().map(|case| this.case(case)).collect();
                steps.push(code.add(Switch { subject, cases }));
            });
            this.sequence(steps, span)
        })
    }

    fn case(&mut self, case: &'a ast::SwitchCase) -> Case {
        // A `break` in a lambda in the test is not yet in the `switch`.
        let switch = self.targets.pop();
        let test = case.test.as_ref().map(|test| self.expression(test));
        self.targets.extend(switch);
        let mut body = Vec::new();
        self.in_order(&case.body, &mut body);
        for statement in &case.body {
            for_each_lexical(statement, &mut |name, _| {
                let binding = self.scopes.find(&name.text).expect("the switch declares it");
                self.scopes[binding].state = State::Dead;
            });
        }
        Case { test, body: self.at(case.span).block(body) }
    }

    /// A block, unless there is only one step.
    pub(super) fn sequence(&self, steps: Vec<Node>, span: Span) -> Node {
        if let [step] = steps[..] { step } else { self.at(span).block(steps) }
    }

    fn try_statement(&mut self, parts: &'a ast::Try, span: Span) -> Node {
        let code = self.at(span);
        let mut body = self.block(&parts.body, span);
        if let Some(catch) = &parts.catch {
            let mut variable = None;
            let steps = self.scope(|this, steps| {
                variable = catch.parameter.as_ref().map(|parameter| {
                    let is_plain = matches!(parameter, ast::Pattern::Name(_));
                    let kind = if is_plain { Kind::CatchParameter } else { Kind::Let };
                    this.receive(parameter, kind, "error", steps)
                });
                let handler = this.block(&catch.body, catch.span);
                steps.push(this.compound(handler, catch.span));
            });
            let variable = variable.unwrap_or_else(|| code.temporary("_"));
            let handler = self.sequence(steps, catch.span);
            body = code.add(Core::Try { body, catches: Catches::Exceptions, variable, handler });
        }
        match &parts.finally {
            Some(finalizer) => code.add(Finally { body, finalizer: self.block(finalizer, span) }),
            None => body,
        }
    }
}
