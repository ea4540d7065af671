//! One pass at a time, on graphs that are written out: some of them no JavaScript would give.

use std::rc::Rc;

use nanojs_ir::script::Source;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Pass, Pipeline, Stage, Unrun};

use crate::Text;

/// The last of the functions, after this pass alone. They are in the IR that it takes.
#[track_caller]
fn after(pass: Pass, functions: &str) -> Text {
    let before = pass.previous().unwrap();
    let text = format!("nir 1 after {before}\nfn main()\nstart:\nreturn undefined\n{functions}");
    let file = nanojs_nir::read(&Source::new("test.nir", text)).expect("the test's IR is sound");
    let (pipeline, mut listing) = (Pipeline::default(), Listing::default());
    let stages = Vec::from_iter(file.graphs.into_iter().map(|graph| Stage::shared(before, graph)));
    for (function, stage) in file.table.functions.iter().zip(&stages) {
        pipeline.stored.add(function.name.id, stage.clone());
    }
    let (world, input) =
        (Unrun::new(Rc::new(file.table), &pipeline), stages.last().unwrap().clone());
    let output =
        pipeline.run(input, pass, Some(&world), &mut Remarks::default(), |it, _| it.ir().verify());
    output.expect("the pass is sound").ir().print(None, &mut listing);
    Text(listing.text().into())
}

/// Indentation does not count.
#[track_caller]
fn check(pass: Pass, before: &str, expected: &str) {
    let lines = |text: &str| Vec::from_iter(text.trim().lines().map(|it| it.trim().to_owned()));
    assert_eq!(lines(&after(pass, before).0), lines(expected));
}

#[test]
fn generators_saves_a_value_and_not_an_input() {
    let before = "
        fn f(callee)
          start:
            kept = global kept
            spent = global spent
            suspend yield spent
            %1 = array [kept, callee]
            return %1";
    let dump = after(Pass::Generators, before);
    dump.has("env {0: undefined}").has(".0, kept").lacks(", spent").lacks("suspend");
    dump.has("array [kept, callee]");
}

#[test]
fn infer_widens_around_a_loop() {
    let before = "
        fn f()
          start:
            jump loop(0, 0)
          loop(i, x):
            i.2 = add i, 1
            x.2 = add x, 0.5
            %1 = lt i.2, 9
            branch %1, loop(i.2, x.2), done
          done:
            return x";
    after(Pass::Infer, before).has("fn f() -> float").has("loop(i: int, x: float)").has("%1: bool");
}

#[test]
fn eligibility_goes_by_the_types_alone() {
    let function = |head: &str| after(Pass::Eligibility, &format!("fn f{head}\nstart:\nreturn 1"));
    function("(a: int, b: float, c: bool) -> float").has("native(int, float, item) -> float");
    function("(a: int|undefined) -> string").has("[boxed]");
    function("(n: int = argc) -> any").has("[boxed]");
}

#[test]
fn tco_passes_every_input_anew() {
    let before = "
        fn f(b = argument 1, n = argc, callee: fn f)
          start:
            branch b, again, done
          again:
            tail-call callee(b, n, 3)
          done:
            return n";
    after(Pass::Tco, before)
        .has("jump loop(b, n)")
        .below("is callee, fn f")
        .has("jump loop(n.2, 3)");
}

#[test]
fn inline_puts_the_body_in_the_place_of_the_direct_call() {
    let before = "
        fn scale(x: int, callee) -> int
          start:
            by: int = capture callee.by
            %1: int = mul x, by
            return %1
        fn f(n: int) -> int
          start:
            scale: fn scale = closure scale [3]
            tail-call scale(n) as fn scale";
    let expected = "
        fn f(n: int) -> int  [boxed]
          start:
            scale: fn scale = closure scale [3]
            by: int = capture scale.by
            %1: int = mul n, by
            return %1";
    check(Pass::Inline, before, expected);
}

#[test]
fn early_dce_drops_a_cycle_that_feeds_only_itself() {
    let before = "
        fn f(p: any) -> any
          start:
            jump loop(true)
          loop(flag: bool):
            flag.2: bool = not flag
            %1: any = get p.next
            branch %1, loop(flag.2), done
          done:
            return p
        about f: rounds 1";
    let expected = "
        fn f(p: any) -> any  [boxed]
          start:
            jump loop
          loop:
            %1: any = get p.next
            branch %1, loop, done
          done:
            return p";
    check(Pass::EarlyDce, before, expected);
}
