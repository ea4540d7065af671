//! The internal methods of any object: each tries the quick cases, then the exotic or the ordinary way.

use super::shape::flag;
use crate::{
    Attributes, Descriptor, GetHandler, IntoKey, Item, JsResult, Key, KeyList, Object, Property, Vm,
};

/// Proxies can make a prototype chain endless.
const MAX_PROXIES_IN_CHAIN: u32 = 100_000;

impl Vm {
    #[inline]
    pub fn get(&mut self, object: Object, key: impl IntoKey) -> JsResult<Item> {
        let key = self.key(key);
        self.get_with_receiver(object, key, object.into())
    }

    /// \[\[Get]]
    #[inline]
    pub fn get_with_receiver(
        &mut self,
        object: Object,
        key: Key,
        receiver: Item,
    ) -> JsResult<Item> {
        match key.as_index().and_then(|index| object.elements().get(index as usize).present()) {
            Some(element) => Ok(element),
            None => self.get_beyond_elements(object, key, receiver),
        }
    }

    fn get_beyond_elements(&mut self, object: Object, key: Key, receiver: Item) -> JsResult<Item> {
        let shape = object.shape();
        if let Some(exotic) = shape.exotic_for(key) {
            return exotic.get(self, object, key, receiver);
        }
        if let Some(index) = key.as_index().filter(|_| self.has_only_stored_elements(shape)) {
            return Ok(object.stored_element(index).unwrap_or_default());
        }
        if shape.is_unique() {
            if let Some(value) = self.search_tables(object, key) {
                return Ok(value);
            }
        } else if let Some(handler) = self.cached_get_handler(shape, key) {
            // SAFETY: the handler is for this shape, in this epoch.
            return unsafe { handler.get(self, object, receiver) };
        }
        self.ordinary_get(object, key, receiver)
    }

    /// Reads an own data property that the shape lists, which no program can observe.
    #[inline]
    pub(crate) fn own_data(&mut self, object: Object, key: Key) -> Option<Item> {
        if object.shape().exotic_for(key).is_some() {
            return None;
        }
        let entry = self.find_own(object, key).filter(|entry| !entry.attributes.is_accessor())?;
        Some(object.value_of(entry))
    }

    /// Reads a data property from an object with a unique shape, or from its prototypes, which all have
    /// one. `None` if that takes more than their tables.
    #[inline]
    fn search_tables(&self, object: Object, key: Key) -> Option<Item> {
        for holder in std::iter::successors(Some(object), |holder| holder.prototype()) {
            let shape = holder.shape();
            match shape.find(key) {
                _ if shape.exotic_for(key).is_some() => return None,
                Some(entry) => {
                    return (!entry.attributes.is_accessor()).then(|| holder.value_of(entry));
                }
                None if shape.has(flag::LAZY)
                    || key.is_private()
                    || self.is_virtual(shape, key) =>
                {
                    return None;
                }
                None => {}
            }
        }
        Some(Item::UNDEFINED)
    }

    /// \[\[Set]]. [`Vm::set`] throws where this gives false.
    #[inline]
    pub fn try_set(
        &mut self,
        object: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        if let Some(index) = key.as_index()
            && receiver == object.into()
            && !object.elements().get(index as usize).is_hole()
        {
            object.elements().set(self, index as usize, value);
            return Ok(true);
        }
        self.set_beyond_elements(object, key, value, receiver)
    }

    fn set_beyond_elements(
        &mut self,
        object: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        if receiver == object.into() && self.set_quickly(object, key, value)? {
            return Ok(true);
        }
        match object.shape().exotic_for(key) {
            Some(exotic) => exotic.set(self, object, key, value, receiver),
            None => self.ordinary_set(object, key, value, receiver),
        }
    }

    /// Returns whether it was one of the common cases.
    #[inline]
    fn set_quickly(&mut self, object: Object, key: Key, value: Item) -> JsResult<bool> {
        let shape = object.shape();
        if let Some(index) = key.as_index()
            && shape.has_plain_elements()
            && self.inherits_no_elements(shape)
        {
            return self.add_element(object, index, value, Attributes::ALL).map(|()| true);
        }
        if key == self.names.length
            && shape.has_plain_elements()
            && object.elements().cover().is_none()
            && let Some((array, length)) = Item::from(object).as_array().zip(value.as_index())
        {
            array.set_dense_length(self, length);
            return Ok(true);
        }
        if shape.is_unique() {
            let entry = shape
                .find(key)
                .filter(|entry| entry.attributes.is_writable() && !object.is_exotic());
            return Ok(entry.map(|entry| self.overwrite(object, entry, value)).is_some());
        }
        match self.cached_set_handler(shape, key) {
            // SAFETY: the handler is for this shape, in this epoch.
            Some(handler) => unsafe { handler.set(self, object, value) }.map(|()| true),
            None => Ok(false),
        }
    }

