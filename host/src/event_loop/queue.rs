//! The timers and the immediates that are waiting, each kind in the order in which it will run.

use std::collections::BTreeMap;
use std::time::Duration;

use nanojs_runtime::{Frame, Instance, Trace, Tracer, Vm};

use super::clock;
use super::timers::{SHORTEST_DELAY, Timer};

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Timers,
    Immediates,
}

/// When a timer is due, and then how many were queued before it. An immediate is always due.
pub type Slot = (Duration, u64);

#[derive(Default)]
struct Queues {
    by_phase: [BTreeMap<Slot, Instance<Timer>>; 2],
    added: u64,
    /// How many of them the program waits for.
    referenced: usize,
}

impl Trace for Queues {
    fn trace(&self, tracer: &mut Tracer) {
        self.by_phase.iter().flat_map(BTreeMap::values).for_each(|timer| timer.trace(tracer));
    }
}

/// One that is queued already goes to its new place.
pub fn add(vm: &mut Vm, timer: Instance<Timer>) {
    remove(vm, timer);
    let Timer { phase, delay, keeps_running, .. } = *timer.data(vm);
    let due = if phase == Phase::Timers { clock::turn_start(vm) + delay } else { Duration::ZERO };
    let queues = vm.state::<Queues>();
    let slot = (due, queues.added);
    queues.added += 1;
    queues.referenced += usize::from(keeps_running);
    queues.by_phase[phase as usize].insert(slot, timer);
    timer.data_mut(vm).slot = Some(slot);
}

pub fn remove(vm: &mut Vm, timer: Instance<Timer>) {
    let Some(slot) = timer.data_mut(vm).slot.take() else { return };
    let Timer { phase, keeps_running, .. } = *timer.data(vm);
    let queues = vm.state::<Queues>();
    queues.by_phase[phase as usize].remove(&slot);
    queues.referenced -= usize::from(keeps_running);
}

pub fn set_keeps_running(vm: &mut Vm, timer: Instance<Timer>, keeps_running: bool) {
    let kept_running = std::mem::replace(&mut timer.data_mut(vm).keeps_running, keeps_running);
    if timer.data(vm).slot.is_some() {
        let referenced = &mut vm.state::<Queues>().referenced;
        *referenced = *referenced + usize::from(keeps_running) - usize::from(kept_running);
    }
}

pub fn keeps_running(vm: &mut Vm) -> bool {
    vm.state::<Queues>().referenced > 0
}

/// A phase that starts now runs what is below this, and so nothing that it adds itself.
pub fn limit(vm: &mut Vm, phase: Phase) -> Slot {
    let now = if phase == Phase::Timers { clock::uptime(vm) } else { Duration::ZERO };
    (now, vm.state::<Queues>().added)
}

pub fn take_due(vm: &mut Vm, phase: Phase, limit: Slot) -> Option<Instance<Timer>> {
    let (_, timer) = first(vm, phase).filter(|&(slot, _)| slot < limit)?;
    remove(vm, timer);
    Some(timer)
}

pub fn has_immediates(vm: &mut Vm) -> bool {
    first(vm, Phase::Immediates).is_some()
}

/// When it is due, and where it was set.
pub fn next_timer(vm: &mut Vm) -> Option<(Duration, Option<Frame>)> {
    first(vm, Phase::Timers).map(|((due, _), timer)| (due, timer.data(vm).place.clone()))
}

pub fn shortest_timer_due(vm: &mut Vm) -> Option<Duration> {
    let ((due, _), timer) = first(vm, Phase::Timers)?;
    (timer.data(vm).delay == SHORTEST_DELAY).then_some(due)
}

fn first(vm: &mut Vm, phase: Phase) -> Option<(Slot, Instance<Timer>)> {
    let queue = &vm.state::<Queues>().by_phase[phase as usize];
    queue.first_key_value().map(|(&slot, &timer)| (slot, timer))
}
