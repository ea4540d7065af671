//! What each pass from `flatten` to `emit` is for, on static evidence or in a pretended world. What they
//! make of a running program's feedback is tested in the root package's `tests/feedback.rs`.

mod allocate;
mod boxing;
mod broken;
mod dce;
mod eligibility;
mod emit;
mod escape;
mod flatten;
mod generators;
mod gvn;
mod infer;
mod inline;
mod jump_tables;
mod licm;
mod liveness;
mod lower;
mod lower_exceptions;
mod lower_guards;
mod lower_operations;
mod order_blocks;
mod pick_operations;
mod place_barriers;
mod place_checkpoints;
mod place_interrupt_checks;
mod pretend;
mod promote;
mod prune_cold;
mod resolve_callees;
mod resolve_moves;
mod select;
mod simplify;
mod tco;
mod unfold;
mod written;

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_grammar::{Goal, parse};
use nanojs_ir::assembly::Target;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Compiler, Start};
use nanojs_ir::script::Source;
use nanojs_ir::tree::OneFunction;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Pass, Pipeline, Stage, Unrun};

fn unrun(source: &str) -> Unrun {
    let program = parse(source, Goal::Script).expect("the test's program parses");
    let parsed = Stage::parsed(program, Source::new("test.js", source), Default::default());
    let remarks = &mut Remarks::default();
    let stage =
        Pipeline::default().run(parsed, Pass::LayoutEnv, None, remarks, |it, _| it.ir().verify());
    Unrun::new(
        stage.expect("the passes before `flatten` are sound").into_shared(),
        &Pipeline::default(),
    )
}

/// The dump of the function `f` after a pass. Every pass is run, and verified.
fn after(pass: Pass, source: &str) -> Text {
    after_in(&unrun(source), pass)
}

fn after_in(world: &Unrun, wanted: Pass) -> Text {
    after_with(world, world, wanted)
}

fn after_with(script: &Unrun, world: &dyn World, wanted: Pass) -> Text {
    after_passes(Pipeline::default(), script, world, wanted)
}

/// The same, for a pass of our own back end.
fn machine(target: Target, pass: Pass, source: &str) -> Text {
    machine_with(Pipeline { target, ..Pipeline::default() }, pass, source)
}

fn machine_with(passes: Pipeline, pass: Pass, source: &str) -> Text {
    let script = &unrun(source);
    after_passes(passes, script, script, pass)
}

fn after_passes(passes: Pipeline, script: &Unrun, world: &dyn World, wanted: Pass) -> Text {
    let listing = Rc::new(RefCell::new(Listing::default()));
    let shared = listing.clone();
    let observe = move |stage: &Stage, _| {
        let (pass, ir) = (stage.pass, stage.ir());
        ir.verify().unwrap_or_else(|fault| panic!("after {pass}, {fault}"));
        if pass == wanted {
            ir.print(None, &mut shared.borrow_mut());
        }
    };
    compile(script, world, &Pipeline { observer: Some(Rc::new(observe)), ..passes });
    Text(listing.take().text().into())
}

/// What a pass says of `f`, a remark to a line.
fn remarks(pass: Pass, source: &str) -> Text {
    let passes = Pipeline::default();
    passes.remarks.replace(Remarks::enabled());
    let script = &unrun(source);
    compile(script, script, &passes);
    let remarks = passes.remarks.take();
    let own = remarks.as_slice().iter().filter(|remark| remark.pass == pass.name());
    Text(own.map(|remark| remark.message.clone() + "\n").collect())
}

fn compile(script: &Unrun, world: &dyn World, passes: &Pipeline) {
    for one in OneFunction::each_of(&script.table).filter(|it| it.function().name.answers_to("f")) {
        let plain = passes.plain(one);
        let optimized = passes.optimize(plain, Start::Function, world);
        assert!(optimized.and_then(|it| passes.generate(it.low)).is_ok());
    }
}

/// Text to make assertions about. One that fails shows all of it.
struct Text(String);

impl Text {
    #[track_caller]
    fn has(&self, part: &str) -> &Self {
        assert!(self.0.contains(part), "no `{part}` in\n{}", self.0);
        self
    }

    #[track_caller]
    fn lacks(&self, part: &str) -> &Self {
        self.has_exactly(0, part)
    }

    #[track_caller]
    fn has_exactly(&self, count: usize, part: &str) -> &Self {
        assert_eq!(self.0.matches(part).count(), count, "the count of `{part}` in\n{}", self.0);
        self
    }

    /// What comes after the first place where `part` is.
    #[track_caller]
    fn below(&self, part: &str) -> Text {
        Text(self.has(part).0.split_once(part).unwrap().1.into())
    }

    #[track_caller]
    fn above(&self, part: &str) -> Text {
        Text(self.has(part).0.split_once(part).unwrap().0.into())
    }
}
