//! Ways to rewrite the places that an update or a pattern stores into.

use nanojs_ir::tree::{Forms, Ir, Key, Names, Node, Patterns, Place, Updates};
use nanojs_ir::{Span, Text};

use super::code::Code;
use super::output::Output;

pub trait Stores: Forms {
    /// Whether each place is read before it is written.
    const READS: bool;

    fn for_each_place_mut(&mut self, visit: impl FnMut(&mut Place));
}

impl Stores for Updates {
    const READS: bool = true;

    fn for_each_place_mut(&mut self, mut visit: impl FnMut(&mut Place)) {
        let (Updates::Compound(place, ..)
        | Updates::LogicalAssign(place, ..)
        | Updates::Update { place, .. }) = self;
        visit(place);
    }
}

impl Stores for Patterns {
    const READS: bool = false;

    fn for_each_place_mut(&mut self, mut visit: impl FnMut(&mut Place)) {
        let (Patterns::Declare(pattern, _) | Patterns::Assign(pattern, _)) = self;
        pattern.for_each_place_mut(&mut visit);
    }
}

/// A place that is a name.
pub struct NamedPlace {
    pub name: Text,
    pub strict: bool,
    pub span: Span,
    environment: Node,
}

impl NamedPlace {
    pub fn of<L: Ir>(place: &Place, out: &Output<L>) -> Option<NamedPlace> {
        let Place::Property { object, key: Key::Named(ref name), strict } = *place else {
            return None;
        };
        let is_name = matches!(out.get(object).as_deref(), Some(Names::Environment));
        let span = out.span(object);
        is_name.then(|| NamedPlace { name: name.clone(), strict, span, environment: object })
    }

    /// For a pass that puts another place in its stead.
    pub fn remove<L: Ir>(&self, out: &Output<L>) {
        out.take::<Names>(self.environment);
    }
}

/// A place that is spelt out. `read` is absent if nothing reads it, and `write` is given the value.
pub fn custom<L: Ir>(
    setup: Vec<Node>,
    read: Option<Node>,
    write: impl FnOnce(Node) -> Node,
    code: Code<L>,
) -> Place {
    let (value, read) = (code.temporary("value"), read.unwrap_or_else(|| code.undefined()));
    Place::Custom { setup, read, value, write: write(code.read(value)) }
}
