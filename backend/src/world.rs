//! Answers the passes' questions, from the profiles and from the heap.

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world::{
    self, Accesses, Blueprint, CallGraphFacts, Callee, Calls, Fact, Feedback, Get, Heap, Put,
    Receiver, Seen, SpeculationLevel, Through,
};
use nanojs_ir::graph::{Bypass, Function, Plain, Signature, Site};
use nanojs_ir::layout::{CellKind, Slot};
use nanojs_ir::operation::Known;
use nanojs_ir::script::{FunctionId, FunctionInfo};
use nanojs_runtime::{
    self as runtime, Code, GetHandler, Item, Key, Record, SetHandler, Shape, Vm, Watchpoint,
};

use crate::profile::{Detour, Indexing};
use crate::program::{Pool, Program};

/// The world as one compilation sees it.
pub struct World<'a> {
    vm: RefCell<&'a mut Vm>,
    program: &'a Program,
    /// Keeps whatever the passes are told of.
    pool: &'a Pool,
    /// Fires when anything watched for this compilation changes.
    watchpoint: &'a Watchpoint,
    speculation_level: SpeculationLevel,
    may_watch: bool,
    calls_while_warm: Option<u32>,
}

impl<'a> World<'a> {
    /// Nothing is collected meanwhile, so what the feedback names stays alive until the pool has it.
    pub fn with<T>(
        vm: &mut Vm,
        program: &Program,
        pool: &Pool,
        watchpoint: &Watchpoint,
        work: impl FnOnce(World) -> T,
    ) -> T {
        let (mut result, speculation_level, may_watch) = (None, SpeculationLevel::Full, true);
        vm.without_collecting(|vm| {
            let vm = RefCell::new(vm);
            let calls_while_warm = None;
            result = Some(work(World {
                vm,
                program,
                pool,
                watchpoint,
                speculation_level,
                may_watch,
                calls_while_warm,
            }));
        });
        result.expect("the work is done")
    }

    /// Without watchpoints, nothing is said that a program can keep changing.
    pub fn limited(self, speculation_level: SpeculationLevel, may_watch: bool) -> Self {
        World { speculation_level, may_watch, ..self }
    }

    pub fn warm(self, calls_while_warm: Option<u32>) -> Self {
        World { calls_while_warm, ..self }
    }

    fn vm(&self) -> std::cell::RefMut<'_, &'a mut Vm> {
        self.vm.borrow_mut()
    }

    fn watch(&self) -> Option<&Watchpoint> {
        self.may_watch.then_some(self.watchpoint)
    }

    fn known(&self, value: impl Into<Item>) -> Known {
        self.pool.name_value(&mut self.vm(), value.into())
    }

    fn item(&self, known: &Known) -> Item {
        self.pool.value(known)
    }

    fn shape(&self, shape: Shape) -> world::Shape {
        self.pool.name_shape(&mut self.vm(), shape)
    }

    fn runtime_shape(&self, receiver: &Receiver) -> Option<Shape> {
        match receiver {
            Receiver::Shape(shape) => Some(self.pool.shape(shape)),
            Receiver::Kind(CellKind::String) => {
                let vm = &mut **self.vm();
                vm.shape_for_primitive(vm.empty_string().into())
            }
            Receiver::Kind(_) => None,
        }
    }

    fn key(&self, key: &world::Key) -> Key {
        match key {
            world::Key::Named(name) => self.vm().key(name),
            world::Key::Known(known) => {
                let string = || {
                    self.vm()
                        .key(self.item(known).as_string().expect("a key is a string or a symbol"))
                };
                self.item(known).as_symbol().map_or_else(string, Key::from)
            }
        }
    }

    fn callee(&self, code: Code, only: Option<runtime::Function>) -> Option<Callee> {
        match (self.program.function_of(&code), only) {
            (Some(function), Some(closure)) => {
                Some(Callee::Closure(function.name().clone(), self.known(closure)))
            }
            (Some(function), None) => {
                self.pool.keep(&mut self.vm(), code);
                Some(Callee::Function(function.name().clone()))
            }
            // A bound function or a proxy could have a label that looks like a built-in's.
            (None, built_in) => {
                Some(Callee::BuiltIn(self.known(built_in.filter(|_| !code.owner.is_empty())?)))
            }
        }
    }

    /// The value of a data property that has never been overwritten.
    fn constant(&self, object: runtime::Object, key: Key) -> Option<Item> {
        self.vm().watch_constant(object, key, self.watch()?).filter(|&value| is_data(value))
    }

    fn prototype_property(&self, constructor: &Known) -> Option<runtime::Object> {
        let key = self.vm().names.prototype;
        self.constant(*self.item(constructor).as_function()?, key)?.as_object()
    }
}

