//! `WeakRef`.

use super::require_target;
use crate::{Args, Class, Instance, Intrinsic, Item, JsResult, Member, Trace, Tracer, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("WeakRef", 1, construct, &PROTOTYPE);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("WeakRef.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("deref", 0, deref),
    Member::tag("WeakRef"),
]);

struct WeakRef {
    /// Undefined once it has been collected.
    target: Item,
    /// Whether a job in the queue holds the target.
    is_kept: bool,
}

impl Class for WeakRef {
    const NAME: &str = "WeakRef";
}

impl Trace for WeakRef {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.holds_weak_references();
    }

    fn sweep(&mut self, tracer: &Tracer) {
        if !tracer.is_alive(self.target) {
            self.target = Item::UNDEFINED;
        }
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let target = require_target(vm, args[0], "as the target of a WeakRef")?;
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    let reference = vm.new_instance(prototype, WeakRef { target, is_kept: false });
    keep_during_job(vm, reference, target);
    Ok(reference.into())
}

fn deref(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let reference = vm.this_instance::<WeakRef>(args)?;
    let &WeakRef { target, is_kept } = reference.data(vm);
    if !is_kept && !target.is_undefined() {
        keep_during_job(vm, reference, target);
    }
    Ok(target)
}

/// AddToKeptObjects. A job holds the target, and cannot run before the current one has ended.
fn keep_during_job(vm: &mut Vm, reference: Instance<WeakRef>, target: Item) {
    reference.data_mut(vm).is_kept = true;
    vm.enqueue_job(release, [reference.into(), target, Item::UNDEFINED, Item::UNDEFINED]);
}

fn release(vm: &mut Vm, [reference, ..]: [Item; 4]) -> JsResult<()> {
    let reference = reference.downcast::<WeakRef>().expect("the job is made for a WeakRef");
    reference.data_mut(vm).is_kept = false;
    Ok(())
}
