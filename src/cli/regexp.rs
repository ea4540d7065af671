//! `nanojs regexp`: shows the passes of a regular expression, and tries it on texts.

use std::io;
use std::sync::atomic::AtomicUsize;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nanojs_grammar::{Goal, parse};
use nanojs_ir::assembly::Target;
use nanojs_ir::ast::{ExpressionKind, StatementKind};
use nanojs_ir::graph::machine::LowVersions;
use nanojs_ir::script::Source;
use nanojs_ir::{Dump, Listing};
use nanojs_passes::{Pipeline, Stage};
use nanojs_regexp::ir::Encoding;
use nanojs_regexp::passes::{self, PARSE, Pass};
use nanojs_regexp::{Flags, Interruption, Match, Regexp, Search, Stop, Text, Workspace, lower};
use nanojs_runtime::Stream;

use super::Error;
use super::dump::{diff, title, unchanged};
use super::style::Painter;
use crate::driver::{Console, Failure, targets};

const LOWER: Pass = Pass { name: "lower", summary: "Write the program in the low IR" };

#[derive(clap::Args)]
pub struct Arguments {
    /// As in a program, between slashes and with its flags: '/(a|b)*c/i'
    #[arg(required_unless_present = "list_passes")]
    pattern: Option<String>,

    /// Show what it matches in each of these
    texts: Vec<String>,

    /// List the passes in order
    #[arg(long, exclusive = true)]
    list_passes: bool,

    /// Print the pattern after these passes, or after `all` up to `lower`
    #[arg(long, value_name = "PASS,...", value_delimiter = ',', value_parser = pass_names(), hide_possible_values = true)]
    dump_after: Vec<&'static str>,

    /// Dump only what each pass changed
    #[arg(long, requires = "dump_after")]
    diff: bool,

    /// Dump it as it is compiled for a text that has characters beyond Latin-1
    #[arg(long)]
    wide: bool,

    /// The processor that `select` to `emit` are shown for
    #[arg(long, value_name = "PROCESSOR", default_value_t, value_parser = targets(), hide_default_value = true)]
    target: Target,
}

pub fn run(mut arguments: Arguments, console: &dyn Console) -> Result<(), Error> {
    let print = |text: &str| console.write(Stream::Output, text);
    let Some(literal) = &arguments.pattern else {
        all_passes().for_each(|it| print(&format!("{:<13}  {}\n", it.name, it.summary)));
        return Ok(());
    };
    let (regexp, flags) = read(literal)?;
    if arguments.texts.is_empty() && arguments.dump_after.is_empty() {
        arguments.dump_after.extend(passes::ALL.last().map(|it| it.name));
    }
    if !arguments.dump_after.is_empty() {
        print(&dumps(&stages(&regexp, flags, &arguments), &arguments));
    }
    for text in &arguments.texts {
        print(&matches(&regexp, flags, text)?);
    }
    Ok(())
}

/// The parser of JavaScript reads the literal, so its errors are those that a program would get.
fn read(literal: &str) -> Result<(Regexp, Flags), Error> {
    let not_a_literal =
        || Error::Usage("write one pattern between slashes, and quote it: '/(a|b)*c/i'".into());
    if !literal.starts_with('/') {
        return Err(not_a_literal());
    }
    let program = parse(literal, Goal::Script)
        .map_err(|error| Failure::Syntax(error.into(), Source::new("pattern", literal)))?;
    if let [statement] = &program.body[..]
        && let StatementKind::Expression(expression) = &statement.kind
        && let ExpressionKind::RegExp { pattern, flags } = &expression.kind
        && let Ok(flags) = Flags::parse(flags.to_string().chars())
        && let Ok(regexp) = Regexp::new(pattern.units(), flags)
    {
        return Ok((regexp, flags));
    }
    Err(not_a_literal())
}

fn back_end() -> &'static [nanojs_passes::Pass] {
    nanojs_passes::Pass::Lower.up_to(nanojs_passes::Pass::Emit)
}

fn all_passes() -> impl Iterator<Item = Pass> {
    let back_end = back_end().iter().map(|it| Pass { name: it.name(), summary: it.summary() });
    [PARSE].into_iter().chain(passes::ALL.iter().copied()).chain([LOWER]).chain(back_end)
}

