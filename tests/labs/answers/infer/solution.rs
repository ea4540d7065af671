pub use crate::speculate::infer::uses::gather;
