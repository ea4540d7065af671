//! Turns what was parsed as an expression into what it proves to be.
//!
//!     [a, b] = c        the array literal becomes a pattern
//!     (a, b = 1) => c   the list in parentheses becomes parameters
//!     lambda(a, b)      with no body after it, the list becomes arguments

use nanojs_ir::Span;
use nanojs_ir::ast::{
    Argument, ArrayPattern, AssignmentOperator, Expression, ExpressionKind, Name, ObjectPattern,
    Parameter, Pattern, PatternElement, PatternProperty, Property, PropertyKey, WrittenType,
};

use super::{Builder, Parameters};
use crate::error::{Result, SyntaxError, require};

const REST_COMES_LAST: &str = "nothing may follow a rest element, not even a comma";

/// A list in parentheses.
pub struct Cover {
    items: Vec<CoverItem>,
    ends_in_comma: bool,
    span: Span,
}

pub struct CoverItem {
    pub is_spread: bool,
    pub value: Box<Expression>,
    pub annotation: Option<WrittenType>,
    /// Only after an annotation. Without one, `a = 1` is all in `value`.
    pub default: Option<Box<Expression>>,
}

impl Builder<'_> {
    pub fn cover(&self, items: Vec<CoverItem>, ends_in_comma: bool) -> Cover {
        Cover { items, ends_in_comma, span: self.span() }
    }

    pub fn parenthesized(&self, mut cover: Cover) -> Result<Box<Expression>> {
        let only_parameters = cover.items.is_empty()
            || cover.ends_in_comma
            || cover.items.iter().any(|item| item.is_spread || item.annotation.is_some());
        require(!only_parameters, "expected `=>` after these parameters", cover.span)?;
        let mut expression = if cover.items.len() == 1 {
            cover.items.remove(0).value
        } else {
            let items = cover.items.into_iter().map(|item| *item.value).collect();
            self.expression(ExpressionKind::Sequence(items))
        };
        expression.is_parenthesized = true;
        Ok(expression)
    }

    /// A call of a function that is named `async` or `lambda`.
    pub fn call_of_word(&self, word: &str, cover: Cover) -> Result<Box<Expression>> {
        if cover.items.iter().any(|item| item.annotation.is_some()) {
            let error = self.error("the arguments of a call cannot have annotations");
            return Err(error.with_help("for a lambda, put its body in braces on the same line"));
        }
        let mut callee = self.expression(ExpressionKind::Identifier(word.into()));
        callee.span.end = callee.span.start + word.len() as u32;
        let argument = |item: CoverItem| Argument { value: *item.value, is_spread: item.is_spread };
        Ok(self.call(callee, cover.items.into_iter().map(argument).collect(), false))
    }

    /// The patterns may still hold targets such as `a.b`, which `early` refuses in any binding.
    pub fn parameters(&self, cover: Cover) -> Result<Parameters> {
        let mut parameters = Parameters::default();
        for CoverItem { is_spread, value, annotation, default } in cover.items {
            let span = value.span;
            require(parameters.rest.is_none(), REST_COMES_LAST, span)?;
            let element = self.pattern_element(*value)?;
            let default = default.or(element.default);
            let parameter = Parameter { target: element.target, annotation, default };
            if is_spread {
                require(!cover.ends_in_comma, REST_COMES_LAST, span)?;
                require(
                    parameter.default.is_none(),
                    "a rest parameter cannot have a default",
                    span,
                )?;
                parameters.rest = Some(parameter);
            } else {
                parameters.listed.push(parameter);
            }
        }
        Ok(parameters)
    }

    // ANCHOR: pattern
    pub fn pattern(&self, expression: Expression) -> Result<Pattern> {
        let Expression { span, is_parenthesized, .. } = expression;
        match expression.kind {
            ExpressionKind::Identifier(text) if !is_parenthesized => {
                Ok(Pattern::Name(Name { text, span }))
            }
            ExpressionKind::Array(elements) if !is_parenthesized => {
                self.array_as_pattern(elements, span)
            }
            ExpressionKind::Object(properties) if !is_parenthesized => {
                self.object_as_pattern(properties, span)
            }
            _ => {
                require_simple_target(&expression)?;
                Ok(Pattern::Expression(Box::new(expression)))
            }
        }
    }
    // ANCHOR_END: pattern

    fn pattern_element(&self, expression: Expression) -> Result<PatternElement> {
        match expression.kind {
            // Its target is a pattern already, so nothing is converted twice.
            ExpressionKind::Assignment { operator: AssignmentOperator::Plain, target, value }
                if !expression.is_parenthesized =>
            {
                Ok(PatternElement { target: *target, default: Some(value) })
            }
            _ => Ok(PatternElement { target: self.pattern(expression)?, default: None }),
        }
    }

    fn array_as_pattern(&self, items: Vec<Option<Argument>>, span: Span) -> Result<Pattern> {
        require(!self.commas_after_spread.borrow().contains(&span), REST_COMES_LAST, span)?;
        let mut array = ArrayPattern { elements: Vec::new(), rest: None, span };
        for item in items {
            require(array.rest.is_none(), REST_COMES_LAST, span)?;
            match item {
                Some(Argument { value, is_spread: true }) => {
                    array.rest = Some(self.pattern(value)?)
                }
                Some(Argument { value, .. }) => {
                    array.elements.push(Some(self.pattern_element(value)?))
                }
                None => array.elements.push(None),
            }
        }
        Ok(Pattern::Array(Box::new(array)))
    }

    fn object_as_pattern(&self, items: Vec<Property>, span: Span) -> Result<Pattern> {
        require(!self.commas_after_spread.borrow().contains(&span), REST_COMES_LAST, span)?;
        let mut properties = Vec::new();
        let mut rest = None;
        for item in items {
            require(rest.is_none(), REST_COMES_LAST, span)?;
            let keyed =
                |key, value| Ok(PatternProperty { key, element: self.pattern_element(value)? });
            match item {
                Property::Shorthand(name) => properties.push(self.shorthand_pattern(name, None)),
                Property::Value { key, value } => properties.push(keyed(key, value)?),
                Property::Prototype { key_span, value } => {
                    let name = Name { text: "__proto__".into(), span: key_span };
                    properties.push(keyed(PropertyKey::Named(name), value)?);
                }
                Property::Spread(value) => rest = Some(self.pattern(value)?),
                Property::Method { function, .. } => {
                    return Err(SyntaxError::new("a pattern cannot have a method", function.span));
                }
            }
        }
        object_pattern(properties, rest, span)
    }

    pub fn array_pattern(
        &self,
        elements: Vec<Option<PatternElement>>,
        rest: Option<Pattern>,
    ) -> Pattern {
        Pattern::Array(Box::new(ArrayPattern { elements, rest, span: self.span() }))
    }

    pub fn object_pattern(
        &self,
        properties: Vec<PatternProperty>,
        rest: Option<Pattern>,
    ) -> Result<Pattern> {
        object_pattern(properties, rest, self.span())
    }

    pub fn shorthand_pattern(
        &self,
        name: Name,
        default: Option<Box<Expression>>,
    ) -> PatternProperty {
        let element = PatternElement { target: Pattern::Name(name.clone()), default };
        PatternProperty { key: PropertyKey::Named(name), element }
    }
}

fn object_pattern(
    properties: Vec<PatternProperty>,
    rest: Option<Pattern>,
    span: Span,
) -> Result<Pattern> {
    if let Some(nested @ (Pattern::Array(_) | Pattern::Object(_))) = &rest {
        return Err(SyntaxError::new("expected a name for the rest of the object", nested.span()));
    }
    Ok(Pattern::Object(Box::new(ObjectPattern { properties, rest, span })))
}

pub(super) fn require_simple_target(target: &Expression) -> Result {
    use ExpressionKind::{Identifier, Member, SuperMember};
    let is_simple = matches!(target.kind, Identifier(_) | Member { .. } | SuperMember(_));
    require(is_simple, "expected a variable or a property to assign to", target.span)
}
