//! Property accesses: through the site's cache where that works, else through the runtime.

use nanojs_ir::Type;
use nanojs_ir::operation::PropertyAccess;
use nanojs_runtime::{Attributes, Descriptor, Item, JsResult, Key, Vm};

use super::{Action, Step};
use crate::profile::{Indexing, Writing, type_of};

impl Step {
    #[inline]
    pub(super) fn named(
        &self,
        vm: &mut Vm,
        access: PropertyAccess,
        key: Key,
        operands: &[Item],
    ) -> JsResult<Item> {
        self.by_key(vm, access, operands[0], key, operands[operands.len() - 1])
    }

    /// The short way for native code, at a site that has seen too much for feedback to be of use.
    #[inline(always)]
    pub fn without_feedback(
        &self,
        vm: &mut Vm,
        a: Item,
        b: Item,
        c: Item,
    ) -> Option<JsResult<Item>> {
        let is_irregular = || self.profile.indexing.get() == Indexing::Irregular;
        Some(match self.action {
            _ if !self.profile.properties.has_given_up() => return None,
            Action::Named(PropertyAccess::Get, key) => vm.get_value(a, key),
            Action::Named(PropertyAccess::Set { strict }, key) => {
                vm.put_value(a, key, b, strict).map(|()| b)
            }
            Action::Computed(PropertyAccess::Get) if is_irregular() => {
                vm.cached_own(a, b).map_or_else(|| vm.get_computed(a, b), Ok)
            }
            Action::Computed(PropertyAccess::Set { strict }) if is_irregular() => {
                vm.put_computed(a, b, c, strict).map(|()| c)
            }
            _ => return None,
        })
    }

    /// `last` is the value to store, or the receiver.
    #[inline]
    fn by_key(
        &self,
        vm: &mut Vm,
        access: PropertyAccess,
        base: Item,
        key: Key,
        last: Item,
    ) -> JsResult<Item> {
        let profile = &*self.profile;
        let cached = match access {
            PropertyAccess::Get => profile.cached_get(vm, base, key),
            PropertyAccess::GetWithReceiver => profile.cached_data(vm, base, key),
            PropertyAccess::Set { .. } => {
                profile.cached_set(vm, base, key, last, Writing::Assign).map(|it| it.map(|()| last))
            }
            PropertyAccess::Define => {
                profile.cached_set(vm, base, key, last, Writing::Define).map(|it| it.map(|()| base))
            }
        };
        Ok(profile.saw_result(cached.unwrap_or_else(|| uncached(vm, access, base, key, last))?))
    }

    #[inline]
    pub(super) fn computed(
        &self,
        vm: &mut Vm,
        access: PropertyAccess,
        operands: &[Item],
    ) -> JsResult<Item> {
        let (base, key, last, profile) =
            (operands[0], operands[1], operands[operands.len() - 1], &*self.profile);
        profile.saw(type_of(key), Type::NEVER);
        if key.is_number() {
            let writes = matches!(access, PropertyAccess::Set { .. } | PropertyAccess::Define);
            profile.saw_other_element(vm, base, key, writes);
            profile.properties.refuse_keys();
        } else {
            profile.indexing.set(Indexing::Irregular);
            if let Some(key) = profile.properties.accepts_key(vm, key) {
                return self.by_key(vm, access, base, key, last);
            }
        }
        let result = uncached_computed(vm, access, base, key, last)?;
        Ok(profile.saw_result(result))
    }

    pub(super) fn private(
        &self,
        vm: &mut Vm,
        access: PropertyAccess,
        operands: &[Item],
    ) -> JsResult<Item> {
        let (base, last, profile) = (operands[0], operands[operands.len() - 1], &*self.profile);
        let name = Key::from(operands[1].as_symbol().expect("a private name is a symbol"));
        if base.is_object() && profile.properties.accepts_key(vm, operands[1]).is_some() {
            return self.by_key(vm, access, base, name, last);
        }
        Ok(profile.saw_result(uncached(vm, access, base, name, last)?))
    }
}

/// The key is still any value. A plain read or write checks its base before it converts the key.
#[inline]
pub(super) fn uncached_computed(
    vm: &mut Vm,
    access: PropertyAccess,
    base: Item,
    key: Item,
    last: Item,
) -> JsResult<Item> {
    match access {
        PropertyAccess::Get => vm.get_computed(base, key),
        PropertyAccess::Set { strict } => vm.put_computed(base, key, last, strict).map(|()| last),
        PropertyAccess::GetWithReceiver | PropertyAccess::Define => {
            let key = vm.to_property_key(key)?;
            uncached(vm, access, base, key, last)
        }
    }
}

pub(super) fn uncached(
    vm: &mut Vm,
    access: PropertyAccess,
    base: Item,
    key: Key,
    last: Item,
) -> JsResult<Item> {
    match access {
        PropertyAccess::Get | PropertyAccess::GetWithReceiver if key.is_private() => {
            vm.get_private(base, key)
        }
        PropertyAccess::Set { .. } if key.is_private() => {
            vm.set_private(base, key, last).map(|()| last)
        }
        PropertyAccess::Get => vm.get_value(base, key),
        PropertyAccess::GetWithReceiver => match base.as_object() {
            Some(object) => vm.get_with_receiver(object, key, last),
            None => vm.get_value(base, key),
        },
        PropertyAccess::Set { strict } => vm.put_value(base, key, last, strict).map(|()| last),
        PropertyAccess::Define => {
            let object = vm.require_object(base)?;
            match key.is_private() {
                true => vm.define_private(object, key, Descriptor::data(last, Attributes::ALL))?,
                false => vm.create_data_property_or_throw(object, key, last)?,
            }
            Ok(base)
        }
    }
}
