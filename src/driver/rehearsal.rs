//! Runs a program for the sake of the tools that show it: for its feedback, its versions or the files that it loads.
//! What it prints is dropped, and so is how it ends.

use std::rc::Rc;

use nanojs_backend::{Backend, Onlooker, Showing, Version};
use nanojs_passes::{Pass, Pipeline, Stage};
use nanojs_runtime::{Function, Vm};

use super::host::{Driver, LoadedFiles};
use super::runner::Runner;
use super::session::start;
use super::{Compiler, Engine, Failure, Recording, Session, Unit};

/// Takes the functions in `stage`, which is made of `unit`, through `passes`; with `--profile`, after running it.
/// Only the interpreter runs it, so that its feedback is whole and the same every time.
pub(super) fn show(
    compiler: &Compiler,
    unit: &Unit,
    stage: Stage,
    only: Option<&str>,
    passes: &Pipeline,
    showing: Showing,
) -> Result<(), Failure> {
    if let Some(number) = compiler.settings.compiled {
        // The run goes on with what these passes make, so they cannot stop early.
        let passes = Rc::new(Pipeline { last: passes.last.max(Pass::Lower), ..passes.clone() });
        let onlooker = Onlooker::new(unit.source.clone(), only, Some((number, passes)));
        return look_on(compiler, unit, onlooker, showing).map(drop);
    }
    let mut compiler = interpreting(compiler);
    // Only what is to run need be verified first; `passes` show their faults themselves.
    compiler.settings.verify &= compiler.settings.profile;
    compiler.verify_before_running(&stage)?;
    in_session(compiler, unit, |vm, driver, backend| {
        let top_level = driver.runner.load(vm, stage)?;
        let top_level = match (driver.compiler.settings.profile, &unit.loaded_by) {
            (false, _) => top_level,
            (true, None) => run(vm, driver, top_level, unit),
            (true, Some(program)) => {
                let files = run_keeping_files(vm, driver, program)?;
                let own = files.units.iter().position(|it| it.source.is_same_file(&unit.source));
                own.map_or(top_level, |index| files.top_levels[index])
            }
        };
        backend.show(vm, top_level, only, passes, showing);
        driver.compiler.check_filters()
    })
}

/// Those of the unit's functions, or of the ones called `only`, in the order in which a traced run compiles them.
pub fn versions(
    compiler: &Compiler,
    unit: &Unit,
    only: Option<&str>,
) -> Result<Vec<Version>, Failure> {
    look_on(compiler, unit, Onlooker::new(unit.source.clone(), only, None), Showing::Partial)
}

/// The files that a run imports or requires, in that order.
pub(super) fn loaded_files(compiler: &Compiler, program: &Unit) -> Result<Vec<Unit>, Failure> {
    in_session(interpreting(compiler), program, |vm, driver, _| {
        Ok(run_keeping_files(vm, driver, program)?.units.clone())
    })
}

fn look_on(
    compiler: &Compiler,
    unit: &Unit,
    onlooker: Onlooker,
    showing: Showing,
) -> Result<Vec<Version>, Failure> {
    let (mut compiler, onlooker) = (compiler.clone(), Rc::new(onlooker));
    compiler.settings.is_rehearsal = true;
    in_session(compiler, unit, |vm, driver, backend| {
        backend.admit(onlooker.clone());
        load_and_run(vm, driver, unit.entry())?;
        backend.show_seen(vm, &onlooker, showing);
        driver.unless_faulty(Ok(onlooker.versions()))
    })
}

fn interpreting(compiler: &Compiler) -> Compiler {
    let mut compiler = compiler.clone();
    (compiler.settings.engine, compiler.settings.run_after) = (Engine::Interp, None);
    compiler
}

fn in_session<T>(
    mut compiler: Compiler,
    unit: &Unit,
    work: impl FnOnce(&mut Vm, &Driver, &Backend) -> Result<T, Failure>,
) -> Result<T, Failure> {
    compiler.settings.run_after = None;
    compiler.settings.trace.clear();
    let Session { mut vm, driver } =
        Session::new(compiler, Rc::new(Recording::default()), unit.entry().invocation.clone())?;
    let Runner::Graphs(backend) = &driver.runner else { unreachable!("no pass is to be run") };
    vm.enter(|vm| work(vm, &driver, backend))
}

fn run_keeping_files<'v>(
    vm: &'v mut Vm,
    driver: &Driver,
    program: &Unit,
) -> Result<&'v LoadedFiles, Failure> {
    vm.state::<LoadedFiles>().are_kept = true;
    load_and_run(vm, driver, program)?;
    Ok(vm.state::<LoadedFiles>())
}

fn load_and_run(vm: &mut Vm, driver: &Driver, program: &Unit) -> Result<Function, Failure> {
    let top_level = driver.runner.load(vm, driver.compiler.prepare(program.clone())?.stage)?;
    Ok(run(vm, driver, top_level, program))
}

/// Gives the top level back. A run that ends badly has left its feedback all the same.
fn run(vm: &mut Vm, driver: &Driver, top_level: Function, program: &Unit) -> Function {
    let started = start(vm, driver, top_level, &program.source.name, program.is_module());
    nanojs_host::run_to_end(vm, started.map(drop)).map_err(|_| Failure::take_from(vm)).ok();
    top_level
}
