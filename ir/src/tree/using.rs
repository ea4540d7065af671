//! The family of `using`. `desugar-using` removes it.

use super::{Form, Node, Printer};

// ANCHOR: using
/// The value of a `using` declaration. It is disposed of when the declaration's block is left.
#[derive(Clone, Debug)]
pub struct Using {
    pub value: Node,
    /// For `await using`.
    pub is_async: bool,
}

impl Form for Using {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        visit(self.value);
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.text(if self.is_async { "await using " } else { "using " }).operand(self.value);
    }
}
// ANCHOR_END: using
