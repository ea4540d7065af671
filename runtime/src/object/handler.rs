//! Inline-cache handlers: what a property access comes down to for every object of one shape.
//!
//! A handler holds while the receiver has the same shape and, if it `needs_epoch`, while the prototype epoch
//! is unchanged. Making one runs no JavaScript, but it may make deferred properties and so change the
//! receiver's shape: read the shape and the epoch afterwards. Whoever keeps a handler keeps alive the shape,
//! and traces the handler.

use nanojs_ir::layout::{CellKind, Slot};

use super::shape::flag;
use super::storage::MAX_SHARED_PROPERTIES;
use super::table::Entry;
use super::transitions::Change;
use crate::{Accessor, Attributes, Item, JsResult, Key, Object, Shape, Trace, Tracer, Vm};

// ANCHOR: handlers
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GetHandler {
    Own(Slot),
    Inherited {
        holder: Object,
        slot: Slot,
    },
    /// The slot holds an [`Accessor`]. Without a holder, it is the receiver's own.
    Getter {
        holder: Option<Object>,
        slot: Slot,
    },
    Missing,
    ArrayLength,
    StringLength,
    TypedArrayLength,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetHandler {
    Replace(Slot),
    /// If it `grows`, the overflow buffer must first be replaced by one of `shape.overflow_capacity()`.
    Add {
        shape: Shape,
        slot: Slot,
        grows: bool,
    },
    /// The slot holds an [`Accessor`] that has a setter.
    Setter {
        holder: Object,
        slot: Slot,
    },
}
// ANCHOR_END: handlers

/// Where a search from a shape ends.
pub(super) enum Lookup {
    Own(Entry),
    Inherited(Object, Entry),
    Missing,
}

impl GetHandler {
    #[inline(always)]
    pub fn needs_epoch(self) -> bool {
        !matches!(
            self,
            GetHandler::Own(_)
                | GetHandler::Getter { holder: None, .. }
                | GetHandler::ArrayLength
                | GetHandler::StringLength
        )
    }

    /// # Safety
    /// The handler must hold for `receiver`.
    #[inline(always)]
    pub unsafe fn apply(self, vm: &mut Vm, receiver: Item) -> JsResult<Item> {
        // SAFETY: the caller vouches for the handler, and only handlers for objects look at the receiver's slots.
        unsafe {
            match self {
                GetHandler::StringLength => {
                    Ok(receiver.as_string().unwrap_unchecked().len().into())
                }
                GetHandler::Inherited { holder, .. }
                | GetHandler::Getter { holder: Some(holder), .. } => self.get(vm, holder, receiver),
                GetHandler::Missing => Ok(Item::UNDEFINED),
                _ => self.get(vm, receiver.as_object().unwrap_unchecked(), receiver),
            }
        }
    }

    /// # Safety
    /// The handler must hold for `object`.
    #[inline(always)]
    pub(super) unsafe fn get(self, vm: &mut Vm, object: Object, receiver: Item) -> JsResult<Item> {
        // SAFETY: the caller vouches for the handler, so the slots exist and hold what it says.
        unsafe {
            match self {
                GetHandler::Own(slot) => Ok(object.load(slot)),
                GetHandler::Inherited { holder, slot } => Ok(holder.load(slot)),
                GetHandler::Getter { holder, slot } => {
                    let accessor =
                        Accessor::from_item(holder.unwrap_or(object).load(slot)).unwrap_unchecked();
                    vm.call_getter(accessor.getter(), receiver)
                }
                GetHandler::Missing | GetHandler::StringLength => Ok(Item::UNDEFINED),
                GetHandler::ArrayLength => {
                    Ok(Item::from(object).as_array().unwrap_unchecked().length().into())
                }
                GetHandler::TypedArrayLength => {
                    Ok(Item::from(object).as_typed_array().unwrap_unchecked().length(vm).into())
                }
            }
        }
    }
}

impl SetHandler {
    #[inline(always)]
    pub fn needs_epoch(self) -> bool {
        !matches!(self, SetHandler::Replace(_))
    }

    /// # Safety
    /// The handler must hold for `object`.
    #[inline(always)]
    pub unsafe fn set(self, vm: &mut Vm, object: Object, value: Item) -> JsResult<()> {
        // SAFETY: the caller vouches for the handler, so the slots exist and hold what it says.
        unsafe {
            match self {
                SetHandler::Replace(slot) => object.store(vm, slot, value),
                SetHandler::Add { shape, slot, grows } => {
                    if grows {
                        vm.grow_overflow(object, shape);
                    }
                    object.store(vm, slot, value);
                    object.set_shape(vm, shape);
                }
                SetHandler::Setter { holder, slot } => {
                    let accessor = Accessor::from_item(holder.load(slot)).unwrap_unchecked();
                    vm.call(accessor.setter(), object.into(), &[value])?;
                }
            }
        }
        Ok(())
    }
}

impl Vm {
    /// `None` if the access cannot be cached. A handler for a primitive holds for all of its type.
    pub fn handler_to_get(&mut self, receiver: Item, key: Key) -> Option<GetHandler> {
        if let Some(object) = receiver.as_object() {
            self.find_own(object, key);
            return self.handler_to_get_for_shape(object.shape(), key);
        }
        if receiver.is_string() && key == self.names.length {
            return Some(GetHandler::StringLength);
        }
        let shape = self.shape_for_primitive(receiver)?;
        self.handler_to_get_for_shape(shape, key)
    }

    /// A shape that stands for a primitive in [`Vm::handler_to_get_for_shape`] and [`Vm::watch_lookup`]: it has the
    /// primitive's prototype and no properties.
    pub fn shape_for_primitive(&mut self, primitive: Item) -> Option<Shape> {
        let prototype = self.prototype_of_primitive(primitive)?;
        Some(self.plain_shape(Some(prototype), 0))
    }

    pub fn handler_to_get_for_shape(&mut self, shape: Shape, key: Key) -> Option<GetHandler> {
        if shape.kind() == CellKind::Array && key == self.names.length {
            return Some(GetHandler::ArrayLength);
        }
        Some(match self.look_up(shape, key)? {
            Lookup::Own(entry) if entry.attributes.is_accessor() => {
                GetHandler::Getter { holder: None, slot: shape.slot(entry.index) }
            }
            Lookup::Own(entry) => GetHandler::Own(shape.slot(entry.index)),
            Lookup::Inherited(holder, entry) => {
                let slot = holder.shape().slot(entry.index);
                match Accessor::from_item(holder.value_of(entry)) {
                    Some(accessor) if reads_typed_array_length(shape, accessor) => {
                        GetHandler::TypedArrayLength
                    }
                    Some(_) => GetHandler::Getter { holder: Some(holder), slot },
                    None => GetHandler::Inherited { holder, slot },
                }
            }
            Lookup::Missing if key.is_private() => return None,
            Lookup::Missing => GetHandler::Missing,
        })
    }

    pub fn own_accessor(&mut self, object: Object, key: Key) -> Option<Accessor> {
        let entry = self.find_own(object, key)?;
        Accessor::from_item(object.value_of(entry))
    }

    /// For an assignment. A private key is only ever replaced.
    pub fn handler_to_set(&mut self, object: Object, key: Key) -> Option<SetHandler> {
        self.materialize(object);
        self.handler_to_set_for_shape(object.shape(), key)
    }

    pub fn handler_to_set_for_shape(&mut self, shape: Shape, key: Key) -> Option<SetHandler> {
        match self.look_up(shape, key)? {
            Lookup::Own(entry) => handler_to_replace(shape, entry),
            Lookup::Inherited(holder, entry) => match Accessor::from_item(holder.value_of(entry)) {
                Some(accessor) => accessor
                    .setter()
                    .is_callable()
                    .then(|| SetHandler::Setter { holder, slot: holder.shape().slot(entry.index) }),
                None if entry.attributes.is_writable() => self.handler_to_add(shape, key),
                None => None,
            },
            Lookup::Missing if key.is_private() => None,
            Lookup::Missing => self.handler_to_add(shape, key),
        }
    }

    /// For defining a plain data property, as a literal or a class field does. A private key is only ever added.
    pub fn handler_to_define(&mut self, object: Object, key: Key) -> Option<SetHandler> {
        self.materialize(object);
        self.handler_to_define_for_shape(object.shape(), key)
    }

    pub fn handler_to_define_for_shape(&mut self, shape: Shape, key: Key) -> Option<SetHandler> {
        match self.look_up_own(shape, key)? {
            Some(entry) if entry.attributes == Attributes::ALL && !key.is_private() => {
                handler_to_replace(shape, entry)
            }
            Some(_) => None,
            None => self.handler_to_add(shape, key),
        }
    }

    fn handler_to_add(&mut self, shape: Shape, key: Key) -> Option<SetHandler> {
        if shape.has(flag::UNIQUE | flag::LAZY | flag::NOT_EXTENSIBLE)
            || shape.slot_count() >= MAX_SHARED_PROPERTIES
        {
            return None;
        }
        let next = self.transition(shape, Change::Add(key, Attributes::ALL));
        let grows = next.overflow_capacity() > shape.overflow_capacity();
        Some(SetHandler::Add { shape: next, slot: next.slot(shape.slot_count() as u32), grows })
    }

    /// Makes the overflow buffer large enough for `shape`, which the object is about to get.
    #[inline(never)]
    pub fn grow_overflow(&mut self, object: Object, shape: Shape) {
        self.reserve_slots(object, shape.slot_count());
    }

    /// Searches from a shape, and marks what the answer relies on. `None` if shapes do not decide it.
    pub(super) fn look_up(&mut self, shape: Shape, key: Key) -> Option<Lookup> {
        if let Some(entry) = self.look_up_own(shape, key)? {
            return Some(Lookup::Own(entry));
        }
        let mut next = shape.prototype().filter(|_| !key.is_private());
        while let Some(holder) = next {
            self.materialize(holder);
            if self.is_virtual(holder.shape(), key) {
                return None;
            }
            holder.shape().raise(flag::LOOKED_THROUGH);
            if let Some(entry) = holder.shape().find(key) {
                return Some(Lookup::Inherited(holder, entry));
            }
            next = holder.prototype();
        }
        Some(Lookup::Missing)
    }

    fn look_up_own(&mut self, shape: Shape, key: Key) -> Option<Option<Entry>> {
        if shape.has(flag::LAZY) && shape.is_unique() {
            let (object, _) = shape.ties_mut().deferred?;
            self.materialize(object);
        }
        if shape.has(flag::RETIRED)
            || self.is_virtual(shape, key)
            || (shape.has(flag::LAZY) && self.is_function_property(key))
        {
            return None;
        }
        let entry = shape.find(key);
        if shape.is_unique() {
            shape.raise(if entry.is_some() { flag::SLOTS_CACHED } else { flag::ABSENCE_CACHED });
        }
        Some(entry)
    }

    /// Whether objects of this shape may have the property without the shape's listing it.
    pub(super) fn is_virtual(&self, shape: Shape, key: Key) -> bool {
        key.is_index()
            || shape.exotic_for(key).is_some()
            || (shape.kind() == CellKind::Array && key == self.names.length)
    }

    pub(crate) fn advance_prototype_epoch(&mut self) {
        self.prototype_epoch += 1;
        self.lookup_cache.clear();
    }
}

/// No other built-in getter is called `length`.
fn reads_typed_array_length(shape: Shape, accessor: Accessor) -> bool {
    shape.kind().is_typed_array()
        && accessor
            .getter()
            .as_function()
            .is_some_and(|getter| (getter.code().prefix, getter.code().name) == ("get ", "length"))
}

fn handler_to_replace(shape: Shape, entry: Entry) -> Option<SetHandler> {
    (entry.attributes.is_writable() && entry.is_overwritten)
        .then(|| SetHandler::Replace(shape.slot(entry.index)))
}

impl Trace for GetHandler {
    fn trace(&self, tracer: &mut Tracer) {
        if let GetHandler::Inherited { holder, .. }
        | GetHandler::Getter { holder: Some(holder), .. } = self
        {
            holder.trace(tracer);
        }
    }
}

impl Trace for SetHandler {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            SetHandler::Replace(_) => {}
            SetHandler::Add { shape, .. } => shape.trace(tracer),
            SetHandler::Setter { holder, .. } => holder.trace(tracer),
        }
    }
}
