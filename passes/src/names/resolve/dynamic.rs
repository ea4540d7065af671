//! Names that an object may provide: inside `with`, or where a sloppy `eval` may add a `var`.
//!
//!     with (o) x   =>   let scope = to_object(o)
//!                       let holder = if with_has(scope, "x") { scope }
//!                       if holder === undefined { x } else { with_get(holder, "x", false) }

use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::{Span, ast};

use super::names::Bound;
use super::{Node, Resolver, Steps};

/// A name after the search: `holder` is the object that has it, or undefined if `bound` applies.
#[derive(Clone)]
pub struct Searched {
    pub bound: Bound,
    holder: VariableId,
}

impl<'a> Resolver<'a> {
    pub(super) fn with(&mut self, object: &'a ast::Expression, body: &'a ast::Statement) -> Node {
        let code = self.at(object.span);
        let mut steps = Vec::new();
        let object = code.apply(Primitive::ToObject, [self.expression(object)]);
        let object = code.hold("scope", object, &mut steps);
        self.scopes.enter_object(self.context.depth, object, true);
        let body = self.statement(body);
        self.leave_scope();
        steps.push(body);
        code.block(steps)
    }

    /// Adds the search to `setup`, unless no object could have the name.
    pub(super) fn search(&self, bound: &Bound, span: Span, setup: &mut Steps) -> Option<Searched> {
        let objects = self.scopes.objects_inside(bound.binding);
        if objects.is_empty() {
            return None;
        }
        let code = self.at(span);
        let found = objects.iter().fold(code.undefined(), |outer, scope| {
            let name = code.string(bound.name.clone());
            let has = code.apply(Primitive::WithHas, [code.read(scope.object), name]);
            code.choose(has, code.read(scope.object), outer)
        });
        Some(Searched { bound: bound.clone(), holder: code.hold("holder", found, setup) })
    }

    pub(super) fn read_searched(
        &mut self,
        name: &Searched,
        missing: GlobalAccess,
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let (holder, key) = (code.read(name.holder), code.string(name.bound.name.clone()));
        let found =
            code.apply(Primitive::WithGet, [holder, key, code.bool(self.context.is_strict)]);
        code.choose(
            code.is_undefined(name.holder),
            self.read_bound(&name.bound, missing, span),
            found,
        )
    }

    pub(super) fn write_searched(&mut self, name: &Searched, value: Node, span: Span) -> Node {
        let code = self.at(span);
        let mut steps = Vec::new();
        let value = code.hold("value", value, &mut steps);
        let (holder, key) = (code.read(name.holder), code.string(name.bound.name.clone()));
        let strict = code.bool(self.context.is_strict);
        let found = code.apply(Primitive::WithSet, [holder, key, code.read(value), strict]);
        let otherwise = self.write_bound(&name.bound, code.read(value), span);
        code.after(steps, code.choose(code.is_undefined(name.holder), otherwise, found))
    }

    pub(super) fn delete_searched(&self, name: &Searched, span: Span) -> Node {
        let code = self.at(span);
        let (holder, key) = (code.read(name.holder), code.string(name.bound.name.clone()));
        let found = code.apply(Primitive::Delete, [holder, key]);
        code.choose(code.is_undefined(name.holder), self.delete_bound(&name.bound, span), found)
    }

    /// The `this` of a call: the holder, but only if it is the object of a `with`.
    pub(super) fn searched_receiver(&self, name: &Searched, span: Span) -> Node {
        let code = self.at(span);
        let hidden = self.scopes.objects_inside(name.bound.binding).iter().filter(|it| !it.is_with);
        hidden.fold(code.read(name.holder), |receiver, scope| {
            code.choose(code.is(name.holder, code.read(scope.object)), code.undefined(), receiver)
        })
    }
}
