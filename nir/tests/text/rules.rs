//! What the verifiers say, in the file's own names and on its own lines.

use crate::{body_refused, refused};

#[test]
fn an_edge_fits_its_target() {
    body_refused(
        "jump loop(a, b); loop(i):; return i",
        "in `f`: this passes 2 arguments; `loop` takes 1 [jump loop(a, b)] [loop(i):]",
    );
    body_refused(
        "jump start",
        "this leads to `start`, the first block, which only a call may enter",
    );
    body_refused("neg a", "control falls off the end of `start`");
    body_refused("throw a; return b", "this never completes, so it must end `start` [throw a]");
}

#[test]
fn a_definition_must_reach_its_uses() {
    body_refused(
        "branch a, then, join; then:; %7 = neg a; jump join; join:; return %7",
        "`%7` is defined in `then`, but the path `start` → `join` does not pass through that [return %7] [%7 = neg a]",
    );
    body_refused(
        "x = neg y; y = neg a; return x",
        "`y` is used before it is defined, later in `start`",
    );
    body_refused("x = neg x; return x", "`x` is used in its own definition");
    body_refused(
        "a = neg b; return a",
        "`a` is defined twice, in `start`; SSA form allows once [a = neg b] [fn f(a, b)]",
    );
    body_refused(
        "jump try; try on throw catch:; x = neg a; return x; catch:; caught; return x",
        "`x` is defined in `try`, but an exception can leave that for `catch` first",
    );
    body_refused(
        "jump try; try on throw catch(x):; x = neg a; return x; catch(y):; caught; return y",
        "`x` is passed to the handler of `try`, which may be entered before `x` is defined",
    );
}

#[test]
fn operands_fit_their_operation() {
    body_refused("x = add a; return x", "`add` is given 1 operand; it takes 2 [x = add a]");
    body_refused("object {k: a, k: b}; return a", "the object has the key \"k\" twice");
    body_refused("get a.0; return a", "the key \"0\" is an array index");
}

#[test]
fn only_a_handler_catches_and_every_handler_does() {
    body_refused("x = caught; return x", "no exception is pending here");
    body_refused("jump x; x:; caught; return a", "this enters `x` with no exception pending");
    body_refused(
        "jump x; x on throw y:; neg a; return a; y:; return b",
        "`y` is the handler of `x`, so it must begin with `caught`",
    );
}

#[test]
fn tail_calls() {
    body_refused(
        "tail-call a() on b for a",
        "the IR after `flatten` has no call of a constructor's body",
    );
    refused(
        "inline",
        "fn f(a); start:; tail-call a() on a for a",
        "only a `call` or a `call_with_array` can be a tail call",
    );
    body_refused(
        "jump x; x on throw y:; tail-call a(); y:; caught; return b",
        "so `x` cannot have a handler",
    );
    refused(
        "flatten",
        "fn main(a); start:; tail-call a()",
        "the top level and the body of a coroutine can make no tail call",
    );
}

#[test]
fn inputs_and_signatures() {
    refused(
        "flatten",
        "fn f(a, b = argument 0); start:; return a",
        "`b` takes `argument 0`, and so does an earlier parameter",
    );
    refused(
        "tco",
        "fn f(a) [boxed, native(int, int) -> int]; start:; return a",
        "the native version takes 2 parameters; the function has 1",
    );
    refused(
        "tco",
        "fn f(...a) [boxed, native(item) -> int]; start:; return a",
        "`a` needs every argument boxed",
    );
    refused(
        "tco",
        "fn f(callee) [boxed, native(int) -> int]; start:; return 1",
        "`callee` takes `callee`, which is no int",
    );
}

#[test]
fn a_field_is_one_that_its_record_has() {
    body_refused(
        "x = add a, b; load x.value; return a",
        "`x` is no cell or environment, so it has no field `value`",
    );
    body_refused("e = env {x: a, y: b}; load e.y; return a", "`y` is field @1 of `e`, not @0");
    let reading = |field| {
        format!(
            "fn main(); start:; e = env {{count: 1, step: 2}}; closure f [e]; return 0; fn f(callee); start:; e = capture callee.e; load e.{field}; return 0"
        )
    };
    refused("flatten", &reading("step"), "`step` is field @1 of its record, not @0");
    refused(
        "flatten",
        &reading("cuont"),
        "no cell or environment has a field `cuont` [load e.cuont] (did you mean `count`?)",
    );
}

#[test]
fn a_closure_holds_what_its_function_reads() {
    let reading = |capture| {
        format!(
            "fn main(); start:; closure f [1, 2]; return 0; fn f(callee); start:; capture callee.{capture}; return 0; about f: holds [left, right]"
        )
    };
    refused("flatten", &reading("left @1"), "`left` is capture @0 of `f`, not @1");
    refused(
        "flatten",
        &reading("rihgt"),
        "holds [left, right], and has no `rihgt` at @0 [capture callee.rihgt] (did you mean `right`?)",
    );
    refused(
        "flatten",
        &reading("left").replace("1, 2", "1"),
        "this gives 1 value; a closure of `f` holds 2 [closure f [1]] [holds]",
    );
    body_refused("capture a.x; return a", "nothing shows which function `a` is a closure of");
}

#[test]
fn a_direct_call_is_certain_and_ends_its_block() {
    let calling = |lines| format!("fn g(); start:; return 1; fn f(a); start:; {lines}");
    refused(
        "resolve-callees",
        &calling("tail-call a() as fn g"),
        "nothing shows that the value `a` is a closure of `fn g`",
    );
    refused(
        "resolve-callees",
        &calling("g = closure g []; x = call g() as fn g; return x"),
        "the direct call of `g` does not end its block",
    );
}

#[test]
fn only_the_body_of_a_coroutine_suspends() {
    refused(
        "flatten",
        "fn main(); start:; suspend await 1; return 1",
        "only a `resumable` function can suspend",
    );
    body_refused("x = closure f []; run_async x; return a", "`f` is not the body of a coroutine");
}
