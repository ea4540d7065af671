//! Module namespace objects. They look like data properties, but each read calls the binding's
//! getter.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::ModuleId;
use crate::{
    Attributes, Class, Descriptor, Exotic, Item, JsResult, Key, KeyList, Object, Property, Trace,
    Tracer, Vm,
};

#[derive(Default)]
struct Namespace {
    /// Sorted by name.
    getters: IndexMap<Key, Item>,
}

impl Vm {
    pub(super) fn module_namespace(&mut self, module: ModuleId) -> JsResult<Object> {
        if let Some(namespace) = self.modules()[module].namespace {
            return Ok(namespace);
        }
        self.check_stack()?;
        let namespace = self.new_instance_with_prototype(None, Namespace::default());
        let tag = self.intern_str("Module").into();
        self.initialize_property(*namespace, self.symbols.to_string_tag, tag, Attributes::NONE);
        self.ordinary_prevent_extensions(*namespace);
        // A module may export its own namespace, so this comes before the names.
        self.modules()[module].namespace = Some(*namespace);
        let mut names = self.exported_names(module);
        names.sort();
        for name in &names {
            let resolution = self.resolve_export(module, name, &mut FxHashSet::default())?;
            if let Some(getter) = self.getter_of(&resolution)? {
                let key = self.key(name);
                namespace.data_mut(self).getters.insert(key, getter);
            }
        }
        Ok(*namespace)
    }
}

impl Class for Namespace {
    const NAME: &str = "Module";
    const EXOTIC: Option<&dyn Exotic> = Some(&Methods);
}

impl Trace for Namespace {
    fn trace(&self, tracer: &mut Tracer) {
        self.getters.iter().for_each(|(&key, &getter)| (key, getter).trace(tracer));
    }
}

struct Methods;

impl Exotic for Methods {
    fn claims(&self, key: Key) -> bool {
        !key.is_symbol()
    }

    fn get_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
    ) -> JsResult<Option<Property>> {
        let Some(&getter) = getters(vm, object).get(&key) else { return Ok(None) };
        let value = vm.call(getter, Item::UNDEFINED, &[])?;
        Ok(Some(Property::data(value, Attributes::new(true, true, false))))
    }

    /// It succeeds only if it would change nothing.
    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        wanted: Descriptor,
    ) -> JsResult<bool> {
        let Some(value) = self.get_own_property(vm, object, key)?.and_then(Property::value) else {
            return Ok(false);
        };
        let changes_attributes = wanted.configurable == Some(true)
            || wanted.enumerable == Some(false)
            || wanted.writable == Some(false)
            || wanted.is_accessor();
        Ok(!changes_attributes && wanted.value.is_none_or(|wanted| vm.same_value(wanted, value)))
    }

    fn has_property(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        Ok(getters(vm, object).contains_key(&key))
    }

    fn set(&self, _: &mut Vm, _: Object, _: Key, _: Item, _: Item) -> JsResult<bool> {
        Ok(false)
    }

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        Ok(!getters(vm, object).contains_key(&key))
    }

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList> {
        let mut keys: Vec<_> = getters(vm, object).keys().copied().collect();
        keys.push(vm.symbols.to_string_tag);
        Ok(KeyList::from_slice(vm, &keys))
    }
}

fn getters(vm: &Vm, object: Object) -> &IndexMap<Key, Item> {
    &object.downcast::<Namespace>().expect("these are a namespace's methods").data(vm).getters
}
