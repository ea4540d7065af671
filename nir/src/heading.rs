//! A file's first line, as in `nir 1 after infer, module`. Every version is to begin with `nir` and its number.

use std::fmt;

use nanojs_ir::Span;

use crate::error::{Error, Result, ensure};

/// The version of the format that is written. No later one can be read.
const VERSION: u64 = 1;

/// The passes whose output can be stored, and the IR of each.
const STAGES: [(&str, Ir); 11] = [
    ("flatten", Ir::Flat),
    ("jump-tables", Ir::Flat),
    ("generators", Ir::Plain),
    ("unfold", Ir::Plain),
    ("infer", Ir::Typed),
    ("eligibility", Ir::Signed),
    ("tco", Ir::Looped),
    ("resolve-callees", Ir::Direct),
    ("inline", Ir::Inlined),
    ("early-dce", Ir::Inlined),
    ("reinfer", Ir::Inlined),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ir {
    Flat,
    Plain,
    Typed,
    Signed,
    Looped,
    Direct,
    Inlined,
}

#[derive(Clone, Copy, Debug)]
pub struct Heading {
    /// The name of the pass whose output the file holds.
    pub stage: &'static str,
    pub is_module: bool,
    pub(crate) ir: Ir,
}

/// By its name, or by its first line, which would be a syntax error in JavaScript.
pub fn is_nir(name: &str, text: &str) -> bool {
    let rest = first_line(text).0.strip_prefix("nir");
    let number = rest.and_then(|rest| rest.strip_prefix([' ', '\t'])).map(str::trim_start);
    name.ends_with(".nir") || number.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
}

impl Heading {
    /// `None` if that pass's output cannot be stored.
    pub fn after(pass: &str, is_module: bool) -> Option<Heading> {
        let &(stage, ir) = STAGES.iter().find(|it| it.0 == pass)?;
        Some(Heading { stage, is_module, ir })
    }

    pub fn of(text: &str) -> Result<Heading> {
        let (line, span) = first_line(text);
        let words = Vec::from_iter(line.split([' ', '\t', ',']).filter(|it| !it.is_empty()));
        let span_of = |word: &str| {
            let start = span.start + (word.as_ptr().addr() - line.as_ptr().addr()) as u32;
            Span::new(start, start + word.len() as u32)
        };
        let malformed = || {
            Error::at(span, format!("a .nir file begins with a line such as `nir {VERSION} after flatten`"))
                .help("`nanojs FILE --dump-after=PASS` writes one, for one pass from `flatten` to `reinfer`, unless --function, --diff, --at-loop or --compiled selects a part")
        };
        let ["nir", number, ref rest @ ..] = words[..] else { return Err(malformed()) };
        let version: u64 = number.parse().ok().filter(|&it| it > 0).ok_or_else(malformed)?;
        ensure(version <= VERSION, span_of(number), || {
            format!("this file is in format {version}, and this nanojs reads only format {VERSION}")
        })
        .map_err(|error| {
            error.help("use a later nanojs, or dump the program again with this one")
        })?;
        let (["after", stage] | ["after", stage, "module"]) = rest else { return Err(malformed()) };
        Heading::after(stage, rest.len() == 3).ok_or_else(|| {
            Error::at(span_of(stage), format!("a .nir file cannot hold the stage `{stage}`"))
                .help("it holds the output of a pass from `flatten` to `reinfer`")
                .suggesting(stage, STAGES.map(|it| it.0))
        })
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let goal = if self.is_module { ", module" } else { "" };
        write!(f, "nir {VERSION} after {}{goal}", self.stage)
    }
}

/// The first that has more than a comment, without its comment.
pub(crate) fn first_line(text: &str) -> (&str, Span) {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        if line.starts_with("//") {
            rest = &rest[line.len()..];
            continue;
        }
        let (line, start) =
            (line.split("//").next().unwrap_or(line).trim_end(), text.len() - rest.len());
        return (line, Span::new(start as u32, (start + line.len()) as u32));
    }
}
