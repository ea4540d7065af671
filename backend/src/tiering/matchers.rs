//! Compiles a hot regular expression. Its function has no guess in it, so it is compiled once, and waited for.

use std::rc::{Rc, Weak};

use nanojs_ir::graph::Function;
use nanojs_ir::graph::machine::{Low, LowVersions};
use nanojs_regexp::NativeCode;
use nanojs_runtime::{Vm, Watchpoint};

use super::scheduler::Scheduler;
use crate::jit::Job;
use crate::options::{CodeGenerator, Engine};
use crate::program::Pool;

pub fn compile(
    scheduler: &Scheduler,
    vm: &mut Vm,
    function: Function<Low>,
) -> Option<Box<dyn NativeCode>> {
    let Scheduler { program, options, jit, .. } = scheduler;
    (options.engine != Engine::Interp && jit.get_ready(vm)).then_some(())?;
    let is_for_cranelift =
        options.generator == Some(CodeGenerator::Cranelift) && !function.is_huge();
    let low = LowVersions::from(function);
    let bytes = if is_for_cranelift {
        // The function names nothing, so its job is an empty one.
        let (pool, watchpoint) = (&Rc::new(Pool::new(vm, None)), &Watchpoint::default());
        let job = Job { program, pool, watchpoint, owner: Weak::<()>::new(), calls: 0 };
        jit.matcher_by_cranelift(vm, &job, &low)?
    } else {
        program.compiler.generate_matcher(low).bytes
    };
    let code = jit.place_matcher(vm, &bytes)?;
    program.statistics.borrow_mut().regexps_compiled += 1;
    Some(code)
}
