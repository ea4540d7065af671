use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarClasses, source, present, absent);
}

#[test]
fn a_class_without_fields_has_no_initializer() {
    check(
        "function f() { class A { m() {} } }",
        &["make_class(", "define_method(prototype, \"m\""],
        &["fields"],
    );
}

#[test]
fn a_base_constructor_starts_with_the_fields() {
    check(
        "function f() { class A { x = 1; constructor() { g(); } } }",
        &["fields(this: this) global.g()"],
        &[],
    );
}

#[test]
fn a_derived_constructor_gets_its_fields_from_super() {
    let source = "function f() { class A extends B { x = 1; constructor() { g(); super(); } } }";
    check(source, &["global.g()", "this = new get_prototype(callee)", "fields(this: this)"], &[]);
}

#[test]
fn computed_keys_run_in_source_order_before_any_value() {
    let source = "function f() { class A { static [a()] = x(); [b()]() {} [c()] = 1; } }";
    check(source, &["global.a()", "global.b()", "global.c()", "global.x()"], &[]);
}

#[test]
fn a_method_finds_its_class_with_no_check() {
    check("function f() { class A { m() { return A; } } }", &["let A"], &["hole", "initialized"]);
}

#[test]
fn super_in_the_key_of_an_inner_class_belongs_to_the_outer() {
    check(
        "class f extends B { x = 1; constructor() { class C { [super()]() {} } } }",
        &["this = new get_prototype(callee)", "fields(this: this)"],
        &[],
    );
}
