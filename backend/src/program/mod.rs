//! The scripts that are loaded, and what is known of them whichever engine runs them.
//!
//! | File | Job |
//! |---|---|
//! | `table` | [`Program`]: loads scripts, and finds a function by its id |
//! | `function` | One function: its IR, its feedback and its `Code` |
//! | `native_version` | What a function's callers are compiled against |
//! | `pool` | The cells that a script or a compilation refers to, and keeps alive |
//! | `statistics`, `watchdog` | What the run has done, and why it was ended |

mod function;
mod native_version;
mod pool;
mod statistics;
mod table;
mod watchdog;

pub use self::function::{Body, ScriptFunction};
pub use self::pool::Pool;
pub use self::statistics::{DeoptimizationCount, Statistics};
pub use self::table::Program;
