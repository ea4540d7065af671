//! `--check-passes` names the pass in which a fault is planted.

mod back_end;
mod function_passes;
mod innocent;

use nanojs::internal::{Compiler, Failure, Finding, Settings, Unit, check_passes, on_large_stack};
use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{Closed, Core, Lifted, Nested, Stored};
use nanojs_passes::Passes;
use nanojs_passes::closures::{collect, free_vars, layout_env, propagate};
use nanojs_passes::desugar::desugar_lambda;

const PROGRAM: &str = "
    function outer(a, b) { return () => () => a - b; }
    for (let i = 0; i < 2; i++) print(outer(10, i)()());";

fn compiler_of(passes: Passes, settings: Settings) -> Compiler {
    let mut compiler = Compiler::new(settings);
    compiler.pipeline.passes = passes;
    compiler
}

fn check_with(passes: Passes, program: &str) -> String {
    on_large_stack(|| check(&compiler_of(passes, Settings::default()), program))
}

fn check(compiler: &Compiler, program: &str) -> String {
    match check_passes(compiler, &Unit::script("test.js", program), |_, _| {}) {
        Ok(Finding::Agreement(behaviour)) => format!("all print {behaviour:?}"),
        Ok(Finding::AgreementUntil(resource)) => format!("all agree until {resource:?} runs out"),
        Ok(Finding::Difference { pass, before, after }) => {
            format!(
                "{} turns {before:?} into {after:?}",
                pass.map_or("back end".into(), |it| it.to_string())
            )
        }
        Err(Failure::Faulty(pass, fault, _)) => format!("{pass} is refused {fault}"),
        Err(failure) => failure.heading(),
    }
}

fn replace(core: &mut Core, old: Primitive, new: Primitive) {
    if let Core::Apply(Operation::Primitive(primitive), _) = core
        && *primitive == old
    {
        *primitive = new;
    }
}

#[test]
fn the_real_passes_agree() {
    assert_eq!(check_with(Passes::default(), PROGRAM), r#"all print "10\n9\n""#);
}

#[test]
fn an_exception_is_behaviour_like_any_other() {
    let finding = check_with(Passes::default(), "print(1); throw new RangeError('no')");
    assert_eq!(finding, r#"all print "1\n[RangeError: no]\n""#);
}

#[test]
fn clocks_and_random_numbers_are_the_same_in_every_run() {
    let program = "print(Math.random(), Date.now(), performance.now());
        setTimeout(() => print(performance.now()), 3_600_000);";
    let finding = check_with(Passes::default(), program);
    assert!(finding.starts_with("all print \"0."), "{finding}");
}

#[test]
fn a_wrong_operator_in_desugar_lambda() {
    let passes = Passes {
        desugar_lambda: |input| {
            let (script, mut draft, root) = desugar_lambda::run(input).edit::<Nested>();
            for node in draft.nodes::<Core>() {
                replace(draft.get_mut(node).unwrap(), Primitive::Sub, Primitive::Add);
            }
            draft.finish(script, root)
        },
        ..Passes::default()
    };
    assert_eq!(check_with(passes, PROGRAM), r#"desugar-lambda turns "10\n9\n" into "10\n11\n""#);
}

#[test]
fn an_endless_loop_from_collect() {
    let passes = Passes {
        collect: |input| {
            let mut table = collect::run(input);
            for form in table.functions[0].tree.forms_mut() {
                if let Lifted::Core(core) = form {
                    replace(core, Primitive::Increment, Primitive::Decrement);
                }
            }
            table
        },
        ..Passes::default()
    };
    assert_eq!(
        check_with(passes, "for (let i = 0; i < 2; i++);"),
        r#"collect turns "" into "[error: the program has used up its fuel: it makes too many calls and iterations]\n""#
    );
}

#[test]
fn a_variable_that_free_vars_misses() {
    let passes = Passes {
        free_vars: |input| {
            let mut table = free_vars::run(input);
            table.functions.iter_mut().for_each(|function| function.captures.0.truncate(1));
            table
        },
        ..Passes::default()
    };
    assert_eq!(
        check_with(passes, PROGRAM),
        "free-vars is refused in `outer.2`: `b` is needed here but is not in the function's list"
    );
}

#[test]
fn a_function_between_that_propagate_skips() {
    let passes = Passes {
        propagate: |input| {
            let mut table = propagate::run(input);
            table.functions[2].captures.0.clear();
            table
        },
        ..Passes::default()
    };
    assert!(check_with(passes, PROGRAM).starts_with("propagate is refused in `outer.1`: `a`"));
}

#[test]
fn captures_in_the_wrong_order_from_layout_env() {
    let passes = Passes {
        layout_env: |input, closures, remarks| {
            let mut table = layout_env::run(input, closures, remarks);
            for form in table.functions[1].tree.forms_mut() {
                if let Closed::Stored(Stored(Storage::MakeClosure(_), held)) = form {
                    held.reverse();
                }
            }
            table
        },
        ..Passes::default()
    };
    assert_eq!(check_with(passes, PROGRAM), r#"layout-env turns "10\n9\n" into "-10\n-9\n""#);
}
