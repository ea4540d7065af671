//! The dump of the syntax tree.

use expect_test::{Expect, expect};
use nanojs_grammar::{Goal, parse};
use nanojs_ir::{Dump, Listing};

fn check(source: &str, function: Option<&str>, expected: Expect) {
    let mut listing = Listing::default();
    parse(source, Goal::Module).unwrap().print(function, &mut listing);
    expected.assert_eq(&listing.text());
}

#[test]
fn reads_like_the_source() {
    let source = "import a, {b as c} from 'm'
        export default class A extends a { static #n = 1; constructor() { super() } }
        try { switch (c) { case 1: c(); default: } } catch { throw 1 + 2 * 3 } finally {}";
    check(
        source,
        None,
        expect![[r#"
        import {default as a, b as c} from "m";
        export default class A extends a {
          constructor() {
            super();
          }
          static #n = 1;
        }
        try {
          switch (c) {
            case 1:
              c();
            default:
          }
        } catch {
          throw 1 + (2 * 3);
        } finally {}
    "#]],
    );
}

#[test]
fn prints_only_the_functions_with_a_name() {
    let source = "function outer() { function f() { return 1 } }
        const f = x => x, g = () => 2
        class A { f() {} }";
    check(
        source,
        Some("f"),
        expect![[r#"
        function f() {
          return 1;
        }

        (x) => x

        f() {}
    "#]],
    );
}
