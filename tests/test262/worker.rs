//! A worker process: runs each file that it is told of, in every mode that the file asks for.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, io, panic};

use nanojs::internal::{Compiler, Failure, Prepared, Recording, Session, Settings, Unit};
use nanojs_ir::Remarks;
use nanojs_ir::script::Source;
use nanojs_passes::Pass;

use crate::front_matter::{FrontMatter, Mode, Negative};
use crate::pool::Verdict;
use crate::{host, scope};

/// Starts the last answer of a worker that is about to end.
pub const PANIC: &str = "PANIC: ";

/// So that a test that runs away does not take the machine's memory.
const MAX_HEAP: usize = 1 << 30;

pub fn serve(checkout: &Path, settings: &Settings) {
    panic::set_hook(Box::new(|panic| {
        println!("{}", Verdict::Fail(format!("{PANIC}{panic}")).to_line());
        std::process::exit(1);
    }));
    let max_heap = settings.max_heap.or(Some(MAX_HEAP));
    let compiler = Compiler::new(Settings { max_heap, ..settings.clone() });
    let mut harness = Harness { folder: checkout.join("harness"), compiled: HashMap::new() };
    for file in io::stdin().lines().map_while(Result::ok) {
        let verdict = judge(&checkout.join("test").join(file), &compiler, &mut harness)
            .unwrap_or_else(Verdict::Fail);
        println!("{}", verdict.to_line());
    }
}

fn judge(path: &Path, compiler: &Compiler, harness: &mut Harness) -> Result<Verdict, String> {
    let text = read(path)?;
    let front_matter = FrontMatter::of(&text)?;
    if front_matter.features.iter().any(|feature| scope::excludes_feature(feature)) {
        return Ok(Verdict::OutOfScope);
    }
    let test = Test { compiler, front_matter };
    for &mode in test.front_matter.modes() {
        // On the first line, so that line numbers stay right.
        let directive = if mode == Mode::Strict { "\"use strict\";" } else { "" };
        let source = Source::new(path.to_string_lossy(), format!("{directive}{text}"));
        test.run(Unit::program(source, mode == Mode::Module), harness)
            .map_err(|message| format!("({}) {message}", format!("{mode:?}").to_lowercase()))?;
    }
    Ok(Verdict::Pass)
}

/// The files that run before each test. They are longer than most tests, so each is compiled only once.
struct Harness {
    folder: PathBuf,
    compiled: HashMap<String, Prepared>,
}

impl Harness {
    fn file(&mut self, name: &str, compiler: &Compiler) -> Result<Prepared, String> {
        if !self.compiled.contains_key(name) {
            let unit = Unit::script(name, &read(&self.folder.join(name))?);
            let prepared = compiler.prepare(unit).map_err(|failure| failure.heading())?;
            self.compiled.insert(name.into(), prepared);
        }
        Ok(self.compiled[name].clone())
    }
}

struct Test<'a> {
    compiler: &'a Compiler,
    front_matter: FrontMatter,
}

impl Test<'_> {
    fn run(&self, unit: Unit, harness: &mut Harness) -> Result<(), String> {
        let negative = self.front_matter.negative.as_ref();
        if negative.is_some_and(|negative| negative.phase == "parse") {
            let parsed = self.compiler.compile(unit, Pass::Parse, &mut Remarks::default(), |_| {});
            return parsed.err().map(drop).ok_or_else(|| "expected a SyntaxError".into());
        }
        let recording = Rc::new(Recording::default());
        let mut session = self.prepare(recording.clone(), harness)?;
        // Only jobs run: test262 has no timers, and leaves rejections unhandled on purpose.
        match (session.evaluate(unit, |vm, _| vm.run_jobs()), negative) {
            (Ok(()), None) if self.front_matter.has_flag("async") => {
                check_completion(&recording.output.borrow())
            }
            (Ok(()), None) => Ok(()),
            (Ok(()), Some(Negative { error, .. })) => Err(format!("expected a {error}")),
            (Err(failure), Some(negative)) if is_expected(&failure, negative) => Ok(()),
            (Err(failure), _) => Err(describe(&failure)),
        }
    }

    /// A fresh VM that has run the harness files.
    fn prepare(&self, recording: Rc<Recording>, harness: &mut Harness) -> Result<Session, String> {
        let in_harness = |failure| format!("in the harness: {}", describe(&failure));
        let mut session = Session::new(self.compiler.clone(), recording, Default::default())
            .map_err(in_harness)?;
        session
            .enter(|vm| host::install(vm, self.compiler.settings.clone()))
            .map_err(in_harness)?;
        for name in self.harness_files() {
            let file = harness.file(name, self.compiler)?;
            session.evaluate_prepared(file, |_, _| Ok(())).map_err(in_harness)?;
        }
        Ok(session)
    }

    /// Each once: a few tests name one twice, and a VM cannot load the same compiled file again.
    fn harness_files(&self) -> impl Iterator<Item = &str> {
        let mut seen = HashSet::new();
        let always = ["sta.js", "assert.js"].into_iter();
        let for_async = self.front_matter.has_flag("async").then_some("doneprintHandle.js");
        let asked_for = self.front_matter.includes.iter().map(String::as_str);
        always
            .chain(for_async)
            .chain(asked_for)
            .filter(move |name| seen.insert(*name) && !self.front_matter.has_flag("raw"))
    }
}

fn is_expected(failure: &Failure, negative: &Negative) -> bool {
    match failure {
        Failure::Uncaught(exception) => {
            exception.heading.split(':').next() == Some(&negative.error)
        }
        // An imported file may be the one that does not parse.
        Failure::Syntax(..) => negative.phase == "resolution" && negative.error == "SyntaxError",
        Failure::Faulty(..)
        | Failure::Exit(_)
        | Failure::Stopped(_)
        | Failure::Nir(..)
        | Failure::Filter(..)
        | Failure::Interrupted { .. } => false,
    }
}

fn check_completion(output: &str) -> Result<(), String> {
    match output.lines().find(|line| line.starts_with("Test262:AsyncTestFailure")) {
        Some(failure) => Err(failure.into()),
        None if output.contains("Test262:AsyncTestComplete") => Ok(()),
        None => Err("$DONE was never called".into()),
    }
}

/// The message, and the line of the test from which it came.
fn describe(failure: &Failure) -> String {
    let place = match failure {
        Failure::Uncaught(exception) => exception.trace.last().map(ToString::to_string),
        _ => None,
    };
    let place = place.as_deref().and_then(|it| it.rsplit('/').next());
    failure.heading() + &place.map(|place| format!(" [{place}]")).unwrap_or_default()
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))
}
