//! The graph skeleton, and the IRs from `flatten` to `lower`.
//!
//! A function is a graph of blocks in SSA form: each value is defined once, and a block takes parameters
//! where control merges. A [`Language`] says which operations an IR has and what it knows of each value.
//! Values and blocks keep their ids from pass to pass, so a pass copies what it does not change.

/// Lets a family's operation stand wherever the whole IR's is wanted.
macro_rules! conversions {
    ($to:ty: $($from:ty => $wrap:expr;)*) => {$(
        impl From<$from> for $to {
            fn from(op: $from) -> Self {
                $wrap(op)
            }
        }
    )*};
}

mod basic;
mod build;
mod compiler;
mod dominators;
pub mod fast;
mod liveness;
mod loops;
pub mod machine;
mod print;
mod site;
mod tidy;
mod verify;
pub mod world;

use std::fmt::Display;
use std::hash::Hash;

use la_arena::{Arena, ArenaMap, Idx};
use smallvec::SmallVec;

pub use self::basic::*;
pub use self::build::Builder;
pub use self::compiler::{Compiler, Optimized, Start};
pub use self::dominators::Dominators;
pub use self::liveness::Liveness;
pub use self::loops::{Loop, Loops};
pub use self::print::Operands;
pub use self::site::{Frame, Site};
use crate::operation::Constant;
use crate::script::{Annotation, FunctionName, Input};
use crate::{Text, Type};

pub type Value = Idx<ValueName>;
pub type BlockId = Idx<BlockName>;
pub type Values = SmallVec<[Value; 4]>;

// ANCHOR: skeleton
/// One graph IR.
pub trait Language: Sized {
    type Op: Op;
    type Constant: Clone + Eq + Hash + Display + From<Constant>;
    /// What is known of each value: nothing, its type, or its representation.
    type Note: Note;
    /// What is known of the function as a whole.
    type Header: Header;

    /// Checks the rules of this IR alone; the skeleton checks those of every graph.
    fn verify(_function: &Function<Self>) -> Result<(), Problem> {
        Ok(())
    }
}

pub struct Function<L: Language> {
    pub name: FunctionName,
    pub header: L::Header,
    /// The function as a whole.
    pub site: Site,
    /// One for each parameter of the first block.
    pub parameters: Vec<Parameter>,
    /// Every block, each before its successors except along a loop's back edge.
    pub order: Vec<BlockId>,
    pub blocks: ArenaMap<BlockId, Block<L::Op>>,
    /// Constants belong to no block, and may be used anywhere.
    pub constants: ArenaMap<Value, L::Constant>,
    pub notes: ArenaMap<Value, L::Note>,
    pub names: Names,
}

#[derive(Clone)]
pub struct Block<O> {
    pub parameters: Values,
    pub instructions: Vec<Instruction<O>>,
    pub terminator: Terminator<O>,
    /// Where an exception goes; without a handler it leaves the function. The edge may be taken at any
    /// instruction, so it cannot use what the block's instructions define.
    pub handler: Option<Edge>,
}

#[derive(Clone)]
pub struct Instruction<O> {
    pub result: Value,
    pub op: O,
    pub operands: Values,
    pub site: Site,
}

#[derive(Clone)]
pub enum Terminator<O> {
    Jump(Edge),
    /// Takes the first edge if the condition is truthy.
    Branch {
        condition: Value,
        arms: [Edge; 2],
        site: Site,
    },
    Return(Value),
    /// Makes this call in place of the function's frame.
    TailCall(Instruction<O>),
    /// Follows an instruction that never completes.
    Unreachable,
}
// ANCHOR_END: skeleton

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub arguments: Values,
}

#[derive(Clone)]
pub struct Parameter {
    pub input: Input,
    pub annotation: Option<Annotation>,
    pub site: Site,
}

/// Every value and block that any IR of this function has had.
#[derive(Clone, Default)]
pub struct Names {
    pub values: Arena<ValueName>,
    pub blocks: Arena<BlockName>,
}

