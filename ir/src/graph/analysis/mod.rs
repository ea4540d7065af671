//! The classical analyses of a graph. They are here, and not with the passes, since the verifier and the back
//! end use them too.

mod dominators;
mod live_ranges;
mod liveness;
mod loops;

pub use self::dominators::Dominators;
pub use self::live_ranges::{LiveRanges, Position};
pub use self::liveness::Liveness;
pub use self::loops::{Loop, Loops};
