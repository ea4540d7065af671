//! One call in progress. Its continuation is a stack of tasks, each a node with some children still to run.

use std::mem::take;

use nanojs_ir::operation::Suspension;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, activation};
use nanojs_ir::tree::{Catches, Core, Node};
use nanojs_runtime::{
    Args, Item, ItemList, JsResult, Payload, Record, Thrown, Trace, Tracer, Vm, primitives,
};

use super::engine::{Interpreter, Outcome};
use super::routine::{Loadable, Routine};
use super::scopes::{Name, Scope, Target};
use crate::work::Counter;

// ANCHOR: runnable
/// What an IR adds to the core.
pub trait Runnable: Loadable {
    /// Whether closures hold only what the program puts in them, and no scope.
    const IS_CLOSED: bool = false;

    /// Binds what the call hands over, and starts the body.
    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()>;

    /// Takes one step of the current task, whose form this is.
    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()>;

    /// If the form only takes its child's value to the end of a target, that target.
    fn jump_target(&self, _: &Routine<Self>) -> Option<Target> {
        None
    }

    /// The result of a call whose body has given `value`.
    fn result(_: &Machine<Self>, _: &mut Vm, value: Item) -> JsResult<Item> {
        Ok(value)
    }
}

pub struct Machine<'a, F: Runnable> {
    pub(super) engine: &'a Interpreter,
    pub(super) routine: &'a Routine<F>,
    pub(super) scope: Scope,
    pub(super) tasks: Vec<Task>,
    /// The values of the children that have run, for all the tasks.
    pub(super) values: ItemList,
    /// Where a coroutine keeps its place.
    activation: Option<Record>,
    /// Set to leave the call with tasks undone.
    pub(super) outcome: Option<Outcome>,
    /// For `--stats`.
    counter: Option<Counter>,
}

pub struct Task {
    pub node: Node,
    /// If there is one, this task is the target's extent, and `node` is the body inside it.
    pub target: Option<Target>,
    /// How many steps it has taken.
    pub progress: usize,
    /// Where its children's values start.
    pub base: usize,
    /// The depth of the scope around it.
    depth: u32,
}
// ANCHOR_END: runnable

/// The progress of a `Try` whose handler is running.
pub const HANDLING: usize = 2;

/// What a suspended coroutine has still to do.
struct Continuation {
    scope: Scope,
    tasks: Vec<Task>,
    values: ItemList,
}

impl Trace for Continuation {
    fn trace(&self, tracer: &mut Tracer) {
        self.scope.trace(tracer);
        self.values.trace(tracer);
    }
}

impl<'a, F: Runnable> Machine<'a, F> {
    pub(super) fn run(
        engine: &'a Interpreter,
        routine: &'a Routine<F>,
        vm: &mut Vm,
        args: &Args,
    ) -> JsResult<Outcome> {
        let held = if F::IS_CLOSED { Item::UNDEFINED } else { args.callee.capture(0) };
        let (id, script) = (routine.id, &routine.image.script);
        let mut machine = Machine {
            engine,
            routine,
            scope: Scope::from_item(held, routine.outer_depth),
            tasks: Vec::with_capacity(16),
            values: ItemList::new(),
            activation: Record::from_item(args[0])
                .filter(|_| routine.kind == FunctionKind::Resumable),
            outcome: None,
            counter: (engine.work.as_ref())
                .map(|work| work.counter(id, &script.functions[id], &script.source)),
        };
        if !machine.resume(vm, args[1])? {
            engine
                .activations
                .at(&routine.start(args.callee), || F::enter(&mut machine, vm, args))?;
        }
        machine.run_tasks(vm, args)
    }

