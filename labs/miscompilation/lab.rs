//! Where the optimiser goes, and what is asked of the findings: each has a witness against its own rule.

#[path = "peephole.rs"]
mod peephole;
#[path = "rules.rs"]
pub mod rules;

use nanojs::internal::{Lab, Trial, Unit};
use nanojs_ir::tree::{Nested, Program};
use nanojs_passes::Pass;
use nanojs_passes::desugar::desugar_lambda;

use self::rules::RULES;
use super::pass::findings;

/// A program that starts with this, and then the left side of a rule, is optimised by that rule alone.
pub const ONLY: &str = "// only: ";
const LONGEST_WITNESS: usize = 120;

pub const LAB: Lab = Lab {
    name: "miscompilation",
    pass: Pass::DesugarLambda,
    swap: |compiler| {
        compiler.pipeline.passes.desugar_lambda = |it| optimise(desugar_lambda::run(it))
    },
    intent,
};

fn optimise(program: Program<Nested>) -> Program<Nested> {
    let first_line = program.script.source.text.lines().next().unwrap_or_default();
    let (only, findings) = (first_line.strip_prefix(ONLY).map(str::trim), findings());
    for name in findings.iter().map(|&(rule, _)| rule).chain(only) {
        assert!(RULES.iter().any(|&(left, _)| left == name), "no rule has the left side `{name}`");
    }
    let is_on = |left| match only {
        Some(only) => left == only,
        None => findings.iter().all(|&(rule, _)| rule != left),
    };
    let rules: Vec<_> = RULES.iter().copied().filter(|&(left, _)| is_on(left)).collect();
    peephole::run(program, &rules)
}

fn intent(_: &Trial) -> Result<(), String> {
    findings().into_iter().try_for_each(|(rule, witness)| {
        let length = witness.chars().count();
        if length > LONGEST_WITNESS {
            return Err(format!(
                "the witness against `{rule}` should have {LONGEST_WITNESS} characters at most, but has {length}"
            ));
        }
        let trial = Trial::new(LAB, Unit::script("witness", &format!("{ONLY}{rule}\n{witness}")));
        let [expected, found] = trial.outputs(Pass::DesugarLambda)?;
        if expected == found {
            return Err(format!(
                "`{rule}` should change what its witness prints, but with or without it that is {found:?}"
            ));
        }
        Ok(())
    })
}
