//! `setTimeout`, `setInterval`, their clears, `queueMicrotask` and `performance`.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::process;
use crate::{
    Args, Class, Frame, Instance, Intrinsic, Item, JsResult, Member, Termination, Trace, Tracer,
    Vm, trace_fields,
};

pub static SET_TIMEOUT: Intrinsic =
    Intrinsic::function("setTimeout", 2, |vm, args| start(vm, args, false));
pub static SET_INTERVAL: Intrinsic =
    Intrinsic::function("setInterval", 2, |vm, args| start(vm, args, true));
pub static CLEAR_TIMEOUT: Intrinsic = Intrinsic::function("clearTimeout", 1, clear);
pub static CLEAR_INTERVAL: Intrinsic = Intrinsic::function("clearInterval", 1, clear);
pub static QUEUE_MICROTASK: Intrinsic = Intrinsic::function("queueMicrotask", 1, queue_microtask);

pub static PERFORMANCE: Intrinsic =
    Intrinsic::object("performance").with(&[process::method("now", 0, performance_now)]);

static TIMEOUT: Intrinsic = Intrinsic::constructor(
    "Timeout",
    0,
    |vm, _| vm.throw_type_error("Use setTimeout to make a timer"),
    &TIMEOUT_PROTOTYPE,
);

static TIMEOUT_PROTOTYPE: Intrinsic = Intrinsic::object("Timeout.prototype").with(&[
    Member::object("constructor", &TIMEOUT),
    Member::method("ref", 0, |vm, args| set_keeps_running(vm, args, true)),
    Member::method("unref", 0, |vm, args| set_keeps_running(vm, args, false)),
    Member::method("hasRef", 0, |vm, args| {
        Ok(vm.this_instance::<Timer>(args)?.data(vm).keeps_running.into())
    }),
    Member::method("@@toPrimitive", 0, |vm, args| {
        Ok(vm.this_instance::<Timer>(args)?.data(vm).id.into())
    }),
]);

const LONGEST_DELAY: f64 = i32::MAX as f64;

struct Timer {
    id: u64,
    callback: Item,
    delay: Duration,
    repeats: bool,
    /// Whether the program waits for it.
    keeps_running: bool,
    /// Where it was set.
    place: Option<Frame>,
}

trace_fields!(Timer: callback);

impl Class for Timer {
    const NAME: &str = "Timeout";
}

/// When a timer is due, and then how many were scheduled before it.
type Slot = (Duration, u64);

struct Timers {
    origin: Instant,
    /// What the clock says, if it is not the real one.
    simulated: Option<Duration>,
    /// When the running turn first set a timer. All its delays count from then, so that the order of its
    /// timers does not depend on how fast the code between them runs.
    turn_start: Option<Duration>,
    scheduled_count: u64,
    queue: BTreeMap<Slot, Instance<Timer>>,
    slots_by_id: FxHashMap<u64, Slot>,
}

impl Default for Timers {
    fn default() -> Timers {
        let (queue, slots_by_id) = Default::default();
        Timers {
            origin: Instant::now(),
            simulated: None,
            turn_start: None,
            scheduled_count: 0,
            queue,
            slots_by_id,
        }
    }
}

impl Trace for Timers {
    fn trace(&self, tracer: &mut Tracer) {
        self.queue.values().for_each(|timer| timer.trace(tracer));
    }
}

/// The time since the first call for this VM, which [`process::start`] makes.
pub fn uptime(vm: &mut Vm) -> Duration {
    let timers = vm.state::<Timers>();
    timers.simulated = timers.simulated.map(|time| time + Duration::from_micros(10));
    timers.simulated.unwrap_or_else(|| timers.origin.elapsed())
}

/// Makes [`uptime`] give the same times in every run: each reading takes a moment, and no timer is waited for.
pub fn simulate_time(vm: &mut Vm) {
    vm.state::<Timers>().simulated = Some(Duration::ZERO);
}

