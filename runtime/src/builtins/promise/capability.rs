//! Capabilities: a new promise, perhaps of a subclass, with the means to settle it.

use super::{CONSTRUCTOR, Promise, Settlement};
use crate::{Args, Instance, Item, JsResult, Object, Payload, Vm, trace_fields};

#[derive(Clone, Copy)]
pub enum Capability {
    /// From `Promise` itself. Nobody has seen its resolving functions, so they need not exist.
    Direct(Instance<Promise>),
    Constructed(Resolvers),
}

#[derive(Clone, Copy)]
pub struct Resolvers {
    pub promise: Object,
    pub resolve: Item,
    pub reject: Item,
}

trace_fields!(Resolvers: promise, resolve, reject);

impl Capability {
    /// NewPromiseCapability.
    pub fn new(vm: &mut Vm, constructor: Item) -> JsResult<Capability> {
        if constructor == vm.intrinsic(&CONSTRUCTOR).into() {
            return Ok(Capability::Direct(vm.new_promise()));
        }
        let executor = vm.new_built_in("", 2, receive_functions, &[Item::UNDEFINED; 2]);
        let promise = vm.construct(constructor, &[executor.into()])?;
        let (resolve, reject) = (executor.capture(0), executor.capture(1));
        if !resolve.is_callable() || !reject.is_callable() {
            return vm.throw_type_error("Promise resolve or reject function is not callable");
        }
        Ok(Capability::Constructed(Resolvers { promise, resolve, reject }))
    }

    pub fn promise(self) -> Object {
        match self {
            Capability::Direct(promise) => promise.object(),
            Capability::Constructed(resolvers) => resolvers.promise,
        }
    }

    pub fn settle(self, vm: &mut Vm, settlement: Settlement) -> JsResult<()> {
        match self {
            Capability::Direct(promise) => promise.complete(vm, settlement),
            Capability::Constructed(resolvers) => resolvers.settle(vm, settlement).map(drop),
        }
    }

    pub fn into_resolvers(self, vm: &mut Vm) -> Resolvers {
        match self {
            Capability::Direct(promise) => {
                let [resolve, reject] = promise.resolving_functions(vm);
                Resolvers { promise: promise.object(), resolve, reject }
            }
            Capability::Constructed(resolvers) => resolvers,
        }
    }

    pub fn to_item(self, vm: &mut Vm) -> Item {
        match self {
            Capability::Direct(promise) => promise.into(),
            Capability::Constructed(resolvers) => vm.new_payload(resolvers).into(),
        }
    }

    pub fn from_item(vm: &Vm, item: Item) -> Capability {
        match Payload::from_item(item) {
            Some(resolvers) => Capability::Constructed(*resolvers.data(vm)),
            None => Capability::Direct(Promise::of(item)),
        }
    }
}

impl Resolvers {
    pub fn settle(self, vm: &mut Vm, settlement: Settlement) -> JsResult<Item> {
        match settlement {
            Ok(value) => vm.call(self.resolve, Item::UNDEFINED, &[value]),
            Err(reason) => vm.call(self.reject, Item::UNDEFINED, &[reason]),
        }
    }
}

/// The executor that a subclass is given. It keeps the two functions as its captures.
fn receive_functions(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args.callee.capture(0).is_undefined() || !args.callee.capture(1).is_undefined() {
        return vm.throw_type_error("Promise executor has already been invoked");
    }
    args.callee.set_capture(vm, 0, args[0]);
    args.callee.set_capture(vm, 1, args[1]);
    Ok(Item::UNDEFINED)
}
