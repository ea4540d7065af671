//! `union`, `intersection` and the other methods that relate a Set to anything with `size`, `has` and `keys`.

use super::set::{PROTOTYPE, Set};
use super::table::Bookmark;
use crate::{Args, Function, Instance, Item, Iteration, JsResult, Object, Vm};

/// The standard's Set Record.
#[derive(Clone, Copy)]
struct SetLike {
    object: Object,
    size: f64,
    has: Function,
    keys: Function,
}

pub fn union(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    let keys = other.keys(vm)?;
    let result = copy(vm, this)?;
    while let Some(key) = vm.step_iterator(keys)? {
        result.insert(vm, key, key)?;
    }
    Ok(result.into())
}

/// This and its kin go through whichever of the two is smaller.
pub fn intersection(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let ((this, other), result) = (operands(vm, args)?, empty(vm));
    if size(vm, this) <= other.size {
        let mut bookmark = Bookmark::START;
        while let Some((key, _)) = this.data(vm).next_entry(&mut bookmark) {
            if other.has(vm, key)? {
                result.insert(vm, key, key)?;
            }
        }
    } else {
        let keys = other.keys(vm)?;
        while let Some(key) = vm.step_iterator(keys)? {
            if this.find(vm, key).is_some() {
                result.insert(vm, key, key)?;
            }
        }
    }
    Ok(result.into())
}

pub fn difference(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    let result = copy(vm, this)?;
    if size(vm, this) <= other.size {
        let mut bookmark = Bookmark::START;
        while let Some((key, _)) = result.data(vm).next_entry(&mut bookmark) {
            if other.has(vm, key)? {
                result.remove(vm, key);
            }
        }
    } else {
        let keys = other.keys(vm)?;
        while let Some(key) = vm.step_iterator(keys)? {
            result.remove(vm, key);
        }
    }
    Ok(result.into())
}

pub fn symmetric_difference(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    let keys = other.keys(vm)?;
    let result = copy(vm, this)?;
    while let Some(key) = vm.step_iterator(keys)? {
        match this.find(vm, key) {
            Some(_) => _ = result.remove(vm, key),
            None => result.insert(vm, key, key)?,
        }
    }
    Ok(result.into())
}

pub fn is_subset_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    Ok((size(vm, this) <= other.size && all_of_this(vm, this, other, true)?).into())
}

pub fn is_superset_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    Ok((size(vm, this) >= other.size && all_of_other(vm, this, other, true)?).into())
}

pub fn is_disjoint_from(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (this, other) = operands(vm, args)?;
    let all = if size(vm, this) <= other.size { all_of_this } else { all_of_other };
    all(vm, this, other, false).map(Item::from)
}

/// Whether every key of the Set is in the other, or with `are_shared` false, none is.
fn all_of_this(
    vm: &mut Vm,
    this: Instance<Set>,
    other: SetLike,
    are_shared: bool,
) -> JsResult<bool> {
    let mut bookmark = Bookmark::START;
    while let Some((key, _)) = this.data(vm).next_entry(&mut bookmark) {
        if other.has(vm, key)? != are_shared {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The same the other way round.
fn all_of_other(
    vm: &mut Vm,
    this: Instance<Set>,
    other: SetLike,
    are_shared: bool,
) -> JsResult<bool> {
    let keys = other.keys(vm)?;
    while let Some(key) = vm.step_iterator(keys)? {
        if this.find(vm, key).is_some() != are_shared {
            return vm.close_iterator(keys.iterator).map(|()| false);
        }
    }
    Ok(true)
}

/// The receiver, and GetSetRecord of the argument.
fn operands(vm: &mut Vm, args: &Args) -> JsResult<(Instance<Set>, SetLike)> {
    let this = vm.this_instance(args)?;
    let object = vm.require_object(args[0])?;
    let size = vm.get(object, "size")?;
    let size = vm.to_number(size)?.trunc();
    if size.is_nan() {
        return vm.throw_type_error("The .size property must not be NaN");
    } else if size < 0.0 {
        return vm.throw_range_error("The .size property must not be negative");
    }
    let mut method = |name| vm.get(object, name).and_then(|method| vm.require_function(method));
    Ok((this, SetLike { object, size, has: method("has")?, keys: method("keys")? }))
}

impl SetLike {
    fn has(self, vm: &mut Vm, key: Item) -> JsResult<bool> {
        Ok(vm.call(self.has, self.object.into(), &[key])?.is_truthy())
    }

    fn keys(self, vm: &mut Vm) -> JsResult<Iteration> {
        vm.get_iterator_from_method(self.object.into(), self.keys.into())
    }
}

fn size(vm: &Vm, set: Instance<Set>) -> f64 {
    set.data(vm).len() as f64
}

fn empty(vm: &mut Vm) -> Instance<Set> {
    let prototype = vm.intrinsic(&PROTOTYPE);
    vm.new_instance(prototype, Set::new(vm))
}

fn copy(vm: &mut Vm, set: Instance<Set>) -> JsResult<Instance<Set>> {
    let (copy, mut bookmark) = (empty(vm), Bookmark::START);
    while let Some((key, _)) = set.data(vm).next_entry(&mut bookmark) {
        copy.insert(vm, key, key)?;
    }
    Ok(copy)
}
