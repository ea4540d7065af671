//! The standard's operations on objects, and property access on any value.

use crate::builtins::proxy::Proxy;
use crate::{
    Attributes, Content, Descriptor, Function, IntoKey, Item, JsResult, JsString, Key, Object, Vm,
};

impl Vm {
    /// GetV: `base.key` for any base.
    #[inline]
    pub fn get_value(&mut self, base: Item, key: impl IntoKey) -> JsResult<Item> {
        let key = self.key(key);
        match base.as_object() {
            Some(object) => self.get_with_receiver(object, key, base),
            None => self.get_from_primitive(base, key),
        }
    }

    fn get_from_primitive(&mut self, base: Item, key: Key) -> JsResult<Item> {
        if let Some(own) = base.as_string().and_then(|string| self.string_property(string, key)) {
            return Ok(own);
        }
        match self.prototype_of_primitive(base) {
            Some(prototype) => self.get_with_receiver(prototype, key, base),
            None => self.throw_nullish_base(base, key.to_compact_item(), "read", "reading"),
        }
    }

    /// `base[key]`.
    #[inline]
    pub fn get_computed(&mut self, base: Item, key: Item) -> JsResult<Item> {
        if let (Some(view), Some(index)) = (base.as_typed_array(), key.as_index()) {
            return Ok(view.get(self, index.into()).unwrap_or_default());
        }
        if let Some(element) = base.as_object().and_then(|it| it.stored_element(key.as_index()?)) {
            return Ok(element);
        }
        if base.is_nullish() {
            return self.throw_nullish_base(base, key, "read", "reading");
        }
        let key = self.to_property_key(key)?;
        self.get_value(base, key)
    }

    /// GetMethod: `None` for null and undefined.
    pub fn get_method(&mut self, base: Item, key: impl IntoKey) -> JsResult<Option<Function>> {
        let method = self.get_value(base, key)?;
        if method.is_nullish() { Ok(None) } else { self.require_function(method).map(Some) }
    }

    /// Set(object, key, value, true).
    #[inline]
    pub fn set(&mut self, object: Object, key: impl IntoKey, value: Item) -> JsResult<()> {
        let key = self.key(key);
        self.put_value(object.into(), key, value, true)
    }

    /// `base.key = value`.
    #[inline]
    pub fn put_value(&mut self, base: Item, key: Key, value: Item, strict: bool) -> JsResult<()> {
        let object = match base.as_object() {
            Some(object) => object,
            None if base.is_nullish() => {
                return self.throw_nullish_base(base, key.to_compact_item(), "set", "setting");
            }
            None => self.to_object(base)?,
        };
        if self.try_set(object, key, value, base)? || !strict {
            Ok(())
        } else {
            self.throw_failed_set(base, key)
        }
    }

    /// `base[key] = value`.
    #[inline]
    pub fn put_computed(
        &mut self,
        base: Item,
        key: Item,
        value: Item,
        strict: bool,
    ) -> JsResult<()> {
        if let (Some(view), Some(index)) = (base.as_typed_array(), key.as_index()) {
            return view.set(self, index.into(), value);
        }
        if base.is_nullish() {
            return self.throw_nullish_base(base, key, "set", "setting");
        }
        let key = self.to_property_key(key)?;
        self.put_value(base, key, value, strict)
    }

    #[inline]
    pub fn create_data_property(
        &mut self,
        object: Object,
        key: impl IntoKey,
        value: Item,
    ) -> JsResult<bool> {
        let key = self.key(key);
        let shape = object.shape();
        match key.as_index() {
            Some(index) if shape.has_plain_elements() => {
                self.add_element(object, index, value, Attributes::ALL)?
            }
            None if shape.has_plain_elements()
                && key != self.names.length
                && self.find_own(object, key).is_none() =>
            {
                self.add_property(object, key, value, Attributes::ALL);
            }
            _ => {
                return self.define_own_property(
                    object,
                    key,
                    Descriptor::data(value, Attributes::ALL),
                );
            }
        }
        Ok(true)
    }

    #[inline]
    pub fn create_data_property_or_throw(
        &mut self,
        object: Object,
        key: impl IntoKey,
        value: Item,
    ) -> JsResult<()> {
        let key = self.key(key);
        if self.create_data_property(object, key, value)? {
            Ok(())
        } else {
            self.throw_failed_define(object, key)
        }
    }

    pub fn define_property_or_throw(
        &mut self,
        object: Object,
        key: impl IntoKey,
        descriptor: Descriptor,
    ) -> JsResult<()> {
        let key = self.key(key);
        if self.define_own_property(object, key, descriptor)? {
            Ok(())
        } else {
            self.throw_failed_define(object, key)
        }
    }

