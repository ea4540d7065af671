pub use crate::closures::layout_env::flat::strategy;
