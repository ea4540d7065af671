//! Judges the student's pass on one program: by the verifier, then by behaviour, then by the lab's intent.

use std::collections::HashSet;
use std::path::Path;

use nanojs_ir::Remarks;
use nanojs_ir::graph::{BasicOp, Function, Instruction, Plain, Signed, Terminator, Typed};
use nanojs_ir::script::Source;
use nanojs_ir::tree::ClosedTable;
use nanojs_passes::support::call_site::Speculating;
use nanojs_passes::{Pass, Unrun};

use super::marks::{clipped, indented};
use super::{Complaint, Lab};
use crate::driver::{
    Compiler, Failure, Listings, Settings, Unit, decode, fuel_allowed_after, observe,
};

/// How many calls and iterations a test program may make.
const FUEL: u64 = 1_000_000;
const HEAP_LIMIT: usize = 128 << 20;

/// One program, and the compiler with the student's pass in it.
pub struct Trial {
    pub compiler: Compiler,
    unit: Unit,
}

pub(super) fn judge(lab: Lab, program: &Path) -> Result<(), Complaint> {
    let text =
        decode::read_file(program).map_err(|it| Complaint::new("program", it.to_string()))?.text;
    let trial =
        Trial::new(lab, Unit::program(Source::new(program.display().to_string(), text), false));
    let (expected, fuel_used) = trial.expected().map_err(|it| Complaint::new("program", it))?;
    let refused = |failure: Failure| Complaint::new("verifier", failure.report(false));
    let mut listings = Listings::new(&[lab.last_pass()], None);
    listings.fill(&trial.compiler, trial.unit.clone()).map_err(refused)?;
    for pass in [lab.pass, lab.last_pass()] {
        let found = trial.run_after(pass, fuel_used).map_err(refused)?;
        if found != expected {
            let [expected, found] = [expected, found].map(|it| indented(&clipped(&it, 40)));
            let message = format!(
                "with --run-after={pass} the program should print\n{expected}but it prints\n{found}"
            );
            return Err(Complaint::new("behaviour", message));
        }
    }
    (lab.intent)(&trial).map_err(|message| Complaint::new("intent", message))
}

/// Behaviour.
impl Trial {
    /// Call it inside [`crate::driver::on_large_stack`].
    pub fn new(lab: Lab, unit: Unit) -> Trial {
        Trial { compiler: lab.compiler(settings()), unit }
    }

    /// What the program should print, and what it prints after this pass of the student's pipeline.
    pub fn outputs(&self, pass: Pass) -> Result<[String; 2], String> {
        let (expected, fuel_used) = self.expected()?;
        Ok([expected, self.run_after(pass, fuel_used).map_err(|failure| failure.report(false))?])
    }

    /// The first IR that can run comes before any lab's pass, so it says what the program means.
    fn expected(&self) -> Result<(String, u64), String> {
        let first = Some(*Pass::runnable().start());
        match observe(&Compiler::new(settings()), &self.unit, first, FUEL) {
            Ok(run) if run.fuel_used >= FUEL => {
                Err(format!("it makes over {FUEL} calls and iterations"))
            }
            Ok(run) => Ok((run.behaviour, run.fuel_used)),
            Err(failure) => Err(failure.report(false)),
        }
    }

    fn run_after(&self, pass: Pass, fuel_used: u64) -> Result<String, Failure> {
        Ok(observe(&self.compiler, &self.unit, Some(pass), fuel_allowed_after(fuel_used))?
            .behaviour)
    }
}

/// What a lab's `intent` can ask.
impl Trial {
    /// The script after one of the whole-script passes.
    pub fn after<Ir: Clone + 'static>(&self, pass: Pass) -> Ir {
        let stage = self.compiler.compile(self.unit.clone(), pass, &mut Remarks::default(), |_| {});
        stage.unwrap_or_else(|failure| panic!("on a second run, {}", failure.heading())).into_ir()
    }

    /// The script's functions after `generators`, and what the later passes may ask about them.
    pub fn world(&self) -> Unrun {
        let table: ClosedTable = self.after(Pass::LayoutEnv);
        Unrun::new(table.into(), &self.compiler.pipeline)
    }

    pub fn typed(&self, function: Function<Plain>, world: &Unrun) -> Function<Typed> {
        (self.compiler.pipeline.passes.infer)(function, world, &mut Remarks::default())
    }

    pub fn signed(&self, function: Function<Plain>, world: &Unrun) -> Function<Signed> {
        let typed = self.typed(function, world);
        (self.compiler.pipeline.passes.eligibility)(typed, world, &mut Remarks::default())
    }

    /// The calls that a function can reach while every speculation about a callee holds.
    pub fn expected_calls<L: Speculating>(function: &Function<L>) -> Vec<&Instruction<L::Op>> {
        let tests = function.instructions().filter(|it| it.op.speculation().is_some());
        let tests: HashSet<_> = tests.map(|it| it.result).collect();
        let (mut reached, mut calls) = (HashSet::from([function.entry()]), Vec::new());
        for (id, block) in function.blocks() {
            if !reached.contains(&id) {
                continue;
            }
            let instructions = block.instructions.iter().chain(block.terminator.tail_call());
            calls.extend(instructions.filter(|it| it.op.is_call()));
            let edges = match &block.terminator {
                Terminator::Branch { condition, arms, .. } if tests.contains(condition) => {
                    &arms[..1]
                }
                other => other.edges(),
            };
            reached.extend(edges.iter().chain(&block.handler).map(|edge| edge.target));
        }
        calls
    }

    /// Holds the program to its lines of the form `// expect SUBJECT: FACT`.
    pub fn meets_expectations(
        &self,
        fact_of: impl Fn(&str) -> Option<String>,
    ) -> Result<(), String> {
        let lines = self.unit.source.text.lines();
        lines.filter_map(|line| line.trim().strip_prefix("// expect ")).try_for_each(|line| {
            let (subject, expected) = line.split_once(':').unwrap_or((line, ""));
            match (fact_of(subject), expected.trim()) {
                (Some(found), expected) if found == expected => Ok(()),
                (Some(found), expected) => {
                    Err(format!("for `{subject}` expected `{expected}`, but found `{found}`"))
                }
                (None, _) => Err(format!("the program has no `{subject}` to expect anything of")),
            }
        })
    }
}

fn settings() -> Settings {
    Settings { max_heap: Some(HEAP_LIMIT), ..Settings::default() }
}
