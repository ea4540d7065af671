//! Statements. A `break` or `continue` becomes an exit to a label, which is only made if one needs it.
//!
//!     while (c) { if (d) break; }   =>   'break: { while c { if d { exit 'break } } }

use nanojs_ir::ast::{self, Name, Statement, StatementKind};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, LabelId};
use nanojs_ir::tree::{Case, Catches, Completion, Control, Core, Functions};
use nanojs_ir::{Span, Text};

use super::hoisting::for_each_lexical;
use super::scopes::{Kind, State};
use super::{Node, Resolver};

/// A statement that a jump can leave.
pub struct Target<'a> {
    answers: Answers<'a>,
    label: Option<LabelId>,
    /// Where `return : label value` goes.
    label_with_value: Option<LabelId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Answers<'a> {
    Label(&'a Text),
    Break,
    /// The body of a loop.
    Continue,
}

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
            Break(label) => return code.leave(self.break_label(label.as_ref(), span)),
            Continue(label) => return code.leave(self.continue_label(label.as_ref(), span)),
            Return(value) => return self.return_statement(value.as_deref(), span),
            ReturnToLabel { label, value } => {
                let value = self.or_undefined(value.as_deref(), span);
                let target = self.find_target(Answers::Label(&label.text));
                let exit = &mut self.targets[target].label_with_value;
                return code
                    .exit(*exit.get_or_insert_with(|| code.new_label(label.text.clone())), value);
            }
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

    pub(super) fn return_statement(
        &mut self,
        value: Option<&'a ast::Expression>,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let mut result = self.or_undefined(value, span);
        if value.is_some() && self.context.coroutine == Some(Coroutine::AsyncGenerator) {
            result = code.add(Control::Await(result));
        }
        code.add(Functions::Return(result))
    }

    /// Wraps what `inside` gives in the labels that its jumps need.
    pub(super) fn target_of(
        &mut self,
        answers: Answers<'a>,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Node,
    ) -> Node {
        let code = self.at(span);
        self.targets.push(Target { answers, label: None, label_with_value: None });
        let body = inside(self);
        let target = self.targets.pop().expect("it was pushed above");
        let body = target.label.map_or(body, |label| code.label(label, body));
        match target.label_with_value {
            Some(label) if self.context.gives_last_value => {
                code.add(Completion::Labelled(label, body))
            }
            Some(label) => code.label(label, body),
            None => body,
        }
    }

    fn break_label(&mut self, name: Option<&'a Name>, span: Span) -> LabelId {
        let target =
            self.find_target(name.map_or(Answers::Break, |name| Answers::Label(&name.text)));
        self.label_of(target, span)
    }

    /// With a name, it is the first loop inside the statement of that name.
    fn continue_label(&mut self, name: Option<&'a Name>, span: Span) -> LabelId {
        let target = match name {
            Some(name) => (self.find_target(Answers::Label(&name.text))..self.targets.len())
                .find(|&index| self.targets[index].answers == Answers::Continue)
                .expect("the parser checks jumps"),
            None => self.find_target(Answers::Continue),
        };
        self.label_of(target, span)
    }

    fn find_target(&self, answers: Answers<'a>) -> usize {
        let target = self.targets.iter().rposition(|target| target.answers == answers);
        target.expect("the parser checks jumps")
    }

    fn label_of(&mut self, target: usize, span: Span) -> LabelId {
        let code = self.at(span);
        let Target { answers, label, .. } = &mut self.targets[target];
        *label.get_or_insert_with(|| match answers {
            Answers::Label(name) => code.new_label((*name).clone()),
            Answers::Break => code.new_label("break"),
            Answers::Continue => code.new_label("continue"),
        })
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
        let steps = self.scope(|this, steps| {
            cases.iter().for_each(|case| this.declare_lexicals(&case.body));
            this.scopes.here().for_each(|binding| this.scopes[binding].is_used_early = true);
            cases.iter().for_each(|case| this.declare_functions(&case.body, Kind::Let));
            this.scopes.here().for_each(|binding| this.place_function(binding, steps));
            steps.push(this.target_of(Answers::Break, span, |this| {
                let cases = cases.iter().map(|case| this.case(case)).collect();
                code.add(Control::Switch { subject, cases })
            }));
        });
        self.sequence(steps, span)
    }

    fn case(&mut self, case: &'a ast::SwitchCase) -> Case<Node> {
        let test = case.test.as_ref().map(|test| self.expression(test));
        let mut body = Vec::new();
        self.statements(&case.body, &mut body);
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
            Some(finalizer) => {
                code.add(Control::Finally { body, finalizer: self.block(finalizer, span) })
            }
            None => body,
        }
    }
}