impl world::World for World<'_> {
    fn info(&self, function: FunctionId) -> Rc<FunctionInfo> {
        Rc::new(self.program.function(function).info().clone())
    }

    fn body(&self, function: FunctionId) -> Option<Rc<Function<Plain>>> {
        let plain = self.program.function(function).plain().clone();
        Some(self.program.compiler.filtered(plain, Bypass::Inlining, self))
    }

    fn new_site(&self, function: FunctionId) -> u32 {
        self.program.function(function).new_site()
    }

    fn call_graph(&self, function: FunctionId) -> Option<Rc<CallGraphFacts>> {
        let function = self.program.function(function);
        (!function.is_profiled.get()).then(|| self.program.call_graph_facts(&function))
    }

    fn native_version(&self, function: FunctionId) -> Option<Signature> {
        self.program.function(function).native_version.depend_on(self.watchpoint)
    }

    fn speculation_level(&self) -> SpeculationLevel {
        self.speculation_level
    }

    fn calls_while_warm(&self) -> Option<u32> {
        self.calls_while_warm
    }

    fn traces_guards(&self) -> bool {
        self.program.tracing.deoptimizations
    }
}

impl Feedback for World<'_> {
    fn seen(&self, site: &Site) -> Seen {
        self.program.profile(site).seen.get()
    }

    fn is_complete(&self, site: &Site) -> bool {
        self.program.function_at(site).is_profiled.get()
    }

    fn arms_taken(&self, site: &Site) -> [bool; 2] {
        self.program.profile(site).arms_taken.each_ref().map(|taken| taken.get())
    }

    fn count(&self, site: &Site) -> u32 {
        self.program.profile(site).count.get()
    }

    fn version(&self, site: &Site) -> u32 {
        self.program.profile(site).version.get()
    }

    fn calls(&self, site: &Site) -> Calls {
        let profile = self.program.profile(site);
        let callees = profile.callees().into_iter().map(|(code, only)| self.callee(code, only));
        Calls {
            callees: callees.collect::<Option<_>>().unwrap_or_default(),
            through: profile.detour().map(|detour| match detour {
                Detour::BuiltIn(function) => Through::BuiltIn(self.known(function)),
                Detour::Bound(count) => Through::Bound(count),
            }),
        }
    }

    fn accesses(&self, site: &Site) -> Accesses {
        let profile = self.program.profile(site);
        if let Indexing::Kinds(kinds @ [Some(_), ..]) = profile.indexing.get() {
            return Accesses::Indexed(kinds.into_iter().flatten().collect());
        }
        let Some((mut shapes, key)) = profile.properties.feedback() else {
            return Accesses::Unknown;
        };
        shapes.retain(|shape| !shape.is_some_and(Shape::is_retired));
        let receivers: Vec<_> = shapes
            .into_iter()
            .map(|it| {
                it.map_or(Receiver::Kind(CellKind::String), |it| Receiver::Shape(self.shape(it)))
            })
            .collect();
        let key = key.map(|key| self.known(key.to_compact_item()));
        if receivers.is_empty() { Accesses::Unknown } else { Accesses::Named { receivers, key } }
    }

    fn only_closure(&self, site: &Site) -> Option<Known> {
        self.program.function_at(site).only_closure.get().get().map(|closure| self.known(closure))
    }
}

