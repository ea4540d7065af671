//! `lambda` is read as JavaScript first, with an inserted semicolon second, and as a lambda last.

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(crate::reading(source), expected);
}

#[test]
fn the_four_forms() {
    check("f = lambda(x) { x }", "f = lambda (x) { x; };");
    check("f = lambda(x, y = 1) x + y", "f = lambda (x, y = 1) { x + y };");
    check("lambda f(x: int): int\n{ x }", "lambda f(x: int): int { x; }");
    check("lambda f(x) (x + 1)", "lambda f(x) { x + 1 }");
}

#[test]
fn javascript_keeps_its_meaning() {
    check("lambda(x) (x + 1); lambda(x) -x", "lambda(x)(x + 1); lambda(x) - x;");
    check("f = lambda(x)\n{ x }", "f = lambda(x); { x; }");
    check("lambda\nf(x)", "lambda; f(x);");
    check(
        "class A extends lambda(x) { lambda(y) {} }",
        "class A extends lambda(x) { lambda(y) {} }",
    );
    check("new lambda(x); for (lambda of x) ;", "new lambda(x); for (lambda of x) ;");
}

#[test]
fn a_body_may_start_a_line_where_no_semicolon_fits() {
    check("f(lambda(x)\n{ x })", "f(lambda (x) { x; });");
}

#[test]
fn else_needs_no_semicolon_inside_a_lambda_only() {
    check("lambda f() { if (a) 1 else 2 }", "lambda f() { if (a) 1; else 2; }");
    check("lambda f() {} if (a) 1 else 2", "error: expected `;` or a new line, found `else`");
}

#[test]
fn jumps_may_leave_a_lambda() {
    check("a: for (;;) f(lambda() { continue a })", "a: for (;;) f(lambda () { continue a; });");
    check("a: f(lambda() { return : a 1 })", "a: f(lambda () { return : a 1; });");
    check("a: { return : a\nb }", "a: { return : a; b; }");
    check("a: f(() => { return : a 1 })", "error: no statement around this is labelled `a`");
    check("lambda f() { return }", "error: `return` must be inside a function");
}

#[test]
fn a_lambda_cannot_suspend() {
    check("function* f() { lambda() yield 1 }", "error: `yield` cannot be used in a lambda");
    check("async function f() { lambda() await 1 }", "error: `await` cannot be used in a lambda");
}

#[test]
fn a_var_hoists_out_of_a_lambda() {
    check("let a; lambda f() { var a }", "error: `a` is already declared");
    check("lambda f(a) { var a }", "error: `a` is already declared");
}
