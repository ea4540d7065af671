//! One step of each form that every tree IR has.

use nanojs_ir::operation::{Call, CallKind};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionKind;
use nanojs_ir::tree::{Core, Key, Logical, Node};
use nanojs_runtime::{Args, Item, ItemList, JsResult, Vm};

use super::engine::Outcome;
use super::machine::{Machine, Runnable};
use super::routine::Routine;
use super::scopes::{Name, Target};
use crate::evaluate::{Action, refuse_callee};

impl<F: Runnable> Machine<'_, F> {
    pub(super) fn step_core(&mut self, vm: &mut Vm, core: &Core) -> JsResult<()> {
        match *core {
            Core::Constant(ref constant) => {
                let value = self.routine.image.constant(vm, constant);
                self.finish(vm, value);
            }
            Core::Apply(ref operation, ref operands) => {
                if self.has_evaluated(operands) {
                    let action = self.routine.image.action(vm, operation);
                    self.apply(vm, &action)?;
                }
            }
            Core::CallMethod { receiver, ref method, ref arguments, call } => {
                self.step_method_call(vm, receiver, method, arguments, call)?;
            }
            Core::Let(variable, child) | Core::Write(variable, child) => {
                if self.has_evaluated(&[child]) {
                    let value = self.last_value();
                    self.write(vm, Name::Variable(variable), value);
                    self.finish(vm, if let Core::Let(..) = core { Item::UNDEFINED } else { value });
                }
            }
            Core::Read(variable) => self.finish(vm, self.read(Name::Variable(variable))),
            Core::Block(ref body) => self.step_block(vm, body),
            Core::If { test, then, otherwise } => {
                if self.has_evaluated(&[test]) {
                    self.continue_with(if self.last_value().is_truthy() {
                        then
                    } else {
                        otherwise
                    });
                }
            }
            Core::Logical(operator, left, right) => {
                if self.has_evaluated(&[left]) {
                    self.short_circuit(vm, operator, right);
                }
            }
            Core::Loop(body) => {
                self.engine.use_fuel(vm)?;
                self.forget_operands();
                self.evaluate(body);
            }
            Core::Label(label, body) => {
                self.continue_with(body);
                self.task().target = Some(Target::Label(label));
            }
            Core::Exit(label, child) => {
                if self.has_evaluated(&[child]) {
                    self.jump(vm, Target::Label(label), self.last_value())?;
                }
            }
            // If the body fails, `unwind` starts the handler, whose value then ends up here.
            Core::Try { body, .. } => {
                if self.has_evaluated(&[body]) {
                    self.finish(vm, self.last_value());
                }
            }
            Core::Suspend(why, child) => {
                if self.has_evaluated(&[child]) {
                    self.suspend(vm, why, self.last_value())?;
                }
            }
        }
        Ok(())
    }

    fn step_block(&mut self, vm: &mut Vm, body: &[Node]) {
        let done = self.advance();
        if done == 0 {
            let tree = &self.routine.body.tree;
            let declared = body.iter().filter_map(|&child| match tree[child].core() {
                Some(&Core::Let(variable, _)) => Some(Name::Variable(variable)),
                _ => None,
            });
            self.open_scope(vm, declared);
        }
        let Some(&next) = body.get(done) else { return self.finish(vm, self.last_value()) };
        self.forget_operands();
        self.evaluate(next);
    }

    fn short_circuit(&mut self, vm: &mut Vm, operator: Logical, right: Node) {
        let left = self.last_value();
        let is_decided = match operator {
            Logical::And => !left.is_truthy(),
            Logical::Or => left.is_truthy(),
            Logical::Coalesce => !left.is_nullish(),
        };
        if is_decided { self.finish(vm, left) } else { self.continue_with(right) }
    }

    /// Arranges the operands of a plain call: the method, the receiver, and then the arguments.
    fn step_method_call(
        &mut self,
        vm: &mut Vm,
        receiver: Node,
        method: &Key,
        arguments: &[Node],
        call: Call,
    ) -> JsResult<()> {
        match (self.advance(), method) {
            (0, _) => self.evaluate(receiver),
            (1, Key::Computed(key)) => self.evaluate(*key),
            (1, Key::Named(_)) => {}
            (2, _) => {
                let receiver = self.operands()[0];
                let method = match method {
                    Key::Named(name) => vm.get_value(receiver, name)?,
                    Key::Computed(_) => vm.get_computed(receiver, self.last_value())?,
                };
                self.forget_operands();
                self.values.extend_from_slice(vm, &[method, receiver]);
            }
            (done, _) => match arguments.get(done - 3) {
                Some(&argument) => self.evaluate(argument),
                None => self.apply(vm, &Action::Call(call))?,
            },
        }
        Ok(())
    }

    fn apply(&mut self, vm: &mut Vm, action: &Action) -> JsResult<()> {
        if self.may_replace_frame(action)
            && let [callee, this, ref rest @ ..] = *self.operands()
            && let Some(callee) = callee.as_function()
            && !callee.code().is_class_constructor()
            && self.is_in_tail_position()
        {
            let arguments = match action {
                Action::Call(_) => ItemList::from_slice(vm, rest),
                _ => vm.list_from_array_like(rest[0])?,
            };
            let leave = |vm: &mut Vm, call: &Args| Outcome::TailCall {
                callee: call.callee,
                this: call.this,
                arguments: ItemList::from_slice(vm, call.values),
            };
            let call = Args { callee, this, new_target: Item::UNDEFINED, values: &arguments };
            self.outcome = match callee.code().script() {
                Some(_) => Some(Outcome::TailCall { callee, this, arguments }),
                None => vm.forwarded(&call, leave)?,
            };
            if self.outcome.is_some() {
                return Ok(());
            }
        }
        if let Action::Call(call) = *action {
            let (callee, is_new) = (self.operands()[0], call.kind == CallKind::Construct);
            if !callee.is_callable() || (is_new && !callee.is_constructor()) {
                return refuse_callee(vm, call, &self.routine.image.script.source);
            }
        }
        let value = action.perform(vm, self.operands())?;
        self.finish(vm, value);
        Ok(())
    }

    fn may_replace_frame(&self, action: &Action) -> bool {
        let Routine { id, kind, ref image, .. } = *self.routine;
        match action {
            Action::Call(call) => call.kind == CallKind::Proper,
            Action::Primitive(Primitive::CallWithArray, _) => {
                kind == FunctionKind::Lambda || image.script.functions[id].strict
            }
            _ => false,
        }
    }

    /// Whether all that the tasks under the current one would do is hand its value to the caller.
    fn is_in_tail_position(&self) -> bool {
        if matches!(self.routine.kind, FunctionKind::Resumable | FunctionKind::DerivedConstructor) {
            return false;
        }
        let mut jumping_to = None;
        for task in self.tasks.iter().rev().skip(1) {
            if self.guarding(task).is_some() || self.token(task).is_some() {
                return false;
            }
            let form = &self.routine.body.tree[task.node];
            match (jumping_to, task.target, form.core()) {
                (Some(_), reached, _) => jumping_to = jumping_to.filter(|_| reached != jumping_to),
                (None, Some(Target::Label(_)), _) | (None, None, Some(Core::Try { .. })) => {}
                (None, None, Some(Core::Block(body))) if task.progress == body.len() => {}
                (None, None, Some(Core::Exit(label, _))) => {
                    jumping_to = Some(Target::Label(*label))
                }
                (None, None, None) if form.jump_target(self.routine).is_some() => {
                    jumping_to = form.jump_target(self.routine);
                }
                _ => return false,
            }
        }
        jumping_to.is_none()
    }

    fn forget_operands(&mut self) {
        let base = self.task().base;
        self.values.truncate(base);
    }
}