    #[inline]
    pub fn get_own_property(
        &mut self,
        object: Object,
        key: impl IntoKey,
    ) -> JsResult<Option<Property>> {
        let key = self.key(key);
        match object.shape().exotic_for(key) {
            Some(exotic) => exotic.get_own_property(self, object, key),
            None => Ok(self.ordinary_get_own_property(object, key)),
        }
    }

    pub fn define_own_property(
        &mut self,
        object: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool> {
        match object.shape().exotic_for(key) {
            Some(exotic) => exotic.define_own_property(self, object, key, descriptor),
            None => self.ordinary_define_own_property(object, key, descriptor),
        }
    }

    #[inline]
    pub fn has_property(&mut self, object: Object, key: impl IntoKey) -> JsResult<bool> {
        let key = self.key(key);
        if key.as_index().is_some_and(|index| !object.elements().get(index as usize).is_hole()) {
            return Ok(true);
        }
        self.has_beyond_elements(object, key)
    }

    fn has_beyond_elements(&mut self, object: Object, key: Key) -> JsResult<bool> {
        if let Some(index) =
            key.as_index().filter(|_| self.has_only_stored_elements(object.shape()))
        {
            return Ok(object.stored_element(index).is_some());
        }
        if !object.shape().is_unique()
            && let Some(handler) = self.cached_get_handler(object.shape(), key)
        {
            return Ok(handler != GetHandler::Missing);
        }
        match object.shape().exotic_for(key) {
            Some(exotic) => exotic.has_property(self, object, key),
            None => self.ordinary_has_property(object, key),
        }
    }

    pub fn delete(&mut self, object: Object, key: impl IntoKey) -> JsResult<bool> {
        let key = self.key(key);
        match object.shape().exotic_for(key) {
            Some(exotic) => exotic.delete(self, object, key),
            None => Ok(self.ordinary_delete(object, key)),
        }
    }

    pub fn own_keys(&mut self, object: Object) -> JsResult<KeyList> {
        match object.shape().exotic() {
            Some(exotic) => exotic.own_keys(self, object),
            None => Ok(self.ordinary_own_keys(object)),
        }
    }

    #[inline]
    pub fn get_prototype_of(&mut self, object: Object) -> JsResult<Option<Object>> {
        match object.shape().exotic() {
            Some(exotic) => exotic.get_prototype_of(self, object),
            None => Ok(object.prototype()),
        }
    }

    /// \[\[GetPrototypeOf]] as one step of a walk. `exotics` counts from zero, so that the walk ends.
    #[inline]
    pub fn next_in_chain(&mut self, object: Object, exotics: &mut u32) -> JsResult<Option<Object>> {
        *exotics += u32::from(object.is_exotic());
        if *exotics > MAX_PROXIES_IN_CHAIN {
            self.throw_stack_overflow()
        } else {
            self.get_prototype_of(object)
        }
    }

    pub fn set_prototype_of(
        &mut self,
        object: Object,
        prototype: Option<Object>,
    ) -> JsResult<bool> {
        match object.shape().exotic() {
            Some(exotic) => exotic.set_prototype_of(self, object, prototype),
            None => Ok(self.ordinary_set_prototype_of(object, prototype)),
        }
    }

    pub fn is_extensible(&mut self, object: Object) -> JsResult<bool> {
        self.materialize(object);
        match object.shape().exotic() {
            Some(exotic) => exotic.is_extensible(self, object),
            None => Ok(object.shape().is_extensible()),
        }
    }

    pub fn prevent_extensions(&mut self, object: Object) -> JsResult<bool> {
        match object.shape().exotic() {
            Some(exotic) => exotic.prevent_extensions(self, object),
            None => {
                self.ordinary_prevent_extensions(object);
                Ok(true)
            }
        }
    }
}
