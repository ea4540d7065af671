//! The IR after `layout-env`: functions are closed, so every variable is a local of one function.

use rustc_hash::FxHashMap;

use std::rc::Rc;

use super::{Children, Core, Form, Function, Node, Print, Printer, Table, Verifier};
use crate::storage::Storage;
use crate::{Dump, Fault, Listing, Text};

// ANCHOR: closed
/// A closed function's `captures` are the names of what its closures hold, in order.
pub type ClosedFunction = Function<Closed, Vec<Text>>;
pub type ClosedTable = Table<Closed, Vec<Text>>;

#[derive(Clone)]
pub enum Closed {
    Core(Core<Node<Closed>>),
    Storage(Storage, Children<Node<Closed>>),
}
// ANCHOR_END: closed

impl From<Core<Node<Closed>>> for Closed {
    fn from(core: Core<Node<Closed>>) -> Self {
        Closed::Core(core)
    }
}

impl Form for Closed {
    fn for_each_child(&self, visit: impl FnMut(Node<Self>)) {
        match self {
            Closed::Core(core) => drop(core.map(visit)),
            Closed::Storage(_, operands) => operands.iter().copied().for_each(visit),
        }
    }

    fn core(&self) -> Option<&Core<Node<Self>>> {
        match self {
            Closed::Core(core) => Some(core),
            Closed::Storage(..) => None,
        }
    }

    fn verify(&self, check: &mut Verifier<Self>) {
        if let Closed::Storage(storage, operands) = self {
            check.require(storage.accepts(operands.len()), || {
                format!("{storage:?} cannot take {} operands", operands.len())
            });
            operands.iter().for_each(|&operand| check.node(operand));
        }
    }
}

impl Print for Closed {
    fn print(&self, out: &mut Printer<Self>) {
        match self {
            Closed::Core(core) => core.print(out),
            Closed::Storage(storage, operands) => _ = out.storage(storage, operands),
        }
    }

    fn is_tight(&self) -> bool {
        !matches!(self, Closed::Storage(Storage::Store(_) | Storage::MakeClosure(_), _))
    }
}

impl Dump for ClosedTable {
    fn print(&self, function: Option<&str>, out: &mut Listing) {
        self.print_functions(function, out, |held, out| {
            if !held.is_empty() {
                out.text(" holds [").commas(held, |out, name| out.text(name)).text("]");
            }
        });
    }

    /// Each function is checked alone, so a variable of another function is out of scope.
    fn verify(&self) -> Result<(), Fault> {
        self.verify_from(&self.functions)?;
        let sizes: FxHashMap<_, _> =
            self.functions.iter().map(|each| (each.name.id, each.captures.len())).collect();
        for function in &self.functions {
            for form in function.tree.forms() {
                let problem = match form {
                    Closed::Storage(Storage::MakeClosure(made), values)
                        if sizes.get(&made.id) != Some(&values.len()) =>
                    {
                        format!(
                            "a closure of `{}` does not hold {} values",
                            made.label,
                            values.len()
                        )
                    }
                    Closed::Storage(Storage::Capture { index, name }, _)
                        if function.captures.get(*index as usize) != Some(name) =>
                    {
                        format!("capture {index} is not `{name}`")
                    }
                    _ => continue,
                };
                return Err(self.fault(function, problem));
            }
        }
        Ok(())
    }
}

/// One function of a script. The passes from `flatten` on see one at a time.
#[derive(Clone)]
pub struct OneFunction {
    pub table: Rc<ClosedTable>,
    pub index: usize,
}

impl OneFunction {
    pub fn each_of(table: &Rc<ClosedTable>) -> impl Iterator<Item = OneFunction> {
        (0..table.functions.len()).map(|index| OneFunction { table: table.clone(), index })
    }

    pub fn function(&self) -> &ClosedFunction {
        &self.table.functions[self.index]
    }
}

impl Dump for OneFunction {
    fn print(&self, _: Option<&str>, out: &mut Listing) {
        self.table.print(Some(&self.function().name.label.to_string()), out);
    }

    fn verify(&self) -> Result<(), Fault> {
        self.table.verify()
    }
}
