//! Private fields, methods and accessors.

use crate::{Content, Descriptor, Item, JsResult, Key, Object, Vm};

impl Vm {
    /// `base.#name`.
    pub fn get_private(&mut self, base: Item, name: Key) -> JsResult<Item> {
        match self.private_content(base, name) {
            Some(Content::Data { value, .. }) => Ok(value),
            Some(Content::Accessor { getter, .. }) if getter.is_callable() => {
                self.call(getter, base, &[])
            }
            Some(Content::Accessor { .. }) => {
                self.throw_type_error(format!("'{name}' was defined without a getter"))
            }
            None => self.throw_type_error(format!(
                "Cannot read private member {name} from an object whose class did not declare it"
            )),
        }
    }

    /// `base.#name = value`.
    pub fn set_private(&mut self, base: Item, name: Key, value: Item) -> JsResult<()> {
        match self.private_content(base, name) {
            Some(Content::Data { writable: true, .. }) => self.put_value(base, name, value, true),
            Some(Content::Data { .. }) => {
                self.throw_type_error(format!("Private method '{name}' is not writable"))
            }
            Some(Content::Accessor { setter, .. }) if setter.is_callable() => {
                self.call(setter, base, &[value]).map(drop)
            }
            Some(Content::Accessor { .. }) => {
                self.throw_type_error(format!("'{name}' was defined without a setter"))
            }
            None => self.throw_type_error(format!(
                "Cannot write private member {name} to an object whose class did not declare it"
            )),
        }
    }

    /// Adds a private field, method or accessor.
    pub fn define_private(
        &mut self,
        object: Object,
        name: Key,
        descriptor: Descriptor,
    ) -> JsResult<()> {
        if self.find_own(object, name).is_some() {
            return self
                .throw_type_error(format!("Cannot initialize {name} twice on the same object"));
        }
        self.define_property_or_throw(object, name, descriptor)
    }

    fn private_content(&mut self, base: Item, name: Key) -> Option<Content> {
        Some(self.ordinary_get_own_property(base.as_object()?, name)?.content)
    }
}
