//! The tree interpreter, which runs any IR from `merge-blocks`'s to `layout-env`'s as it stands.
//!
//! It is the reference that `--run-after` and `--check-passes` use, so it is plain rather than fast. Each
//! call gets a `Machine` whose continuation is data: a generator can put it aside, and a tail call can drop it.
//!
//! | File | Job |
//! |---|---|
//! | `closures` | The forms that make closures, from `desugar-lambda` on |
//! | `functions` | JavaScript's many kinds of function, before `desugar-lambda` |
//! | `load` | Gives a routine the code that the VM calls |
//! | `machine`, `core` | The continuation, and unwinding it; the forms that every IR has |
//! | `routine` | Loaded scripts and their functions |
//! | `scopes` | Where variables live |
//! | `engine` | Calls, tail calls and fuel |

mod closures;
mod core;
mod engine;
mod functions;
mod load;
mod machine;
mod routine;
mod scopes;

pub use self::closures::{load_closed, load_lifted, load_nested};
pub use self::engine::Interpreter;
pub use self::functions::load_functions;
