//! Handing a pattern to regress, with a correction to how it ignores case.
//!
//! Unicode folds the long `ſ` to `s` and the Kelvin sign to `k`. regress applies that to every class, so
//! it takes `/[\W_]/i` to match those letters. Such a class is wrapped in a test for them.

use regress::{Error, Regex};

use super::flags::Flags;

/// The time that regress takes to optimise grows with the square of the number of alternatives.
const MAX_OPTIMISED: usize = 2000;
const FOLDED_TO_ASCII: [(u16, &str); 2] = [(0x17f, "sS"), (0x212a, "kK")];

pub fn compile(source: &[u32], flags: Flags) -> Result<Regex, Error> {
    let options = regress::Flags {
        icase: flags.has('i'),
        multiline: flags.has('m'),
        dot_all: flags.has('s'),
        unicode: flags.is_unicode(),
        unicode_sets: flags.has('v'),
        no_opt: source.iter().filter(|&&code| code == u32::from('|')).count() > MAX_OPTIMISED,
    };
    let regex = Regex::from_unicode(source.iter().copied(), options)?;
    if !options.icase || options.unicode_sets {
        return Ok(regex);
    }
    let corrected = correct_classes(source, options);
    if corrected == source {
        return Ok(regex);
    }
    Ok(Regex::from_unicode(corrected.iter().copied(), options).unwrap_or(regex))
}

pub fn codes(text: &str) -> impl Iterator<Item = u32> {
    text.chars().map(u32::from)
}

fn correct_classes(source: &[u32], options: regress::Flags) -> Vec<u32> {
    let mut corrected = Vec::with_capacity(source.len());
    let (mut is_escaped, mut class_start) = (false, None);
    for &code in source {
        corrected.push(code);
        let character = char::from_u32(code).filter(|_| !is_escaped);
        is_escaped = character == Some('\\');
        match (character, class_start) {
            (Some('['), None) => class_start = Some(corrected.len() - 1),
            (Some(']'), Some(start)) => {
                let class = corrected.split_off(start);
                let (before, after) = wrapping(&class, options).unwrap_or_default();
                corrected.extend(codes(&before).chain(class).chain(codes(after)));
                class_start = None;
            }
            _ => {}
        }
    }
    corrected
}

/// What goes before and after a class that regress would get wrong.
fn wrapping(class: &[u32], options: regress::Flags) -> Option<(String, &'static str)> {
    let has = |text: &str| class.windows(2).any(|pair| pair.iter().copied().eq(codes(text)));
    let reaches_past_latin1 = has("\\u") || class.iter().any(|&code| code > 0xff);
    // Under `u` the folding is right, but `\W` should leave out what folds to a letter.
    if !has("\\W") && (options.unicode || !reaches_past_latin1) {
        return None;
    }
    let is_negated = class[1] == u32::from('^');
    let exact =
        Regex::from_unicode(class.iter().copied(), regress::Flags { icase: false, ..options })
            .ok()?;
    let lists = |unit: u16| exact.find_from_ucs2(&[unit], 0).next().is_some() != is_negated;
    let strays: String = FOLDED_TO_ASCII
        .into_iter()
        .filter(|(sign, letters)| lists(*sign) && !letters.encode_utf16().any(lists))
        .map(|(_, letters)| letters)
        .collect();
    let test = format!("(?-i:[{strays}])");
    (!strays.is_empty())
        .then(|| (if is_negated { format!("(?:{test}|") } else { format!("(?:(?!{test})") }, ")"))
}
