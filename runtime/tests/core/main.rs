//! The runtime's core, tested through its Rust interface with no compiler in front of it.

mod caches;
mod heap;
mod objects;
mod strings;

use nanojs_runtime::{JsResult, Options, Vm};

fn check_with(options: Options, test: impl FnOnce(&mut Vm) -> JsResult<()>) {
    let mut vm = Vm::new(options).expect("the system has memory for a heap");
    vm.enter(test).expect("nothing is thrown");
}

/// Runs the test twice: as usual, and collecting very often.
fn check(test: impl Fn(&mut Vm) -> JsResult<()>) {
    for gc_stress in [false, true] {
        check_with(Options { gc_stress, ..Options::default() }, &test);
    }
}
