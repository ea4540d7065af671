//! Which back end compiles what.
//!
//! Most functions that get warm never run long enough to repay much compiling. So a warm one gets little inlining and our
//! own back end, whose code can be called at once. That code counts its calls. If it stays hot, the passes run again with
//! all their inlining, and Cranelift takes the larger result to another thread.

use nanojs_ir::graph::Start;

use super::compilation::{Cause, Choice, Source};
use super::function::TieredFunction;
use super::thresholds;
use crate::jit::{HAS_CRANELIFT, Jit};
use crate::options::{CodeGenerator, Engine, Options};
use crate::program::Body;

// ANCHOR: choose
/// An error says why there is to be no code.
pub fn choose(
    options: &Options,
    jit: &Jit,
    source: &Source,
    cause: Cause,
) -> Result<Choice, &'static str> {
    let [nano, cranelift] = [CodeGenerator::Nano, CodeGenerator::Cranelift]
        .map(|generator| Choice { generator, calls: None, is_brief: false });
    let fits = !source.graph.is_huge();
    match options.generator {
        Some(CodeGenerator::Nano) => return Ok(nano),
        Some(CodeGenerator::Cranelift) if !fits => return Err("it is too large for Cranelift"),
        Some(CodeGenerator::Cranelift) if !jit.start_cranelift() => {
            return Err("Cranelift cannot start");
        }
        Some(CodeGenerator::Cranelift) => return Ok(cranelift),
        None if !fits || !HAS_CRANELIFT => return Ok(nano),
        None => {}
    }
    // A frame cannot move from one back end's code to the other's, and a loop that is still running has stayed hot.
    if source.start == Start::Loop || matches!(cause, Cause::StaysHot(_)) {
        return Ok(if jit.start_cranelift() { cranelift } else { nano });
    }
    let function = TieredFunction::of_script(&source.code);
    let calls = Some(thresholds::calls_to_stay_hot(options, &function.tier));
    // At its first call, nothing is known of how long a function runs.
    Ok(Choice { calls, is_brief: options.engine != Engine::Jit, ..nano })
}
// ANCHOR_END: choose
