//! `desugar-finally`: code that must run when a *protected region* is left is written once, after it.
//!
//!     try {                          let pending = undefined
//!       if (c) return 1;             let way = 'cleanup: {
//!       f();                           try { if c { pending = 1; exit 'cleanup with 2 }; f(); 0 }
//!     } finally {            =>        catch anything as unwinding { pending = unwinding; 1 }
//!       g();                         }
//!     }                              g()
//!                                    if way === 1 { rethrow(pending) }
//!                                    if way === 2 { return pending }
//!
//! Every way out of the region leaves one label, with a number that says which way it was. After the
//! cleanup the jump goes on, perhaps through the next region.

use indexmap::IndexSet;
use nanojs_ir::forms;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, LabelId, VariableId};
use nanojs_ir::tree::{
    Catches, Core, Finally, Functions, Guarded, Loopless, Node, Program, Structured,
};
use rustc_hash::FxBuildHasher;

use crate::support::output::Output;
use crate::support::rewrite::walk;

type Code<'o> = crate::support::code::Code<'o, Structured>;

forms! { Border = Finally | Guarded | Functions }
forms! { Stop = Finally | Guarded | Functions | Core }

pub fn run(program: Program<Loopless>) -> Program<Structured> {
    walk(program, |out, root| Function::new(false, out).node(root))
}

/// The function that is being read. No region reaches into another.
struct Function<'a> {
    out: &'a Output<Structured>,
    is_lambda: bool,
    /// The labels around this point that are in a region, or in a lambda. Innermost last.
    labels: Vec<LabelId>,
    /// The regions around this point, innermost last.
    regions: Vec<Region>,
}

struct Region {
    cleanup: LabelId,
    /// Holds the value of the jump while the cleanup runs.
    pending: VariableId,
    jumps: IndexSet<Jump, FxBuildHasher>,
    /// How many of the function's `labels` are outside it.
    outer_labels: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Jump {
    Exit(LabelId),
    Return,
    Result,
}

/// The ways out of a region. Its jumps are numbered from `FIRST_JUMP`.
const NORMAL: usize = 0;
const UNWINDING: usize = 1;
const FIRST_JUMP: usize = 2;

impl<'a> Function<'a> {
    fn new(is_lambda: bool, out: &'a Output<Structured>) -> Self {
        Function { out, is_lambda, labels: Vec::new(), regions: Vec::new() }
    }

    fn node(&mut self, node: Node) -> Node {
        let out = self.out;
        if self.is_lambda || !self.regions.is_empty() {
            return out.rewrite(node, |form, code| self.form(form, code));
        }
        // Here no label or exit matters, so the search passes over the core.
        for border in out.find::<Border>(node) {
            out.rewrite(border, |form, code| self.form(form, code));
        }
        node
    }

    fn form(&mut self, form: Stop, code: Code) -> Node {
        let (jump, value) = match form {
            Stop::Core(Core::Exit(label, value)) => (Jump::Exit(label), value),
            Stop::Functions(Functions::Return(value)) => (Jump::Return, value),
            Stop::Functions(Functions::Result(value)) => (Jump::Result, value),
            Stop::Finally(form) => return self.finally(form, code),
            Stop::Guarded(form) => return self.guarded(form, code),
            Stop::Functions(Functions::Define(function)) => {
                let is_lambda = self.out.kind(function.id) == FunctionKind::Lambda;
                Function::new(is_lambda, self.out).node(function.body);
                return code.add(Functions::Define(function));
            }
            Stop::Core(Core::Label(label, body)) => {
                self.labels.push(label);
                let body = self.node(body);
                self.labels.pop();
                return code.label(label, body);
            }
            Stop::Core(form) => return code.keep(form, |child| self.node(child)),
        };
        let value = self.node(value);
        self.jump(jump, value, code)
    }

    // ANCHOR: jump
    fn jump(&mut self, jump: Jump, value: Node, code: Code) -> Node {
        // Whether the jump leaves the region but stays in this function. One out of a lambda unwinds
        // instead, and the region's handler sees that.
        let leaves = |region: &&mut Region| match jump {
            Jump::Exit(label) if self.is_lambda => {
                self.labels[..region.outer_labels].contains(&label)
            }
            Jump::Exit(label) => !self.labels[region.outer_labels..].contains(&label),
            Jump::Return => !self.is_lambda,
            Jump::Result => true,
        };
        let Some(region) = self.regions.last_mut().filter(leaves) else {
            return match jump {
                Jump::Exit(label) => code.exit(label, value),
                Jump::Return => code.add(Functions::Return(value)),
                Jump::Result => code.add(Functions::Result(value)),
            };
        };
        let way = FIRST_JUMP + region.jumps.insert_full(jump).0;
        code.block([code.write(region.pending, value), code.exit(region.cleanup, code.int(way))])
    }
    // ANCHOR_END: jump

    // ANCHOR: finally
    fn finally(&mut self, Finally { body, finalizer }: Finally, code: Code) -> Node {
        let region = self.region(body, code);
        let (pending, unwinding) = (region.pending, code.temporary("unwinding"));
        let tried = code.add(Core::Try {
            body: code.flat_block([body, code.int(NORMAL)]),
            catches: Catches::Anything,
            variable: unwinding,
            handler: code.block([code.write(pending, code.read(unwinding)), code.int(UNWINDING)]),
        });
        let tried = if region.jumps.is_empty() { tried } else { code.label(region.cleanup, tried) };
        let mut steps = vec![code.bind(pending, code.undefined())];
        let way = code.hold("way", tried, &mut steps);
        steps.push(self.node(finalizer));
        let rethrow = code.apply(Primitive::Rethrow, [code.read(pending)]);
        steps.push(code.when(code.is(way, code.int(UNWINDING)), rethrow));
        self.go_on(&region, way, code, &mut steps);
        code.flat_block(steps)
    }
    // ANCHOR_END: finally

    /// The body's own end goes round the cleanup.
    fn guarded(&mut self, form: Guarded, code: Code) -> Node {
        let Guarded { body, unwinding: variable, on_unwind, on_jump } = form;
        let region = self.region(body, code);
        let handler =
            code.block([on_unwind, code.apply(Primitive::Rethrow, [code.read(variable)])]);
        let tried = code.add(Core::Try { body, catches: Catches::Anything, variable, handler });
        if region.jumps.is_empty() {
            return tried;
        }
        let end = code.new_label("end");
        let mut steps = vec![code.bind(region.pending, code.undefined())];
        let way = code.hold("way", code.label(region.cleanup, code.exit(end, tried)), &mut steps);
        steps.push(on_jump);
        self.go_on(&region, way, code, &mut steps);
        code.label(end, code.block(steps))
    }

    /// Rewrites the body of a region, and says which jumps leave it.
    fn region(&mut self, body: Node, code: Code) -> Region {
        self.regions.push(Region {
            cleanup: code.new_label("cleanup"),
            pending: code.temporary("pending"),
            jumps: IndexSet::default(),
            outer_labels: self.labels.len(),
        });
        self.node(body);
        self.regions.pop().expect("it was pushed above")
    }

    /// Makes the jump that the region has held up.
    fn go_on(&mut self, region: &Region, way: VariableId, code: Code, steps: &mut Vec<Node>) {
        for (index, &jump) in region.jumps.iter().enumerate() {
            let jump = self.jump(jump, code.read(region.pending), code);
            steps.push(code.when(code.is(way, code.int(FIRST_JUMP + index)), jump));
        }
    }
}
