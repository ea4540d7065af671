//! One function for each row of `ir::primitive`. The interpreters call them, and so does machine code.

mod arithmetic;
mod array_methods;
mod calls;
mod classes;
mod coroutines;
mod enumeration;
mod iteration;
mod jumps;
mod names;
mod objects;
mod unwinding;
mod values;

use nanojs_ir::primitive::{AnyPrimitive, ArrayPrimitive, FastPrimitive, Primitive};

use crate::builtins::coroutine::generator;
use crate::modules::primitives as modules;
use crate::{Item, JsResult, Vm};

#[derive(Clone, Copy)]
pub enum Implementation {
    Nullary(extern "C" fn(&mut Vm) -> JsResult<Item>),
    Unary(extern "C" fn(&mut Vm, Item) -> JsResult<Item>),
    Binary(extern "C" fn(&mut Vm, Item, Item) -> JsResult<Item>),
    Ternary(extern "C" fn(&mut Vm, Item, Item, Item) -> JsResult<Item>),
    Quaternary(extern "C" fn(&mut Vm, Item, Item, Item, Item) -> JsResult<Item>),
}

pub fn implementation(primitive: impl Into<AnyPrimitive>) -> Implementation {
    use Implementation::{Binary, Nullary, Quaternary, Ternary, Unary};
    match primitive.into() {
        AnyPrimitive::Source(primitive) => of_the_source(primitive),
        AnyPrimitive::Array(primitive) => match primitive {
            ArrayPrimitive::IsArrayMethod => Quaternary(array_methods::is_array_method),
            ArrayPrimitive::Element => Binary(array_methods::element),
            ArrayPrimitive::NewArray => Unary(array_methods::new_array),
        },
        AnyPrimitive::BoundPart => Ternary(calls::bound_part),
        AnyPrimitive::Fast(primitive) => match primitive {
            FastPrimitive::Concat => Binary(arithmetic::add),
            FastPrimitive::CompareStrings => Binary(values::compare_strings),
            FastPrimitive::IsArray => Unary(values::is_array),
            FastPrimitive::Random => Nullary(values::random),
        },
    }
}

