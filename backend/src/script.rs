//! What the back end keeps for each function of a loaded script. Everything is made on first need.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_ir::graph::world::Survey;
use nanojs_ir::graph::{Function, Plain, Site};
use nanojs_ir::script::{FunctionInfo, FunctionName, Source};
use nanojs_ir::tree::{ClosedFunction, ClosedTable};
use nanojs_runtime::{Code, Vm};

use crate::engine::{Backend, Engine};
use crate::graph::{Packed, Purpose};
use crate::partial::PartlyCompiled;
use crate::profile::{OnlyClosure, Profile};
use crate::tier::Tier;

struct LoadedScript {
    table: ClosedTable,
    survey: OnceCell<Rc<Survey>>,
}

pub struct ScriptFunction {
    backend: Weak<Backend>,
    script: Rc<LoadedScript>,
    index: usize,
    code: OnceCell<&'static Code>,
    plain: OnceCell<Rc<Function<Plain>>>,
    packed: OnceCell<Packed>,
    pub partly_compiled: OnceCell<Rc<PartlyCompiled>>,
    pub tier: Rc<Tier>,
    pub only_closure: Rc<Cell<OnlyClosure>>,
    /// By the index of the site.
    profiles: RefCell<Vec<Option<Rc<Profile>>>>,
}

impl ScriptFunction {
    /// The top level comes first.
    pub fn all_in(table: ClosedTable, backend: &Weak<Backend>) -> Vec<Rc<ScriptFunction>> {
        let script = Rc::new(LoadedScript { table, survey: OnceCell::new() });
        let function = |index| ScriptFunction {
            backend: backend.clone(),
            script: script.clone(),
            index,
            code: OnceCell::new(),
            plain: OnceCell::new(),
            packed: OnceCell::new(),
            partly_compiled: OnceCell::new(),
            tier: Rc::default(),
            only_closure: Rc::default(),
            profiles: RefCell::default(),
        };
        (0..script.table.functions.len()).map(function).map(Rc::new).collect()
    }

    /// `None` for a built-in.
    #[inline]
    pub fn of(code: &Code) -> Option<&ScriptFunction> {
        // SAFETY: `code` below is all that sets this word. The back end owns the function, and the VM keeps
        // its back end for as long as it keeps its codes.
        unsafe { (code.backend.get() as *const ScriptFunction).as_ref() }
    }

    pub fn backend(&self) -> Rc<Backend> {
        self.backend.upgrade().expect("the back end owns its functions")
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

    pub fn table(&self) -> &ClosedTable {
        &self.script.table
    }

    pub fn tree(&self) -> &ClosedFunction {
        &self.script.table.functions[self.index]
    }

    pub fn code(&self, vm: &mut Vm) -> &'static Code {
        self.code.get_or_init(|| {
            let (source, captures) = (self.source().clone(), self.tree().captures.len());
            let code = vm.new_script_code(self.info().clone(), source, captures as u32);
            code.backend.set(std::ptr::from_ref(self) as usize);
            code
        })
    }

    pub fn plain(&self) -> &Rc<Function<Plain>> {
        self.plain.get_or_init(|| {
            Rc::new(self.backend().compiler.plain(self.tree(), &self.script.table.script).compact())
        })
    }

    #[inline]
    pub fn packed(&self, vm: &mut Vm) -> &Packed {
        self.packed
            .get_or_init(|| Packed::new(vm, &self.backend(), self.plain().clone(), Purpose::Calls))
    }

    pub fn survey(&self) -> &Rc<Survey> {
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

    /// The frame is still there if a tail call fails before its callee starts.
    pub(crate) fn note_failed_tail_call(&self, vm: &mut Vm, site: &Site) {
        self.note_unwinding(vm, &Site { is_tail_call: false, ..site.clone() });
    }

    /// Adds the frames that an exception passes at this site to its stack trace: one, or with inlining several.
    #[cold]
    pub(crate) fn note_unwinding(&self, vm: &mut Vm, site: &Site) {
        for site in site.stack().filter(|site| !site.is_tail_call) {
            let code = self.function(site.frame.function.id).code(vm);
            vm.note_frame(code, site.span);
            if site.is_in_try {
                break;
            }
        }
    }
}
