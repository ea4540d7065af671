//! AliasClasses that have something to do when they are left: `finally`, and closing an iterator.
//!
//! Every way out of the region leaves one label, with a number that says which way it was. The
//! cleanup is written once, after that label, and then the jump goes on, perhaps through the next
//! region.
//!
//!     try {                          let pending = undefined
//!       if (c) return 1;             let way = 'cleanup: {
//!       f();                           try { if c { pending = 1; exit 'cleanup with 2 }; f(); 0 }
//!     } finally {            =>        catch anything as unwinding { pending = unwinding; 1 }
//!       g();                         }
//!     }                              g()
//!                                    if way === 1 { rethrow(pending) }
//!                                    if way === 2 { return pending }

use indexmap::IndexSet;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{Catches, Core, Functions};
use rustc_hash::FxBuildHasher;

use super::{Code, In, Out, Pass};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Jump {
    Exit(LabelId),
    Return,
    Result,
}

pub struct Region {
    cleanup: LabelId,
    /// Holds the value of the jump while the cleanup runs.
    pending: VariableId,
    jumps: IndexSet<Jump, FxBuildHasher>,
    /// How many of the function's labels are outside it.
    outer_labels: usize,
}

/// The ways out of a region. Its jumps are numbered from `FIRST_JUMP`.
const NORMAL: usize = 0;
const UNWINDING: usize = 1;
const FIRST_JUMP: usize = 2;

impl Pass<'_> {
    // ANCHOR: jump
    pub(super) fn jump(&mut self, jump: Jump, value: Out, code: Code) -> Out {
        let function = &mut self.function;
        // A jump out of a lambda unwinds instead, and the region's handler sees that.
        let leaves = |region: &&mut Region| match jump {
            Jump::Exit(label) => function.labels[..region.outer_labels].contains(&label),
            Jump::Return => !function.is_lambda,
            Jump::Result => true,
        };
        let Some(region) = function.regions.last_mut().filter(leaves) else {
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
    pub(super) fn finally(&mut self, body: In, finalizer: In, code: Code) -> Out {
        let (body, region) = self.region(code, |this| this.node(body));
        let (pending, unwinding) = (region.pending, code.temporary("unwinding"));
        let guarded = code.add(Core::Try {
            body: code.flat_block([body, code.int(NORMAL)]),
            catches: Catches::Anything,
            variable: unwinding,
            handler: code.block([code.write(pending, code.read(unwinding)), code.int(UNWINDING)]),
        });
        let guarded =
            if region.jumps.is_empty() { guarded } else { code.label(region.cleanup, guarded) };
        let mut steps = vec![code.bind(pending, code.undefined())];
        let way = code.hold("way", guarded, &mut steps);
        steps.push(self.node(finalizer));
        let rethrow = code.apply(Primitive::Rethrow, [code.read(pending)]);
        steps.push(code.when(code.is(way, code.int(UNWINDING)), rethrow));
        self.go_on(&region, way, code, &mut steps);
        code.flat_block(steps)
    }
    // ANCHOR_END: finally

    /// Has the body's value, and cleans up only if the body does not reach its end.
    pub(super) fn on_early_end(
        &mut self,
        code: Code,
        body: impl FnOnce(&mut Self) -> Out,
        on_unwind: impl FnOnce(VariableId) -> Out,
        on_jump: impl FnOnce() -> Out,
    ) -> Out {
        let (body, region) = self.region(code, body);
        let variable = code.temporary("unwinding");
        let handler = code
            .block([on_unwind(variable), code.apply(Primitive::Rethrow, [code.read(variable)])]);
        let guarded = code.add(Core::Try { body, catches: Catches::Anything, variable, handler });
        if region.jumps.is_empty() {
            return guarded;
        }
        let end = code.new_label("end");
        let mut steps = vec![code.bind(region.pending, code.undefined())];
        let way = code.hold("way", code.label(region.cleanup, code.exit(end, guarded)), &mut steps);
        steps.push(on_jump());
        self.go_on(&region, way, code, &mut steps);
        code.label(end, code.block(steps))
    }

    fn region(&mut self, code: Code, body: impl FnOnce(&mut Self) -> Out) -> (Out, Region) {
        self.function.regions.push(Region {
            cleanup: code.new_label("cleanup"),
            pending: code.temporary("pending"),
            jumps: IndexSet::default(),
            outer_labels: self.function.labels.len(),
        });
        let body = body(self);
        (body, self.function.regions.pop().expect("it was pushed above"))
    }

    /// Makes the jump that the region has held up.
    fn go_on(&mut self, region: &Region, way: VariableId, code: Code, steps: &mut Vec<Out>) {
        for (index, &jump) in region.jumps.iter().enumerate() {
            let jump = self.jump(jump, code.read(region.pending), code);
            steps.push(code.when(code.is(way, code.int(FIRST_JUMP + index)), jump));
        }
    }
}
