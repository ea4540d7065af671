//! The IR after `layout-env`: functions are closed, so every variable is a local of one function.

use super::{Children, Core, Form, Function, Node, Print, Printer, Table};
use crate::Text;
use crate::storage::Storage;

/// A closed function's `captures` are the names of what its closures hold, in order.
pub type ClosedFunction = Function<Closed, Vec<Text>>;
pub type ClosedTable = Table<Closed, Vec<Text>>;

pub enum Closed {
    Core(Core<Node<Closed>>),
    Storage(Storage, Children<Node<Closed>>),
}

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
}

impl Print for Closed {
    fn print(&self, out: &mut Printer<Self>) {
        match self {
            Closed::Core(core) => core.print(out),
            Closed::Storage(storage, operands) => out.storage(storage, operands),
        }
    }
}
