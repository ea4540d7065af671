//! `setTimeout`, `setInterval`, `setImmediate`, their clears, and the objects that they give.

use std::time::Duration;

use nanojs_runtime::{
    Args, Class, Frame, Instance, Intrinsic, Item, JsResult, Member, Trace, Tracer, Vm,
    trace_fields,
};
use rustc_hash::FxHashMap;

use super::queue::{self, Phase, Slot};
use super::{clock, turn};

pub static SET_TIMEOUT: Intrinsic =
    Intrinsic::function("setTimeout", 2, |vm, args| set_timer(vm, args, false));
pub static SET_INTERVAL: Intrinsic =
    Intrinsic::function("setInterval", 2, |vm, args| set_timer(vm, args, true));
pub static SET_IMMEDIATE: Intrinsic = Intrinsic::function("setImmediate", 1, set_immediate);
pub static CLEAR_TIMEOUT: Intrinsic =
    Intrinsic::function("clearTimeout", 1, |vm, args| clear(vm, args[0], Phase::Timers));
pub static CLEAR_INTERVAL: Intrinsic =
    Intrinsic::function("clearInterval", 1, |vm, args| clear(vm, args[0], Phase::Timers));
pub static CLEAR_IMMEDIATE: Intrinsic =
    Intrinsic::function("clearImmediate", 1, |vm, args| clear(vm, args[0], Phase::Immediates));

static TIMEOUT: Intrinsic = Intrinsic::constructor("Timeout", 0, refuse, &TIMEOUT_PROTOTYPE);
static IMMEDIATE: Intrinsic = Intrinsic::constructor("Immediate", 0, refuse, &IMMEDIATE_PROTOTYPE);

const REF: Member = Member::method("ref", 0, |vm, args| set_keeps_running(vm, args, true));
const UNREF: Member = Member::method("unref", 0, |vm, args| set_keeps_running(vm, args, false));
const HAS_REF: Member = Member::method("hasRef", 0, |vm, args| {
    Ok(vm.this_instance::<Timer>(args)?.data(vm).keeps_running.into())
});

static TIMEOUT_PROTOTYPE: Intrinsic = Intrinsic::object("Timeout.prototype").with(&[
    Member::object("constructor", &TIMEOUT),
    REF,
    UNREF,
    HAS_REF,
    Member::method("close", 0, |vm, args| clear(vm, args.this, Phase::Timers).map(|_| args.this)),
    Member::method("refresh", 0, refresh),
    Member::method("@@dispose", 0, |vm, args| clear(vm, args.this, Phase::Timers)),
    Member::method("@@toPrimitive", 0, to_number),
]);

static IMMEDIATE_PROTOTYPE: Intrinsic = Intrinsic::object("Immediate.prototype").with(&[
    Member::object("constructor", &IMMEDIATE),
    REF,
    UNREF,
    HAS_REF,
    Member::method("@@dispose", 0, |vm, args| clear(vm, args.this, Phase::Immediates)),
]);

pub const SHORTEST_DELAY: Duration = Duration::from_millis(1);
const LONGEST_DELAY: f64 = i32::MAX as f64;

pub struct Timer {
    id: u64,
    /// Undefined once it is cleared.
    callback: Item,
    repeats: bool,
    pub phase: Phase,
    pub delay: Duration,
    /// Its place in the queue, while it is there.
    pub slot: Option<Slot>,
    /// Whether the program waits for it.
    pub keeps_running: bool,
    /// Where it was set.
    pub place: Option<Frame>,
}

trace_fields!(Timer: callback);

impl Class for Timer {
    const NAME: &str = "Timeout";
}

#[derive(Default)]
struct Numbers {
    latest: u64,
    /// The timers whose number the program has asked for, until they end.
    known: FxHashMap<u64, Instance<Timer>>,
}

impl Trace for Numbers {
    fn trace(&self, tracer: &mut Tracer) {
        self.known.values().for_each(|timer| timer.trace(tracer));
    }
}

/// An interval is queued again after its callback, and so behind a timer that the callback sets for the same moment.
pub fn fire(vm: &mut Vm, timer: Instance<Timer>) -> JsResult<()> {
    let Timer { id, callback, repeats, .. } = *timer.data(vm);
    if repeats {
        clock::turn_start(vm);
    }
    let result = vm.call(callback, timer.into(), &[]);
    if repeats && !timer.data(vm).callback.is_undefined() {
        queue::add(vm, timer);
    } else if timer.data(vm).slot.is_none() {
        vm.state::<Numbers>().known.remove(&id);
    }
    result.map(drop)
}

fn set_timer(vm: &mut Vm, args: &Args, repeats: bool) -> JsResult<Item> {
    let callback = turn::bind_arguments(vm, args[0], args.rest(2))?;
    let delay = match vm.to_number(args[1])? {
        delay @ 1.0..=LONGEST_DELAY => Duration::from_millis(delay as u64),
        _ => SHORTEST_DELAY,
    };
    Ok(start(vm, Phase::Timers, callback, delay, repeats))
}

fn set_immediate(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let callback = turn::bind_arguments(vm, args[0], args.rest(1))?;
    Ok(start(vm, Phase::Immediates, callback, Duration::ZERO, false))
}

fn start(vm: &mut Vm, phase: Phase, callback: Item, delay: Duration, repeats: bool) -> Item {
    vm.state::<Numbers>().latest += 1;
    let (id, place) = (vm.state::<Numbers>().latest, vm.innermost_frame());
    let prototype = vm.intrinsic(if phase == Phase::Timers {
        &TIMEOUT_PROTOTYPE
    } else {
        &IMMEDIATE_PROTOTYPE
    });
    let timer =
        Timer { id, callback, repeats, phase, delay, slot: None, keeps_running: true, place };
    let timer = vm.new_instance(prototype, timer);
    queue::add(vm, timer);
    timer.into()
}

/// It takes a timer or its number, even as a string, and ignores anything else.
fn clear(vm: &mut Vm, which: Item, phase: Phase) -> JsResult<Item> {
    let id =
        which.as_index().map(u64::from).or_else(|| which.as_string()?.to_string().parse().ok());
    let timer = which.downcast().or_else(|| vm.state::<Numbers>().known.get(&id?).copied());
    if let Some(timer) = timer.filter(|timer| timer.data(vm).phase == phase) {
        queue::remove(vm, timer);
        timer.data_mut(vm).callback = Item::UNDEFINED;
        let id = timer.data(vm).id;
        vm.state::<Numbers>().known.remove(&id);
    }
    Ok(Item::UNDEFINED)
}

/// Its delay starts again, even if it has fired.
fn refresh(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let timer = vm.this_instance::<Timer>(args)?;
    if !timer.data(vm).callback.is_undefined() {
        queue::add(vm, timer);
    }
    Ok(args.this)
}

fn to_number(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let timer = vm.this_instance::<Timer>(args)?;
    let Timer { id, callback, .. } = *timer.data(vm);
    if !callback.is_undefined() {
        vm.state::<Numbers>().known.insert(id, timer);
    }
    Ok(id.into())
}

fn set_keeps_running(vm: &mut Vm, args: &Args, keeps_running: bool) -> JsResult<Item> {
    let timer = vm.this_instance(args)?;
    queue::set_keeps_running(vm, timer, keeps_running);
    Ok(args.this)
}

fn refuse(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    vm.throw_type_error("Use setTimeout or setImmediate to make a timer")
}
