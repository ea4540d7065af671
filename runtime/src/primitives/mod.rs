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
mod resources;
mod unwinding;
mod values;

use nanojs_ir::primitive::{AnyPrimitive, ArrayPrimitive, FastPrimitive, Primitive};
use nanojs_platform::routine;

use crate::builtins::coroutine::generator;
use crate::modules::primitives as modules;
use crate::{Item, JsResult, Vm};

#[derive(Clone, Copy)]
pub enum Implementation {
    Nullary(routine!(fn(&mut Vm) -> JsResult<Item>)),
    Unary(routine!(fn(&mut Vm, Item) -> JsResult<Item>)),
    Binary(routine!(fn(&mut Vm, Item, Item) -> JsResult<Item>)),
    Ternary(routine!(fn(&mut Vm, Item, Item, Item) -> JsResult<Item>)),
    Quaternary(routine!(fn(&mut Vm, Item, Item, Item, Item) -> JsResult<Item>)),
}

/// Wraps a function in the calling convention of machine code.
macro_rules! wrapped {
    ($arity:ident, $function:path $(, $operand:ident)*) => {{
        routine! {
            fn wrapper(vm: &mut Vm $(, $operand: Item)*) -> JsResult<Item> { $function(vm $(, $operand)*) }
        }
        Implementation::$arity(wrapper)
    }};
}
macro_rules! nullary {
    ($function:path) => {
        wrapped!(Nullary, $function)
    };
}
macro_rules! unary {
    ($function:path) => {
        wrapped!(Unary, $function, a)
    };
}
macro_rules! binary {
    ($function:path) => {
        wrapped!(Binary, $function, a, b)
    };
}
macro_rules! ternary {
    ($function:path) => {
        wrapped!(Ternary, $function, a, b, c)
    };
}
macro_rules! quaternary {
    ($function:path) => {
        wrapped!(Quaternary, $function, a, b, c, d)
    };
}

pub fn implementation(primitive: impl Into<AnyPrimitive>) -> Implementation {
    match primitive.into() {
        AnyPrimitive::Source(primitive) => of_the_source(primitive),
        AnyPrimitive::Array(primitive) => match primitive {
            ArrayPrimitive::IsArrayMethod => quaternary!(array_methods::is_array_method),
            ArrayPrimitive::Element => binary!(array_methods::element),
            ArrayPrimitive::NewArray => unary!(array_methods::new_array),
        },
        AnyPrimitive::BoundPart => ternary!(calls::bound_part),
        AnyPrimitive::Fast(primitive) => match primitive {
            FastPrimitive::Concat => binary!(arithmetic::add),
            FastPrimitive::CompareStrings => binary!(values::compare_strings),
            FastPrimitive::IsArray => unary!(values::is_array),
            FastPrimitive::Random => nullary!(values::random),
        },
    }
}

