//! The objects that wrap primitives. A String's has its code units as properties.

use crate::{
    Args, Attributes, Class, Descriptor, Exotic, Item, JsResult, JsString, Key, KeyList, Object,
    Property, Vm, trace_fields,
};

struct Wrapper(Item);
trace_fields!(Wrapper: 0);

impl Class for Wrapper {
    const NAME: &str = "Object";
}

struct StringWrapper(JsString);
trace_fields!(StringWrapper: 0);

impl Class for StringWrapper {
    const NAME: &str = "String";
    const EXOTIC: Option<&dyn Exotic> = Some(&StringMethods);
}

impl Vm {
    /// A Boolean, Number, String, Symbol or BigInt object.
    pub fn new_wrapper(&mut self, prototype: Object, primitive: Item) -> Object {
        let Some(string) = primitive.as_string() else {
            return self.new_instance(prototype, Wrapper(primitive)).object();
        };
        let object = self.new_instance(prototype, StringWrapper(string)).object();
        self.add_property(object, self.names.length, string.len().into(), Attributes::NONE);
        object
    }

    /// The primitive in a wrapper. Any other value is returned as it is.
    #[inline]
    pub fn unwrap_primitive(&self, item: Item) -> Item {
        let string = || item.downcast::<StringWrapper>().map(|wrapper| wrapper.data(self).0.into());
        item.downcast::<Wrapper>()
            .map(|wrapper| wrapper.data(self).0)
            .or_else(string)
            .unwrap_or(item)
    }

    /// ThisNumberValue and its kin: `vm.this_primitive(args, Item::as_number)`.
    #[inline]
    pub fn this_primitive<T>(
        &mut self,
        args: &Args,
        view: impl Fn(Item) -> Option<T>,
    ) -> JsResult<T> {
        view(self.unwrap_primitive(args.this))
            .map_or_else(|| self.throw_incompatible_receiver(args), Ok)
    }

    /// A string's `length`, or one of its units.
    #[inline]
    pub(super) fn string_property(&mut self, string: JsString, key: Key) -> Option<Item> {
        if key == self.names.length {
            return Some(string.len().into());
        }
        let index = key.as_index()?;
        let unit = string.flatten(self).units().get(index as usize)?;
        Some(self.unit_string(unit).into())
    }
}

struct StringMethods;

fn wrapped(vm: &Vm, object: Object) -> JsString {
    vm.unwrap_primitive(object.into()).as_string().expect("these are the methods of String objects")
}

fn unit_property(vm: &mut Vm, object: Object, key: Key) -> Option<Property> {
    vm.string_property(wrapped(vm, object), key)
        .map(|unit| Property::data(unit, Attributes::ENUMERABLE))
}

impl Exotic for StringMethods {
    fn claims(&self, key: Key) -> bool {
        key.is_index()
    }

    fn has_elements(&self, vm: &Vm, object: Object) -> bool {
        !wrapped(vm, object).is_empty()
    }

    fn get_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
    ) -> JsResult<Option<Property>> {
        Ok(unit_property(vm, object, key).or_else(|| vm.ordinary_get_own_property(object, key)))
    }

    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool> {
        match unit_property(vm, object, key) {
            None => vm.ordinary_define_own_property(object, key, descriptor),
            unit => Ok(vm.is_compatible_descriptor(false, descriptor, unit)),
        }
    }

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        Ok(unit_property(vm, object, key).is_none() && vm.ordinary_delete(object, key))
    }

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList> {
        let mut keys = KeyList::new();
        (0..wrapped(vm, object).len() as u32)
            .for_each(|index| keys.push(vm, Key::from_index(index)));
        let others = vm.ordinary_own_keys(object);
        keys.extend_from_slice(vm, &others);
        Ok(keys)
    }
}

impl Vm {
    /// Such as `Number`, for a wrapper.
    pub fn wrapped_type(&self, item: Item) -> Option<&'static str> {
        use crate::Value;
        Some(match self.unwrap_primitive(item).unpack() {
            Value::Number(_) => "Number",
            Value::String(_) => "String",
            Value::Symbol(_) => "Symbol",
            Value::BigInt(_) => "BigInt",
            Value::Boolean(_) => "Boolean",
            Value::Object(_) | Value::Null | Value::Undefined => return None,
        })
    }
}
