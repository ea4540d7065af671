//! Machine code: making it from the lowered IR, placing it, and the calls into and out of it.
//!
//! It does not decide what to compile, and knows nothing of the interpreter. Code that cannot go on by itself
//! calls the engine's [`Hooks`].
//!
//! | File | Job |
//! |---|---|
//! | `interface` | What it and the engine hand each other |
//! | `pipeline` | [`Jit`]: takes the lowered IR, and gives placed code |
//! | `cranelift` | The code generator. It takes addresses from a `Linker` and gives `MachineCode`, and nothing else knows it |
//! | `link`, `records` | The addresses of the lowered IR's symbols, and what those point to |
//! | `machine_code`, `code_space` | Bytes, and the memory that they run in |
//! | `stubs`, `boundary` | The registers of a call between Rust and machine code |
//! | `callbacks`, `routines` | The Rust that machine code calls: that which needs the engine, and that which does not |
//! | `deoptimization` | From the words that a failed guard has stored to the values of its frame state |
//! | `frames` | Finds the frames of machine code, for stack traces |

mod boundary;
mod callbacks;
mod code_space;
mod cranelift;
mod deoptimization;
mod frames;
mod interface;
mod link;
mod machine_code;
mod pipeline;
mod records;
mod routines;
mod stubs;

pub use self::code_space::Placed;
pub use self::cranelift::show;
pub use self::interface::{Entries, Entry, Hooks, Job};
pub use self::machine_code::MachineCode;
pub use self::pipeline::Jit;
pub use self::records::Records;

pub const IS_AVAILABLE: bool = true;
