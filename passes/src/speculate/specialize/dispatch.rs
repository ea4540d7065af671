//! One instruction that needs several paths: for each receiver that it has met, or for each side of a test.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Guard, Test};
use nanojs_ir::graph::world::{Receiver, Shape};
use nanojs_ir::graph::{Edge, Value};

use super::{Flow, Specializer};

impl Specializer<'_> {
    // ANCHOR: dispatch
    /// Tests for each receiver in turn, and guards for the last.
    pub fn dispatch<P>(
        &mut self,
        object: Value,
        cases: &[(Receiver, P)],
        guess: Type,
        act: impl Fn(&mut Self, Value, &Receiver, &P) -> Value + Copy,
    ) -> Value {
        let ((receiver, plan), others) = cases.split_first().expect("feedback names a receiver");
        if others.is_empty() {
            let checked = self.guard_receiver(object, receiver);
            return act(self, checked, receiver, plan);
        }
        let cell = self.cell(object);
        let matches = self.emit(receiver_test(receiver), &[cell]);
        let case = |this: &mut Self| {
            let tested = this.emit(Guard::Tested, &[cell]);
            act(this, tested, receiver, plan)
        };
        // After an inner join there is no checkpoint for unboxing, so its result gets no guess.
        self.if_else(matches, guess, case, |this| this.dispatch(cell, others, Type::ANY, act))
    }
    // ANCHOR_END: dispatch

    pub fn if_else(
        &mut self,
        condition: Value,
        guess: Type,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [yes, no, join] = ["case", "next", "join"].map(|name| self.out.block(name));
        let (before, result) = (self.flow.clone(), self.out.value(guess));
        self.out.branch(condition, yes, no);
        self.out.begin(yes, &[]);
        let value = then(self);
        self.out.jump(Edge::new(join, [value]));
        self.out.begin(no, &[]);
        self.flow = before;
        let value = otherwise(self);
        self.out.jump(Edge::new(join, [value]));
        self.out.begin(join, &[result]);
        self.flow = Flow::default();
        result
    }

    pub fn guard_receiver(&mut self, object: Value, receiver: &Receiver) -> Value {
        let shape = match receiver {
            Receiver::Shape(shape) => shape,
            Receiver::Kind(kind) => return self.of_kind(object, *kind),
        };
        let cell = self.cell(object);
        self.learn_shape(object, shape);
        self.emit(Guard::Shape(shape.clone()), &[cell])
    }

    pub fn learn_shape(&mut self, object: Value, shape: &Shape) {
        const REMEMBERED: usize = 8;
        let object = self.origin(object);
        self.flow.shapes.retain(|known| known.0 != object);
        self.flow.shapes.insert(0, (object, shape.clone()));
        self.flow.shapes.truncate(REMEMBERED);
    }
}

fn receiver_test(receiver: &Receiver) -> Test {
    match receiver {
        Receiver::Shape(shape) => Test::HasShape(shape.clone()),
        Receiver::Kind(kind) => Test::HasKind(*kind),
    }
}
