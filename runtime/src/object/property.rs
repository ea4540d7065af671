//! Properties, their attributes, and descriptors, which are properties with parts left out.

use nanojs_ir::layout::CellKind;

use crate::heap::{Header, handle};
use crate::{Item, JsResult, Key, Trace, Tracer, Vm, trace_fields};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attributes(u8);

impl Attributes {
    pub const NONE: Attributes = Attributes(0);
    pub const WRITABLE: Attributes = Attributes(1);
    pub const ENUMERABLE: Attributes = Attributes(2);
    pub const CONFIGURABLE: Attributes = Attributes(4);
    /// Writable and configurable, as methods are.
    pub const HIDDEN: Attributes = Attributes::new(true, false, true);
    /// What an assignment gives.
    pub const ALL: Attributes = Attributes::new(true, true, true);
    /// The slot holds an [`Accessor`].
    const ACCESSOR: u8 = 8;

    pub const fn new(writable: bool, enumerable: bool, configurable: bool) -> Attributes {
        Attributes(writable as u8 | (enumerable as u8) << 1 | (configurable as u8) << 2)
    }

    #[inline(always)]
    pub fn is_writable(self) -> bool {
        self.0 & Attributes::WRITABLE.0 != 0
    }

    #[inline(always)]
    pub fn is_enumerable(self) -> bool {
        self.0 & Attributes::ENUMERABLE.0 != 0
    }

    #[inline(always)]
    pub fn is_configurable(self) -> bool {
        self.0 & Attributes::CONFIGURABLE.0 != 0
    }

    #[inline(always)]
    pub(crate) fn is_accessor(self) -> bool {
        self.0 & Attributes::ACCESSOR != 0
    }

    pub(crate) fn for_accessor(self) -> Attributes {
        Attributes(self.without(Attributes::WRITABLE).0 | Attributes::ACCESSOR)
    }

    pub(crate) fn without(self, other: Attributes) -> Attributes {
        Attributes(self.0 & !other.0)
    }
}

#[repr(C)]
pub(crate) struct AccessorCell {
    header: Header,
    getter: Item,
    setter: Item,
}

handle! {
    /// What an accessor property's slot holds. It never changes; either function may be undefined.
    Accessor(AccessorCell) if |kind| kind == CellKind::Accessor
}

impl Accessor {
    #[inline(always)]
    pub fn from_item(item: Item) -> Option<Accessor> {
        item.as_cell()?.downcast().map(Accessor)
    }

    #[inline(always)]
    pub fn getter(self) -> Item {
        self.0.getter
    }

    #[inline(always)]
    pub fn setter(self) -> Item {
        self.0.setter
    }

