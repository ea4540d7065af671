//! The thread that runs Cranelift. It only makes bytes, so whatever becomes of it, placed code is safe.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CompiledCode, Context, ir};
use nanojs_ir::graph::machine::LowVersions;
use nanojs_platform::processor::runs_machine_code;

use super::clif::{CALL, COLD, translate};
use crate::jit::link::Linker;
use crate::jit::machine_code::{CallPlace, MachineCode};

const STACK_SIZE: usize = 32 << 20;
/// Where a version may start.
const ALIGNMENT: usize = 64;
/// About how much machine code one instruction of CLIF becomes.
const BYTES_PER_INSTRUCTION: usize = 4;

pub struct Cranelift {
    /// A function's versions, the native one first.
    jobs: Sender<Vec<ir::Function>>,
    answers: Receiver<Option<MachineCode>>,
}

impl Cranelift {
    /// `None` if the system refuses the thread.
    pub fn start() -> Option<Cranelift> {
        let target = target()?;
        let ((jobs, inbox), (outbox, answers)) = (mpsc::channel(), mpsc::channel());
        let work = move || {
            let mut context = Context::new();
            inbox.into_iter().try_for_each(|versions| {
                // If Cranelift panics, that one function keeps the code that it has.
                let job = AssertUnwindSafe(|| compile(&*target, &mut context, versions));
                let answer = catch_unwind(job).inspect_err(|_| context = Context::new());
                outbox.send(answer.ok().flatten())
            })
        };
        std::thread::Builder::new()
            .name("cranelift".into())
            .stack_size(STACK_SIZE)
            .spawn(work)
            .ok()?;
        Some(Cranelift { jobs, answers })
    }

    /// Translating needs the heap, so that is done here, on the program's thread.
    pub fn submit(&self, low: &LowVersions, linker: &mut Linker) {
        let versions = low.iter().map(|version| translate(version, linker).function).collect();
        self.jobs.send(versions).expect("the thread runs for as long as it can be sent to");
    }

    /// The answer to the oldest job, if it is ready; the inner `None` if that could not be compiled.
    pub fn receive(&self, waits: bool) -> Option<Option<MachineCode>> {
        if waits { self.answers.recv().ok() } else { self.answers.try_recv().ok() }
    }
}

/// `None` on a processor so old that rounding would need a library call.
pub fn target() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    for (name, value) in [
        // The passes have already shared what they could, and moved it out of loops. Cranelift's optimiser would move
        // some of it back into loops.
        ("opt_level", "none"),
        ("enable_pinned_reg", "true"),
        // Tail calls need it.
        ("preserve_frame_pointers", "true"),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        // Windows needs a large frame to touch each of its pages in turn.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("unwind_info", "false"),
        ("is_pic", "false"),
    ] {
        flags.set(name, value).expect("Cranelift has this setting");
    }
    let mut host = runs_machine_code().then(cranelift_native::builder)?.ok()?;
    // It is on for Apple's processors. Stack traces and the collector would not know a signed address.
    _ = host.set("sign_return_address", "false");
    host.finish(settings::Flags::new(flags)).ok()
}

fn compile(
    target: &dyn TargetIsa,
    context: &mut Context,
    versions: Vec<ir::Function>,
) -> Option<MachineCode> {
    let (started, mut bytes, mut start) = (Instant::now(), Vec::new(), 0);
    let mut calls = Vec::new();
    let estimated_size = versions.iter().map(|it| BYTES_PER_INSTRUCTION * it.dfg.num_insts()).sum();
    for function in versions {
        context.clear();
        context.func = function;
        let code = context.compile(target, &mut Default::default());
        debug_assert!(code.is_ok(), "{:?}", code.err());
        let code = code.ok()?;
        start = bytes.len().next_multiple_of(ALIGNMENT);
        bytes.resize(start, 0);
        bytes.extend(code.code_buffer());
        calls.extend(calls_in(code, start as u32));
        // The one function that it may call by name is the native version, which starts at zero.
        for call in code.buffer.relocs() {
            let place = start + call.offset as usize;
            let distance = call.addend as i32 - place as i32;
            let word = bytes[place..].first_chunk_mut().expect("it is in the code");
            *word = i32::to_le_bytes(match call.kind {
                Reloc::X86CallPCRel4 => distance,
                // The low 26 bits of the instruction count instructions.
                Reloc::Arm64Call => i32::from_le_bytes(*word) | (distance / 4) & ((1 << 26) - 1),
                other => unreachable!("a call has no {other}"),
            });
        }
    }
    Some(MachineCode { bytes, estimated_size, boxed: start, calls, time: started.elapsed() })
}

/// In order, for code that will lie so far from the start of its compilation.
fn calls_in(code: &CompiledCode, start: u32) -> impl Iterator<Item = CallPlace> {
    let locations = code.buffer.get_srclocs_sorted().iter();
    locations.filter(|it| !it.loc.is_default() && it.loc.bits() & CALL != 0).map(move |it| {
        CallPlace { bytes: start + it.start..start + it.end, site: it.loc.bits() & !(CALL | COLD) }
    })
}
