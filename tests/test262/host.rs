//! `$262`, the object through which tests reach what no program can.

use nanojs::internal::{Unit, load};
use nanojs_runtime::builtins::binary::array_buffer::ArrayBuffer;
use nanojs_runtime::{Args, Attributes, Collection, Descriptor, Item, JsResult, NativeFn, Vm};

pub fn install(vm: &mut Vm) -> JsResult<()> {
    let (global, object) = (vm.global_object(), vm.new_object());
    vm.set(object, "global", global.into())?;
    let methods: [(_, NativeFn); 3] =
        [("evalScript", eval_script), ("detachArrayBuffer", detach_array_buffer), ("gc", collect)];
    for (name, run) in methods {
        let method = vm.new_native(name, 1, run, &[]);
        vm.set(object, name, method.into())?;
    }
    vm.define_property_or_throw(global, "$262", Descriptor::data(object.into(), Attributes::HIDDEN))
}

fn eval_script(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut unit = Unit::script("[evalScript]", &vm.to_string(args[0])?.to_string());
    unit.surroundings.wants_value = true;
    let top_level = load(vm, unit)?;
    vm.call(top_level, vm.global_object().into(), &[])
}

fn detach_array_buffer(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(buffer) = args[0].downcast::<ArrayBuffer>() else {
        return vm.throw_not_a(args[0], "an ArrayBuffer");
    };
    buffer.detach(vm);
    Ok(Item::UNDEFINED)
}

fn collect(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    vm.collect(Collection::Full);
    Ok(Item::UNDEFINED)
}
