//! Loops, and the scopes of their heads.

use nanojs_ir::Span;
use nanojs_ir::ast::{Expression, ForEachKind, ForEachTarget, Pattern, Statement, StatementKind};
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Copies, ForEach, Iterations, Kind, Loops, Node, Role, Scope};

use super::declarations::lexical_kind;
use super::{Steps, Translator};

impl Translator<'_> {
    pub(super) fn for_loop(
        &mut self,
        init: &Statement,
        test: Option<&Expression>,
        update: Option<&Expression>,
        body: &Statement,
        span: Span,
    ) -> Node {
        self.scope(Role::Head, span, |this, steps| {
            match &init.kind {
                StatementKind::Variables(variables) => this.variables(variables, steps),
                StatementKind::Expression(value) => steps.push(this.effect(value)),
                _ => unreachable!("a `for` starts with variables or an expression"),
            }
            let lets = this.bindings.iter().filter(|binding| binding.kind == Kind::Let);
            let variables: Vec<_> = lets.map(|binding| binding.variable).collect();
            let body = this.repeat(test, update, body, span);
            steps.push(match variables.is_empty() {
                true => body,
                false => this.at(span).add(Iterations { variables, body }),
            });
        })
    }

    /// A `while`, or a `for` after its initialiser.
    pub(super) fn repeat(
        &mut self,
        test: Option<&Expression>,
        update: Option<&Expression>,
        body: &Statement,
        span: Span,
    ) -> Node {
        let copies = Box::new(Copies { variables: Vec::new(), are_constant_in_body: true });
        let test = test.map(|test| self.expression(test));
        let update = update.map(|update| self.effect(update));
        self.at(span).add(Loops::For { copies, test, body: self.statement(body), update })
    }

    pub(super) fn do_while(&mut self, body: &Statement, test: &Expression, span: Span) -> Node {
        self.at(span)
            .add(Loops::DoWhile { body: self.statement(body), test: self.expression(test) })
    }

    /// The loop's body is a scope, whose last step is the statement.
    pub(super) fn for_each(
        &mut self,
        kind: ForEachKind,
        target: &ForEachTarget,
        subject: &Expression,
        body: &Statement,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let first_value = match target {
            ForEachTarget::Declaration(_, it) if it.value.is_some() => {
                Some(self.var_declarator(&it.target, it.value.as_deref()))
            }
            _ => None,
        };
        let (subject, mut variable) = (self.subject(target, subject), None);
        let body = self.scope(Role::Head, span, |this, steps| {
            variable = Some(this.receive_item(target, steps));
            steps.push(this.statement(body));
        });
        let variable = variable.expect("the scope has received it");
        let whole = code.add(ForEach { kind, subject, variable, body });
        first_value.map_or(whole, |first| code.add(Scope::head(Vec::new(), vec![first, whole])))
    }

    /// In `for (let x of x)`, the second `x` is a variable that never leaves its dead zone.
    fn subject(&mut self, target: &ForEachTarget, subject: &Expression) -> Node {
        self.scope(Role::Head, subject.span, |this, steps| {
            if let ForEachTarget::Declaration(kind, it) = target
                && lexical_kind(*kind).is_some()
            {
                it.target.for_each_name(&mut |name| _ = this.declare(name, Kind::Let));
            }
            steps.push(this.expression(subject));
        })
    }

    fn receive_item(&mut self, target: &ForEachTarget, steps: &mut Steps) -> VariableId {
        let (pattern, is_var) = match target {
            ForEachTarget::Declaration(kind, it)
                if let Pattern::Name(name) = &it.target
                    && kind.disposes() =>
            {
                let (code, item) = (self.at(name.span), self.at(name.span).temporary("item"));
                steps.push(self.using(*kind, name, code.read(item)));
                return item;
            }
            ForEachTarget::Declaration(kind, it) => match lexical_kind(*kind) {
                Some(kind) => return self.receive(&it.target, kind, "item", steps),
                None => (&it.target, true),
            },
            ForEachTarget::Assignment(pattern) => (pattern, false),
        };
        let code = self.at(pattern.span());
        let item = code.temporary("item");
        steps.push(match is_var {
            true => self.var(pattern, Some(code.read(item)), code.span),
            false => self.assign(pattern, code.span, |_| code.read(item)),
        });
        item
    }
}
