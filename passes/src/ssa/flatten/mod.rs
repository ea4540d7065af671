//! `flatten`: a tree becomes a graph of blocks in SSA form.
//!
//!     let x = 1                   start:
//!     if c { x = 2 }        =>      branch c, then, join(1)
//!     f(x)                        then:
//!                                   jump join(2)
//!                                 join(x):
//!                                   tail-call f(x)
//!
//! A variable is just the value last assigned to it. Where control merges, the variables that were assigned
//! on the way become the parameters of the block.

mod assigned;
mod crowded;
mod instructions;
mod joins;
mod jump_tables;

use std::rc::Rc;

use nanojs_ir::graph::{BlockId, Builder, Flat, Frame, Function, Parameter, Site, Value};
use nanojs_ir::operation::{CallKind, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, LabelId, Script, VariableId};
use nanojs_ir::tree::{Catches, Closed, ClosedFunction, Core, Logical, Node, OneFunction, Stored};
use rustc_hash::FxHashMap;

use self::assigned::Assigned;

pub fn run(one: OneFunction) -> Function<Flat> {
    let (input, script) = (one.function(), &one.table.script);
    let info = &script.functions[input.name.id];
    let frame = Rc::new(Frame { function: input.name.clone(), caller: None });
    let site = Site {
        frame,
        index: 0,
        span: info.span,
        is_in_try: false,
        is_tail_call: false,
        is_settled: false,
    };
    let mut flattener = Flattener {
        input,
        script,
        assigned: Assigned::of(input),
        out: Builder::new(input.name.clone(), (), site),
        locals: FxHashMap::default(),
        in_records: FxHashMap::default(),
        labels: FxHashMap::default(),
        handler: None,
    };
    for &(input, variable) in &input.inputs {
        let (declared, value) = (&script.variables[variable], flattener.out.value(()));
        let site = flattener.next_site(declared.span).clone();
        flattener
            .out
            .add_parameter(Parameter { input, annotation: declared.annotation, site }, value);
        flattener.assign(variable, value);
    }
    flattener.deliver(input.body, &Destination::Return);
    let mut function = flattener.out.finish();
    function.drop_dead_values();
    function.tidy();
    jump_tables::tabulate(&mut function);
    function
}

struct Flattener<'a> {
    input: &'a ClosedFunction,
    script: &'a Script,
    assigned: Assigned,
    out: Builder<Flat>,
    locals: FxHashMap<VariableId, Value>,
    /// The record and the index of each variable that is not among `locals`.
    in_records: FxHashMap<VariableId, (Value, u32)>,
    labels: FxHashMap<LabelId, Destination>,
    handler: Option<Join>,
}

// ANCHOR: destination
/// Where the value of a node goes.
#[derive(Clone)]
enum Destination {
    /// The node is in tail position.
    Return,
    Join(Join),
}

/// A block where control merges. Its parameters are a value, then these variables.
#[derive(Clone)]
struct Join {
    block: BlockId,
    variables: Rc<[VariableId]>,
}
// ANCHOR_END: destination

