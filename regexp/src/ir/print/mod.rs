//! The dumps.

mod program;
mod sets;
mod tree;
