//! The filters of these tests, good and bad.

use std::io::{self, Write};
use std::{fs, process, thread};

use serde_json::{Value, json};

pub fn serve(name: &str, arguments: &[String]) {
    for (index, line) in io::stdin().lines().enumerate() {
        let line = line.unwrap();
        let mut parser = serde_json::Deserializer::from_str(&line);
        parser.disable_recursion_limit();
        let mut document: Value = parser.into_iter().next().unwrap().unwrap();
        match (name, arguments) {
            ("same", []) => {}
            // A document that comes back as it went is not even read.
            ("touch", []) => document["touched"] = true.into(),
            ("disguise", []) => disguise(&mut document),
            ("log", []) => {
                eprintln!("{} saw {} as number {}", document["stage"], document["name"], index + 1)
            }
            ("swap", [from, to]) => swap(&mut document, &as_json(from), &as_json(to)),
            ("drop", [op]) => {
                drop_instructions(&mut document, |it| it["op"].as_str().unwrap().starts_with(op))
            }
            ("drop-repeated", [op]) => {
                let mut is_first = true;
                drop_instructions(&mut document, |it| {
                    it["op"] == *op && !std::mem::take(&mut is_first)
                })
            }
            ("dce", []) => eliminate_dead_code(&mut document),
            ("set", [function, pointer, value]) if document["name"] == *function => {
                *document.pointer_mut(pointer).unwrap() = as_json(value);
            }
            ("answer", [function, file]) if document["name"] == *function => {
                document = serde_json::from_str(&fs::read_to_string(file).unwrap()).unwrap();
            }
            ("set" | "answer", _) => {}
            ("crash", []) if index == 1 => {
                eprintln!("my own last words");
                process::exit(3)
            }
            ("crash" | "sulk", []) => {}
            ("hang", []) => loop {
                thread::park()
            },
            ("chatter", []) => println!("looking at a function"),
            ("twice", []) => println!("{document}"),
            ("pretty", []) => println!("{document:#}"),
            ("mute", []) => return,
            _ => panic!("no such filter: {name}"),
        }
        _ = writeln!(io::stdout(), "{document}");
    }
    process::exit(if name == "sulk" { 4 } else { 0 })
}

/// A word that is no JSON is a string.
fn as_json(word: &str) -> Value {
    serde_json::from_str(word).unwrap_or(word.into())
}

/// Changes every `op` or `value` that is `from`.
fn swap(json: &mut Value, from: &Value, to: &Value) {
    for_each_field(json, &mut |key, value| {
        if (key == "op" || key == "value") && value == from {
            *value = to.clone();
        }
    });
}

fn for_each_field(json: &mut Value, change: &mut impl FnMut(&str, &mut Value)) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(|item| for_each_field(item, change)),
        Value::Object(fields) => fields.iter_mut().for_each(|(key, value)| {
            change(key, value);
            for_each_field(value, change);
        }),
        _ => {}
    }
}

fn blocks(function: &mut Value) -> &mut Vec<Value> {
    function["blocks"].as_array_mut().unwrap()
}

/// The same function as a careless filter might build it: other labels, another order, and no sites or effects.
fn disguise(function: &mut Value) {
    blocks(function)[1..].reverse();
    for_each_field(&mut function["blocks"], &mut |key, value| match (key, value.as_str()) {
        ("site" | "effects", _) => *value = Value::Null,
        ("label" | "target", Some(label)) => *value = format!("my {label}").into(),
        _ => {}
    });
}

/// What used one of them uses its first operand.
fn drop_instructions(function: &mut Value, mut is_dropped: impl FnMut(&Value) -> bool) {
    let mut dropped = Vec::new();
    for block in blocks(function) {
        dropped.extend(
            block["instructions"].as_array_mut().unwrap().extract_if(.., |it| is_dropped(it)),
        );
    }
    for it in dropped.iter().rev() {
        for_each_field(function, &mut |key, names| {
            let uses = names.as_array_mut().filter(|_| key == "operands" || key == "arguments");
            let uses = uses.into_iter().flatten().filter(|name| **name == it["result"]);
            uses.for_each(|name| *name = it["operands"][0].clone());
        });
    }
}

/// By the rule that the book gives.
fn eliminate_dead_code(function: &mut Value) {
    let mut used = Vec::new();
    for_each_field(function, &mut |key, names| {
        used.extend(names.as_array().filter(|_| key == "operands" || key == "arguments").cloned());
    });
    let used = used.concat();
    drop_instructions(function, |it| {
        let is_idle =
            ["throws", "deoptimizes", "pinned"].iter().all(|key| it["effects"][key] == false);
        is_idle && it["effects"]["writes"] == json!([]) && !used.contains(&it["result"])
    });
}
