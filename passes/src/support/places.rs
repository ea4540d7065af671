//! Writing code that uses a value, or a place, twice but evaluates it once.

use nanojs_ir::operation::{Operation, PropertyAccess};
use nanojs_ir::tree::{Ir, Node, Place};

use super::code::Code;
use super::output::Output;
use crate::analysis::stability::Stability;

/// Keeps values for later, in a temporary only where that is needed.
pub struct Holder(Stability);

/// A value that is needed more than once. Each use is a copy of this leaf.
#[derive(Clone, Copy)]
pub struct Held(Node);

impl Holder {
    /// Make it before taking any form out of the program, or it would miss what that form writes.
    pub fn new<L: Ir>(out: &Output<L>) -> Holder {
        Holder(Stability::of(&out.tree(), &out.script()))
    }

    // ANCHOR: hold
    /// Only a value that could differ the next time needs a temporary.
    pub fn hold<L: Ir>(
        &self,
        name: &str,
        value: Node,
        code: Code<L>,
        steps: &mut Vec<Node>,
    ) -> Held {
        let is_stable = self.0.is_stable(&code.output().tree(), value);
        Held(if is_stable { value } else { code.read(code.hold(name, value, steps)) })
    }
    // ANCHOR_END: hold

    /// Evaluates the parts of the place, and gives the same place with no effects left in it.
    pub fn prepare<L: Ir>(&self, place: Place, code: Code<L>, steps: &mut Vec<Node>) -> Place {
        match place {
            Place::Fresh(_) | Place::Variable(..) | Place::Global(..) => place,
            Place::Property { object, key, strict } => {
                let mut evaluate = |name, part| code.again(self.hold(name, part, code, steps));
                let object = evaluate("object", object);
                let key = key.map(&mut |key| evaluate("key", key));
                Place::Property { object, key, strict }
            }
            Place::Custom { setup, read, value, write } => {
                steps.extend(setup);
                Place::Custom { setup: Vec::new(), read, value, write }
            }
        }
    }
}

impl<L: Ir> Code<'_, L> {
    pub fn again(self, Held(leaf): Held) -> Node {
        self.copy(leaf)
    }

    /// Its value is the value stored, except for a fresh variable.
    pub fn store(self, place: Place, value: Node) -> Node {
        match place {
            Place::Fresh(variable) => self.bind(variable, value),
            Place::Variable(variable, _) => self.write(variable, value),
            Place::Global(access, name) => self.apply(Operation::Global(access, name), [value]),
            Place::Property { object, key, strict } => {
                self.property(PropertyAccess::Set { strict }, object, key, Some(value))
            }
            Place::Custom { mut setup, value: variable, write, .. } => {
                setup.push(self.bind(variable, value));
                self.after(setup, write)
            }
        }
    }
}
