//! Calls that only pass their arguments on: `call`, `apply`, `Reflect.apply` and bound functions. Each ends in a
//! tail call, so the engines ask for that call and make it themselves.

use super::bound::BOUND;
use crate::{Args, Function, Item, ItemList, JsResult, Vm};

/// So many arguments are copied to the stack; more go in a list on the heap.
pub(super) const FEW: usize = 6;

#[derive(Clone, Copy)]
pub enum Forwarder {
    Call,
    Apply,
    ReflectApply,
    Bound,
}

impl Forwarder {
    pub(super) fn of(owner: &str, name: &str) -> Option<Forwarder> {
        match (owner, name) {
            ("Function.prototype", "call") => Some(Forwarder::Call),
            ("Function.prototype", "apply") => Some(Forwarder::Apply),
            ("Reflect", "apply") => Some(Forwarder::ReflectApply),
            (BOUND, _) => Some(Forwarder::Bound),
            _ => None,
        }
    }
}

impl Vm {
    /// If `args` are for a forwarder whose target is a plain script function, this shows `then` the call that
    /// the forwarder would make, and does not make it.
    #[inline(always)]
    pub fn forwarded<T>(
        &mut self,
        args: &Args,
        then: impl FnOnce(&mut Vm, &Args) -> T,
    ) -> JsResult<Option<T>> {
        let Some(forwarder) = args.callee.code().forwarder.filter(|_| !args.is_construct()) else {
            return Ok(None);
        };
        let (target, this) = match forwarder {
            Forwarder::Call | Forwarder::Apply => (args.this, args[0]),
            Forwarder::ReflectApply => (args[0], args[1]),
            Forwarder::Bound => (args.callee.capture(0), args.callee.capture(1)),
        };
        let is_plain = |target: &Function| {
            target.code().script().is_some() && !target.code().is_class_constructor()
        };
        let Some(callee) = target.as_function().filter(is_plain) else { return Ok(None) };
        let call = |vm: &mut Vm, values: &[Item]| {
            Some(then(vm, &Args { callee, this, new_target: Item::UNDEFINED, values }))
        };
        match forwarder {
            Forwarder::Call => Ok(call(self, args.rest(1))),
            Forwarder::Apply if args[1].is_nullish() => Ok(call(self, &[])),
            Forwarder::Apply => self.with_array_like(args[1], call),
            Forwarder::ReflectApply => self.with_array_like(args[2], call),
            Forwarder::Bound => self.with_bound_arguments(args, call),
        }
    }

    /// [`Vm::list_from_array_like`], which allocates nothing for a short array or `arguments`.
    #[inline(always)]
    pub fn with_array_like<T>(
        &mut self,
        array_like: Item,
        then: impl FnOnce(&mut Vm, &[Item]) -> T,
    ) -> JsResult<T> {
        let (mut few, many) = ([Item::UNDEFINED; FEW], ItemList::new());
        let short = array_like.as_object().and_then(|array| {
            let few = few.get_mut(..self.plain_length(array)? as usize)?;
            for (index, place) in few.iter_mut().enumerate() {
                *place = array.readable_elements().get(index).present()?;
            }
            Some(&*few)
        });
        let many = if short.is_some() { many } else { self.list_from_array_like(array_like)? };
        Ok(then(self, short.unwrap_or(&many)))
    }
}
