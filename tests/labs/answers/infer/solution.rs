pub use crate::analysis::uses::gather;
