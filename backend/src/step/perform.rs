//! What each action does, with no cache and no feedback. The tree interpreter needs no more than this.

use nanojs_ir::Text;
use nanojs_ir::operation::{CallKind, ErrorKind};
use nanojs_runtime::{Args, Fact, GetPlan, Item, JsResult, Key, Vm};

use super::properties::{uncached, uncached_computed};
use super::{Action, global, record};

impl Action {
    /// `operands` must be where the collector finds them.
    #[inline]
    pub fn perform(&self, vm: &mut Vm, operands: &[Item]) -> JsResult<Item> {
        let last = || operands[operands.len() - 1];
        Ok(match *self {
            Action::Constant(constant) => constant,
            Action::Primitive(_, implementation) => implementation.call(vm, operands)?,
            Action::Named(access, key) => uncached(vm, access, operands[0], key, last())?,
            Action::Computed(access) => {
                uncached_computed(vm, access, operands[0], operands[1], last())?
            }
            Action::Private(access) => {
                let name = vm.to_property_key(operands[1])?;
                uncached(vm, access, operands[0], name, last())?
            }
            Action::Call(site) => call(vm, site.kind, operands)?,
            Action::Global(access, key, ref binding) => global(vm, access, key, binding, operands)?,
            Action::Array => vm.new_array(operands).into(),
            Action::Object(shape) => vm.new_literal(shape, operands).into(),
            Action::RegExp { pattern, flags } => vm.regexp_from_literal(pattern, flags)?.into(),
            Action::CheckInitialized(ref name) => {
                operands[0].present().map_or_else(|| vm.throw_uninitialized(name), Ok)?
            }
            Action::Fail(kind, ref message) => fail(vm, kind, message)?,
            Action::MakeClosure(code) => vm.new_closure(code, operands).into(),
            Action::Capture(index, _) => vm.require_function(operands[0])?.capture(index as usize),
            Action::MakeRecord(kind) => vm.new_variables(kind, operands).into(),
            Action::Load(index) => record(operands[0]).get(index as usize),
            Action::Store(index) => {
                record(operands[0]).set(vm, index as usize, operands[1]);
                operands[1]
            }
            Action::IsSame(expected) => (operands[0] == expected).into(),
            Action::IsClosureOf(code) => {
                operands[0].as_function().is_some_and(|it| it.code() == code).into()
            }
            Action::SpreadsPlainly => {
                (operands[0].is_callable() && vm.fact_holds(Fact::PlainArrayIteration)).into()
            }
            Action::HasGetter(key, getter) => {
                (getter_of(vm, operands[0], key) == Some(getter)).into()
            }
        })
    }
}

fn call(vm: &mut Vm, kind: CallKind, operands: &[Item]) -> JsResult<Item> {
    let values = &operands[kind.first_argument()..];
    match kind {
        CallKind::Plain | CallKind::Proper => vm.call(operands[0], operands[1], values),
        CallKind::Construct => {
            vm.construct_with_target(operands[0], operands[1], values).map(Item::from)
        }
        CallKind::ConstructorBody => {
            let callee = vm.require_function(operands[0])?;
            vm.run(&Args { callee, this: operands[1], new_target: operands[2], values })
        }
    }
}

fn fail(vm: &mut Vm, kind: ErrorKind, message: &Text) -> JsResult<Item> {
    match kind {
        ErrorKind::Type => vm.throw_type_error(message.to_string()),
        ErrorKind::Reference => vm.throw_reference_error(message.to_string()),
        ErrorKind::Syntax => vm.throw_syntax_error(message.to_string()),
    }
}

/// The getter that reading this property would call, if that is all it would do.
fn getter_of(vm: &mut Vm, receiver: Item, key: Key) -> Option<Item> {
    let GetPlan::Getter { holder, .. } = vm.plan_get(receiver, key)? else { return None };
    vm.own_accessor(holder.or(receiver.as_object())?, key).map(|accessor| accessor.getter())
}
