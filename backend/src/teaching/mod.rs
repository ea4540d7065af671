//! The interpreters of `--run-after` and `--check-passes`. No ordinary run meets them.

pub mod partial;
pub mod tree;
