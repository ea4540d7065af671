//! `nanojs step` without a terminal. Its keys and screens are tested beside its viewer.

use crate::{assert_has, nanojs};

#[test]
fn it_prints_what_every_pass_changes() {
    let run = nanojs("function f() { return 1 }", &["step", "a.js", "--function=f"], "");
    assert_has(&run.output, &["=== parse: ", "=== lower: ", "Passes that changed nothing: "]);
    assert!(!run.output.contains("desugar-classes"), "{}", run.output);
    assert_eq!(run.code, Some(0));
}

#[test]
fn it_reports_a_bad_program() {
    assert_eq!(nanojs("(", &["step", "a.js"], "").code, Some(1));
    assert_eq!(nanojs("", &["step", "missing.js"], "").code, Some(2));
    assert_eq!(nanojs("", &["step"], "").code, Some(2));
}

#[test]
fn only_the_first_word_names_a_command() {
    let output =
        |arguments: &[&str]| nanojs("print(process.argv.slice(2).join())", arguments, "").output;
    assert_eq!(output(&["a.js", "step", "--verify", "step", "help"]), "step,step,help\n");
    assert_eq!(output(&["./step", "x"]), "x\n");
    assert_eq!(output(&["-e", "print(process.argv[1])", "step"]), "step\n");
}
