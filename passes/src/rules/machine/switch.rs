//! A switch: its subject becomes an index into the jump table.

use nanojs_ir::graph::machine::{Binary, Condition, Unary, Width};
use nanojs_ir::graph::{Representation, Switch, Terminator, Value};

use super::items::{double_bits, is_int};
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn switch(out: &mut MachineCode, switch: &Switch, held: Representation) {
    let (subject, first) = (out.builder.resolve(switch.subject), switch.table.first);
    // Indices wrap around, so this key has the highest there is, which no table reaches.
    let no_key = first.wrapping_sub(1);
    let key = match held {
        Representation::Int => subject,
        Representation::Float => key_of_float(out, subject, no_key),
        Representation::Item => key_of_item(out, subject, no_key),
        Representation::Bool => out.number(Width::I32, no_key),
    };
    let index = if first == 0 { key } else { out.binary(Binary::Sub, key, first) };
    let mut switch = switch.with(index, switch.arms.iter().cloned());
    switch.table.first = 0;
    out.builder.end(Terminator::Switch(switch));
}

fn key_of_item(out: &mut MachineCode, item: Value, no_key: i32) -> Value {
    let is_int = is_int(out, item);
    let of_other = |out: &mut MachineCode| {
        let (bits, is_double) = double_bits(out, item);
        let float = out.unary(Unary::Bitcast, Width::F64, bits);
        let key = key_of_float(out, float, no_key);
        out.select(is_double, key, no_key)
    };
    out.usually(is_int, |out| out.unary(Unary::Narrow, Width::I32, item), of_other)
}

/// It compares floats and not their bits, since negative zero has the key of zero.
fn key_of_float(out: &mut MachineCode, float: Value, no_key: i32) -> Value {
    let key = out.unary(Unary::Convert, Width::I32, float);
    let back = out.unary(Unary::Convert, Width::F64, key);
    let is_whole = out.compare(float, Condition::Eq, back);
    out.select(is_whole, key, no_key)
}
