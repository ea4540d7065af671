//! The engine of an ordinary run. It alone knows both the interpreter and the JIT, and moves functions between them.
//!
//! | File | Job |
//! |---|---|
//! | `engine` | Calls a function in whichever tier it has reached, and hears of the interpreter's iterations |
//! | `deoptimization` | Hears from machine code, and goes back to the interpreter |
//! | `scheduler` | Decides to compile, or to compile again; installs the code |
//! | `order` | Runs the passes |
//! | `choice` | Which back end compiles what |
//! | `thresholds`, `budget`, `history`, `retirement` | How hot is hot; how much compiling is too much; when old code goes |
//! | `function`, `tier`, `interpreted` | What is kept for each function, and for each loop |
//! | `compilation`, `compiled` | What one compilation took for granted, and its code |
//! | `matchers` | Regular expressions |
//! | `trace`, `onlooker` | `--trace=tiers`; `--compiled` |

mod budget;
mod choice;
mod compilation;
mod compiled;
mod deoptimization;
mod engine;
mod function;
mod history;
mod interpreted;
mod matchers;
mod onlooker;
mod order;
mod retirement;
mod scheduler;
mod thresholds;
mod tier;
mod trace;

use std::rc::Rc;

use nanojs_ir::graph::Compiler;
use nanojs_runtime::Vm;

pub use self::engine::TieredEngine;
pub use self::onlooker::{Onlooker, Version};
use crate::jit::Jit;
use crate::options::{Engine, Options};

/// Has the VM call the functions of a new program through this engine.
pub fn install(vm: &mut Vm, options: Options, compiler: Rc<dyn Compiler>) -> Rc<TieredEngine> {
    // SAFETY: it goes into such an engine, and that into this VM.
    let jit = unsafe { Jit::new::<TieredEngine>(options.evaluates) };
    if options.engine == Engine::Jit || options.is_eager {
        vm.compile_regexps_eagerly();
    }
    let engine = Rc::new(TieredEngine::new(options, compiler, jit));
    vm.set_engine(engine.clone());
    engine
}
