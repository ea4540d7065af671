//! Jumps. A `break` or `continue` becomes an exit to a label, which is only made if one needs it.
//!
//!     while (c) { if (d) break; }   =>   'break: { while c { if d { exit 'break } } }

use nanojs_ir::ast::{Expression, Name};
use nanojs_ir::script::{FunctionKind, LabelId};
use nanojs_ir::tree::{Completion, Functions, Suspensions};
use nanojs_ir::{Span, Text};

use super::{Node, Resolver, Steps};

/// A statement that a jump can leave.
pub struct Target<'a> {
    answers: Answers<'a>,
    /// Where its jumps stand. A lambda in the head of a loop is not yet in the loop.
    span: Span,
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
    /// The body of an async generator, for a `return` in a lambda.
    Return,
}

impl<'a> Resolver<'a> {
    /// Wraps what `inside` gives in the labels that its jumps need.
    pub(super) fn target_of(
        &mut self,
        answers: Answers<'a>,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Node,
    ) -> Node {
        let code = self.at(span);
        let (body, target) = self.with_target(answers, span, inside);
        let body = target.label.map_or(body, |label| code.label(label, body));
        match target.label_with_value {
            Some(label) if self.context.gives_last_value => {
                code.add(Completion::Labelled(label, body))
            }
            Some(label) => code.label(label, body),
            None => body,
        }
    }

    pub(super) fn break_statement(&mut self, name: Option<&'a Name>, span: Span) -> Node {
        let answers = name.map_or(Answers::Break, |name| Answers::Label(&name.text));
        self.at(span).leave(self.label_of(self.find_target(answers, span)))
    }

    /// With a name, its loop is the first inside the statement of that name.
    pub(super) fn continue_statement(&mut self, name: Option<&'a Name>, span: Span) -> Node {
        let target = match name {
            Some(name) => (self.find_target(Answers::Label(&name.text), span)..self.targets.len())
                .find(|&index| self.targets[index].answers == Answers::Continue)
                .expect("the parser checks jumps"),
            None => self.find_target(Answers::Continue, span),
        };
        self.at(span).leave(self.label_of(target))
    }

    pub(super) fn return_to(
        &mut self,
        name: &'a Name,
        value: Option<&'a Expression>,
        span: Span,
    ) -> Node {
        let (code, value) = (self.at(span), self.or_undefined(value, span));
        let target = self.find_target(Answers::Label(&name.text), span);
        let label = &mut self.targets[target].label_with_value;
        code.exit(*label.get_or_insert_with(|| code.new_label(name.text.clone())), value)
    }

    pub(super) fn return_statement(&mut self, value: Option<&'a Expression>, span: Span) -> Node {
        let (code, result) = (self.at(span), self.or_undefined(value, span));
        if value.is_none() || !self.context.awaits_result {
            code.add(Functions::Return(result))
        } else if self.context.kind == FunctionKind::Lambda {
            code.exit(self.label_of(self.find_target(Answers::Return, span)), result)
        } else {
            code.add(Functions::Return(code.add(Suspensions::Await(result))))
        }
    }

    /// An async generator awaits what it returns. A lambda cannot await, so it hands the value out
    /// first.
    pub(super) fn awaiting_far_returns(
        &mut self,
        span: Span,
        body: impl FnOnce(&mut Self) -> Steps,
    ) -> Steps {
        let code = self.at(span);
        let (steps, target) = self.with_target(Answers::Return, span, body);
        let Some(label) = target.label else { return steps };
        let body = code.after(steps, code.add(Functions::Return(code.undefined())));
        vec![code.add(Functions::Return(code.add(Suspensions::Await(code.label(label, body)))))]
    }

    fn with_target<T>(
        &mut self,
        answers: Answers<'a>,
        span: Span,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (T, Target<'a>) {
        self.targets.push(Target { answers, span, label: None, label_with_value: None });
        (inside(self), self.targets.pop().expect("it was pushed above"))
    }

    fn find_target(&self, answers: Answers<'a>, jump: Span) -> usize {
        let is_it = |target: &Target| target.answers == answers && target.span.contains(jump);
        self.targets.iter().rposition(is_it).expect("the parser checks jumps")
    }

    fn label_of(&mut self, target: usize) -> LabelId {
        let code = self.at(self.targets[target].span);
        let Target { answers, label, .. } = &mut self.targets[target];
        *label.get_or_insert_with(|| match answers {
            Answers::Label(name) => code.new_label((*name).clone()),
            Answers::Break => code.new_label("break"),
            Answers::Continue => code.new_label("continue"),
            Answers::Return => code.new_label("return"),
        })
    }
}
