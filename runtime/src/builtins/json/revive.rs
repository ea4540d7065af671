//! The second argument of `JSON.parse`: a function that sees every value, from the inside out.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::heap::keep_until_here;
use crate::{FlatString, Function, Item, ItemList, JsResult, Key, Object, Vm};

/// Where each value stood in the text. The reviver is shown the source of a primitive that it has not changed.
#[derive(Default)]
pub struct Sources {
    /// The values whose array or object is still open, each with the last key that was read before it.
    open: Vec<(Option<Key>, Source)>,
    /// The reviver may drop what these refer to.
    kept: ItemList,
}

struct Source {
    value: Item,
    range: Range<usize>,
    parts: FxHashMap<Key, Source>,
}

impl Sources {
    /// A value comes after its parts.
    pub fn add(&mut self, vm: &mut Vm, key: Option<Key>, value: Item, range: Range<usize>) {
        let first = self.open.partition_point(|(_, it)| it.range.start < range.start);
        let parts = (0..).zip(self.open.drain(first..)).map(|(index, (key, part))| {
            (key.filter(|_| value.as_array().is_none()).unwrap_or(Key::from_index(index)), part)
        });
        let source = Source { value, range, parts: parts.collect() };
        self.open.push((key, source));
        self.kept.extend_from_slice(vm, &[value, key.map_or(value, Key::to_compact_item)]);
    }
}

pub fn revive(
    vm: &mut Vm,
    text: FlatString,
    sources: &Sources,
    function: Function,
) -> JsResult<Item> {
    let (root, (_, source)) = (vm.new_object(), &sources.open[0]);
    vm.create_data_property(root, vm.names.empty, source.value)?;
    let revived = Reviver { function, text }.internalize(vm, root, vm.names.empty, Some(source));
    keep_until_here(&sources.kept);
    revived
}

#[derive(Clone, Copy)]
struct Reviver {
    function: Function,
    text: FlatString,
}

impl Reviver {
    /// InternalizeJSONProperty.
    fn internalize(
        self,
        vm: &mut Vm,
        holder: Object,
        key: Key,
        source: Option<&Source>,
    ) -> JsResult<Item> {
        vm.check_stack()?;
        let (value, context) = (vm.get(holder, key)?, vm.new_object());
        let source = source.filter(|source| vm.same_value(source.value, value));
        match (value.as_object(), source) {
            (Some(array), _) if vm.is_array(value)? => {
                for index in 0..vm.length_of_array_like(array)? {
                    let key = vm.key(index);
                    self.revive_property(vm, array, key, source)?;
                }
            }
            (Some(object), _) => {
                for key in vm.enumerable_own_keys(object)? {
                    self.revive_property(vm, object, key, source)?;
                }
            }
            (None, Some(source)) => {
                let text = vm.substring(*self.text, source.range.clone());
                vm.create_data_property(context, "source", text.into())?;
            }
            (None, None) => {}
        }
        let name = key.to_item(vm);
        vm.call(self.function, holder.into(), &[name, value, context.into()])
    }

    fn revive_property(
        self,
        vm: &mut Vm,
        holder: Object,
        key: Key,
        whole: Option<&Source>,
    ) -> JsResult<bool> {
        let revived = self.internalize(vm, holder, key, whole.and_then(|it| it.parts.get(&key)))?;
        if revived.is_undefined() {
            vm.delete(holder, key)
        } else {
            vm.create_data_property(holder, key, revived)
        }
    }
}