/// The variable that a value was first assigned to, if any.
#[derive(Clone, Default)]
pub struct ValueName(pub Option<Text>);

#[derive(Clone, Copy)]
pub struct BlockName {
    pub name: &'static str,
    /// Rarely run, so its code is placed out of the way.
    pub is_cold: bool,
}

/// What the skeleton needs to know of an operation.
pub trait Op: Clone {
    fn can_throw(&self) -> bool;

    /// Whether it may be dropped when its result is unused.
    fn is_removable(&self) -> bool;

    /// A type that every result has; `Type::NEVER` if it never completes.
    fn result(&self) -> Type;

    /// Whether it can take so many operands.
    fn accepts(&self, count: usize) -> bool;

    fn show(&self, operands: &Operands) -> String;
}

pub trait Note: Clone + Eq + Hash {
    /// What a dump prints after the value's name.
    fn show(&self) -> Option<String>;
}

pub trait Header: Clone {
    /// What a dump prints after the function's name, and after its parameters.
    fn show(&self) -> (&'static str, String);
}

impl Note for () {
    fn show(&self) -> Option<String> {
        None
    }
}

impl Header for () {
    fn show(&self) -> (&'static str, String) {
        ("", String::new())
    }
}

/// A broken rule, and the block that breaks it.
pub struct Problem(pub BlockId, pub String);

impl<L: Language> Function<L> {
    pub fn entry(&self) -> BlockId {
        self.order[0]
    }

    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = (BlockId, &Block<L::Op>)> {
        self.order.iter().map(|&id| (id, &self.blocks[id]))
    }

    /// Tail calls too.
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction<L::Op>> {
        self.blocks()
            .flat_map(|(_, block)| block.instructions.iter().chain(block.terminator.tail_call()))
    }

    /// Each parameter of the function with the value that receives it.
    pub fn inputs(&self) -> impl Iterator<Item = (&Parameter, Value)> {
        self.parameters.iter().zip(self.blocks[self.entry()].parameters.iter().copied())
    }

    /// For each block, the edges into it and the blocks that they leave.
    pub fn incoming(&self) -> ArenaMap<BlockId, SmallVec<[(BlockId, &Edge); 2]>> {
        let mut incoming: ArenaMap<_, _> =
            self.order.iter().map(|&id| (id, SmallVec::new())).collect();
        for (id, block) in self.blocks() {
            block.edges().for_each(|edge| incoming[edge.target].push((id, edge)));
        }
        incoming
    }

    /// How many times each value is used; one that is never used is absent.
    pub fn use_counts(&self) -> ArenaMap<Value, u32> {
        let mut counts = ArenaMap::new();
        for (_, block) in self.blocks() {
            block.uses().for_each(|value| *counts.entry(value).or_default() += 1);
        }
        counts
    }

    pub fn sites(&self) -> impl Iterator<Item = &Site> {
        let branches = self.blocks().filter_map(|(_, block)| match &block.terminator {
            Terminator::Branch { site, .. } => Some(site),
            _ => None,
        });
        self.instructions()
            .map(|it| &it.site)
            .chain(branches)
            .chain(self.parameters.iter().map(|it| &it.site))
    }

    /// A bound on the indices of its sites.
    pub fn site_count(&self) -> u32 {
        self.sites().map(|site| site.index + 1).max().unwrap_or(1)
    }

    /// The same graph in an IR that differs only in what it knows.
    pub fn annotate<M>(self, header: M::Header, notes: ArenaMap<Value, M::Note>) -> Function<M>
    where
        M: Language<Op = L::Op, Constant = L::Constant>,
    {
        let Function { name, site, parameters, order, blocks, constants, names, .. } = self;
        Function { name, header, site, parameters, order, blocks, constants, notes, names }
    }