fn of_the_source(primitive: Primitive) -> Implementation {
    use Implementation::{Binary, Nullary, Quaternary, Ternary, Unary};
    match primitive {
        Primitive::Add => Binary(arithmetic::add),
        Primitive::Sub => Binary(arithmetic::subtract),
        Primitive::Mul => Binary(arithmetic::multiply),
        Primitive::Div => Binary(arithmetic::divide),
        Primitive::Rem => Binary(arithmetic::remainder),
        Primitive::Pow => Binary(arithmetic::power),
        Primitive::Neg => Unary(arithmetic::negate),
        Primitive::Increment => Unary(arithmetic::increment),
        Primitive::Decrement => Unary(arithmetic::decrement),
        Primitive::BitAnd => Binary(arithmetic::bit_and),
        Primitive::BitOr => Binary(arithmetic::bit_or),
        Primitive::BitXor => Binary(arithmetic::bit_xor),
        Primitive::BitNot => Unary(arithmetic::bit_not),
        Primitive::ShiftLeft => Binary(arithmetic::shift_left),
        Primitive::ShiftRight => Binary(arithmetic::shift_right),
        Primitive::ShiftRightUnsigned => Binary(arithmetic::shift_right_unsigned),

        Primitive::Lt => Binary(values::less),
        Primitive::Le => Binary(values::less_or_equal),
        Primitive::Gt => Binary(values::greater),
        Primitive::Ge => Binary(values::greater_or_equal),
        Primitive::LooseEq => Binary(values::loosely_equal),
        Primitive::StrictEq => Binary(values::strictly_equal),
        Primitive::Not => Unary(values::not),
        Primitive::IsNullish => Unary(values::is_nullish),
        Primitive::IsObject => Unary(values::is_object),
        Primitive::TypeOf => Unary(values::type_of),
        Primitive::ToNumber => Unary(values::to_number),
        Primitive::ToNumeric => Unary(values::to_numeric),
        Primitive::ToString => Unary(values::to_string),
        Primitive::ToPropertyKey => Unary(values::to_key),
        Primitive::ToObject => Unary(values::to_object),
        Primitive::ToThis => Unary(values::to_this),

        Primitive::InstanceOf => Binary(objects::instance_of),
        Primitive::In => Binary(objects::has_property),
        Primitive::Delete => Binary(objects::delete),
        Primitive::DeleteStrict => Binary(objects::delete_strict),
        Primitive::GetPrototype => Unary(objects::get_prototype),
        Primitive::CreateThis => Unary(objects::create_this),
        Primitive::Append => Binary(objects::append),
        Primitive::AppendAll => Binary(objects::append_all),
        Primitive::CloneObject => Unary(objects::clone_object),
        Primitive::CopyProperties => Ternary(objects::copy_properties),

        Primitive::CallWithArray => Ternary(calls::call_with_array),
        Primitive::ConstructWithArray => Ternary(calls::construct_with_array),
        Primitive::Spread => Unary(calls::spread),
        Primitive::MakeArguments => Binary(calls::make_arguments),
        Primitive::MayMeetGetter => Binary(calls::may_meet_getter),
        Primitive::AliasArgument => Quaternary(calls::alias_argument),

        Primitive::Enumerate => Unary(enumeration::enumerate),
        Primitive::NextKey => Unary(enumeration::next_key),
        Primitive::Iterate => Unary(iteration::iterate),
        Primitive::NextValue => Binary(iteration::next_value),
        Primitive::Close => Ternary(iteration::close),
        Primitive::CloseOnUnwind => Quaternary(iteration::close_on_unwind),
        Primitive::GetIterator => Unary(iteration::get_iterator),

        Primitive::Throw => Unary(unwinding::throw),
        Primitive::Caught => Nullary(unwinding::caught),
        Primitive::CaughtAnything => Nullary(unwinding::caught_anything),
        Primitive::Rethrow => Unary(unwinding::rethrow),

        Primitive::MakeGenerator => Binary(coroutines::make_generator),
        Primitive::MakeAsyncGenerator => Binary(coroutines::make_async_generator),
        Primitive::RunAsync => Unary(coroutines::run_async),
        Primitive::Delegate => Ternary(generator::delegate),
        Primitive::ResumeMode => Nullary(coroutines::resume_mode),
        Primitive::GetAsyncIterator => Unary(coroutines::get_async_iterator),

        Primitive::MakePrototype => Unary(classes::make_prototype),
        Primitive::MakeClass => Ternary(classes::make_class),
        Primitive::DefineMethod => Ternary(classes::define_method),
        Primitive::DefineGetter => Quaternary(classes::define_getter),
        Primitive::DefineSetter => Quaternary(classes::define_setter),
        Primitive::AdoptPrototype => Binary(classes::adopt_prototype),
        Primitive::NameFunction => Ternary(classes::name_function),
        Primitive::PrivateSymbol => Unary(classes::private_symbol),
        Primitive::HasPrivate => Binary(classes::has_private),
        Primitive::SetWithReceiver => Quaternary(classes::set_with_receiver),

        Primitive::DeclareGlobals => Unary(names::declare_globals),
        Primitive::DeclareEvalGlobals => Unary(names::declare_eval_globals),
        Primitive::HoistGlobal => Binary(names::hoist_global),
        Primitive::HasGlobal => Unary(names::has_global),
        Primitive::DeleteGlobal => Unary(names::delete_global),
        Primitive::WithHas => Binary(names::with_has),
        Primitive::WithGet => Ternary(names::with_get),
        Primitive::WithSet => Quaternary(names::with_set),
        Primitive::IsEval => Unary(names::is_eval),
        Primitive::DirectEval => Binary(names::direct_eval),

        Primitive::JumpTarget => Nullary(jumps::jump_target),
        Primitive::SetLive => Binary(jumps::set_live),
        Primitive::NonLocalExit => Binary(jumps::non_local_exit),
        Primitive::Land => Binary(jumps::land),

        Primitive::RequestModule => Binary(modules::request_module),
        Primitive::Import => Quaternary(modules::import),
        Primitive::Export => Quaternary(modules::export),
        Primitive::ExportFrom => Quaternary(modules::export_from),
        Primitive::ExportAll => Binary(modules::export_all),
        Primitive::ImportMeta => Unary(modules::import_meta),
        Primitive::ImportLater => Binary(modules::import_later),
    }
}

impl Implementation {
    /// There is one operand for each parameter.
    #[inline]
    pub fn call(self, vm: &mut Vm, operands: &[Item]) -> JsResult<Item> {
        match self {
            Implementation::Nullary(run) => run(vm),
            Implementation::Unary(run) => run(vm, operands[0]),
            Implementation::Binary(run) => run(vm, operands[0], operands[1]),
            Implementation::Ternary(run) => run(vm, operands[0], operands[1], operands[2]),
            Implementation::Quaternary(run) => {
                run(vm, operands[0], operands[1], operands[2], operands[3])
            }
        }
    }

    pub fn address(self) -> *const u8 {
        match self {
            Implementation::Nullary(run) => run as *const u8,
            Implementation::Unary(run) => run as *const u8,
            Implementation::Binary(run) => run as *const u8,
            Implementation::Ternary(run) => run as *const u8,
            Implementation::Quaternary(run) => run as *const u8,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_function_takes_as_many_operands_as_its_row_says() {
        let source = Primitive::ALL.iter().map(|&it| (AnyPrimitive::Source(it), it.describe()));
        let array = ArrayPrimitive::ALL.iter().map(|&it| (AnyPrimitive::Array(it), it.describe()));
        let fast = FastPrimitive::ALL.iter().map(|&it| (AnyPrimitive::Fast(it), it.describe()));
        for (primitive, row) in source.chain(array).chain(fast) {
            let arity = match implementation(primitive) {
                Implementation::Nullary(_) => 0,
                Implementation::Unary(_) => 1,
                Implementation::Binary(_) => 2,
                Implementation::Ternary(_) => 3,
                Implementation::Quaternary(_) => 4,
            };
            assert_eq!(arity, row.arity, "{primitive:?}");
        }
    }
}
