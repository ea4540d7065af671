//! The uses of the variables of scopes, between `uniquify` and `check-tdz`.

use nanojs_ir::script::{Script, VariableId};
use nanojs_ir::tree::{Accesses, Family, Nodes, Patterns, Place, Updates};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Initialize,
    Read,
    Write,
}

/// The families that can use such a variable.
pub trait Uses: Family {
    fn for_each_use(&self, visit: impl FnMut(VariableId, Use));
}

impl Uses for Accesses {
    fn for_each_use(&self, mut visit: impl FnMut(VariableId, Use)) {
        match *self {
            Accesses::Initialize(variable, _) => visit(variable, Use::Initialize),
            Accesses::Read(variable) => visit(variable, Use::Read),
            Accesses::Write(variable, _) => visit(variable, Use::Write),
        }
    }
}

impl Uses for Updates {
    fn for_each_use(&self, mut visit: impl FnMut(VariableId, Use)) {
        if let Place::Variable(variable, _) = *self.place() {
            visit(variable, Use::Read);
            visit(variable, Use::Write);
        }
    }
}

impl Uses for Patterns {
    fn for_each_use(&self, mut visit: impl FnMut(VariableId, Use)) {
        self.pattern().for_each_place(&mut |place| match *place {
            Place::Fresh(variable) => visit(variable, Use::Initialize),
            Place::Variable(variable, _) => visit(variable, Use::Write),
            Place::Global(..) | Place::Property { .. } | Place::Custom { .. } => {}
        });
    }
}

/// How the whole program uses each variable. Finding that out takes no walk.
pub struct Counts(Vec<Count>);

#[derive(Clone, Copy, Default)]
pub struct Count {
    pub reads: u32,
    pub writes: u32,
    /// Where in the source the first form that reads or writes it starts.
    pub first_use: Option<u32>,
}

impl Counts {
    pub fn of(tree: &Nodes, script: &Script) -> Counts {
        let mut counts = Counts(vec![Count::default(); script.variables.len()]);
        counts.add::<Accesses>(tree);
        counts.add::<Updates>(tree);
        counts.add::<Patterns>(tree);
        counts
    }

    pub fn get(&self, variable: VariableId) -> Count {
        self.0[variable.index()]
    }

    fn add<F: Uses>(&mut self, tree: &Nodes) {
        for node in tree.nodes::<F>() {
            let (form, start) = (tree.get::<F>(node).expect("it is one"), tree.span(node).start);
            form.for_each_use(|variable, how| {
                let count = &mut self.0[variable.index()];
                match how {
                    Use::Initialize => return,
                    Use::Read => count.reads += 1,
                    Use::Write => count.writes += 1,
                }
                count.first_use = Some(count.first_use.map_or(start, |first| first.min(start)));
            });
        }
    }
}
