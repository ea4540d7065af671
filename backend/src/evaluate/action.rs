//! What each action does, with no cache and no feedback. The tree interpreter needs no more than this.

use std::cell::Cell;
use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::operation::{
    Call, CallKind, ErrorKind, GlobalAccess, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::{ArrayPrimitive, Primitive};
use nanojs_ir::storage::RecordKind;
use nanojs_runtime::builtins::regexp;
use nanojs_runtime::primitives::{self, Implementation};
use nanojs_runtime::{
    Code, Fact, GetHandler, GlobalBinding, Item, JsResult, Key, Payload, Shape, Vm,
};

use super::calls::constructor_arguments;
use super::operands::record;
use super::uncached;
use crate::profile::OnlyClosure;
use crate::program::Pool;

/// An operation with its names interned and its constants made.
pub enum Action {
    Constant(Item),
    Primitive(Primitive, Implementation),
    ArrayPrimitive(ArrayPrimitive, Implementation),
    Array,
    Object(Shape),
    RegExp(Payload<regexp::Literal>),
    Global(GlobalAccess, Key, Rc<GlobalBinding>),
    Named(PropertyAccess, Key),
    Computed(PropertyAccess),
    Private(PropertyAccess),
    Call(Call),
    CheckInitialized(Text),
    Fail(ErrorKind, Text),
    MakeClosure(Code),
    /// With whether its function has had one closure or several.
    Capture(u32, Rc<Cell<OnlyClosure>>),
    MakeRecord(RecordKind),
    Load(u32),
    Store(u32),
    IsSame(Item),
    IsClosureOf(Code),
    HasGetter(Key, Item),
    SpreadsPlainly,
    BoundPart(Implementation),
    ConstructorBody,
}

impl Action {
    pub fn of(vm: &mut Vm, pool: &Pool, operation: &Operation) -> Action {
        match operation {
            Operation::Primitive(primitive) => {
                Action::Primitive(*primitive, primitives::implementation(*primitive))
            }
            Operation::Literal(Literal::Array) => Action::Array,
            Operation::Literal(Literal::Object(names)) => {
                Action::Object(pool.literal_shape(vm, names))
            }
            Operation::Literal(Literal::RegExp(regexp)) => {
                let (source, flags) =
                    (pool.string(vm, &regexp.pattern), pool.string(vm, &regexp.flags));
                let literal = vm.new_regexp_literal(source, flags);
                Action::RegExp(pool.keep(vm, literal))
            }
            Operation::Literal(Literal::Template(template)) => {
                Action::Constant(pool.template_object(vm, template))
            }
            Operation::Global(access, name) => {
                let key = vm.key(name);
                Action::Global(*access, key, vm.global_binding(key))
            }
            Operation::Property(access, PropertyKey::Named(name)) => {
                Action::Named(*access, pool.key(vm, name))
            }
            Operation::Property(access, PropertyKey::Computed) => Action::Computed(*access),
            Operation::Property(access, PropertyKey::Private) => Action::Private(*access),
            Operation::Call(call) => Action::Call(*call),
            Operation::CheckInitialized(name) => Action::CheckInitialized(name.clone()),
            Operation::Fail(kind, message) => Action::Fail(*kind, message.clone()),
        }
    }

    /// `operands` must be where the collector finds them.
    #[inline]
    pub fn perform(&self, vm: &mut Vm, operands: &[Item]) -> JsResult<Item> {
        let last = || operands[operands.len() - 1];
        Ok(match *self {
            Action::Constant(constant) => constant,
            Action::Primitive(_, implementation)
            | Action::ArrayPrimitive(_, implementation)
            | Action::BoundPart(implementation) => implementation.call(vm, operands)?,
            Action::Named(access, key) => uncached::property(vm, access, operands[0], key, last())?,
            Action::Computed(access) => {
                uncached::computed(vm, access, operands[0], operands[1], last())?
            }
            Action::Private(access) => {
                let name = vm.to_property_key(operands[1])?;
                uncached::property(vm, access, operands[0], name, last())?
            }
            Action::Call(site) => call(vm, site.kind, operands)?,
            Action::ConstructorBody => {
                let args = constructor_arguments(vm, operands)?;
                vm.run(&args)?
            }
            Action::Global(access, key, ref binding) => {
                uncached::global(vm, access, key, binding, operands)?
            }
            Action::Array => vm.new_array(operands).into(),
            Action::Object(shape) => vm.new_literal(shape, operands).into(),
            Action::RegExp(literal) => vm.regexp_from_literal(literal)?.into(),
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
    let values = &operands[Call::FIRST_ARGUMENT..];
    match kind {
        CallKind::Plain | CallKind::Proper => vm.call(operands[0], operands[1], values),
        CallKind::Construct => {
            vm.construct_with_target(operands[0], operands[1], values).map(Item::from)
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
    let GetHandler::Getter { holder, .. } = vm.handler_to_get(receiver, key)? else { return None };
    vm.own_accessor(holder.or(receiver.as_object())?, key).map(|accessor| accessor.getter())
}
