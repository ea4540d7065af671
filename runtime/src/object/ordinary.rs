//! The internal methods of ordinary objects and arrays, step by step as the standard has them.

use super::shape::flag;
use crate::builtins::object;
use crate::{Attributes, Content, Cover, Descriptor, Item, JsResult, Key, Object, Property, Vm};

impl Vm {
    #[inline]
    pub fn ordinary_get_own_property(&mut self, object: Object, key: Key) -> Option<Property> {
        if let Some(index) = key.as_index()
            && !object.shape().has(flag::ELEMENTS_IN_SHAPE)
        {
            let attributes = object.element_attributes();
            return object.stored_element(index).map(|value| Property::data(value, attributes));
        }
        if let Some(array) = Item::from(object).as_array().filter(|_| key == self.names.length) {
            return Some(array.length_property());
        }
        self.find_own(object, key)
            .map(|entry| Property::data(object.value_of(entry), entry.attributes))
    }

    pub fn ordinary_define_own_property(
        &mut self,
        object: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool> {
        if let Some(array) = Item::from(object).as_array() {
            if key == self.names.length {
                return self.define_array_length(array, descriptor);
            }
            if array.shape().has(flag::FIXED_LENGTH)
                && key.as_index().is_some_and(|index| index >= array.length())
            {
                return Ok(false);
            }
        }
        let current = self.ordinary_get_own_property(object, key);
        if !self.is_compatible_descriptor(
            object.shape().is_extensible() || key.is_private(),
            descriptor,
            current,
        ) {
            return Ok(false);
        }
        let (value, attributes) = self.pack_property(descriptor.applied_to(current));
        match (key.as_index(), current) {
            (Some(index), None) => self.add_element(object, index, value, attributes)?,
            (None, None) => self.add_property(object, key, value, attributes),
            (Some(index), Some(_))
                if attributes == object.element_attributes()
                    && !object.shape().has(flag::ELEMENTS_IN_SHAPE) =>
            {
                self.store_element(object, index, value);
            }
            (index, Some(_)) => {
                if index.is_some() {
                    self.move_elements_to_shape(object);
                }
                let entry = object.shape().find(key).expect("the property was just found");
                self.redefine(object, entry, value, attributes);
            }
        }
        Ok(true)
    }

    pub fn ordinary_has_property(&mut self, object: Object, key: Key) -> JsResult<bool> {
        match self.search_chain(object, key)? {
            Search::Found(..) => Ok(true),
            Search::Exotic(holder) => self.has_property(holder, key),
            Search::Missing => Ok(false),
        }
    }

    pub fn ordinary_get(&mut self, object: Object, key: Key, receiver: Item) -> JsResult<Item> {
        match self.search_chain(object, key)? {
            Search::Found(_, Content::Data { value, .. }) => Ok(value),
            Search::Found(_, Content::Accessor { getter, .. }) => {
                self.call_getter(getter, receiver)
            }
            Search::Exotic(holder) => self.get_with_receiver(holder, key, receiver),
            Search::Missing => Ok(Item::UNDEFINED),
        }
    }

    pub fn ordinary_set(
        &mut self,
        object: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        let is_own = match self.search_chain(object, key)? {
            Search::Found(_, Content::Data { writable: false, .. }) => return Ok(false),
            Search::Found(_, Content::Accessor { setter, .. }) => {
                return self.call_setter(setter, receiver, value);
            }
            Search::Exotic(holder) => return self.try_set(holder, key, value, receiver),
            Search::Found(holder, Content::Data { .. }) => holder == object,
            Search::Missing => false,
        };
        let Some(receiver) = receiver.as_object() else { return Ok(false) };
        if receiver == object
            && !is_own
            && !key.is_index()
            && !object.is_exotic()
            && object.shape().is_extensible()
        {
            self.add_property(object, key, value, Attributes::ALL);
            return Ok(true);
        }
        match self.get_own_property(receiver, key)? {
            Some(existing) if existing.is_writable() => {
                self.define_own_property(receiver, key, Descriptor::value(value))
            }
            Some(_) => Ok(false),
            None => {
                self.define_own_property(receiver, key, Descriptor::data(value, Attributes::ALL))
            }
        }
    }

    /// Walks up from `object` in a loop, since a chain may be longer than the stack is deep.
    #[inline]
    fn search_chain(&mut self, object: Object, key: Key) -> JsResult<Search> {
        let mut holder = object;
        loop {
            if let Some(property) = self.get_own_property(holder, key)? {
                return Ok(Search::Found(holder, property.content));
            }
            match holder.prototype().filter(|_| !key.is_private()) {
                Some(parent) if parent.shape().exotic_for(key).is_some() => {
                    return self.check_stack().map(|()| Search::Exotic(parent));
                }
                Some(parent) => holder = parent,
                None => return Ok(Search::Missing),
            }
        }
    }

    #[inline]
    pub(super) fn call_getter(&mut self, getter: Item, receiver: Item) -> JsResult<Item> {
        if getter.is_undefined() { Ok(getter) } else { self.call(getter, receiver, &[]) }
    }

    #[inline]
    pub(super) fn call_setter(
        &mut self,
        setter: Item,
        receiver: Item,
        value: Item,
    ) -> JsResult<bool> {
        if setter.is_undefined() {
            Ok(false)
        } else {
            self.call(setter, receiver, &[value]).map(|_| true)
        }
    }

    pub fn ordinary_delete(&mut self, object: Object, key: Key) -> bool {
        let Some(property) = self.ordinary_get_own_property(object, key) else { return true };
        if property.configurable {
            match (object.shape().find(key), key.as_index()) {
                (Some(entry), _) => self.remove_property(object, entry),
                (None, Some(index)) => self.remove_element(object, index),
                (None, None) => {}
            }
        }
        property.configurable
    }

    pub fn ordinary_set_prototype_of(&mut self, object: Object, prototype: Option<Object>) -> bool {
        if prototype == object.prototype() {
            return true;
        }
        // A proxy's shape has no prototype, so the search for a cycle ends there, as it should.
        let is_cycle = prototype == Some(object)
            || (object.shape().has(flag::PROTOTYPE)
                && std::iter::successors(prototype, |ancestor| ancestor.prototype())
                    .any(|ancestor| ancestor == object));
        if is_cycle
            || !object.shape().is_extensible()
            || object == self.intrinsic(&object::PROTOTYPE)
        {
            return false;
        }
        self.materialize(object);
        let shape = object.shape();
        if shape.is_unique() {
            prototype.into_iter().for_each(|prototype| self.make_prototype(prototype));
            self.note_tampering(object);
            self.renew_shape(object, prototype);
        } else {
            let root = self.root_shape_of_class(
                shape.class(),
                shape.kind(),
                prototype,
                shape.inline_capacity(),
            );
            self.replay(object, root, |entry| entry.attributes);
        }
        true
    }

    pub fn ordinary_prevent_extensions(&mut self, object: Object) {
        self.materialize(object);
        self.lock_elements(object, Cover::Closed);
        self.restrict(object, flag::NOT_EXTENSIBLE);
    }
}

enum Search {
    Found(Object, Content),
    /// A prototype with its own ideas about this key takes over.
    Exotic(Object),
    Missing,
}
