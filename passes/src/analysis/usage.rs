//! When each captured variable is written, compared with when closures capture it.
//!
//! Control flows forwards through a tree, except in a loop. So one walk in the order of evaluation sees
//! what can follow what, if it takes everything in one loop to follow everything else in it. A loop
//! around the variable's `Let` does not count, because each iteration makes a fresh variable.

use nanojs_ir::operation::Constant;
use nanojs_ir::script::{FunctionId, VariableId};
use nanojs_ir::tree::{CapturingTable, Core, Form, Lifted, Node, Tree};
use rustc_hash::FxHashMap;

/// Has an entry for each variable that some function captures.
pub struct Usages(FxHashMap<VariableId, Usage>);

#[derive(Default)]
pub struct Usage {
    /// A write may run after a closure has captured the variable.
    pub changes_after_capture: bool,
    /// Its first value is a constant hole or undefined.
    starts_empty: bool,
    writes: u32,
    /// One write may run many times on one variable.
    has_repeated_write: bool,
    owner: Option<FunctionId>,
    /// How many loops are around its declaration.
    loop_depth: usize,
    is_captured_yet: bool,
    /// The outermost loop, inside its scope, that is around the latest write.
    written_in: Option<Node>,
}

impl Usage {
    /// Whether the first value other than a hole or undefined is also the last.
    pub fn settles(&self) -> bool {
        self.writes == 0 || (self.writes == 1 && self.starts_empty && !self.has_repeated_write)
    }
}

impl Usages {
    pub fn of(table: &CapturingTable) -> Usages {
        let captures: FxHashMap<_, _> =
            table.functions.iter().map(|each| (each.name.id, &each.captures.0[..])).collect();
        let captured = captures.values().copied().flatten();
        let mut usages = Usages(captured.map(|&variable| (variable, Usage::default())).collect());
        for function in &table.functions {
            let mut walk = Walk {
                function: function.name.id,
                tree: &function.tree,
                captures: &captures,
                usages: &mut usages.0,
                loops: Vec::new(),
            };
            function.inputs.iter().for_each(|&(_, variable)| walk.declare(variable, false));
            walk.node(function.body);
        }
        usages
    }

    pub fn is_captured(&self, variable: VariableId) -> bool {
        self.0.contains_key(&variable)
    }

    pub fn get(&self, variable: VariableId) -> &Usage {
        &self.0[&variable]
    }
}

struct Walk<'a> {
    function: FunctionId,
    tree: &'a Tree<Lifted>,
    captures: &'a FxHashMap<FunctionId, &'a [VariableId]>,
    usages: &'a mut FxHashMap<VariableId, Usage>,
    /// The loops around the current node, outermost first.
    loops: Vec<Node>,
}

impl Walk<'_> {
    fn node(&mut self, node: Node) {
        match self.tree[node] {
            Lifted::Closure(ref function) => {
                self.captures[&function.id].iter().for_each(|&variable| self.capture(variable));
            }
            Lifted::Core(Core::Let(variable, value)) => {
                self.node(value);
                let first = self.tree[value].core().and_then(Core::constant);
                self.declare(variable, matches!(first, Some(Constant::Hole | Constant::Undefined)));
            }
            Lifted::Core(Core::Write(variable, value)) => {
                self.node(value);
                self.write(variable);
            }
            Lifted::Core(Core::Try { body, variable, handler, .. }) => {
                self.node(body);
                self.declare(variable, false);
                self.node(handler);
            }
            Lifted::Core(Core::Loop(body)) => {
                self.loops.push(node);
                self.node(body);
                self.loops.pop();
            }
            ref form => form.for_each_child(|child| self.node(child)),
        }
    }

    fn declare(&mut self, variable: VariableId, starts_empty: bool) {
        let Some(usage) = self.usages.get_mut(&variable) else { return };
        usage.owner = Some(self.function);
        usage.loop_depth = self.loops.len();
        usage.starts_empty = starts_empty;
    }

    // ANCHOR: order
    fn write(&mut self, variable: VariableId) {
        let Some(usage) = self.usages.get_mut(&variable) else { return };
        usage.writes += 1;
        if usage.owner == Some(self.function) {
            usage.written_in = self.loops.get(usage.loop_depth).copied();
            usage.has_repeated_write |= usage.written_in.is_some();
            usage.changes_after_capture |= usage.is_captured_yet;
        } else {
            // A closure can be called at any time, and any number of times.
            usage.has_repeated_write = true;
            usage.changes_after_capture = true;
        }
    }

    fn capture(&mut self, variable: VariableId) {
        let Some(usage) = self.usages.get_mut(&variable) else { return };
        if usage.owner == Some(self.function) {
            usage.is_captured_yet = true;
            // A write earlier in the same loop runs again on the next iteration.
            let captured_in = self.loops.get(usage.loop_depth).copied();
            usage.changes_after_capture |= captured_in.is_some() && captured_in == usage.written_in;
        }
    }
    // ANCHOR_END: order
}
