//! What the name of a stage means in a dump flag: one pass, or several in a row.

use nanojs_passes::Pass;

use crate::driver::pass_named;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stretch {
    /// It comes first, so that stretches sort by where they end.
    pub last: Pass,
    pub first: Pass,
    pub name: &'static str,
}

impl Stretch {
    pub fn named(name: &str) -> Result<Stretch, String> {
        let last = pass_named(name)?;
        let other_name = last.names().find(|&it| it == name && it != last.name());
        Ok(match other_name {
            Some(name) => {
                Stretch { last, first: Pass::all_called(name).next().unwrap_or(last), name }
            }
            None => last.into(),
        })
    }

    /// The pass whose output it is given.
    pub fn previous(self) -> Option<Pass> {
        self.first.previous()
    }

    pub fn summary(self) -> String {
        match self.first == self.last {
            true => self.last.summary().into(),
            false => format!("The passes from {} to {}", self.first, self.last),
        }
    }
}

impl From<Pass> for Stretch {
    fn from(pass: Pass) -> Stretch {
        Stretch { last: pass, first: pass, name: pass.name() }
    }
}

/// A value of `--dump-after`.
#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    /// Every stage that this build has.
    All,
    Only(Stretch),
}

impl Selection {
    pub fn named(name: &str) -> Result<Selection, String> {
        if name == "all" { Ok(Selection::All) } else { Stretch::named(name).map(Selection::Only) }
    }
}
