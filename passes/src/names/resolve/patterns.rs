//! Patterns keep their shape; each name or member in them becomes a place.

use nanojs_ir::Span;
use nanojs_ir::ast::{self, PatternElement};
use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::tree::{Pattern, Patterns, Place};

use super::functions::Naming;
use super::references::Reference;
use super::{Node, Resolver, Steps};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Assign,
    /// The names belong to the innermost scope, and this ends their dead zone.
    Initialize,
}

impl<'a> Resolver<'a> {
    /// `target = value`. A reference is evaluated before the value, a pattern after it.
    pub(super) fn assign(
        &mut self,
        target: &'a ast::Pattern,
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
    pub(super) fn target(
        &mut self,
        target: &'a ast::Pattern,
        setup: &mut Steps,
    ) -> Option<Reference> {
        match target {
            ast::Pattern::Name(name) => Some(self.name_target(&name.text, name.span, setup)),
            ast::Pattern::Expression(target) => self.reference(target, setup),
            ast::Pattern::Array(_) | ast::Pattern::Object(_) => None,
        }
    }

    pub(super) fn pattern(&mut self, pattern: &'a ast::Pattern, purpose: Purpose) -> Pattern {
        match pattern {
            ast::Pattern::Name(name) if purpose == Purpose::Initialize => {
                Pattern::Place(match self.scopes.find_here(&name.text) {
                    Some(binding) => Place::Fresh(self.scopes[binding].variable()),
                    None => Place::Global(GlobalAccess::Initialize, name.text.clone()),
                })
            }
            ast::Pattern::Name(_) | ast::Pattern::Expression(_) => {
                let mut setup = Vec::new();
                let reference =
                    self.target(pattern, &mut setup).expect("the parser checks targets");
                Pattern::Place(self.place(reference, setup, false, pattern.span()))
            }
            ast::Pattern::Array(array) => {
                let element = |it: &'a Option<_>| it.as_ref().map(|it| self.element(it, purpose));
                let elements = array.elements.iter().map(element).collect();
                let rest = array.rest.as_ref().map(|rest| Box::new(self.pattern(rest, purpose)));
                Pattern::Array { elements, rest }
            }
            ast::Pattern::Object(object) => {
                let property = |property: &'a ast::PatternProperty| {
                    (self.property_key(&property.key), self.element(&property.element, purpose))
                };
                let properties = object.properties.iter().map(property).collect();
                let rest = object.rest.as_ref().map(|rest| Box::new(self.pattern(rest, purpose)));
                Pattern::Object { properties, rest }
            }
        }
    }

    fn element(&mut self, element: &'a PatternElement, purpose: Purpose) -> Pattern {
        self.pattern_or_default(&element.target, element.default.as_deref(), purpose)
    }

    pub(super) fn pattern_or_default(
        &mut self,
        target: &'a ast::Pattern,
        default: Option<&'a ast::Expression>,
        purpose: Purpose,
    ) -> Pattern {
        let pattern = self.pattern(target, purpose);
        match default {
            Some(value) => {
                Pattern::Default(Box::new(pattern), self.named(value, Naming::after(target)))
            }
            None => pattern,
        }
    }
}
