//! Questions about a pass that the table answers.

use std::any::TypeId;
use std::fmt;
use std::ops::RangeInclusive;

use nanojs_ir::tree::{ClosedTable, Program, Structured};

use super::rows::Row;
use crate::Pass;
use crate::table::ROWS;

impl Pass {
    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn phase(self) -> &'static str {
        self.row().phase
    }

    pub fn summary(self) -> &'static str {
        self.row().summary.trim_start()
    }

    /// The name of the IR that it gives: `Typed` for `Function<Typed>`, `Free` for `FreeTable`.
    pub fn ir(self) -> &'static str {
        let output = self.row().output.trim_end_matches('>');
        let inner = output.rsplit('<').next().unwrap_or(output).trim();
        inner.trim_end_matches("Table").trim_end_matches("Versions")
    }

    /// Whether `--disable` can switch it off.
    pub fn is_optional(self) -> bool {
        self.row().is_optional
    }

    /// The stage of several passes that it is one of.
    pub fn part_of(self) -> Option<&'static str> {
        self.row().part_of
    }

    pub fn alias(self) -> Option<&'static str> {
        self.row().alias
    }

    /// Every name by which a flag can reach it, its own first.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        [Some(self.name()), self.part_of(), self.alias()].into_iter().flatten()
    }

    /// Every pass that the name stands for, in order.
    pub fn all_called(name: &str) -> impl Iterator<Item = Pass> {
        Pass::ALL.iter().copied().filter(move |pass| pass.names().any(|it| it == name))
    }

    /// The pass of this name; or if it names a stage of several passes, the last of those.
    pub fn named(name: &str) -> Option<Pass> {
        Pass::all_called(name).max_by_key(|&pass| (pass.name() == name, pass))
    }

    /// The pass whose output it is given. Both back ends start from `lower`.
    pub fn previous(self) -> Option<Pass> {
        match self {
            Pass::Clif => Some(Pass::Lower),
            _ => (self as usize).checked_sub(1).map(|index| Pass::ALL[index]),
        }
    }

    /// The passes after this one, up to and including `last`.
    pub fn up_to(self, last: Pass) -> &'static [Pass] {
        Pass::ALL.get(self as usize + 1..=last as usize).unwrap_or_default()
    }

    pub fn gives<Ir: 'static>(self) -> bool {
        self.row().output_type == Some(TypeId::of::<Ir>())
    }

    pub fn last_to_give<Ir: 'static>() -> Pass {
        let index = ROWS.iter().rposition(|row| row.output_type == Some(TypeId::of::<Ir>()));
        Pass::ALL[index.expect("some pass gives this IR")]
    }

    /// Whether it sees a whole script. The later passes see one function at a time.
    pub fn is_whole_script(self) -> bool {
        self <= Pass::last_to_give::<ClosedTable>()
    }

    /// Whether it is one of our own back end's, and so depends on the target.
    pub fn is_for_target(self) -> bool {
        (Pass::Select..=Pass::Emit).contains(&self)
    }

    /// The passes that `--run-after` takes.
    pub fn runnable() -> RangeInclusive<Pass> {
        Pass::last_to_give::<Program<Structured>>()..=Pass::Emit
    }

    /// The pass that completes its output so that it can run: as a rule, itself.
    pub fn runs_with(self) -> Pass {
        self.row().runs_with.unwrap_or(self)
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
