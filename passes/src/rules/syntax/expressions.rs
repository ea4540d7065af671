//! Expressions. An operator becomes its primitive.

use std::rc::Rc;

use nanojs_ir::Span;
use nanojs_ir::ast::{
    self, AssignmentOperator, BinaryOperator, Expression, ExpressionKind, UnaryOperator,
    UpdateOperator,
};
use nanojs_ir::operation::{Constant, GlobalAccess, Literal, Operation, RegExpLiteral};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{
    Chains, Classes, Core, Delegation, Implicit, Node, PrivateNames, Suspensions, Updates,
};

use super::Translator;
use super::functions::Naming;

impl Translator<'_> {
    pub fn expression(&mut self, expression: &Expression) -> Node {
        use ExpressionKind::*;
        let span = expression.span;
        let code = self.at(span);
        match &expression.kind {
            Null => code.constant(Constant::Null),
            Boolean(value) => code.bool(*value),
            Number(value) => code.constant(Constant::number(*value)),
            BigInt(value) => code.constant(Constant::BigInt(Rc::new(value.clone()))),
            String(text) => code.string(text.clone()),
            RegExp { pattern, flags } => {
                let regexp = RegExpLiteral { pattern: pattern.clone(), flags: flags.clone() };
                code.apply(Operation::Literal(Literal::RegExp(regexp.into())), [])
            }
            Template(template) => self.template(template, span),
            TaggedTemplate { tag, template } => self.tagged_template(tag, template, span),
            Array(elements) => self.array_literal(elements, span),
            Object(properties) => self.object_literal(properties, span),
            Function(_) | Class(_) => self.named(expression, Naming::Anonymous),
            Identifier(_) | Member { .. } | SuperMember(_) => self.value_of_reference(expression),
            This => self.this(span),
            NewTarget => code.add(Implicit::NewTarget),
            ImportMeta => self.import_meta(span),
            ImportCall { specifier, options } => {
                self.import_call(specifier, options.as_deref(), span)
            }
            Call { callee, arguments, .. } if expression.is_direct_eval() => {
                self.direct_eval(callee, arguments, span)
            }
            Call { callee, arguments, is_optional } => {
                self.call(callee, arguments, *is_optional, span)
            }
            SuperCall(arguments) => code.add(Classes::SuperCall(self.arguments(arguments))),
            New { callee, arguments } => self.construct(callee, arguments, span),
            OptionalChain(chain) => {
                code.add(Chains::Chain(self.expression(chain), Constant::Undefined))
            }
            Unary { operator, operand } => self.unary(*operator, operand, span),
            Update { operator, is_prefix, target } => {
                self.update(*operator, *is_prefix, target, span)
            }
            Binary { operator, left, right } => self.binary(*operator, left, right, span),
            Logical { operator, left, right } => {
                let (left, right) = (self.expression(left), self.expression(right));
                code.add(Core::Logical(*operator, left, right))
            }
            PrivateIn { name, object } => {
                code.add(PrivateNames::In(name.text.clone(), self.expression(object)))
            }
            Conditional { test, consequent, alternate } => {
                let (test, then) = (self.expression(test), self.expression(consequent));
                code.choose(test, then, self.expression(alternate))
            }
            Assignment { operator, target, value } => {
                self.assignment(*operator, target, value, span)
            }
            Sequence(values) => {
                let (last, others) = values.split_last().expect("a sequence is not empty");
                let steps = others.iter().map(|value| self.effect(value)).collect();
                code.after(steps, self.expression(last))
            }
            Yield(value) => code.add(Suspensions::Yield {
                value: self.or_undefined(value.as_deref(), span),
                in_async_generator: self.context.is_async_generator(),
            }),
            YieldEach(iterable) => code.add(Delegation {
                iterable: self.expression(iterable),
                in_async_generator: self.context.is_async_generator(),
            }),
            Await(value) => code.add(Suspensions::Await(self.expression(value))),
        }
    }

    /// An expression whose value nobody wants, so that `i++` need not keep the old one.
    pub(super) fn effect(&mut self, expression: &Expression) -> Node {
        match &expression.kind {
            ExpressionKind::Update { operator, target, .. } => {
                self.update(*operator, true, target, expression.span)
            }
            ExpressionKind::Sequence(values) => {
                self.at(expression.span).block(values.iter().map(|value| self.effect(value)))
            }
            _ => self.expression(expression),
        }
    }

    pub(super) fn or_undefined(&mut self, value: Option<&Expression>, span: Span) -> Node {
        match value {
            Some(value) => self.expression(value),
            None => self.at(span).undefined(),
        }
    }

    fn value_of_reference(&mut self, expression: &Expression) -> Node {
        let mut setup = Vec::new();
        let reference = self.reference(expression, &mut setup).expect("it is a reference");
        let value = self.read(reference, expression.span);
        self.at(expression.span).after(setup, value)
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &Expression, span: Span) -> Node {
        let code = self.at(span);
        let primitive = match (operator, &operand.kind) {
            (UnaryOperator::Negate, ExpressionKind::Number(value)) => {
                return code.constant(Constant::number(-value));
            }
            (UnaryOperator::Void, ExpressionKind::Number(_)) => return code.undefined(),
            (UnaryOperator::Void, _) => {
                return code.block([self.effect(operand), code.undefined()]);
            }
            (UnaryOperator::Delete, _) => return self.deletion(operand, span),
            (UnaryOperator::Typeof, ExpressionKind::Identifier(name)) => {
                self.note_name(name);
                let value =
                    self.read_name(name.clone(), GlobalAccess::GetOrUndefined, operand.span);
                return code.apply(Primitive::TypeOf, [value]);
            }
            (UnaryOperator::Typeof, _) => Primitive::TypeOf,
            (UnaryOperator::Negate, _) => Primitive::Neg,
            (UnaryOperator::Plus, _) => Primitive::ToNumber,
            (UnaryOperator::Not, _) => Primitive::Not,
            (UnaryOperator::BitNot, _) => Primitive::BitNot,
        };
        code.apply(primitive, [self.expression(operand)])
    }

    fn deletion(&mut self, operand: &Expression, span: Span) -> Node {
        let code = self.at(span);
        if let ExpressionKind::OptionalChain(chain) = &operand.kind {
            return code.add(Chains::Chain(self.deletion(chain, span), Constant::Bool(true)));
        }
        let mut setup = Vec::new();
        match self.reference(operand, &mut setup) {
            Some(reference) => code.after(setup, self.delete(reference, span)),
            None => code.block([self.effect(operand), code.bool(true)]),
        }
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        left: &Expression,
        right: &Expression,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let value =
            code.apply(primitive(operator), [self.expression(left), self.expression(right)]);
        match operator {
            BinaryOperator::NotEqual | BinaryOperator::StrictNotEqual => code.not(value),
            _ => value,
        }
    }

    fn update(
        &mut self,
        operator: UpdateOperator,
        is_prefix: bool,
        target: &Expression,
        span: Span,
    ) -> Node {
        let operator = match operator {
            UpdateOperator::Increment => Primitive::Increment,
            UpdateOperator::Decrement => Primitive::Decrement,
        };
        let mut setup = Vec::new();
        let reference = self.reference(target, &mut setup).expect("the parser checks targets");
        let place = Box::new(self.place(reference, setup, true, target.span));
        self.at(span).add(Updates::Update { place, operator, is_prefix })
    }

    fn assignment(
        &mut self,
        operator: AssignmentOperator,
        target: &ast::Pattern,
        value: &Expression,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let naming = Naming::after(target);
        let place = |this: &mut Self| {
            let mut setup = Vec::new();
            let reference = this.target(target, &mut setup).expect("it is no pattern");
            Box::new(this.place(reference, setup, true, target.span()))
        };
        match operator {
            AssignmentOperator::Plain => {
                self.assign(target, span, |this| this.named(value, naming))
            }
            AssignmentOperator::Binary(operator) => code.add(Updates::Compound(
                place(self),
                primitive(operator),
                self.expression(value),
            )),
            AssignmentOperator::Logical(operator) => {
                let (place, value) = (place(self), self.named(value, naming));
                code.add(Updates::LogicalAssign(place, operator, value))
            }
        }
    }
}

