use nanojs_passes::Pass;

use super::check;

#[test]
fn a_literal_gets_a_variable_only_if_a_method_asks() {
    check(
        Pass::ResolveSuper,
        "function f() { return { m() { super.x; } }; }",
        &["home = object{", "super<home>"],
        &[],
    );
    check(Pass::ResolveSuper, "function f() { return { m() {} }; }", &[], &["home"]);
}

#[test]
fn a_static_member_belongs_to_the_class() {
    check(
        Pass::ResolveSuper,
        "function f() { class A { m() { ({ k: super.x }); } static y = super.y; } }",
        &["super<prototype>.x", "super<A#2>.y"],
        &["home"],
    );
}
