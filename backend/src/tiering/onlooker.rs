//! Looks on while a run compiles, so that a dump can show one version just as it was made.

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_ir::graph::Compiler;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_ir::script::{FunctionName, Source};
use nanojs_runtime::Tracer;

use super::compilation::Compilation;
use crate::program::{Pool, Program, ScriptFunction};

pub struct Onlooker {
    /// It looks at the functions of this file, or at those of them that have the name.
    source: Rc<Source>,
    only: Option<String>,
    /// The number of the version to show, and the passes that show their results.
    wanted: Option<(u32, Rc<dyn Compiler>)>,
    versions: RefCell<Vec<Version>>,
    /// What those passes have made.
    pub(crate) shown: RefCell<Vec<Shown>>,
}

pub(crate) struct Shown {
    pub low: LowVersions,
    pub pool: Rc<Pool>,
    pub counts_calls: bool,
}

/// One compilation of a function, or of one of its loops.
#[derive(Clone)]
pub struct Version {
    pub function: FunctionName,
    pub number: u32,
    /// What it is of, and why it was made.
    pub summary: String,
}

impl Onlooker {
    pub fn new(
        source: Rc<Source>,
        only: Option<&str>,
        wanted: Option<(u32, Rc<dyn Compiler>)>,
    ) -> Onlooker {
        let (only, (versions, shown)) = (only.map(String::from), Default::default());
        Onlooker { source, only, wanted, versions, shown }
    }

    /// All that it has seen, in the order in which they were compiled.
    pub fn versions(&self) -> Vec<Version> {
        self.versions.borrow().clone()
    }

    /// Those that show their results.
    pub(crate) fn passes(&self) -> Option<&dyn Compiler> {
        self.wanted.as_ref().map(|it| &*it.1)
    }

    /// The passes to compile this version with, if it is to be shown.
    pub(super) fn passes_for(
        &self,
        function: &ScriptFunction,
        version: u32,
    ) -> Option<&dyn Compiler> {
        let (wanted, passes) = self.wanted.as_ref()?;
        (*wanted == version && self.looks_at(function)).then_some(&**passes)
    }

    pub(super) fn see(&self, program: &Program, it: &Compilation, low: &LowVersions) {
        let function = program.function(it.source.graph.name.id);
        if self.looks_at(&function) {
            let (function, summary) = (function.name().clone(), it.summary(program));
            self.versions.borrow_mut().push(Version { function, number: it.version, summary });
        }
        if let Some(passes) = self.passes_for(&function, it.version) {
            // The first few passes ran at its first call, unseen.
            passes.plain(function.in_table());
            let (low, pool, counts_calls) =
                (low.clone(), it.pool.clone(), it.choice.calls.is_some());
            self.shown.borrow_mut().push(Shown { low, pool, counts_calls });
        }
    }

    pub(super) fn trace_roots(&self, tracer: &mut Tracer) {
        self.shown.borrow().iter().for_each(|it| tracer.mark(it.pool.keeper.into()));
    }

    fn looks_at(&self, function: &ScriptFunction) -> bool {
        self.only.as_ref().is_none_or(|name| function.name().answers_to(name))
            && function.source().is_same_file(&self.source)
    }
}
