//! Where the pass goes, and what it is for: while the speculations hold, each self tail call is a jump back.

use nanojs::internal::{Lab, Trial};
use nanojs_ir::Remarks;
use nanojs_ir::graph::{Function, Language, Loops};
use nanojs_passes::Pass;
use nanojs_passes::analysis::callees::is_self_call;

pub const LAB: Lab = Lab {
    name: "tco",
    pass: Pass::Tco,
    swap: |compiler| compiler.pipeline.passes.tco = super::pass::run,
    intent,
};

fn intent(trial: &Trial) -> Result<(), String> {
    let world = trial.world();
    for function in world.functions() {
        let before = trial.signed(function, &world);
        let after =
            (trial.compiler.pipeline.passes.tco)(before.clone(), &world, &mut Remarks::default());
        let tail_calls = before.blocks().filter_map(|(_, block)| block.terminator.tail_call());
        let self_calls = tail_calls.filter(|call| is_self_call(&before, call, &world)).count();
        let label = &before.name.label;
        if self_calls > 0 && back_edges(&after) <= back_edges(&before) {
            return Err(format!(
                "`{label}` tail-calls itself, so it should gain a loop, but it has not"
            ));
        }
        let expected = Trial::expected_calls(&before).len() - self_calls;
        let found = Trial::expected_calls(&after).len();
        if found > expected {
            return Err(format!(
                "while every `is` holds, `{label}` should reach {expected} calls, but it reaches {found}"
            ));
        }
    }
    Ok(())
}

fn back_edges<L: Language>(function: &Function<L>) -> usize {
    let loops = Loops::of(function);
    let edges =
        function.blocks().flat_map(|(id, block)| block.edges().map(move |it| (id, it.target)));
    edges.filter(|&(from, to)| loops.is_back_edge(from, to)).count()
}
