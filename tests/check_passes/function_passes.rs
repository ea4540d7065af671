//! The same for the passes from `flatten` on, and that `--run-after` stops where it is told to.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use nanojs::internal::{
    Compiler, Engine, Listings, Recording, Session, Settings, Unit, on_large_stack,
};
use nanojs_ir::graph::fast::{Arithmetic, Conversion, Sinking};
use nanojs_ir::graph::{Function, Language};
use nanojs_ir::primitive::Primitive;
use nanojs_passes::{self as passes, Pass, Passes, Stage};

use super::check;

const FIB: &str = "
    function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    print(fib(10));";
const COUNT: &str = "for (let i = 0; i < 2; i++);";
const ENDLESS: &str = r#"turns "" into "[error: the program has used up its fuel: it makes too many calls and iterations]\n""#;

type Plant = fn(&mut Passes);

fn compiler_with(plant: Plant, settings: Settings) -> Compiler {
    let mut compiler = Compiler::new(settings);
    plant(&mut compiler.pipeline.passes);
    compiler
}

fn check_with(plant: Plant, program: &str) -> String {
    on_large_stack(|| check(&compiler_with(plant, Settings::default()), program))
}

/// What the program prints and then how it fails, and how many guards have failed.
fn run(compiler: Compiler, program: &str) -> (String, u64) {
    let recording = Rc::new(Recording::default());
    let Ok(mut session) = Session::new(compiler, recording.clone(), Default::default()) else {
        panic!("there is no room for a heap")
    };
    let failure = session.run(Unit::script("test.js", program)).err();
    let printed = recording.output.take() + &failure.map(|it| it.heading()).unwrap_or_default();
    (printed, session.statistics().deoptimizations)
}

fn run_after(pass: Pass, program: &str) -> (String, u64) {
    let settings = Settings { run_after: Some(pass), verify: true, ..Settings::default() };
    on_large_stack(|| run(Compiler::new(settings), program))
}

fn interpreted_passes() -> impl Iterator<Item = Pass> {
    Pass::ALL.iter().copied().filter(|pass| (Pass::Flatten..Pass::PlaceBarriers).contains(pass))
}

fn edited<L: Language>(mut function: Function<L>, edit: impl Fn(&mut L::Op)) -> Function<L> {
    let instructions = function.blocks.values_mut().flat_map(|block| &mut block.instructions);
    instructions.for_each(|instruction| edit(&mut instruction.op));
    function
}

fn swap<Op: PartialEq>(op: &mut Op, old: impl Into<Op>, new: impl Into<Op>) {
    if *op == old.into() {
        *op = new.into();
    }
}

/// Adding one becomes multiplying by it.
fn stop_counting(op: &mut Sinking) {
    swap(op, Arithmetic::IntAdd, Arithmetic::IntMul);
    swap(op, Arithmetic::WrappingAdd, Arithmetic::WrappingMul);
}

