//! Reading a function's inputs, and records.

use nanojs_ir::script::Input;
use nanojs_runtime::{Args, Item, Record, Vm};

#[inline(always)]
pub fn read_input(vm: &mut Vm, args: &Args, input: Input) -> Item {
    match input {
        Input::Argument(index) => args[index as usize],
        Input::This => args.this,
        Input::Callee => args.callee.into(),
        Input::NewTarget => args.new_target,
        Input::Count => args.len().into(),
        Input::Rest(first) => vm.new_array(args.rest(first as usize)).into(),
    }
}

#[inline(always)]
pub fn record(item: Item) -> Record {
    Record::from_item(item).expect("only a record has fields")
}
