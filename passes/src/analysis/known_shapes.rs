//! Which objects have a known shape at a point of a function: a forward dataflow analysis.
//!
//! Every inlined copy of a site shares its feedback, so the feedback may name many shapes where this copy can
//! meet only one. The answer only narrows the choice. A guard still checks it.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{AliasClasses, Allocation, Fast, Guard, Guarded, Memory};
use nanojs_ir::graph::world::Shape;

/// Forgetting all but the latest few keeps the work at each join constant.
const REMEMBERED: usize = 8;

/// Each object is named as it was before any guard passed it on.
#[derive(Clone, Default)]
pub struct KnownShapes(Vec<(Value, Shape)>);

impl KnownShapes {
    pub fn of(&self, object: Value) -> Option<&Shape> {
        self.0.iter().find(|known| known.0 == object).map(|known| &known.1)
    }

    /// Steps over an instruction. `subject` gives its first operand.
    pub fn step(&mut self, op: &Fast, result: Value, subject: impl FnOnce() -> Value) {
        match op {
            Fast::Guard(Guard::Shape(shape)) => self.learn(subject(), shape),
            Fast::Allocate(Allocation::Array(shape)) => self.learn(result, shape),
            Fast::Allocate(Allocation::Object(blueprint, _)) => {
                self.learn(result, &blueprint.shape)
            }
            Fast::Memory(Memory::AddSlot { from, to, .. }) => {
                // Any other object of the old shape may be this one.
                self.0.retain(|known| known.1 != *from);
                self.learn(subject(), to);
            }
            _ if op.traits().writes == AliasClasses::ALL => self.0.clear(),
            _ => {}
        }
    }

    /// Where two paths join, keeps what both know.
    pub fn meet(&mut self, other: &KnownShapes) {
        self.0.retain(|known| other.0.contains(known));
    }

    fn learn(&mut self, object: Value, shape: &Shape) {
        self.0.retain(|known| known.0 != object);
        self.0.insert(0, (object, shape.clone()));
        self.0.truncate(REMEMBERED);
    }
}
