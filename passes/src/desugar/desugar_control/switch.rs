//! `switch` becomes tests, in order. A case that ends in a jump is a plain `if`. Only cases that
//! fall into one another need labels, to enter the run of them in the middle:
//!
//!     case 1: a;               'run: {
//!     case 2: b; break;   =>     'two: {
//!                                  'one: {
//!                                    if x === 1 { exit 'one }
//!                                    if x === 2 { exit 'two }
//!                                    exit 'run
//!                                  }
//!                                  a
//!                                }
//!                                b; exit 'break
//!                              }
//!
//! Where the cases are many ints, `flatten` makes a jump table of the tests.

use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{Case, Core, Form, Functions, Sugarless};

use super::{Code, In, Out, Pass, until};

/// A body, with all the cases that lead straight to it.
struct Arm {
    /// Whether the subject is one of the cases; `None` if there is only `default`.
    test: Option<Out>,
    is_default: bool,
    body: Out,
    falls_through: bool,
}

impl Pass<'_> {
    pub(super) fn switch(
        &mut self,
        subject: In,
        cases: &[Case<In>],
        end: Option<LabelId>,
        code: Code,
    ) -> Out {
        let mut steps = Vec::new();
        let subject = code.hold("subject", self.node(subject), &mut steps);
        let groups: Vec<_> = cases.split_inclusive(|case| !self.is_empty(case.body)).collect();
        let mut arms: Vec<_> = groups.into_iter().map(|it| self.arm(subject, it, code)).collect();
        // The last arm must not run on into a `default` that is written before it.
        let needs_end = arms.split_last().is_some_and(|(last, others)| {
            last.falls_through && others.iter().any(|arm| arm.is_default)
        });
        let finish = |done: Option<LabelId>| {
            if let (Some(done), Some(last)) = (done, arms.last_mut()) {
                last.body = code.flat_block([last.body, code.leave(done)]);
            }
            choose(&arms, code, &mut steps);
            code.block(steps)
        };
        if needs_end { until(end, code, |done| finish(Some(done))) } else { finish(None) }
    }

    fn arm(&mut self, subject: VariableId, cases: &[Case<In>], code: Code) -> Arm {
        let compare = |test| self.out.at(self.tree.span(test)).is(subject, self.node(test));
        let tests = cases.iter().filter_map(|case| case.test).map(compare);
        let test = tests.reduce(|left, right| code.or(left, right));
        let is_default = cases.iter().any(|case| case.test.is_none());
        let body = cases[cases.len() - 1].body;
        Arm { test, is_default, body: self.node(body), falls_through: !self.ends_in_jump(body) }
    }

    fn is_empty(&self, body: In) -> bool {
        matches!(self.tree[body].core(), Some(Core::Block(steps)) if steps.is_empty())
    }

    fn ends_in_jump(&self, body: In) -> bool {
        match &self.tree[body] {
            Sugarless::Core(Core::Block(steps)) => {
                steps.last().is_some_and(|&last| self.ends_in_jump(last))
            }
            Sugarless::Core(
                Core::Exit(..) | Core::Apply(Operation::Primitive(Primitive::Throw), _),
            )
            | Sugarless::Functions(Functions::Return(_) | Functions::Result(_)) => true,
            _ => false,
        }
    }
}

// ANCHOR: choose
/// Adds the steps that try the arms in order, run by run.
fn choose(mut arms: &[Arm], code: Code, steps: &mut Vec<Out>) {
    while !arms.is_empty() {
        let last = arms.iter().position(|arm| !arm.falls_through).unwrap_or(arms.len() - 1);
        let (run, later) = arms.split_at(last + 1);
        match (run, run.iter().position(|arm| arm.is_default)) {
            (&[Arm { test: Some(test), body, .. }], None) => steps.push(code.when(test, body)),
            (_, None) => {
                let skip = code.new_label("run");
                let bodies = enter(run, code, |_, tests| tests.push(code.leave(skip)));
                steps.push(code.label(skip, bodies));
            }
            (&[Arm { test: None, body, .. }], Some(_)) => {
                choose(later, code, steps);
                return code.splice(body, steps);
            }
            // The later cases are tried before `default` is taken.
            (_, Some(default)) => {
                return steps.push(enter(run, code, |entries, tests| {
                    choose(later, code, tests);
                    tests.push(code.leave(entries[default]));
                }));
            }
        }
        arms = later;
    }
}
// ANCHOR_END: choose

/// Each arm's body follows a label, and `otherwise` adds what happens if no test leaves one.
fn enter(run: &[Arm], code: Code, otherwise: impl FnOnce(&[LabelId], &mut Vec<Out>)) -> Out {
    let entries: Vec<_> = run.iter().map(|_| code.new_label("case")).collect();
    let arms = || run.iter().zip(&entries);
    let mut tests =
        arms().filter_map(|(arm, &entry)| Some(code.when(arm.test?, code.leave(entry)))).collect();
    otherwise(&entries, &mut tests);
    arms().fold(code.block(tests), |before, (arm, &entry)| {
        code.after(vec![code.label(entry, before)], arm.body)
    })
}
