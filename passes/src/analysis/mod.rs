//! Facts about an IR that passes ask for. An analysis changes nothing.

pub mod known_shapes;
pub mod loop_writes;
pub mod preheaders;
pub mod ranges;
pub mod representations;
