//! `flat`: a closure holds copies. It is `cells`, less the cells that nobody could tell from a copy.
//!
//!     let step = 2             let step = 2
//!     let n = 0           =>   let n = cell(0)        (`next` writes n)
//!     closure next             closure next[n, step]
//!
//! A copy is taken when the closure is made, so it goes stale only if a write comes after that.

use super::Strategy;
use super::cells::Cells;
use crate::analysis::usage::Usages;

// ANCHOR: flat
pub fn strategy(usages: &Usages) -> impl Strategy {
    Cells::new(usages, |usage| usage.changes_after_capture)
}
// ANCHOR_END: flat
