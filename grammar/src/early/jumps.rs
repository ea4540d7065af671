//! Labels and jumps: each `break` and `continue` needs a target in its own function.
//! A lambda is not a function for this: its jumps may leave it.

use std::mem;

use nanojs_ir::ast::{Name, Statement, StatementKind};
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashMap;

use super::Checker;
use super::statements::without_labels;
use crate::error::{Result, SyntaxError, require};

#[derive(Default)]
pub struct JumpTargets {
    labels: FxHashMap<Text, Label>,
    in_loop: bool,
    in_switch: bool,
}

#[derive(Clone, Copy)]
struct Label {
    /// If it labels a loop.
    loop_body: Option<Span>,
    span: Span,
}

impl Checker<'_> {
    /// A statement with all the labels in front of it.
    pub(super) fn labelled(&mut self, mut statement: &mut Statement) -> Result {
        use StatementKind::{DoWhile, For, ForEach, Function, Labelled, While};
        let target = &without_labels(statement).kind;
        if let Function(function) = target {
            self.check_bare_function(function)?;
        }
        let loop_body = match target {
            While { body, .. } | DoWhile { body, .. } | For { body, .. } | ForEach { body, .. } => {
                Some(body.span)
            }
            _ => None,
        };
        let mut names = Vec::new();
        while let Labelled { ref label, ref mut body } = statement.kind {
            self.declare_label(label, loop_body)?;
            names.push(label.text.clone());
            statement = body;
        }
        self.statement(statement)?;
        for name in &names {
            self.jump_targets.labels.remove(name);
        }
        Ok(())
    }

    pub(super) fn loop_body(&mut self, body: &mut Statement) -> Result {
        let was_in_loop = mem::replace(&mut self.jump_targets.in_loop, true);
        self.substatement(body)?;
        self.jump_targets.in_loop = was_in_loop;
        Ok(())
    }

    pub(super) fn case_body(&mut self, body: &mut [Statement]) -> Result {
        let was_in_switch = mem::replace(&mut self.jump_targets.in_switch, true);
        body.iter_mut().try_for_each(|statement| self.statement(statement))?;
        self.jump_targets.in_switch = was_in_switch;
        Ok(())
    }

    pub(super) fn check_break(&self, label: Option<&Name>, span: Span) -> Result {
        let JumpTargets { in_loop, in_switch, .. } = self.jump_targets;
        match label {
            Some(name) => self.find_label(name).map(drop),
            None => {
                require(in_loop || in_switch, "`break` must be inside a loop or `switch`", span)
            }
        }
    }

    pub(super) fn check_continue(&self, label: Option<&Name>, span: Span) -> Result {
        let Some(name) = label else {
            return require(self.jump_targets.in_loop, "`continue` must be inside a loop", span);
        };
        // A lambda can put a `continue` in the loop's head.
        let is_in_body = self.find_label(name)?.loop_body.is_some_and(|body| body.contains(span));
        require(is_in_body, "`continue` needs the label of a loop whose body it is in", name.span)
    }

    fn declare_label(&mut self, name: &Name, loop_body: Option<Span>) -> Result {
        self.check_identifier(&name.text, name.span)?;
        let label = Label { loop_body, span: name.span };
        let Some(outer) = self.jump_targets.labels.insert(name.text.clone(), label) else {
            return Ok(());
        };
        let message = format!("the label `{}` is already in use", name.text);
        Err(SyntaxError::new(message, name.span).with_related(outer.span, "by this statement"))
    }

    fn find_label(&self, name: &Name) -> Result<Label> {
        self.jump_targets.labels.get(&name.text).copied().ok_or_else(|| {
            let message = format!("no statement around this is labelled `{}`", name.text);
            SyntaxError::new(message, name.span)
                .with_help("a jump can leave a lambda, but not any other function")
        })
    }
}
