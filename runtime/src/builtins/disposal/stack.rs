//! `DisposableStack` and `AsyncDisposableStack`.

use super::{Resource, Resources};
use crate::builtins::promise::{Promise, Reaction, await_value};
use crate::{
    Args, Class, Function, Instance, Intrinsic, Item, JsResult, Member, Payload, Trace, Tracer, Vm,
};

macro_rules! stack_type {
    ($name:literal, $is_async:literal, $constructor:ident, $prototype:ident, $method:literal = $dispose:ident, $symbol:literal) => {
        pub static $constructor: Intrinsic =
            Intrinsic::constructor($name, 0, construct::<$is_async>, &$prototype);

        static $prototype: Intrinsic = Intrinsic::object(concat!($name, ".prototype")).with(&[
            Member::object("constructor", &$constructor),
            Member::method("adopt", 2, adopt::<$is_async>),
            Member::method("defer", 1, defer::<$is_async>),
            Member::method($method, 0, $dispose),
            Member::getter("disposed", disposed::<$is_async>),
            Member::method("move", 0, move_out::<$is_async>),
            Member::method("use", 1, add::<$is_async>),
            Member::alias($symbol, $method),
            Member::tag($name),
        ]);
    };
}

stack_type!("DisposableStack", false, CONSTRUCTOR, PROTOTYPE, "dispose" = dispose, "@@dispose");
stack_type!(
    "AsyncDisposableStack",
    true,
    ASYNC_CONSTRUCTOR,
    ASYNC_PROTOTYPE,
    "disposeAsync" = dispose_async,
    "@@asyncDispose"
);

/// `None` once it is disposed of.
struct Stack<const IS_ASYNC: bool>(Option<Payload<Resources>>);

impl<const IS_ASYNC: bool> Trace for Stack<IS_ASYNC> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

impl<const IS_ASYNC: bool> Class for Stack<IS_ASYNC> {
    const NAME: &str = if IS_ASYNC { "AsyncDisposableStack" } else { "DisposableStack" };
}

fn prototype(is_async: bool) -> &'static Intrinsic {
    if is_async { &ASYNC_PROTOTYPE } else { &PROTOTYPE }
}

fn construct<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let prototype = vm.prototype_from_constructor(args.new_target, prototype(IS_ASYNC))?;
    let resources = vm.new_payload(Resources::default());
    Ok(vm.new_instance(prototype, Stack::<IS_ASYNC>(Some(resources))).into())
}

fn disposed<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<Stack<IS_ASYNC>>(args)?.data(vm).0.is_none().into())
}

fn pending<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Payload<Resources>> {
    let resources = vm.this_instance::<Stack<IS_ASYNC>>(args)?.data(vm).0;
    let name = Stack::<IS_ASYNC>::NAME;
    resources
        .map_or_else(|| vm.throw_reference_error(format!("The {name} is already disposed")), Ok)
}

fn take<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Option<Payload<Resources>>> {
    Ok(vm.this_instance::<Stack<IS_ASYNC>>(args)?.data_mut(vm).0.take())
}

fn add<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    pending::<IS_ASYNC>(vm, args)?.add(vm, args[0], IS_ASYNC).map(|()| args[0])
}

fn adopt<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let resources = pending::<IS_ASYNC>(vm, args)?;
    vm.require_function(args[1])?;
    let release = |vm: &mut Vm, args: &Args| {
        vm.call(args.callee.capture(1), Item::UNDEFINED, &[args.callee.capture(0)])
    };
    let callback = vm.new_built_in("", 0, release, &[args[0], args[1]]);
    hold(vm, resources, callback, IS_ASYNC);
    Ok(args[0])
}

fn defer<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let resources = pending::<IS_ASYNC>(vm, args)?;
    let callback = vm.require_function(args[0])?;
    hold(vm, resources, callback, IS_ASYNC);
    Ok(Item::UNDEFINED)
}

fn hold(vm: &mut Vm, resources: Payload<Resources>, callback: Function, is_async: bool) {
    let resource = Resource { value: Item::UNDEFINED, method: Some(callback), is_async };
    resources.data_mut(vm).held.push(resource);
}

fn move_out<const IS_ASYNC: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    pending::<IS_ASYNC>(vm, args)?;
    let (prototype, resources) = (vm.intrinsic(prototype(IS_ASYNC)), take::<IS_ASYNC>(vm, args)?);
    Ok(vm.new_instance(prototype, Stack::<IS_ASYNC>(resources)).into())
}

fn dispose(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    take::<false>(vm, args)?.map(|resources| resources.dispose(vm)).transpose()?;
    Ok(Item::UNDEFINED)
}

fn dispose_async(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (promise, taken) = (vm.new_promise(), take::<true>(vm, args));
    match vm.catch(taken)? {
        Ok(Some(resources)) => proceed(vm, resources, promise)?,
        other => promise.complete(vm, other.map(|_| Item::UNDEFINED))?,
    }
    Ok(promise.into())
}

/// Disposes until something must be waited for, or nothing is left.
fn proceed(vm: &mut Vm, resources: Payload<Resources>, promise: Instance<Promise>) -> JsResult<()> {
    let held = resources.into();
    let reaction =
        Reaction { job: resume, on_fulfilled: held, on_rejected: held, target: promise.into() };
    loop {
        let next = resources.dispose(vm);
        let waiting = match vm.catch(next)? {
            Ok(Some(value)) => await_value(vm, value, reaction),
            end => return promise.complete(vm, end.map(|_| Item::UNDEFINED)),
        };
        let Err(exception) = vm.catch(waiting)? else { return Ok(()) };
        resources.fail(vm, exception);
    }
}

fn resume(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (settlement, resources, promise) = Reaction::unpack(items);
    let resources = Payload::<Resources>::from_item(resources).expect("`proceed` stored it");
    if let Err(exception) = settlement {
        resources.fail(vm, exception);
    }
    proceed(vm, resources, Promise::of(promise))
}
