//! Slips of the pen.

use crate::{body_refused, refusal, refused};

#[test]
fn the_first_line() {
    assert!(
        refusal("fn main()").starts_with(
            "a .nir file begins with a line such as `nir 1 after flatten` [fn main()]"
        )
    );
    assert!(refusal("").starts_with("a .nir file begins with"));
    assert!(
        refusal("nir 2 {whatever")
            .starts_with("this file is in format 2, and this nanojs reads only format 1 [2]")
    );
    assert!(refusal("nir 1 after infre").ends_with("[infre] (did you mean `infer`?)"));
    assert!(refusal("nir 1 after box").starts_with("a .nir file cannot hold the stage `box`"));
    assert!(refusal("nir 1 after tco").starts_with("the file has no functions"));
}

#[test]
fn a_misspelt_word_gets_a_suggestion() {
    body_refused("x = mull a, b", "there is no operation `mull` [mull] (did you mean `mul`?)");
    body_refused("retrun a", "[retrun] (did you mean `return`?)");
    body_refused(
        "total = add a, b; return totl",
        "`f` defines no value `totl` [totl] (did you mean `total`?)",
    );
    body_refused(
        "jump lop; loop:; jump loop",
        "`f` has no block `lop` [lop] (did you mean `loop`?)",
    );
    body_refused(
        "closure mian []; return 0",
        "the file has no function `mian` [mian] (did you mean `main`?)",
    );
    body_refused("return a; about f: strikt", "[strikt] (did you mean `strict`?)");
    refused(
        "infer",
        "fn f(a: flaot); start:; return a",
        "`flaot` is not a type [flaot] (the choices are `any`, `int`, `float`,",
    );
}

#[test]
fn punctuation() {
    body_refused("x = add a b", "expected the end of the line or `,`, but found `b` [b]");
    body_refused("x = call a(b; return x", "but found the end of the line");
    body_refused("x = 5", "only an operation can follow `=`");
    body_refused("set a.x b", "expected `,` before `b` [b]");
    body_refused("get a", "this is written `get object.name` or `get object[key]` [get]");
    body_refused("return \"a", "this string has no end [\"a]");
    body_refused("return \"\\q\"", "this is no escape [\\]");
    body_refused("return 0x10", "`0x10` is not a number in decimal");
    refused("flatten", "fn f(); return 1", "a label such as `start:`");
}

#[test]
fn a_value_of_a_profiled_run_cannot_be_stored() {
    body_refused(
        "call <Math.floor>(a)",
        "a value of a running program cannot be stored [<Math.floor>] (only that run",
    );
}

#[test]
fn what_is_there_twice() {
    body_refused("jump x; x:; return a; x:; return b", "there are two blocks `x`");
    body_refused("return a; fn f(); start:; return 1", "there are two functions `f`");
    body_refused(
        "return a; return b",
        "`start` has ended, so this needs a label [return b] [return a]",
    );
    body_refused("switch a; 1, 1 => x; else => x; x:; return a", "the switch has the key 1 twice");
}

#[test]
fn what_belongs_to_another_stage() {
    body_refused(
        "x: int = add a, b; return x",
        "values have types only from `infer` on, and this file is after `flatten`",
    );
    body_refused("unexpected; return a", "the IR after `flatten` has no `unexpected` [unexpected]");
    refused(
        "infer",
        "fn f(); start:; suspend yield 1; return 1",
        "the IR after `infer` has no `suspend`",
    );
    refused(
        "infer",
        "fn f() [boxed]; start:; return 1",
        "a function has versions only from `eligibility` on",
    );
}
