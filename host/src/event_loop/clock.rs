//! The time since the program started.

use std::time::{Duration, Instant};

use nanojs_runtime::{Vm, trace_fields};

struct Clock {
    origin: Instant,
    /// What it says, if it is not the real one.
    simulated: Option<Duration>,
    /// When the running turn first asked for its start.
    turn_start: Option<Duration>,
}

trace_fields!(Clock);

impl Default for Clock {
    fn default() -> Clock {
        Clock { origin: Instant::now(), simulated: None, turn_start: None }
    }
}

/// The time since the first call for this VM.
pub fn uptime(vm: &mut Vm) -> Duration {
    let clock = vm.state::<Clock>();
    clock.simulated = clock.simulated.map(|time| time + Duration::from_micros(10));
    clock.simulated.unwrap_or_else(|| clock.origin.elapsed())
}

/// Makes [`uptime`] give the same times in every run: each reading takes a moment, and no timer is waited for.
pub fn simulate_time(vm: &mut Vm) {
    vm.state::<Clock>().simulated = Some(Duration::ZERO);
}

/// All the delays of one turn count from here, so that the order of its timers does not depend on how fast the
/// code between them runs.
pub fn turn_start(vm: &mut Vm) -> Duration {
    let now = uptime(vm);
    *vm.state::<Clock>().turn_start.get_or_insert(now)
}

pub fn end_turn(vm: &mut Vm) {
    vm.state::<Clock>().turn_start = None;
}

/// It returns early if the run is interrupted.
pub fn sleep_until(vm: &mut Vm, due: Duration) {
    if let Some(time) = &mut vm.state::<Clock>().simulated {
        *time = due.max(*time);
    } else if let Some(left) = due.checked_sub(uptime(vm)) {
        vm.sleep(left);
    }
}
