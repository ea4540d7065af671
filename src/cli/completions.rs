//! `nanojs completions`: a script that has a shell complete the commands, the flags and the passes.

use std::collections::BTreeSet;

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory, ValueHint};
use clap_complete::Shell;
use nanojs_passes::Pass;

use super::arguments::Arguments;

/// Bash makes three words of `--dump-after=inf`, and clap's script looks for the flag in the second.
const BASH_PREVIOUS_WORD: &str = r#"prev="$3""#;
const BASH_PREVIOUS_WORD_BUT_EQUALS: &str =
    r#"prev="$3"; if [[ "$prev" == = ]]; then prev="${COMP_WORDS[COMP_CWORD-2]}"; fi"#;

pub fn script(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut with_hints(Arguments::command()), "nanojs", &mut script);
    let script = String::from_utf8_lossy(&script);
    match shell {
        Shell::Bash => script.replacen(BASH_PREVIOUS_WORD, BASH_PREVIOUS_WORD_BUT_EQUALS, 1),
        _ => script.into(),
    }
}

fn with_hints(command: Command) -> Command {
    command.mut_args(with_hint).mut_subcommands(with_hints)
}

/// These arguments have parsers of our own, so clap does not know their values.
fn with_hint(argument: Arg) -> Arg {
    let values: Vec<_> = match argument.get_id().as_str() {
        "dump_after" => [names(|_| true), vec!["all"]].concat(),
        "dump_before" => names(|pass| pass.previous().is_some()),
        "run_after" => names(|pass| Pass::runnable().contains(&pass)),
        "disable" => names(|pass| pass.is_optional()),
        "words" => return argument.value_hint(ValueHint::FilePath),
        _ => return argument,
    };
    argument.value_parser(PossibleValuesParser::new(values))
}

/// Every name that stands for a pass that fits.
fn names(fits: fn(Pass) -> bool) -> Vec<&'static str> {
    let names = BTreeSet::from_iter(Pass::ALL.iter().flat_map(|pass| pass.names()));
    names.into_iter().filter(|name| Pass::named(name).is_some_and(fits)).collect()
}
