//! Machine code for a hot pattern. A program is lowered to the same low IR as a function of JavaScript's, so either
//! back end can take it from there.
//!
//! | File | Job |
//! |---|---|
//! | `lower` | The pass: the search, the backtracking, and a few blocks for each instruction |
//! | `characters` | The code that reads a character, and tests it against a set |
//! | `writer` | Ways to write words, branches and the stack |
//! | `boundary` | The call from Rust |

#[allow(unsafe_code)]
mod boundary;
mod characters;
pub mod lower;
mod writer;

pub(crate) use self::boundary::Native;
pub use self::boundary::NativeCode;
