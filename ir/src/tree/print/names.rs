//! Chooses what a dump calls each variable and label: its source name, or `x#2` for a function's second `x`.
//!
//! A variable has one name in all the functions that use it. So a function must know which outer names
//! it will mention before it names its own, and learns that in a rehearsal.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::script::{FunctionId, LabelId, Script, VariableId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Named {
    Variable(VariableId),
    Label(LabelId),
}

#[derive(Default)]
pub(super) struct Names {
    has_rehearsed: bool,
    /// By each function, or by one that is printed inside it.
    mentioned: FxHashMap<FunctionId, FxHashSet<Named>>,
    chosen: FxHashMap<Named, String>,
    current: Namespace,
    enclosing: Vec<Namespace>,
}

#[derive(Default)]
struct Namespace {
    function: Option<FunctionId>,
    taken: FxHashSet<String>,
    /// How many times each source name has been handed out.
    counts: FxHashMap<String, u32>,
}

impl Names {
    pub(super) fn end_rehearsal(&mut self) {
        self.has_rehearsed = true;
    }

    pub(super) fn enter(&mut self, function: FunctionId) {
        let mentioned = self.mentioned.entry(function).or_default();
        let taken = mentioned.iter().filter_map(|named| self.chosen.get(named).cloned()).collect();
        let inner = Namespace { function: Some(function), taken, counts: FxHashMap::default() };
        self.enclosing.push(std::mem::replace(&mut self.current, inner));
    }

    pub(super) fn leave(&mut self) {
        self.current = self.enclosing.pop().expect("a function was entered");
    }

    /// Names the variable now if the current function will mention it, so that one inside it does not choose.
    pub(super) fn reserve(&mut self, variable: VariableId, script: &Script) {
        let named = Named::Variable(variable);
        let mentioned = self.current.function.and_then(|function| self.mentioned.get(&function));
        if self.has_rehearsed && mentioned.is_some_and(|all| all.contains(&named)) {
            self.mention(named, script);
        }
    }

    pub(super) fn mention(&mut self, named: Named, script: &Script) -> &str {
        if self.has_rehearsed {
            return self.chosen.entry(named).or_insert_with(|| self.current.choose(named, script));
        }
        let around = std::iter::once(&self.current).chain(self.enclosing.iter().rev());
        for function in around.filter_map(|namespace| namespace.function) {
            if !self.mentioned.entry(function).or_default().insert(named) {
                break;
            }
        }
        ""
    }
}

impl Namespace {
    fn choose(&mut self, named: Named, script: &Script) -> String {
        let source_name = match named {
            Named::Variable(variable) => script.variables[variable].name.to_string(),
            Named::Label(label) => format!("'{}", script.labels[label].name),
        };
        let count = self.counts.entry(source_name.clone()).or_default();
        loop {
            *count += 1;
            let name =
                if *count == 1 { source_name.clone() } else { format!("{source_name}#{count}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
