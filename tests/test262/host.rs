//! `$262`, the object through which tests reach what no program can.

use nanojs::internal::{Settings, Unit, load};
use nanojs_runtime::builtins::binary::array_buffer::ArrayBuffer;
use nanojs_runtime::{Args, Attributes, BuiltInFn, Collection, Descriptor, Item, JsResult, Vm};

use crate::realm;

pub fn install(vm: &mut Vm, settings: Settings) -> JsResult<()> {
    vm.state::<realm::Inherited>().0 = settings;
    let (global, object) = (vm.global_object(), vm.new_object());
    vm.set(object, "global", global.into())?;
    let methods: [(_, BuiltInFn); 4] = [
        ("createRealm", realm::create),
        ("evalScript", eval_script),
        ("detachArrayBuffer", detach_array_buffer),
        ("gc", collect),
    ];
    for (name, run) in methods {
        let method = vm.new_built_in(name, 1, run, &[]);
        vm.set(object, name, method.into())?;
    }
    vm.define_property_or_throw(global, "$262", Descriptor::data(object.into(), Attributes::HIDDEN))
}

fn eval_script(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = vm.to_string(args[0])?.to_string();
    evaluate(vm, Unit::script("[evalScript]", &text))
}

pub fn evaluate(vm: &mut Vm, mut unit: Unit) -> JsResult<Item> {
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
