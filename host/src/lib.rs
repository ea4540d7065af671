//! Internal to nanojs: what a program has beyond the language. It is a small part of node.
//!
//! | Module | Job |
//! |---|---|
//! | `system`, `input` | What it asks of the driver, and what a run is allowed; standard input |
//! | `globals`, `console`, `process` | The global names, and the objects that a one-line program needs |
//! | `event_loop` | Timers, and all that runs after the top level |
//! | [`modules`] | `require` and `import`, and the one resolver behind both |
//! | `library`, `native` | node's own modules, which are JavaScript in `library/`; the Rust that they call |
//! | `errors` | Errors with a `code`, and advice on what nanojs lacks |

#![forbid(unsafe_code)]

mod console;
mod errors;
mod event_loop;
mod globals;
mod input;
mod library;
pub mod modules;
mod native;
mod process;
mod system;

pub use errors::advice_on_missing;
pub use event_loop::{run_due, run_to_end, run_until, run_until_idle, simulate_time};
pub use input::Input;
pub use process::exit_code_of_uncaught;
pub use system::{Invocation, System, Terminal, colours_values, install};
