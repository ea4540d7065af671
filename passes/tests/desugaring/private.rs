use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarPrivate, source, present, absent);
}

#[test]
fn a_field_is_one_property() {
    check("class A { #x; f(o) { return o.#x; } }", &["return o[private #x]"], &["#methods"]);
}

#[test]
fn a_private_method_is_a_brand_check_and_a_variable() {
    let source = "function f() { class A { #m() {} n(o) { return o.#m; } } }";
    check(source, &["return { o[private #methods]"], &["define_method(prototype, \"#m\""]);
}

#[test]
fn a_write_to_a_method_fails_after_its_value_and_the_brand() {
    check(
        "class A { #m() {} f(o) { o.#m = g(); } }",
        &["global.g()", "[private #methods]", "not writable"],
        &[],
    );
}