/// Runs the jobs, and the timers whose time has come, and waits for none. A REPL does so between inputs.
pub fn run_due(vm: &mut Vm) -> JsResult<()> {
    let now = uptime(vm);
    loop {
        vm.finish_turn()?;
        let timers = vm.state::<Timers>();
        timers.turn_start = None;
        let is_due = timers.queue.keys().next().is_some_and(|&(due, _)| due <= now);
        if !is_due || !run_next(vm)? {
            return Ok(());
        }
    }
}

/// Waits for the next timer and runs it. Gives false if none is left to wait for.
pub(crate) fn run_next(vm: &mut Vm) -> JsResult<bool> {
    let mut queue = std::mem::take(&mut vm.state::<Timers>().queue);
    let is_wanted = queue.values().any(|timer| timer.data(vm).keeps_running);
    let next = if is_wanted { queue.pop_first() } else { None };
    vm.state::<Timers>().queue = queue;
    let Some((slot @ (due, _), timer)) = next else { return Ok(false) };

    if let Some(time) = &mut vm.state::<Timers>().simulated {
        *time = due.max(*time);
    } else if due > uptime(vm) {
        let wait = due.saturating_sub(uptime(vm));
        vm.sleep(wait);
    }
    if vm.interrupter().is_pending() {
        // A session may go on, and then the timer is still due.
        vm.state::<Timers>().queue.insert(slot, timer);
        let place = timer.data(vm).place.clone();
        return vm.terminate_at(Termination::Interrupt { was_waiting: true }, place.as_slice());
    }
    vm.state::<Timers>().turn_start = None;
    let Timer { id, callback, repeats, .. } = *timer.data(vm);
    if repeats {
        schedule(vm, timer);
    } else {
        vm.state::<Timers>().slots_by_id.remove(&id);
    }
    vm.call(callback, timer.into(), &[])?;
    Ok(true)
}

fn start(vm: &mut Vm, args: &Args, repeats: bool) -> JsResult<Item> {
    let callback = process::bind_arguments(vm, args[0], args.rest(2))?;
    let delay = vm.to_number(args[1])?;
    let delay = Duration::from_millis(if (1.0..=LONGEST_DELAY).contains(&delay) {
        delay as u64
    } else {
        1
    });
    let id = vm.state::<Timers>().scheduled_count + 1;
    let prototype = vm.intrinsic(&TIMEOUT_PROTOTYPE);
    let place = vm.innermost_frame();
    let timer = vm.new_instance(
        prototype,
        Timer { id, callback, delay, repeats, keeps_running: true, place },
    );
    schedule(vm, timer);
    Ok(timer.into())
}

fn schedule(vm: &mut Vm, timer: Instance<Timer>) {
    let Timer { id, delay, .. } = *timer.data(vm);
    let now = uptime(vm);
    let timers = vm.state::<Timers>();
    let slot = (*timers.turn_start.get_or_insert(now) + delay, timers.scheduled_count);
    timers.scheduled_count += 1;
    timers.queue.insert(slot, timer);
    timers.slots_by_id.insert(id, slot);
}

/// It takes a timer or its number, and ignores anything else.
fn clear(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let id = args[0].downcast::<Timer>().map(|timer| timer.data(vm).id);
    let timers = vm.state::<Timers>();
    if let Some(id) = id.or(args[0].as_index().map(u64::from))
        && let Some(slot) = timers.slots_by_id.remove(&id)
    {
        timers.queue.remove(&slot);
    }
    Ok(Item::UNDEFINED)
}

fn set_keeps_running(vm: &mut Vm, args: &Args, keeps_running: bool) -> JsResult<Item> {
    vm.this_instance::<Timer>(args)?.data_mut(vm).keeps_running = keeps_running;
    Ok(args.this)
}

fn performance_now(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    Ok((uptime(vm).as_secs_f64() * 1000.0).into())
}

fn queue_microtask(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_function(args[0])?;
    vm.enqueue_job(
        |vm, [callback, ..]| vm.call(callback, Item::UNDEFINED, &[]).map(drop),
        [args[0]; 4],
    );
    Ok(Item::UNDEFINED)
}
