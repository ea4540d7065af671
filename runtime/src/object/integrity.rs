//! Sealing and freezing.

use super::shape::flag;
use super::table::Entry;
use crate::{Attributes, Cover, Descriptor, Item, JsResult, Object, Property, Vm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integrity {
    Sealed,
    Frozen,
}

impl Vm {
    pub fn set_integrity_level(&mut self, object: Object, level: Integrity) -> JsResult<bool> {
        if !self.prevent_extensions(object)? {
            return Ok(false);
        }
        let is_frozen = level == Integrity::Frozen;
        self.lock_elements(object, if is_frozen { Cover::Frozen } else { Cover::Sealed });
        if !object.shape().is_unique() && !object.is_exotic() {
            let lost = Attributes::new(is_frozen, false, true);
            let locked = |entry: Entry| {
                if entry.key.is_private() {
                    entry.attributes
                } else {
                    entry.attributes.without(lost)
                }
            };
            self.replay(object, object.shape().root(), locked);
            if is_frozen && Item::from(object).as_array().is_some() {
                self.restrict(object, flag::FIXED_LENGTH);
            }
            return Ok(true);
        }
        for key in self.own_keys(object)? {
            let mut descriptor = Descriptor { configurable: Some(false), ..Descriptor::default() };
            if is_frozen {
                let Some(property) = self.get_own_property(object, key)? else { continue };
                descriptor.writable = property.value().map(|_| false);
            }
            self.define_property_or_throw(object, key, descriptor)?;
        }
        Ok(true)
    }

    pub fn test_integrity_level(&mut self, object: Object, level: Integrity) -> JsResult<bool> {
        if self.is_extensible(object)? {
            return Ok(false);
        }
        for key in self.own_keys(object)? {
            let is_open = |property: Property| {
                property.configurable || (level == Integrity::Frozen && property.is_writable())
            };
            if self.get_own_property(object, key)?.is_some_and(is_open) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
