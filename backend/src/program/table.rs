//! The table of every function that is loaded and alive.

use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_ir::graph::world::CallGraphFacts;
use nanojs_ir::graph::{Compiler, Site};
use nanojs_ir::script::FunctionId;
use nanojs_ir::tree::ClosedTable;
use nanojs_runtime::{Code, Function, ScriptCode, Tracer, Vm};
use rustc_hash::FxHashMap;

use super::function::{Body, LoadedScript, ScriptFunction, script_code};
use super::pool::Pool;
use super::statistics::{DeoptimizationCount, Statistics};
use super::watchdog::Watchdog;
use crate::options::{Engine, Options, Tracing};
use crate::profile::Profile;
use crate::work::Work;

pub struct Program {
    pub compiler: Rc<dyn Compiler>,
    pub statistics: RefCell<Statistics>,
    pub watchdog: Watchdog,
    pub work: Option<Rc<Work>>,
    pub tracing: Tracing,
    functions: RefCell<FxHashMap<FunctionId, Rc<ScriptFunction>>>,
    /// These two are all that it knows of the engine's kind of [`Body`].
    script_code: fn(&Rc<ScriptFunction>) -> ScriptCode,
    function_of: fn(&Code) -> Option<&Rc<ScriptFunction>>,
}

/// What a script's keeper owns.
struct Alive {
    program: Weak<Program>,
    script: Rc<LoadedScript>,
}

impl Program {
    pub fn new<B: Body>(compiler: Rc<dyn Compiler>, options: &Options) -> Rc<Program> {
        Rc::new(Program {
            compiler,
            statistics: RefCell::default(),
            watchdog: Watchdog::new(options.fuel),
            work: options
                .work
                .clone()
                .filter(|_| options.engine == Engine::Partial || options.evaluates),
            tracing: options.tracing,
            functions: RefCell::default(),
            script_code: script_code::<B>,
            function_of: |code| B::of(code).map(B::function),
        })
    }

    /// Gives a closure of the script's top level. A function is flattened when it is first called.
    pub fn load(self: &Rc<Self>, vm: &mut Vm, table: Rc<ClosedTable>) -> Function {
        vm.note_external(table.script.weight());
        let script = Rc::new(LoadedScript {
            table,
            pool: Rc::new(Pool::new(vm, None)),
            compiler: self.compiler.clone(),
            call_graph_facts: OnceCell::new(),
            script_code: self.script_code,
        });
        script.pool.keeper.own(vm, Alive { program: Rc::downgrade(self), script: script.clone() });
        let functions = script.table.functions.iter().enumerate();
        self.functions.borrow_mut().extend(
            functions.map(|(index, it)| (it.name.id, ScriptFunction::new(&script, index).into())),
        );
        let top_level = self.function(script.table.functions[0].name.id);
        let code = vm.holding(script.pool.keeper, |vm| top_level.code(vm));
        vm.new_closure(code, &[])
    }

    pub fn function(&self, id: FunctionId) -> Rc<ScriptFunction> {
        self.functions.borrow()[&id].clone()
    }

    /// `None` for a built-in.
    pub fn function_of<'c>(&self, code: &'c Code) -> Option<&'c Rc<ScriptFunction>> {
        (self.function_of)(code)
    }

    /// The function in whose source the site is, wherever it has been inlined.
    pub fn function_at(&self, site: &Site) -> Rc<ScriptFunction> {
        self.function(site.frame.function.id)
    }

    pub fn profile(&self, site: &Site) -> Rc<Profile> {
        self.functions.borrow()[&site.frame.function.id].profile(site.index)
    }

    /// Those of the function's whole script.
    pub fn call_graph_facts(&self, function: &ScriptFunction) -> Rc<CallGraphFacts> {
        let analyse = || {
            let table = function.table();
            let plain = table.functions.iter().map(|it| self.function(it.name.id).plain().clone());
            Rc::new(self.compiler.call_graph(&table.script, &Vec::from_iter(plain)))
        };
        function.script.call_graph_facts.get_or_init(analyse).clone()
    }

    pub fn forget_dead(&self, tracer: &Tracer) {
        self.functions.borrow().values().for_each(|function| function.forget_dead(tracer));
    }

    /// The most frequent come first.
    pub fn deoptimization_counts(&self) -> Vec<DeoptimizationCount> {
        let mut counts = Vec::new();
        for (&id, places) in &self.statistics.borrow().deoptimizations_by_place {
            let (function, source) =
                (self.function(id).name().clone(), self.function(id).source().clone());
            counts.extend(places.iter().map(|(&span, &count)| DeoptimizationCount {
                function: function.clone(),
                source: source.clone(),
                span,
                count,
            }));
        }
        counts.sort_by_key(|it| (std::cmp::Reverse(it.count), it.span));
        counts
    }
}

impl Drop for Alive {
    fn drop(&mut self) {
        let Some(program) = self.program.upgrade() else { return };
        for function in &self.script.table.functions {
            program.functions.borrow_mut().remove(&function.name.id);
            program.statistics.borrow_mut().forget(function.name.id);
        }
    }
}
