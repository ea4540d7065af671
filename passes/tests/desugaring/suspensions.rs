use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarAwait, source, present, absent);
}

#[test]
fn a_rejection_is_thrown_where_it_is_awaited() {
    check(
        "async function f(p) { await p; }",
        &["suspend await p", "resume_mode() === 1", "throw(sent)"],
        &["return sent"],
    );
}

#[test]
fn only_an_async_generator_awaits_what_it_yields() {
    check("function* f(x) { yield x; }", &["suspend yield x", "return sent"], &["await"]);
    check("async function* f(x) { yield x; }", &["suspend yield", "suspend await x"], &[]);
}
