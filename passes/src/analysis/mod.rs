//! Facts about an IR that passes ask for. An analysis changes nothing.

pub mod accesses;
pub mod assigned;
pub mod call_graph;
pub mod call_targets;
pub mod callees;
pub mod crowded;
pub mod definitions;
pub mod evidence;
pub mod inlining_plan;
pub mod known_shapes;
pub mod loop_writes;
pub mod preheaders;
pub mod ranges;
pub mod representations;
pub mod stability;
pub mod suspensions;
pub mod types;
pub mod usage;
pub mod uses;
pub mod warm;
