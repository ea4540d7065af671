//! The back end of nanojs: it runs what the passes make, in an interpreter or as native code.
//!
//! This crate is internal to nanojs and has no stable interface.
//!
//! | Module | Job |
//! |---|---|
//! | `script`, `engine` | Loaded functions, and calling them in whichever tier they have reached |
//! | `step` | One evaluator for each operation, shared by the interpreters and by native code's slow paths |
//! | `profile` | Feedback and inline caches |
//! | `graph` | The graph interpreter |
//! | `tree` | The tree interpreter, for `--run-after` |

mod engine;
mod graph;
mod profile;
mod script;
mod step;
pub mod tree;

pub use engine::{Backend, Engine, Options, install};
