pub use crate::layout_env::flat::strategy;
