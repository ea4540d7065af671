//! The stages `clif` and `asm`: machine code by Cranelift.
//!
//! | File | Job |
//! |---|---|
//! | `thread` | Runs Cranelift beside the program |
//! | `clif`, `arithmetic` | Translate the lowered IR to Cranelift's |
//! | `fuel`, `one_nan` | What a run needs that is to be compared with others |
//! | `listing`, `plain_data` | The dumps |

mod arithmetic;
mod clif;
mod fuel;
mod listing;
mod one_nan;
mod plain_data;
mod thread;

pub use self::listing::show;
pub use self::thread::Cranelift;
