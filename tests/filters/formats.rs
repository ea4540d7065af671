//! The JSON keeps to its schema, and to what was stored when its format was new.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, slice};

use boon::{Compiler, Schemas};
use libtest_mimic::Trial;
use serde_json::{Value, json};

use super::{assert_has, filter, flag, programs_in, root, run, run_file, trial, trials};

/// A golden in so many is validated in an ordinary run of the tests.
const SAMPLE: usize = 10;

pub fn trials() -> Vec<Trial> {
    let mut trials = trials![
        the_schema_refuses_what_is_misshapen,
        what_was_stored_is_still_written,
        a_stored_answer_is_still_taken,
        tokens_are_listed_up_to_an_error,
    ];
    for (index, program) in programs_in(&root().join("golden")).into_iter().enumerate() {
        let name = format!("schema: {}", program.strip_prefix(root()).unwrap().display());
        let test = move || every_stage_fits_the_schema(&program);
        trials.push(trial(name, test).with_ignored_flag(index % SAMPLE != 0));
    }
    trials
}

fn validator() -> impl Fn(&Value) -> Result<(), String> {
    let text = fs::read_to_string(root().join("book/src/reference/ir.schema.json")).unwrap();
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("urn:nanojs", serde_json::from_str(&text).unwrap()).unwrap();
    let schema = compiler.compile("urn:nanojs", &mut schemas).unwrap();
    move |document| schemas.validate(document, schema).map_err(|error| format!("{error:#}"))
}

fn documents(lines: &str) -> Vec<Value> {
    let parse = |line| {
        let mut parser = serde_json::Deserializer::from_str(line);
        parser.disable_recursion_limit();
        parser.into_iter().next().unwrap().unwrap()
    };
    lines.lines().map(parse).collect()
}

fn stored(name: &str) -> PathBuf {
    root().join("tests/formats").join(name)
}

fn every_stage_fits_the_schema(program: &Path) {
    let flags = ["--dump-after=tokens,all", "--format=json", "--profile"];
    let (all, validate) = (documents(&run_file(program, &flags).succeeded().output), validator());
    let last = if nanojs_backend::HAS_CRANELIFT { "clif" } else { "emit" };
    assert_eq!([&all[0]["stage"], &all[all.len() - 1]["stage"]], ["tokens", last]);
    for document in &all {
        validate(document).unwrap_or_else(|error| panic!("after {}: {error}", document["stage"]));
        document.get("blocks").into_iter().for_each(|_| assert_names_are_defined(document));
    }
}

/// A schema cannot say that.
fn assert_names_are_defined(function: &Value) {
    fn gather<'j>(json: &'j Value, keys: &[&str], found: &mut Vec<&'j Value>) {
        json.as_array().into_iter().flatten().for_each(|item| gather(item, keys, found));
        for (key, value) in json.as_object().into_iter().flatten() {
            found.extend(keys.contains(&&**key).then_some(value));
            gather(value, keys, found);
        }
    }
    let [defined, used] =
        [["name", "result", "label"], ["operands", "arguments", "target"]].map(|keys| {
            let mut found = Vec::new();
            gather(function, &keys, &mut found);
            let each = found
                .into_iter()
                .flat_map(|it| it.as_array().map_or(slice::from_ref(it), |all| all));
            BTreeSet::from_iter(each.filter_map(Value::as_str))
        });
    assert_eq!(used.difference(&defined).next(), None, "after {}", function["stage"]);
}

fn the_schema_refuses_what_is_misshapen() {
    let text = run("print(1)", &["--dump-after=collect,infer", "--format=json"]).succeeded().output;
    let ([tree, graph], validate) = (documents(&text).try_into().unwrap(), validator());
    for (document, pointer, value) in [
        (&graph, "/format", json!(2)),
        (&graph, "/blocks/0/instructions/0/effects/throws", json!("yes")),
        (&graph, "/blocks/0/instructions/0/span", Value::Null),
        (&graph, "/blocks/0/terminator/op", json!("goto")),
        (&graph, "/constants/0/kind", json!("string")),
        (&tree, "/functions/0/operands/0/operands", json!(["x"])),
    ] {
        let mut changed = Value::clone(document);
        *changed.pointer_mut(pointer).unwrap() = value;
        assert!(validate(document).is_ok() && validate(&changed).is_err(), "{pointer}");
    }
}

/// The sample is never written again. Its program is so plain that no pass has a choice to make.
fn what_was_stored_is_still_written() {
    let flags = ["--dump-after=tokens,collect,flatten,infer", "--format=json", "--function=larger"];
    let now = documents(&run_file(&stored("json-1.js"), &flags).succeeded().output);
    let then = documents(&fs::read_to_string(stored("json-1.jsonl")).unwrap());
    assert_eq!((now.len(), then.len()), (4, 4));
    for (now, then) in now.iter().zip(&then) {
        assert_eq!(validator()(then), Ok(()));
        assert!(includes(now, then), "{now}\nlacks some of\n{then}");
    }
}

/// Fields may have been added. What a site's number is, is left open.
fn includes(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(key, then)| {
            now.get(key).is_some_and(|now| key == "site" || includes(now, then))
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| includes(now, then))
        }
        _ => now == then,
    }
}

/// Each has only the fields that the book asks for, and makes `larger` add the numbers from `a` up to `b`.
fn a_stored_answer_is_still_taken() {
    let answer = format!("answer larger \"{}\"", stored("json-1-answer.json").display());
    for flag in
        [filter("flatten", &answer), filter("reinfer", &answer), flag("replace", "infer", &answer)]
    {
        let flags = [&flag, "--disable=inline,eligibility"];
        assert_eq!(run_file(&stored("json-1.js"), &flags).succeeded().output, "18\n", "{flag}");
    }
}

fn tokens_are_listed_up_to_an_error() {
    let listed =
        "1:1     identifier      a\n1:3     punctuator      /\n1:5     regexp          /b/\n";
    assert_eq!(run("a / /b/ )", &["--dump-after=tokens"]).failed_with(1, &["`)`"]).output, listed);
    let both = run("1", &["--dump-after=tokens,flatten"]).succeeded().output;
    assert_has(&both, &["=== tokens", "=== flatten"]);
}
