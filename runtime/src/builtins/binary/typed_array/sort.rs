//! `sort` and `toSorted` for typed arrays.

use super::View;
use super::create::duplicate;
use crate::builtins::binary::ElementType::*;
use crate::builtins::binary::float16;
use crate::builtins::sequence::Sequence;
use crate::builtins::sequence::sort::{require_comparator, sort_by_comparator};
use crate::{Args, Function, Item, ItemList, JsResult, Vm};

pub fn sort(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let comparator = require_comparator(vm, args[0])?;
    let (view, _) = View::from_this(vm, args)?;
    sort_view(vm, view, comparator)
}

pub fn to_sorted(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let comparator = require_comparator(vm, args[0])?;
    let (view, _) = View::from_this(vm, args)?;
    let copy = duplicate(vm, view)?;
    sort_view(vm, copy, comparator)
}

fn sort_view(vm: &mut Vm, view: View, comparator: Option<Function>) -> JsResult<Item> {
    let Some(comparator) = comparator else {
        sort_numerically(vm, view);
        return Ok(view.into());
    };
    let length = view.length(vm);
    if !vm.can_allocate(length as usize * size_of::<Item>()) {
        return vm.throw_range_error("The typed array is too long to sort with a comparator");
    }
    let mut values = ItemList::with_capacity(vm, length as usize);
    for index in 0..length {
        let value = view.value_at(vm, index)?;
        values.push(vm, value);
    }
    sort_by_comparator(vm, &mut values, comparator)?;
    (0..).zip(values).try_for_each(|(index, value)| view.set(vm, index, value))?;
    Ok(view.into())
}

/// Equal numbers cannot be told apart, so this need not be stable.
fn sort_numerically(vm: &mut Vm, view: View) {
    let element = view.element_type(vm);
    let bytes = view.bytes_mut(vm);
    match element {
        Int8 => sort_by_key(bytes, i8::from_le_bytes),
        Uint8 | Uint8Clamped => bytes.sort_unstable(),
        Int16 => sort_by_key(bytes, i16::from_le_bytes),
        Uint16 => sort_by_key(bytes, u16::from_le_bytes),
        Int32 => sort_by_key(bytes, i32::from_le_bytes),
        Uint32 => sort_by_key(bytes, u32::from_le_bytes),
        Float16 => {
            sort_by_key(bytes, |bytes| float_order(float16::to_double(u16::from_le_bytes(bytes))))
        }
        Float32 => sort_by_key(bytes, |bytes| float_order(f32::from_le_bytes(bytes).into())),
        Float64 => sort_by_key(bytes, |bytes| float_order(f64::from_le_bytes(bytes))),
        BigInt64 => sort_by_key(bytes, i64::from_le_bytes),
        BigUint64 => sort_by_key(bytes, u64::from_le_bytes),
    }
}

fn sort_by_key<const SIZE: usize, K: Ord>(bytes: &mut [u8], key: impl Fn([u8; SIZE]) -> K) {
    bytes.as_chunks_mut::<SIZE>().0.sort_unstable_by_key(|&element| key(element));
}

/// An integer that is ordered as the float is, with -0 before 0 and NaN last.
#[inline(always)]
fn float_order(float: f64) -> i64 {
    let bits = float.to_bits() as i64;
    if float.is_nan() { i64::MAX } else { bits ^ (bits >> 63) & i64::MAX }
}