/// For `!=` and `!==`, the primitive whose result is to be negated.
fn primitive(operator: BinaryOperator) -> Primitive {
    match operator {
        BinaryOperator::Add => Primitive::Add,
        BinaryOperator::Subtract => Primitive::Sub,
        BinaryOperator::Multiply => Primitive::Mul,
        BinaryOperator::Divide => Primitive::Div,
        BinaryOperator::Remainder => Primitive::Rem,
        BinaryOperator::Exponent => Primitive::Pow,
        BinaryOperator::ShiftLeft => Primitive::ShiftLeft,
        BinaryOperator::ShiftRight => Primitive::ShiftRight,
        BinaryOperator::ShiftRightUnsigned => Primitive::ShiftRightUnsigned,
        BinaryOperator::BitAnd => Primitive::BitAnd,
        BinaryOperator::BitOr => Primitive::BitOr,
        BinaryOperator::BitXor => Primitive::BitXor,
        BinaryOperator::Equal | BinaryOperator::NotEqual => Primitive::LooseEq,
        BinaryOperator::StrictEqual | BinaryOperator::StrictNotEqual => Primitive::StrictEq,
        BinaryOperator::Less => Primitive::Lt,
        BinaryOperator::LessOrEqual => Primitive::Le,
        BinaryOperator::Greater => Primitive::Gt,
        BinaryOperator::GreaterOrEqual => Primitive::Ge,
        BinaryOperator::In => Primitive::In,
        BinaryOperator::Instanceof => Primitive::InstanceOf,
    }
}
