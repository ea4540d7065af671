pub use crate::infer::uses::gather;
