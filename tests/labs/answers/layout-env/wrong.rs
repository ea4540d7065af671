//! Gives every captured variable a cell.

pub use crate::closures::layout_env::cells::strategy;
