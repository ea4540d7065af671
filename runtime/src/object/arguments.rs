//! `arguments` objects. Most are ordinary; one that aliases parameters is exotic.
//!
//! An aliasing object keeps its elements in a record, as a value, a getter and a setter each. An element
//! that is redefined moves out to an ordinary property, and its alias stays behind.

use nanojs_ir::layout::CellKind;

use super::transitions::Change;
use crate::builtins::{array_iterator, function};
use crate::{
    Array, Attributes, Class, Content, Descriptor, Exotic, Function, Item, JsResult, Key, KeyList,
    Object, Property, Record, Shape, Vm, trace_fields,
};

const INLINE_CAPACITY: usize = 4;

struct Arguments;
trace_fields!(Arguments);

impl Class for Arguments {
    const NAME: &str = "Arguments";
}

struct AliasedArguments;
trace_fields!(AliasedArguments);

impl Class for AliasedArguments {
    const NAME: &str = "Arguments";
    const EXOTIC: Option<&dyn Exotic> = Some(&AliasedArguments);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Sloppy,
    Strict,
    Aliased,
}

impl Vm {
    /// Takes over the elements of a fresh array. `callee` is `None` where reading it must throw.
    #[inline]
    pub fn new_arguments(&mut self, callee: Option<Function>, values: Array) -> Object {
        let shape =
            self.arguments_shape(if callee.is_some() { Form::Sloppy } else { Form::Strict });
        let callee = callee.map_or_else(|| self.poisoned_accessor(), Item::from);
        let iterator = self.intrinsic(&array_iterator::VALUES);
        let arguments = self.new_literal(shape, &[values.length().into(), callee, iterator.into()]);
        arguments.set_elements(self, values.elements());
        arguments
    }

    /// The `length` of an array, or of an `arguments` object that still has its first shape.
    #[inline(always)]
    pub(crate) fn plain_length(&self, object: Object) -> Option<u32> {
        if let Some(array) = Item::from(object).as_array() {
            return Some(array.length());
        }
        let shape = object.shape();
        // SAFETY: in each of those shapes `length` is the first property, and holds data.
        self.shapes
            .arguments
            .contains(&Some(shape))
            .then(|| unsafe { object.load(shape.slot(0)) })?
            .as_index()
    }

    /// Makes an element of a sloppy `arguments`, if it has that element, an alias for a parameter. The program
    /// must not have touched the object before the first such call.
    pub fn alias_argument(&mut self, arguments: Object, index: u32, getter: Item, setter: Item) {
        if !arguments.is_exotic() {
            let elements = arguments.elements();
            let record = self.new_filled_record(3 * elements.capacity(), Item::HOLE);
            (0..elements.capacity())
                .for_each(|index| record.set(self, 3 * index, elements.get(index)));
            let shape = self.arguments_shape(Form::Aliased);
            // SAFETY: both shapes have the same inline capacity, and the new one adds just this slot.
            unsafe { arguments.store(self, shape.slot(3), record.into()) };
            arguments.set_shape(self, shape);
            arguments.set_elements(self, self.empty_buffer());
        }
        if let Some(element) = Element::find(self, arguments, Key::from_index(index))
            .filter(|element| element.value().is_some())
        {
            element.set_alias(self, getter, setter);
        }
    }

    /// See `Primitive::MayMeetGetter`. Machine code says yes to every negative int, so this does too.
    pub(crate) fn may_meet_getter(&mut self, arguments: Object, key: Item) -> bool {
        match key.as_int() {
            Some(..0) => true,
            Some(index) if !arguments.elements().get(index as usize).is_hole() => false,
            _ if arguments.is_exotic() => false,
            // Converting it runs the program's code, which may install a getter.
            _ if key.is_object() => true,
            _ => (self.to_property_key(key).ok().zip(arguments.prototype()))
                .and_then(|(key, prototype)| self.ordinary_get_own_property(prototype, key))
                .is_some_and(|inherited| inherited.value().is_none()),
        }
    }

    fn poisoned_accessor(&mut self) -> Item {
        let thrower = self.intrinsic(&function::THROW_TYPE_ERROR).into();
        self.new_accessor(thrower, thrower).into()
    }

    #[inline]
    fn arguments_shape(&mut self, form: Form) -> Shape {
        self.shapes.arguments[form as usize].unwrap_or_else(|| self.make_arguments_shape(form))
    }

