pub use crate::speculate::inline::run;
