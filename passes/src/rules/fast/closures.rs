//! Closures that are made in place, and captures that turn out to be constant.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Allocation, Fast};
use nanojs_ir::operation::Constant;
use nanojs_ir::storage::Storage;

use super::Source;
use super::allocation::MOST_ITEMS;
use super::equality::require_same;
use crate::support::emitter::Emitter;

pub fn storage(out: &mut Emitter, storage: &Storage, source: &Source) -> Option<Value> {
    match storage {
        Storage::Capture { index, .. } => capture(out, storage, *index, source),
        Storage::Load(field) if field.settles => {
            let value = out.world.field(&out.known(source.operands[0])?, field.index)?;
            Some(out.constant(Constant::from_known(value)))
        }
        Storage::MakeClosure(function) if source.operands.len() <= MOST_ITEMS => {
            let shape = out.world.closure_shape(function.id)?;
            Some(out.emit(Allocation::Closure(function.clone(), shape), source.operands))
        }
        Storage::MakeClosure(_)
        | Storage::MakeRecord { .. }
        | Storage::Load(_)
        | Storage::Store(_) => None,
    }
}

/// A function that has only ever had one closure is compiled for that closure, which makes the constants
/// of a module constants of the code.
fn capture(out: &mut Emitter, storage: &Storage, index: u32, source: &Source) -> Option<Value> {
    let closure = source.operands[0];
    if let Some((Fast::Allocate(Allocation::Closure(..)), captures)) = out.made_by(closure) {
        return captures.get(index as usize).copied();
    }
    if let Some(only) = out.known(closure).or_else(|| out.world.only_closure(source.site())) {
        let captured = out.world.capture(&only, index)?;
        require_same(out, closure, only);
        return Some(out.constant(Constant::from_known(captured)));
    }
    // An inlined callee's load must hang on the guard for that callee, or `licm` could lift it above.
    let frame = &source.site().frame;
    let is_own = frame.caller.is_none() && frame.function == source.function.name;
    let closure = if is_own { closure } else { out.closure_of(closure, &frame.function) };
    Some(out.emit_expecting(storage.clone(), &[closure], source.expected()))
}
