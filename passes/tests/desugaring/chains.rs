use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarChains, source, present, absent);
}

#[test]
fn an_optional_link_skips_its_whole_chain() {
    check("function f(a) { return a?.b.c(); }", &["'chain: {", "exit 'chain", ".b.c() }"], &[]);
}

#[test]
fn a_chain_in_a_key_has_its_own_end() {
    check(
        "function f(a, b) { return a?.[b?.c]; }",
        &["exit 'chain }", "'chain#2: {", "exit 'chain#2"],
        &[],
    );
}

#[test]
fn a_skipped_delete_is_true() {
    check("function f(a) { return delete a?.b; }", &["exit 'chain with true"], &[]);
}
