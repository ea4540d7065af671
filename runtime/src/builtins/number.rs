//! `Number`.

use crate::{Intrinsic, Item, Object, Vm};

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("Number.prototype", make_prototype);

/// `Number.prototype` is itself a Number object.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_wrapper(parent.expect("it inherits from Object.prototype"), Item::int(0))
}
