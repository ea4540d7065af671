//! The methods that arrays and typed arrays share, written once for any [`Sequence`].

mod cursor;
pub mod join;
pub mod search;
pub mod sort;
pub mod visit;

use std::ops::Range;

pub use cursor::{Cursor, Direction, gap_at};

use crate::{Args, ElementKind, Fact, Item, JsResult, Object, Vm};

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

    /// The first index in the range that holds `wanted`, if comparing bits is enough to tell.
    fn find_by_bits(self, vm: &mut Vm, wanted: Item, range: Range<u64>) -> Option<Option<u64>>;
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
        match self.elements().get(index as usize).present() {
            Some(value) => Ok(value),
            None if holes_are_absent(vm, self, index) => Ok(Item::UNDEFINED),
            None => vm.get(self, index),
        }
    }

    #[inline(always)]
    fn element_at(self, vm: &mut Vm, index: u64) -> JsResult<Option<Item>> {
        match self.elements().get(index as usize).present() {
            Some(value) => Ok(Some(value)),
            None => element_beyond_buffer(vm, self, index),
        }
    }

    #[inline]
    fn find_by_bits(self, vm: &mut Vm, wanted: Item, range: Range<u64>) -> Option<Option<u64>> {
        let wanted = match wanted.as_number() {
            // Adding zero turns -0 into 0.
            Some(number) if self.elements().kind() == ElementKind::Int => {
                Item::number(number + 0.0)
            }
            Some(_) => return None,
            None if wanted.is_string() || wanted.as_bigint().is_some() => return None,
            None if wanted.is_undefined() => return None,
            None => wanted,
        };
        if !holes_are_absent(vm, self, range.end) {
            return None;
        }
        let items = self.elements().as_slice(vm).get(range.start as usize..range.end as usize)?;
        Some(items.iter().position(|&item| item == wanted).map(|at| range.start + at as u64))
    }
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
        && object.shape().has_plain_elements()
        && vm.fact_holds(Fact::NoInheritedElements)
}
