//! Tokens that can be read in more than one way, and how operators group.

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(crate::reading(source), expected);
}

#[test]
fn operators_group_by_precedence() {
    check("a - b - c * d ** e ** f", "(a - b) - (c * (d ** (e ** f)));");
    check(
        "a || b && c | d ^ e & f == g < h << i",
        "a || (b && (c | (d ^ (e & (f == (g < (h << i)))))));",
    );
    check("a = b ? c : d ? -e++ : f", "a = b ? c : (d ? (-(e++)) : f);");
    check("new a.b(c).d; new new a()()", "new (a.b)(c).d; new (new a())();");
}

#[test]
fn parentheses_end_an_optional_chain() {
    check("a?.b.c; (a?.b).c; a?.5:1", "a?.b.c; (a?.b).c; a ? 0.5 : 1;");
}

#[test]
fn slash_divides_after_an_operand() {
    check("a /b/ c", "(a / b) / c;");
    check("a\n/b/g", "(a / b) / g;");
    check("x = {} /b/ c", "x = (({}) / b) / c;");
    check("a++ /b/ c", "((a++) / b) / c;");
}

#[test]
fn slash_starts_a_regular_expression_elsewhere() {
    check("if (a) /b/.c", "if (a) /b/.c;");
    check("{} /=[/]\\//g", "{} /=[/]\\//g;");
    check("function* f() { yield /a/ }", "function* f() { yield /a/; }");
}

#[test]
fn a_brace_opens_a_block_where_it_can() {
    check("{ a: 1 }", "{ a: 1; }");
    check("x = { a: 1 }", "x = {a: 1};");
    check("x = () => { a: 1 }", "x = () => { a: 1; };");
    check("`a${ { b: `${c}` } }d`", "`a${{b: `${c}`}}d`;");
}

#[test]
fn a_list_in_parentheses_becomes_parameters() {
    check("f((a, [b], { c = 1 }, ...d) => a)", "f((a, [b], {c: c = 1}, ...d) => a);");
    check("f(async (a) => await a, async(a))", "f(async (a) => await a, async(a));");
    check("a ? (b) : c => d", "a ? b : ((c) => d);");
    check("(a, ...b)", "error: expected `=>` after these parameters");
    check("(a.b) => c", "error: expected a name or a pattern for this parameter");
}

#[test]
fn a_literal_becomes_a_pattern() {
    check("[a.b, , { c = 1, ...d }] = e", "[a.b, , {c: c = 1, ...d}] = e;");
    check("x = { c = 1 }", "error: expected `:` in an object literal, found `=`");
    check("[...a,] = b", "error: nothing may follow a rest element, not even a comma");
    check("([a]) = b", "error: expected a variable or a property to assign to");
}

#[test]
fn contextual_words_are_names_elsewhere() {
    check(
        "let of, as; for (of of of) get(set, from)",
        "let of, as; for (of of of) get(set, from);",
    );
    check("let = yield + await * async", "let = yield + (await * async);");
    check(
        "x = { get: 1, get if() {}, async() {} }.class",
        "x = ({get: 1, get if() {}, async() {}}).class;",
    );
}

#[test]
fn yield_is_a_keyword_only_in_the_generator_itself() {
    check(
        "function* f() { function g() { yield - 1 } yield - 1 }",
        "function* f() { function g() { yield - 1; } yield (-1); }",
    );
}

#[test]
fn in_ends_the_first_part_of_a_for() {
    check("for (a[b in c] in d in e) ;", "for (a[b in c] in (d in e)) ;");
    check("for (a ? b in c : d; e in f;) ;", "for (a ? (b in c) : d; e in f;) ;");
    check("for (a = b in c;;) ;", "error: expected `;`, found `in`");
}

#[test]
fn else_belongs_to_the_nearest_if() {
    use nanojs_ir::ast::StatementKind::If;
    let program = crate::parse("if (a) if (b) c; else d", crate::Goal::Script).unwrap();
    assert!(matches!(program.body[0].kind, If { alternate: None, .. }));
}

#[test]
fn annotations_keep_only_what_is_evidence() {
    check(
        "function f(a: int[], b: Map<int, Set<int>> = c): float {}",
        "function f(a: int[], b: any = c): float {}",
    );
    check("f((a: number, ...b: int | null): int => a)", "f((a: number, ...b: any): int => a);");
}
