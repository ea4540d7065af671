//! `Promise.all`, `allSettled`, `any` and `race`. They differ in which settlements they gather, and the
//! first that they do not gather settles the result.

use super::Settlement;
use super::capability::{Capability, Resolvers};
use crate::builtins::error;
use crate::{Args, Attributes, BuiltInFn, Item, ItemList, JsResult, Payload, Vm, trace_fields};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gather {
    Values,
    Reasons,
    Both,
    Nothing,
}

struct Gathering {
    gather: Gather,
    resolvers: Resolvers,
    /// One for each promise: a hole until it settles.
    results: ItemList,
    /// One more while the iteration goes on.
    remaining: usize,
}

trace_fields!(Gathering: resolvers, results);

pub fn all(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    combine(vm, args, Gather::Values)
}

pub fn all_settled(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    combine(vm, args, Gather::Both)
}

pub fn any(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    combine(vm, args, Gather::Reasons)
}

pub fn race(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    combine(vm, args, Gather::Nothing)
}

fn combine(vm: &mut Vm, args: &Args, gather: Gather) -> JsResult<Item> {
    let resolvers = Capability::new(vm, args.this)?.into_resolvers(vm);
    let result = watch_each(vm, args, gather, resolvers);
    if let Err(reason) = vm.catch(result)? {
        resolvers.settle(vm, Err(reason))?;
    }
    Ok(resolvers.promise.into())
}

fn watch_each(vm: &mut Vm, args: &Args, gather: Gather, resolvers: Resolvers) -> JsResult<()> {
    let resolve = vm.get_value(args.this, "resolve")?;
    let resolve = vm.require_function(resolve)?;
    let gathering =
        vm.new_payload(Gathering { gather, resolvers, results: ItemList::new(), remaining: 1 });
    vm.for_each_in(args[0], |vm, value| {
        let promise = vm.call(resolve, args.this, &[value])?;
        let handlers = add_member(vm, gathering);
        vm.invoke(promise, vm.names.then, &handlers).map(drop)
    })?;
    match count_down(vm, gathering) {
        Some(Ok(values)) => resolvers.settle(vm, Ok(values)).map(drop),
        Some(Err(error)) => vm.throw(error),
        None => Ok(()),
    }
}

/// Makes room for one more promise, and gives the two handlers for it.
fn add_member(vm: &mut Vm, gathering: Payload<Gathering>) -> [Item; 2] {
    let mut results = std::mem::take(&mut gathering.data_mut(vm).results);
    let captures = [gathering.into(), results.len().into()];
    results.push(vm, Item::HOLE);
    let data = gathering.data_mut(vm);
    (data.results, data.remaining) = (results, data.remaining + 1);

    let (gather, Resolvers { resolve, reject, .. }) = (data.gather, data.resolvers);
    let on_value: BuiltInFn = |vm, args| record(vm, args, Ok(args[0]));
    let on_reason: BuiltInFn = |vm, args| record(vm, args, Err(args[0]));
    let mut handler = |run| Item::from(vm.new_built_in("", 1, run, &captures));
    match gather {
        Gather::Values => [handler(on_value), reject],
        Gather::Reasons => [resolve, handler(on_reason)],
        Gather::Both => [handler(on_value), handler(on_reason)],
        Gather::Nothing => [resolve, reject],
    }
}

fn record(vm: &mut Vm, args: &Args, settlement: Settlement) -> JsResult<Item> {
    let gathering: Payload<Gathering> =
        Payload::from_item(args.callee.capture(0)).expect("a handler captures its gathering");
    let index = args.callee.capture(1).as_index().expect("and its index") as usize;
    if !gathering.data(vm).results[index].is_hole() {
        return Ok(Item::UNDEFINED);
    }
    let result = match gathering.data(vm).gather {
        Gather::Both => describe_settlement(vm, settlement),
        Gather::Values | Gather::Reasons | Gather::Nothing => args[0],
    };
    let mut results = std::mem::take(&mut gathering.data_mut(vm).results);
    results.set(vm, index, result);
    gathering.data_mut(vm).results = results;
    match count_down(vm, gathering) {
        Some(settlement) => gathering.data(vm).resolvers.settle(vm, settlement),
        None => Ok(Item::UNDEFINED),
    }
}

fn describe_settlement(vm: &mut Vm, settlement: Settlement) -> Item {
    let (status, key, value) = match settlement {
        Ok(value) => ("fulfilled", "value", value),
        Err(reason) => ("rejected", "reason", reason),
    };
    let (object, status) = (vm.new_object(), vm.intern_str(status));
    vm.initialize_property(object, "status", status.into(), Attributes::ALL);
    vm.initialize_property(object, key, value, Attributes::ALL);
    object.into()
}

/// Gives the settlement of the whole, once nothing remains.
fn count_down(vm: &mut Vm, gathering: Payload<Gathering>) -> Option<Settlement> {
    let data = gathering.data_mut(vm);
    data.remaining -= 1;
    if data.remaining > 0 || data.gather == Gather::Nothing {
        return None;
    }
    let (gather, results) = (data.gather, std::mem::take(&mut data.results));
    let array = vm.new_array(&results).into();
    gathering.data_mut(vm).results = results;
    if gather != Gather::Reasons {
        return Some(Ok(array));
    }
    let error = vm.new_error(&error::AGGREGATE_ERROR_PROTOTYPE, "All promises were rejected");
    vm.initialize_property(error, "errors", array, Attributes::HIDDEN);
    Some(Err(error.into()))
}