    #[cold]
    fn make_arguments_shape(&mut self, form: Form) -> Shape {
        let prototype = self.empty_object_shape().prototype();
        let mut shape = match form {
            Form::Sloppy | Form::Strict => {
                self.root_shape::<Arguments>(CellKind::Object, prototype, INLINE_CAPACITY)
            }
            Form::Aliased => {
                self.root_shape::<AliasedArguments>(CellKind::Object, prototype, INLINE_CAPACITY)
            }
        };
        let callee =
            if form == Form::Strict { Attributes::NONE.for_accessor() } else { Attributes::HIDDEN };
        shape = self.transition(shape, Change::Add(self.names.length, Attributes::HIDDEN));
        shape = self.transition(shape, Change::Add(self.names.callee, callee));
        shape = self.transition(shape, Change::Add(self.symbols.iterator, Attributes::HIDDEN));
        if form == Form::Aliased {
            let key = Key::from(self.new_private_name(self.empty_string()));
            self.shapes.aliases_key = Some(key);
            shape = self.transition(shape, Change::Add(key, Attributes::NONE));
        }
        *self.shapes.arguments[form as usize].insert(shape)
    }
}

/// One element's three places in the record.
#[derive(Clone, Copy)]
struct Element(Record, usize);

impl Element {
    fn find(vm: &Vm, arguments: Object, key: Key) -> Option<Element> {
        let record =
            Record::from_item(arguments.value_of(arguments.shape().find(vm.shapes.aliases_key?)?))?;
        let start = 3 * key.as_index()? as usize;
        (start < record.length()).then_some(Element(record, start))
    }

    fn value(self) -> Option<Item> {
        self.0.get(self.1).present()
    }

    fn getter(self) -> Option<Item> {
        self.0.get(self.1 + 1).present()
    }

    fn setter(self) -> Option<Item> {
        self.0.get(self.1 + 2).present()
    }

    fn set_value(self, vm: &mut Vm, value: Item) {
        self.0.set(vm, self.1, value);
    }

    fn set_alias(self, vm: &mut Vm, getter: Item, setter: Item) {
        self.0.set(vm, self.1 + 1, getter);
        self.0.set(vm, self.1 + 2, setter);
    }

    fn move_out(self, vm: &mut Vm, arguments: Object, key: Key) {
        if let Some(value) = self.value() {
            vm.move_elements_to_shape(arguments);
            vm.add_property(arguments, key, value, Attributes::ALL);
            self.set_value(vm, Item::HOLE);
        }
    }
}

impl Exotic for AliasedArguments {
    fn claims(&self, key: Key) -> bool {
        key.is_index()
    }

    fn get_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
    ) -> JsResult<Option<Property>> {
        let element = Element::find(vm, object, key);
        let kept =
            element.and_then(Element::value).map(|value| Property::data(value, Attributes::ALL));
        let mut property = kept.or_else(|| vm.ordinary_get_own_property(object, key));
        if let (Some(property), Some(getter)) = (&mut property, element.and_then(Element::getter)) {
            property.content =
                Content::Data { value: vm.call(getter, Item::UNDEFINED, &[])?, writable: true };
        }
        Ok(property)
    }

    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        mut descriptor: Descriptor,
    ) -> JsResult<bool> {
        let Some(element) = Element::find(vm, object, key) else {
            return vm.ordinary_define_own_property(object, key, descriptor);
        };
        let ends_alias = descriptor.is_accessor() || descriptor.writable == Some(false);
        if let (Some(getter), None, Some(false)) =
            (element.getter(), descriptor.value, descriptor.writable)
        {
            descriptor.value = Some(vm.call(getter, Item::UNDEFINED, &[])?);
        }
        let stays_plain = !ends_alias
            && descriptor.enumerable != Some(false)
            && descriptor.configurable != Some(false);
        if let Some(old) = element.value().filter(|_| stays_plain) {
            element.set_value(vm, descriptor.value.unwrap_or(old));
        } else {
            element.move_out(vm, object, key);
            if !vm.ordinary_define_own_property(object, key, descriptor)? {
                return Ok(false);
            }
        }
        if let (Some(setter), Some(value)) = (element.setter(), descriptor.value) {
            vm.call(setter, Item::UNDEFINED, &[value])?;
        }
        if ends_alias {
            element.set_alias(vm, Item::HOLE, Item::HOLE);
        }
        Ok(true)
    }

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        let is_deleted = vm.ordinary_delete(object, key);
        if let Some(element) = Element::find(vm, object, key).filter(|_| is_deleted) {
            element.set_value(vm, Item::HOLE);
            element.set_alias(vm, Item::HOLE, Item::HOLE);
        }
        Ok(is_deleted)
    }

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList> {
        for key in (0..).map(Key::from_index) {
            let Some(element) = Element::find(vm, object, key) else { break };
            element.move_out(vm, object, key);
        }
        Ok(vm.ordinary_own_keys(object))
    }
}