    // ANCHOR: loop
    fn run_tasks(&mut self, vm: &mut Vm, args: &Args) -> JsResult<Outcome> {
        let (tree, activations) = (&self.routine.body.tree, &self.engine.activations);
        while let Some(&Task { node, target, .. }) = self.tasks.last() {
            let step = || match (target, tree[node].core()) {
                (Some(target), _) => self.step_target(vm, target),
                (None, Some(core)) => self.step_core(vm, core),
                (None, None) => tree[node].step(self, vm),
            };
            if activations.at(&(args.callee, tree.span(node)), step).is_err() {
                self.unwind(vm)?;
            }
            if let Some(outcome) = self.outcome.take() {
                return Ok(outcome);
            }
        }
        let result = || F::result(self, vm, self.last_value());
        activations.at(&self.routine.start(args.callee), result).map(Outcome::Value)
    }
    // ANCHOR_END: loop

    pub fn task(&mut self) -> &mut Task {
        self.tasks.last_mut().expect("a step has a task")
    }

    /// Counts a step of the current task, and says how many came before it.
    pub fn advance(&mut self) -> usize {
        self.task().progress += 1;
        self.task().progress - 1
    }

    /// Makes the node the current task. Its value will be the last one when it ends.
    pub fn evaluate(&mut self, node: Node) {
        self.counter.iter().for_each(Counter::count);
        self.push_task(node);
    }

    fn push_task(&mut self, node: Node) {
        let (base, depth) = (self.values.len(), self.scope.depth());
        self.tasks.push(Task { node, target: None, progress: 0, base, depth });
    }

    /// Starts the next of the children, and says whether all of them have run already.
    pub fn has_evaluated(&mut self, children: &[Node]) -> bool {
        let next = children.get(self.advance());
        next.inspect(|&&child| self.evaluate(child)).is_none()
    }

    /// The values of the current task's children.
    pub fn operands(&self) -> &[Item] {
        &self.values[self.tasks.last().map_or(0, |task| task.base)..]
    }

    pub fn last_value(&self) -> Item {
        self.operands().last().copied().unwrap_or(Item::UNDEFINED)
    }

    pub fn finish(&mut self, vm: &mut Vm, value: Item) {
        self.drop_task();
        self.values.push(vm, value);
    }

    /// The current task ends, and its value will be this node's.
    pub fn continue_with(&mut self, node: Node) {
        self.drop_task();
        self.evaluate(node);
    }

    /// The scope lasts until the current task ends.
    pub fn open_scope(&mut self, vm: &mut Vm, names: impl IntoIterator<Item = Name>) {
        self.scope = self.scope.open(vm, &self.routine.image.homes, names);
    }

    pub fn locate(&self, name: Name) -> (Record, usize) {
        self.scope.locate(&self.routine.image.homes, name)
    }

    pub fn read(&self, name: Name) -> Item {
        let (record, index) = self.locate(name);
        record.get(index)
    }

    pub fn write(&self, vm: &mut Vm, name: Name, value: Item) {
        let (record, index) = self.locate(name);
        record.set(vm, index, value);
    }

    fn drop_task(&mut self) {
        let Task { base, depth, .. } = self.tasks.pop().expect("a step has a task");
        self.values.truncate(base);
        self.scope = self.scope.at_depth(depth);
    }

    fn step_target(&mut self, vm: &mut Vm, target: Target) -> JsResult<()> {
        if self.advance() > 0 {
            // A function that reaches its end without `return` gives undefined.
            let is_label = matches!(target, Target::Label(_));
            return self.jump(
                vm,
                target,
                if is_label { self.last_value() } else { Item::UNDEFINED },
            );
        }
        if self.routine.image.non_local.contains(&target) {
            let token = primitive(vm, Primitive::JumpTarget, &[])?;
            self.values.push(vm, token);
            self.open_scope(vm, [Name::Token(target)]);
            self.write(vm, Name::Token(target), token);
        }
        let body = self.task().node;
        self.push_task(body);
        Ok(())
    }

    /// Leaves the target with a value: by dropping tasks if it is in this call, else by unwinding to it.
    pub fn jump(&mut self, vm: &mut Vm, target: Target, value: Item) -> JsResult<()> {
        let Some(index) = self.tasks.iter().rposition(|task| task.target == Some(target)) else {
            let token = self.read(Name::Token(target));
            return primitive(vm, Primitive::NonLocalExit, &[token, value]).map(drop);
        };
        self.set_live(vm, index, false)?;
        self.tasks.truncate(index + 1);
        self.finish(vm, value);
        Ok(())
    }

