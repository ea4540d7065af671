pub use crate::inline::run;
