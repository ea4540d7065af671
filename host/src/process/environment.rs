//! `process.env`: a copy of the environment, which holds only strings.

use nanojs_platform::system::ENVIRONMENT_IGNORES_CASE;
use nanojs_runtime::builtins::date::set_local_zone;
use nanojs_runtime::builtins::object;
use nanojs_runtime::{
    Attributes, Class, Descriptor, Exotic, Item, JsResult, Key, KeyList, Object, Property, Vm,
    trace_fields,
};

struct Environment;

trace_fields!(Environment);

impl Class for Environment {
    const NAME: &str = "Object";
    const EXOTIC: Option<&dyn Exotic> = Some(&Environment);
}

pub fn create(vm: &mut Vm) -> Item {
    let prototype = vm.intrinsic(&object::PROTOTYPE);
    let environment = vm.new_instance(prototype, Environment).object();
    for (name, value) in std::env::vars_os() {
        let value = vm.new_string(&value.to_string_lossy());
        let (key, variable) =
            (vm.key(&*name.to_string_lossy()), Descriptor::data(value.into(), Attributes::ALL));
        vm.ordinary_define_own_property(environment, key, variable)
            .expect("a plain property runs no code");
    }
    environment.into()
}

/// On Windows, `PATH` finds `Path`.
fn as_stored(vm: &mut Vm, environment: Object, key: Key) -> Key {
    if !ENVIRONMENT_IGNORES_CASE {
        return key;
    }
    let (keys, name) = (vm.ordinary_own_keys(environment), key.to_string());
    keys.iter()
        .copied()
        .find(|it| !it.is_symbol() && it.to_string().eq_ignore_ascii_case(&name))
        .unwrap_or(key)
}

impl Exotic for Environment {
    fn claims(&self, key: Key) -> bool {
        !key.is_symbol()
    }

    fn get_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
    ) -> JsResult<Option<Property>> {
        let key = as_stored(vm, object, key);
        Ok(vm.ordinary_get_own_property(object, key))
    }

    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        mut descriptor: Descriptor,
    ) -> JsResult<bool> {
        descriptor.value =
            descriptor.value.map(|value| vm.to_string(value).map(Item::from)).transpose()?;
        let key = as_stored(vm, object, key);
        if key == vm.key("TZ")
            && let Some(name) = descriptor.value.and_then(Item::as_string)
        {
            set_local_zone(Some(&name.to_string()));
        }
        vm.ordinary_define_own_property(object, key, descriptor)
    }

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        let key = as_stored(vm, object, key);
        Ok(vm.ordinary_delete(object, key))
    }

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList> {
        Ok(vm.ordinary_own_keys(object))
    }
}
