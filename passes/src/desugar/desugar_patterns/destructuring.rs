//! Patterns become a flat list of steps, so that each variable is still bound by one `Let`.
//!
//!     const [a = f()] = xs   =>   let iteration = iterate(xs)
//!                                 let item = step(iteration, 0)
//!                                 let given = if item === hole { undefined } else { item }
//!                                 let a = closing iteration {
//!                                   if given === undefined { f() } else { given }
//!                                 }
//!                                 close(iteration, 1, item)

use nanojs_ir::primitive::{Effect, Primitive};
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Control, Core, Form, Key, Pattern, Place};

use super::places::store;
use super::{Code, Out, Pass};

impl Pass<'_> {
    pub(super) fn declaration(&self, pattern: Pattern<Out>, value: Out, code: Code) -> Vec<Out> {
        let mut steps = Vec::new();
        self.take_apart(pattern, value, code, &mut steps);
        steps
    }

    pub(super) fn assignment(&self, pattern: Pattern<Out>, value: Out, code: Code) -> Out {
        let mut steps = Vec::new();
        let value = self.hold("source", value, code, &mut steps);
        self.take_apart(pattern, self.again(value, code), code, &mut steps);
        code.after(steps, self.again(value, code))
    }

    // ANCHOR: take_apart
    fn take_apart(&self, pattern: Pattern<Out>, value: Out, code: Code, steps: &mut Vec<Out>) {
        match pattern {
            Pattern::Place(place) => steps.push(store(place, value, code)),
            Pattern::Default(target, default) => {
                let given = self.hold("given", value, code, steps);
                let is_missing =
                    code.apply(Primitive::StrictEq, [self.again(given, code), code.undefined()]);
                let value = code.choose(is_missing, default, self.again(given, code));
                self.take_apart(*target, value, code, steps);
            }
            Pattern::Object { properties, rest } => {
                self.object(properties, rest, value, code, steps)
            }
            Pattern::Array { elements, rest } => self.array(elements, rest, value, code, steps),
        }
    }
    // ANCHOR_END: take_apart

    /// The parts of a place are evaluated before the value for it is fetched.
    fn prepare_target(
        &self,
        target: Pattern<Out>,
        code: Code,
        steps: &mut Vec<Out>,
    ) -> Pattern<Out> {
        match target {
            Pattern::Place(place) => Pattern::Place(self.prepare(place, code, steps)),
            Pattern::Default(target, default) => {
                Pattern::Default(Box::new(self.prepare_target(*target, code, steps)), default)
            }
            Pattern::Array { .. } | Pattern::Object { .. } => target,
        }
    }

    fn object(
        &self,
        properties: Vec<(Key<Out>, Pattern<Out>)>,
        rest: Option<Box<Pattern<Out>>>,
        value: Out,
        code: Code,
        steps: &mut Vec<Out>,
    ) {
        let source = self.hold("source", value, code, steps);
        // Null and undefined must be refused first. Often the first read does that anyway.
        if !matches!(properties.first(), Some((Key::Named(_), target)) if !has_parts(target)) {
            steps.push(code.apply(Primitive::ToObject, [self.again(source, code)]));
        }
        let mut taken = Vec::new();
        for (key, target) in properties {
            let key = key.map(&mut |key| self.hold("key", key, code, steps));
            let target = self.prepare_target(target, code, steps);
            let value =
                code.get(self.again(source, code), key.map(&mut |key| self.again(key, code)));
            self.take_apart(target, value, code, steps);
            taken.push(key);
        }
        if let Some(rest) = rest {
            let target = self.prepare_target(*rest, code, steps);
            let taken = taken.iter().map(|key| code.key(key.map(&mut |key| self.again(key, code))));
            let taken = code.array(taken);
            let operands = [code.empty_object(), self.again(source, code), taken];
            self.take_apart(target, code.apply(Primitive::CopyProperties, operands), code, steps);
        }
    }

    // ANCHOR: array
    fn array(
        &self,
        elements: Vec<Option<Pattern<Out>>>,
        rest: Option<Box<Pattern<Out>>>,
        value: Out,
        code: Code,
        steps: &mut Vec<Out>,
    ) {
        let iteration = code.hold("iteration", code.apply(Primitive::Iterate, [value]), steps);
        let (count, mut previous) = (elements.len(), None);
        for (index, element) in elements.into_iter().enumerate() {
            let target = element.map(|target| {
                self.closing(iteration, (index, previous), code, steps, |steps| {
                    self.prepare_target(target, code, steps)
                })
            });
            // An array that has run out stays so, even if it grows again.
            let mut next = code.apply(Primitive::Step, [code.read(iteration), code.int(index)]);
            if let Some(previous) = previous {
                next = code.choose(code.is(previous, code.hole()), code.hole(), next);
            }
            let item = *previous.insert(code.hold("item", next, steps));
            if let Some(target) = target {
                let value =
                    code.choose(code.is(item, code.hole()), code.undefined(), code.read(item));
                self.closing(iteration, (index + 1, previous), code, steps, |steps| {
                    self.take_apart(target, value, code, steps)
                });
            }
        }
        let Some(rest) = rest else {
            let state = [code.read(iteration), code.int(count), last_value(previous, code)];
            return steps.push(code.apply(Primitive::Close, state));
        };
        let target = self.closing(iteration, (count, previous), code, steps, |steps| {
            self.prepare_target(*rest, code, steps)
        });
        let others = remaining(iteration, count, previous, code, steps);
        self.take_apart(target, code.read(others), code, steps);
    }
    // ANCHOR_END: array

    /// Makes each step that `inside` adds close the iteration, should it throw or `yield` and never
    /// go on.
    fn closing<T>(
        &self,
        iteration: VariableId,
        (count, previous): (usize, Option<VariableId>),
        code: Code,
        steps: &mut Vec<Out>,
        inside: impl FnOnce(&mut Vec<Out>) -> T,
    ) -> T {
        let first = steps.len();
        let result = inside(steps);
        let guard = |body| {
            let (iteration, last) = (code.read(iteration), last_value(previous, code));
            code.add(Control::Closing { iteration, count, last, body })
        };
        for step in steps[first..].iter_mut().filter(|step| !self.is_harmless(**step)) {
            let form = self.out.form(*step).core().cloned();
            *step = match form {
                Some(Core::Let(variable, value)) => code.bind(variable, guard(value)),
                _ => guard(*step),
            };
        }
        result
    }

    /// Whether it surely runs to its end.
    fn is_harmless(&self, node: Out) -> bool {
        let form = self.out.form(node);
        let mut is_harmless = match form.core() {
            Some(Core::Apply(operation, _)) => operation.effect() <= Effect::Allocates,
            Some(Core::Let(..) | Core::Read(_) | Core::Write(..) | Core::If { .. }) => true,
            _ => false,
        };
        form.for_each_child(|child| is_harmless = is_harmless && self.is_harmless(child));
        is_harmless
    }
}

