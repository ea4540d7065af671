//! Reads a table of functions, which an answer may list in any order.

use nanojs_ir::Span;
use nanojs_ir::script::{FunctionId, FunctionName};
use nanojs_ir::tree::{Function, Table};
use rustc_hash::FxHashMap;

use super::function::{TOP_LEVEL, no_top_level};
use super::node::{MAX_DEPTH, Readable, too_deep};
use super::{Reader, attribute};
use crate::fields::{Fields, Mistake, Read, list, string};

/// A table that has the top level first, and the rest as the answer had them.
pub struct Listed<L, C> {
    pub table: Table<L, C>,
    nesting: FxHashMap<FunctionId, Nesting>,
}

struct Nesting {
    /// The functions that it makes closures of, and how deep in it.
    closures: Vec<(FunctionId, usize)>,
    /// Of its deepest node.
    depth: usize,
}

impl<L: Readable> Reader<'_, L> {
    /// `captures` reads, from a function's attributes, what is known of those.
    pub fn table<C>(
        mut self,
        answer: Fields,
        captures: impl Fn(&mut Self, Fields, Span) -> Read<C>,
    ) -> Read<Listed<L, C>> {
        let declare = |json| self.outermost(json).and_then(|(node, span)| self.declare(node, span));
        let mut names = answer.get("functions", |json| list(json, declare))?.into_iter();
        let mut nesting = FxHashMap::default();
        let mut functions = answer.list("functions", |json| {
            let name = names.next().expect("it is the same list");
            let (node, span) = self.outermost(json)?;
            let (inputs, body) =
                self.inputs_and_body(node, self.script.functions[name.id].kind, span)?;
            let captures =
                node.get("attributes", |it| captures(&mut self, Fields::of(it)?, span))?;
            let (closures, depth) =
                (std::mem::take(&mut self.closures), std::mem::take(&mut self.deepest));
            nesting.insert(name.id, Nesting { closures, depth });
            Ok(Function { name, inputs, captures, tree: self.draft.take_tree(), body })
        })?;
        let top_level = functions.iter().position(|function| function.name.label == TOP_LEVEL);
        functions[..=top_level.ok_or_else(no_top_level)?].rotate_right(1);
        self.check_all_bound()?;
        Ok(Listed { table: Table { script: self.script, functions }, nesting })
    }

    /// The function that a node makes a closure of.
    pub fn closed_over(&mut self, node: Fields) -> Read<FunctionName> {
        let function = attribute(node, "function", |json| {
            let label = string(json)?;
            match self.functions.get(label) {
                None => {
                    Err(Mistake::new(format!("no function in the list has the label `{label}`")))
                }
                Some(_) if label == TOP_LEVEL => Err(Mistake::new("the top level has no closures")),
                Some(function) => Ok(function.clone()),
            }
        })?;
        self.closures.push((function.id, self.depth));
        Ok(function)
    }
}

impl<L, C> Listed<L, C> {
    /// Until `layout-env`, each function has one place where its closure is made, and comes after the function that has it.
    pub fn in_order_of_nesting(self) -> Read<Table<L, C>> {
        let Listed { mut table, nesting } = self;
        let label = |id| {
            &table.functions.iter().find(|it| it.name.id == id).expect("it was read").name.label
        };
        let mut places = FxHashMap::default();
        let mut waiting = vec![(table.functions[0].name.id, 0)];
        while let Some((id, outer_depth)) = waiting.pop() {
            if places.insert(id, places.len()).is_some() {
                return Err(Mistake::new(format!("two nodes make a closure of `{}`", label(id))));
            }
            // The verifier walks a function as if it stood there.
            let Nesting { closures, depth } = &nesting[&id];
            if outer_depth + depth > MAX_DEPTH {
                return Err(too_deep());
            }
            waiting
                .extend(closures.iter().rev().map(|&(inner, depth)| (inner, outer_depth + depth)));
        }
        // A filter that drops dead code need not look for the functions that were made only there.
        table.functions.retain(|function| places.contains_key(&function.name.id));
        table.functions.sort_by_key(|function| places[&function.name.id]);
        Ok(table)
    }
}
