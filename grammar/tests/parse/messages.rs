//! What a syntax error says, and where it points.

use nanojs_grammar::{Goal, SyntaxError, parse};

#[track_caller]
fn check(source: &str, message: &str, culprit: &str) -> SyntaxError {
    let error = parse(source, Goal::Script).unwrap_err();
    assert_eq!((error.message.as_str(), &source[error.span.range()]), (message, culprit));
    error
}

#[test]
fn says_what_was_expected() {
    check("x = ;", "expected an expression, found `;`", ";");
    check("if x {}", "expected `(`, found `x`", "x");
    check("var if", "expected a name, found the reserved word `if`", "if");
    check("try {} x", "expected `catch` or `finally`, found `x`", "x");
    check("switch (a) { b }", "expected `case`, found `b`", "b");
    check("f(a b)", "expected `,` or `)` to close this call, found `b`", "b");
}

#[test]
fn points_at_the_bracket_left_open() {
    let error = check("f([1], (2);", "expected `)` to close this call, found `;`", ";");
    assert_eq!(error.related.unwrap().0.start, 1);
}

#[test]
fn knows_when_more_input_could_mend_it() {
    let message = "expected `}` to close this block, found the end of the source";
    assert!(check("if (a) { b\n\n", message, "b").is_incomplete);
    assert!(check("`a", "this template has no closing backtick", "`").is_incomplete);
    assert!(check("/* a", "this comment has no closing `*/`", "/*").is_incomplete);
    assert!(!check("'a\nb'", "this string has no closing quote on its line", "'a").is_incomplete);
}

#[test]
fn names_what_was_pasted_from_slides() {
    check("f(“a”)", "`“` is a curly quote, which JavaScript does not read", "“");
    check("f('a’)", "`’` is a curly quote, which does not close a string", "'a’)");
    check("a – b", "`–` is a typographic dash", "–");
    check("a\u{200b}", "unexpected character `\\u{200b}` (U+200B)", "\u{200b}");
}

#[test]
fn explains_a_stray_await() {
    let error = check("await f()", "expected `;` or a new line, found `f`", "f");
    assert!(error.help.unwrap().contains("async function"));
}

#[test]
fn a_redeclaration_blames_the_later_name() {
    let error = check("{ var a } let a", "`a` is already declared", "a");
    assert_eq!((error.related.unwrap().0.start, error.span.start), (6, 14));
}
