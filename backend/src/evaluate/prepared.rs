//! An operation of the IR, ready to run at its site.

use std::rc::Rc;

use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{Basic, CallPart, Site, Speculation};
use nanojs_ir::operation::{Call, Literal, Operation, PropertyAccess};
use nanojs_ir::primitive::{AnyPrimitive, ArrayPrimitive, Primitive};
use nanojs_ir::storage::Storage;
use nanojs_runtime::primitives::{Implementation, implementation};
use nanojs_runtime::{Item, JsResult, Vm};

use super::action::Action;
use super::calls::{CallSite, constructor_body, saw_call_with_array, tail_call_with_array};
use super::operands::record;
use super::{cached, uncached};
use crate::calls::{Caller, Completion};
use crate::profile::{Indexing, Profile};
use crate::program::{Pool, Program};

pub struct Prepared {
    pub action: Action,
    pub profile: Rc<Profile>,
    pub site: Site,
}

impl Prepared {
    pub fn new(vm: &mut Vm, program: &Program, pool: &Pool, op: &Basic, site: &Site) -> Prepared {
        let action = match op {
            Basic::Operation(template @ Operation::Literal(Literal::Template(_))) => {
                Action::of(vm, program.function_at(site).pool(), template)
            }
            Basic::Operation(operation) => Action::of(vm, pool, operation),
            Basic::Storage(Storage::MakeClosure(function)) => {
                Action::MakeClosure(program.function(function.id).code(vm))
            }
            Basic::Storage(Storage::Capture { index, .. }) => {
                Action::Capture(*index, program.function_at(site).only_closure.clone())
            }
            Basic::Storage(Storage::MakeRecord { kind, .. }) => Action::MakeRecord(*kind),
            Basic::Storage(Storage::Load(field)) => Action::Load(field.index),
            Basic::Storage(Storage::Store(field)) => Action::Store(field.index),
            Basic::Speculation(Speculation::IsCallee(Callee::Function(function))) => {
                Action::IsClosureOf(program.function(function.id).code(vm))
            }
            Basic::Speculation(Speculation::IsCallee(
                Callee::Closure(_, known) | Callee::BuiltIn(known),
            )) => Action::IsSame(pool.value(known)),
            Basic::CallPart(CallPart::HasGetter(name, getter)) => {
                Action::HasGetter(pool.key(vm, name), pool.value(getter))
            }
            Basic::CallPart(CallPart::SpreadsPlainly) => Action::SpreadsPlainly,
            Basic::CallPart(CallPart::BoundPart) => {
                Action::BoundPart(implementation(AnyPrimitive::BoundPart))
            }
            Basic::CallPart(CallPart::ConstructorBody) => Action::ConstructorBody,
            Basic::ArrayPrimitive(it) => {
                Action::ArrayPrimitive(*it, implementation(AnyPrimitive::Array(*it)))
            }
            Basic::Speculation(Speculation::Unexpected { .. }) => Action::Constant(Item::UNDEFINED),
        };
        Prepared { action, profile: program.profile(site), site: site.clone() }
    }

    /// `operands` must be where the collector finds them.
    #[inline]
    pub fn evaluate(&self, vm: &mut Vm, caller: &impl Caller, operands: &[Item]) -> JsResult<Item> {
        let profile = &*self.profile;
        Ok(match self.action {
            Action::Constant(constant) => constant,
            Action::Primitive(primitive, implementation) => {
                self.primitive(vm, primitive, implementation, operands)?
            }
            Action::ArrayPrimitive(primitive, implementation) => {
                self.array_primitive(vm, primitive, implementation, operands)?
            }
            Action::ConstructorBody => constructor_body(vm, caller, profile, operands)?,
            Action::Named(access, key) => cached::named(vm, profile, access, key, operands)?,
            Action::Computed(access) => cached::computed(vm, profile, access, operands)?,
            Action::Private(access) => cached::private(vm, profile, access, operands)?,
            Action::Call(call) => self.call_site(call).call(vm, caller, operands)?,
            Action::Global(access, key, ref binding) => {
                profile.saw_result(uncached::global(vm, access, key, binding, operands)?)
            }
            Action::Capture(index, ref only) => {
                let closure = operands[0].as_function().expect("only a closure has captures");
                if !only.get().admits(closure) {
                    only.set(only.get().widened(vm, closure));
                }
                profile.saw_result(closure.capture(index as usize))
            }
            Action::Load(index) => profile.saw_result(record(operands[0]).get(index as usize)),
            // Nothing is recorded about the rest.
            ref other => other.perform(vm, operands)?,
        })
    }

