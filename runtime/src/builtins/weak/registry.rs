//! `FinalizationRegistry`. The collector notes which targets have died, and the callbacks run when the
//! job queue is next empty.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{require_target, require_weak};
use crate::{
    Args, Class, Function, Instance, Intrinsic, Item, JsResult, Member, Trace, Tracer, Vm,
};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("FinalizationRegistry", 1, construct, &PROTOTYPE);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("FinalizationRegistry.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("register", 2, register),
    Member::method("unregister", 1, unregister),
    Member::tag("FinalizationRegistry"),
]);

struct Registry {
    callback: Function,
    /// By token. Those without a token, or with one that has died, are under undefined.
    registrations: FxHashMap<Item, Vec<Registration>>,
    /// Its own object, and the list that it joins when a target dies.
    this: Option<Instance<Registry>>,
    due: DueRegistries,
}

struct Registration {
    /// `None` once it has been collected.
    target: Option<Item>,
    held: Item,
}

/// The registries with callbacks to run. It is shared with them, since a sweep cannot reach the VM.
#[derive(Clone, Default)]
struct DueRegistries(Rc<RefCell<Vec<Instance<Registry>>>>);

impl Trace for DueRegistries {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.borrow().trace(tracer);
    }
}

impl Class for Registry {
    const NAME: &str = "FinalizationRegistry";
}

impl Trace for Registry {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.holds_weak_references();
        self.callback.trace(tracer);
        self.registrations.values().flatten().for_each(|entry| entry.held.trace(tracer));
    }

    fn sweep(&mut self, tracer: &Tracer) {
        let lost = self.registrations.extract_if(|&token, _| !tracer.is_alive(token));
        let tokenless: Vec<Registration> = lost.flat_map(|(_, entries)| entries).collect();
        self.registrations.entry(Item::UNDEFINED).or_default().extend(tokenless);
        let mut is_due = false;
        for entry in self.registrations.values_mut().flatten() {
            is_due |= entry.target.take_if(|target| !tracer.is_alive(*target)).is_some();
        }
        self.due.0.borrow_mut().extend(self.this.filter(|_| is_due));
    }
}

/// CleanupFinalizationRegistry, for one registry that is due. Returns whether there was one.
pub(crate) fn clean_up(vm: &mut Vm) -> JsResult<bool> {
    let Some(registry) = vm.state::<DueRegistries>().0.borrow_mut().pop() else { return Ok(false) };
    let tokens: Vec<Item> = registry.data(vm).registrations.keys().copied().collect();
    for token in tokens {
        // A callback may register and unregister, so nothing is taken out before its turn.
        let mut end = usize::MAX;
        while let Some(held) = registry.data_mut(vm).take_dead(token, &mut end) {
            vm.call(registry.data(vm).callback, Item::UNDEFINED, &[held])?;
        }
    }
    registry.data_mut(vm).registrations.retain(|_, entries| !entries.is_empty());
    Ok(true)
}

impl Registry {
    /// The value held for the last dead target before `end`, which moves there.
    fn take_dead(&mut self, token: Item, end: &mut usize) -> Option<Item> {
        let entries = self.registrations.get_mut(&token)?;
        *end = entries.iter().take(*end).rposition(|entry| entry.target.is_none())?;
        Some(entries.swap_remove(*end).held)
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let callback = vm.require_function(args[0])?;
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    let due = vm.state::<DueRegistries>().clone();
    let data = Registry { callback, registrations: FxHashMap::default(), this: None, due };
    let registry = vm.new_instance(prototype, data);
    registry.data_mut(vm).this = Some(registry);
    Ok(registry.into())
}

fn register(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let registry = vm.this_instance::<Registry>(args)?;
    let (target, held, token) = (require_target(vm, args[0], "as a target")?, args[1], args[2]);
    if target == held {
        return vm.throw_type_error("The target and the held value must not be the same");
    }
    if !token.is_undefined() {
        require_weak(vm, token, "as an unregister token")?;
    }
    let entries = registry.data_mut(vm).registrations.entry(token).or_default();
    entries.push(Registration { target: Some(target), held });
    Ok(Item::UNDEFINED)
}

fn unregister(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let registry = vm.this_instance::<Registry>(args)?;
    let token = require_weak(vm, args[0], "as an unregister token")?;
    let removed = registry.data_mut(vm).registrations.remove(&token);
    Ok(removed.is_some_and(|entries| !entries.is_empty()).into())
}
