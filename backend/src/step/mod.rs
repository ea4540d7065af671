//! Evaluates one operation on Items, and records what it saw. Both interpreters run operations through
//! here, and so does native code where it has no fast form.

mod calls;
pub mod fast;
mod perform;
mod prepare;
mod properties;

use std::cell::Cell;
use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::Site;
use nanojs_ir::operation::{Call, ErrorKind, GlobalAccess, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Input;
use nanojs_ir::storage::RecordKind;
use nanojs_runtime::primitives::Implementation;
use nanojs_runtime::{Args, Code, GlobalBinding, Item, JsResult, JsString, Key, Record, Shape, Vm};

pub use self::calls::refuse_callee;
use crate::engine::Backend;
use crate::profile::{OnlyClosure, Profile};

/// An operation at its site, with its names interned and its cache attached.
pub struct Step {
    pub action: Action,
    pub profile: Rc<Profile>,
    pub site: Site,
}

pub enum Action {
    Constant(Item),
    Primitive(Primitive, Implementation),
    Array,
    Object(Shape),
    RegExp {
        pattern: JsString,
        flags: JsString,
    },
    Global(GlobalAccess, Key, Rc<GlobalBinding>),
    Named(PropertyAccess, Key),
    Computed(PropertyAccess),
    Private(PropertyAccess),
    Call(Call),
    CheckInitialized(Text),
    Fail(ErrorKind, Text),
    MakeClosure(Code),
    /// The cell says whether its function has had one closure or several.
    Capture(u32, Rc<Cell<OnlyClosure>>),
    MakeRecord(RecordKind),
    Load(u32),
    Store(u32),
    IsSame(Item),
    IsClosureOf(Code),
    HasGetter(Key, Item),
    SpreadsPlainly,
}

impl Step {
    /// `operands` must be where the collector finds them.
    #[inline]
    pub fn evaluate(&self, vm: &mut Vm, backend: &Backend, operands: &[Item]) -> JsResult<Item> {
        let profile = &*self.profile;
        Ok(match self.action {
            Action::Constant(constant) => constant,
            Action::Primitive(primitive, implementation) => {
                self.primitive(vm, primitive, implementation, operands)?
            }
            Action::Named(access, key) => self.named(vm, access, key, operands)?,
            Action::Computed(access) => self.computed(vm, access, operands)?,
            Action::Private(access) => self.private(vm, access, operands)?,
            Action::Call(call) => self.call(vm, backend, call, operands)?,
            Action::Global(access, key, ref binding) => {
                profile.saw_result(global(vm, access, key, binding, operands)?)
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

    #[inline]
    fn primitive(
        &self,
        vm: &mut Vm,
        primitive: Primitive,
        implementation: Implementation,
        operands: &[Item],
    ) -> JsResult<Item> {
        match primitive {
            // `inline` puts these at the site of a call, whose feedback they must leave alone.
            Primitive::CreateThis
            | Primitive::IsObject
            | Primitive::MakeArguments
            | Primitive::BoundPart => {
                return implementation.call(vm, operands);
            }
            Primitive::CallWithArray => self.saw_call_with_array(vm, operands),
            Primitive::IsArrayMethod => {
                let answer = implementation.call(vm, operands)?;
                self.profile.arms_taken[usize::from(answer == Item::FALSE)].set(true);
                self.profile.saw_array_shape(vm, operands[2], answer == Item::TRUE);
                return Ok(answer);
            }
            Primitive::Iterate => {
                let is_plain = vm.is_plainly_iterable_array(operands[0]);
                self.profile.saw_array_shape(vm, operands[0], is_plain)
            }
            Primitive::Step => self.profile.saw_step(vm, operands[0], operands[1]),
            Primitive::Close => self.profile.saw_iteration(operands[0]),
            Primitive::Element => {
                self.profile.saw_other_element(vm, operands[0], operands[1], false)
            }
            _ => self.profile.saw_operands(operands),
        }
        Ok(self.profile.saw_result(implementation.call(vm, operands)?))
    }
}

#[inline(always)]
pub fn read_input(vm: &mut Vm, args: &Args, input: Input) -> Item {
    match input {
        Input::Argument(index) => args[index as usize],
        Input::This => args.this,
        Input::Callee => args.callee.into(),
        Input::NewTarget => args.new_target,
        Input::Count => args.len().into(),
        Input::Rest(first) => vm.new_array(args.rest(first as usize)).into(),
    }
}

#[inline(always)]
pub fn record(item: Item) -> Record {
    Record::from_item(item).expect("only a record has fields")
}

fn global(
    vm: &mut Vm,
    access: GlobalAccess,
    key: Key,
    binding: &GlobalBinding,
    operands: &[Item],
) -> JsResult<Item> {
    match access {
        GlobalAccess::Get => binding.get().map_or_else(|| vm.get_global(key), Ok),
        GlobalAccess::GetOrUndefined => {
            binding.get().map_or_else(|| vm.get_global_or_undefined(key), Ok)
        }
        GlobalAccess::Set { .. } if binding.set(operands[0]) => Ok(operands[0]),
        GlobalAccess::Set { strict } => {
            vm.set_global(key, operands[0], strict).map(|()| operands[0])
        }
        GlobalAccess::Initialize => {
            vm.initialize_global(key, operands[0]);
            Ok(Item::UNDEFINED)
        }
    }
}