impl Heap for World<'_> {
    fn global_constant(&self, name: &Text) -> Option<Known> {
        let key = self.vm().key(name);
        let value = self.vm().watch_global_constant(key, self.watch()?)?;
        is_data(value).then(|| self.known(value))
    }

    fn is_plain_global(&self, name: &Text, to_write: bool) -> bool {
        let key = self.vm().key(name);
        let binding = self.vm().global_binding(key);
        binding.get().is_some_and(|value| !to_write || binding.set(value))
    }

    fn instance_prototype(&self, constructor: &Known) -> Option<Known> {
        let prototype = self.prototype_property(constructor)?;
        let is_ordinary = self
            .vm()
            .watch_ordinary_instance_of(self.item(constructor).as_function()?, self.watchpoint);
        is_ordinary.then(|| self.known(prototype))
    }

    fn property_constant(&self, object: &Known, key: &world::Key) -> Option<Known> {
        let value = self.constant(self.item(object).as_object()?, self.key(key))?;
        Some(self.known(value))
    }

    fn prototype_of(&self, object: &Known) -> Option<Known> {
        let object = self.item(object).as_object()?;
        let is_watched = self.vm().watch_prototype_of(object, self.watch()?);
        is_watched.then(|| self.known(object.prototype().map_or(Item::NULL, Item::from)))
    }

    fn get_handler(&self, receiver: &Receiver, key: &world::Key) -> Option<Get> {
        let (shape, key) = (self.runtime_shape(receiver)?, self.key(key));
        if *receiver == Receiver::Kind(CellKind::String) && key == self.vm().names.length {
            return Some(Get::StringLength);
        }
        let handler = self.vm().handler_to_get_for_shape(shape, key)?;
        if !matches!(handler, GetHandler::Own(_) | GetHandler::ArrayLength) {
            self.vm().watch_lookup(shape, key, self.watch()?).then_some(())?;
        }
        Some(match handler {
            GetHandler::Own(slot) => Get::Own(slot),
            GetHandler::Inherited { holder, slot } => match self.constant(holder, key) {
                Some(value) => Get::Constant(self.known(value)),
                None => Get::Inherited(self.known(holder), slot),
            },
            GetHandler::Getter { holder, .. } => {
                let getter = self.vm().own_accessor(holder?, key)?.getter().as_function()?;
                Get::Getter(self.known(getter))
            }
            GetHandler::Missing => Get::Constant(self.known(Item::UNDEFINED)),
            GetHandler::ArrayLength => Get::ArrayLength,
            GetHandler::StringLength => Get::StringLength,
            GetHandler::TypedArrayLength => Get::TypedArrayLength,
        })
    }

    fn put_handler(&self, shape: &world::Shape, key: &world::Key, defines: bool) -> Option<Put> {
        let (shape, key) = (self.runtime_shape(&Receiver::Shape(shape.clone()))?, self.key(key));
        let handler = if defines {
            self.vm().handler_to_define_for_shape(shape, key)
        } else {
            self.vm().handler_to_set_for_shape(shape, key)
        };
        match handler? {
            SetHandler::Replace(slot) => Some(Put::Replace(slot)),
            SetHandler::Add { shape: next, slot, grows: false } => {
                let next = self.shape(next);
                (defines || self.vm().watch_lookup(shape, key, self.watch()?))
                    .then_some(Put::Add(next, slot))
            }
            SetHandler::Add { .. } => None,
            SetHandler::Setter { holder, .. } => {
                self.vm().watch_lookup(shape, key, self.watch()?).then_some(())?;
                let setter = self.vm().own_accessor(holder, key)?.setter();
                Some(Put::Setter(self.known(setter)))
            }
        }
    }

    fn instance(&self, new_target: &Known) -> Option<Blueprint> {
        let prototype = self.prototype_property(new_target)?;
        let shape = self.vm().settled_instance_shape(prototype);
        Some(Blueprint { shape: self.shape(shape), bytes: shape.object_size() as u32 })
    }

    fn holds(&self, fact: Fact) -> bool {
        self.vm().watch_fact(fact, self.watchpoint)
    }

    fn capture(&self, closure: &Known, index: u32) -> Option<Known> {
        // An arm that cannot run may ask about another function's capture.
        let closure = self
            .item(closure)
            .as_function()
            .filter(|closure| index < closure.code().capture_count)?;
        Some(self.known(closure.capture(index as usize)))
    }

    fn field(&self, record: &Known, index: u32) -> Option<Known> {
        let record = Record::from_item(self.item(record))
            .filter(|record| (index as usize) < record.length())?;
        record
            .get(index as usize)
            .present()
            .filter(|value| !value.is_undefined())
            .map(|value| self.known(value))
    }

    fn bound_part(&self, function: &Known, count: i32, index: i32) -> Option<Known> {
        Some(
            self.known(
                self.item(function).as_function()?.bound_part(count as usize, index as usize)?,
            ),
        )
    }

    fn as_callee(&self, value: &Known) -> Option<Callee> {
        let function = self.item(value).as_function()?;
        self.callee(function.code(), Some(function))
    }

    fn literal(&self, keys: &[Text]) -> Option<(Blueprint, Vec<Slot>)> {
        let shape = self.pool.literal_shape(&mut self.vm(), keys);
        let blueprint = Blueprint { shape: self.shape(shape), bytes: shape.object_size() as u32 };
        (!shape.is_unique())
            .then(|| (blueprint, (0..keys.len() as u32).map(|index| shape.slot(index)).collect()))
    }

    fn array_shape(&self) -> Option<world::Shape> {
        let shape = self.vm().array_shape();
        Some(self.shape(shape))
    }

    fn closure_shape(&self, function: FunctionId) -> Option<world::Shape> {
        let code = self.program.function(function).code(&mut self.vm());
        let shape = self.vm().closure_shape(code);
        Some(self.shape(shape))
    }
}

/// A watched property may turn out to be a getter and a setter.
fn is_data(value: Item) -> bool {
    value.cell_kind() != Some(CellKind::Accessor)
}