    /// Gives a new object, which no program has seen, a property that it lacks. The key is no array index.
    pub fn initialize_property(
        &mut self,
        object: Object,
        key: impl IntoKey,
        value: Item,
        attributes: Attributes,
    ) {
        let key = self.key(key);
        debug_assert!(!key.is_index() && self.find_own(object, key).is_none());
        self.add_property(object, key, value, attributes);
    }

    pub fn delete_or_throw(&mut self, object: Object, key: impl IntoKey) -> JsResult<()> {
        let key = self.key(key);
        if self.delete(object, key)? {
            return Ok(());
        }
        let shown = self.describe(object.into());
        self.throw_type_error(format!("Cannot delete property '{key}' of {shown}"))
    }

    #[inline]
    pub fn has_own_property(&mut self, object: Object, key: impl IntoKey) -> JsResult<bool> {
        Ok(self.get_own_property(object, key)?.is_some())
    }

    #[inline]
    pub fn length_of_array_like(&mut self, object: Object) -> JsResult<u64> {
        if let Some(array) = Item::from(object).as_array() {
            return Ok(array.length().into());
        }
        let length = self.get(object, self.names.length)?;
        self.to_length(length)
    }

    /// IsArray, which sees through proxies.
    #[inline]
    pub fn is_array(&mut self, mut item: Item) -> JsResult<bool> {
        while let Some(proxy) = item.downcast::<Proxy>() {
            item = proxy.parts(self, "IsArray")?.0.into();
        }
        Ok(item.as_array().is_some())
    }

    /// An own or inherited data property. It runs no JavaScript, so it sees no accessors and asks no proxy.
    pub fn peek(&mut self, object: Object, key: Key) -> Option<Item> {
        let mut chain = std::iter::successors(Some(object), |object| object.prototype());
        chain.find_map(|holder| self.ordinary_get_own_property(holder, key))?.value()
    }

    pub fn peek_string(&mut self, object: Object, key: Key) -> Option<JsString> {
        self.peek(object, key)?.as_string()
    }

    /// CopyDataProperties.
    pub fn copy_data_properties(
        &mut self,
        target: Object,
        source: Item,
        excluded: &[Key],
    ) -> JsResult<()> {
        if source.is_nullish() {
            return Ok(());
        }
        let source = self.to_object(source)?;
        let copy = |vm: &mut Vm, key, value| vm.create_data_property_or_throw(target, key, value);
        self.for_each_enumerable(source, |key| !excluded.contains(&key), copy)
    }

    #[cold]
    fn throw_nullish_base<T>(
        &mut self,
        base: Item,
        key: Item,
        verb: &str,
        doing: &str,
    ) -> JsResult<T> {
        let (base, key) = (self.describe(base), self.describe(key));
        let key = key.strip_prefix('"').and_then(|key| key.strip_suffix('"')).unwrap_or(&key);
        self.throw_type_error(format!("Cannot {verb} properties of {base} ({doing} '{key}')"))
    }

    /// The TypeError for a \[\[Set]] that gave false.
    #[cold]
    pub fn throw_failed_set<T>(&mut self, base: Item, key: Key) -> JsResult<T> {
        let shown = self.describe(base);
        let Some(object) = base.as_object() else {
            return self.throw_type_error(format!(
                "Cannot create property '{key}' on the primitive {shown}"
            ));
        };
        let mut chain = std::iter::successors(Some(object), |object| object.prototype());
        let message = match chain
            .find_map(|holder| self.ordinary_get_own_property(holder, key))
            .map(|found| found.content)
        {
            _ if object.is::<Proxy>() => {
                format!("'set' on proxy: trap returned falsish for property '{key}'")
            }
            Some(Content::Accessor { .. }) => {
                format!("Cannot set property {key} of {shown} which has only a getter")
            }
            None | Some(Content::Data { writable: true, .. })
                if !object.shape().is_extensible() =>
            {
                format!("Cannot add property {key}, object is not extensible")
            }
            _ => format!("Cannot assign to read only property '{key}' of object '{shown}'"),
        };
        self.throw_type_error(message)
    }

    #[cold]
    fn throw_failed_define<T>(&mut self, object: Object, key: Key) -> JsResult<T> {
        if !object.shape().is_extensible() && self.ordinary_get_own_property(object, key).is_none()
        {
            return self.throw_type_error(format!(
                "Cannot define property {key}, object is not extensible"
            ));
        }
        self.throw_type_error(format!("Cannot redefine property: {key}"))
    }
}
