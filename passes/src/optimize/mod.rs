//! The classical optimisations.

pub mod dce;
pub mod escape;
pub mod gvn;
pub mod licm;
pub mod promote;
pub mod simplify;
