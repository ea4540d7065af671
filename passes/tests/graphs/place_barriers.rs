//! A store has a barrier unless it is sure not to make an old cell point at a young one.

use nanojs_passes::Pass::PlaceBarriers;

use crate::{Text, after};

/// `x` is in a cell that may be old by the time `f` runs.
fn storing(value: &str) -> Text {
    let source =
        format!("function g() {{ let x; return [function f(a) {{ x = {value} }}, () => x] }}");
    after(PlaceBarriers, &source)
}

#[test]
fn a_value_that_may_be_a_pointer_needs_one() {
    storing("a").has_exactly(1, "with barrier");
    storing("[a]").has_exactly(1, "with barrier");
}

#[test]
fn a_number_or_a_constant_needs_none() {
    for value in ["a | 0", "!a", "'text'", "null"] {
        storing(value).has("store ").lacks("with barrier");
    }
}

#[test]
fn a_store_into_the_newest_cell_needs_none() {
    after(PlaceBarriers, "function f(a) { var x = a; x = a; return () => x++ }")
        .has("store ")
        .lacks("with barrier");
}

#[test]
fn after_a_call_or_another_allocation_that_cell_may_be_old() {
    for value in ["a()", "[a]"] {
        let source = format!("function f(a) {{ var x = 0; x = {value}; return () => x++ }}");
        after(PlaceBarriers, &source).has_exactly(1, "with barrier");
    }
}
