//! Prints operations in JavaScript's notation where it has one.

use super::Printer;
use crate::graph::Operands;
use crate::graph::notation::{show_operation, show_storage};
use crate::operation::{
    Call, CallKind, GlobalAccess, Literal, Operation, PropertyAccess, PropertyKey,
};
use crate::primitive::Primitive;
use crate::storage::{RecordKind, Storage};
use crate::tree::{Core, Form, Key, Node};

impl<F: Form> Printer<'_, F> {
    pub fn operation(&mut self, operation: &Operation, operands: &[Node]) -> &mut Self {
        // A faulty pass's output is what one most wants to look at.
        if !operation.accepts(operands.len()) {
            return self.malformed(show_operation(operation, &Operands::unnamed()), operands);
        }
        match operation {
            Operation::Primitive(primitive) => self.primitive(*primitive, operands),
            Operation::Literal(literal) => self.literal(literal, operands),
            Operation::Global(access, name) => match access {
                GlobalAccess::Get => self.text("global").member(name),
                GlobalAccess::GetOrUndefined => self.text("global?").member(name),
                GlobalAccess::Set { .. } => self.text("global").member(name).assigned(operands[0]),
                GlobalAccess::Initialize => {
                    self.text("initialize global").member(name).assigned(operands[0])
                }
            },
            Operation::Property(access, key) => self.property(*access, key, operands),
            Operation::Call(call) => self.call(call.kind, operands),
            Operation::CheckInitialized(_) => self.text("initialized").parenthesized(operands),
            Operation::Fail(kind, message) => {
                self.text(format_args!("fail({kind:?}Error, {message:?})"))
            }
        }
    }

    /// Fields are written as in C, `record->name`, to tell them from properties.
    pub fn storage(&mut self, storage: &Storage, operands: &[Node]) -> &mut Self {
        if !storage.accepts(operands.len()) {
            return self.malformed(show_storage(storage, &Operands::unnamed()), operands);
        }
        match storage {
            Storage::MakeClosure(function) => {
                self.text("closure ").text(&function.label).text("[").list(operands).text("]")
            }
            Storage::Capture { name, .. } => self.operand(operands[0]).text("->").text(name),
            Storage::MakeRecord { kind: RecordKind::Cell, .. } => {
                self.text("cell").parenthesized(operands)
            }
            Storage::MakeRecord { kind: RecordKind::Environment, names } => self
                .text("environment(")
                .commas(names.iter().zip(operands), |out, (name, &value)| {
                    out.text(name).text(": ").node(value)
                })
                .text(")"),
            Storage::Load(field) => self.operand(operands[0]).text("->").text(&field.name),
            Storage::Store(field) => {
                self.operand(operands[0]).text("->").text(&field.name).assigned(operands[1])
            }
        }
    }

    fn malformed(&mut self, shown: String, operands: &[Node]) -> &mut Self {
        self.text(format_args!("malformed `{shown}`")).parenthesized(operands)
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Node]) -> &mut Self {
        match (primitive.symbol(), operands) {
            (Some(symbol), &[value]) => self.text(symbol).operand(value),
            (Some(symbol), &[left, right]) => {
                self.operand(left).text(format_args!(" {symbol} ")).operand(right)
            }
            _ => self.text(primitive.describe().name).parenthesized(operands),
        }
    }

    fn literal(&mut self, literal: &Literal, operands: &[Node]) -> &mut Self {
        match literal {
            Literal::Array => self.text("[").list(operands).text("]"),
            Literal::Object(keys) => self
                .text("object{")
                .commas(keys.iter().zip(operands), |out, (key, &value)| {
                    Key::Named(key.clone()).print(out).text(": ").node(value)
                })
                .text("}"),
            Literal::RegExp(regexp) => self.text(regexp),
            Literal::Template(template) => self.text(format_args!("template{:?}", template.raw)),
        }
    }

    fn property(
        &mut self,
        access: PropertyAccess,
        key: &PropertyKey,
        operands: &[Node],
    ) -> &mut Self {
        self.text(if access == PropertyAccess::Define { "define " } else { "" });
        self.operand(operands[0]);
        match key {
            PropertyKey::Named(name) => self.member(name),
            PropertyKey::Computed => self.text("[").node(operands[1]).text("]"),
            PropertyKey::Private => self.text("[private ").node(operands[1]).text("]"),
        };
        let last = operands[operands.len() - 1];
        match access {
            PropertyAccess::Get => self,
            PropertyAccess::GetWithReceiver => self.text(" with this: ").operand(last),
            PropertyAccess::Set { .. } | PropertyAccess::Define => self.assigned(last),
        }
    }

    /// `this` and `new.target` are shown only where they are not what the notation implies.
    fn call(&mut self, kind: CallKind, operands: &[Node]) -> &mut Self {
        let (keyword, hidden) = match kind {
            CallKind::Plain | CallKind::Proper if self.is_nothing(operands[1]) => ("", &[][..]),
            CallKind::Plain | CallKind::Proper => ("", &["this: "][..]),
            CallKind::Construct if self.is_same_variable(operands[0], operands[1]) => {
                ("new ", &[][..])
            }
            CallKind::Construct => ("new ", &["new.target: "][..]),
        };
        let arguments = operands[Call::FIRST_ARGUMENT..].iter().map(|argument| (&"", argument));
        self.text(keyword).operand(operands[0]).text("(");
        self.commas(hidden.iter().zip(&operands[1..]).chain(arguments), |out, (role, &value)| {
            out.text(role).node(value)
        })
        .text(")")
    }

    fn is_same_variable(&self, left: Node, right: Node) -> bool {
        matches!(
            (self.tree[left].core(), self.tree[right].core()),
            (Some(Core::Read(left)), Some(Core::Read(right))) if left == right
        )
    }

    fn parenthesized(&mut self, operands: &[Node]) -> &mut Self {
        self.text("(").list(operands).text(")")
    }

    fn assigned(&mut self, value: Node) -> &mut Self {
        self.text(" = ").node(value)
    }
}

/// Whether it can be an operand without parentheses.
pub(super) fn is_tight(operation: &Operation) -> bool {
    match operation {
        Operation::Primitive(primitive) => primitive.symbol().is_none(),
        Operation::Global(access, _) => {
            matches!(access, GlobalAccess::Get | GlobalAccess::GetOrUndefined)
        }
        Operation::Property(access, _) => *access == PropertyAccess::Get,
        Operation::Literal(_)
        | Operation::Call(_)
        | Operation::CheckInitialized(_)
        | Operation::Fail(..) => true,
    }
}
