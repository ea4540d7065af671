//! `String`.

use crate::{Intrinsic, Object, Vm};

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("String.prototype", make_prototype);

/// `String.prototype` is itself a String object.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_wrapper(parent.expect("it inherits from Object.prototype"), vm.empty_string().into())
}
