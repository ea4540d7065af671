//! The values of literals, and the spelling of names and comments.

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(crate::reading(source), expected);
}

#[test]
fn numbers() {
    check(
        "[1_000, 0xFF, 0o17, 0b11, 017, 019, .5e1, 5., 0x1_0n]",
        "[1000, 255, 15, 3, 15, 19, 5, 5, 16n];",
    );
    for malformed in ["1_", "0_1", "1__0", "0x", "1e", "3in x", "01n", "1.5n"] {
        check(malformed, "error: this is not a well-formed number");
    }
}

#[test]
fn long_hexadecimals_round_to_even() {
    check("0x20000000000001", "9007199254740992;");
    check("0x2000000000000100000001 / 2 ** 32", "3.868562622766814e+25 / (2 ** 32);");
}

#[test]
fn number_keys_become_strings() {
    check("x = { 0x10: a, 1e21: b, 2n: c }", r#"x = {"16": a, "1e+21": b, "2": c};"#);
}

#[test]
fn string_escapes() {
    check("'\\x41\\u0042\\u{43}\\104\\q\\\r\n\\8'", r#""ABCDq8";"#);
    check(r"'\ud83d\ude00 \ud83d'", r#""😀 \u{d83d}";"#);
    check(r"'\u{110000}'", "error: this escape is malformed");
}

#[test]
fn only_a_tagged_template_may_have_a_malformed_escape() {
    check(r"f`\u`", r"f`\u`;");
    check(r"`\u`", "error: this template has a malformed escape");
}

#[test]
fn a_template_has_the_same_line_ends_in_any_file() {
    check("`a\r\nb\rc`", r"`a\nb\nc`;");
}

#[test]
fn names_beyond_ascii() {
    check("\u{feff}caf\\u00e9\u{a0}=\u{3000}π.\\u0069f", "café = π.if;");
    check(r"var \u0069f", r"error: expected a name, found the reserved word `\u0069f`");
}

#[test]
fn hashbang_and_html_comments() {
    check("#!/usr/bin/env nanojs\na <!-- b\n--> c\nd --> e", "a; (d--) > e;");
}
