use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarDelegation, source, present, absent);
}

#[test]
fn a_plain_generator_passes_the_result_on_unread() {
    check(
        "function* f(xs) { yield* xs; }",
        &["get_iterator(xs)", "loop {", "delegate(", "suspend"],
        &["await", "yield*"],
    );
}

#[test]
fn only_the_async_generator_itself_awaits() {
    check(
        "async function* f(xs) { yield* xs; }",
        &["get_async_iterator(xs)", "await delegate("],
        &[],
    );
    check(
        "async function* g() { function* f(xs) { yield* xs; } }",
        &["get_iterator(xs)"],
        &["await"],
    );
}
