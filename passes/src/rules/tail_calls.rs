//! Which calls take no stack when they stand in tail position. It depends on the source alone.

use nanojs_ir::operation::{CallKind, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionInfo, FunctionKind};
use nanojs_ir::tree::Core;

pub fn may_replace_frame(form: &Core, caller: &FunctionInfo) -> bool {
    match form {
        _ if matches!(caller.kind, FunctionKind::TopLevel | FunctionKind::Resumable) => false,
        Core::Apply(Operation::Call(call), _) | Core::CallMethod { call, .. } => {
            call.kind == CallKind::Proper
        }
        Core::Apply(Operation::Primitive(Primitive::CallWithArray), _) => {
            caller.strict || caller.kind == FunctionKind::Lambda
        }
        _ => false,
    }
}
