//! The back end of nanojs: it runs what the passes make, in an interpreter or as native code.
//!
//! This crate is internal to nanojs and has no stable interface.
//!
//! | Module | Job |
//! |---|---|
//! | `script`, `engine` | Loaded functions, and calling them in whichever tier they have reached |
//! | `pool` | The cells that a script or a compilation refers to, and keeps alive |
//! | `step` | One evaluator for each operation, shared by the interpreters and by native code's slow paths |
//! | `profile` | Feedback and inline caches |
//! | `graph` | The graph interpreter |
//! | `world` | What the passes may ask about the running program |
//! | `tier`, `history`, `jit` | Native code. Where there is none, `no_jit.rs` stands in for `jit` |
//! | `tree`, `partial` | `--run-after`: the tree interpreter, and functions that are compiled part of the way |
//! | `activations`, `stack_walk` | The calls that are running, for stack traces |
//! | `watchdog` | The step limit, and verifiers' refusals |
//! | `show`, `statistics` | What the dumps, `--explain` and `--stats` ask of the back end |

// Some of what the interpreter keeps is read only by the JIT.
#![cfg_attr(not(has_jit), allow(dead_code))]

mod activations;
mod engine;
mod graph;
mod history;
#[cfg_attr(not(has_jit), path = "no_jit.rs")]
mod jit;
mod partial;
mod pool;
mod profile;
mod script;
mod show;
mod stack_walk;
mod statistics;
mod step;
mod tier;
pub mod tree;
mod watchdog;
mod world;

pub use engine::{Backend, Engine, Options, install};
pub use jit::IS_AVAILABLE as HAS_JIT;
pub use show::Showing;
pub use statistics::{ExitCount, Statistics};