    /// Drops tasks until one takes what is pending.
    fn unwind(&mut self, vm: &mut Vm) -> JsResult<()> {
        while let Some(task) = self.tasks.last() {
            if let Some(token) = self.token(task) {
                let landed = primitive(vm, Primitive::CaughtAnything, &[])
                    .and_then(|unwinding| primitive(vm, Primitive::Land, &[token, unwinding]));
                if let Ok(value) = landed {
                    self.finish(vm, value);
                    return Ok(());
                }
            } else if let Some(&Core::Try { catches, variable, handler, .. }) = self.guarding(task)
            {
                let take = match catches {
                    Catches::Exceptions => Primitive::Caught,
                    Catches::Anything => Primitive::CaughtAnything,
                };
                if let Ok(caught) = primitive(vm, take, &[]) {
                    self.task().progress = HANDLING;
                    self.open_scope(vm, [Name::Variable(variable)]);
                    self.write(vm, Name::Variable(variable), caught);
                    self.evaluate(handler);
                    return Ok(());
                }
            }
            self.drop_task();
        }
        Err(Thrown)
    }

    /// The task's form, if it is a `Try` whose body is running.
    pub fn guarding(&self, task: &Task) -> Option<&'a Core> {
        let core = self.routine.body.tree[task.node].core();
        core.filter(|core| {
            matches!(core, Core::Try { .. }) && task.target.is_none() && task.progress < HANDLING
        })
    }

    /// The token of a task that a non-local exit can leave.
    pub fn token(&self, task: &Task) -> Option<Item> {
        let is_non_local = self.routine.image.non_local.contains(&task.target?);
        is_non_local.then(|| self.values[task.base])
    }

    /// Says of the tasks from `first` on whether a non-local exit can still reach them.
    fn set_live(&self, vm: &mut Vm, first: usize, is_live: bool) -> JsResult<()> {
        for token in self.tasks[first..].iter().filter_map(|task| self.token(task)) {
            primitive(vm, Primitive::SetLive, &[token, Item::bool(is_live)])?;
        }
        Ok(())
    }

    // ANCHOR: suspend
    /// Moves the continuation into the activation, and leaves the call.
    pub fn suspend(&mut self, vm: &mut Vm, why: Suspension, value: Item) -> JsResult<()> {
        self.set_live(vm, 0, false)?;
        let activation = self.activation.expect("only a resumable function suspends");
        let (tasks, values) = (take(&mut self.tasks), take(&mut self.values));
        let saved = vm.new_payload(Continuation { scope: self.scope, tasks, values });
        activation.set(vm, activation::SAVED as usize, saved.into());
        activation.set(vm, activation::RESUME_POINT as usize, Item::TRUE);
        activation.set(vm, activation::SUSPENDED as usize, Item::int(why as i32));
        self.outcome = Some(Outcome::Value(value));
        Ok(())
    }

    /// Takes up a suspended continuation, if this call has one.
    fn resume(&mut self, vm: &mut Vm, sent: Item) -> JsResult<bool> {
        let saved = self.activation.map(|record| record.get(activation::SAVED as usize));
        let Some(saved) = saved.and_then(Payload::<Continuation>::from_item) else {
            return Ok(false);
        };
        let Continuation { scope, tasks, values } = saved.data_mut(vm);
        (self.scope, self.tasks, self.values) = (*scope, take(tasks), take(values));
        self.set_live(vm, 0, true)?;
        self.finish(vm, sent);
        Ok(true)
    }
    // ANCHOR_END: suspend
}

pub fn primitive(vm: &mut Vm, primitive: Primitive, operands: &[Item]) -> JsResult<Item> {
    primitives::implementation(primitive).call(vm, operands)
}
