use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarIteration, source, present, absent);
}

#[test]
fn only_the_body_of_for_of_is_guarded() {
    check(
        "function f(xs) { for (const x of xs) g(x); }",
        &[
            "next_value(iteration, count)",
            "try {",
            "global.g(",
            "close_on_unwind(",
            "on jump { close(",
        ],
        &[],
    );
}

#[test]
fn for_in_closes_nothing() {
    check(
        "function f(o) { for (const k in o) return k; }",
        &["enumerate(o)", "next_key(keys)"],
        &["close"],
    );
}

#[test]
fn an_array_pattern_is_closed_where_it_has_got_to() {
    check(
        "function f(xs) { const [a, b = g()] = xs; }",
        &["global.g()", "close_on_unwind(iteration, 2, item#2"],
        &["closing"],
    );
}