    pub(crate) fn trace_contents(self, tracer: &mut Tracer) {
        [self.getter(), self.setter()].trace(tracer);
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Property {
    pub content: Content,
    pub enumerable: bool,
    pub configurable: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Content {
    Data { value: Item, writable: bool },
    Accessor { getter: Item, setter: Item },
}

impl Property {
    /// `value` may also be the [`Accessor`] from a slot.
    #[inline]
    pub fn data(value: Item, attributes: Attributes) -> Property {
        let content = match Accessor::from_item(value) {
            Some(accessor) => {
                Content::Accessor { getter: accessor.getter(), setter: accessor.setter() }
            }
            None => Content::Data { value, writable: attributes.is_writable() },
        };
        Property {
            content,
            enumerable: attributes.is_enumerable(),
            configurable: attributes.is_configurable(),
        }
    }

    /// `None` for an accessor.
    #[inline]
    pub fn value(self) -> Option<Item> {
        match self.content {
            Content::Data { value, .. } => Some(value),
            Content::Accessor { .. } => None,
        }
    }

    #[inline]
    pub fn is_writable(self) -> bool {
        matches!(self.content, Content::Data { writable: true, .. })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Descriptor {
    pub value: Option<Item>,
    pub writable: Option<bool>,
    pub getter: Option<Item>,
    pub setter: Option<Item>,
    pub enumerable: Option<bool>,
    pub configurable: Option<bool>,
}

trace_fields!(Descriptor: value, getter, setter);

impl Descriptor {
    /// A value and nothing else.
    #[inline]
    pub fn value(value: Item) -> Descriptor {
        Descriptor { value: Some(value), ..Descriptor::default() }
    }

    #[inline]
    pub fn data(value: Item, attributes: Attributes) -> Descriptor {
        Property::data(value, attributes).into()
    }

    pub fn accessor(
        getter: Option<Item>,
        setter: Option<Item>,
        attributes: Attributes,
    ) -> Descriptor {
        let (enumerable, configurable) =
            (Some(attributes.is_enumerable()), Some(attributes.is_configurable()));
        Descriptor { getter, setter, enumerable, configurable, ..Descriptor::default() }
    }

    pub fn is_accessor(&self) -> bool {
        self.getter.is_some() || self.setter.is_some()
    }

    pub fn is_data(&self) -> bool {
        self.value.is_some() || self.writable.is_some()
    }

    /// The property that results, with what is left out taken from `current` or else from the defaults.
    pub fn applied_to(&self, current: Option<Property>) -> Property {
        let blank = Property::data(Item::UNDEFINED, Attributes::NONE);
        let current = current.unwrap_or(blank);
        let base = match current.content {
            Content::Data { .. } if self.is_accessor() => {
                Content::Accessor { getter: Item::UNDEFINED, setter: Item::UNDEFINED }
            }
            Content::Accessor { .. } if self.is_data() => blank.content,
            same => same,
        };
        let content = match base {
            Content::Data { value, writable } => Content::Data {
                value: self.value.unwrap_or(value),
                writable: self.writable.unwrap_or(writable),
            },
            Content::Accessor { getter, setter } => Content::Accessor {
                getter: self.getter.unwrap_or(getter),
                setter: self.setter.unwrap_or(setter),
            },
        };
        let enumerable = self.enumerable.unwrap_or(current.enumerable);
        Property {
            content,
            enumerable,
            configurable: self.configurable.unwrap_or(current.configurable),
        }
    }
}

impl From<Property> for Descriptor {
    #[inline]
    fn from(property: Property) -> Descriptor {
        let (enumerable, configurable) = (Some(property.enumerable), Some(property.configurable));
        let common = Descriptor { enumerable, configurable, ..Descriptor::default() };
        match property.content {
            Content::Data { value, writable } => {
                Descriptor { value: Some(value), writable: Some(writable), ..common }
            }
            Content::Accessor { getter, setter } => {
                Descriptor { getter: Some(getter), setter: Some(setter), ..common }
            }
        }
    }
}

impl Vm {
    pub(crate) fn new_accessor(&mut self, getter: Item, setter: Item) -> Accessor {
        Accessor(self.allocate(
            AccessorCell { header: Header::new(CellKind::Accessor, 0, 0), getter, setter },
            0,
        ))
    }

    /// A property as it is stored.
    pub(super) fn pack_property(&mut self, property: Property) -> (Item, Attributes) {
        let attributes =
            Attributes::new(property.is_writable(), property.enumerable, property.configurable);
        match property.content {
            Content::Data { value, .. } => (value, attributes),
            Content::Accessor { getter, setter } => {
                (self.new_accessor(getter, setter).into(), attributes.for_accessor())
            }
        }
    }

    /// IsCompatiblePropertyDescriptor.
    pub fn is_compatible_descriptor(
        &mut self,
        extensible: bool,
        descriptor: Descriptor,
        current: Option<Property>,
    ) -> bool {
        let Some(current) = current else { return extensible };
        if current.configurable {
            return true;
        }
        let next = descriptor.applied_to(Some(current));
        let keeps_content = match (current.content, next.content) {
            (Content::Data { writable: true, .. }, Content::Data { .. }) => true,
            (Content::Data { value: old, .. }, Content::Data { value, writable }) => {
                !writable && self.same_value(old, value)
            }
            (
                Content::Accessor { getter, setter },
                Content::Accessor { getter: new_getter, setter: new_setter },
            ) => getter == new_getter && setter == new_setter,
            _ => false,
        };
        keeps_content && !next.configurable && next.enumerable == current.enumerable
    }

    /// ToPropertyDescriptor.
    pub fn descriptor_from_object(&mut self, item: Item) -> JsResult<Descriptor> {
        let Some(object) = item.as_object() else {
            let shown = self.describe(item);
            return self
                .throw_type_error(format!("Property description must be an object: {shown}"));
        };
        let field = |vm: &mut Vm, key: Key| {
            if vm.has_property(object, key)? { vm.get(object, key).map(Some) } else { Ok(None) }
        };
        let function = |vm: &mut Vm, key: Key| match field(vm, key)? {
            Some(other) if !other.is_callable() && !other.is_undefined() => {
                vm.throw_not_a(other, "a function")
            }
            function => Ok(function),
        };
        let descriptor = Descriptor {
            enumerable: field(self, self.names.enumerable)?.map(Item::is_truthy),
            configurable: field(self, self.names.configurable)?.map(Item::is_truthy),
            value: field(self, self.names.value)?,
            writable: field(self, self.names.writable)?.map(Item::is_truthy),
            getter: function(self, self.names.get)?,
            setter: function(self, self.names.set)?,
        };
        if descriptor.is_accessor() && descriptor.is_data() {
            return self.throw_type_error("Invalid property descriptor. Cannot both specify accessors and a value or writable attribute");
        }
        Ok(descriptor)
    }

    /// FromPropertyDescriptor.
    pub fn descriptor_to_object(&mut self, descriptor: Descriptor) -> Item {
        let object = self.new_object();
        let fields = [
            (self.names.value, descriptor.value),
            (self.names.writable, descriptor.writable.map(Item::bool)),
            (self.names.get, descriptor.getter),
            (self.names.set, descriptor.setter),
            (self.names.enumerable, descriptor.enumerable.map(Item::bool)),
            (self.names.configurable, descriptor.configurable.map(Item::bool)),
        ];
        for (key, value) in fields {
            if let Some(value) = value {
                self.add_property(object, key, value, Attributes::ALL);
            }
        }
        object.into()
    }
}
