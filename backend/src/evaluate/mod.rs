//! Evaluates one generic operation on Items, and records what it saw. Every interpreter runs operations through
//! here, and so does machine code where it has no fast form.
//!
//! | File | Job |
//! |---|---|
//! | `prepared` | An operation at its site, ready to run: [`Prepared::evaluate`] |
//! | `calls`, `cached` | Calls, and property accesses, with feedback and inline caches |
//! | `action`, `uncached` | What each operation does, with neither |
//! | `operands` | A function's inputs, and records |
//! | `memory` | The few fast operations that machine code leaves to Rust |

mod action;
mod cached;
mod calls;
mod memory;
mod operands;
mod prepared;
mod uncached;

pub use self::action::Action;
pub use self::calls::refuse_callee;
pub use self::memory::{allocate, element_or_undefined, put_element};
pub use self::operands::{read_input, record};
pub use self::prepared::Prepared;
