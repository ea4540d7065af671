//! If fuel is limited, machine code uses some at each call and iteration. Otherwise this adds nothing.
//! With none left, the stack check or the loop's own check that follows ends the run.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{AbiParam, Block, Function, InstBuilder, Signature, types};
use cranelift_codegen::isa::CallConv;
use nanojs_runtime::Vm;
use rustc_hash::FxHashSet;

use crate::program::Watchdog;

pub fn metered(mut function: Function, watchdog: &Watchdog) -> Function {
    if !watchdog.limits_fuel() {
        return function;
    }
    // Only a run that is to be compared with others has a limit.
    super::one_nan::canonicalize(&mut function);
    let counted = entry_and_loop_headers(&function);
    let signature = function.import_signature(Signature {
        params: vec![AbiParam::new(types::I64); 2],
        returns: Vec::new(),
        call_conv: CallConv::SystemV,
    });
    for block in counted {
        let mut cursor = FuncCursor::new(&mut function).at_first_inst(block);
        let [routine, watchdog] = [use_fuel as *const (), std::ptr::from_ref(watchdog).cast()]
            .map(|address| cursor.ins().iconst(types::I64, address as i64));
        let vm = cursor.ins().get_pinned_reg(types::I64);
        cursor.ins().call_indirect(signature, routine, &[vm, watchdog]);
    }
    function
}

/// Blocks are laid out so that only a loop jumps backwards.
fn entry_and_loop_headers(function: &Function) -> Vec<Block> {
    let (graph, mut passed) = (ControlFlowGraph::with_function(function), FxHashSet::default());
    let is_counted = |&block: &Block| {
        let is_counted =
            passed.is_empty() || graph.pred_iter(block).any(|from| !passed.contains(&from.block));
        passed.insert(block);
        is_counted
    };
    function.layout.blocks().filter(is_counted).collect()
}

extern "C" fn use_fuel(vm: &mut Vm, watchdog: &Watchdog) {
    watchdog.use_fuel(vm);
}
