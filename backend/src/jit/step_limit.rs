//! Under a step limit, native code counts its calls and the turns of its loops. Otherwise this adds nothing.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{AbiParam, Block, Function, InstBuilder, Signature, types};
use cranelift_codegen::isa::CallConv;
use nanojs_runtime::Vm;
use rustc_hash::FxHashSet;

use crate::engine::Backend;

pub fn counting(mut function: Function, backend: &Backend) -> Function {
    if backend.options.step_limit.is_none() {
        return function;
    }
    let counted = entry_and_loop_headers(&function);
    let stop = add_stop(&mut function);
    let signature = function.import_signature(Signature {
        params: vec![AbiParam::new(types::I64); 2],
        returns: vec![AbiParam::new(types::I64)],
        call_conv: CallConv::SystemV,
    });
    for block in counted {
        let first = function.layout.first_inst(block).expect("a block has a terminator");
        let rest = function.dfg.make_block();
        function.layout.split_block(rest, first);
        let mut cursor = FuncCursor::new(&mut function).at_bottom(block);
        let [routine, backend] = [take_step as *const (), std::ptr::from_ref(backend).cast()]
            .map(|address| cursor.ins().iconst(types::I64, address as i64));
        let vm = cursor.ins().get_pinned_reg(types::I64);
        let call = cursor.ins().call_indirect(signature, routine, &[vm, backend]);
        let must_stop = cursor.func.dfg.first_result(call);
        cursor.ins().brif(must_stop, stop, &[], rest, &[]);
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

/// A block that returns zeros, which in either convention says that the call is unwinding.
fn add_stop(function: &mut Function) -> Block {
    let (stop, results) = (function.dfg.make_block(), function.signature.returns.clone());
    function.layout.append_block(stop);
    let mut cursor = FuncCursor::new(function).at_bottom(stop);
    let zero = |result: &AbiParam| match result.value_type {
        types::F64 => cursor.ins().f64const(0.0),
        integer => cursor.ins().iconst(integer, 0),
    };
    let zeros: Vec<_> = results.iter().map(zero).collect();
    cursor.ins().return_(&zeros);
    stop
}

/// Gives 1 if the run is to end.
extern "C" fn take_step(vm: &mut Vm, backend: &Backend) -> u64 {
    backend.count_step(vm);
    (vm.is_interrupted() && vm.throw_stack_overflow::<()>().is_err()).into()
}
