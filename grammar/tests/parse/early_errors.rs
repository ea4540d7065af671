//! Early errors. Each case is a wrong program beside the nearest right one.

use nanojs_grammar::{Goal, parse};

#[track_caller]
fn check(goal: Goal, cases: &[(&str, &str, &str)]) {
    for (right, wrong, complaint) in cases {
        assert_eq!(parse(right, goal.clone()).err().map(|error| error.message), None, "{right}");
        let error = parse(wrong, goal.clone()).expect_err(wrong);
        assert!(error.message.contains(complaint), "{wrong}: {error}");
    }
}

#[test]
fn declarations() {
    let twice = "already declared";
    check(
        Goal::Script,
        &[
            ("var a; var a", "var a; let a", twice),
            ("{ let a } var a", "let a; { var a }", twice),
            ("function f() {} var f", "function f() {} let f", twice),
            ("{ function f() {} function f() {} }", "{ function f() {} function* f() {} }", twice),
            ("function f(a) { var a }", "function f(a) { let a }", twice),
            ("function f(a, a) {}", "(a, a) => {}", twice),
            ("try {} catch (e) { var e }", "try {} catch ([e]) { var e }", twice),
            ("for (const a of b) ;", "const a;", "a value"),
            ("for (var a = 0 in b) ;", "for (let a = 0 in b) ;", "from the loop"),
            ("if (a) function f() {}", "while (a) function f() {}", "found a declaration"),
        ],
    );
}

#[test]
fn jumps() {
    check(
        Goal::Script,
        &[
            ("switch (a) { default: break }", "{ break }", "inside a loop"),
            ("a: b: for (;;) continue a", "a: { for (;;) continue a }", "label of a loop"),
            (
                "a: while (x) f(lambda() { continue a })",
                "a: while (f(lambda() { continue a }));",
                "whose body it is in",
            ),
            ("a: ; a: ;", "a: { a: ; }", "already in use"),
            ("for (;;) break", "for (;;) () => { break }", "inside a loop"),
        ],
    );
}

#[test]
fn strict_code() {
    let strict = "strict code";
    check(
        Goal::Script,
        &[
            ("('use strict'); with (a) ;", "'use strict'; with (a) ;", strict),
            (r"'\0'; 'use strict'", r"'\1'; 'use strict'", strict),
            ("x = { 01: a }", "class A { 01() {} }", strict),
            ("function eval() {}", "function eval() { 'use strict' }", strict),
            ("'use strict'; delete a.b", "'use strict'; delete (a)", strict),
            ("function f(a) { 'use strict' }", "function f(a = 1) { 'use strict' }", "cannot say"),
        ],
    );
}

#[test]
fn functions() {
    check(
        Goal::Script,
        &[
            ("function* f() { yield }", "function* f(a = yield) {}", "in parameters"),
            ("function* yield() {}", "(function* yield() {})", "cannot be a name"),
            ("(await) => 1", "async (await) => 1", "cannot be a name"),
            ("function f() { () => new.target }", "() => new.target", "inside a function"),
            ("x = { get a() {} }", "x = { get a(b) {} }", "no parameters"),
        ],
    );
}

#[test]
fn classes() {
    check(
        Goal::Script,
        &[
            ("class A { f() { this.#a } #a }", "class A { #a } b.#a", "declares `#a`"),
            (
                "class A { get #a() {} set #a(b) {} }",
                "class A { get #a() {} #a }",
                "already declared",
            ),
            (
                "class A extends B { constructor() { super() } }",
                "class A { f() { super() } }",
                "extends",
            ),
            (
                "class A { a = function () { arguments } }",
                "class A { a = () => arguments }",
                "has no",
            ),
            (
                "class A { static constructor() {} }",
                "class A { *constructor() {} }",
                "plain method",
            ),
        ],
    );
}

#[test]
fn literals() {
    check(
        Goal::Script,
        &[
            (
                "({ __proto__: a, __proto__: b } = c)",
                "({ __proto__: a, __proto__: b })",
                "already has",
            ),
            ("/{/", "/{/u", "invalid regular expression"),
            ("/(?<𝑓>a)\\k<𝑓>/", "/[𝑓-𝑥]/", "invalid regular expression"),
            ("/a/gi", "/a/gg", "repeated"),
        ],
    );
}

#[test]
fn modules() {
    check(
        Goal::Module,
        &[
            ("export { a }; { var a }", "export { a }; { let a }", "never declared"),
            ("export let a; export { a as b }", "export let a; export { a }", "already exported"),
            ("export { 'a' } from 'm'", "let a; export { 'a' }", "found a string"),
            ("import a from 'm'", "import a from 'm'; function a() {}", "already declared"),
            ("await a", "() => await", "cannot be a name"),
        ],
    );
}

#[test]
fn using() {
    check(
        Goal::Script,
        &[
            ("{ using a = b }", "using a = b", "top level of a script"),
            ("{ using \n a }", "{ using a }", "a value"),
            ("{ using [a] = b }", "{ using a = b, [c] = d }", "not a pattern"),
            ("for (using of of) ;", "for (using a in b) ;", "`for-in`"),
            (
                "switch (a) { default: { using b = c } }",
                "switch (a) { default: using b = c }",
                "`case`",
            ),
            (
                "async () => { await using a = b }",
                "async () => { if (a) await using b = c }",
                "found a declaration",
            ),
        ],
    );
}

#[test]
fn using_and_attributes_in_a_module() {
    check(
        Goal::Module,
        &[
            ("await using a = b; export { a }", "export using a = b", "cannot be exported"),
            (
                "import 'm' with { a: '1', b: '1' }",
                "import 'm' with { a: '1', 'a': '1' }",
                "already declared",
            ),
        ],
    );
}
