//! What the back end keeps for each function of a loaded script. Everything is made on first need, and is
//! freed with the script, once no closure, frame or compiled code refers to any of its functions.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_ir::graph::world::CallGraphFacts;
use nanojs_ir::graph::{Function, Plain, Site};
use nanojs_ir::script::{FunctionInfo, FunctionName, Source};
use nanojs_ir::tree::{ClosedFunction, ClosedTable, OneFunction};
use nanojs_runtime::{self as runtime, Code, ScriptCode, Tracer, Vm};

use crate::engine::{Backend, Engine};
use crate::graph::{Packed, Purpose};
use crate::history::History;
use crate::partial::PartlyCompiled;
use crate::pool::Pool;
use crate::profile::{OnlyClosure, Profile};
use crate::tier::Tier;

struct LoadedScript {
    backend: Weak<Backend>,
    table: Rc<ClosedTable>,
    pool: Rc<Pool>,
    survey: OnceCell<Rc<CallGraphFacts>>,
}

/// What a script's keeper owns.
struct Alive(Rc<LoadedScript>);

pub struct ScriptFunction {
    script: Rc<LoadedScript>,
    index: usize,
    code: OnceCell<Code>,
    plain: OnceCell<Rc<Function<Plain>>>,
    packed: OnceCell<Packed>,
    pub partly_compiled: OnceCell<Rc<PartlyCompiled>>,
    pub tier: Rc<Tier>,
    pub history: History,
    pub only_closure: Rc<Cell<OnlyClosure>>,
    /// By the index of the site.
    profiles: RefCell<Vec<Option<Rc<Profile>>>>,
}

impl Backend {
    /// Gives a closure of the script's top level. A function is flattened when it is first called.
    pub fn load(&self, vm: &mut Vm, table: Rc<ClosedTable>) -> runtime::Function {
        self.jit.age(vm, table.script.weight());
        vm.note_external(table.script.weight());
        let (backend, pool) = (self.myself.clone(), Rc::new(Pool::new(vm, None)));
        let script = Rc::new(LoadedScript { backend, table, pool, survey: OnceCell::new() });
        script.pool.keeper.own(vm, Alive(script.clone()));
        let functions = script.table.functions.iter().enumerate();
        self.functions.borrow_mut().extend(
            functions.map(|(index, it)| (it.name.id, ScriptFunction::new(&script, index).into())),
        );
        let top_level = self.function(script.table.functions[0].name.id);
        let code = vm.holding(script.pool.keeper, |vm| top_level.code(vm));
        vm.new_closure(code, &[])
    }
}

impl Drop for Alive {
    fn drop(&mut self) {
        let Some(backend) = self.0.backend.upgrade() else { return };
        for function in &self.0.table.functions {
            backend.functions.borrow_mut().remove(&function.name.id);
            backend.statistics.borrow_mut().forget(function.name.id);
        }
    }
}

impl ScriptFunction {
    fn new(script: &Rc<LoadedScript>, index: usize) -> ScriptFunction {
        ScriptFunction {
            script: script.clone(),
            index,
            code: OnceCell::new(),
            plain: OnceCell::new(),
            packed: OnceCell::new(),
            partly_compiled: OnceCell::new(),
            tier: Rc::default(),
            history: History::default(),
            only_closure: Rc::default(),
            profiles: RefCell::default(),
        }
    }

    /// `None` for a built-in.
    #[inline]
    pub fn of(code: &Code) -> Option<&ScriptFunction> {
        code.script()?.body()
    }

    pub fn pool(&self) -> &Rc<Pool> {
        &self.script.pool
    }

    pub fn backend(&self) -> Rc<Backend> {
        self.script.backend.upgrade().expect("the back end owns its functions")
    }

    pub fn name(&self) -> &FunctionName {
        &self.tree().name
    }

    pub fn info(&self) -> &FunctionInfo {
        &self.script.table.script.functions[self.name().id]
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.script.table.script.source
    }

    pub fn table(&self) -> &Rc<ClosedTable> {
        &self.script.table
    }

    pub fn tree(&self) -> &ClosedFunction {
        &self.script.table.functions[self.index]
    }

    pub fn in_table(&self) -> OneFunction {
        OneFunction { table: self.script.table.clone(), index: self.index }
    }

    pub fn code(&self, vm: &mut Vm) -> Code {
        *self.code.get_or_init(|| {
            let (info, source) = (self.info().clone(), self.source().clone());
            let body = self.backend().function(self.name().id);
            let script = ScriptCode::new(info, source, body, self.pool().keeper);
            let code = vm.new_script_code(script, self.tree().captures.len() as u32);
            self.pool().keep(vm, code)
        })
    }

    pub fn plain(&self) -> &Rc<Function<Plain>> {
        self.plain.get_or_init(|| Rc::new(self.backend().compiler.plain(self.in_table()).compact()))
    }

    #[inline]
    pub fn packed(&self, vm: &mut Vm) -> &Packed {
        self.packed.get_or_init(|| {
            Packed::new(vm, &self.backend(), self.pool(), self.plain().clone(), Purpose::Calls)
        })
    }

    pub fn survey(&self) -> &Rc<CallGraphFacts> {
        self.script.survey.get_or_init(|| {
            let (backend, table) = (self.backend(), &self.script.table);
            let functions: Vec<_> = table
                .functions
                .iter()
                .map(|it| backend.function(it.name.id).plain().clone())
                .collect();
            Rc::new(backend.compiler.survey(&table.script, &functions))
        })
    }

    /// Feedback keeps nothing alive.
    pub fn forget_dead(&self, tracer: &Tracer) {
        self.only_closure.update(|only| only.without_dead(tracer));
        self.profiles.borrow().iter().flatten().for_each(|profile| profile.forget_dead(tracer));
    }

    /// An index that none of the function's sites has.
    pub fn new_site(&self) -> u32 {
        let index = self.plain().site_count().max(self.profiles.borrow().len() as u32);
        self.profile(index);
        index
    }

    pub fn profile(&self, index: u32) -> Rc<Profile> {
        let (mut profiles, index) = (self.profiles.borrow_mut(), index as usize);
        if profiles.len() <= index {
            profiles.resize(index + 1, None);
        }
        profiles[index].get_or_insert_default().clone()
    }
}

impl Backend {
    pub(crate) fn profile(&self, site: &Site) -> Rc<Profile> {
        self.functions.borrow()[&site.frame.function.id].profile(site.index)
    }

    /// Whether the function has run only where its feedback was recorded, or where a guard ensured the same.
    pub(crate) fn has_profiled(&self, function: &ScriptFunction) -> bool {
        self.options.engine != Engine::Jit && function.packed.get().is_some()
    }
}
