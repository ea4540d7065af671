//! The event loop: what runs after a program's top level has ended.
//!
//! Each iteration has three phases: the timers that are due, input and files, and the immediates. Each callback
//! is one *turn*, which ends with the ticks and the jobs that it has queued.

mod clock;
pub mod poll;
mod queue;
pub mod timers;
mod turn;

use std::time::Duration;

use nanojs_runtime::{JsResult, Termination, Vm};

pub use self::clock::{simulate_time, uptime};
use self::queue::Phase;
pub use self::turn::{QUEUE_MICROTASK, next_tick, queue_tick};
use crate::modules::import;
use crate::process;

/// node's exit code for a top-level `await` that never settles.
const UNSETTLED: i32 = 13;

/// Takes over from a program's top level, which has ended so, and ends as `process.exit` does unless its code is zero.
pub fn run_to_end(vm: &mut Vm, top_level: JsResult<()>) -> JsResult<()> {
    let ended = run_all(vm, top_level);
    if let Err(exception) = vm.catch(ended)? {
        let origin = vm.origin_of(exception);
        process::announce_failure(vm)?;
        return vm.throw_from(exception, &origin);
    }
    if import::is_entry_waiting(vm) && process::suggest_exit_code(vm, UNSETTLED) {
        vm.warn("a top-level `await` never settled: nothing is left that could settle it");
    }
    process::announce_exit(vm)?;
    // A listener's promise jobs still run, and may change the code.
    vm.run_jobs()?;
    match process::announce_exit(vm)? {
        0 => Ok(()),
        code => vm.terminate(Termination::Exit(code)),
    }
}

fn run_all(vm: &mut Vm, top_level: JsResult<()>) -> JsResult<()> {
    if import::has_entry(vm) {
        // node runs a module inside a job, after it has polled for the module's file.
        let jobs = top_level.and_then(|()| vm.run_jobs());
        turn::finish(vm, jobs)?;
        run_phase(vm, Phase::Immediates)?;
    } else {
        turn::finish(vm, top_level)?;
        // node takes over a millisecond to get here, so its shortest timers come before its immediates.
        if let Some(due) = queue::shortest_timer_due(vm) {
            clock::sleep_until(vm, due);
        }
    }
    loop {
        run_until_idle(vm)?;
        let announced = process::announce_idle(vm);
        turn::finish(vm, announced)?;
        if !is_alive(vm) {
            return Ok(());
        }
    }
}

/// Runs until nothing is left to wait for.
pub fn run_until_idle(vm: &mut Vm) -> JsResult<()> {
    run_until(vm, |_| false)
}

/// The same, unless `is_done` first.
pub fn run_until(vm: &mut Vm, is_done: impl Fn(&Vm) -> bool) -> JsResult<()> {
    turn::finish(vm, Ok(()))?;
    while is_alive(vm) && !is_done(vm) {
        wait(vm)?;
        iterate(vm, true)?;
    }
    Ok(())
}

/// Runs what is due, and waits for nothing. A REPL does so between inputs.
pub fn run_due(vm: &mut Vm) -> JsResult<()> {
    turn::finish(vm, Ok(()))?;
    iterate(vm, false)
}

/// `may_end` lets it stop as soon as only `unref`ed timers are left.
fn iterate(vm: &mut Vm, may_end: bool) -> JsResult<()> {
    let limit = queue::limit(vm, Phase::Timers);
    while (is_alive(vm) || !may_end) && run_next(vm, Phase::Timers, limit)? {}
    poll::run(vm)?;
    run_phase(vm, Phase::Immediates)
}

fn run_phase(vm: &mut Vm, phase: Phase) -> JsResult<()> {
    let limit = queue::limit(vm, phase);
    while run_next(vm, phase, limit)? {}
    Ok(())
}

fn run_next(vm: &mut Vm, phase: Phase, limit: queue::Slot) -> JsResult<bool> {
    let Some(timer) = queue::take_due(vm, phase, limit) else { return Ok(false) };
    turn::take(vm, |vm| timers::fire(vm, timer)).map(|()| true)
}

fn is_alive(vm: &mut Vm) -> bool {
    queue::keeps_running(vm) || poll::keeps_running(vm)
}

/// Returns when some phase has work.
fn wait(vm: &mut Vm) -> JsResult<()> {
    let next = queue::next_timer(vm);
    let is_busy = queue::has_immediates(vm) || poll::has_completions(vm);
    let deadline = if is_busy { Some(Duration::ZERO) } else { next.as_ref().map(|it| it.0) };
    match deadline {
        _ if poll::wants_input(vm) => poll::wait_for_input(vm, deadline),
        Some(due) => clock::sleep_until(vm, due),
        None => {}
    }
    if !vm.interrupter().is_pending() {
        return Ok(());
    }
    let (waited_for, place) = match poll::wants_input(vm) {
        true => ("input", None),
        false => ("a timer", next.and_then(|it| it.1)),
    };
    vm.terminate_at(Termination::Interrupt { waited_for: Some(waited_for) }, place.as_slice())
}
