//! Watching one object's property, so that compiled code need not check it.
//!
//! Only objects with unique shapes are watched. Every store to such a property takes the slow path until
//! it has been overwritten once, and that store fires the watchpoints.

use super::handler::Lookup;
use crate::{Function, GetHandler, Item, Key, Object, Shape, Vm, Watchpoint};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Watched {
    Value(Key),
    /// Whether the object has the property, in which slot, and with what attributes or accessor.
    Presence(Key),
    Prototype,
}

impl Watched {
    pub fn key(self) -> Option<Key> {
        match self {
            Watched::Value(key) | Watched::Presence(key) => Some(key),
            Watched::Prototype => None,
        }
    }
}

impl Vm {
    /// An own property's value, if it has never been overwritten; for an accessor property, its
    /// [`crate::Accessor`]. Functions, prototypes, built-ins and dictionaries can be watched.
    /// A function's shape may change.
    pub fn watch_constant(
        &mut self,
        object: Object,
        key: Key,
        watchpoint: &Watchpoint,
    ) -> Option<Item> {
        if key.is_index() || object.shape().exotic_for(key).is_some() {
            return None;
        }
        let entry = self.find_own(object, key)?;
        let value = object.value_of(entry);
        if !entry.attributes.is_writable() && !entry.attributes.is_configurable() {
            return Some(value);
        }
        if Item::from(object).is_callable() {
            self.make_unique(object);
        }
        if object.shape().find(key)?.is_overwritten || value.is_undefined() {
            return None;
        }
        self.watch(object, Watched::Value(key), watchpoint);
        Some(value)
    }

    /// Makes the handlers for this shape and key hold, with no look at the epoch, for as long as `watchpoint`
    /// does. Returns false if there are no such handlers.
    pub fn watch_lookup(&mut self, shape: Shape, key: Key, watchpoint: &Watchpoint) -> bool {
        let last = match (self.handler_to_get_for_shape(shape, key), self.look_up(shape, key)) {
            (Some(GetHandler::ArrayLength), _) | (_, Some(Lookup::Own(_))) => return true,
            (_, Some(Lookup::Inherited(holder, _))) => Some(holder),
            (_, Some(Lookup::Missing)) => None,
            (_, None) => return false,
        };
        for holder in std::iter::successors(shape.prototype(), |holder| holder.prototype()) {
            self.watch(holder, Watched::Presence(key), watchpoint);
            if Some(holder) == last {
                break;
            }
        }
        true
    }

    /// Keeps [`Object::prototype`] the same while `watchpoint` holds. Returns false for an exotic object.
    pub fn watch_prototype_of(&mut self, object: Object, watchpoint: &Watchpoint) -> bool {
        if !object.is_exotic() {
            self.watch(object, Watched::Prototype, watchpoint);
        }
        !object.is_exotic()
    }

    /// Whether `instanceof` does nothing for this function but look for its `prototype`, and will not while
    /// `watchpoint` holds.
    pub fn watch_ordinary_instance_of(
        &mut self,
        function: Function,
        watchpoint: &Watchpoint,
    ) -> bool {
        let (key, original) =
            (self.symbols.has_instance, self.intrinsic(&crate::builtins::function::PROTOTYPE));
        // A bound function asks its target.
        if function.code().script().is_none() && function.code().capture_count > 0 {
            return false;
        }
        for object in std::iter::successors(Some(*function), |object| object.prototype()) {
            // Its method can be neither changed nor deleted.
            if object == original {
                return true;
            }
            if !self.watch_prototype_of(object, watchpoint) || self.find_own(object, key).is_some()
            {
                return false;
            }
            self.watch(object, Watched::Presence(key), watchpoint);
        }
        false
    }

    fn watch(&mut self, object: Object, watched: Watched, watchpoint: &Watchpoint) {
        let shape = self.make_unique(object);
        let watchpoints = &mut shape.ties_mut().watchpoints;
        if watchpoints.len() == watchpoints.capacity() {
            watchpoints.retain(|_, it| !it.is_idle());
            watchpoints.reserve(watchpoints.len());
        }
        watchpoints.entry(watched).or_default().add(watchpoint);
        self.remember(shape.0);
    }
}

impl Shape {
    #[inline]
    pub(super) fn fire(self, watched: Watched) {
        if let Some(ties) = &mut *self.0.ties.borrow_mut()
            && !ties.watchpoints.is_empty()
            && let Some(mut watchpoints) = ties.watchpoints.remove(&watched)
        {
            match watched {
                Watched::Value(key) | Watched::Presence(key) => watchpoints.fire(format_args!(
                    "the property or global `{key}` was written, defined or deleted"
                )),
                Watched::Prototype => {
                    watchpoints.fire(format_args!("a watched object's prototype was changed"))
                }
            }
        }
    }
}
