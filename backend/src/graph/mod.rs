//! The graph interpreter. It packs a function into a row of instructions on numbered slots, and runs that.

mod entries;
mod frame;
mod pack;
mod run;
mod slots;
mod special;

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::graph::{BlockId, Function, JumpTable, Plain, Site, Value};
use nanojs_ir::script::Input;
use nanojs_runtime::Item;

use self::entries::LoopEntry;
pub use self::entries::Running;
use self::special::Specials;
use crate::pool::Pool;
use crate::profile::Profile;
use crate::step::Step;

type Slot = u32;

pub struct Packed {
    /// Only `Plain` moves to and from native code, which is what needs this.
    plain: Option<Rc<Function<Plain>>>,
    /// That of the function itself.
    site: Site,
    code: Vec<Instruction>,
    /// Beside each instruction: what only its slow path needs.
    details: Vec<Details>,
    /// The operands of the instructions that have more than three.
    lists: Vec<Slot>,
    tables: Vec<JumpTable>,
    /// Keeps what the instructions refer to.
    pub pool: Rc<Pool>,
    /// The first slots of a frame start with these. The very first is the pool's keeper, so that a running
    /// function stays alive.
    constants: Vec<Item>,
    inputs: Vec<(Input, Slot, Rc<Profile>)>,
    frame_size: usize,
    slots: ArenaMap<Value, Slot>,
    /// Where each instruction of each block starts, and then its terminator; only for [`Purpose::Exits`].
    positions: ArenaMap<BlockId, Vec<u32>>,
    loops: Vec<LoopEntry>,
    specials: Specials,
    sources: std::cell::OnceCell<ArenaMap<Value, Rc<Profile>>>,
    /// The tier of the whole function, which its loops warm.
    tier: Rc<crate::tier::Tier>,
}

impl Packed {
    pub fn function(&self) -> &Rc<Function<Plain>> {
        self.plain.as_ref().expect("it was packed from `Plain`")
    }

    pub fn size(&self) -> usize {
        self.code.len()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Calls,
    /// It may be entered before any of its instructions.
    Exits,
}

struct Instruction {
    opcode: Opcode,
    /// The slot of the result; for a jump, its target.
    to: u32,
    /// The slots of the operands; for a longer list, its start and its length.
    operands: [Slot; 3],
    profile: Rc<Profile>,
}

#[derive(Default)]
struct Details {
    step: Option<Step>,
    handler: Option<u32>,
}

/// Most are quick ways to what [`Step::evaluate`] would do, which they fall back on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Opcode {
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
    /// Its step, with this many operands.
    Step(u8),
    StepWithList,
    /// It has a list of operands, and then its index among the [`Specials`].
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
enum Comparison {
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    StrictEq,
}
