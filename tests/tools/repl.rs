//! The REPL, with its input from a pipe.

use crate::{Run, assert_has, nanojs};

fn typing(lines: &[&str]) -> Run {
    nanojs("", &["--interactive"], &(lines.join("\n") + "\n"))
}

#[test]
fn bindings_last_and_results_are_inspected() {
    let run =
        typing(&["let a = 20", "function f() { return a + 1 }", "a++", "[f(), 'x']", "", "'s'"]);
    assert_eq!((&*run.output, &*run.errors), ("undefined\nundefined\n20\n[ 22, 'x' ]\n's'\n", ""));
}

#[test]
fn an_unfinished_input_goes_on() {
    let run = typing(&[
        "[1, // one",
        "2].map(x => {",
        "return x * 2",
        "})",
        "`a",
        "b`.length",
        "/* a",
        "*/ 1 +",
        "2",
    ]);
    assert_eq!((&*run.output, &*run.errors), ("[ 2, 4 ]\n3\n3\n", ""));
}

#[test]
fn a_brace_opens_an_object_if_it_can() {
    let run = typing(&["{ a: 1 }", "{ a: 1, b: 2,", "c: 3 }", "{ let b = 4; b }"]);
    assert_eq!(run.output, "{ a: 1 }\n{ a: 1, b: 2, c: 3 }\n4\n");
}

#[test]
fn errors_do_not_end_it() {
    let run = typing(&[
        "1 +* 2",
        "'open",
        "null.x",
        "(function f() { f() })()",
        "Promise.reject(7), 0",
        "5",
        "(",
    ]);
    assert_has(&run.errors, &["SyntaxError", "TypeError", "RangeError", "Uncaught 7"]);
    assert_eq!((&*run.output, run.code), ("0\n5\n", Some(0)));
}

#[test]
fn it_ends_when_it_is_told_to() {
    assert_eq!(typing(&["1", ":quit", "2"]).output, "1\n");
    assert_eq!(typing(&["process.exit(3)", "2"]).code, Some(3));
}

#[test]
fn jobs_run_after_each_input_and_timers_hold_nothing_up() {
    assert_eq!(typing(&["void Promise.resolve(1).then(print)"]).output, "undefined\n1\n");
    assert_eq!(typing(&["void setInterval(print, 1e9)", "2"]).output, "undefined\n2\n");
    assert_eq!(typing(&["void setTimeout(print, 20, 3)", ":wait"]).output, "undefined\n3\n");
}

#[test]
fn commands_show_the_last_input() {
    let run = typing(&[
        "function f(n) { return n - 1 }",
        "1 +* 2",
        ":dump infer f",
        ":explain f",
        ":help",
    ]);
    assert_has(&run.output, &["fn f(n: int)", "gets a native version", ":dump PASS"]);
    let run = typing(&[":dump parse", "1", ":dump", ":dump flaten", ":what"]);
    assert_has(
        &run.errors,
        &["no input to show yet", "name a pass", "did you mean `flatten`", ":help"],
    );
}

#[test]
fn an_input_may_await_and_its_declarations_last() {
    let run = typing(&[
        "const { a } = await new Promise(done => setTimeout(done, 5, { a: 1 })); function f() { return a }",
        "for await (const x of [f()]) await (x +",
        "1)",
        "await Promise.reject(new RangeError('no'))",
        "a = 2",
        "await new Promise(() => {})",
    ]);
    assert_eq!(run.output, "undefined\n2\nPromise { <pending> }\n");
    assert_eq!(run.errors.matches("RangeError: no").count(), 1);
    assert_has(&run.errors, &["Assignment to constant"]);
}
