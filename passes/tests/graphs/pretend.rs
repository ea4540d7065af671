//! A world that pretends that the script has run, for the passes that do little without feedback and a heap.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world::{
    Accesses, Blueprint, CallGraphFacts, Feedback, Get, Heap, Key, NamedShape, Put, Receiver,
    Shape, SpeculationLevel, World,
};
use nanojs_ir::graph::{Function, Plain, Site};
use nanojs_ir::layout::Slot;
use nanojs_ir::script::{FunctionId, FunctionInfo};
use nanojs_passes::{Pass, Unrun};

use crate::{after_with, unrun};

/// Literals can be allocated in place, and globals need no slow path.
pub struct Pretend {
    script: Unrun,
    /// What every property access has met.
    receivers: Vec<Receiver>,
    /// Which arms every branch has taken, if feedback is complete.
    arms_taken: Option<[bool; 2]>,
}

pub fn pretend(source: &str) -> Pretend {
    Pretend { script: unrun(source), receivers: Vec::new(), arms_taken: None }
}

impl Pretend {
    /// Each shape is a list of names, such as `"x, y"`.
    pub fn having_met(self, shapes: &[&str]) -> Self {
        Pretend { receivers: shapes.iter().map(|it| Receiver::Shape(shape(it))).collect(), ..self }
    }

    pub fn having_taken(self, arms: [bool; 2]) -> Self {
        Pretend { arms_taken: Some(arms), ..self }
    }

    pub fn at_level(self, level: SpeculationLevel) -> Self {
        Pretend { script: self.script.speculation_level(level), ..self }
    }

    /// The dump of the function `f` after a pass.
    pub fn after(&self, pass: Pass) -> crate::Text {
        after_with(&self.script, self, pass)
    }
}

/// Its label is all that tells it from another.
fn shape(names: &str) -> Shape {
    Rc::new(NamedShape { id: 0, label: format!("{{{names}}}").into() })
}

fn names(shape: &Shape) -> Vec<&str> {
    shape.label.split(['{', ',', ' ', '}']).filter(|name| !name.is_empty()).collect()
}

fn slot(index: usize) -> Slot {
    Slot::Inline(32 + 8 * index as u32)
}

fn slot_of(shape: &Shape, name: &Text) -> Option<Slot> {
    let name = name.to_string();
    names(shape).iter().position(|it| *it == name).map(slot)
}

impl Feedback for Pretend {
    fn is_complete(&self, _: &Site) -> bool {
        self.arms_taken.is_some()
    }

    fn arms_taken(&self, _: &Site) -> [bool; 2] {
        self.arms_taken.unwrap_or_default()
    }

    fn accesses(&self, _: &Site) -> Accesses {
        match self.receivers.is_empty() {
            true => Accesses::Unknown,
            false => Accesses::Named { receivers: self.receivers.clone(), key: None },
        }
    }
}

impl Heap for Pretend {
    fn is_plain_global(&self, _: &Text, _: bool) -> bool {
        true
    }

    fn get_handler(&self, receiver: &Receiver, key: &Key) -> Option<Get> {
        let (Receiver::Shape(shape), Key::Named(name)) = (receiver, key) else { return None };
        slot_of(shape, name).map(Get::Own)
    }

    fn put_handler(&self, from: &Shape, key: &Key, _: bool) -> Option<Put> {
        let Key::Named(name) = key else { return None };
        Some(slot_of(from, name).map(Put::Replace).unwrap_or_else(|| {
            let (old, new) = (names(from), name.to_string());
            Put::Add(shape(&[&old[..], &[&new]].concat().join(", ")), slot(old.len()))
        }))
    }

    fn literal(&self, keys: &[Text]) -> Option<(Blueprint, Vec<Slot>)> {
        let shape = shape(&Vec::from_iter(keys.iter().map(Text::to_string)).join(", "));
        Some((Blueprint { shape, bytes: 64 }, (0..keys.len()).map(slot).collect()))
    }
}

impl World for Pretend {
    fn info(&self, function: FunctionId) -> Rc<FunctionInfo> {
        self.script.info(function)
    }

    fn body(&self, function: FunctionId) -> Option<Rc<Function<Plain>>> {
        self.script.body(function)
    }

    fn call_graph(&self, function: FunctionId) -> Option<Rc<CallGraphFacts>> {
        self.script.call_graph(function)
    }

    fn speculation_level(&self) -> SpeculationLevel {
        World::speculation_level(&self.script)
    }
}
