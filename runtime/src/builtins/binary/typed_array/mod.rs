//! Typed arrays: the abstract `TypedArray`, which has all the methods, and a constructor for each type.

mod change;
mod copy;
mod create;
mod exotic;
mod sort;
mod text;
mod view;

pub use text::base64_digit;
pub use view::TypedArray;

use super::ElementType;
use crate::builtins::array;
use crate::builtins::array_iterator::{self, Yield};
use crate::builtins::sequence::{Sequence, join, search, visit};
use crate::{Args, Instance, Intrinsic, Item, JsResult, Member, Vm};

pub type View = Instance<TypedArray>;

static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("TypedArray", 0, refuse, &PROTOTYPE).with(&[
        Member::method("from", 1, create::from),
        Member::method("of", 0, create::of),
        Member::species(),
    ]);

static PROTOTYPE: Intrinsic = Intrinsic::object("%TypedArray%.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("buffer", |vm, args| Ok(this(vm, args)?.buffer(vm).into())),
    Member::getter("byteLength", |vm, args| Ok(this(vm, args)?.bytes(vm).len().into())),
    Member::getter("byteOffset", |vm, args| Ok(this(vm, args)?.byte_offset(vm).into())),
    Member::getter("length", |vm, args| Ok(this(vm, args)?.length(vm).into())),
    Member::method("at", 1, search::at::<View>),
    Member::method("copyWithin", 2, change::copy_within),
    Member::method("entries", 0, |vm, args| iterate(vm, args, Yield::Entries)),
    Member::method("every", 1, visit::every::<View>),
    Member::method("fill", 1, change::fill),
    Member::method("filter", 1, copy::filter),
    Member::method("find", 1, visit::find::<View>),
    Member::method("findIndex", 1, visit::find_index::<View>),
    Member::method("findLast", 1, visit::find_last::<View>),
    Member::method("findLastIndex", 1, visit::find_last_index::<View>),
    Member::method("forEach", 1, visit::for_each::<View>),
    Member::method("includes", 1, search::includes::<View>),
    Member::method("indexOf", 1, search::index_of::<View>),
    Member::method("join", 1, join::join::<View>),
    Member::method("keys", 0, |vm, args| iterate(vm, args, Yield::Keys)),
    Member::method("lastIndexOf", 1, search::last_index_of::<View>),
    Member::method("map", 1, copy::map),
    Member::method("reduce", 1, visit::reduce::<View>),
    Member::method("reduceRight", 1, visit::reduce_right::<View>),
    Member::method("reverse", 0, change::reverse),
    Member::method("set", 1, change::set),
    Member::method("slice", 2, copy::slice),
    Member::method("some", 1, visit::some::<View>),
    Member::method("sort", 1, sort::sort),
    Member::method("subarray", 2, copy::subarray),
    Member::method("toLocaleString", 0, join::to_locale_string::<View>),
    Member::method("toReversed", 0, copy::to_reversed),
    Member::method("toSorted", 1, sort::to_sorted),
    Member::object("toString", &array::TO_STRING),
    Member::method("values", 0, |vm, args| iterate(vm, args, Yield::Values)),
    Member::method("with", 2, copy::with),
    Member::alias("@@iterator", "values"),
    Member::getter("@@toStringTag", tag),
]);

macro_rules! concrete_constructors {
    ($($element:ident: $constructor:ident $([$($own:expr),*])?, $prototype:ident $([$($method:expr),*])?;)*) => {
        $(
            pub static $constructor: Intrinsic = Intrinsic::constructor(
                concat!(stringify!($element), "Array"),
                3,
                |vm, args| create::construct(vm, args, ElementType::$element),
                &$prototype,
            )
            .inheriting(&CONSTRUCTOR)
            .with(&[bytes_per_element(ElementType::$element) $($(, $own)*)?]);

            static $prototype: Intrinsic =
                Intrinsic::object(concat!(stringify!($element), "Array.prototype"))
                    .inheriting(&PROTOTYPE)
                    .with(&[
                        Member::object("constructor", &$constructor),
                        bytes_per_element(ElementType::$element),
                        $($($method,)*)?
                    ]);
        )*

        fn constructor_for(element: ElementType) -> &'static Intrinsic {
            match element { $(ElementType::$element => &$constructor,)* }
        }

        fn prototype_for(element: ElementType) -> &'static Intrinsic {
            match element { $(ElementType::$element => &$prototype,)* }
        }
    };
}

concrete_constructors! {
    Int8: INT8, INT8_PROTOTYPE;
    Uint8: UINT8 [
        Member::method("fromBase64", 1, text::from_base64),
        Member::method("fromHex", 1, text::from_hex)
    ], UINT8_PROTOTYPE [
        Member::method("setFromBase64", 1, text::set_from_base64),
        Member::method("setFromHex", 1, text::set_from_hex),
        Member::method("toBase64", 0, text::to_base64),
        Member::method("toHex", 0, text::to_hex)
    ];
    Uint8Clamped: UINT8_CLAMPED, UINT8_CLAMPED_PROTOTYPE;
    Int16: INT16, INT16_PROTOTYPE;
    Uint16: UINT16, UINT16_PROTOTYPE;
    Int32: INT32, INT32_PROTOTYPE;
    Uint32: UINT32, UINT32_PROTOTYPE;
    Float16: FLOAT16, FLOAT16_PROTOTYPE;
    Float32: FLOAT32, FLOAT32_PROTOTYPE;
    Float64: FLOAT64, FLOAT64_PROTOTYPE;
    BigInt64: BIG_INT64, BIG_INT64_PROTOTYPE;
    BigUint64: BIG_UINT64, BIG_UINT64_PROTOTYPE;
}

const fn bytes_per_element(element: ElementType) -> Member {
    Member::constant("BYTES_PER_ELEMENT", element.size() as f64)
}

fn refuse(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    vm.throw_type_error("Abstract class TypedArray not directly constructable")
}

/// The receiver, which may be out of bounds.
#[inline(always)]
fn this(vm: &mut Vm, args: &Args) -> JsResult<View> {
    vm.this_instance(args)
}

fn tag(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let view = args.this.downcast::<TypedArray>();
    Ok(view.map_or(Item::UNDEFINED, |view| vm.intern_str(view.name(vm)).into()))
}

fn iterate(vm: &mut Vm, args: &Args, yields: Yield) -> JsResult<Item> {
    let (view, _) = View::from_this(vm, args)?;
    Ok(array_iterator::create(vm, view.object(), yields))
}
