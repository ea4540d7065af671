//! How hot a function or a loop must be to get compiled, and how often its code may deoptimize.

use crate::jit;
use crate::options::{Engine, Options};

// Compiling an instruction costs as much as interpreting it a few thousand times, but most of that is spent on
// the other core.
/// In calls, where a call that loops counts for more.
const HOT_FUNCTION: usize = 800;
/// In instructions.
const HOT_LOOP: usize = 20_000;
/// Takes the place of `HOT_FUNCTION` under [`Options::is_eager`].
const EAGER: usize = 3;
/// Out of reach, with room to be multiplied.
const NEVER: usize = usize::MAX >> 20;
const DEOPTIMIZATION_ALLOWANCE: usize = 100;
/// So many instructions in a loop warm the function as much as a call does.
pub const WORTH_A_CALL: usize = 128;

// ANCHOR: thresholds
/// How many calls of a function are interpreted before it is compiled.
pub fn hot_function(options: &Options) -> usize {
    match options.engine {
        _ if !compiles(options) => NEVER,
        Engine::Jit => 0,
        _ if options.is_eager => EAGER,
        _ => HOT_FUNCTION,
    }
}

/// How many instructions one frame runs in loops before the loop that it is in gets compiled.
pub fn hot_loop(options: &Options, function_size: usize) -> usize {
    match options {
        Options { shows_loops: true, .. } => 0,
        _ if !compiles(options) => NEVER,
        Options { is_eager: true, .. } => 16 * EAGER,
        _ => HOT_LOOP + HOT_FUNCTION * function_size / 4,
    }
}
// ANCHOR_END: thresholds

/// It doubles with each compilation, so compiling never takes more than a share of the time.
pub fn deoptimization_allowance(options: &Options, generation: u32) -> usize {
    (if options.is_eager { 1 } else { DEOPTIMIZATION_ALLOWANCE }) << generation.min(20)
}

fn compiles(options: &Options) -> bool {
    jit::IS_AVAILABLE && matches!(options.engine, Engine::Auto | Engine::Jit)
}
