//! What a document calls variables, labels and functions: the source's name, or `x#2` for the script's second `x`.

use std::hash::Hash;

use nanojs_ir::Text;
use nanojs_ir::script::{FunctionId, LabelId, VariableId};
use rustc_hash::FxHashMap;

/// Writing a stage always chooses the same names, so a reader can learn them by writing it again.
#[derive(Default)]
pub struct Names {
    pub variables: Namespace<VariableId>,
    pub labels: Namespace<LabelId>,
    pub functions: FxHashMap<String, FunctionId>,
}

pub struct Namespace<Id> {
    names: FxHashMap<Id, String>,
    ids: FxHashMap<String, Id>,
    /// How many times each source name has been handed out.
    counts: FxHashMap<String, u32>,
}

impl<Id: Copy + Eq + Hash> Namespace<Id> {
    pub fn name(&mut self, id: Id, source_name: &Text) -> &str {
        self.names.entry(id).or_insert_with(|| {
            let stem = source_name.to_string();
            let count = self.counts.entry(stem.clone()).or_default();
            loop {
                *count += 1;
                let name = if *count == 1 { stem.clone() } else { format!("{stem}#{count}") };
                if !self.ids.contains_key(&name) {
                    self.ids.insert(name.clone(), id);
                    return name;
                }
            }
        })
    }

    /// What the name stands for. If it is new, `add` makes that from its [`stem`].
    pub fn id(&mut self, name: &str, add: impl FnOnce(Text) -> Id) -> Id {
        *self.ids.entry(name.into()).or_insert_with(|| add(stem(name).into()))
    }
}

/// The `x` of `x#2`. A dump numbers its names itself.
pub fn stem(name: &str) -> &str {
    match name.rsplit_once('#') {
        Some((stem, number)) if !stem.is_empty() && number.parse::<u32>().is_ok() => stem,
        _ => name,
    }
}

impl<Id> Default for Namespace<Id> {
    fn default() -> Self {
        let (names, ids, counts) = Default::default();
        Namespace { names, ids, counts }
    }
}
