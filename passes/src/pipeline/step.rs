//! What the tools show as a stage: a pass, or a filter after one.

use std::fmt;

use crate::Pass;

/// Steps compare by their order in the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    /// For a filter, the pass that it follows, whose IR it takes and gives.
    pub pass: Pass,
    /// The filters after all passes are numbered together, from 1.
    pub filter: Option<usize>,
}

impl Step {
    /// A place after the pass and all its filters.
    pub fn end_of(pass: Pass) -> Step {
        Step { pass, filter: Some(usize::MAX) }
    }

    /// Of these steps, which are in order, the one whose output it is given.
    pub fn previous(self, steps: impl DoubleEndedIterator<Item = Step>) -> Option<Step> {
        let latest = if self.filter.is_some() { self.pass } else { self.pass.previous()? };
        steps.rev().find(|&step| step < self && step.pass <= latest)
    }
}

impl From<Pass> for Step {
    fn from(pass: Pass) -> Step {
        Step { pass, filter: None }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.filter {
            Some(number) => f.pad(&format!("filter-{number}")),
            None => self.pass.fmt(f),
        }
    }
}
