//! A function as a row of instructions on numbered slots.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::graph::{BlockId, JumpTable, Site, Value};
use nanojs_ir::script::Input;
use nanojs_runtime::Item;

use super::frame::{Frame, Slot};
use super::loops::Loop;
use super::special::{Special, SpecialInstruction};
use crate::evaluate::Prepared;
use crate::profile::Profile;
use crate::program::Pool;

pub struct Bytecode {
    /// That of the function itself.
    pub(super) site: Site,
    pub(super) code: Vec<Instruction>,
    /// Beside each instruction: what only its slow path needs.
    pub(super) details: Vec<Details>,
    /// The operands of the instructions that have more than three.
    pub(super) lists: Vec<Slot>,
    pub(super) tables: Vec<JumpTable>,
    /// Keeps what the instructions refer to.
    pub pool: Rc<Pool>,
    /// The first slots of a frame start with these. The very first is the pool's keeper, so that a running
    /// function stays alive.
    pub(super) constants: Vec<Item>,
    pub(super) inputs: Vec<(Input, Slot, Rc<Profile>)>,
    pub(super) frame_size: usize,
    pub(super) slots: ArenaMap<Value, Slot>,
    /// Where each instruction of each block starts, and then its terminator, if it is to be resumed or traced.
    pub(super) positions: ArenaMap<BlockId, Vec<u32>>,
    pub loops: Vec<Loop>,
    pub(super) specials: Vec<(Special, Site)>,
    /// The first of the frame's last slots, which are for the specials. They hold the activation and the value
    /// sent to it, or the place of the latest checkpoint and its values.
    pub aside: Slot,
}

impl Bytecode {
    pub fn size(&self) -> usize {
        self.code.len()
    }

    /// What a frame holds for a value that is live.
    pub fn value(&self, frame: Frame, value: Value) -> Item {
        frame.get(self.slots[value])
    }

    /// Where each instruction of a block starts, and then its terminator.
    pub fn positions(&self, block: BlockId) -> &[u32] {
        &self.positions[block]
    }

    /// The operands of an instruction that has a list of them.
    #[inline(always)]
    pub fn listed(&self, frame: Frame, at: usize) -> impl ExactSizeIterator<Item = Item> {
        let [start, length, _] = self.code[at].operands.map(|it| it as usize);
        self.lists[start..start + length].iter().map(move |&slot| frame.get(slot))
    }

    /// Its operands are [`Bytecode::listed`].
    pub fn special(&self, at: usize) -> SpecialInstruction<'_> {
        let Instruction { opcode, to, operands, .. } = self.code[at];
        let (special, site) = &self.specials[operands[2] as usize];
        SpecialInstruction {
            special,
            site,
            result: to,
            is_tail_call: opcode == Opcode::SpecialTailCall,
            handler: self.details[at].handler.map(|it| it as usize),
        }
    }

    #[inline(always)]
    pub(super) fn prepared(&self, at: usize) -> &Prepared {
        self.details[at].prepared.as_ref().expect("the instruction has a slow path")
    }
}

pub(super) struct Instruction {
    pub opcode: Opcode,
    /// The slot of the result; for a jump, its target.
    pub to: u32,
    /// The slots of the operands; for a longer list, its start and its length.
    pub operands: [Slot; 3],
    pub profile: Rc<Profile>,
}

#[derive(Default)]
pub(super) struct Details {
    pub prepared: Option<Prepared>,
    pub handler: Option<u32>,
}

/// Most are quick ways to what [`Prepared::evaluate`] would do, which they fall back on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opcode {
    Move,
    Jump,
    /// Jumps if the operand is falsy.
    Branch,
    /// Compares, and then does the `Branch` that follows.
    CompareAndBranch(Comparison),
    /// Does one of the `Jump`s that follow it, one for each arm. After its subject, its operands are the index
    /// of its table and that of its default arm.
    Switch,
    /// The start of a loop.
    Loop,
    Return,
    TailCall,
    Call,
    /// It has only its slow path, and this many operands.
    Generic(u8),
    GenericWithList,
    /// It has a list of operands, and then its index among the specials.
    Special,
    SpecialTailCall,
    Add,
    Sub,
    Mul,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Increment,
    Decrement,
    GetNamed,
    SetNamed,
    GetElement,
    SetElement,
    GetGlobal,
    /// The second operand is the index of the field.
    Load,
    ToThis,
    CheckInitialized,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    StrictEq,
}
