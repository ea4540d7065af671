//! What is said of an answer that is wrong.

use crate::Json;
use expect_test::{Expect, expect};
use nanojs_passes::Pass::{self, Collect, DesugarLambda, FreeVars, LayoutEnv, Propagate};
use serde_json::json;

use super::{advance, dump, items, parsed, send};

const PROGRAM: &str = "function f(a) { const g = () => a; let late = 1; return g }";

/// What the reader says, or else the verifier.
fn complaint(pass: Pass, spoil: impl FnOnce(&mut Json)) -> String {
    let (sent, mut document) = send(&advance(parsed(PROGRAM), pass));
    spoil(&mut document["functions"]);
    match sent.read(&document, pass) {
        Ok(stage) => format!("verifier: {}\n", stage.ir().verify().expect_err("it is wrong")),
        Err(mistake) => format!("{mistake}\n"),
    }
}

fn check(complaints: impl IntoIterator<Item = String>, expected: Expect) {
    expected.assert_eq(&String::from_iter(complaints));
}

fn node(op: &str, attributes: Json, operands: &[Json]) -> Json {
    json!({ "op": op, "attributes": attributes, "operands": operands })
}

#[test]
fn in_the_list_of_functions() {
    check(
        [
            complaint(DesugarLambda, |all| *all = Json::Null),
            complaint(DesugarLambda, |all| *all = json!([])),
            complaint(DesugarLambda, |all| *all = json!([all[0], all[0]])),
            complaint(DesugarLambda, |all| all[0] = json!({ "op": "block" })),
            complaint(DesugarLambda, |all| all[0]["attributes"]["kind"] = "arrow".into()),
            complaint(Collect, |all| *all = json!([])),
            complaint(Collect, |all| *all = json!([all[0], all[0]])),
            complaint(Collect, |all| all[0]["attributes"]["label"] = "start".into()),
            complaint(Collect, |all| all[1]["attributes"]["kind"] = "resumable".into()),
            complaint(Collect, |all| all[0]["operands"][0] = all[2].clone()),
            complaint(LayoutEnv, |all| all[0]["attributes"]["holds"] = json!(["a"])),
        ],
        expect![[r#"
            at .functions: expected a list, but it is missing or null
            the list needs the top level, whose label is `main`
            at .functions[1]: before `collect`, only the top level is in this list
            at .functions[0].op: expected "function", found "block"
            at .functions[0]: `main` must have the kind `top_level`
            the list needs the top level, whose label is `main`
            at .functions[1].attributes.label: two functions have the label `main`
            the list needs the top level, whose label is `main`
            at .functions[1]: a `resumable` function must say which kind of `coroutine` it is part of
            at .functions[0].operands[0]: from `collect` on, no function stands inside another
            the top level has no closure that could hold `a`
        "#]],
    );
}

#[test]
fn in_a_body() {
    let nothing = || json!({ "op": "block" });
    let bind = || node("let", json!({ "variable": "y" }), &[nothing()]);
    let closure = |label| node("closure_of", json!({ "function": label }), &[]);
    let bodies = [
        json!(3),
        node("this", json!({}), &[]),
        node("caught", json!({}), &[]),
        node("if", json!({}), &[nothing()]),
        node("add", json!({}), &[nothing()]),
        node("call_computed_method", json!({}), &[nothing()]),
        node("read", json!({ "variable": "y" }), &[]),
        node("read", json!({ "variable": "late" }), &[]),
        node("block", json!({}), &[bind(), bind()]),
        node("exit", json!({ "label": "out" }), &[nothing()]),
        node("get", json!({ "name": "0" }), &[nothing()]),
        node("call_method", json!({ "name": "0" }), &[nothing()]),
        node("object", json!({ "keys": ["k", "k"] }), &[nothing(), nothing()]),
        closure("h"),
        closure("main"),
        closure("f"),
    ];
    check(
        bodies.map(|body| complaint(Collect, |all| all[2]["operands"][0] = body)),
        expect![[r#"
            at .functions[2].operands[0]: expected an object, found 3
            at .functions[2].operands[0].op: this stage has no operation `this`
            at .functions[2].operands[0]: only a graph has `caught`: a tree has `try`
            at .functions[2].operands[0]: this `if` takes 3 operands, but has 1
            at .functions[2].operands[0]: this `add` takes 2 operands, but has 1
            at .functions[2].operands[0]: this `call_computed_method` takes 2 or more operands, but has 1
            no `let`, `try` or input binds `y`
            verifier: in `g`: `late` is used outside its scope
            at .functions[2].operands[0].operands[1].attributes.variable: `y` is bound in two places: a variable's name must be unique in the script
            at .functions[2].operands[0].attributes.label: no label `out` is around this exit, in the same function
            at .functions[2].operands[0]: the key "0" is an array index, so it must be computed: `[0]`
            at .functions[2].operands[0]: the key "0" is an array index, so it must be computed: `[0]`
            at .functions[2].operands[0]: the object has the key "k" twice
            at .functions[2].operands[0].attributes.function: no function in the list has the label `h`
            at .functions[2].operands[0].attributes.function: the top level has no closures
            two nodes make a closure of `f`
        "#]],
    );
}

#[test]
fn in_a_list_of_variables() {
    let list = |pass, key, names| complaint(pass, |all| all[2]["attributes"][key] = names);
    check(
        [
            list(FreeVars, "free", json!([])),
            list(FreeVars, "free", json!(["a", "a"])),
            list(FreeVars, "free", json!(["a", "nobody"])),
            list(FreeVars, "free", json!(["a", "late"])),
            list(Propagate, "captures", json!(["a", "late"])),
        ],
        expect![[r#"
            verifier: in `g`: `a` is needed here but is not in the function's list
            verifier: in `g`: `a` is listed twice, or is the function's own
            no `let`, `try` or input binds `nobody`
            verifier: in `f`: `g` lists `late`, which is not in scope where its closure is made
            verifier: in `f`: `g` lists `late`, which is not in scope where its closure is made
        "#]],
    );
}

/// Each field of each node in turn is replaced by each of a few values.
#[test]
fn no_slip_panics_the_reader_the_verifier_the_printer_or_a_later_pass() {
    let text = "function* f(a) { l: for (;;) try { yield o.m(() => a++); break l } catch (e) {} }";
    let slips = [json!(null), json!([]), json!(7), json!("a"), json!("f"), json!("block")];
    let (mut refused, mut accepted) = (0, 0);
    for pass in [DesugarLambda, Collect, FreeVars, Propagate, LayoutEnv] {
        let (sent, document) = send(&advance(parsed(text), pass));
        let mut places = Vec::new();
        pointers(&document, String::new(), &mut places);
        for (place, slip) in places.iter().flat_map(|place| slips.iter().map(move |it| (place, it)))
        {
            let mut answer = document.clone();
            *answer.pointer_mut(place).unwrap() = slip.clone();
            let stage = sent.read(&answer, pass).ok().inspect(|stage| _ = dump(stage, None));
            match stage.filter(|stage| stage.ir().verify().is_ok()) {
                Some(stage) => accepted += usize::from(advance(stage, LayoutEnv).pass == LayoutEnv),
                None => refused += 1,
            }
        }
    }
    assert!(refused > 1000 && accepted > 100, "{refused} refused, {accepted} accepted");
}

fn pointers(json: &Json, here: String, all: &mut Vec<String>) {
    for (index, item) in json.as_array().into_iter().flatten().enumerate() {
        pointers(item, format!("{here}/{index}"), all);
    }
    let fields = json.as_object().into_iter().flatten();
    for (key, field) in fields.filter(|(key, _)| !["effects", "span"].contains(&key.as_str())) {
        pointers(field, format!("{here}/{key}"), all);
    }
    all.push(here);
}

#[test]
fn a_chain_of_functions_counts_as_nesting() {
    let link =
        |number: usize, body| node("function", json!({ "label": number.to_string() }), &[body]);
    let next = |number: usize| {
        let closure = node("closure_of", json!({ "function": (number + 1).to_string() }), &[]);
        (0..99).fold(closure, |inner, _| {
            Json::from_iter([("op", "loop".into()), ("operands", Json::from(vec![inner]))])
        })
    };
    let said = complaint(Collect, |all| {
        all[0]["operands"][0] = next(0);
        items(all).extend((1..2000).map(|number| link(number, next(number))));
        items(all).push(link(2000, json!({ "op": "block" })));
    });
    assert_eq!(said, "the nodes nest more than 200000 deep\n");
}
