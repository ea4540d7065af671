//! The graph interpreter. It turns a function into bytecode, a row of instructions on numbered slots, and runs that.
//!
//! It knows nothing of tiers or of machine code. Whoever runs it hears of each iteration through [`Hooks`].
//!
//! | File | Job |
//! |---|---|
//! | `run` | The loop |
//! | `hooks` | What it asks of the engine that runs it |
//! | `bytecode`, `special`, `loops` | The instructions; those that only `--run-after` meets; a function's loops |
//! | `generate`, `slots` | From a graph to bytecode |
//! | `frame` | A running function's slots |

mod bytecode;
mod frame;
mod generate;
mod hooks;
mod loops;
mod run;
mod slots;
mod special;

pub use self::bytecode::Bytecode;
pub use self::frame::Frame;
pub use self::generate::{Purpose, Runnable, generate};
pub use self::hooks::{Hooks, Next};
pub use self::loops::Loop;
pub use self::run::{call, call_with, resume};
pub use self::special::{Special, SpecialInstruction};
