//! Explicit resource management: the list of resources that a `using` block or a `DisposableStack` holds.

pub mod stack;

use super::error;
use crate::{Args, Function, Item, JsResult, Payload, Pending, Vm, trace_fields};

/// The standard's DisposeCapability, and the state of DisposeResources.
#[derive(Default)]
pub struct Resources {
    /// The last is disposed of first.
    held: Vec<Resource>,
    /// What will be thrown at the end.
    error: Option<Item>,
    /// An `await using` of null has been passed. It costs one `await`, unless there is another.
    needs_await: bool,
    has_awaited: bool,
}

#[derive(Clone, Copy)]
struct Resource {
    value: Item,
    method: Option<Function>,
    is_async: bool,
}

trace_fields!(Resources: held, error);
trace_fields!(Resource: value, method);

impl Payload<Resources> {
    /// AddDisposableResource.
    pub fn add(self, vm: &mut Vm, value: Item, is_async: bool) -> JsResult<()> {
        let method = (!value.is_nullish()).then(|| dispose_method(vm, value, is_async));
        let method = method.transpose()?;
        if method.is_some() || is_async {
            self.data_mut(vm).held.push(Resource { value, method, is_async });
        }
        Ok(())
    }

    /// Notes an exception. An earlier one is not lost: both go into a SuppressedError.
    pub fn fail(self, vm: &mut Vm, exception: Item) {
        let earlier = self.data(vm).error;
        let error = earlier.map_or(exception, |it| error::new_suppressed(vm, exception, it));
        self.data_mut(vm).error = Some(error);
    }

    /// Disposes of resources until it has a value for the caller to await. When none is left, it throws
    /// what has been noted.
    pub fn dispose(self, vm: &mut Vm) -> JsResult<Option<Item>> {
        loop {
            let this = self.data_mut(vm);
            let next_is_async = this.held.last().is_some_and(|it| it.is_async);
            if !next_is_async && std::mem::take(&mut this.needs_await) && !this.has_awaited {
                return Ok(Some(Item::UNDEFINED));
            }
            let Some(Resource { value, method, is_async }) = this.held.pop() else { break };
            let Some(method) = method else {
                this.needs_await = true;
                continue;
            };
            let result = vm.call(method, value, &[]);
            match vm.catch(result)? {
                Ok(result) if is_async => {
                    self.data_mut(vm).has_awaited = true;
                    return Ok(Some(result));
                }
                Ok(_) => {}
                Err(exception) => self.fail(vm, exception),
            }
        }
        let error = self.data_mut(vm).error.take();
        error.map_or(Ok(None), |error| vm.resume_unwinding(Pending::Exception(error)))
    }
}

/// GetDisposeMethod.
fn dispose_method(vm: &mut Vm, value: Item, is_async: bool) -> JsResult<Function> {
    vm.require_object(value)?;
    if is_async && let Some(method) = vm.get_method(value, vm.symbols.async_dispose)? {
        return Ok(method);
    }
    match vm.get_method(value, vm.symbols.dispose)? {
        Some(method) if is_async => {
            Ok(vm.new_built_in("", 0, dispose_as_promise, &[method.into()]))
        }
        Some(method) => Ok(method),
        None if is_async => {
            vm.throw_not_a(value, "disposable: it has no [Symbol.asyncDispose] or [Symbol.dispose]")
        }
        None => vm.throw_not_a(value, "disposable: it has no [Symbol.dispose]"),
    }
}

/// What a synchronous method returns is not awaited.
fn dispose_as_promise(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (promise, result) = (vm.new_promise(), vm.call(args.callee.capture(0), args.this, &[]));
    let settlement = vm.catch(result)?.map(|_| Item::UNDEFINED);
    promise.complete(vm, settlement)?;
    Ok(promise.into())
}
