//! `env`: the captured variables of one scope share an environment, which links to the one around it.
//!
//!     {                        {
//!       let a = 1                let env#2 = environment(parent: env, a: hole)
//!       closure get       =>     env#2->a = 1
//!     }                          closure get[env#2]
//!                              }
//!
//! A closure holds one value, however much it captures, and pays with a load for each link that it
//! follows. A scope with no captured variable makes no environment.

use nanojs_ir::Text;
use nanojs_ir::script::{FunctionId, FunctionName, VariableId};
use nanojs_ir::storage::{Field, RecordKind, Storage};
use nanojs_ir::tree::Node;
use rustc_hash::FxHashMap;

use super::{Output, Strategy};
use crate::analysis::usage::Usages;

const HELD: &str = "env";
const PARENT: &str = "parent";

pub(super) fn strategy(usages: &Usages) -> Environments<'_> {
    let (homes, held) = Default::default();
    Environments { usages, homes, held, outer: None, open: Vec::new() }
}

/// An environment is known by its depth: how many links lead from it to the end of its chain.
pub(super) struct Environments<'a> {
    usages: &'a Usages,
    homes: FxHashMap<VariableId, Home>,
    /// The depth of the environment that each function's closures hold, if they hold one.
    held: FxHashMap<FunctionId, usize>,
    /// The same, for the current function.
    outer: Option<usize>,
    /// The locals that hold the current function's own environments, outermost first.
    open: Vec<VariableId>,
}

#[derive(Clone, Copy)]
struct Home {
    depth: usize,
    index: u32,
}

impl Environments<'_> {
    /// The depth that the current function's outermost environment has.
    fn first_own(&self) -> usize {
        self.outer.map_or(0, |outer| outer + 1)
    }

    /// The depth of the innermost environment here, if there is one.
    fn innermost(&self) -> Option<usize> {
        (self.first_own() + self.open.len()).checked_sub(1)
    }

    // ANCHOR: reach
    /// The function's own environments are in locals. Any other is some links from the closure's.
    fn reach(&self, depth: usize, out: &mut Output) -> Node {
        if let Some(own) = depth.checked_sub(self.first_own()) {
            return out.here().read(self.open[own]);
        }
        let held = out.capture(0, HELD.into());
        (depth + 1..self.first_own()).fold(held, |inner, _| {
            let parent = Field { index: 0, name: PARENT.into(), settles: true };
            out.storage(Storage::Load(parent), [inner])
        })
    }
    // ANCHOR_END: reach

    fn locate(&self, variable: VariableId, out: &mut Output) -> (Node, Field) {
        let Home { depth, index } = self.homes[&variable];
        let settles = self.usages.get(variable).settles();
        (self.reach(depth, out), Field { index, name: out.name(variable), settles })
    }
}

impl Strategy for Environments<'_> {
    fn enter(&mut self, function: &FunctionName, _: &[VariableId], _: &Output) -> Vec<Text> {
        self.outer = self.held.get(&function.id).copied();
        self.outer.iter().map(|_| HELD.into()).collect()
    }

    // ANCHOR: scope
    fn hold(
        &mut self,
        function: &FunctionName,
        captures: &[VariableId],
        out: &mut Output,
    ) -> Vec<Node> {
        // The innermost environment that it needs: the others are on that one's chain.
        let needed = captures.iter().map(|variable| self.homes[variable].depth).max();
        let Some(depth) = needed else { return Vec::new() };
        self.held.insert(function.id, depth);
        vec![self.reach(depth, out)]
    }

    fn open_scope(&mut self, variables: &[VariableId], out: &mut Output) -> Option<Node> {
        let parent = self.innermost();
        let depth = parent.map_or(0, |parent| parent + 1);
        let mut fields = Vec::from_iter(parent.map(|at| (PARENT.into(), self.reach(at, out))));
        for &variable in variables {
            self.homes.insert(variable, Home { depth, index: fields.len() as u32 });
            fields.push((out.name(variable), out.here().hole()));
        }
        let (names, values): (Vec<Text>, Vec<_>) = fields.into_iter().unzip();
        let make = Storage::MakeRecord { kind: RecordKind::Environment, names: names.into() };
        let (environment, local) = (out.storage(make, values), out.fresh(HELD.into()));
        self.open.push(local);
        Some(out.here().bind(local, environment))
    }
    // ANCHOR_END: scope

    fn close_scope(&mut self) {
        self.open.pop();
    }

    fn stays_local(&self, _: VariableId) -> bool {
        false
    }

    fn bind(&mut self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        self.write(variable, value, out)
    }

    fn write(&self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        let (environment, field) = self.locate(variable, out);
        out.storage(Storage::Store(field), [environment, value])
    }

    fn read(&self, variable: VariableId, out: &mut Output) -> Node {
        let (environment, field) = self.locate(variable, out);
        out.storage(Storage::Load(field), [environment])
    }

    fn describe(&self, variable: VariableId) -> String {
        match self.first_own() - 1 - self.homes[&variable].depth {
            0 => "in the environment that its closure holds".into(),
            1 => "in an environment one link away".into(),
            links => format!("in an environment {links} links away"),
        }
    }
}