    /// Leaves the call for the caller to make, once this frame is gone.
    pub fn tail_call(
        &self,
        vm: &mut Vm,
        caller: &impl Caller,
        operands: &[Item],
    ) -> JsResult<Completion> {
        match self.action {
            Action::Call(call) => self.call_site(call).tail_call(vm, caller, operands),
            Action::Primitive(Primitive::CallWithArray, _) => {
                tail_call_with_array(vm, caller, &self.profile, operands)
            }
            _ => unreachable!("only a call is a tail call"),
        }
    }

    /// The short way for machine code, at a site that has seen too much for feedback to be of use.
    #[inline(always)]
    pub fn without_feedback(
        &self,
        vm: &mut Vm,
        a: Item,
        b: Item,
        c: Item,
    ) -> Option<JsResult<Item>> {
        let is_irregular = || self.profile.indexing.get() == Indexing::Irregular;
        Some(match self.action {
            _ if !self.profile.properties.has_given_up() => return None,
            Action::Named(PropertyAccess::Get, key) => vm.get_value(a, key),
            Action::Named(PropertyAccess::Set { strict }, key) => {
                vm.put_value(a, key, b, strict).map(|()| b)
            }
            Action::Computed(PropertyAccess::Get) if is_irregular() => {
                vm.cached_own(a, b).map_or_else(|| vm.get_computed(a, b), Ok)
            }
            Action::Computed(PropertyAccess::Set { strict }) if is_irregular() => {
                vm.put_computed(a, b, c, strict).map(|()| c)
            }
            _ => return None,
        })
    }

    #[inline(always)]
    fn call_site(&self, call: Call) -> CallSite<'_> {
        CallSite { call, site: &self.site, profile: &self.profile }
    }

    #[inline]
    fn primitive(
        &self,
        vm: &mut Vm,
        primitive: Primitive,
        implementation: Implementation,
        operands: &[Item],
    ) -> JsResult<Item> {
        match primitive {
            // `resolve-callees` puts these at the site of a call, whose feedback they must leave alone.
            Primitive::CreateThis | Primitive::IsObject | Primitive::MakeArguments => {
                return implementation.call(vm, operands);
            }
            Primitive::CallWithArray => saw_call_with_array(vm, &self.profile, operands),
            Primitive::Iterate => {
                let is_plain = vm.is_plainly_iterable_array(operands[0]);
                self.profile.saw_array_shape(vm, operands[0], is_plain)
            }
            Primitive::NextValue => self.profile.saw_next_value(vm, operands[0], operands[1]),
            Primitive::Close => self.profile.saw_iteration(operands[0]),
            _ => self.profile.saw_operands(operands),
        }
        Ok(self.profile.saw_result(implementation.call(vm, operands)?))
    }

    #[inline]
    fn array_primitive(
        &self,
        vm: &mut Vm,
        primitive: ArrayPrimitive,
        implementation: Implementation,
        operands: &[Item],
    ) -> JsResult<Item> {
        match primitive {
            ArrayPrimitive::IsArrayMethod => {
                let answer = implementation.call(vm, operands)?;
                self.profile.arms_taken[usize::from(answer == Item::FALSE)].set(true);
                self.profile.saw_array_shape(vm, operands[2], answer == Item::TRUE);
                return Ok(answer);
            }
            ArrayPrimitive::Element => {
                self.profile.saw_other_element(vm, operands[0], operands[1], false)
            }
            ArrayPrimitive::NewArray => self.profile.saw_operands(operands),
        }
        Ok(self.profile.saw_result(implementation.call(vm, operands)?))
    }
}
