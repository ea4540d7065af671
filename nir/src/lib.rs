//! `.nir` files: the dump of a script's graphs, between a first line and a trailer that make it a program again.
//!
//! The bodies are printed by `nanojs_ir`. This crate writes the rest, and reads the whole back:
//!
//! | File | Job |
//! |---|---|
//! | `heading` | The first line: the format's version, and the stage |
//! | `trailer`, `facts` | What the runtime must know of each function, and what goes without saying |
//! | `lexer`, `nir.lalrpop`, `syntax` | From text to lines and words |
//! | `read/` | From those to verified graphs |
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

mod error;
mod facts;
mod heading;
mod lexer;
mod read;
mod syntax;
mod trailer;

lalrpop_util::lalrpop_mod!(
    // Generated code.
    #[allow(clippy::all)]
    tables,
    "/tables.rs"
);

pub use error::Error;
pub use heading::{Heading, is_nir};
pub use read::{File, read};
pub use trailer::Trailer;
