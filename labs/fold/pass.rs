//! `fold`: what depends on constants alone is done at compile time.

use nanojs_ir::graph::{Function, Plain};

/// Your work goes here. As it stands, it changes nothing.
pub fn run(function: Function<Plain>) -> Function<Plain> {
    function
}
