//! The data and its escaping. `.ci/explore` tests what a browser makes of them.

use nanojs_passes::{Closures, Pass};
use serde_json::{Value, json};

use crate::driver::{Compiler, Settings, Unit, on_large_stack};

const NESTED: &str = "function outer(a) { return function middle(b) { b++; return function inner() { return a + b } } }";
const COUNTDOWN: &str = "function down(n) { 'use strict'; return n < 1 ? 0 : down(n - 1) }";

fn page(source: &str, settings: Settings, only: Option<&str>) -> Option<String> {
    on_large_stack(|| {
        let page = super::page(&Compiler::new(settings), Unit::script("</title>.js", source), only);
        page.unwrap_or_else(|failure| panic!("{}", failure.report(false)))
    })
}

/// The data, cut out of the page as a browser would cut it.
fn data(source: &str, settings: Settings, only: Option<&str>) -> Value {
    let page = page(source, settings, only).expect("the function exists");
    let (_, rest) = page.split_once(r#"id="data">"#).expect("the page has data");
    serde_json::from_str(&rest[..rest.find('<').unwrap()]).expect("the data is whole")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("it is a list")
}

fn number(value: &Value) -> usize {
    value.as_u64().expect("it is a number") as usize
}

/// As a browser slices a string.
fn slice(text: &Value, range: &[Value]) -> String {
    let units = Vec::from_iter(text.as_str().unwrap().encode_utf16());
    String::from_utf16(&units[number(&range[0])..number(&range[1])]).unwrap()
}

/// Each object as `kind name(slot, slot -> target)`.
fn heap(closures: Closures, only: Option<&str>) -> Vec<String> {
    let data = data(NESTED, Settings { closures, ..Settings::default() }, only);
    let word = |value: &Value| value.as_str().unwrap().to_owned();
    let slot = |slot: &Value| match slot["to"].as_u64() {
        Some(target) => format!("{} -> {target}", word(&slot["name"])),
        None => word(&slot["name"]),
    };
    let object = |it: &Value| {
        let slots = Vec::from_iter(list(&it["slots"]).iter().map(slot)).join(", ");
        format!("{} {}({slots})", word(&it["kind"]), word(&it["name"]))
    };
    list(&data["objects"]).iter().map(object).collect()
}

#[test]
fn markup_and_placeholders_in_the_source_stay_text() {
    let source = "print('</script><!--<script>\u{2028}', '/*DATA*/ /*SCRIPTS*/ /*STYLES*/')";
    assert_eq!(data(source, Settings::default(), None)["source"], source);
    let page = page(source, Settings::default(), None).unwrap();
    let counts = ["</script", "<!--", "</title"].map(|markup| page.matches(markup).count());
    assert_eq!(counts, [2, 0, 1]);
}

#[test]
fn marks_count_as_a_browser_does() {
    let data =
        data("print('é😀'); function f(größe) { return größe * 3 }", Settings::default(), None);
    for stage in list(&data["stages"]) {
        let became: Vec<_> = list(&stage["marks"])
            .chunks(4)
            .filter(|mark| slice(&data["source"], &mark[2..]) == "größe * 3")
            .map(|mark| slice(&stage["text"], mark))
            .collect();
        assert!(!became.is_empty(), "the product is lost after {}", stage["name"]);
        if stage["name"] == "uniquify" {
            assert_eq!(became, ["größe * 3"]);
        }
    }
}

#[test]
fn changes_lead_from_each_stage_to_the_next() {
    let data = data(NESTED, Settings::default(), None);
    let stages = list(&data["stages"]);
    for stage in &stages[1..] {
        let pair = [stages.iter().find(|it| it["name"] == stage["previous"]).unwrap(), stage];
        let [before, after] =
            [0, 1].map(|at| Vec::from_iter(pair[at]["text"].as_str().unwrap().lines()));
        let mut patched = before;
        for change in list(&pair[1]["changes"]).iter().rev() {
            let [from, to, new_from, new_to] = [0, 1, 2, 3].map(|at| number(&change[at]));
            patched.splice(from..to, after[new_from..new_to].iter().copied());
        }
        assert_eq!(patched, after);
    }
}

#[test]
fn a_graph_has_its_blocks_and_edges() {
    let source = "function f(x) { try { if (x) g() } catch { h() } }";
    let data = data(source, Settings::default(), Some("f"));
    let stage = &data["stages"][Pass::Flatten as usize];
    let [graph] = list(&stage["graphs"]) else { panic!("`f` alone was asked for") };
    let label = |block: &Value| slice(&stage["text"], list(&block["text"])).trim().to_owned();
    let edges = Vec::from_iter(list(&graph["blocks"]).iter().flat_map(|it| list(&it["edges"])));
    for (kind, target) in [("true", "then"), ("throw", "catch")] {
        let edge = edges.iter().find(|edge| edge["kind"] == kind).expect(kind);
        let block = label(&graph["blocks"][number(&edge["to"])]);
        assert!(block.starts_with(target), "the {kind} edge leads to {block}");
    }
}

#[test]
fn each_closure_strategy_has_its_own_picture() {
    let env = [
        "environment env(a)",
        "closure middle(env -> 0)",
        "environment env(parent -> 0, b)",
        "closure inner(env -> 2)",
    ];
    assert_eq!(heap(Closures::Env, None), env);
    let cells = [
        "cell a(value)",
        "closure middle(a -> 0)",
        "cell b(value)",
        "closure inner(a -> 0, b -> 2)",
    ];
    assert_eq!(heap(Closures::Cells, None), cells);
    assert_eq!(heap(Closures::Flat, None)[0], "closure middle(a)");
}

#[test]
fn one_function_keeps_the_records_that_it_reaches() {
    let kept = ["environment env(a)", "environment env(parent -> 0, b)", "closure inner(env -> 1)"];
    assert_eq!(heap(Closures::Env, Some("inner")), kept);
    assert_eq!(page(NESTED, Settings::default(), Some("absent")), None);
}

#[test]
fn a_disabled_pass_changes_nothing_and_remarks_on_nothing() {
    let has_remark = |data: &Value| list(&data["remarks"]).iter().any(|it| it["pass"] == "tco");
    let changes = |data: &Value| data["stages"][Pass::Tco as usize]["changes"].clone();
    let enabled = data(COUNTDOWN, Settings::default(), None);
    assert!(has_remark(&enabled) && changes(&enabled) != json!([]));
    let disabled =
        data(COUNTDOWN, Settings { disable: vec![vec![Pass::Tco]], ..Default::default() }, None);
    assert!(!has_remark(&disabled) && changes(&disabled) == json!([]));
    assert!(list(&disabled["flags"]).contains(&json!("--disable=tco")));
}
