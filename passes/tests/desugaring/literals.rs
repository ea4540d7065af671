use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarLiterals, source, present, absent);
}

#[test]
fn plain_keys_make_one_literal() {
    check(
        "function f(k) { return { a: 1, b: 2, [k]: 3 }; }",
        &["object{a: 1, b: 2}", "define object["],
        &[],
    );
}

#[test]
fn an_array_is_made_whole_up_to_its_first_spread() {
    check(
        "function f(a, b) { return [a, 1, ...b, 2]; }",
        &["append(append_all([a, 1], b), 2)"],
        &[],
    );
}

#[test]
fn a_template_converts_only_what_may_be_no_string() {
    check(
        "function f(a) { return `x${a}${typeof a}`; }",
        &["\"x\" + to_string(a)"],
        &["to_string(typeof", "to_string(type_of"],
    );
}
