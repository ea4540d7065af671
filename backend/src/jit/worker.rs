//! The thread that runs Cranelift and places the code.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, ir};
use cranelift_jit::{BranchProtection, JITBuilder, JITMemoryKind, JITMemoryProvider, JITModule};
use cranelift_module::{Module, ModuleResult};
use nanojs_runtime::share_of_address_space;

/// One reservation, so that any two functions are within reach of a direct call.
const CODE_SPACE: usize = 256 << 20;
const STACK_SIZE: usize = 32 << 20;

pub struct Worker {
    /// A function's versions, the native one first.
    jobs: Sender<Vec<ir::Function>>,
    answers: Receiver<Option<Addresses>>,
}

pub struct Addresses {
    pub boxed: usize,
    pub native: Option<usize>,
    /// How long the job took.
    pub time: Duration,
}

impl Worker {
    /// `None` if the system refuses the memory or the thread. Everything is then interpreted.
    pub fn start() -> Option<Worker> {
        let size = share_of_address_space(CODE_SPACE, 8);
        let memory = region::alloc(size, region::Protection::READ_WRITE_EXECUTE).ok()?;
        let mut builder =
            JITBuilder::with_isa(target()?, cranelift_module::default_libcall_names());
        builder.memory_provider(Box::new(CodeSpace { memory, used: 0 }));
        let ((jobs, inbox), (outbox, answers)) = (mpsc::channel(), mpsc::channel());
        let work = move || {
            let (mut module, mut context) = (JITModule::new(builder), Context::new());
            inbox
                .into_iter()
                .try_for_each(|versions| outbox.send(compile(&mut module, &mut context, versions)))
                .ok();
            // SAFETY: the other end is dropped with the VM, so none of the code is running.
            unsafe { module.free_memory() };
        };
        std::thread::Builder::new()
            .name("cranelift".into())
            .stack_size(STACK_SIZE)
            .spawn(work)
            .ok()?;
        Some(Worker { jobs, answers })
    }

    pub fn send(&self, versions: Vec<ir::Function>) {
        // If Cranelift has panicked, no answer will come, and the function stays with the interpreter.
        self.jobs.send(versions).ok();
    }

    /// The answer to the oldest job, if it is ready; the inner `None` if that could not be compiled.
    pub fn receive(&self, waits: bool) -> Option<Option<Addresses>> {
        if waits { self.answers.recv().ok() } else { self.answers.try_recv().ok() }
    }
}

/// `None` on a processor so old that rounding would need a library call.
pub fn target() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    for (name, value) in [
        // The passes have already shared and hoisted what they could. Cranelift's optimiser would move
        // some of it back into loops.
        ("opt_level", "none"),
        ("enable_pinned_reg", "true"),
        // Tail calls need it.
        ("preserve_frame_pointers", "true"),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("unwind_info", "false"),
        ("is_pic", "false"),
    ] {
        flags.set(name, value).expect("Cranelift has this setting");
    }
    is_x86_feature_detected!("sse4.1")
        .then(cranelift_native::builder)?
        .ok()?
        .finish(settings::Flags::new(flags))
        .ok()
}

// ANCHOR: compile
fn compile(
    module: &mut JITModule,
    context: &mut Context,
    versions: Vec<ir::Function>,
) -> Option<Addresses> {
    let started = Instant::now();
    let mut ids = Vec::new();
    for function in versions {
        ids.push(module.declare_anonymous_function(&function.signature).ok()?);
        context.clear();
        context.func = function;
        // The one function that it may call by name is the native version.
        if let Some(callee) = context.func.params.user_named_funcs().keys().next() {
            context
                .func
                .params
                .reset_user_func_name(callee, ir::UserExternalName::new(0, ids[0].as_u32()));
        }
        let defined = module.define_function(ids[ids.len() - 1], context);
        debug_assert!(
            !matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))),
            "{defined:?}\n{}",
            context.func
        );
        defined.ok()?;
    }
    module.finalize_definitions().ok()?;
    let mut addresses = ids.into_iter().map(|id| module.get_finalized_function(id) as usize);
    Some(Addresses {
        boxed: addresses.next_back()?,
        native: addresses.next(),
        time: started.elapsed(),
    })
}
// ANCHOR_END: compile

/// Packs functions side by side. The stock providers spend a page on each, to make it read-only; this memory
/// stays writable, since the program's thread is running its neighbours.
struct CodeSpace {
    memory: region::Allocation,
    used: usize,
}

// SAFETY: the allocation is plain memory, which only its owner frees.
unsafe impl Send for CodeSpace {}

impl JITMemoryProvider for CodeSpace {
    fn allocate(&mut self, size: usize, align: u64, _: JITMemoryKind) -> io::Result<*mut u8> {
        const CACHE_LINE: usize = 64;
        let start = self.used.next_multiple_of(CACHE_LINE.max(align as usize));
        if start + size > self.memory.len() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.used = start + size;
        Ok(self.memory.as_mut_ptr::<u8>().wrapping_add(start))
    }

    /// Dropping it does.
    unsafe fn free_memory(&mut self) {}

    fn finalize(&mut self, _: BranchProtection) -> ModuleResult<()> {
        Ok(())
    }
}
