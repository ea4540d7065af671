//! Plans: what a property access comes down to for every object of one shape. Inline caches keep them.
//!
//! A plan holds while the receiver has the same shape and, if it `needs_epoch`, while the prototype epoch
//! is unchanged. Planning runs no JavaScript, but it may make deferred properties and so change the
//! receiver's shape: read the shape and the epoch afterwards. Whoever keeps a plan keeps alive the shape,
//! and traces the plan.

use nanojs_ir::layout::{CellKind, Slot};

use super::shape::flag;
use super::storage::MAX_SHARED_PROPERTIES;
use super::table::Entry;
use super::transitions::Step;
use crate::{Accessor, Attributes, Item, JsResult, Key, Object, Shape, Trace, Tracer, Vm};

// ANCHOR: plans
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GetPlan {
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
pub enum SetPlan {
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
// ANCHOR_END: plans

/// Where a search from a shape ends.
pub(super) enum Lookup {
    Own(Entry),
    Inherited(Object, Entry),
    Missing,
}

impl GetPlan {
    #[inline(always)]
    pub fn needs_epoch(self) -> bool {
        !matches!(
            self,
            GetPlan::Own(_)
                | GetPlan::Getter { holder: None, .. }
                | GetPlan::ArrayLength
                | GetPlan::StringLength
        )
    }

    /// # Safety
    /// The plan must hold for `receiver`.
    #[inline(always)]
    pub unsafe fn apply(self, vm: &mut Vm, receiver: Item) -> JsResult<Item> {
        // SAFETY: the caller vouches for the plan, and only plans for objects look at the receiver's slots.
        unsafe {
            match self {
                GetPlan::StringLength => Ok(receiver.as_string().unwrap_unchecked().len().into()),
                GetPlan::Inherited { holder, .. }
                | GetPlan::Getter { holder: Some(holder), .. } => self.get(vm, holder, receiver),
                GetPlan::Missing => Ok(Item::UNDEFINED),
                _ => self.get(vm, receiver.as_object().unwrap_unchecked(), receiver),
            }
        }
    }

    /// # Safety
    /// The plan must hold for `object`.
    #[inline(always)]
    pub(super) unsafe fn get(self, vm: &mut Vm, object: Object, receiver: Item) -> JsResult<Item> {
        // SAFETY: the caller vouches for the plan, so the slots exist and hold what it says.
        unsafe {
            match self {
                GetPlan::Own(slot) => Ok(object.load(slot)),
                GetPlan::Inherited { holder, slot } => Ok(holder.load(slot)),
                GetPlan::Getter { holder, slot } => {
                    let accessor =
                        Accessor::from_item(holder.unwrap_or(object).load(slot)).unwrap_unchecked();
                    vm.call_getter(accessor.getter(), receiver)
                }
                GetPlan::Missing | GetPlan::StringLength => Ok(Item::UNDEFINED),
                GetPlan::ArrayLength => {
                    Ok(Item::from(object).as_array().unwrap_unchecked().length().into())
                }
                GetPlan::TypedArrayLength => {
                    Ok(Item::from(object).as_typed_array().unwrap_unchecked().length(vm).into())
                }
            }
        }
    }
}

impl SetPlan {
    #[inline(always)]
    pub fn needs_epoch(self) -> bool {
        !matches!(self, SetPlan::Replace(_))
    }

    /// # Safety
    /// The plan must hold for `object`.
    #[inline(always)]
    pub unsafe fn set(self, vm: &mut Vm, object: Object, value: Item) -> JsResult<()> {
        // SAFETY: the caller vouches for the plan, so the slots exist and hold what it says.
        unsafe {
            match self {
                SetPlan::Replace(slot) => object.store(vm, slot, value),
                SetPlan::Add { shape, slot, grows } => {
                    if grows {
                        vm.grow_overflow(object, shape);
                    }
                    object.store(vm, slot, value);
                    object.set_shape(vm, shape);
                }
                SetPlan::Setter { holder, slot } => {
                    let accessor = Accessor::from_item(holder.load(slot)).unwrap_unchecked();
                    vm.call(accessor.setter(), object.into(), &[value])?;
                }
            }
        }
        Ok(())
    }
}

impl Vm {
    /// `None` if the access cannot be cached. A plan for a primitive holds for all of its type.
    pub fn plan_get(&mut self, receiver: Item, key: Key) -> Option<GetPlan> {
        if let Some(object) = receiver.as_object() {
            self.find_own(object, key);
            return self.plan_get_for_shape(object.shape(), key);
        }
        if receiver.is_string() && key == self.names.length {
            return Some(GetPlan::StringLength);
        }
        let shape = self.shape_for_primitive(receiver)?;
        self.plan_get_for_shape(shape, key)
    }

    /// A shape that stands for a primitive in [`Vm::plan_get_for_shape`] and [`Vm::watch_lookup`]: it has the
    /// primitive's prototype and no properties.
    pub fn shape_for_primitive(&mut self, primitive: Item) -> Option<Shape> {
        let prototype = self.prototype_of_primitive(primitive)?;
        Some(self.plain_shape(Some(prototype), 0))
    }

    pub fn plan_get_for_shape(&mut self, shape: Shape, key: Key) -> Option<GetPlan> {
        if shape.kind() == CellKind::Array && key == self.names.length {
            return Some(GetPlan::ArrayLength);
        }
        Some(match self.look_up(shape, key)? {
            Lookup::Own(entry) if entry.attributes.is_accessor() => {
                GetPlan::Getter { holder: None, slot: shape.slot(entry.index) }
            }
            Lookup::Own(entry) => GetPlan::Own(shape.slot(entry.index)),
            Lookup::Inherited(holder, entry) => {
                let slot = holder.shape().slot(entry.index);
                match Accessor::from_item(holder.value_of(entry)) {
                    Some(accessor) if reads_typed_array_length(shape, accessor) => {
                        GetPlan::TypedArrayLength
                    }
                    Some(_) => GetPlan::Getter { holder: Some(holder), slot },
                    None => GetPlan::Inherited { holder, slot },
                }
            }
            Lookup::Missing if key.is_private() => return None,
            Lookup::Missing => GetPlan::Missing,
        })
    }

    pub fn own_accessor(&mut self, object: Object, key: Key) -> Option<Accessor> {
        let entry = self.find_own(object, key)?;
        Accessor::from_item(object.value_of(entry))
    }

    /// For an assignment. A private key is only ever replaced.
    pub fn plan_set(&mut self, object: Object, key: Key) -> Option<SetPlan> {
        self.materialize(object);
        self.plan_set_for_shape(object.shape(), key)
    }

    pub fn plan_set_for_shape(&mut self, shape: Shape, key: Key) -> Option<SetPlan> {
        match self.look_up(shape, key)? {
            Lookup::Own(entry) => plan_replace(shape, entry),
            Lookup::Inherited(holder, entry) => match Accessor::from_item(holder.value_of(entry)) {
                Some(accessor) => accessor
                    .setter()
                    .is_callable()
                    .then(|| SetPlan::Setter { holder, slot: holder.shape().slot(entry.index) }),
                None if entry.attributes.is_writable() => self.plan_add(shape, key),
                None => None,
            },
            Lookup::Missing if key.is_private() => None,
            Lookup::Missing => self.plan_add(shape, key),
        }
    }

    /// For defining a plain data property, as a literal or a class field does. A private key is only ever added.
    pub fn plan_define(&mut self, object: Object, key: Key) -> Option<SetPlan> {
        self.materialize(object);
        self.plan_define_for_shape(object.shape(), key)
    }

    pub fn plan_define_for_shape(&mut self, shape: Shape, key: Key) -> Option<SetPlan> {
        match self.look_up_own(shape, key)? {
            Some(entry) if entry.attributes == Attributes::ALL && !key.is_private() => {
                plan_replace(shape, entry)
            }
            Some(_) => None,
            None => self.plan_add(shape, key),
        }
    }

    fn plan_add(&mut self, shape: Shape, key: Key) -> Option<SetPlan> {
        if shape.has(flag::UNIQUE | flag::LAZY | flag::NOT_EXTENSIBLE)
            || shape.slot_count() >= MAX_SHARED_PROPERTIES
        {
            return None;
        }
        let next = self.transition(shape, Step::Add(key, Attributes::ALL));
        let grows = next.overflow_capacity() > shape.overflow_capacity();
        Some(SetPlan::Add { shape: next, slot: next.slot(shape.slot_count() as u32), grows })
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
            shape.raise(if entry.is_some() { flag::PLANNED } else { flag::PLANNED_ABSENT });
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

fn plan_replace(shape: Shape, entry: Entry) -> Option<SetPlan> {
    (entry.attributes.is_writable() && entry.is_overwritten)
        .then(|| SetPlan::Replace(shape.slot(entry.index)))
}

impl Trace for GetPlan {
    fn trace(&self, tracer: &mut Tracer) {
        if let GetPlan::Inherited { holder, .. } | GetPlan::Getter { holder: Some(holder), .. } =
            self
        {
            holder.trace(tracer);
        }
    }
}

impl Trace for SetPlan {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            SetPlan::Replace(_) => {}
            SetPlan::Add { shape, .. } => shape.trace(tracer),
            SetPlan::Setter { holder, .. } => holder.trace(tracer),
        }
    }
}
