//! What a search needs besides its pattern and its text.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Match, Stop};

/// An instruction that has pushed, and its value.
pub type Entry = [u32; 2];

/// In entries: 256 MB.
const LARGEST_STACK: usize = 32 << 20;
const FIRST_STACK: usize = 8 << 10;
/// A larger one is not kept from one search to the next.
const LARGEST_KEPT: usize = 128 << 10;

/// The machine's stack. One serves any number of patterns.
#[derive(Default)]
pub struct Workspace {
    /// Whether a pattern is hot from its first use.
    pub is_eager: bool,
    pub(crate) stack: Vec<Entry>,
}

/// A word that another thread sets to [`Interruption::REQUESTED`] to end the search.
#[derive(Clone, Copy)]
pub struct Interruption<'a>(pub &'a AtomicUsize);

/// All that one search may change or must watch.
pub struct Search<'a> {
    pub found: &'a mut Match,
    pub workspace: &'a mut Workspace,
    pub interruption: Interruption<'a>,
}

impl Interruption<'_> {
    pub const REQUESTED: usize = usize::MAX;

    #[inline(always)]
    pub(super) fn check(self) -> Result<(), Stop> {
        if self.0.load(Relaxed) == Interruption::REQUESTED {
            Err(Stop::Interrupted)
        } else {
            Ok(())
        }
    }
}

impl Workspace {
    /// Doubles the stack's capacity.
    #[cold]
    pub(crate) fn grow_stack(&mut self) -> Result<(), Stop> {
        let wanted = FIRST_STACK.max(2 * self.stack.capacity());
        let has_grown = wanted <= LARGEST_STACK
            && self.stack.try_reserve_exact(wanted - self.stack.len()).is_ok();
        has_grown.then_some(()).ok_or(Stop::StackOverflow)
    }

    #[inline]
    pub(super) fn release_stack(&mut self) {
        if self.stack.capacity() > LARGEST_KEPT {
            self.stack = Vec::new();
        }
    }
}
