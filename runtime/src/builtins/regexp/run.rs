//! Patterns such as `/\d/`, `/\s+/` and `/^[a-z]+$/`, which lexers try on every character. Starting regress costs
//! far more than such a match, and the table of openers that it has filled in says all there is to know.

use regress::{Match, Regex};

use super::flags::Flags;
use super::pieces::{Piece, pieces};

/// One kind of character, once or repeated.
pub struct Run {
    members: [bool; 256],
    repeats: bool,
    is_whole_text: bool,
    /// Only regress can make a `Match`.
    blank: Match,
}

impl Run {
    pub fn of(source: &[u32], flags: Flags, openers: &[bool; 256]) -> Option<Box<Run>> {
        let pieces = pieces(source, flags);
        let mut rest = pieces.iter().peekable();
        let mut eat = |sign: char| rest.next_if(|(_, text)| *text == [sign.into()]).is_some();
        let is_anchored = eat('^');
        rest.next_if(|(piece, _)| matches!(piece, Piece::Character | Piece::Set | Piece::Class))?;
        let mut eat = |sign: char| rest.next_if(|(_, text)| *text == [sign.into()]).is_some();
        let (repeats, is_whole_text) = (eat('+'), is_anchored && eat('$'));
        if rest.next().is_some() || flags.is_unicode() || flags.has('m') {
            return None;
        }
        let blank = Regex::new("").ok()?.find("")?;
        Some(Box::new(Run { members: *openers, repeats, is_whole_text, blank }))
    }

    /// The unit at `start` is a member.
    #[inline]
    pub fn match_at(&self, text: &[u8], start: usize) -> Option<Match> {
        let members = text[start..].iter().take_while(|&&unit| self.members[usize::from(unit)]);
        let end = start + if self.repeats { members.count() } else { 1 };
        let mut found = self.blank.clone();
        found.range = start..end;
        (!self.is_whole_text || end == text.len()).then_some(found)
    }
}