fn pass_names() -> impl TypedValueParser<Value = &'static str> {
    let names = || all_passes().map(|it| it.name).chain(["all"]);
    PossibleValuesParser::new(names())
        .map(move |name| names().find(|it| *it == name).unwrap_or_default())
}

/// Each pass with its dump, as far as any is wanted.
fn stages(regexp: &Regexp, flags: Flags, arguments: &Arguments) -> Vec<(Pass, String)> {
    let encoding = Encoding::of(arguments.wide, flags);
    let mut dumps = vec![regexp.parsed().to_string()];
    let program = passes::run(regexp.parsed(), flags, encoding, |_, ir| dumps.push(ir.to_string()));
    let mut note = |ir: &dyn Dump| {
        let mut listing = Listing::text_only();
        ir.print(None, &mut listing);
        dumps.push(listing.text().into());
    };
    let low = LowVersions::from(lower::run(&program).function);
    note(&low);
    if let Some(&last) = back_end().iter().rfind(|it| arguments.dump_after.contains(&it.name())) {
        let pipeline = Pipeline { target: arguments.target, ..Pipeline::default() };
        let low = Stage::new(nanojs_passes::Pass::Lower, low);
        let Ok(_) = pipeline.run(low, last, None, &mut Default::default(), |stage, _| {
            note(stage.ir());
            Ok::<_, std::convert::Infallible>(())
        });
    }
    all_passes().zip(dumps).collect()
}

/// Under `all`, a pass that changes nothing is only named.
fn dumps(
    stages: &[(Pass, String)],
    Arguments { dump_after, diff: is_diff, .. }: &Arguments,
) -> String {
    let painter = Painter::for_stream(&io::stdout());
    let is_all = dump_after.contains(&"all");
    let mut text = String::new();
    for (index, (pass, after)) in stages.iter().enumerate() {
        let is_named = dump_after.contains(&pass.name);
        if !is_named && (!is_all || stages[..index].iter().any(|it| it.0 == LOWER)) {
            continue;
        }
        let before = index.checked_sub(1).map(|it| &stages[it].1);
        if before == Some(after) && (*is_diff || !is_named) {
            text += &unchanged(pass.name, painter);
            continue;
        }
        if is_all || dump_after.len() > 1 {
            text += &title(pass.name, pass.summary, painter);
        }
        text += &before.filter(|_| *is_diff).map_or(after.clone(), |it| diff(it, after, painter));
    }
    text
}

/// The first match or, under `g`, each.
fn matches(regexp: &Regexp, flags: Flags, text: &str) -> Result<String, Failure> {
    let (units, workspace) = (Vec::from_iter(text.encode_utf16()), &mut Workspace::default());
    let (mut lines, mut from, never) = (String::new(), 0, AtomicUsize::new(0));
    let search =
        &mut Search { found: &mut Match::default(), workspace, interruption: Interruption(&never) };
    loop {
        match regexp.find(Text::Wide(&units), from, search) {
            Ok(true) => {
                lines += &format!("{text:?}: {}\n", describe(regexp, search.found, &units));
                let range = search.found.range();
                let is_pair =
                    flags.is_unicode() && matches!(units.get(range.end), Some(0xd800..0xdc00));
                from = range.end + if range.is_empty() { 1 + usize::from(is_pair) } else { 0 };
                if !flags.has('g') {
                    return Ok(lines);
                }
            }
            Ok(false) if lines.is_empty() => return Ok(format!("{text:?}: no match\n")),
            Ok(false) => return Ok(lines),
            Err(Stop::Hot) => regexp.compile(Text::Wide(&units), |_| None),
            Err(_) => {
                return Err(Failure::Stopped("the backtracking has outgrown its stack".into()));
            }
        }
    }
}

fn describe(regexp: &Regexp, found: &Match, text: &[u16]) -> String {
    let group = |(range, number): (Option<std::ops::Range<usize>>, u32)| {
        let label = match regexp.names().iter().find(|it| it.groups.contains(&number)) {
            _ if number == 0 => String::new(),
            Some(named) => format!("<{}> ", named.name),
            None => format!("${number} "),
        };
        range.map_or(format!("{label}unset"), |range| {
            format!(
                "{label}{:?} at {}",
                String::from_utf16_lossy(&text[range.clone()]),
                range.start
            )
        })
    };
    Vec::from_iter(found.groups().zip(0..).map(group)).join(", ")
}
