//! The walk over expressions and patterns.

use nanojs_ir::Span;
use nanojs_ir::ast::{
    Argument, Expression, ExpressionKind, MemberKey, Pattern, PatternElement, Property,
    PropertyKey, UnaryOperator,
};

use super::Checker;
use super::regexps::check_regexp;
use crate::error::{Result, SyntaxError, require};

#[derive(Clone, Copy, PartialEq)]
enum PatternUse {
    Binding,
    Assignment,
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &mut Expression) -> Result {
        use ExpressionKind::*;
        let span = expression.span;
        if expression.is_direct_eval() {
            self.note_direct_eval();
        }
        self.check_allowed_here(expression)?;
        match &mut expression.kind {
            Null | Boolean(_) | BigInt(_) | This | NewTarget | ImportMeta => Ok(()),
            Number(_) | String(_) => self.check_literal(span),
            RegExp { pattern, flags } => check_regexp(pattern, flags, span, self.source),
            Identifier(name) => self.check_reference(name, span),
            Template(template) => self.expressions(&mut template.substitutions),
            TaggedTemplate { tag, template } => {
                self.expression(tag)?;
                self.expressions(&mut template.substitutions)
            }
            Array(elements) => {
                elements.iter_mut().flatten().try_for_each(|it| self.expression(&mut it.value))
            }
            Object(properties) => self.object(properties),
            Function(function) => self.function_expression(function),
            Class(class) => self.class(class),
            Member { object, key, .. } => {
                self.expression(object)?;
                self.member_key(key)
            }
            SuperMember(key) => self.member_key(key),
            Call { callee, arguments, .. } | New { callee, arguments } => {
                self.expression(callee)?;
                self.arguments(arguments)
            }
            SuperCall(arguments) => self.arguments(arguments),
            ImportCall { specifier, options } => {
                self.expression(specifier)?;
                self.optional_expression(options)
            }
            OptionalChain(operand) | Unary { operand, .. } => self.expression(operand),
            YieldEach(operand) | Await(operand) => self.expression(operand),
            Yield(operand) => self.optional_expression(operand),
            Update { target, .. } => self.assigned_expression(target),
            Binary { left, right, .. } | Logical { left, right, .. } => {
                self.expression(left)?;
                self.expression(right)
            }
            PrivateIn { name, object } => {
                self.check_private_name(name)?;
                self.expression(object)
            }
            Conditional { test, consequent, alternate } => {
                [test, consequent, alternate].into_iter().try_for_each(|it| self.expression(it))
            }
            Assignment { target, value, .. } => {
                self.assignment_pattern(target)?;
                self.expression(value)
            }
            Sequence(items) => self.expressions(items),
        }
    }

    pub(super) fn optional_expression(
        &mut self,
        expression: &mut Option<Box<Expression>>,
    ) -> Result {
        expression.as_mut().map_or(Ok(()), |expression| self.expression(expression))
    }

    pub(super) fn binding_pattern(&mut self, pattern: &mut Pattern) -> Result {
        self.pattern(pattern, PatternUse::Binding)
    }

    pub(super) fn assignment_pattern(&mut self, pattern: &mut Pattern) -> Result {
        self.pattern(pattern, PatternUse::Assignment)
    }

    /// Any key but a private one, which only a class may have.
    pub(super) fn public_key(&mut self, key: &mut PropertyKey) -> Result {
        match key {
            PropertyKey::Named(name) => self.check_literal(name.span),
            PropertyKey::Computed(key) => self.expression(key),
            PropertyKey::Private(name) => {
                Err(SyntaxError::new("only a class can have private names", name.span))
            }
        }
    }

    /// The expressions that only some code may have.
    fn check_allowed_here(&mut self, expression: &Expression) -> Result {
        let (code, span) = (&self.code, expression.span);
        match &expression.kind {
            ExpressionKind::NewTarget => {
                require(code.allows_new_target, "`new.target` must be inside a function", span)
            }
            ExpressionKind::ImportMeta => {
                require(self.is_module, "`import.meta` must be inside a module", span)
            }
            ExpressionKind::SuperMember(key) => {
                let is_private = matches!(key, MemberKey::Private(_));
                require(!is_private, "`super` has no private names", span)?;
                require(code.allows_super_member, "`super` must be inside a method", span)
            }
            ExpressionKind::SuperCall(_) => {
                let message = "`super()` must be inside the constructor of a class with `extends`";
                require(code.allows_super_call, message, span)
            }
            ExpressionKind::Unary { operator: UnaryOperator::Delete, operand } => {
                self.check_delete(operand, span)
            }
            ExpressionKind::Yield(_) | ExpressionKind::YieldEach(_) => self.check_yield(span),
            ExpressionKind::Await(_) => self.check_await(span),
            _ => Ok(()),
        }
    }

    fn check_delete(&self, operand: &Expression, span: Span) -> Result {
        match &operand.kind {
            ExpressionKind::Identifier(_) => {
                self.forbid_in_strict_code("deleting a variable", span)
            }
            ExpressionKind::OptionalChain(chain) => self.check_delete(chain, span),
            ExpressionKind::Member { key: MemberKey::Private(_), .. } => {
                Err(SyntaxError::new("a private member cannot be deleted", span))
            }
            _ => Ok(()),
        }
    }

    fn expressions(&mut self, expressions: &mut [Expression]) -> Result {
        expressions.iter_mut().try_for_each(|expression| self.expression(expression))
    }

    fn arguments(&mut self, arguments: &mut [Argument]) -> Result {
        arguments.iter_mut().try_for_each(|argument| self.expression(&mut argument.value))
    }

    fn member_key(&mut self, key: &mut MemberKey) -> Result {
        match key {
            MemberKey::Named(_) => Ok(()),
            MemberKey::Private(name) => self.check_private_name(name),
            MemberKey::Computed(key) => self.expression(key),
        }
    }

    fn object(&mut self, properties: &mut [Property]) -> Result {
        let mut has_prototype = false;
        for property in properties {
            match property {
                Property::Value { key, value } => {
                    // See `Builder::shorthand_with_default`.
                    let has_colon = key.span().start != value.span.start;
                    require(has_colon, "expected `:` in an object literal, found `=`", value.span)?;
                    self.public_key(key)?;
                    self.expression(value)?;
                }
                Property::Shorthand(name) => self.check_reference(&name.text, name.span)?,
                Property::Prototype { key_span, value } => {
                    require(!has_prototype, "this object already has a `__proto__`", *key_span)?;
                    has_prototype = true;
                    self.check_literal(*key_span)?;
                    self.expression(value)?;
                }
                Property::Method { key, function } => {
                    self.public_key(key)?;
                    self.function_expression(function)?;
                }
                Property::Spread(value) => self.expression(value)?,
            }
        }
        Ok(())
    }

    fn pattern(&mut self, pattern: &mut Pattern, usage: PatternUse) -> Result {
        let rest = match pattern {
            Pattern::Name(name) => return self.check_written_name(&name.text, name.span),
            Pattern::Expression(target) => {
                let message = "expected a name or a pattern for this parameter";
                require(usage == PatternUse::Assignment, message, target.span)?;
                return self.assigned_expression(target);
            }
            Pattern::Array(array) => {
                for element in array.elements.iter_mut().flatten() {
                    self.pattern_element(element, usage)?;
                }
                &mut array.rest
            }
            Pattern::Object(object) => {
                for property in &mut object.properties {
                    self.public_key(&mut property.key)?;
                    self.pattern_element(&mut property.element, usage)?;
                }
                &mut object.rest
            }
        };
        rest.as_mut().map_or(Ok(()), |rest| self.pattern(rest, usage))
    }

    fn pattern_element(&mut self, element: &mut PatternElement, usage: PatternUse) -> Result {
        self.pattern(&mut element.target, usage)?;
        self.optional_expression(&mut element.default)
    }

    fn assigned_expression(&mut self, target: &mut Expression) -> Result {
        match &target.kind {
            ExpressionKind::Identifier(name) => self.check_written_name(name, target.span),
            _ => self.expression(target),
        }
    }
}
