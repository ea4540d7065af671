//! `Array`. The methods that typed arrays have too are in `sequence`.
//!
//! Each method follows the standard's steps, which suit any object. Where the object is a dense array,
//! a step that loops over elements is one operation on its buffer.

mod change;
mod copy;
mod create;
mod from_async;
mod sort;

pub(super) use change::copied_range;
pub(super) use create::Mapper;

use super::sequence::{join, search, this_object, visit};
use super::{array_iterator, object};
use crate::number::MAX_SAFE_INTEGER;
use crate::{Args, Array, Attributes, Buffer, Intrinsic, Item, JsResult, Member, Object, Vm};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("Array", 1, create::construct, &PROTOTYPE).with(&[
        Member::method("isArray", 1, |vm, args| vm.is_array(args[0]).map(Item::bool)),
        Member::method("from", 1, create::from),
        Member::method("fromAsync", 1, from_async::from_async),
        Member::method("of", 0, create::of),
        Member::species(),
    ]);

pub static PROTOTYPE: Intrinsic =
    Intrinsic::custom("Array.prototype", Vm::new_empty_array_with_prototype).with(&[
        Member::object("constructor", &CONSTRUCTOR),
        Member::method("at", 1, search::at::<Object>),
        Member::method("concat", 1, copy::concat),
        Member::method("copyWithin", 2, change::copy_within),
        Member::method("entries", 0, array_iterator::entries),
        Member::method("every", 1, visit::every::<Object>),
        Member::method("fill", 1, change::fill),
        Member::method("filter", 1, copy::filter),
        Member::method("find", 1, visit::find::<Object>),
        Member::method("findIndex", 1, visit::find_index::<Object>),
        Member::method("findLast", 1, visit::find_last::<Object>),
        Member::method("findLastIndex", 1, visit::find_last_index::<Object>),
        Member::method("flat", 0, copy::flat),
        Member::method("flatMap", 1, copy::flat_map),
        Member::method("forEach", 1, visit::for_each::<Object>),
        Member::method("includes", 1, search::includes::<Object>),
        Member::method("indexOf", 1, search::index_of::<Object>),
        Member::method("join", 1, join::join::<Object>),
        Member::method("keys", 0, array_iterator::keys),
        Member::method("lastIndexOf", 1, search::last_index_of::<Object>),
        Member::method("map", 1, copy::map),
        Member::method("pop", 0, change::pop),
        Member::method("push", 1, change::push),
        Member::method("reduce", 1, visit::reduce::<Object>),
        Member::method("reduceRight", 1, visit::reduce_right::<Object>),
        Member::method("reverse", 0, change::reverse),
        Member::method("shift", 0, change::shift),
        Member::method("slice", 2, copy::slice),
        Member::method("some", 1, visit::some::<Object>),
        Member::method("sort", 1, sort::sort),
        Member::method("splice", 2, change::splice),
        Member::method("toLocaleString", 0, join::to_locale_string::<Object>),
        Member::method("toReversed", 0, copy::to_reversed),
        Member::method("toSorted", 1, sort::to_sorted),
        Member::method("toSpliced", 2, copy::to_spliced),
        Member::object("toString", &TO_STRING),
        Member::method("unshift", 1, change::unshift),
        Member::object("values", &array_iterator::VALUES),
        Member::method("with", 2, copy::with),
        Member::object("@@iterator", &array_iterator::VALUES),
        Member::computed("@@unscopables", unscopables).with_attributes(Attributes::CONFIGURABLE),
    ]);

/// `Array.prototype.toString`, which typed arrays have too.
pub static TO_STRING: Intrinsic = Intrinsic::function("toString", 0, to_string);

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let this = this_object(vm, args)?;
    match vm.get(this, "join")?.as_function() {
        Some(join) => vm.call(join, this.into(), &[]),
        None => object::to_string(vm, this.into()),
    }
}

/// The newer methods, which must not hide an old program's variables inside a `with` statement.
fn unscopables(vm: &mut Vm) -> Item {
    const NAMES: &str = "at copyWithin entries fill find findIndex findLast findLastIndex flat \
        flatMap includes keys toReversed toSorted toSpliced values";
    let list = vm.new_object_with_prototype(None);
    for name in NAMES.split_whitespace() {
        vm.initialize_property(list, name, Item::TRUE, Attributes::ALL);
    }
    list.into()
}

/// The object as a dense array, if it is one and still has the `length` that the method began with.
#[inline]
fn as_dense(vm: &mut Vm, object: Object, length: u64) -> Option<Array> {
    let array = Item::from(object).as_array()?;
    (u64::from(array.length()) == length && array.is_dense(vm)).then_some(array)
}

/// The same for a method that only reads, which a lock does not hinder.
#[inline]
fn as_readable(vm: &mut Vm, object: Object, length: u64) -> Option<Buffer> {
    Item::from(object).as_array().filter(|array| u64::from(array.length()) == length)?.readable(vm)
}

fn check_length(vm: &mut Vm, length: u64) -> JsResult<u64> {
    if length > MAX_SAFE_INTEGER as u64 {
        return vm.throw_type_error("Invalid array length: it would be more than 2^53 - 1");
    }
    Ok(length)
}

#[inline]
fn set_length(vm: &mut Vm, object: Object, length: u64) -> JsResult<()> {
    match as_dense(vm, object, length) {
        Some(_) => Ok(()),
        None => vm.set(object, vm.names.length, length.into()),
    }
}
