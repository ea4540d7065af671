//! Patterns keep their shape; each name or member in them becomes a place.

use nanojs_ir::Span;
use nanojs_ir::ast::{self, PatternElement};
use nanojs_ir::tree::{Kind, Node, Pattern, Patterns, Place};

use super::functions::Naming;
use super::references::Reference;
use super::{Steps, Translator};

#[derive(Clone, Copy)]
pub enum Purpose {
    Assign,
    /// The names belong to the innermost scope, and this ends their dead zone.
    Declare(Kind),
}

impl Translator<'_> {
    /// `target = value`. A reference is evaluated before the value, a pattern after it.
    pub(super) fn assign(
        &mut self,
        target: &ast::Pattern,
        span: Span,
        value: impl FnOnce(&mut Self) -> Node,
    ) -> Node {
        let code = self.at(span);
        let mut setup = Vec::new();
        let reference = self.target(target, &mut setup);
        let value = value(self);
        match reference {
            Some(reference) => code.after(setup, self.write(reference, value, span)),
            None => {
                code.add(Patterns::Assign(Box::new(self.pattern(target, Purpose::Assign)), value))
            }
        }
    }

    /// `None` for an array or object pattern.
    pub(super) fn target(&mut self, target: &ast::Pattern, setup: &mut Steps) -> Option<Reference> {
        match target {
            ast::Pattern::Name(name) => Some(self.name_reference(&name.text)),
            ast::Pattern::Expression(target) => self.reference(target, setup),
            ast::Pattern::Array(_) | ast::Pattern::Object(_) => None,
        }
    }

    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, purpose: Purpose) -> Pattern {
        match (pattern, purpose) {
            (ast::Pattern::Name(name), Purpose::Declare(kind)) => {
                Pattern::Place(Place::Fresh(self.declare(name, kind)))
            }
            (ast::Pattern::Name(_) | ast::Pattern::Expression(_), _) => {
                let mut setup = Vec::new();
                let reference =
                    self.target(pattern, &mut setup).expect("the parser checks targets");
                Pattern::Place(self.place(reference, setup, false, pattern.span()))
            }
            (ast::Pattern::Array(array), _) => {
                let element = |it: &Option<_>| it.as_ref().map(|it| self.element(it, purpose));
                let elements = array.elements.iter().map(element).collect();
                let rest = array.rest.as_ref().map(|rest| Box::new(self.pattern(rest, purpose)));
                Pattern::Array { elements, rest }
            }
            (ast::Pattern::Object(object), _) => {
                let property = |property: &ast::PatternProperty| {
                    (self.property_key(&property.key), self.element(&property.element, purpose))
                };
                let properties = object.properties.iter().map(property).collect();
                let rest = object.rest.as_ref().map(|rest| Box::new(self.pattern(rest, purpose)));
                Pattern::Object { properties, rest }
            }
        }
    }

    fn element(&mut self, element: &PatternElement, purpose: Purpose) -> Pattern {
        let pattern = self.pattern(&element.target, purpose);
        self.with_default(pattern, &element.target, element.default.as_deref())
    }

    pub(super) fn with_default(
        &mut self,
        pattern: Pattern,
        target: &ast::Pattern,
        default: Option<&ast::Expression>,
    ) -> Pattern {
        match default {
            Some(value) => {
                Pattern::Default(Box::new(pattern), self.named(value, Naming::after(target)))
            }
            None => pattern,
        }
    }
}
