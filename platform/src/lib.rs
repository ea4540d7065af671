//! All that depends on the processor or the operating system that nanojs runs on. No other crate asks which they are,
//! but for `Target::HOST` in `ir`, which depends on nothing.
//!
//! This crate is internal to nanojs and has no stable interface.
//!
//! | Module | Job |
//! |---|---|
//! | [`processor`] | The registers that the collector must see |
//! | [`routine!`] | The calling convention of the Rust that machine code calls |
//! | [`memory`] | Address space, and pages of data or of code |
//! | [`stack`] | What happens when the machine stack runs out |
//! | [`process`] | The shell, and how a process has ended |
//! | [`paths`] | Real paths, `file:` URLs and permissions |
//! | [`files`], [`system`] | A file's details, an error's code and the system's name, as node has them |
//! | [`terminal`] | Colour |
//! | [`power()`] | `pow`, from the C library |

#[cfg(not(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    target_endian = "little"
)))]
compile_error!("nanojs needs x86-64 or AArch64, with 64-bit pointers and the low byte first");

mod convention;
pub mod files;
pub mod memory;
pub mod paths;
mod power;
pub mod process;
pub mod processor;
pub mod stack;
pub mod system;
pub mod terminal;

pub use macro_rules_attribute::apply;

pub use self::power::power;

pub const IS_X86_64_LINUX: bool = cfg!(all(target_os = "linux", target_arch = "x86_64"));
