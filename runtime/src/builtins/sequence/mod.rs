//! The methods that arrays and typed arrays share, written once for any [`Sequence`].

mod cursor;
pub mod join;
pub mod search;
pub mod sort;
pub mod visit;

use std::ops::Range;

pub use cursor::{Cursor, Direction, gap_at};

use crate::{Args, Cover, ElementKind, FlatString, Item, JsResult, Object, Vm};

/// What a method works on: any object, for `Array.prototype`, or else a typed array.
pub trait Sequence: Copy + Into<Item> {
    /// Whether `forEach` and its kin pass over missing elements, or see them as undefined.
    const SKIPS_HOLES: bool;

    /// A method's first steps: its receiver, and the length that it works to.
    fn from_this(vm: &mut Vm, args: &Args) -> JsResult<(Self, u64)>;

    fn as_object(self) -> Object;

    /// Get.
    fn value_at(self, vm: &mut Vm, index: u64) -> JsResult<Item>;

    /// HasProperty, then Get.
    fn element_at(self, vm: &mut Vm, index: u64) -> JsResult<Option<Item>>;

    /// The first index in the range that holds `wanted`, if a plain scan is enough to tell.
    fn scan_for(self, vm: &mut Vm, wanted: Item, range: Range<u64>) -> Option<Option<u64>>;
}

impl Sequence for Object {
    const SKIPS_HOLES: bool = true;

    #[inline]
    fn from_this(vm: &mut Vm, args: &Args) -> JsResult<(Object, u64)> {
        let object = this_object(vm, args)?;
        Ok((object, vm.length_of_array_like(object)?))
    }

    #[inline(always)]
    fn as_object(self) -> Object {
        self
    }

    #[inline(always)]
    fn value_at(self, vm: &mut Vm, index: u64) -> JsResult<Item> {
        match self.readable_elements().get(index as usize).present() {
            Some(value) => Ok(value),
            None if holes_are_absent(vm, self, index) => Ok(Item::UNDEFINED),
            None => vm.get(self, index),
        }
    }

    #[inline(always)]
    fn element_at(self, vm: &mut Vm, index: u64) -> JsResult<Option<Item>> {
        match self.readable_elements().get(index as usize).present() {
            Some(value) => Ok(Some(value)),
            None => element_beyond_buffer(vm, self, index),
        }
    }

    #[inline]
    fn scan_for(self, vm: &mut Vm, wanted: Item, range: Range<u64>) -> Option<Option<u64>> {
        // `includes` and `indexOf` disagree on holes and on NaN.
        let is_disputed = wanted.is_undefined() || wanted.as_number().is_some_and(f64::is_nan);
        if is_disputed || wanted.as_bigint().is_some() || !holes_are_absent(vm, self, range.end) {
            return None;
        }
        let (text, elements) =
            (wanted.as_string().map(|it| it.flatten(vm)), self.readable_elements());
        let items = elements.as_slice(vm).get(range.start as usize..range.end as usize)?;
        let found = match (wanted.as_number(), text) {
            (Some(number), _) if elements.kind() == ElementKind::Int => {
                // Adding zero turns -0 into 0.
                let int = Item::number(number + 0.0);
                items.iter().position(|&item| item == int)
            }
            (Some(number), _) => items.iter().position(|item| item.as_number() == Some(number)),
            (_, Some(text)) => position_of_text(items, text)?,
            (None, None) => items.iter().position(|&item| item == wanted),
        };
        Some(found.map(|at| range.start + at as u64))
    }
}

/// `None` if a rope would have to be flattened.
fn position_of_text(items: &[Item], text: FlatString) -> Option<Option<usize>> {
    let (wanted, last) = (text.units(), text.len().saturating_sub(1));
    for (at, item) in items.iter().enumerate() {
        if let Some(string) = item.as_string().filter(|it| it.len() == wanted.len()) {
            // Names that are alike mostly differ at the end.
            let string = string.as_flat()?;
            if string.units().get(last) == wanted.get(last) && string.units() == wanted {
                return Some(Some(at));
            }
        }
    }
    Some(None)
}

#[inline]
pub fn this_object(vm: &mut Vm, args: &Args) -> JsResult<Object> {
    if args.this.is_nullish() {
        let name = args.callee.code().name;
        return vm.throw_type_error(format!("Array.prototype.{name} called on null or undefined"));
    }
    vm.to_object(args.this)
}

#[inline(never)]
fn element_beyond_buffer(vm: &mut Vm, object: Object, index: u64) -> JsResult<Option<Item>> {
    if holes_are_absent(vm, object, index) || !vm.has_property(object, index)? {
        return Ok(None);
    }
    vm.get(object, index).map(Some)
}

/// Whether, up to `index`, what the object's buffer lacks is nowhere else either.
#[inline]
fn holes_are_absent(vm: &mut Vm, object: Object, index: u64) -> bool {
    index < u64::from(u32::MAX)
        && object.elements().cover() != Some(Cover::Sparse)
        && vm.has_only_stored_elements(object.shape())
}
