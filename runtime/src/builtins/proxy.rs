//! `Proxy`.

use crate::{Class, Code, Instance, JsResult, Object, Vm, trace_fields};

/// A proxy for a function is a function cell, so its code comes first.
#[repr(C)]
pub struct Proxy {
    code: Option<&'static Code>,
    /// The target and the handler; `None` once it is revoked.
    pub parts: Option<(Object, Object)>,
}

trace_fields!(Proxy: parts);

impl Class for Proxy {
    const NAME: &str = "Proxy";
}

impl Instance<Proxy> {
    /// The target and the handler, or a TypeError that names the operation.
    pub fn parts(self, vm: &mut Vm, operation: &str) -> JsResult<(Object, Object)> {
        let parts = self.data(vm).parts;
        parts.map_or_else(
            || {
                vm.throw_type_error(format!(
                    "Cannot perform '{operation}' on a proxy that has been revoked"
                ))
            },
            Ok,
        )
    }
}
