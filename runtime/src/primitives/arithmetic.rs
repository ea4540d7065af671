//! The arithmetic primitives: the VM's operators, under the calling convention that native code uses.

use crate::{Item, JsResult, Vm};

macro_rules! operators {
    ($($name:ident($($operand:ident),*);)*) => {$(
        pub extern "C" fn $name(vm: &mut Vm, $($operand: Item),*) -> JsResult<Item> {
            vm.$name($($operand),*)
        }
    )*};
}

operators! {
    add(left, right);
    subtract(left, right);
    multiply(left, right);
    divide(left, right);
    remainder(left, right);
    power(base, exponent);
    negate(value);
    increment(value);
    decrement(value);
    bit_and(left, right);
    bit_or(left, right);
    bit_xor(left, right);
    bit_not(value);
    shift_left(value, count);
    shift_right(value, count);
    shift_right_unsigned(value, count);
}
