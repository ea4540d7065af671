//! Cranelift's IR, in the form of our own graphs. It is only written.

use nanojs_ir::clif::{Block, Function, Instruction, Value};
use nanojs_ir::graph::fast::AliasClasses;
use nanojs_ir::script::Input;
use nanojs_passes::Pass;
use serde_json::json;

use crate::effects::Effects;
use crate::{Json, Object, headed, object};

pub fn document_of_clif(Function { name, span, result, blocks }: &Function) -> Json {
    let inputs = (0..blocks[0].parameters.len() as u32).map(|it| Input::Argument(it).to_string());
    let function = json!({
        "kind": "graph",
        "name": name,
        "span": [span.start, span.end],
        "inputs": Json::from_iter(inputs),
        "result": result,
        "native": null,
        "constants": [],
        "blocks": Json::from_iter(blocks.iter().map(block)),
    });
    headed(Pass::Clif, object(function))
}

fn block(Block { label, is_cold, parameters, instructions }: &Block) -> Json {
    let (last, others) = instructions.split_last().expect("a block has a terminator");
    let nameless = |index| format!("{label}.{index}");
    json!({
        "label": label,
        "cold": is_cold,
        "parameters": Json::from_iter(parameters.iter().map(value)),
        "instructions": Json::from_iter(others.iter().enumerate().map(|(index, it)| instruction(it, nameless(index)))),
        "terminator": terminator(last, nameless(others.len())),
        "handler": null,
    })
}

/// `nameless` is what its result is called if it has none.
fn instruction(it: &Instruction, nameless: String) -> Object {
    let all_if = |holds| if holds { AliasClasses::ALL } else { AliasClasses::NONE };
    let (reads, writes) = (all_if(it.loads), all_if(it.stores));
    let (first, others) = it.results.split_first().unzip();
    object(json!({
        "op": it.opcode,
        "attributes": { "text": it.text, "other_results": Json::from_iter(others.into_iter().flatten().map(value)) },
        "operands": it.operands,
        "span": [it.span.start, it.span.end],
        "site": null,
        "result": first.map_or(&nameless, |it| &it.name),
        "type": first.map_or("void", |it| &it.type_name),
        "effects": Effects { reads, writes, pinned: it.is_pinned, ..Effects::default() }.write(),
    }))
}

fn terminator(it: &Instruction, nameless: String) -> Object {
    let (op, attributes) = match &*it.opcode {
        "jump" | "return" => (&*it.opcode, json!({})),
        "brif" => ("branch", json!({})),
        "br_table" => {
            ("switch", json!({ "first": 0, "entries": Vec::from_iter(0..it.edges.len() - 1) }))
        }
        "trap" => ("unreachable", json!({})),
        call => ("tail_call", json!({ "operation": call, "text": it.text })),
    };
    let mut fields = instruction(it, nameless);
    fields.retain(|key, _| op == "tail_call" || !["result", "type", "effects"].contains(&&**key));
    let edge = |(target, arguments): &(_, _)| json!({ "target": target, "arguments": arguments });
    let edges = Json::from_iter(it.edges.iter().map(edge));
    fields.extend(object(json!({ "op": op, "attributes": attributes, "edges": edges })));
    fields
}

fn value(Value { name, type_name }: &Value) -> Json {
    json!({ "name": name, "type": type_name })
}
