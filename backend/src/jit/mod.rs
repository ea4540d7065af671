//! Machine code: linking it, placing it, and the calls into and out of it.
//!
//! It does not decide what to compile, and knows nothing of the interpreter. Code that cannot go on by itself
//! calls the engine's [`Hooks`].
//!
//! | File | Job |
//! |---|---|
//! | `interface` | What it and the engine hand each other |
//! | `pipeline` | [`Jit`]: takes what a back end makes, and gives code that can be called |
//! | `additions` | Counters that a run adds to the lowered IR |
//! | `cranelift` | The second back end; our own is among the passes. It takes addresses from a `Linker` and gives `MachineCode` |
//! | `evaluator` | Runs the machine IR in place of a processor |
//! | `link`, `records` | The addresses of the lowered IR's symbols, and what those point to |
//! | `machine_code`, `code_space` | Bytes, and the memory that they run in |
//! | `matcher` | The code of a regular expression |
//! | `stubs`, `boundary` | The registers of a call between Rust and machine code |
//! | `callbacks`, `routines` | The Rust that machine code calls: that which needs the engine, and that which does not |
//! | `deoptimization` | From the words that a failed guard has stored to the values of its frame state |
//! | `frames` | Finds the frames of machine code, for stack traces |

mod additions;
mod boundary;
mod callbacks;
mod code_space;
#[cfg_attr(not(feature = "cranelift"), path = "no_cranelift.rs")]
mod cranelift;
mod deoptimization;
mod evaluator;
mod frames;
mod interface;
mod link;
mod machine_code;
mod matcher;
mod pipeline;
mod records;
mod routines;
mod stubs;

pub use self::additions::{count_calls, limit};
pub use self::cranelift::show;
pub use self::interface::{Entries, Entry, Hooks, Job, Sequel};
pub use self::pipeline::{Jit, Loaded};
pub use self::records::Records;

pub const HAS_CRANELIFT: bool = cfg!(feature = "cranelift");
