//! `--trace=deopt`: says where a guard has failed, what it expected, what came, and where the run goes on.
//!
//! | File | Job |
//! |---|---|
//! | `report` | Puts a report together, and writes it |
//! | `reason` | What each kind of guard expects |
//! | `words` | Values and places, as the program's author knows them |

mod reason;
mod report;
mod words;

pub use self::report::{Speculating, sequel};
pub use self::words::{place, write_line};
