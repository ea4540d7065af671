//! A function as it was written: a graph that may have the forms of any stage, and the lines that it came from.

use la_arena::ArenaMap;
use nanojs_ir::graph::{
    BasicOp, BlockId, DirectOp, FlatOp, Function, Inferred, Instruction, Language, Naming, Op,
    Operands, Place, Value, Versions,
};
use nanojs_ir::operation::{Constant, Operation, Suspension};
use nanojs_ir::storage::Storage;
use nanojs_ir::{Fault, Span, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};

pub struct Draft {
    pub function: Function<Written>,
    pub naming: Naming,
    pub lines: FxHashMap<Place, Span>,
    pub versions: Versions,
    /// How many rounds of inlining it has been through.
    pub rounds: u32,
    /// The results of the captures that have no `@`.
    pub unplaced: FxHashSet<Value>,
}

impl Draft {
    /// Checks the rules of every graph. An edit may leave blocks out of order, or with no way in, and is forgiven that.
    pub fn verify(&mut self) -> Result {
        let verdict = self.function.verify_named(&self.naming).or_else(|_| {
            self.function.put_in_order();
            self.function.verify_named(&self.naming)
        });
        verdict.map_err(|fault| self.refusal(fault))
    }

    /// A verifier's finding, on the file's own lines.
    pub fn refusal(&self, fault: Fault) -> Error {
        let places = fault.excerpt.iter().flat_map(|it| it.places.iter().zip(&it.labels));
        let line = |place| *self.lines.get(place).unwrap_or(&self.lines[&Place::Head]);
        let labels = places.map(|(place, label)| (line(place), label.1)).collect();
        Error { message: fault.to_string(), labels, help: None }
    }

    pub fn error(&self, span: Span, message: impl std::fmt::Display) -> Error {
        Error::at(span, format!("in `{}`: {message}", self.function.name.label))
    }

    /// Tail calls too, each with its block.
    pub fn steps(&self) -> impl Iterator<Item = (BlockId, &Instruction<WrittenOp>)> {
        self.function.blocks().flat_map(|(id, block)| {
            block.instructions.iter().chain(block.terminator.tail_call()).map(move |it| (id, it))
        })
    }

    pub fn definitions(&self) -> ArenaMap<Value, &Instruction<WrittenOp>> {
        self.function.instructions().map(|it| (it.result, it)).collect()
    }

    /// Tail calls are left out.
    pub fn instructions_mut(&mut self) -> impl Iterator<Item = &mut Instruction<WrittenOp>> {
        self.function.blocks.values_mut().flat_map(|block| &mut block.instructions)
    }
}

pub enum Written {}

impl Language for Written {
    type Op = WrittenOp;
    type Constant = Constant;
    type Note = Inferred;
    type Header = ();
}

#[derive(Clone)]
pub enum WrittenOp {
    /// `Direct` has every family but one.
    Direct(DirectOp),
    Suspension(Suspension),
}

impl WrittenOp {
    pub fn of(op: impl Into<DirectOp>) -> WrittenOp {
        WrittenOp::Direct(op.into())
    }

    pub fn direct(&self) -> Option<&DirectOp> {
        if let WrittenOp::Direct(op) = self { Some(op) } else { None }
    }

    pub fn operation(&self) -> Option<&Operation> {
        self.direct()?.operation()
    }

    pub fn storage(&self) -> Option<&Storage> {
        self.direct()?.storage()
    }
}

macro_rules! ask {
    ($self:ident.$question:ident($($argument:expr)?)) => {
        match $self {
            WrittenOp::Direct(op) => op.$question($($argument)?),
            WrittenOp::Suspension(why) => FlatOp::from(*why).$question($($argument)?),
        }
    };
}

impl Op for WrittenOp {
    fn can_throw(&self) -> bool {
        ask!(self.can_throw())
    }

    fn is_removable(&self) -> bool {
        ask!(self.is_removable())
    }

    fn result(&self) -> Type {
        ask!(self.result())
    }

    fn accepts(&self, count: usize) -> bool {
        ask!(self.accepts(count))
    }

    fn show(&self, operands: &Operands) -> String {
        ask!(self.show(operands))
    }
}