impl Flattener<'_> {
    /// Runs a node, and goes on after it with its value.
    fn value(&mut self, node: Node) -> Value {
        let core = match &self.input.tree[node] {
            Closed::Stored(Stored(storage, operands)) => {
                return self.storage(node, storage, operands);
            }
            Closed::Core(core) => core,
        };
        match *core {
            Core::Apply(Operation::Constant(ref constant), _) => {
                self.out.constant(constant.clone(), ())
            }
            Core::Apply(..) | Core::CallMethod { .. } => {
                let (operation, operands) = self.prepare(node, core);
                self.operation(node, operation, &operands)
            }
            Core::Let(variable, value) => {
                let value = self.value(value);
                self.write(node, variable, value);
                self.undefined()
            }
            Core::Read(variable) => self.read(node, variable),
            Core::Write(variable, value) => {
                let value = self.value(value);
                self.write(node, variable, value)
            }
            Core::Block(ref body) => {
                self.enter_block(node);
                body.iter().map(|&it| self.value(it)).last().unwrap_or_else(|| self.undefined())
            }
            Core::Suspend(why, value) => {
                let value = self.value(value);
                self.emit(node, why, &[value])
            }
            Core::If { .. }
            | Core::Logical(..)
            | Core::Loop(_)
            | Core::Label(..)
            | Core::Exit(..)
            | Core::Try { .. } => {
                let join =
                    self.join(node, if matches!(core, Core::Label(..)) { "after" } else { "join" });
                self.deliver(node, &Destination::Join(join.clone()));
                self.enter(&join)
            }
        }
    }

    // ANCHOR: deliver
    /// Runs a node, and sends its value on.
    fn deliver(&mut self, node: Node, to: &Destination) {
        match self.input.tree[node] {
            Closed::Core(Core::Block(ref body)) if !body.is_empty() => {
                self.enter_block(node);
                body[..body.len() - 1].iter().for_each(|&statement| _ = self.value(statement));
                self.deliver(body[body.len() - 1], to);
            }
            Closed::Core(Core::If { test, then, otherwise }) => {
                let arms = [self.join(test, "then"), self.join(test, "else")];
                self.decide(test, &arms[0], &arms[1]);
                let after_test = self.locals_for(node);
                for (arm, body) in arms.iter().zip([then, otherwise]) {
                    self.locals.extend(after_test.iter().copied());
                    self.enter(arm);
                    self.deliver(body, to);
                }
            }
            Closed::Core(Core::Logical(operator, left, right)) => {
                self.logical(node, operator, left, right, to)
            }
            Closed::Core(Core::Loop(body)) => self.repeat(node, body),
            Closed::Core(Core::Label(label, body)) => {
                self.labels.insert(label, to.clone());
                self.deliver(body, to);
            }
            Closed::Core(Core::Exit(label, value)) => {
                self.deliver(value, &self.labels[&label].clone())
            }
            Closed::Core(Core::Try { body, catches, variable, handler }) => {
                let caught = self.attempt(node, body, catches, to);
                self.assign(variable, caught);
                self.deliver(handler, to);
            }
            Closed::Core(ref call)
                if matches!(to, Destination::Return) && self.may_replace_frame(call) =>
            {
                let (operation, operands) = self.prepare(node, call);
                self.next_site(self.input.tree.span(node));
                self.out.site.is_tail_call = true;
                self.out.tail_call(operation, &operands, ());
                self.out.site.is_tail_call = false;
            }
            _ => {
                let value = self.value(node);
                self.send(value, to);
            }
        }
    }
    // ANCHOR_END: deliver

    /// Runs a node for its truth alone, so that `&&`, `||` and `!` need make no value.
    fn decide(&mut self, node: Node, yes: &Join, no: &Join) {
        match self.input.tree[node] {
            Closed::Core(Core::Apply(Operation::Primitive(Primitive::Not), ref operands)) => {
                self.decide(operands[0], no, yes);
            }
            Closed::Core(Core::Logical(operator @ (Logical::And | Logical::Or), left, right)) => {
                let next = self.join(left, if operator == Logical::And { "and" } else { "or" });
                if operator == Logical::And {
                    self.decide(left, &next, no)
                } else {
                    self.decide(left, yes, &next)
                }
                self.enter(&next);
                self.decide(right, yes, no);
            }
            _ => {
                let condition = self.value(node);
                let (yes, no) = (self.edge(yes, None), self.edge(no, None));
                self.branch(node, condition, yes, no);
            }
        }
    }

    fn logical(
        &mut self,
        node: Node,
        operator: Logical,
        left: Node,
        right: Node,
        to: &Destination,
    ) {
        let left = self.value(left);
        let (go_on, stop) = (self.out.block("right"), self.out.block("left"));
        match operator {
            Logical::And => self.branch(node, left, go_on.into(), stop.into()),
            Logical::Or => self.branch(node, left, stop.into(), go_on.into()),
            Logical::Coalesce => {
                let is_nullish = self.emit(node, Primitive::IsNullish, &[left]);
                self.branch(node, is_nullish, go_on.into(), stop.into());
            }
        }
        self.out.begin(stop, &[]);
        self.send(left, to);
        self.out.begin(go_on, &[]);
        self.deliver(right, to);
    }

    fn repeat(&mut self, node: Node, body: Node) {
        let header = self.join(node, "loop");
        let site = Site { span: self.input.tree.span(node), ..self.out.site.clone() };
        self.out.locate_loop(header.block, site);
        let entering = self.edge(&header, None);
        self.out.jump(entering);
        let parameters = self.parameters(&header);
        self.out.begin(header.block, &parameters);
        self.value(body);
        let repeating = self.edge(&header, None);
        self.out.jump(repeating);
    }

    /// Runs the body of a `try`, and goes on in its handler with what was caught.
    fn attempt(&mut self, node: Node, body: Node, catches: Catches, to: &Destination) -> Value {
        let handler = self.join(node, "catch");
        let outer = self.handler.replace(handler.clone());
        self.deliver(body, to);
        self.handler = outer;
        self.enter(&handler);
        let take = if catches == Catches::Exceptions {
            Primitive::Caught
        } else {
            Primitive::CaughtAnything
        };
        self.emit(node, take, &[])
    }

    fn may_replace_frame(&self, form: &Core) -> bool {
        let info = &self.script.functions[self.input.name.id];
        let is_proper = match form {
            Core::Apply(Operation::Call(call), _) | Core::CallMethod { call, .. } => {
                call.kind == CallKind::Proper
            }
            Core::Apply(Operation::Primitive(Primitive::CallWithArray), _) => {
                info.strict || info.kind == FunctionKind::Lambda
            }
            _ => false,
        };
        is_proper
            && self.handler.is_none()
            && !matches!(info.kind, FunctionKind::TopLevel | FunctionKind::Resumable)
    }
}
