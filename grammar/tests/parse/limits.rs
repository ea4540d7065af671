//! Generated code parses; absurd nesting gets an error, and never overflows the stack.

use std::thread;

use nanojs_grammar::{Goal, parse};

#[track_caller]
fn check(source: String, complaint: Option<&str>) {
    let parse_and_drop = move || parse(&source, Goal::Script).err().map(|error| error.message);
    let thread = thread::Builder::new().stack_size(512 << 20).spawn(parse_and_drop).unwrap();
    match (thread.join().unwrap(), complaint) {
        (Some(message), Some(complaint)) => assert!(message.contains(complaint), "{message}"),
        (message, complaint) => assert_eq!(message.as_deref(), complaint),
    }
}

#[test]
fn generated_code_is_ordinary_input() {
    check("a + ".repeat(20_000) + "a", None);
    check("if (a) b; else ".repeat(10_000) + "c", None);
    check("([".repeat(500) + &"])".repeat(500), None);
    check("(function () {".repeat(500) + &"})()".repeat(500), None);
}

#[test]
fn a_list_is_not_deep_however_long() {
    check("a;".repeat(60_000), None);
    check("a,".repeat(60_000) + "a", None);
    check(format!("[{0}]; f({0})", "a,".repeat(60_000)), None);
}

#[test]
fn nesting_is_capped() {
    for opener in ["(", "[", "{", "`${", "a => ", "lambda() "] {
        check(opener.repeat(1_000_000) + "a", Some("nest more than 5000 deep"));
    }
    check(format!("/{}/", "(".repeat(10_000)), Some("too deeply nested"));
}

#[test]
fn chains_are_capped() {
    for link in ["a + ", "a.", "!", "a = ", "for (;;) "] {
        check(link.repeat(60_000) + "a", Some("more than 50000 long"));
    }
}

#[test]
fn chains_inside_chains_add_up() {
    let chain = " + a".repeat(30_000);
    check(format!("[a{chain}]{chain}"), Some("more than 50000 long"));
}
