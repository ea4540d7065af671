//! What the back end keeps for each function of a loaded script. Everything is made on first need, and is
//! freed with the script, once no closure, frame or compiled code refers to any of its functions.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::world::CallGraphFacts;
use nanojs_ir::graph::{Compiler, Function, Plain};
use nanojs_ir::script::{FunctionInfo, FunctionName, Source};
use nanojs_ir::tree::{ClosedFunction, ClosedTable, OneFunction};
use nanojs_runtime::{Code, ScriptCode, Tracer, Vm};

use super::native_version::NativeVersion;
use super::pool::Pool;
use crate::profile::{OnlyClosure, Profile};

pub struct ScriptFunction {
    pub(super) script: Rc<LoadedScript>,
    index: usize,
    code: OnceCell<Code>,
    plain: OnceCell<Rc<Function<Plain>>>,
    pub native_version: NativeVersion,
    pub only_closure: Rc<Cell<OnlyClosure>>,
    /// Whether it has run only where its feedback was recorded, or where a guard ensured the same.
    pub is_profiled: Cell<bool>,
    /// By the index of the site.
    profiles: RefCell<Vec<Option<Rc<Profile>>>>,
}

pub(super) struct LoadedScript {
    pub table: Rc<ClosedTable>,
    pub pool: Rc<Pool>,
    pub compiler: Rc<dyn Compiler>,
    pub call_graph_facts: OnceCell<Rc<CallGraphFacts>>,
    /// [`script_code`], for the engine's kind of [`Body`].
    pub script_code: fn(&Rc<ScriptFunction>) -> ScriptCode,
}

/// What one engine keeps for a function. It lives in the function's [`Code`], where a call finds it at once.
pub trait Body: Any + Sized {
    fn new(function: Rc<ScriptFunction>) -> Self;

    fn function(&self) -> &Rc<ScriptFunction>;

    /// `None` for a built-in.
    #[inline]
    fn of(code: &Code) -> Option<&Self> {
        code.script()?.body()
    }

    /// For the code of a script function.
    #[inline]
    fn of_script(code: &Code) -> &Self {
        Self::of(code).expect("one engine runs every script function")
    }
}

pub(super) fn script_code<B: Body>(function: &Rc<ScriptFunction>) -> ScriptCode {
    let (info, source) = (function.info().clone(), function.source().clone());
    ScriptCode::new(info, source, Rc::new(B::new(function.clone())), function.pool().keeper)
}

impl ScriptFunction {
    pub(super) fn new(script: &Rc<LoadedScript>, index: usize) -> ScriptFunction {
        ScriptFunction {
            script: script.clone(),
            index,
            code: OnceCell::new(),
            plain: OnceCell::new(),
            native_version: NativeVersion::default(),
            only_closure: Rc::default(),
            is_profiled: Cell::new(false),
            profiles: RefCell::default(),
        }
    }

    pub fn pool(&self) -> &Rc<Pool> {
        &self.script.pool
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

    pub fn code(self: &Rc<Self>, vm: &mut Vm) -> Code {
        *self.code.get_or_init(|| {
            let script_code = (self.script.script_code)(self);
            let code = vm.new_script_code(script_code, self.tree().captures.len() as u32);
            self.pool().keep(vm, code)
        })
    }

    pub fn plain(&self) -> &Rc<Function<Plain>> {
        self.plain.get_or_init(|| Rc::new(self.script.compiler.plain(self.in_table()).compact()))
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
