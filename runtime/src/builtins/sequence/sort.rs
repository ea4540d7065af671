//! Sorting a list of values, stably.
//!
//! The merge sort is our own because a comparator may throw or contradict itself, and the standard
//! library's sort allows neither.

use crate::heap::keep_until_here;
use crate::{Function, Item, ItemList, JsResult, List, Vm};

/// Shorter stretches are sorted by insertion. They see the same comparisons as under node.
const SHORTEST_MERGE: usize = 64;

pub fn require_comparator(vm: &mut Vm, comparator: Item) -> JsResult<Option<Function>> {
    if !comparator.is_undefined() && !comparator.is_callable() {
        return vm
            .throw_type_error("The comparison function must be either a function or undefined");
    }
    Ok(comparator.as_function())
}

pub fn sort_by_comparator(vm: &mut Vm, list: &mut ItemList, comparator: Function) -> JsResult<()> {
    sort_list(vm, list, |vm, left, right| {
        let order = vm.call(comparator, Item::UNDEFINED, &[left, right])?;
        Ok(vm.to_number(order)? < 0.0)
    })
}

/// The order of an array without a comparator.
pub fn sort_by_text(vm: &mut Vm, list: &mut ItemList) -> JsResult<()> {
    if list.iter().all(|value| value.is_int()) {
        list.as_mut_slice(vm).sort_by_cached_key(|value| value.as_int().map(decimal_order));
        Ok(())
    } else if list.iter().any(|value| value.is_object() || value.as_symbol().is_some()) {
        sort_list(vm, list, |vm, left, right| {
            let (left, right) = (vm.to_flat_string(left)?, vm.to_flat_string(right)?);
            Ok(left.units() < right.units())
        })
    } else {
        sort_primitives(vm, list)
    }
}

/// Orders ints as their decimal texts are ordered: by sign, by digits padded with zeros, by length.
fn decimal_order(int: i32) -> u64 {
    let digits = int.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
    let padded = u64::from(int.unsigned_abs()) * 10u64.pow(10 - digits);
    u64::from(int >= 0) << 63 | padded << 4 | u64::from(digits)
}

/// No program can tell how often a primitive is converted, so each is converted once.
fn sort_primitives(vm: &mut Vm, list: &mut ItemList) -> JsResult<()> {
    let mut texts = List::with_capacity(vm, list.len());
    let mut pairs = Vec::with_capacity(list.len());
    for &value in list.iter() {
        let text = vm.to_flat_string(value)?;
        texts.push(vm, text.string());
        pairs.push((text, value));
    }
    pairs.sort_by(|(left, _), (right, _)| left.units().cmp(&right.units()));
    list.as_mut_slice(vm).iter_mut().zip(pairs).for_each(|(place, (_, value))| *place = value);
    // The collector cannot see the texts among the pairs.
    keep_until_here(&texts);
    Ok(())
}

/// The sort works on a copy, while the list keeps the values from the collector.
fn sort_list(
    vm: &mut Vm,
    list: &mut ItemList,
    precedes: impl Fn(&mut Vm, Item, Item) -> JsResult<bool>,
) -> JsResult<()> {
    let mut values = list.to_vec();
    MergeSort { precedes: |left, right| precedes(vm, left, right), scratch: Vec::new() }
        .sort(&mut values, 0)?;
    list.as_mut_slice(vm).copy_from_slice(&values);
    Ok(())
}

struct MergeSort<F> {
    precedes: F,
    scratch: Vec<Item>,
}

impl<F: FnMut(Item, Item) -> JsResult<bool>> MergeSort<F> {
    /// The first `in_order` values are known to be so.
    fn sort(&mut self, values: &mut [Item], in_order: usize) -> JsResult<()> {
        let in_order = if in_order == 0 { self.order_first_run(values)? } else { in_order };
        if in_order >= values.len() {
            return Ok(());
        }
        if values.len() < SHORTEST_MERGE {
            return self.insert_each(values, in_order);
        }
        let middle = values.len() / 2;
        self.sort(&mut values[..middle], in_order)?;
        self.sort(&mut values[middle..], in_order.saturating_sub(middle))?;
        self.merge(values, middle)
    }

    /// How far the values rise, or strictly fall. A falling run is turned round.
    fn order_first_run(&mut self, values: &mut [Item]) -> JsResult<usize> {
        let [first, second, ..] = *values else { return Ok(values.len()) };
        let falls = (self.precedes)(second, first)?;
        let mut end = 2;
        while end < values.len() && (self.precedes)(values[end], values[end - 1])? == falls {
            end += 1;
        }
        if falls {
            values[..end].reverse();
        }
        Ok(end)
    }

    fn insert_each(&mut self, values: &mut [Item], start: usize) -> JsResult<()> {
        for next in start..values.len() {
            let value = values[next];
            let (mut low, mut high) = (0, next);
            while low < high {
                let middle = low.midpoint(high);
                if (self.precedes)(value, values[middle])? {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            values.copy_within(low..next, low + 1);
            values[low] = value;
        }
        Ok(())
    }

    fn merge(&mut self, values: &mut [Item], middle: usize) -> JsResult<()> {
        if !(self.precedes)(values[middle], values[middle - 1])? {
            return Ok(());
        }
        self.scratch.clear();
        self.scratch.extend_from_slice(&values[..middle]);
        let (mut left, mut right, mut merged) = (0, middle, 0);
        while left < middle && right < values.len() {
            let takes_right = (self.precedes)(values[right], self.scratch[left])?;
            values[merged] = if takes_right { values[right] } else { self.scratch[left] };
            right += usize::from(takes_right);
            left += usize::from(!takes_right);
            merged += 1;
        }
        values[merged..right].copy_from_slice(&self.scratch[left..]);
        Ok(())
    }
}