#[test]
fn the_real_passes_agree() {
    assert_eq!(check_with(|_| {}, FIB), r#"all print "55\n""#);
}

#[test]
fn a_wrong_operator_in_flatten() {
    let plant: Plant = |it| {
        it.flatten = |function| {
            edited(passes::ssa::flatten::run(function), |op| {
                swap(op, Primitive::Add, Primitive::Mul)
            })
        }
    };
    assert_eq!(check_with(plant, FIB), r#"flatten turns "55\n" into "0\n""#);
}

#[test]
fn a_wrong_dispatch_in_generators() {
    let plant: Plant = |it| {
        it.generators = |flat| {
            edited(passes::ssa::generators::run(flat), |op| swap(op, Primitive::Lt, Primitive::Le))
        }
    };
    let program = "function* g() { yield 1; yield 2; }
        const it = g(); it.next(); it.next(); print(it.next().value);";
    assert_eq!(check_with(plant, program), r#"generators turns "undefined\n" into "2\n""#);
}

#[test]
fn an_endless_loop_from_tco() {
    let plant: Plant = |it| {
        it.tco = |function, world, remarks| {
            let looped = passes::speculate::tco::run(function, world, remarks);
            edited(looped, |op| swap(op, Primitive::Increment, Primitive::ToNumber))
        }
    };
    assert_eq!(check_with(plant, COUNT), format!("tco {ENDLESS}"));
}

#[test]
fn a_wrong_operator_in_place_checkpoints() {
    let plant: Plant = |it| {
        it.place_checkpoints = |function| {
            let specialized = passes::speculate::place_checkpoints::run(function);
            edited(specialized, |op| swap(op, Arithmetic::IntAdd, Arithmetic::IntMax))
        }
    };
    assert_eq!(check_with(plant, FIB), r#"place-checkpoints turns "55\n" into "1\n""#);
}

#[test]
fn an_endless_loop_from_licm() {
    let plant: Plant = |it| it.licm = |function, _| edited(function, stop_counting);
    assert_eq!(check_with(plant, COUNT), format!("licm {ENDLESS}"));
}

#[test]
fn an_endless_loop_from_lowering() {
    let plant: Plant = |it| {
        it.place_barriers =
            |function| passes::lower::place_barriers::run(edited(function, stop_counting))
    };
    assert_eq!(check_with(plant, COUNT), format!("lower {ENDLESS}"));
}

const WRONG_UNBOXING: Plant = |it| {
    it.boxing = |function| {
        edited(passes::speculate::boxing::run(function), |op| {
            swap(op, Conversion::UnboxInt, Conversion::BoxInt)
        })
    }
};

#[test]
fn a_wrong_conversion_from_box_is_refused() {
    let finding = check_with(WRONG_UNBOXING, FIB);
    assert!(finding.starts_with("box is refused in `"), "{finding}");
    assert!(finding.ends_with("` is held as item, where int is needed"), "{finding}");
}

#[test]
fn a_program_cannot_catch_a_refusal() {
    let settings = Settings { engine: Engine::Jit, verify: true, ..Settings::default() };
    let program = format!("try {{ (0, eval)(`{FIB}`) }} catch {{ print('caught') }}");
    let (printed, _) = on_large_stack(|| run(compiler_with(WRONG_UNBOXING, settings), &program));
    assert!(printed.starts_with("error: `box` broke its IR"), "{printed}");
}

#[test]
fn a_value_that_generators_drops_is_refused_before_it_is_interpreted() {
    let plant: Plant = |it| {
        it.generators = |flat| {
            let mut plain = passes::ssa::generators::run(flat);
            for block in plain.blocks.values_mut() {
                block.instructions.retain(|it| it.op != Primitive::Sub.into());
            }
            plain
        }
    };
    let loaded_later = format!("try {{ (0, eval)(`{FIB}`) }} catch {{ print('caught') }}");
    for program in [FIB, &loaded_later] {
        let settings = Settings { engine: Engine::Interp, verify: true, ..Settings::default() };
        let (printed, _) = on_large_stack(|| run(compiler_with(plant, settings), program));
        assert!(printed.starts_with("error: `generators` broke its IR in `fib`"), "{printed}");
    }
}

#[test]
fn no_later_pass_runs() {
    for last in interpreted_passes() {
        let ran = on_large_stack(|| {
            let ran = Rc::new(RefCell::new(BTreeSet::new()));
            let noted = ran.clone();
            let observer = move |stage: &Stage, _| _ = noted.borrow_mut().insert(stage.pass);
            let mut compiler =
                Compiler::new(Settings { run_after: Some(last), ..Settings::default() });
            compiler.pipeline.observer = Some(Rc::new(observer));
            assert_eq!(run(compiler, FIB).0, "55\n");
            ran.take()
        });
        assert_eq!(ran, interpreted_passes().filter(|&pass| pass <= last.runs_with()).collect());
    }
}

#[test]
fn guards_fail_only_where_a_guess_is_wrong() {
    let overflows = "function grow(n) { for (let i = 0; i < 40; i++) n *= 2; return n; }
        print([1, 'x'].flatMap(grow).join());";
    for pass in interpreted_passes() {
        assert_eq!(run_after(pass, FIB), ("55\n".into(), 0), "{pass}");
        let (printed, deoptimizations) = run_after(pass, overflows);
        assert_eq!(printed, "1099511627776,NaN\n", "{pass}");
        assert_eq!(deoptimizations > 0, pass >= Pass::PruneCold, "{pass}");
    }
}

#[test]
fn tail_calls_take_no_stack() {
    let program = "'use strict';
        function even(n) { return n === 0 ? true : odd(n - 1); }
        function odd(n) { return n === 0 ? false : even(n - 1); }
        function down(n) { return n === 0 ? 0 : down(n - 1); }
        print(even(300000), down(300000));";
    for pass in interpreted_passes() {
        assert_eq!(run_after(pass, program).0, "true 0\n", "{pass}");
    }
}

#[test]
fn a_dump_runs_no_pass_after_the_last_that_it_shows() {
    on_large_stack(|| {
        let mut compiler = Compiler::new(Settings::default());
        compiler.pipeline.passes.prune_cold = |_, _| panic!("`prune-cold` ran");
        let mut listings = Listings::new(&[Pass::Infer], Some("fib".into()));
        assert!(listings.fill(&compiler, Unit::script("test.js", FIB)).is_ok());
        assert!(listings.text(Pass::Infer).starts_with("fn fib(n: int)"));
    });
}
