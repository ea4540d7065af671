//! Turns operations into instructions, each at a site of its own.

use nanojs_ir::graph::{Edge, FlatOp, Op, Site, Value};
use nanojs_ir::operation::{Constant, Operation, PropertyAccess, PropertyKey};
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{Core, Key};
use nanojs_ir::{Span, Text};

use super::{Flattener, Node};

impl Flattener<'_> {
    /// Runs the operands of an `Apply` or a `CallMethod`.
    pub(super) fn prepare(&mut self, node: Node, form: &Core) -> (Operation, Vec<Value>) {
        match form {
            Core::Apply(operation, operands) => {
                (operation.clone(), operands.iter().map(|&it| self.value(it)).collect())
            }
            Core::CallMethod { receiver, method, arguments, call } => {
                let receiver = self.value(*receiver);
                let (key, place) = match method {
                    Key::Named(name) => (PropertyKey::Named(name.clone()), vec![receiver]),
                    Key::Computed(key) => (PropertyKey::Computed, vec![receiver, self.value(*key)]),
                };
                let mut operands = vec![
                    self.operation(node, Operation::Property(PropertyAccess::Get, key), &place),
                    receiver,
                ];
                operands.extend(arguments.iter().map(|&argument| self.value(argument)));
                (Operation::Call(*call), operands)
            }
            _ => unreachable!("no other form has operands"),
        }
    }

    pub(super) fn operation(
        &mut self,
        node: Node,
        operation: Operation,
        operands: &[Value],
    ) -> Value {
        let (passed_on, name) =
            (operation.passes_on().map(|index| operands[index]), operation.global_read().cloned());
        let result = self.emit(node, operation, operands);
        self.named(passed_on.unwrap_or(result), name.as_ref())
    }

    pub(super) fn storage(&mut self, node: Node, storage: &Storage, operands: &[Node]) -> Value {
        let operands: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let result = self.emit(node, storage.clone(), &operands);
        match storage {
            Storage::Store(_) => operands[1],
            Storage::Capture { name, .. } => self.named(result, Some(name)),
            Storage::Load(field) => self.named(result, Some(&field.name)),
            Storage::MakeClosure(_) | Storage::MakeRecord { .. } => result,
        }
    }

    pub(super) fn emit(&mut self, node: Node, op: impl Into<FlatOp>, operands: &[Value]) -> Value {
        let op = op.into();
        if op.can_throw() {
            self.out.handler = self.handler.clone().map(|handler| self.edge(&handler, None));
        }
        self.next_site(self.input.tree.span(node));
        self.out.emit(op, operands, ())
    }

    pub(super) fn branch(&mut self, node: Node, condition: Value, then: Edge, otherwise: Edge) {
        self.next_site(self.input.tree.span(node));
        match self.out.as_constant(condition).and_then(Constant::is_truthy) {
            Some(truth) => self.out.jump(if truth { then } else { otherwise }),
            None => self.out.branch(condition, then, otherwise),
        }
    }

    pub(super) fn next_site(&mut self, span: Span) -> &Site {
        let site = &mut self.out.site;
        (site.index, site.span, site.is_in_try) = (site.index + 1, span, self.handler.is_some());
        site
    }

    pub(super) fn undefined(&mut self) -> Value {
        self.out.constant(Constant::Undefined, ())
    }

    pub(super) fn named(&mut self, value: Value, name: Option<&Text>) -> Value {
        name.into_iter().for_each(|name| self.out.name(value, name));
        value
    }
}
