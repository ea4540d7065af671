//! Handing a pattern to regress: as it is, for the errors, and then with corrections.

use regress::{Error, Regex};

use super::flags::Flags;
use super::ignore_case::spell_out_cases;
use super::pieces::pieces;
use super::respell::respell;

/// The time that regress takes to optimise grows with the square of the number of alternatives.
const MAX_OPTIMISED: usize = 2000;

pub fn compile(source: &[u32], flags: Flags) -> Result<Regex, Error> {
    let mut options = regress::Flags {
        icase: flags.has('i'),
        multiline: flags.has('m'),
        dot_all: flags.has('s'),
        unicode: flags.is_unicode(),
        unicode_sets: flags.has('v'),
        no_opt: source.iter().filter(|&&code| code == u32::from('|')).count() > MAX_OPTIMISED,
    };
    let regex = Regex::from_unicode(source.iter().copied(), options)?;
    let mut spelt = respell(&pieces(source, flags), flags);
    if options.icase
        && !options.unicode
        && let Some(heeding_case) = spell_out_cases(&pieces(&spelt, flags))
    {
        (spelt, options.icase) = (heeding_case, false);
    }
    if spelt == source && options.icase == flags.has('i') {
        return Ok(regex);
    }
    // One more group can pass the limit on nesting.
    Ok(Regex::from_unicode(spelt.iter().copied(), options).unwrap_or(regex))
}

pub fn codes(text: &str) -> impl Iterator<Item = u32> {
    text.chars().map(u32::from)
}
