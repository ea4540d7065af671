//! What the command line accepts.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::Parser;
use nanojs_passes::{Pass, Step};

use super::stretch::{Selection, Stretch};
use crate::driver::{Format, Settings};

const EXAMPLES: &str = "\
Examples:
  nanojs fib.js                                  Run a program
  nanojs -e 'console.log(6 * 7)'                 Run a line
  nanojs fib.js --dump-after=infer --function=fib
                                                 See one function after one pass
  nanojs fib.js --dump-after=all --diff          See what each pass changed
  nanojs counter.js --dump-after=layout-env --closures=env
                                                 Try another way to lay out closures
  nanojs fib.js --check-passes                   Find a pass that changes the output
  nanojs fib.js --explain                        See why the passes chose as they did
  nanojs fib.js --dump-after=infer > fib.nir     Save the IR, to edit it and run `nanojs fib.nir`
  nanojs fib.js --filter='gvn:python3 pass.py'   Add a pass of your own, in any language
  nanojs step fib.js                             Walk through the passes
  nanojs regexp '/(a|b)*c/' --dump-after=all     See the passes of a regular expression
  nanojs tool.js input.txt -- --verbose          Hand arguments to the program

Exit codes: 0; 1 for a syntax error, an uncaught exception or a failed check;
2 for wrong usage or an unreadable file.";

const REPL_CONFLICTS: [&str; 10] = [
    "words",
    "eval",
    "module",
    "dump_after",
    "dump_before",
    "diff",
    "function",
    "check_passes",
    "explain",
    "stats",
];

/// Compiles JavaScript to machine code through a chain of tiny passes, and shows the work of each.
#[derive(Parser)]
#[command(
    name = "nanojs",
    version,
    override_usage = "nanojs [OPTIONS] [FILE | - | -e CODE] [ARGUMENTS]...\n       nanojs <COMMAND> ...",
    // Only the first word can name a command. Anywhere else it is a file, or belongs to the program.
    args_conflicts_with_subcommands = true,
    disable_help_subcommand = true,
    after_help = EXAMPLES
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// The program, in JavaScript or as a .nir dump, or `-` for standard input; and then its own arguments
    #[arg(value_name = "FILE", allow_negative_numbers = true)]
    pub words: Vec<OsString>,

    /// Run this code in place of a file
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub eval: Option<String>,

    /// Start the REPL, even if standard input is not a terminal
    #[arg(short, long, conflicts_with_all = REPL_CONFLICTS)]
    pub interactive: bool,

    /// Read the program as a module, as a name ending in .mjs does
    #[arg(long)]
    pub module: bool,

    #[command(flatten, next_help_heading = "Looking at the passes")]
    pub dumps: DumpArguments,

    /// Verify and run after every pass, and name the first that changes what the program does
    #[arg(long, conflicts_with_all = ["dump_after", "dump_before", "run_after"])]
    pub check_passes: bool,

    /// Say what each function captures, and why it is native, inlined or looped; do not run
    #[arg(long, conflicts_with_all = ["dump_after", "dump_before", "diff", "format", "run_after", "check_passes"])]
    pub explain: bool,

    /// After the run, report the time of each pass, machine code, deoptimizations and the heap; with --run-after, the instructions executed
    #[arg(long, conflicts_with_all = ["dump_after", "dump_before", "check_passes", "explain"])]
    pub stats: bool,

    #[command(flatten, next_help_heading = "Running")]
    pub settings: Settings,
}

impl Arguments {
    /// A command that looks at a program has settings of its own.
    pub fn chosen_settings(&self) -> &Settings {
        match &self.command {
            Some(Command::Step(subject)) => &subject.settings,
            Some(Command::Explore(explore)) => &explore.subject.settings,
            _ => &self.settings,
        }
    }

    /// Asked for, or no program is named, nothing is to be done with one, and a person is typing.
    pub fn wants_repl(&self) -> bool {
        let has_program = !self.words.is_empty() || self.eval.is_some() || self.module;
        let has_task = self.check_passes || self.explain || self.stats || self.dumps.is_wanted();
        self.interactive || (!has_program && !has_task && io::stdin().is_terminal())
    }
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Walk through the passes in the terminal
    Step(Subject),
    /// Write a page that shows every pass beside the source
    Explore(super::explore::Explore),
    /// Show the passes of a regular expression, or what it matches
    Regexp(super::regexp::Arguments),
    /// List, start, check and grade the labs of the course
    #[command(subcommand)]
    Lab(super::lab::Command),
    /// Print a script that has a shell complete nanojs's commands and flags
    Completions { shell: clap_complete::Shell },
}

