//! Where the pass goes, and what it is for: nothing is left that depends on constants alone.

use nanojs::internal::{Lab, Trial};
use nanojs_ir::graph::{Function, Plain, Terminator, Value};
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive::{self, *};
use nanojs_passes::Pass;
use nanojs_passes::ssa::generators;

const OPERATORS: &[Primitive] = &[
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Neg,
    BitAnd,
    BitOr,
    BitXor,
    BitNot,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Lt,
    Le,
    Gt,
    Ge,
    StrictEq,
    Not,
];

pub const LAB: Lab = Lab {
    name: "fold",
    pass: Pass::Generators,
    swap: |compiler| {
        compiler.pipeline.passes.generators = |flat| super::pass::run(generators::run(flat))
    },
    intent,
};

fn intent(trial: &Trial) -> Result<(), String> {
    for mut function in trial.world().functions() {
        // This shows up a constant that only reaches its use through a block's parameter.
        function.tidy();
        if let Some(left) = find_foldable(&function) {
            let label = &function.name.label;
            return Err(format!(
                "nothing in `{label}` should be left to fold, but it has `{left}`"
            ));
        }
    }
    Ok(())
}

fn find_foldable(function: &Function<Plain>) -> Option<String> {
    let show = |name: &str, operands: &[Value]| {
        let constant = |&value: &Value| function.constants.get(value).filter(|it| is_simple(it));
        let shown: Option<Vec<_>> =
            operands.iter().map(|it| Some(constant(it)?.to_string())).collect();
        Some(format!("{name} {}", shown?.join(", ")))
    };
    let operation = function.instructions().find_map(|instruction| {
        let primitive = instruction.op.primitive().filter(|it| OPERATORS.contains(it))?;
        show(primitive.describe().name, &instruction.operands)
    });
    operation.or_else(|| {
        function.blocks().find_map(|(_, block)| match block.terminator {
            Terminator::Branch { condition, .. } => show("branch", &[condition]),
            _ => None,
        })
    })
}

fn is_simple(constant: &Constant) -> bool {
    use Constant::*;
    matches!(constant, Int(_) | Float(_) | Bool(_) | Null | Undefined)
}
