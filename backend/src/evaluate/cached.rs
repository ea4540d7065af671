//! Property accesses: through the site's inline cache where that works, else through the runtime.

use nanojs_ir::Type;
use nanojs_ir::operation::PropertyAccess;
use nanojs_runtime::{Item, JsResult, Key, Vm};

use super::uncached;
use crate::profile::{Indexing, Profile, Writing, type_of};

#[inline]
pub fn named(
    vm: &mut Vm,
    profile: &Profile,
    access: PropertyAccess,
    key: Key,
    operands: &[Item],
) -> JsResult<Item> {
    by_key(vm, profile, access, operands[0], key, operands[operands.len() - 1])
}

/// `last` is the value to store, or the receiver.
#[inline]
fn by_key(
    vm: &mut Vm,
    profile: &Profile,
    access: PropertyAccess,
    base: Item,
    key: Key,
    last: Item,
) -> JsResult<Item> {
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
    Ok(profile
        .saw_result(cached.unwrap_or_else(|| uncached::property(vm, access, base, key, last))?))
}

#[inline]
pub fn computed(
    vm: &mut Vm,
    profile: &Profile,
    access: PropertyAccess,
    operands: &[Item],
) -> JsResult<Item> {
    let (base, key, last) = (operands[0], operands[1], operands[operands.len() - 1]);
    profile.saw(type_of(key), Type::NEVER);
    if key.is_number() {
        let writes = matches!(access, PropertyAccess::Set { .. } | PropertyAccess::Define);
        profile.saw_other_element(vm, base, key, writes);
        profile.properties.refuse_keys();
    } else {
        profile.indexing.set(Indexing::Irregular);
        if let Some(key) = profile.properties.accepts_key(vm, key) {
            return by_key(vm, profile, access, base, key, last);
        }
    }
    let result = uncached::computed(vm, access, base, key, last)?;
    Ok(profile.saw_result(result))
}

pub fn private(
    vm: &mut Vm,
    profile: &Profile,
    access: PropertyAccess,
    operands: &[Item],
) -> JsResult<Item> {
    let (base, last) = (operands[0], operands[operands.len() - 1]);
    let name = Key::from(operands[1].as_symbol().expect("a private name is a symbol"));
    if base.is_object() && profile.properties.accepts_key(vm, operands[1]).is_some() {
        return by_key(vm, profile, access, base, name, last);
    }
    Ok(profile.saw_result(uncached::property(vm, access, base, name, last)?))
}
