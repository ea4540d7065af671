//! A loaded script, and the functions in it.

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_ir::Span;
use nanojs_ir::operation::{Constant, Operation};
use nanojs_ir::script::{FunctionId, FunctionKind, Script};
use nanojs_ir::tree::{Form, Node, Tree};
use nanojs_runtime::{Code, Function, Item, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::scopes::{Homes, Target};
use crate::evaluate::Action;
use crate::program::Pool;

pub trait Loadable: Form + 'static {
    /// How a function of this IR says what it takes from a call.
    type Entry;
}

/// What the functions of one script share.
pub struct Image<F: Loadable> {
    pub script: Script,
    /// Empty before `collect`.
    pub table: FxHashMap<FunctionId, Body<F>>,
    /// What a jump from inside a lambda can leave. Empty from `desugar-exits` on.
    pub non_local: FxHashSet<Target>,
    pub homes: Homes,
    pub pool: Pool,
    /// Each operation that has run, made ready, by its address in a tree.
    actions: RefCell<FxHashMap<*const Operation, Rc<Action>>>,
    /// Each constant likewise. The pool keeps them alive.
    constants: RefCell<FxHashMap<*const Constant, Item>>,
    pub codes: RefCell<FxHashMap<Target, Code>>,
}

pub struct Body<F: Loadable> {
    pub tree: Rc<Tree<F>>,
    pub root: Node,
    pub entry: F::Entry,
    /// How many values a closure holds. Before `layout-env` that is one: the scope in which it was made.
    pub held: u32,
}

pub struct Routine<F: Loadable> {
    pub image: Rc<Image<F>>,
    pub body: Body<F>,
    pub id: FunctionId,
    pub kind: FunctionKind,
    /// The depth of the scope that its closures hold.
    pub outer_depth: u32,
    /// What a jump to the end of this very function leaves.
    pub own_target: Target,
    /// Before `desugar-lambda`: whose `this` it sees, and what its `return` leaves.
    pub owner: FunctionId,
    pub returning: Target,
}

impl<F: Loadable> Image<F> {
    pub fn new(vm: &mut Vm, script: Script) -> Self {
        vm.note_external(script.weight());
        let (table, non_local, homes, actions, constants, codes) = Default::default();
        Image {
            script,
            table,
            non_local,
            homes,
            pool: Pool::new(vm, None),
            actions,
            constants,
            codes,
        }
    }

    /// `operation` stands in one of this script's trees.
    pub fn action(&self, vm: &mut Vm, operation: &Operation) -> Rc<Action> {
        let mut actions = self.actions.borrow_mut();
        actions
            .entry(operation)
            .or_insert_with(|| Rc::new(Action::of(vm, &self.pool, operation)))
            .clone()
    }

    /// `constant` stands in one of this script's trees.
    pub fn constant(&self, vm: &mut Vm, constant: &Constant) -> Item {
        let mut constants = self.constants.borrow_mut();
        *constants.entry(constant).or_insert_with(|| self.pool.constant(vm, constant))
    }
}

impl<F: Loadable> Routine<F> {
    /// Where a call of it is while no node of its body is running.
    pub fn start(&self, callee: Function) -> (Function, Span) {
        (callee, self.image.script.functions[self.id].span)
    }
}
