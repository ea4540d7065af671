//! Listing an object's keys.

use super::shape::flag;
use crate::{Buffer, ElementKind, Item, ItemList, JsResult, Key, KeyList, Object, Shape, Vm};

impl Vm {
    /// Indices in ascending order, then strings and then symbols in the order of adding.
    pub fn ordinary_own_keys(&mut self, object: Object) -> KeyList {
        self.list_keys(object, false)
    }

    /// With `only_enumerable`, symbols are left out too.
    fn list_keys(&mut self, object: Object, only_enumerable: bool) -> KeyList {
        self.materialize(object);
        let mut entries = object.shape().entries();
        if only_enumerable {
            entries.retain(|entry| entry.attributes.is_enumerable() && !entry.key.is_symbol());
        }
        let mut keys = KeyList::with_capacity(self, entries.len() + 1);
        let in_shape = entries.iter().filter_map(|entry| entry.key.as_index());
        let indices = object.stored_elements().map(|(index, _)| index).chain(in_shape);
        indices.for_each(|index| keys.push(self, Key::from_index(index)));
        keys.as_mut_slice(self).sort_unstable_by_key(|key| key.as_index());
        if Item::from(object).as_array().is_some() && !only_enumerable {
            keys.push(self, self.names.length);
        }
        let named = || entries.iter().map(|entry| entry.key);
        named().filter(|key| key.as_string().is_some()).for_each(|key| keys.push(self, key));
        named()
            .filter(|key| key.is_symbol() && !key.is_private())
            .for_each(|key| keys.push(self, key));
        object.shape().keep_until_here();
        keys
    }

    /// Visits the enumerable own properties whose keys are `wanted`, reading each as its turn comes.
    #[inline]
    pub fn for_each_enumerable(
        &mut self,
        object: Object,
        wanted: impl Fn(Key) -> bool,
        mut visit: impl FnMut(&mut Vm, Key, Item) -> JsResult<()>,
    ) -> JsResult<()> {
        let shape = object.shape();
        let listed = object.is_described_by_shape().then(|| shape.entries());
        let mut visit_key = |vm: &mut Vm, key: Key, known: Option<Item>| {
            let value = match known {
                Some(value) => value,
                None if vm.get_own_property(object, key)?.is_some_and(|own| own.enumerable) => {
                    vm.get(object, key)?
                }
                None => return Ok(()),
            };
            visit(vm, key, value)
        };
        let Some(entries) =
            listed.filter(|entries| entries.iter().all(|entry| !entry.key.is_symbol()))
        else {
            let mut keys = self.own_keys(object)?.into_iter().filter(|&key| wanted(key));
            return keys.try_for_each(|key| visit_key(self, key, None));
        };
        for entry in entries.into_iter().filter(|entry| wanted(entry.key)) {
            let is_known = object.shape() == shape
                && entry.attributes.is_enumerable()
                && !entry.attributes.is_accessor();
            visit_key(self, entry.key, is_known.then(|| object.value_of(entry)))?;
        }
        shape.keep_until_here();
        Ok(())
    }

    /// False if `for-in` need only look at the object itself.
    pub fn may_inherit_enumerable(&mut self, object: Object) -> bool {
        let mut prototypes = std::iter::successors(object.prototype(), |holder| holder.prototype());
        object.is_exotic()
            || prototypes.any(|holder| {
                self.materialize(holder);
                holder.is_exotic()
                    || holder.may_store_elements()
                    || holder.shape().table_mut().has_enumerable
            })
    }

    /// What `Object.keys` lists.
    pub fn enumerable_own_keys(&mut self, object: Object) -> JsResult<KeyList> {
        if !object.is_exotic() {
            return Ok(self.list_keys(object, true));
        }
        let mut keys = KeyList::new();
        for key in self.own_keys(object)? {
            if !key.is_symbol()
                && self.get_own_property(object, key)?.is_some_and(|property| property.enumerable)
            {
                keys.push(self, key);
            }
        }
        Ok(keys)
    }

    /// The same as strings, in a buffer that must not be changed, if the object's shape alone decides them.
    #[inline]
    pub fn enumerable_names_by_shape(&mut self, object: Object) -> Option<Buffer> {
        let shape = object.shape();
        if !object.is_described_by_shape() {
            return None;
        }
        shape.0.enumerable_keys.get().or_else(|| {
            let mut names = ItemList::new();
            for entry in shape
                .entries()
                .into_iter()
                .filter(|entry| entry.attributes.is_enumerable() && !entry.key.is_symbol())
            {
                names.push(self, entry.key.to_compact_item());
            }
            shape.0.enumerable_keys.set(Some(self.new_buffer(
                ElementKind::Generic,
                &names,
                names.len(),
            )));
            self.remember(shape.0);
            shape.0.enumerable_keys.get()
        })
    }
}

impl Object {
    /// A shape that the object will lose if it loses a property, if there is one.
    pub(crate) fn shape_until_delete(self) -> Option<Shape> {
        let shape = self.shape();
        if shape.is_unique() {
            shape.raise(flag::SLOTS_CACHED);
        }
        (!self.is_exotic() && !self.may_store_elements()).then_some(shape)
    }

    /// Whether a shared shape lists all its properties, an array's `length` aside.
    #[inline]
    fn is_described_by_shape(self) -> bool {
        !self.shape().has(flag::UNIQUE | flag::LAZY)
            && !self.is_exotic()
            && !self.may_store_elements()
    }
}
