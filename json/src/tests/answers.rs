//! Passes that are written from the document alone, as a student would.

use std::collections::HashMap;

use crate::Json;
use nanojs_passes::Pass;
use serde_json::json;

use super::{advance, dump, items, parsed, send, walk};

const COUNTER: &str =
    "function f(a, x) { let n = 0; return () => { let x = 1; return () => n += a + x } }";

/// The dump of what `pass` makes of the output of `after`.
fn answered(after: Pass, gives: Pass, text: &str, pass: impl Fn(&mut Json)) -> String {
    let (sent, mut document) = send(&advance(parsed(text), after));
    pass(&mut document);
    let read = sent.read(&document, gives).unwrap_or_else(|mistake| panic!("{mistake}"));
    assert_eq!(read.ir().verify(), Ok(()));
    advance(read.clone(), Pass::LayoutEnv);
    dump(&read, None)
}

fn check_replaces(gives: Pass, pass: impl Fn(&mut Json)) {
    let expected = dump(&advance(parsed(COUNTER), gives), None);
    assert_eq!(answered(gives.previous().unwrap(), gives, COUNTER, pass), expected);
}

#[test]
fn collect_needs_only_the_labels_that_were_sent() {
    check_replaces(Pass::Collect, |document| {
        let mut table = Vec::new();
        walk(document, &mut |node| {
            if node["op"] == "function" {
                let attributes = json!({ "function": node["attributes"]["label"] });
                table.push(std::mem::replace(
                    node,
                    json!({ "op": "closure_of", "attributes": attributes }),
                ));
            }
        });
        document["functions"] = table.into();
    });
}

#[test]
fn free_vars_needs_no_scopes() {
    check_replaces(Pass::FreeVars, |document| {
        for function in items(&mut document["functions"]) {
            let inputs = items(&mut function["attributes"]["inputs"]).iter();
            let mut seen = Vec::from_iter(inputs.map(|input| input["variable"].clone()));
            let mut free = Vec::new();
            walk(&mut json!({ "functions": [function] }), &mut |node| {
                let variable = &node["attributes"]["variable"];
                if !variable.is_null() && !seen.contains(variable) {
                    seen.push(variable.clone());
                    free.extend((node["op"] != "let").then(|| variable.clone()));
                }
            });
            function["attributes"]["free"] = free.into();
        }
    });
}

#[test]
fn propagate_finds_inner_functions_later_in_the_list() {
    check_replaces(Pass::Propagate, |document| {
        let mut lists = HashMap::<String, Vec<Json>>::new();
        for function in items(&mut document["functions"]).iter_mut().rev() {
            let mut needed = items(&mut function["attributes"]["free"]).clone();
            let inputs = items(&mut function["attributes"]["inputs"]).iter();
            let mut seen = Vec::from_iter(inputs.map(|input| input["variable"].clone()));
            walk(&mut json!({ "functions": [function] }), &mut |node| match node["op"].as_str() {
                Some("let") => seen.push(node["attributes"]["variable"].clone()),
                Some("closure_of") => {
                    needed.extend(lists[&node["attributes"]["function"].to_string()].clone())
                }
                _ => {}
            });
            needed.retain(|it| (!seen.contains(it)).then(|| seen.push(it.clone())).is_some());
            lists.insert(function["attributes"]["label"].to_string(), needed.clone());
            function["attributes"]["captures"] = needed.into();
        }
    });
}

#[test]
fn desugar_lambda_adds_inputs() {
    let text = "function f(a) { 'use strict'; return () => this }";
    let result = answered(Pass::DesugarExits, Pass::DesugarLambda, text, |document| {
        let mut uses_this = false;
        walk(document, &mut |node| {
            if node["op"] == "this" {
                uses_this = true;
                *node = json!({ "op": "read", "attributes": { "variable": "this" } });
            } else if node["attributes"]["kind"] == "ordinary" && uses_this {
                items(&mut node["attributes"]["inputs"])
                    .push(json!({ "input": "this", "variable": "this" }));
            }
        });
    });
    assert_eq!(result, dump(&advance(parsed(text), Pass::DesugarLambda), None));
}

/// No variable here changes, so a closure can hold copies.
#[test]
fn layout_env_spells_out_closures() {
    let text = "function f(a, b) { return () => () => b + a }";
    let result = answered(Pass::Propagate, Pass::LayoutEnv, text, |document| {
        let lists =
            HashMap::<_, _>::from_iter(items(&mut document["functions"]).iter_mut().map(|it| {
                (
                    it["attributes"]["label"].to_string(),
                    items(&mut it["attributes"]["captures"]).clone(),
                )
            }));
        for (number, function) in items(&mut document["functions"]).iter_mut().enumerate() {
            let held = &lists[&function["attributes"]["label"].to_string()];
            let callee = json!(format!("callee#{number}"));
            let read =
                |variable: &Json| json!({ "op": "read", "attributes": { "variable": variable } });
            let fetch = |name: &Json| match held.iter().position(|it| it == name) {
                Some(index) => json!({
                    "op": "capture", "attributes": { "index": index, "name": name }, "operands": [read(&callee)],
                }),
                None => read(name),
            };
            let mut own = json!({ "functions": [function] });
            walk(&mut own, &mut |node| match node["op"].as_str() {
                Some("read") => *node = fetch(&node["attributes"]["variable"]),
                Some("closure_of") => {
                    node["op"] = "closure".into();
                    node["operands"] = lists[&node["attributes"]["function"].to_string()]
                        .iter()
                        .map(fetch)
                        .collect();
                }
                _ => {}
            });
            *function = own["functions"][0].take();
            function["attributes"]["holds"] = json!(held);
            if !held.is_empty() {
                items(&mut function["attributes"]["inputs"])
                    .push(json!({ "input": "callee", "variable": callee }));
            }
        }
    });
    assert_eq!(result, dump(&advance(parsed(text), Pass::LayoutEnv), None));
}

#[test]
fn what_does_no_harm_may_be_missing_stale_or_unknown() {
    let stripped = answered(Pass::LayoutEnv, Pass::LayoutEnv, COUNTER, |document| {
        walk(document, &mut |node| {
            let node = node.as_object_mut().unwrap();
            node.retain(|key, value| key != "span" && *value != json!([]) && *value != json!({}));
            node.extend([("effects".into(), "stale".into()), ("note".into(), 1.into())]);
        });
    });
    assert_eq!(stripped, dump(&advance(parsed(COUNTER), Pass::LayoutEnv), None));
}

#[test]
fn a_fresh_name_makes_a_variable_a_label_or_a_function() {
    let result = answered(Pass::DesugarLambda, Pass::DesugarLambda, "", |document| {
        let exit = json!({ "op": "exit", "attributes": { "label": "out" }, "operands": [
            { "op": "read", "attributes": { "variable": "x#7" } },
        ] });
        document["functions"][0]["operands"][0] = json!({
            "op": "function",
            "attributes": { "label": "mine", "inputs": [{ "input": "argument 0", "variable": "x#7" }] },
            "operands": [{ "op": "label", "attributes": { "label": "out" }, "operands": [exit] }],
        });
    });
    let words = Vec::from_iter(result.split_whitespace()).join(" ");
    assert_eq!(words, "fn main() { fn mine(x) { 'out: { exit 'out with x } } }");
}

#[test]
fn a_function_whose_closure_is_gone_is_dropped() {
    let result = answered(Pass::Collect, Pass::Collect, COUNTER, |document| {
        document["functions"][0]["operands"][0] = json!({ "op": "block" });
    });
    assert_eq!(result.trim(), "fn main() {}");
}
