//! The phase of input and files.

use std::collections::VecDeque;
use std::time::Duration;

use nanojs_runtime::{Args, Item, JsResult, Vm, trace_fields};

use super::{clock, turn};
use crate::input;

#[derive(Default)]
struct Poll {
    /// The function that wants the next chunk of input, or undefined.
    receiver: Item,
    /// The program does not wait for that.
    is_unreferenced: bool,
    /// The callbacks of operations on files, oldest first.
    completions: VecDeque<Item>,
    /// So many of them were there in the iteration before. In node too an operation takes more than one.
    ripe: usize,
}

trace_fields!(Poll: receiver, completions);

pub fn run(vm: &mut Vm) -> JsResult<()> {
    if wants_input(vm) && input::wait(vm, Duration::ZERO) {
        turn::take(vm, deliver_input)?;
    }
    while vm.state::<Poll>().ripe > 0 {
        let poll = vm.state::<Poll>();
        poll.ripe -= 1;
        let callback = poll.completions.pop_front().expect("it was counted");
        turn::take(vm, |vm| vm.call(callback, Item::UNDEFINED, &[]).map(drop))?;
    }
    let poll = vm.state::<Poll>();
    poll.ripe = poll.completions.len();
    Ok(())
}

fn deliver_input(vm: &mut Vm) -> JsResult<()> {
    let (receiver, bytes) =
        (std::mem::take(&mut vm.state::<Poll>().receiver), input::read(vm, input::CHUNK)?);
    let chunk = if bytes.is_empty() { Item::NULL } else { vm.new_uint8_array(&bytes)?.into() };
    vm.call(receiver, Item::UNDEFINED, &[chunk]).map(drop)
}

/// It returns early at the deadline, or if the run is interrupted.
pub fn wait_for_input(vm: &mut Vm, deadline: Option<Duration>) {
    while !vm.is_interrupted() {
        let left = deadline.unwrap_or(Duration::MAX).saturating_sub(clock::uptime(vm));
        if left.is_zero() || input::wait(vm, left.min(Vm::LONGEST_NAP)) {
            return;
        }
    }
}

pub fn wants_input(vm: &mut Vm) -> bool {
    vm.state::<Poll>().receiver.is_callable()
}

pub fn has_completions(vm: &mut Vm) -> bool {
    !vm.state::<Poll>().completions.is_empty()
}

pub fn keeps_running(vm: &mut Vm) -> bool {
    has_completions(vm) || (wants_input(vm) && !vm.state::<Poll>().is_unreferenced)
}

pub fn request_input(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.state::<Poll>().receiver = args[0];
    Ok(Item::UNDEFINED)
}

pub fn set_waits_for_input(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.state::<Poll>().is_unreferenced = !args[0].is_truthy();
    Ok(Item::UNDEFINED)
}

pub fn complete_later(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.state::<Poll>().completions.push_back(args[0]);
    Ok(Item::UNDEFINED)
}
