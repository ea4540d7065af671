//! What closures hold: a model of the heap with one object for each place that allocates, read off the IR
//! after `layout-env`.

use std::collections::HashMap;

use nanojs_ir::script::{FunctionId, FunctionName, Script, VariableId};
use nanojs_ir::storage::{RecordKind, Storage};
use nanojs_ir::tree::{Closed, ClosedFunction, ClosedTable, Core, Form, Node, Stored};
use nanojs_ir::{Span, Text};

pub(super) struct Object {
    pub kind: Kind,
    /// A closure's function, or the local that first holds a record.
    pub name: Text,
    pub maker: FunctionName,
    pub span: Span,
    pub slots: Vec<Slot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Closure,
    Environment,
    Cell,
}

pub(super) struct Slot {
    pub name: Text,
    /// The source of what it holds.
    pub span: Span,
    /// The position of the record that it points to, always an earlier one. `None` for a program's value.
    pub target: Option<usize>,
}

/// The closures that hold something, and the records that they reach. With `only`, just the closures of
/// those functions and the closures that they make.
pub(super) fn objects(table: &ClosedTable, only: Option<&str>) -> Vec<Object> {
    let mut heap = Heap {
        script: &table.script,
        functions: table.functions.iter().map(|it| (it.name.id, it)).collect(),
        objects: Vec::new(),
        closures: HashMap::new(),
        locals: HashMap::new(),
    };
    // A function comes after the one that makes its closures, so what they hold is known by then.
    for function in &table.functions {
        heap.evaluate(function, function.body);
    }
    let mut is_shown = vec![false; heap.objects.len()];
    for (id, &closure) in &heap.closures {
        let names = [&heap.functions[id].name, &heap.objects[closure].maker];
        is_shown[closure] = only.is_none_or(|only| names.iter().any(|it| it.answers_to(only)));
    }
    reachable(heap.objects, is_shown)
}

struct Heap<'t> {
    script: &'t Script,
    functions: HashMap<FunctionId, &'t ClosedFunction>,
    objects: Vec<Object>,
    closures: HashMap<FunctionId, usize>,
    /// The locals that hold records.
    locals: HashMap<VariableId, usize>,
}

impl Heap<'_> {
    /// Notes what the node allocates, and gives the record that is its value, if one is.
    fn evaluate(&mut self, function: &ClosedFunction, node: Node) -> Option<usize> {
        match &function.tree[node] {
            Closed::Stored(Stored(storage, operands)) => {
                self.storage(function, node, storage, operands)
            }
            Closed::Core(Core::Read(variable)) => self.locals.get(variable).copied(),
            Closed::Core(Core::Let(variable, value)) => {
                let record = self.evaluate(function, *value)?;
                self.locals.insert(*variable, record);
                self.objects[record].name = self.script.variables[*variable].name.clone();
                None
            }
            other => {
                other.for_each_child(|child| _ = self.evaluate(function, child));
                None
            }
        }
    }

    fn storage(
        &mut self,
        function: &ClosedFunction,
        node: Node,
        storage: &Storage,
        operands: &[Node],
    ) -> Option<usize> {
        let span = function.tree.span(node);
        let records: Vec<_> = operands.iter().map(|&it| self.evaluate(function, it)).collect();
        let object = |kind, name: Text, names: &[Text]| {
            let slot = |(name, &target): (&Text, _)| Slot { name: name.clone(), span, target };
            let slots = names.iter().zip(&records).map(slot).collect();
            Object { kind, name, maker: function.name.clone(), span, slots }
        };
        match storage {
            Storage::MakeClosure(made) => {
                let names = &self.functions[&made.id].captures;
                if !names.is_empty() && !self.closures.contains_key(&made.id) {
                    self.closures.insert(made.id, self.objects.len());
                    let span = self.script.functions[made.id].span;
                    let closure = object(Kind::Closure, made.label.clone(), names);
                    self.objects.push(Object { span, ..closure });
                }
                None
            }
            Storage::MakeRecord { kind, names } => {
                let kind = if *kind == RecordKind::Cell { Kind::Cell } else { Kind::Environment };
                self.objects.push(object(kind, "".into(), names));
                Some(self.objects.len() - 1)
            }
            Storage::Capture { index, .. } => {
                self.access(*self.closures.get(&function.name.id)?, *index, span)
            }
            Storage::Load(field) | Storage::Store(field) => {
                self.access(records[0]?, field.index, span)
            }
        }
    }

    /// Gives the record in a slot. The narrowest source that touches a slot comes to stand for it.
    fn access(&mut self, object: usize, index: u32, span: Span) -> Option<usize> {
        let slot = self.objects[object].slots.get_mut(index as usize)?;
        if span.range().len() < slot.span.range().len() {
            slot.span = span;
        }
        slot.target
    }
}

/// The objects that are shown and those that they reach, numbered afresh.
fn reachable(objects: Vec<Object>, mut is_shown: Vec<bool>) -> Vec<Object> {
    for (position, object) in objects.iter().enumerate().rev() {
        if is_shown[position] {
            object.slots.iter().filter_map(|slot| slot.target).for_each(|to| is_shown[to] = true);
        }
    }
    let (mut shown, mut new_positions) = (Vec::new(), Vec::new());
    for (mut object, is_shown) in objects.into_iter().zip(is_shown) {
        new_positions.push(shown.len());
        if is_shown {
            for slot in &mut object.slots {
                slot.target = slot.target.map(|old| new_positions[old]);
            }
            shown.push(object);
        }
    }
    shown
}
