//! What `emit` gives: each version's bytes, an instruction at a time.

use nanojs_ir::assembly::{Emitted, Line, Routine};
use serde_json::json;

use crate::{Json, Object, object};

pub fn write(emitted: &Emitted) -> Vec<Object> {
    let line = |Line { bytes, labels, text, span }| {
        json!({
            "offset": bytes.start,
            "bytes": emitted.hexadecimal(&bytes),
            "text": text,
            "labels": Json::from_iter(labels.into_iter().map(|(label, _)| label)),
            "span": [span.start, span.end],
        })
    };
    let routine = |it: &Routine| {
        object(json!({
            "kind": "code",
            "name": it.label,
            "span": [it.span.start, it.span.end],
            "processor": emitted.target.name(),
            "lines": Json::from_iter(emitted.lines(it).into_iter().map(line)),
        }))
    };
    emitted.routines.iter().map(routine).collect()
}
