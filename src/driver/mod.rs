//! Joins the parser, the passes, the back end and the runtime.
//!
//! A [`Compiler`] turns a [`Unit`] of source into an IR. [`Listings`] prints the IRs on the way, and a
//! [`Session`] runs the result.

mod check;
mod compiler;
mod console;
pub mod decode;
mod eval_cache;
mod failure;
mod filter;
mod host;
mod listings;
mod nir;
mod observe;
pub mod process_tree;
mod rehearsal;
mod remarks;
mod report;
mod runner;
mod search;
mod session;
mod settings;
mod stack;
mod tokens;
mod trace;

pub use check::{Finding, check_passes, first_to_run, fuel_allowed_after, runnable_passes};
pub use compiler::{Compiler, PassTimes, Prepared, Unit};
pub use console::{Console, Recording, StandardStreams, has_colour};
pub use failure::{Exception, Failure, INTERRUPTED};
pub use filter::{CONTAINED, FilterFlag, Process, end_filters, shell};
pub use host::load;
pub use listings::{Format, Listings};
pub use nanojs_host::{Input, Invocation};
pub use observe::{Resource, Run, observe};
pub use rehearsal::versions;
pub use remarks::{GUARDS, remarks};
pub use report::Page;
pub use search::file_with_function;
pub use session::Session;
pub use settings::{Engine, Settings, pass_named, targets};
pub use stack::{on_large_stack, size as stack_size};
pub use tokens::tokens;
