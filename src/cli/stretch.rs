//! What the name of a stage means in a dump flag: one step, or several in a row.

use nanojs_passes::{Pass, Pipeline, Step};

use crate::driver::pass_named;

/// A value of `--dump-after` or `--dump-before`.
#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    /// Every stage that there is.
    All,
    /// What the lexer gives. It is no stage: the parser asks for each token as it goes.
    Tokens,
    /// The passes from the first to the last, and what they are called.
    Passes(Pass, Pass, &'static str),
    /// The filter with this number, or all of them.
    Filter(Option<usize>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stretch {
    /// It comes first, so that stretches sort by where they end.
    pub last: Step,
    pub first: Step,
    pub name: String,
}

impl Selection {
    pub fn named(name: &str) -> Result<Selection, String> {
        match (name, name.strip_prefix("filter-").and_then(|number| number.parse().ok())) {
            ("all", _) => Ok(Selection::All),
            ("tokens", _) => Ok(Selection::Tokens),
            ("filter", number) | (_, number @ Some(_)) => Ok(Selection::Filter(number)),
            _ => {
                let last = pass_named(name)?;
                let other_name = last.names().find(|&it| it == name && it != last.name());
                let first = other_name.and_then(|name| Pass::all_called(name).next());
                Ok(Selection::Passes(
                    first.unwrap_or(last),
                    last,
                    other_name.unwrap_or(last.name()),
                ))
            }
        }
    }

    /// `steps` are all that there are.
    pub fn stretches(self, steps: &[Step]) -> Result<Vec<Stretch>, String> {
        let each = steps.iter().map(|&step| Stretch::from(step));
        match self {
            Selection::All => Ok(each.collect()),
            Selection::Tokens => Ok(Vec::new()),
            Selection::Passes(first, last, name) => {
                Ok(vec![Stretch { last: last.into(), first: first.into(), name: name.into() }])
            }
            Selection::Filter(wanted) => {
                let is_wanted = |number| wanted.is_none_or(|wanted| wanted == number);
                let found = Vec::from_iter(each.filter(|it| it.last.filter.is_some_and(is_wanted)));
                let none = "there is no such filter: each --filter is a stage, from filter-1 on";
                if found.is_empty() { Err(none.into()) } else { Ok(found) }
            }
        }
    }
}

impl Stretch {
    /// The step whose output it is given.
    pub fn previous(&self, steps: &[Step]) -> Option<Step> {
        self.first.previous(steps.iter().copied())
    }

    pub fn summary(&self, pipeline: &Pipeline) -> String {
        match self.first == self.last {
            true => pipeline.summary(self.last),
            false => format!("The passes from {} to {}", self.first, self.last),
        }
    }
}

impl From<Step> for Stretch {
    fn from(step: Step) -> Stretch {
        Stretch { last: step, first: step, name: step.to_string() }
    }
}
