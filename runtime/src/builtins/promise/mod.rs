//! `Promise`: the constructor and the methods. `state.rs` has the machinery that `await` shares.

mod capability;
mod combinators;
mod state;

pub use state::{Promise, Reaction, Settlement, await_value, take_unhandled_rejection};

use crate::{Args, Instance, Intrinsic, Item, JsResult, Member, Object, Vm};
use capability::Capability;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Promise", 1, construct, &PROTOTYPE)
    .with(&[
        Member::method("all", 1, combinators::all),
        Member::method("allSettled", 1, combinators::all_settled),
        Member::method("any", 1, combinators::any),
        Member::method("race", 1, combinators::race),
        Member::method("reject", 1, reject),
        Member::method("resolve", 1, resolve),
        Member::method("try", 1, attempt),
        Member::method("withResolvers", 0, with_resolvers),
        Member::species(),
    ]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Promise.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("then", 2, then),
    Member::method("catch", 1, catch),
    Member::method("finally", 1, finally),
    Member::tag("Promise"),
]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    if !args[0].is_callable() {
        let shown = vm.describe(args[0]);
        return vm.throw_type_error(format!("Promise resolver {shown} is not a function"));
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    let promise = vm.new_instance(prototype, Promise::default());
    promise.hand_to(vm, args[0], Item::UNDEFINED)?;
    Ok(promise.into())
}

fn resolve(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_object(args.this)?;
    Ok(promise_resolve(vm, args.this, args[0])?.into())
}

fn promise_resolve(vm: &mut Vm, constructor: Item, value: Item) -> JsResult<Object> {
    if let Some(promise) = value.downcast::<Promise>()
        && vm.get(promise.object(), vm.names.constructor)? == constructor
    {
        return Ok(promise.object());
    }
    let capability = Capability::new(vm, constructor)?;
    capability.settle(vm, Ok(value))?;
    Ok(capability.promise())
}

fn reject(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let capability = Capability::new(vm, args.this)?;
    vm.note_origin(args[0]);
    capability.settle(vm, Err(args[0]))?;
    Ok(capability.promise().into())
}

fn attempt(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let capability = Capability::new(vm, args.this)?;
    let result = vm.call(args[0], Item::UNDEFINED, args.rest(1));
    let settlement = vm.catch(result)?;
    capability.settle(vm, settlement)?;
    Ok(capability.promise().into())
}

fn with_resolvers(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let resolvers = Capability::new(vm, args.this)?.into_resolvers(vm);
    let result = vm.new_object();
    vm.create_data_property(result, "promise", resolvers.promise.into())?;
    vm.create_data_property(result, "resolve", resolvers.resolve)?;
    vm.create_data_property(result, "reject", resolvers.reject)?;
    Ok(result.into())
}

fn then(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let promise: Instance<Promise> = vm.this_instance(args)?;
    let constructor = vm.species_constructor(promise.object(), &CONSTRUCTOR)?;
    let capability = Capability::new(vm, constructor.into())?;
    let target = capability.to_item(vm);
    let (on_fulfilled, on_rejected) = (args[0], args[1]);
    promise.subscribe(vm, Reaction { job: run_handler, on_fulfilled, on_rejected, target });
    Ok(capability.promise().into())
}

/// NewPromiseReactionJob. Without a handler the settlement passes through.
fn run_handler(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (mut settlement, handler, capability) = Reaction::unpack(items);
    if handler.is_callable() {
        let (Ok(value) | Err(value)) = settlement;
        let result = vm.call(handler, Item::UNDEFINED, &[value]);
        settlement = vm.catch(result)?;
    }
    Capability::from_item(vm, capability).settle(vm, settlement)
}

fn catch(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.invoke(args.this, vm.names.then, &[Item::UNDEFINED, args[0]])
}

fn finally(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let promise = vm.require_object(args.this)?;
    let constructor = vm.species_constructor(promise, &CONSTRUCTOR)?.into();
    let handlers = [true, false].map(|is_fulfilled| match args[0].is_callable() {
        true => {
            vm.new_built_in("", 1, run_finally, &[args[0], constructor, is_fulfilled.into()]).into()
        }
        false => args[0],
    });
    vm.invoke(args.this, vm.names.then, &handlers)
}

/// Calls the callback, waits for its result, and then repeats the settlement.
fn run_finally(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let [callback, constructor, is_fulfilled] = [0, 1, 2].map(|index| args.callee.capture(index));
    let result = vm.call(callback, Item::UNDEFINED, &[])?;
    let promise = promise_resolve(vm, constructor, result)?;
    let repeat = match is_fulfilled.is_truthy() {
        true => vm.new_built_in("", 0, |_, args| Ok(args.callee.capture(0)), &[args[0]]),
        false => vm.new_built_in("", 0, |vm, args| vm.throw(args.callee.capture(0)), &[args[0]]),
    };
    vm.invoke(promise.into(), vm.names.then, &[repeat.into()])
}
