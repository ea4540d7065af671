//! ES modules: loading, linking and evaluation.
//!
//! A module's compiled top level declares its imports and exports, through the `primitives`, and
//! returns its body. So loading a module runs that top level, and only evaluation runs the
//! program's code.

mod evaluate;
mod link;
mod namespace;
pub(crate) mod primitives;
mod synthetic;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use indexmap::IndexMap;
use nanojs_ir::Text;
use rustc_hash::{FxHashMap, FxHashSet};

use self::evaluate::Evaluation;
use crate::builtins::promise::{Promise, Reaction};
use crate::{
    Frame, Function, Instance, Item, JsResult, LoadedModule, ModuleRequest, Object, Trace, Tracer,
    Vm, trace_fields,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ModuleId(usize);

#[derive(Default)]
struct Modules {
    all: Vec<Module>,
    by_key: FxHashMap<Rc<str>, ModuleId>,
    /// How many modules have started to evaluate asynchronously.
    async_count: u32,
}

#[derive(Default)]
struct Module {
    /// What the host knows it by.
    key: Rc<str>,
    body: Item,
    /// In source order.
    requests: Vec<Request>,
    /// By specifier, once they are loaded.
    required: IndexMap<Text, ModuleId>,
    imports: Vec<Import>,
    exports: IndexMap<Text, Export>,
    /// The specifiers of `export *`.
    stars: Vec<Text>,
    /// For a synthetic module that has run: the object that has its exports.
    values: Item,
    is_linked: bool,
    namespace: Option<Object>,
    meta: Option<Object>,
    evaluation: Evaluation,
}

#[derive(Clone)]
struct Request {
    specifier: Text,
    /// The attribute `type`, which is the only one that there is.
    kind: Option<Text>,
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
    /// Runs a program's first module, given its compiled top level, and gives a promise for its end. If it
    /// awaits, the rest of it runs in jobs, and an exception there makes [`Vm::run_jobs`] fail.
    pub fn run_module(&mut self, key: &str, top_level: Function) -> JsResult<Instance<Promise>> {
        let module = self.register_module(key, LoadedModule::Source(top_level))?;
        self.load_and_link(module)?;
        let rethrow = |vm: &mut Vm, items| {
            Reaction::unpack(items).0.map(drop).or_else(|error| vm.throw(error))
        };
        let end = self.evaluate_module(module)?;
        end.subscribe(self, Reaction::new(rethrow, Item::UNDEFINED));
        Ok(end)
    }

    /// Finds a module by its specifier, and compiles it unless that is done.
    fn load_module(&mut self, request: &Request, referrer: &str) -> JsResult<ModuleId> {
        let (host, specifier) = (self.host(), &request.specifier.to_string());
        let kind = request.kind.as_ref().map(Text::to_string);
        let key =
            host.locate_module(self, ModuleRequest { specifier, referrer, kind: kind.as_deref() })?;
        if let Some(&module) = self.modules().by_key.get(&*key) {
            return Ok(module);
        }
        let loaded = host.load_module(self, &key)?;
        self.register_module(&key, loaded)
    }

    fn register_module(&mut self, key: &str, loaded: LoadedModule) -> JsResult<ModuleId> {
        let (modules, key) = (self.modules(), Rc::<str>::from(key));
        let module = ModuleId(modules.all.len());
        modules.all.push(Module { key: key.clone(), ..Module::default() });
        self.modules()[module].body = match loaded {
            LoadedModule::Source(top_level) => {
                self.call(top_level, Item::UNDEFINED, &[module.into()])?
            }
            LoadedModule::Synthetic { names, evaluate } => self.synthesize(module, names, evaluate),
        };
        self.modules().by_key.insert(key, module);
        Ok(module)
    }

    /// Loads all that the module needs, and then links what is new among that.
    fn load_and_link(&mut self, root: ModuleId) -> JsResult<()> {
        let (mut seen, mut waiting, mut unlinked) = (FxHashSet::default(), vec![root], Vec::new());
        while let Some(module) = waiting.pop() {
            if self.modules()[module].is_linked || !seen.insert(module) {
                continue;
            }
            let Module { key, requests, .. } = &self.modules()[module];
            let key = key.clone();
            for request in requests.clone() {
                let loaded = self.load_module(&request, &key);
                let required =
                    self.amend_error(loaded, |error| error.add_outermost_frame(request.place))?;
                self.modules()[module].required.insert(request.specifier, required);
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
        self.required[specifier]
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
        ([self.body, self.values], [self.namespace, self.meta]).trace(tracer);
        self.evaluation.trace(tracer);
        self.imports.iter().for_each(|import| import.receive.trace(tracer));
        for export in self.exports.values() {
            if let Export::Local { getter, .. } = export {
                getter.trace(tracer);
            }
        }
    }
}
