//! Has machine code use some fuel at each call and iteration. With none left, the stack check or the loop's own check
//! that follows ends the run.

use nanojs_ir::graph::machine::{Low, Machine, Routine, Symbol, Width};
use nanojs_ir::graph::{Function, Loops};

use super::writer::Writer;

pub fn meter(function: &mut Function<Low>) {
    let (loops, entry) = (Loops::of(function), function.entry());
    let counted = Vec::from_iter(
        function.order.iter().copied().filter(|&it| it == entry || loops.is_header(it)),
    );
    let mut out = Writer::new(function);
    for block in counted {
        let vm = out.emit(Machine::Vm, &[], Width::I64);
        out.emit(Machine::CallRuntime(Symbol::Routine(Routine::UseFuel)), &[vm], Width::I64);
        let call = out.take();
        out.function.blocks[block].instructions.splice(..0, call);
    }
}