fn of_the_source(primitive: Primitive) -> Implementation {
    match primitive {
        Primitive::Add => binary!(arithmetic::add),
        Primitive::Sub => binary!(arithmetic::subtract),
        Primitive::Mul => binary!(arithmetic::multiply),
        Primitive::Div => binary!(arithmetic::divide),
        Primitive::Rem => binary!(arithmetic::remainder),
        Primitive::Pow => binary!(arithmetic::power),
        Primitive::Neg => unary!(arithmetic::negate),
        Primitive::Increment => unary!(arithmetic::increment),
        Primitive::Decrement => unary!(arithmetic::decrement),
        Primitive::BitAnd => binary!(arithmetic::bit_and),
        Primitive::BitOr => binary!(arithmetic::bit_or),
        Primitive::BitXor => binary!(arithmetic::bit_xor),
        Primitive::BitNot => unary!(arithmetic::bit_not),
        Primitive::ShiftLeft => binary!(arithmetic::shift_left),
        Primitive::ShiftRight => binary!(arithmetic::shift_right),
        Primitive::ShiftRightUnsigned => binary!(arithmetic::shift_right_unsigned),

        Primitive::Lt => binary!(values::less),
        Primitive::Le => binary!(values::less_or_equal),
        Primitive::Gt => binary!(values::greater),
        Primitive::Ge => binary!(values::greater_or_equal),
        Primitive::LooseEq => binary!(values::loosely_equal),
        Primitive::StrictEq => binary!(values::strictly_equal),
        Primitive::Not => unary!(values::not),
        Primitive::IsNullish => unary!(values::is_nullish),
        Primitive::IsObject => unary!(values::is_object),
        Primitive::TypeOf => unary!(values::type_of),
        Primitive::ToNumber => unary!(values::to_number),
        Primitive::ToNumeric => unary!(values::to_numeric),
        Primitive::ToString => unary!(values::to_string),
        Primitive::ToPropertyKey => unary!(values::to_key),
        Primitive::ToObject => unary!(values::to_object),
        Primitive::ToThis => unary!(values::to_this),

        Primitive::InstanceOf => binary!(objects::instance_of),
        Primitive::In => binary!(objects::has_property),
        Primitive::Delete => binary!(objects::delete),
        Primitive::DeleteStrict => binary!(objects::delete_strict),
        Primitive::GetPrototype => unary!(objects::get_prototype),
        Primitive::CreateThis => unary!(objects::create_this),
        Primitive::Append => binary!(objects::append),
        Primitive::AppendAll => binary!(objects::append_all),
        Primitive::CloneObject => unary!(objects::clone_object),
        Primitive::CopyProperties => ternary!(objects::copy_properties),

        Primitive::CallWithArray => ternary!(calls::call_with_array),
        Primitive::ConstructWithArray => ternary!(calls::construct_with_array),
        Primitive::Spread => unary!(calls::spread),
        Primitive::MakeArguments => binary!(calls::make_arguments),
        Primitive::MayMeetGetter => binary!(calls::may_meet_getter),
        Primitive::AliasArgument => quaternary!(calls::alias_argument),

        Primitive::Enumerate => unary!(enumeration::enumerate),
        Primitive::NextKey => unary!(enumeration::next_key),
        Primitive::Iterate => unary!(iteration::iterate),
        Primitive::NextValue => binary!(iteration::next_value),
        Primitive::Close => ternary!(iteration::close),
        Primitive::CloseOnUnwind => quaternary!(iteration::close_on_unwind),
        Primitive::GetIterator => unary!(iteration::get_iterator),

        Primitive::Throw => unary!(unwinding::throw),
        Primitive::Caught => nullary!(unwinding::caught),
        Primitive::CaughtAnything => nullary!(unwinding::caught_anything),
        Primitive::Rethrow => unary!(unwinding::rethrow),

        Primitive::MakeGenerator => binary!(coroutines::make_generator),
        Primitive::MakeAsyncGenerator => binary!(coroutines::make_async_generator),
        Primitive::RunAsync => unary!(coroutines::run_async),
        Primitive::Delegate => ternary!(generator::delegate),
        Primitive::ResumeMode => nullary!(coroutines::resume_mode),
        Primitive::GetAsyncIterator => unary!(coroutines::get_async_iterator),

        Primitive::MakePrototype => unary!(classes::make_prototype),
        Primitive::MakeClass => ternary!(classes::make_class),
        Primitive::DefineMethod => ternary!(classes::define_method),
        Primitive::DefineGetter => quaternary!(classes::define_getter),
        Primitive::DefineSetter => quaternary!(classes::define_setter),
        Primitive::AdoptPrototype => binary!(classes::adopt_prototype),
        Primitive::NameFunction => ternary!(classes::name_function),
        Primitive::PrivateSymbol => unary!(classes::private_symbol),
        Primitive::HasPrivate => binary!(classes::has_private),
        Primitive::SetWithReceiver => quaternary!(classes::set_with_receiver),

        Primitive::DeclareGlobals => unary!(names::declare_globals),
        Primitive::DeclareEvalGlobals => unary!(names::declare_eval_globals),
        Primitive::HoistGlobal => binary!(names::hoist_global),
        Primitive::HasGlobal => unary!(names::has_global),
        Primitive::DeleteGlobal => unary!(names::delete_global),
        Primitive::WithHas => binary!(names::with_has),
        Primitive::WithGet => ternary!(names::with_get),
        Primitive::WithSet => quaternary!(names::with_set),
        Primitive::IsEval => unary!(names::is_eval),
        Primitive::DirectEval => binary!(names::direct_eval),

        Primitive::JumpTarget => nullary!(jumps::jump_target),
        Primitive::SetLive => binary!(jumps::set_live),
        Primitive::NonLocalExit => binary!(jumps::non_local_exit),
        Primitive::Land => binary!(jumps::land),

        Primitive::NewResources => nullary!(resources::new_resources),
        Primitive::AddResource => ternary!(resources::add_resource),
        Primitive::NoteFailure => binary!(resources::note_failure),
        Primitive::Dispose => unary!(resources::dispose),

        Primitive::RequestModuleWith => ternary!(modules::request_module_with),
        Primitive::RequestModule => binary!(modules::request_module),
        Primitive::Import => quaternary!(modules::import),
        Primitive::Export => quaternary!(modules::export),
        Primitive::ExportFrom => quaternary!(modules::export_from),
        Primitive::ExportAll => binary!(modules::export_all),
        Primitive::ImportMeta => unary!(modules::import_meta),
        Primitive::ImportLater => binary!(modules::import_later),
        Primitive::ImportLaterWith => ternary!(modules::import_later_with),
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
