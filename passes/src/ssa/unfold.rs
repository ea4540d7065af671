//! `unfold`: a call of `map`, `reduce` or one of their kin becomes the loop that it stands for.
//!
//!     call xs.forEach(f)   =>     %1 = is_array_method xs.forEach, "forEach", xs, f
//!                                 branch %1, each(0), otherwise
//!                               each(i):
//!                                 ...
//!                                 call f(xs[i], i, xs)
//!                                 jump each(i + 1)
//!                               otherwise:
//!                                 call xs.forEach(f)
//!
//! The callback is then called at a site with feedback of its own, where `inline` can reach it. A method's name
//! proves nothing, so the plain call stays as the other arm.

use nanojs_ir::Text;
use nanojs_ir::graph::{Basic, BlockId, Builder, Edge, Function, Instruction, Plain, Value};
use nanojs_ir::operation::{
    Call, CallKind, Constant, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::Primitive;
use rustc_hash::FxHashMap;

use crate::support::call_site::Continuation;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    ForEach,
    Map,
    Filter,
    Reduce,
    Some,
    Every,
    Find,
    FindIndex,
}

pub fn run(input: Function<Plain>) -> Function<Plain> {
    let methods = methods_called(&input);
    if methods.is_empty() {
        return input;
    }
    let mut it = Unfolder { out: Builder::copy_of(&input, ()), sites: input.site_count() };
    for (id, block) in input.blocks() {
        it.out.begin(id, &block.parameters);
        it.out.handler = block.handler.clone();
        for instruction in &block.instructions {
            let Some(method) = methods.get(&instruction.result) else {
                it.out.copy(instruction);
                continue;
            };
            let join = it.out.block("join");
            it.unfold(instruction, method, Continuation::Join(join));
            let result = it.out.emit(instruction.op.clone(), &instruction.operands, ());
            it.out.jump(Edge::new(join, [result]));
            it.out.begin(join, &[instruction.result]);
        }
        if let Some(call) = block.terminator.tail_call()
            && let Some(method) = methods.get(&call.result)
        {
            it.unfold(call, method, Continuation::Return);
        }
        it.out.end(block.terminator.clone());
    }
    it.out.finish()
}

/// By the result of the call.
fn methods_called(function: &Function<Plain>) -> FxHashMap<Value, (Method, &Text)> {
    let (mut read, mut called) = (FxHashMap::default(), FxHashMap::default());
    for Instruction { result, op, operands, .. } in function.instructions() {
        match op {
            Basic::Operation(Operation::Property(
                PropertyAccess::Get,
                PropertyKey::Named(name),
            )) => read.extend(Method::named(name).map(|method| (*result, (method, name)))),
            Basic::Operation(Operation::Call(Call {
                kind: CallKind::Plain | CallKind::Proper,
                ..
            })) => {
                let fits = |it: &&(Method, _)| it.0.takes(operands.len() - 2);
                called.extend(read.get(&operands[0]).filter(fits).map(|&it| (*result, it)))
            }
            _ => {}
        }
    }
    called
}

impl Method {
    fn named(name: &Text) -> Option<Method> {
        let all = [
            ("forEach", Method::ForEach),
            ("map", Method::Map),
            ("filter", Method::Filter),
            ("reduce", Method::Reduce),
            ("some", Method::Some),
            ("every", Method::Every),
            ("find", Method::Find),
            ("findIndex", Method::FindIndex),
        ];
        all.into_iter().find(|it| *name == it.0).map(|it| it.1)
    }

    /// A call that gives a `this` for the callback stays as it is.
    fn takes(self, arguments: usize) -> bool {
        arguments == 1 || (arguments == 2 && self == Method::Reduce)
    }
}

struct Unfolder {
    out: Builder<Plain>,
    /// The first index that no site has.
    sites: u32,
}

