use nanojs_passes::Pass;

use super::check;

#[test]
fn a_use_finds_the_innermost_class_that_declares_it() {
    check(
        Pass::ResolvePrivateNames,
        "function f() { class A { #a; #b; x = class { #a; y = this.#a + this.#b; }; } }",
        &["this.#a#2 + this.#b"],
        &[],
    );
}

#[test]
fn what_follows_extends_is_outside_the_class() {
    check(
        Pass::ResolvePrivateNames,
        "function f(o) { class A { #a; x = class extends o.#a { #a; }; } }",
        &["= o.#a class", "#a#2: undefined"],
        &[],
    );
}
