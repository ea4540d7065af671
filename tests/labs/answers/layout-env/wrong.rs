//! Gives every captured variable a cell.

pub use crate::layout_env::cells::strategy;
