//! Builds operators, calls, and array and object literals.

use nanojs_ir::ast::{
    Argument, AssignmentOperator, BinaryOperator, Expression, ExpressionKind, LogicalOperator,
    MemberKey, Name, Pattern, Property, PropertyKey, Template, UpdateOperator,
};

use super::Builder;
use super::cover::require_simple_target;
use crate::error::{Result, SyntaxError};

type Boxed = Box<Expression>;

impl Builder<'_> {
    pub fn binary(&self, operator: BinaryOperator, left: Boxed, right: Boxed) -> Boxed {
        self.expression(ExpressionKind::Binary { operator, left, right })
    }

    pub fn logical(&self, operator: LogicalOperator, left: Boxed, right: Boxed) -> Boxed {
        self.expression(ExpressionKind::Logical { operator, left, right })
    }

    /// `a, b, c` is one flat list, however long.
    pub fn sequence(&self, mut before: Boxed, last: Expression) -> Boxed {
        match &mut before.kind {
            ExpressionKind::Sequence(items) if !before.is_parenthesized => {
                items.push(last);
                before.span = self.span();
                before
            }
            _ => self.expression(ExpressionKind::Sequence(vec![*before, last])),
        }
    }

    pub fn assignment(
        &self,
        target: Boxed,
        operator: AssignmentOperator,
        value: Boxed,
    ) -> Result<Boxed> {
        if operator != AssignmentOperator::Plain {
            require_simple_target(&target)?;
        }
        let target = Box::new(self.pattern(*target)?);
        Ok(self.expression(ExpressionKind::Assignment { operator, target, value }))
    }

    pub fn update(
        &self,
        operator: UpdateOperator,
        target: Boxed,
        is_prefix: bool,
    ) -> Result<Boxed> {
        require_simple_target(&target)?;
        Ok(self.expression(ExpressionKind::Update { operator, is_prefix, target }))
    }

    pub fn member(&self, object: Boxed, key: MemberKey, is_optional: bool) -> Boxed {
        self.expression(ExpressionKind::Member { object, key, is_optional })
    }

    pub fn call(&self, callee: Boxed, arguments: Vec<Argument>, is_optional: bool) -> Boxed {
        self.expression(ExpressionKind::Call { callee, arguments, is_optional })
    }

    pub fn tagged_template(&self, tag: Boxed, template: Box<Template>) -> Boxed {
        self.expression(ExpressionKind::TaggedTemplate { tag, template })
    }

    /// `new.target` or `import.meta`, which must be spelt without escapes.
    pub fn meta_property(&self, name: Name, expected: &str, kind: ExpressionKind) -> Result<Boxed> {
        if &self.source[name.span.range()] != expected {
            return Err(SyntaxError::new(format!("expected `{expected}`"), name.span));
        }
        Ok(self.expression(kind))
    }

    pub fn array(&self, mut elements: Vec<Option<Argument>>, last: Option<Box<Argument>>) -> Boxed {
        match last {
            Some(last) => elements.push(Some(*last)),
            None if matches!(elements.last(), Some(Some(Argument { is_spread: true, .. }))) => {
                self.commas_after_spread.borrow_mut().insert(self.span());
            }
            None => {}
        }
        self.expression(ExpressionKind::Array(elements))
    }

    pub fn object(&self, properties: Vec<Property>, ends_in_comma: bool) -> Boxed {
        if ends_in_comma && matches!(properties.last(), Some(Property::Spread(_))) {
            self.commas_after_spread.borrow_mut().insert(self.span());
        }
        self.expression(ExpressionKind::Object(properties))
    }

    pub fn property(&self, key: PropertyKey, value: Expression) -> Property {
        match key {
            PropertyKey::Named(name) if name.text == "__proto__" => {
                Property::Prototype { key_span: name.span, value }
            }
            key => Property::Value { key, value },
        }
    }

    /// `{ a = 1 }` is kept as `{ a: a = 1 }`, which becomes the same pattern. If it stays a literal,
    /// `early` knows it by its value starting where its key does.
    pub fn shorthand_with_default(&self, name: Name, value: Boxed) -> Property {
        let target = Box::new(Pattern::Name(name.clone()));
        let operator = AssignmentOperator::Plain;
        let value = *self.expression(ExpressionKind::Assignment { operator, target, value });
        Property::Value { key: PropertyKey::Named(name), value }
    }
}
