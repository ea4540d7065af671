//! Matching: a [`Regexp`] compiles itself for the kind of text that it is given, and searches that.

mod found;
mod interpreter;
mod matcher;
mod scanner;
mod text;
mod workspace;

use std::cell::OnceCell;

use nanojs_ir::graph::Function;
use nanojs_ir::graph::machine::Low;

pub use self::found::Match;
use self::matcher::Matcher;
pub use self::text::{Text, Unit};
pub use self::workspace::{Entry, Interruption, Search, Workspace};
use crate::ir::{Encoding, GroupName, Parsed};
use crate::{Flags, NativeCode, SyntaxError, parse, passes};

pub struct Regexp {
    parsed: Parsed,
    flags: Flags,
    /// For Latin-1 text, and for any other.
    matchers: [OnceCell<Box<Matcher>>; 2],
}

/// Why a search has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It has been interpreted for long enough. Call [`Regexp::compile`], and ask again.
    Hot,
    StackOverflow,
    Interrupted,
}

impl Regexp {
    pub fn new(pattern: &[u16], flags: Flags) -> Result<Regexp, SyntaxError> {
        Ok(Regexp { parsed: parse::run(pattern, flags)?, flags, matchers: Default::default() })
    }

    pub fn parsed(&self) -> &Parsed {
        &self.parsed
    }

    #[inline]
    pub fn names(&self) -> &[GroupName] {
        &self.parsed.names
    }

    /// Looks for the first match from `from` on or, if the pattern is sticky, the one that starts there.
    #[inline]
    pub fn find(&self, text: Text, from: usize, search: &mut Search) -> Result<bool, Stop> {
        let (matcher, is_sticky) = (self.matcher(text), self.flags.has('y'));
        search.found.group_count = self.parsed.group_count as usize;
        match text {
            Text::Latin1(text) => matcher.find(text, from, is_sticky, search),
            Text::Wide(text) => matcher.find(text, from, is_sticky, search),
        }
    }

    /// Has a back end make machine code for text of this kind. If it makes none, the pattern stays interpreted.
    pub fn compile(
        &self,
        text: Text,
        back_end: impl FnOnce(Function<Low>) -> Option<Box<dyn NativeCode>>,
    ) {
        self.matcher(text).compile(back_end);
    }

    #[inline]
    fn matcher(&self, text: Text) -> &Matcher {
        let is_wide = matches!(text, Text::Wide(_));
        self.matchers[usize::from(is_wide)].get_or_init(|| {
            let encoding = Encoding::of(is_wide, self.flags);
            Matcher::new(passes::run(&self.parsed, self.flags, encoding, |_, _| {})).into()
        })
    }
}