impl Unfolder {
    // ANCHOR: unfold
    /// Emits the test and the loop, and goes on where the plain call is to be made.
    fn unfold(
        &mut self,
        call: &Instruction<Basic>,
        (method, name): &(Method, &Text),
        then: Continuation,
    ) {
        let (method, [callee, array, callback]) = (*method, [0, 1, 2].map(|at| call.operands[at]));
        let [each, next, done, otherwise] =
            ["each", "next", "done", "otherwise"].map(|it| self.out.block(it));
        self.out.site = call.site.clone();
        let name = self.constant(Constant::String((*name).clone()));
        let is_built_in = self.emit(Primitive::IsArrayMethod, &[callee, name, array, callback]);
        self.go_on_if(is_built_in, true, otherwise.into());

        // The state is what the method gives if it reaches the end.
        let length = self.get(PropertyKey::Named("length".into()), &[array]);
        let (first, initial) = self.start(method, &call.operands, length, otherwise);
        self.out.jump(Edge::new(each, [first, initial]));
        let [index, state, later_state] = [(); 3].map(|()| self.out.value(()));
        self.out.name(index, &"index".into());
        self.out.begin(each, &[index, state]);
        let has_more = self.emit(Primitive::Lt, &[index, length]);
        self.go_on_if(has_more, true, done.into());

        let skip = Edge::new(next, [state]);
        let element = match method {
            Method::Find | Method::FindIndex => self.get(PropertyKey::Computed, &[array, index]),
            _ => self.element_or(array, index, skip.clone()),
        };
        let mut operands = vec![callback, self.constant(Constant::Undefined)];
        operands.extend((method == Method::Reduce).then_some(state));
        operands.extend([element, index, array]);
        let of_callback = Call { kind: CallKind::Plain, callee: call.site.span };
        let answer = self.emit(Operation::Call(of_callback), &operands);
        match method {
            Method::ForEach => self.out.jump(skip),
            Method::Reduce => self.out.jump(Edge::new(next, [answer])),
            Method::Map => self.define(state, index, answer, skip),
            Method::Filter => {
                self.go_on_if(answer, true, skip.clone());
                let end = self.get(PropertyKey::Named("length".into()), &[state]);
                self.define(state, end, element, skip);
            }
            Method::Some | Method::Every => {
                self.go_on_if(answer, method == Method::Some, skip);
                then.send(self.constant(Constant::Bool(method == Method::Some)), &mut self.out);
            }
            Method::Find | Method::FindIndex => {
                self.go_on_if(answer, true, skip);
                then.send(if method == Method::Find { element } else { index }, &mut self.out);
            }
        }
        self.out.begin(next, &[later_state]);
        let later = self.emit(Primitive::Increment, &[index]);
        self.out.jump(Edge::new(each, [later, later_state]));

        self.out.begin(done, &[]);
        then.send(state, &mut self.out);
        self.out.begin(otherwise, &[]);
        self.out.site = call.site.clone();
    }
    // ANCHOR_END: unfold

    /// The first index to visit, and the first state.
    fn start(
        &mut self,
        method: Method,
        operands: &[Value],
        length: Value,
        otherwise: BlockId,
    ) -> (Value, Value) {
        let zero = self.constant(Constant::Int(0));
        let state = match (method, operands.get(3)) {
            (Method::Reduce, Some(&initial)) => initial,
            (Method::Reduce, None) => {
                let first = self.element_or(operands[1], zero, otherwise.into());
                return (self.constant(Constant::Int(1)), first);
            }
            (Method::Map, _) => self.emit(Primitive::NewArray, &[length]),
            (Method::Filter, _) => self.emit(Operation::Literal(Literal::Array), &[]),
            (Method::ForEach | Method::Find, _) => self.constant(Constant::Undefined),
            (Method::Some | Method::Every, _) => {
                self.constant(Constant::Bool(method == Method::Every))
            }
            (Method::FindIndex, _) => self.constant(Constant::Int(-1)),
        };
        (zero, state)
    }

    fn element_or(&mut self, array: Value, index: Value, missing: Edge) -> Value {
        let operands =
            [self.emit(Primitive::Element, &[array, index]), self.constant(Constant::Hole)];
        let is_missing = self.emit(Primitive::StrictEq, &operands);
        self.go_on_if(is_missing, false, missing);
        operands[0]
    }

    fn get(&mut self, key: PropertyKey, operands: &[Value]) -> Value {
        self.emit(Operation::Property(PropertyAccess::Get, key), operands)
    }

    fn define(&mut self, array: Value, index: Value, value: Value, then: Edge) {
        let define = Operation::Property(PropertyAccess::Define, PropertyKey::Computed);
        self.emit(define, &[array, index, value]);
        self.out.jump(then);
    }

    fn go_on_if(&mut self, condition: Value, truth: bool, otherwise: Edge) {
        let on = self.out.block("then");
        self.new_site();
        match truth {
            true => self.out.branch(condition, on, otherwise),
            false => self.out.branch(condition, otherwise, on),
        }
        self.out.begin(on, &[]);
    }

    fn emit(&mut self, op: impl Into<Basic>, operands: &[Value]) -> Value {
        self.new_site();
        self.out.emit(op, operands, ())
    }

    fn constant(&mut self, constant: Constant) -> Value {
        self.out.constant(constant, ())
    }

    /// It has the call's place in the source, and feedback of its own.
    fn new_site(&mut self) {
        self.out.site.index = self.sites;
        self.sites += 1;
    }
}
