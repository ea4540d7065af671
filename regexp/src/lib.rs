//! Regular expressions: a second, tiny nanopass compiler. It knows nothing of the VM.
//!
//! | Folder | What it holds |
//! |---|---|
//! | `ir/` | The tree, the backtracking program, and sets of characters |
//! | `parse/` | The parser |
//! | `passes/` | A file for each pass. `mod.rs` has their order: start there |
//! | `run/` | The search for a place to start, and the interpreter |
//! | `native/` | The pass `lower`, and the call of the machine code that a back end makes of it |
//! | `unicode/` | Properties and letter case, from ICU4X |

#![deny(unsafe_code)]

mod flags;
pub mod ir;
mod native;
pub mod parse;
pub mod passes;
mod run;
pub mod unicode;

pub use self::flags::{Flags, FlagsError};
pub use self::native::{NativeCode, lower};
pub use self::parse::SyntaxError;
pub use self::run::{Interruption, Match, Regexp, Search, Stop, Text, Workspace};
