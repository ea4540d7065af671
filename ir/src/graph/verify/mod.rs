//! Checks the rules that every graph keeps, and words what it finds. It copes with any graph at all: each
//! group of rules counts only on those before it.

pub(super) mod basic;
mod blocks;
mod values;

use std::fmt::Display;

use super::print::excerpt;
use super::{BlockId, Function, Language, Naming, Site, Terminator, Value};
use crate::Fault;

impl<L: Language> Function<L> {
    /// Checks every rule, and speaks of values and blocks by these names.
    pub fn verify_named(&self, naming: &Naming) -> Result<(), Fault> {
        let check = &Checker { function: self, naming };
        let dominators = blocks::check(check)?;
        values::check(check, &dominators)?;
        L::verify(check)
    }

    /// For a rule that is checked elsewhere. See [`Place`] for the index.
    pub fn fault_at(
        &self,
        naming: &Naming,
        block: BlockId,
        index: Option<usize>,
        message: impl Display,
    ) -> Fault {
        Checker { function: self, naming }.fault(Place::Block(block, index), message)
    }
}

/// A line of a function's dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// The function's name and parameters.
    Head,
    /// With no index, the block's label. The terminator's index follows the last instruction's.
    Block(BlockId, Option<usize>),
}

impl Place {
    pub fn label(block: BlockId) -> Place {
        Place::Block(block, None)
    }

    pub fn step(block: BlockId, index: usize) -> Place {
        Place::Block(block, Some(index))
    }
}

/// What a rule is given: the function, and the words to speak of it.
pub struct Checker<'a, L: Language> {
    pub function: &'a Function<L>,
    naming: &'a Naming,
}

impl<L: Language> Checker<'_, L> {
    /// In backquotes.
    pub(super) fn value(&self, value: Value) -> String {
        match self.naming.name(value).is_some() || self.function.constants.contains(value) {
            true => format!("`{}`", self.naming.operand(self.function, value)),
            false => "the result".to_owned(),
        }
    }

    /// In backquotes.
    pub(super) fn label(&self, block: BlockId) -> String {
        format!("`{}`", self.naming.label(block))
    }

    /// The place of a block's terminator.
    pub(super) fn end(&self, block: BlockId) -> Place {
        Place::step(block, self.function.blocks[block].instructions.len())
    }

    pub(super) fn ensure(
        &self,
        holds: bool,
        place: Place,
        message: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        if holds { Ok(()) } else { Err(self.fault(place, message())) }
    }

    pub(super) fn fault(&self, place: Place, message: impl Display) -> Fault {
        self.fault_beside(place, None, message)
    }

    /// `related` is a second line to show, and its caption.
    pub(super) fn fault_beside(
        &self,
        place: Place,
        related: Option<(Place, &'static str)>,
        message: impl Display,
    ) -> Fault {
        let (function, site) = (self.function, self.site(place));
        let excerpt = excerpt(function, self.naming, place, related, site.is_some());
        Fault {
            function: function.name.label.to_string(),
            // What was inlined may come from another file.
            span: site.and_then(|it| it.stack().last()).unwrap_or(&function.site).span,
            message: message.to_string(),
            excerpt: Some(excerpt.into()),
        }
    }

    fn site(&self, place: Place) -> Option<&Site> {
        let Place::Block(id, Some(index)) = place else { return None };
        let block = self.function.blocks.get(id)?;
        match (block.instructions.get(index), &block.terminator) {
            (Some(it), _) | (None, Terminator::TailCall(it)) => Some(&it.site),
            (None, Terminator::Branch { site, .. }) => Some(site),
            (None, Terminator::Switch(switch)) => switch.sites.last(),
            (None, Terminator::Jump(_) | Terminator::Return(_) | Terminator::Unreachable) => None,
        }
    }
}

/// `1 argument`, `2 arguments`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Why an operation that is written `shown` cannot take so many operands.
pub(crate) fn wrong_operands(shown: &str, count: usize, accepts: impl Fn(usize) -> bool) -> String {
    let name = shown.split(' ').next().unwrap_or_default();
    let wanted = match (0..1 << 20).find(|&count| accepts(count)) {
        Some(least) if accepts(least + 1) => format!("at least {least}"),
        Some(exact) => exact.to_string(),
        None => "no number of them".to_owned(),
    };
    format!("`{name}` is given {}; it takes {wanted}", counted(count, "operand"))
}
