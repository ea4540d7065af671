//! Enough tests of one value against ints that lie close together become one switch.

use nanojs_passes::Pass::{Flatten, JumpTables};

use crate::after;

/// The case at each place returns that place, plus 100.
fn switch_on(keys: &[&str]) -> String {
    let case = |(key, result)| format!("case {key}: return {result};");
    format!(
        "function f(x) {{ switch (x) {{ {} }} }}",
        String::from_iter(keys.iter().zip(100..).map(case))
    )
}

const EIGHT: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];

#[test]
fn eight_close_cases_make_a_table() {
    after(Flatten, &switch_on(&EIGHT)).has_exactly(8, "branch").lacks("switch");
    after(JumpTables, &switch_on(&EIGHT)).has_exactly(1, "switch x").lacks("branch").lacks("eq");
}

#[test]
fn few_or_scattered_cases_are_left_alone() {
    let scattered = ["0", "20", "40", "60", "80", "100", "120", "140"];
    for source in [switch_on(&EIGHT[..7]), switch_on(&scattered)] {
        assert_eq!(after(JumpTables, &source).0, after(Flatten, &source).0);
    }
}

#[test]
fn other_tests_stay_in_the_chain() {
    let keys = [&EIGHT[..4], &["'halt'", "1000"], &EIGHT[4..]].concat();
    after(JumpTables, &switch_on(&keys)).below("switch x").has_exactly(2, "eq x");
}

#[test]
fn a_case_with_an_effect_breaks_the_chain() {
    let keys = [&EIGHT[..4], &["g()"], &EIGHT[4..]].concat();
    after(JumpTables, &switch_on(&keys)).lacks("switch");
}

#[test]
fn a_row_of_ifs_is_a_chain_too() {
    let ifs = String::from_iter(EIGHT.map(|key| format!("if (x === {key}) return g({key});")));
    after(JumpTables, &format!("function f(x) {{ {ifs} }}")).has("switch x");
}
