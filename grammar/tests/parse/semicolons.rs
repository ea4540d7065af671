//! Where a semicolon is inserted, and where it is not.

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(crate::reading(source), expected);
}

#[test]
fn inserted_before_a_line_break_a_brace_or_the_end() {
    check("a\nb", "a; b;");
    check("{ a } b", "{ a; } b;");
    check("a b", "error: expected `;` or a new line, found `b`");
}

#[test]
fn every_line_terminator_counts_even_in_a_comment() {
    check("a\rb\r\nc\u{2028}d\u{2029}e /*\n*/ f // g\u{2028}h", "a; b; c; d; e; f; h;");
}

#[test]
fn not_inserted_where_the_next_line_fits() {
    check("a\n(b)\n[c]\n`d`\n+ e", "a(b)[c]`d` + e;");
}

#[test]
fn never_an_empty_statement_nor_part_of_a_for() {
    check("if (a)\nelse b", "error: expected a statement, found `else`");
    check("for (a\nb;) ;", "error: expected `in`, `of` or `;`, found `b`");
}

#[test]
fn some_productions_end_at_a_line_break() {
    check("function f() { return\na }", "function f() { return; a; }");
    check("a: for (;;) { break\na; continue\na }", "a: for (;;) { break; a; continue; a; }");
    check("function* f() { yield\na }", "function* f() { yield; a; }");
    check("a\n++\nb", "a; ++b;");
    check("async\nfunction f() {}", "async; function f() {}");
    check("throw\na", "error: expected what to throw on the same line as `throw`");
}

#[test]
fn a_written_semicolon_may_be_on_the_next_line() {
    check("for (;;) if (a) break\n; else b", "for (;;) if (a) break; else b;");
}

#[test]
fn do_while_needs_no_line_break() {
    check("do a; while (b) c", "do a; while (b); c;");
}

#[test]
fn fields_end_as_statements_do() {
    check("class A { a\nget\n*b() {} static\nc }", "class A { a; get; *b() {} static c; }");
}