    /// The same function in an IR that knows as much.
    pub fn relabel<M>(mut self) -> Function<M>
    where
        M: Language<Op = L::Op, Constant = L::Constant, Note = L::Note, Header = L::Header>,
    {
        let (header, notes) = (self.header.clone(), std::mem::take(&mut self.notes));
        self.annotate(header, notes)
    }
}

impl<L: Language> Clone for Function<L> {
    fn clone(&self) -> Self {
        Function {
            name: self.name.clone(),
            header: self.header.clone(),
            site: self.site.clone(),
            parameters: self.parameters.clone(),
            order: self.order.clone(),
            blocks: self.blocks.clone(),
            constants: self.constants.clone(),
            notes: self.notes.clone(),
            names: self.names.clone(),
        }
    }
}

impl<O> Block<O> {
    /// The handler's edge comes last.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = &Edge> {
        self.terminator.edges().iter().chain(&self.handler)
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        self.terminator.edges_mut().iter_mut().chain(&mut self.handler)
    }

    pub fn uses(&self) -> impl Iterator<Item = Value> {
        let operands = self.instructions.iter().flat_map(|instruction| &instruction.operands);
        let arguments = self.edges().flat_map(|edge| &edge.arguments);
        operands.chain(self.terminator.operands()).chain(arguments).copied()
    }

    pub fn replace_uses(&mut self, mut replace: impl FnMut(Value) -> Value) {
        let mut update =
            |values: &mut [Value]| values.iter_mut().for_each(|value| *value = replace(*value));
        self.instructions.iter_mut().for_each(|instruction| update(&mut instruction.operands));
        update(self.terminator.operands_mut());
        self.edges_mut().for_each(|edge| update(&mut edge.arguments));
    }
}

impl<O> Terminator<O> {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_ref(edge),
            Terminator::Branch { arms, .. } => arms,
            Terminator::Return(_) | Terminator::TailCall(_) | Terminator::Unreachable => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_mut(edge),
            Terminator::Branch { arms, .. } => arms,
            Terminator::Return(_) | Terminator::TailCall(_) | Terminator::Unreachable => &mut [],
        }
    }

    /// The values that it uses, besides its edges' arguments.
    pub fn operands(&self) -> &[Value] {
        match self {
            Terminator::Branch { condition: value, .. } | Terminator::Return(value) => {
                std::slice::from_ref(value)
            }
            Terminator::TailCall(call) => &call.operands,
            Terminator::Jump(_) | Terminator::Unreachable => &[],
        }
    }

    fn operands_mut(&mut self) -> &mut [Value] {
        match self {
            Terminator::Branch { condition: value, .. } | Terminator::Return(value) => {
                std::slice::from_mut(value)
            }
            Terminator::TailCall(call) => &mut call.operands,
            Terminator::Jump(_) | Terminator::Unreachable => &mut [],
        }
    }

    /// The same terminator in another IR.
    pub fn map<P>(&self, convert: impl FnOnce(&O) -> P) -> Terminator<P> {
        match self {
            Terminator::Jump(edge) => Terminator::Jump(edge.clone()),
            Terminator::Branch { condition, arms, site } => {
                Terminator::Branch { condition: *condition, arms: arms.clone(), site: site.clone() }
            }
            Terminator::Return(value) => Terminator::Return(*value),
            Terminator::TailCall(Instruction { result, op, operands, site }) => {
                let (op, operands, site) = (convert(op), operands.clone(), site.clone());
                Terminator::TailCall(Instruction { result: *result, op, operands, site })
            }
            Terminator::Unreachable => Terminator::Unreachable,
        }
    }

    pub fn tail_call(&self) -> Option<&Instruction<O>> {
        match self {
            Terminator::TailCall(call) => Some(call),
            Terminator::Jump(_)
            | Terminator::Branch { .. }
            | Terminator::Return(_)
            | Terminator::Unreachable => None,
        }
    }
}

impl Edge {
    pub fn new(target: BlockId, arguments: impl IntoIterator<Item = Value>) -> Edge {
        Edge { target, arguments: arguments.into_iter().collect() }
    }
}

impl From<BlockId> for Edge {
    fn from(target: BlockId) -> Edge {
        Edge::new(target, [])
    }
}
