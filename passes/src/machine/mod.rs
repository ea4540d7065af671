//! Our own back end, from the low IR to bytes. Cranelift is the other.

pub mod select;

pub mod order_blocks;

pub mod liveness;

pub mod allocate;

pub mod resolve_moves;

pub mod emit;
