//! `Proxy`: making and revoking proxies, and calling them.

mod traps;

use nanojs_ir::layout::CellKind;

use crate::function::BuiltInSpec;
use crate::heap::keep_until_here;
use crate::{
    Args, Class, Code, Exotic, Function, Instance, Intrinsic, Item, JsResult, Member, Object, Vm,
    trace_fields,
};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::bare_constructor("Proxy", 2, construct)
    .with(&[Member::method("revocable", 2, revocable)]);

/// A proxy for a function is a function cell, so its code comes first.
#[repr(C)]
pub struct Proxy {
    code: Option<Code>,
    /// The target and the handler; `None` once it is revoked.
    pub parts: Option<(Object, Object)>,
}

trace_fields!(Proxy: code, parts);

impl Class for Proxy {
    const NAME: &str = "Proxy";
    const EXOTIC: Option<&dyn Exotic> = Some(&traps::Traps);
}

impl Instance<Proxy> {
    /// The target and the handler, or a TypeError that names the operation.
    pub fn parts(self, vm: &mut Vm, operation: &str) -> JsResult<(Object, Object)> {
        let parts = self.data(vm).parts;
        parts.map_or_else(
            || {
                vm.throw_type_error(format!(
                    "Cannot perform '{operation}' on a proxy that has been revoked"
                ))
            },
            Ok,
        )
    }
}

/// What a handler has for one operation.
struct Trap {
    name: &'static str,
    target: Object,
    handler: Object,
    /// Without it, the operation goes to the target.
    method: Option<Function>,
}

impl Drop for Trap {
    /// Keeps Rust from making a jump of the call that passes an operation on to the target. A cycle of proxies
    /// would then hang, where it should overflow the stack.
    fn drop(&mut self) {
        keep_until_here(self);
    }
}

impl Trap {
    fn find(vm: &mut Vm, proxy: Object, name: &'static str) -> JsResult<Trap> {
        // A proxy's target may be another proxy, to any depth.
        vm.check_stack()?;
        let (target, handler) =
            proxy.downcast::<Proxy>().expect("only a proxy has traps").parts(vm, name)?;
        Ok(Trap { name, target, handler, method: vm.get_method(handler.into(), name)? })
    }

    /// Calls the method, if there is one, with the target and then what `arguments` makes.
    fn call<const N: usize>(
        &self,
        vm: &mut Vm,
        arguments: impl FnOnce(&mut Vm) -> [Item; N],
    ) -> JsResult<Option<Item>> {
        let Some(method) = self.method else { return Ok(None) };
        let mut all = [self.target.into(); 4];
        all[1..=N].copy_from_slice(&arguments(vm));
        vm.call(method, self.handler.into(), &all[..=N]).map(Some)
    }

    /// Throws unless the trap's answer keeps one of the standard's invariants.
    fn ensure(&self, vm: &mut Vm, holds: bool, complaint: impl FnOnce() -> String) -> JsResult<()> {
        if holds { Ok(()) } else { self.complain(vm, &complaint()) }
    }

    fn complain<T>(&self, vm: &mut Vm, complaint: &str) -> JsResult<T> {
        vm.throw_type_error(format!("'{}' on proxy: trap {complaint}", self.name))
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    create(vm, args[0], args[1])
}

fn create(vm: &mut Vm, target: Item, handler: Item) -> JsResult<Item> {
    let Some(parts) = target.as_object().zip(handler.as_object()) else {
        return vm.throw_type_error("Cannot create proxy with a non-object as target or handler");
    };
    let spec = BuiltInSpec {
        is_constructor: target.is_constructor(),
        ..BuiltInSpec::new("", 0, call_or_construct)
    };
    let code = target.is_callable().then(|| vm.shared_built_in_code(spec));
    let kind = if code.is_some() { CellKind::Function } else { CellKind::Object };
    // SAFETY: if it is a function, it starts with its code.
    Ok(unsafe { vm.new_instance_of_kind(kind, None, Proxy { code, parts: Some(parts) }) }.into())
}

fn revocable(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let proxy = create(vm, args[0], args[1])?;
    let revoke = vm.new_built_in("", 0, revoke, &[proxy]);
    let result = vm.new_object();
    vm.create_data_property_or_throw(result, "proxy", proxy)?;
    vm.create_data_property_or_throw(result, "revoke", revoke.into())?;
    Ok(result.into())
}

fn revoke(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if let Some(proxy) = args.callee.capture(0).downcast::<Proxy>() {
        proxy.data_mut(vm).parts = None;
    }
    Ok(Item::UNDEFINED)
}

fn call_or_construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args.is_construct() {
        let trap = Trap::find(vm, args.callee.object(), "apply")?;
        let result = trap.call(vm, |vm| [args.this, vm.new_array(args.values).into()])?;
        return result.map_or_else(|| vm.call(trap.target, args.this, args.values), Ok);
    }
    let trap = Trap::find(vm, args.callee.object(), "construct")?;
    match trap.call(vm, |vm| [vm.new_array(args.values).into(), args.new_target])? {
        Some(result) if result.is_object() => Ok(result),
        Some(_) => trap.complain(vm, "returned a non-object"),
        None => vm
            .construct_with_target(trap.target.into(), args.new_target, args.values)
            .map(Item::from),
    }
}
