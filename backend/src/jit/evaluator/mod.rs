//! Runs the machine IR without a processor, for `--run-after`: of either target, on any host.
//!
//! It is the real thing in all but the bytes. It loads and stores in the VM's own heap and calls the same Rust, so the
//! address of a function's code is that of a [`code::Callee`] here.
//!
//! | File | Job |
//! |---|---|
//! | `code` | What an address of code points to |
//! | `run` | Calls, and the loop over a function's instructions |
//! | `frame` | Where the values are |
//! | `meanings` | What arithmetic gives, and what the flags say |
//! | `runtime` | Loads, stores, and calls of Rust |

mod code;
mod frame;
mod meanings;
mod run;
mod runtime;

pub use self::code::{Body, Stubs, load};
pub use self::run::enter;
