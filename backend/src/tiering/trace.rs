//! `--trace=tiers`: each compilation, and what becomes of its code.

use std::fmt::Display;

use nanojs_ir::graph::Start;
use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_runtime::Vm;

use super::compilation::{Cause, Compilation, Source};
use super::tier::Tier;
use crate::options::CodeGenerator;
use crate::program::Program;
use crate::trace::{Speculating, place, sequel, write_line};

impl Compilation {
    /// What `--trace=deopt` needs to know of it.
    pub fn speculating<'a>(&'a self, program: &'a Program) -> Speculating<'a> {
        let Compilation { inlined, pool, watchpoint, version, .. } = self;
        Speculating { program, inlined, pool, watchpoint, version: Some(*version) }
    }

    /// What it is of, and why it was made.
    pub fn summary(&self, program: &Program) -> String {
        let what = match self.source.start {
            Start::Function => "the whole function".into(),
            Start::Loop => format!("from {}", self.source.describe_loop(program)),
        };
        let why = match self.cause {
            Cause::FirstCall => "at its first call".into(),
            Cause::Heat if self.source.start == Start::Function => "which is warm".into(),
            Cause::Heat => "which is hot".into(),
            Cause::StaysHot(version) => format!("since version {version} stays hot"),
            Cause::Deoptimizations(failed) => format!("since version {failed} keeps deoptimizing"),
            Cause::Feedback => "since its property accesses now have feedback".into(),
        };
        let limit = match self.level {
            SpeculationLevel::Full => "",
            SpeculationLevel::NoCodeMotion => ", with no code motion",
            SpeculationLevel::NoGuards => ", with no guards",
        };
        let by = match self.choice.generator {
            CodeGenerator::Nano => "nano",
            CodeGenerator::Cranelift => "Cranelift",
        };
        format!("{what}, {why}{limit}, by {by}")
    }
}

impl Source {
    fn describe_loop(&self, program: &Program) -> String {
        format!(
            "the loop at {}",
            place(program, self.loop_site.as_ref().unwrap_or(&self.graph.site))
        )
    }
}

pub fn compiled(vm: &Vm, program: &Program, it: &Compilation) {
    if program.tracing.deoptimizations && matches!(it.cause, Cause::Deoptimizations(_)) {
        let (name, version) = (&it.source.graph.name.label, it.version);
        sequel(vm, "then", format_args!("{name} is compiled again, as version {version}"));
    }
    if program.tracing.tiers {
        say(
            vm,
            program,
            &it.source,
            format_args!("version {} is compiled: {}", it.version, it.summary(program)),
        );
    }
}

/// Comes before the tier has the new code.
pub fn installing(vm: &Vm, program: &Program, it: &Compilation, tier: &Tier) {
    let version = it.version;
    match (tier.entry().and(tier.latest()), it.source.start) {
        (Some(old), _) => say(
            vm,
            program,
            &it.source,
            format_args!("version {version} replaces version {}", old.version),
        ),
        (None, Start::Function) => {
            say(vm, program, &it.source, format_args!("calls now enter version {version}"))
        }
        (None, Start::Loop) => {}
    }
}

/// Only the first entry is told, since an inner loop may have millions.
#[cold]
pub fn entering_loop(vm: &Vm, program: &Program, tier: &Tier) {
    if let Some(it) = tier.latest().filter(|it| !it.is_entered.replace(true)) {
        let (version, at) = (it.version, it.source.describe_loop(program));
        say(
            vm,
            program,
            &it.source,
            format_args!("a running call leaves the interpreter for version {version}, in {at}"),
        );
    }
}

pub fn refused(vm: &Vm, program: &Program, source: &Source, why: &str) {
    say(vm, program, source, format_args!("gets no new code: {why}"));
}

pub fn retired(vm: &Vm, program: &Program, it: &Compilation) {
    say(vm, program, &it.source, format_args!("version {} is dropped for its age", it.version));
}

fn say(vm: &Vm, program: &Program, source: &Source, event: impl Display) {
    if program.tracing.tiers {
        let (name, at) = (&source.graph.name.label, place(program, &source.graph.site));
        write_line(vm, format_args!("[tiers] {name} ({at}): {event}"));
    }
}