/// The program that a command looks at.
#[derive(clap::Args)]
pub struct Subject {
    /// The program, and then its own arguments
    #[arg(value_name = "FILE", required = true, allow_negative_numbers = true)]
    pub words: Vec<OsString>,

    /// Read the program as a module, as a name ending in .mjs does
    #[arg(long)]
    pub module: bool,

    /// Show only the functions of this name; the top level is `main`
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,

    #[command(flatten, next_help_heading = "Running")]
    pub settings: Settings,
}

#[derive(clap::Args)]
pub struct DumpArguments {
    /// List the stages in order, each with its phase
    #[arg(long)]
    pub list_passes: bool,

    /// Print the program after these passes, or after `tokens`, `filter` or `all`, and do not run it
    #[arg(long, value_name = "PASS,...", value_delimiter = ',', value_parser = Selection::named)]
    dump_after: Vec<Selection>,

    /// Print the program as these passes receive it
    #[arg(long, value_name = "PASS,...", value_delimiter = ',', value_parser = pass_before)]
    dump_before: Vec<Selection>,

    /// Dump only what each pass changed
    #[arg(long)]
    pub diff: bool,

    /// How to print a dump
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,

    /// Dump or explain only the functions of this name; the top level is `main`
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
}

impl DumpArguments {
    /// One stage is shown whole, and all of them by what each changes.
    pub fn after(selection: Selection, function: Option<String>) -> DumpArguments {
        let (dump_after, diff) = (vec![selection], selection == Selection::All);
        let (dump_before, format) = Default::default();
        DumpArguments { list_passes: false, dump_after, dump_before, diff, format, function }
    }

    pub fn check(&self) -> Result<(), String> {
        let is_json = self.format == Format::Json;
        let flags =
            [(self.diff, "--diff"), (self.function.is_some(), "--function"), (is_json, "--format")];
        if let Some((_, flag)) = flags.iter().find(|(is_given, _)| *is_given && !self.is_wanted()) {
            return Err(format!(
                "{flag} goes with a dump: add --dump-after=PASS or --dump-after=all"
            ));
        }
        if is_json && self.diff {
            return Err("--diff compares text, so it does not go with --format=json".into());
        }
        Ok(())
    }

    pub fn is_wanted(&self) -> bool {
        !self.dump_after.is_empty() || !self.dump_before.is_empty()
    }

    pub fn wants_tokens(&self) -> bool {
        self.dump_after.contains(&Selection::Tokens)
    }

    /// The passes whose results are asked for by name.
    pub fn passes_named(&self) -> impl Iterator<Item = Pass> {
        let range = |selection: &Selection| match *selection {
            Selection::Passes(first, last, _) => Some((first, last)),
            Selection::All | Selection::Filter(_) | Selection::Tokens => None,
        };
        let before = self.dump_before.iter().filter_map(range).filter_map(|it| it.0.previous());
        before.chain(self.dump_after.iter().filter_map(range).map(|it| it.1))
    }

    /// Those of `steps` whose results are wanted, in order.
    pub fn stretches(&self, steps: &[Step]) -> Result<Vec<Stretch>, String> {
        let mut stretches = Vec::new();
        for selection in &self.dump_before {
            let given = selection.stretches(steps)?.into_iter().map(|it| it.previous(steps));
            stretches.extend(given.flatten().map(Stretch::from));
        }
        for selection in &self.dump_after {
            stretches.extend(selection.stretches(steps)?);
        }
        if self.format == Format::Json {
            let is_named = !self.dump_after.contains(&Selection::All);
            if is_named && stretches.iter().any(|it| it.last.pass == Pass::Asm) {
                return Err("Cranelift's machine code has no JSON: `clif` has, and so has our own, after `emit`".into());
            }
            stretches.retain(|it| it.last.pass != Pass::Asm);
        }
        stretches.sort();
        stretches.dedup();
        Ok(stretches)
    }

    /// Whether the passes that change nothing are to stay out of sight.
    pub fn folds(&self) -> bool {
        self.diff && self.dump_after.contains(&Selection::All)
    }
}

fn pass_before(name: &str) -> Result<Selection, String> {
    match Selection::named(name)? {
        Selection::All => Err("`all` goes with --dump-after".into()),
        Selection::Tokens | Selection::Passes(Pass::Parse, ..) => {
            Err("only the source text comes before it; try --dump-after=parse".into())
        }
        selection => Ok(selection),
    }
}
