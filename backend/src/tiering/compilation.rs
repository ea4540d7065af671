//! One compilation of a function or of a loop: what it took for granted, and how it has fared.

use std::cell::Cell;
use std::rc::Rc;

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Function, Plain, Signature, Site, Start};
use nanojs_runtime::{Code, Watchpoint};

use crate::options::CodeGenerator;
use crate::profile::OnlyClosure;
use crate::program::{Pool, Program};

/// What is compiled.
#[derive(Clone)]
pub struct Source {
    pub graph: Rc<Function<Plain>>,
    /// What `graph` refers to. Its keeper also keeps the code that is installed for it.
    pub pool: Rc<Pool>,
    pub start: Start,
    /// Where the loop is, if it starts at one.
    pub loop_site: Option<Site>,
    /// That of the function, or of the one that the loop is in.
    pub code: Code,
}

/// Why it is compiled.
#[derive(Clone, Copy)]
pub enum Cause {
    FirstCall,
    Heat,
    /// Those of the version with this number.
    Deoptimizations(u32),
    Feedback,
    /// The version with this number, which our own back end has made, is still called a lot.
    StaysHot(u32),
}

/// How it is compiled.
#[derive(Clone, Copy)]
pub struct Choice {
    pub generator: CodeGenerator,
    /// If the code is to count its calls: after so many it has stayed hot.
    pub calls: Option<i32>,
    /// Whether most inlining is left for the version that will come then.
    pub is_brief: bool,
}

pub struct Compilation {
    pub source: Source,
    pub cause: Cause,
    pub choice: Choice,
    /// Its number among all the compilations of its function and of that function's loops, from 1.
    pub version: u32,
    pub pool: Rc<Pool>,
    /// What its deoptimizations resume.
    pub inlined: Rc<Function<Plain>>,
    pub signature: Option<Signature>,
    pub watchpoint: Watchpoint,
    pub level: SpeculationLevel,
    /// How many compilations have failed before it.
    pub generation: u32,
    /// The [`knowledge`] that it was compiled with.
    pub knowledge: u64,
    pub deoptimizations: Cell<usize>,
    /// The function's heat at the last of them.
    pub last_heat: Cell<Option<usize>>,
    /// Whether the trace has told of an on-stack replacement into it.
    pub is_entered: Cell<bool>,
}

impl Compilation {
    /// Gives the total. One after which the interpreter runs a long loop counts for more: that loop warms the function.
    pub fn count_deoptimization(&self, heat: usize) -> usize {
        let warming = heat - self.last_heat.replace(Some(heat)).unwrap_or(heat);
        self.deoptimizations.update(|count| count + 1 + warming);
        self.deoptimizations.get()
    }

    pub fn has_learnt(&self, program: &Program) -> bool {
        knowledge(program, &self.inlined) != self.knowledge
    }

    // ANCHOR: successor
    /// If its deoptimizations have taught nothing, the same guesses would fail again, so there are to be fewer.
    /// Fewer guards are no cure for a watchpoint that has fired, which the function's `History` deals with.
    pub fn level_of_successor(&self, program: &Program) -> SpeculationLevel {
        match self.level {
            level if !self.watchpoint.holds() || self.has_learnt(program) => level,
            SpeculationLevel::Full => SpeculationLevel::NoCodeMotion,
            SpeculationLevel::NoCodeMotion | SpeculationLevel::NoGuards => {
                SpeculationLevel::NoGuards
            }
        }
    }
    // ANCHOR_END: successor
}

/// A number that changes when the feedback of any of the function's sites does.
pub fn knowledge(program: &Program, function: &Function<Plain>) -> u64 {
    let of_site = |site: &Site| {
        let has_several = program.function_at(site).only_closure.get() == OnlyClosure::Several;
        program.profile(site).digest().wrapping_add(has_several.into())
    };
    function.sites().map(of_site).fold(0, u64::wrapping_add)
}
