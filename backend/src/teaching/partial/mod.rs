//! `--run-after` for the passes that see one function at a time. At its first call a function goes through
//! the passes as far as the chosen one, and the graph interpreter runs what that gives.
//!
//! | File | Job |
//! |---|---|
//! | `engine` | Calls, checkpoints and deoptimization |
//! | `function` | A function that is compiled part of the way |
//! | `suspension` | Generators, before `generators` |
//! | `fast` | What each fast operation means |
//! | `trace` | `--trace=deopt` |

mod engine;
mod fast;
mod function;
mod suspension;
mod trace;

pub use self::engine::install;