/// What the latest step gave, if there has been one.
fn last_value(previous: Option<VariableId>, code: Code) -> Out {
    previous.map_or_else(|| code.undefined(), |item| code.read(item))
}

/// Collects what the iteration still has, after `count` values.
fn remaining(
    iteration: VariableId,
    count: usize,
    last: Option<VariableId>,
    code: Code,
    steps: &mut Vec<Out>,
) -> VariableId {
    let others = code.hold("others", code.array([]), steps);
    let (index, item, done) = (
        code.hold("count", code.int(count), steps),
        code.temporary("item"),
        code.new_label("done"),
    );
    let turn = code.block([
        code.bind(item, code.apply(Primitive::Step, [code.read(iteration), code.read(index)])),
        code.when(code.is(item, code.hole()), code.leave(done)),
        code.apply(Primitive::Append, [code.read(others), code.read(item)]),
        code.write(index, code.apply(Primitive::Increment, [code.read(index)])),
    ]);
    let collect = code.label(done, code.add(Core::Loop(turn)));
    steps.push(
        last.map_or(collect, |last| code.when(code.not(code.is(last, code.hole())), collect)),
    );
    others
}

/// Whether something is evaluated for the target before its value is fetched.
fn has_parts(target: &Pattern<Out>) -> bool {
    match target {
        Pattern::Place(place) => matches!(place, Place::Property { .. } | Place::Custom { .. }),
        Pattern::Default(target, _) => has_parts(target),
        Pattern::Array { .. } | Pattern::Object { .. } => false,
    }
}
