//! Loops, and the scopes of their heads.

use nanojs_ir::Span;
use nanojs_ir::ast::{
    Expression, ForEachKind, ForEachTarget, Statement, StatementKind, VariableKind,
};
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Copies, ForEach, Loops};

use super::jumps::Answers;
use super::scopes::{Kind, State, Uses};
use super::{Node, Resolver, Steps};

impl<'a> Resolver<'a> {
    pub(super) fn for_loop(
        &mut self,
        init: Option<&'a Statement>,
        test: Option<&'a Expression>,
        update: Option<&'a Expression>,
        body: &'a Statement,
        span: Span,
    ) -> Node {
        let steps = self.scope(|this, steps| {
            init.into_iter().for_each(|init| this.initializer(init, steps));
            steps.push(this.target_of(Answers::Break, body.span, |this| {
                let test = test.map(|test| this.expression(test));
                let update = update.map(|update| this.effect(update));
                let in_head: Vec<_> = this.scopes.here().map(|it| this.scopes[it].uses).collect();
                let body = this.loop_body(body);
                this.at(span).add(Loops::For {
                    copies: Box::new(this.copies(&in_head)),
                    test,
                    body,
                    update,
                })
            }));
        });
        self.sequence(steps, span)
    }

    fn initializer(&mut self, init: &'a Statement, steps: &mut Steps) {
        match &init.kind {
            StatementKind::Variables(variables) => {
                self.declare_lexicals(std::slice::from_ref(init));
                self.variables(variables, steps);
            }
            StatementKind::Expression(value) => steps.push(self.effect(value)),
            _ => unreachable!("a `for` starts with variables or an expression"),
        }
    }

    /// Each turn of a loop has its own `let` variables, but only a closure could tell.
    fn copies(&self, in_head: &[Uses]) -> Copies {
        let mut copies = Copies { variables: Vec::new(), are_constant_in_body: true };
        for (binding, in_head) in self.scopes.here().map(|it| &self.scopes[it]).zip(in_head) {
            if binding.uses.captures > 0 && binding.uses.writes > 0 {
                copies.variables.push(binding.variable());
                copies.are_constant_in_body &=
                    in_head.captures == 0 && in_head.writes == binding.uses.writes;
            }
        }
        copies
    }

    pub(super) fn do_while(
        &mut self,
        body: &'a Statement,
        test: &'a Expression,
        span: Span,
    ) -> Node {
        self.target_of(Answers::Break, body.span, |this| {
            let body = this.loop_body(body);
            this.at(span).add(Loops::DoWhile { body, test: this.expression(test) })
        })
    }

    pub(super) fn for_each(
        &mut self,
        kind: ForEachKind,
        target: &'a ForEachTarget,
        subject: &'a Expression,
        body: &'a Statement,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let (setup, subject) = self.subject(target, subject);
        let whole = self.target_of(Answers::Break, body.span, |this| {
            this.scopes.enter(this.context.depth);
            let mut steps = Vec::new();
            let variable = this.receive_item(target, &mut steps);
            let body = this.loop_body(body);
            steps.splice(0..0, this.leave_scope());
            code.add(ForEach { kind, subject, variable, body: code.after(steps, body) })
        });
        code.after(setup, whole)
    }

    /// In `for (let x of x)`, the second `x` is a variable that never leaves its dead zone.
    fn subject(&mut self, target: &'a ForEachTarget, subject: &'a Expression) -> (Steps, Node) {
        self.scopes.enter(self.context.depth);
        let mut first_value = None;
        match target {
            ForEachTarget::Declaration(VariableKind::Var, it) => first_value = self.assign_var(it),
            ForEachTarget::Declaration(_, it) => {
                it.target.for_each_name(&mut |name| _ = self.declare(name, Kind::Let, State::Dead));
            }
            ForEachTarget::Assignment(_) => {}
        }
        let subject = self.expression(subject);
        let mut setup = self.leave_scope();
        setup.extend(first_value);
        (setup, subject)
    }

    fn receive_item(&mut self, target: &'a ForEachTarget, steps: &mut Steps) -> VariableId {
        let target = match target {
            ForEachTarget::Declaration(VariableKind::Let, it) => {
                return self.receive(&it.target, Kind::Let, "item", steps);
            }
            ForEachTarget::Declaration(VariableKind::Const, it) => {
                return self.receive(&it.target, Kind::Const, "item", steps);
            }
            ForEachTarget::Declaration(VariableKind::Var, it) => &it.target,
            ForEachTarget::Assignment(target) => target,
        };
        let code = self.at(target.span());
        let item = code.temporary("item");
        steps.push(self.assign(target, code.span, |_| code.read(item)));
        item
    }

    fn loop_body(&mut self, body: &'a Statement) -> Node {
        self.target_of(Answers::Continue, body.span, |this| this.statement(body))
    }
}
