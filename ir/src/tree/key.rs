//! The key of a property, in a form that holds its own operand.

use super::{Form, Node, Printer};
use crate::Text;

#[derive(Clone, Debug)]
pub enum Key<N = Node> {
    /// Never an array index.
    Named(Text),
    Computed(N),
}

impl<N: Copy> Key<N> {
    pub fn map<M>(&self, f: &mut impl FnMut(N) -> M) -> Key<M> {
        match *self {
            Key::Named(ref name) => Key::Named(name.clone()),
            Key::Computed(key) => Key::Computed(f(key)),
        }
    }
}

impl Key {
    pub fn for_each_child(&self, visit: &mut impl FnMut(Node)) {
        if let Key::Computed(key) = *self {
            visit(key);
        }
    }

    /// As it stands in a literal: `name` or `[key]`.
    pub fn print<'p, 'a, F: Form>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        match *self {
            Key::Named(ref name) if name.is_plain_name() => out.text(name),
            Key::Named(ref name) => out.text(format_args!("{name:?}")),
            Key::Computed(key) => out.text("[").node(key).text("]"),
        }
    }

    /// As it stands after an object: `.name` or `[key]`.
    pub fn print_member<'p, 'a, F: Form>(
        &self,
        out: &'p mut Printer<'a, F>,
    ) -> &'p mut Printer<'a, F> {
        match *self {
            Key::Named(ref name) => out.member(name),
            Key::Computed(_) => self.print(out),
        }
    }
}
