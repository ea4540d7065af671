//! ES modules: loading, linking and evaluation.
//!
//! A module's compiled top level declares its imports and exports, through the `primitives`, and
//! returns its body. So loading a module runs that top level, and only evaluation runs the
//! program's code.

mod evaluate;
mod link;
mod namespace;
pub(crate) mod primitives;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use indexmap::IndexMap;
use nanojs_ir::Text;
use rustc_hash::{FxHashMap, FxHashSet};

use self::evaluate::Evaluation;
use crate::builtins::promise::Reaction;
use crate::{Frame, Function, Item, JsResult, Object, Trace, Tracer, Vm, trace_fields};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ModuleId(usize);

#[derive(Default)]
struct Modules {
    all: Vec<Module>,
    by_path: FxHashMap<Rc<str>, ModuleId>,
    /// How many modules have started to evaluate asynchronously.
    async_count: u32,
}

#[derive(Default)]
struct Module {
    path: Rc<str>,
    body: Item,
    /// By specifier, in source order.
    requests: IndexMap<Text, Request>,
    imports: Vec<Import>,
    exports: IndexMap<Text, Export>,
    /// The specifiers of `export *`.
    stars: Vec<Text>,
    is_linked: bool,
    namespace: Option<Object>,
    meta: Option<Object>,
    evaluation: Evaluation,
}

#[derive(Clone)]
struct Request {
    /// `None` until it is loaded.
    module: Option<ModuleId>,
    /// Where the specifier first stands.
    place: Option<Frame>,
}

#[derive(Clone)]
struct Import {
    origin: Origin,
    receive: Item,
}

#[derive(Clone)]
enum Export {
    Local { variable: Text, getter: Item },
    From(Origin),
}

/// Another module's export; with no name, its namespace.
#[derive(Clone)]
struct Origin {
    from: Text,
    name: Option<Text>,
    /// Where it is asked for.
    place: Option<Frame>,
}

impl Vm {
    /// Runs a program's first module, given its compiled top level. If it awaits, the rest of it
    /// runs in jobs, and an exception there makes [`Vm::run_jobs`] fail.
    pub fn run_module(&mut self, path: &str, top_level: Function) -> JsResult<()> {
        let module = self.register_module(path, top_level)?;
        self.load_and_link(module)?;
        let rethrow = |vm: &mut Vm, items| {
            Reaction::unpack(items).0.map(drop).or_else(|error| vm.throw(error))
        };
        self.evaluate_module(module)?.subscribe(self, Reaction::new(rethrow, Item::UNDEFINED));
        Ok(())
    }

    /// Finds a module by its specifier, and compiles it unless that is done.
    fn load_module(&mut self, specifier: &Text, referrer: &str) -> JsResult<ModuleId> {
        let host = self.host();
        let path = host.locate_module(self, &specifier.to_string(), referrer)?;
        if let Some(&module) = self.modules().by_path.get(&*path) {
            return Ok(module);
        }
        let top_level = host.compile_module(self, &path)?;
        self.register_module(&path, top_level)
    }

    fn register_module(&mut self, path: &str, top_level: Function) -> JsResult<ModuleId> {
        let (modules, path) = (self.modules(), Rc::<str>::from(path));
        let module = ModuleId(modules.all.len());
        modules.all.push(Module { path: path.clone(), ..Module::default() });
        self.modules()[module].body = self.call(top_level, Item::UNDEFINED, &[module.into()])?;
        self.modules().by_path.insert(path, module);
        Ok(module)
    }

    /// Loads all that the module needs, and then links what is new among that.
    fn load_and_link(&mut self, root: ModuleId) -> JsResult<()> {
        let (mut seen, mut waiting, mut unlinked) = (FxHashSet::default(), vec![root], Vec::new());
        while let Some(module) = waiting.pop() {
            if self.modules()[module].is_linked || !seen.insert(module) {
                continue;
            }
            let Module { path, requests, .. } = &self.modules()[module];
            let path = path.clone();
            for (specifier, Request { place, .. }) in requests.clone() {
                let loaded = self.load_module(&specifier, &path);
                let required =
                    self.amend_error(loaded, |error| error.add_outermost_frame(place))?;
                self.modules()[module].requests[&specifier].module = Some(required);
                waiting.push(required);
            }
            unlinked.push(module);
        }
        // A bad re-export comes first, or the import that goes through it would get the blame.
        unlinked.iter().rev().try_for_each(|&module| self.check_re_exports(module))?;
        unlinked.iter().rev().try_for_each(|&module| self.link_imports(module))?;
        unlinked.into_iter().for_each(|module| self.modules()[module].is_linked = true);
        Ok(())
    }

    fn modules(&mut self) -> &mut Modules {
        self.state()
    }
}

impl Module {
    fn required(&self, specifier: &Text) -> ModuleId {
        self.requests[specifier].module.expect("loading comes before linking")
    }
}

impl ModuleId {
    fn from_item(item: Item) -> ModuleId {
        ModuleId(item.as_index().expect("a module's record is its number") as usize)
    }
}

impl From<ModuleId> for Item {
    fn from(module: ModuleId) -> Item {
        Item::from(module.0)
    }
}

impl Index<ModuleId> for Modules {
    type Output = Module;

    fn index(&self, module: ModuleId) -> &Module {
        &self.all[module.0]
    }
}

impl IndexMut<ModuleId> for Modules {
    fn index_mut(&mut self, module: ModuleId) -> &mut Module {
        &mut self.all[module.0]
    }
}

trace_fields!(Modules: all);

impl Trace for Module {
    fn trace(&self, tracer: &mut Tracer) {
        (self.body, [self.namespace, self.meta]).trace(tracer);
        self.evaluation.trace(tracer);
        self.imports.iter().for_each(|import| import.receive.trace(tracer));
        for export in self.exports.values() {
            if let Export::Local { getter, .. } = export {
                getter.trace(tracer);
            }
        }
    }
}
