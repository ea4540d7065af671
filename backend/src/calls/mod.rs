//! How calls start and end, in any engine that runs graphs.
//!
//! | File | Job |
//! |---|---|
//! | `caller` | [`Caller`]: all that an operation needs of an engine to make a call |
//! | `completion` | How a frame ends, and the tail call that it may leave |
//! | `activations`, `stack_walk` | The calls that are running, for stack traces |

mod activations;
mod caller;
mod completion;
mod stack_walk;

pub use self::activations::Activations;
pub use self::caller::Caller;
pub use self::completion::{Completion, PendingCall};
pub use self::stack_walk::walk_stack;
