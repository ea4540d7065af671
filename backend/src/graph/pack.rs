//! Packs a graph into a row of instructions: blocks become jumps, and their parameters moves.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::graph::{
    self, Block, BlockId, Edge, Function, Language, Plain, Site, Switch, Terminator, Value,
};
use nanojs_ir::operation::{Constant, GlobalAccess, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Input;
use nanojs_runtime::{Item, Vm};
use rustc_hash::FxHashMap;

use super::special::{Meaning, Packable, Special};
use super::{Comparison, Details, Instruction, LoopEntry, Opcode, Packed, Purpose, Slot, slots};
use crate::engine::Backend;
use crate::pool::Pool;
use crate::profile::Profile;
use crate::step::{Action, Step};

/// Every call copies these into its frame. Any more are loaded where they are used.
const PRELOADED_CONSTANTS: usize = 48;

/// An IR that the interpreter can run: any from `flatten`'s to `dce`'s.
pub trait Runnable: Language<Op: Packable, Constant = Constant> {}

impl<L: Language<Op: Packable, Constant = Constant>> Runnable for L {}

impl Packed {
    pub fn new(
        vm: &mut Vm,
        backend: &Backend,
        pool: &Rc<Pool>,
        function: Rc<Function<Plain>>,
        purpose: Purpose,
    ) -> Packed {
        let packed = Packed::pack(vm, backend, pool, &function, purpose);
        Packed { plain: Some(function), ..packed }
    }

    /// For a function that will only be interpreted.
    pub fn of<L: Runnable>(
        vm: &mut Vm,
        backend: &Backend,
        pool: &Rc<Pool>,
        function: &Function<L>,
    ) -> Packed {
        Packed::pack(vm, backend, pool, function, Purpose::Calls)
    }

    fn pack<L: Runnable>(
        vm: &mut Vm,
        backend: &Backend,
        pool: &Rc<Pool>,
        function: &Function<L>,
        purpose: Purpose,
    ) -> Packed {
        let uses = function.use_counts();
        let used_constants =
            || function.constants.iter().filter(|&(value, _)| uses.contains_idx(value));
        let preloaded =
            used_constants().take(PRELOADED_CONSTANTS).map(|(_, it)| pool.constant(vm, it));
        let constants: Vec<_> = std::iter::once(pool.keeper.into()).chain(preloaded).collect();
        let (mut slots, scratch) = slots::assign(function, constants.len() as Slot);
        slots.extend(used_constants().map(|(value, _)| value).zip(1..constants.len() as Slot));
        let inputs = function
            .inputs()
            .map(|(it, value)| (it.input, slots[value], backend.profile(&it.site)))
            .collect();
        let owner = backend.function(function.name.id);
        let packed = Packed {
            plain: None,
            site: function.site.clone(),
            code: Vec::new(),
            details: Vec::new(),
            lists: Vec::new(),
            tables: Vec::new(),
            pool: pool.clone(),
            constants,
            inputs,
            frame_size: scratch as usize + 1,
            slots,
            positions: ArenaMap::new(),
            loops: LoopEntry::all_in(function, &owner.history),
            specials: Default::default(),
            sources: Default::default(),
            tier: owner.tier.clone(),
        };
        let (starts, jumps, no_profile) = (ArenaMap::new(), Vec::new(), Rc::default());
        let mut packer = Packer {
            vm,
            backend,
            function,
            purpose,
            uses,
            packed,
            scratch,
            starts,
            jumps,
            no_profile,
        };
        packer.resumption();
        packer.blocks();
        packer.set_slots_aside();
        packer.packed.code.shrink_to_fit();
        packer.packed.details.shrink_to_fit();
        packer.packed
    }
}

struct Packer<'a, L: Language> {
    vm: &'a mut Vm,
    backend: &'a Backend,
    function: &'a Function<L>,
    purpose: Purpose,
    uses: ArenaMap<Value, u32>,
    packed: Packed,
    /// The slots from here on hold a value for the length of one instruction.
    scratch: Slot,
    starts: ArenaMap<BlockId, u32>,
    /// Instructions whose target is to be filled in.
    jumps: Vec<(usize, BlockId)>,
    no_profile: Rc<Profile>,
}

impl<L: Runnable> Packer<'_, L> {
    fn resumption(&mut self) {
        let suspends = |it: &graph::Instruction<L::Op>| {
            matches!(it.op.meaning(), Meaning::Special(Special::Suspend(_)))
        };
        if self.function.instructions().any(suspends) {
            self.emit_special(Opcode::Special, 0, Vec::new(), Special::Resume, &self.function.site);
        }
    }

    fn set_slots_aside(&mut self) {
        let packed = &mut self.packed;
        let Some(room) = packed.specials.list.iter().map(|(it, _)| it.room()).max() else { return };
        let aside = packed.frame_size as Slot;
        (packed.specials.aside, packed.frame_size) = (aside, packed.frame_size + room);
        // A suspension copies every slot, so each must hold an Item from the start.
        packed.constants.resize(packed.frame_size, Item::UNDEFINED);
        if let (Special::Resume, _) = packed.specials.list[0] {
            let input = |index| (Input::Argument(index), aside + index, self.no_profile.clone());
            packed.inputs.extend([0, 1].map(input));
        }
    }

    fn blocks(&mut self) {
        let loops: ArenaMap<_, _> =
            self.packed.loops.iter().map(|entry| entry.header).zip(0..).collect();
        let mut handlers = Vec::new();
        for (position, (id, block)) in self.function.blocks().enumerate() {
            let start = self.here();
            self.starts.insert(id, start);
            if let Some(&index) = loops.get(id) {
                self.emit(Opcode::Loop, index, [0; 3]);
            }
            self.block(id, block, self.function.order.get(position + 1).copied());
            handlers.extend(
                block.handler.iter().map(|edge| (start as usize..self.packed.code.len(), edge)),
            );
        }
        for (range, edge) in handlers {
            let handler = Some(self.here());
            self.packed.details[range].iter_mut().for_each(|details| details.handler = handler);
            self.edge(edge, None);
        }
        for &(jump, target) in &self.jumps {
            self.packed.code[jump].to = self.starts[target];
        }
    }

    fn block(&mut self, id: BlockId, block: &Block<L::Op>, next: Option<BlockId>) {
        let mut positions = Vec::new();
        for instruction in &block.instructions {
            positions.push(self.here());
            self.instruction(instruction, None);
        }
        positions.push(self.here());
        match &block.terminator {
            Terminator::Jump(edge) => self.edge(edge, next),
            Terminator::Branch { condition, arms, site } => {
                let is_just_made =
                    block.instructions.last().is_some_and(|last| last.result == *condition);
                if is_just_made && self.uses[*condition] == 1 {
                    self.fuse_comparison();
                }
                let condition = self.operand(*condition, 0);
                let branch = self.emit(Opcode::Branch, 0, [condition, 0, 0]);
                self.packed.code[branch].profile = self.backend.profile(site);
                self.arms(branch, arms, next);
            }
            Terminator::Switch(switch) => self.switch(switch),
            Terminator::Return(value) => {
                let value = self.operand(*value, 0);
                self.emit(Opcode::Return, 0, [value, 0, 0]);
            }
            Terminator::TailCall(call) => self.instruction(call, Some(Opcode::TailCall)),
            Terminator::Unreachable => {}
        }
        if self.purpose == Purpose::Exits {
            self.packed.positions.insert(id, positions);
        }
    }

    fn arms(&mut self, branch: usize, [then, otherwise]: &[Edge; 2], next: Option<BlockId>) {
        if otherwise.arguments.is_empty() {
            self.jumps.push((branch, otherwise.target));
            return self.edge(then, next);
        }
        self.edge(then, None);
        self.packed.code[branch].to = self.here();
        self.edge(otherwise, next);
    }

    fn switch(&mut self, switch: &Switch) {
        let (subject, table) = (self.operand(switch.subject, 0), self.packed.tables.len());
        self.packed.tables.push(switch.table.clone());
        let at = self.emit(Opcode::Switch, 0, [subject, table as u32, switch.default_arm() as u32]);
        for site in &switch.sites {
            let jump = self.emit(Opcode::Jump, 0, [0; 3]);
            self.packed.code[jump].profile = self.backend.profile(site);
        }
        for (jump, arm) in (at + 1..).zip(&switch.arms) {
            if arm.arguments.is_empty() {
                self.jumps.push((jump, arm.target));
            } else {
                self.packed.code[jump].to = self.here();
                self.edge(arm, None);
            }
        }
    }

    /// The `Branch` stays in place after the comparison, for its slow path and for exits.
    fn fuse_comparison(&mut self) {
        let last = self.packed.code.len() - 1;
        let Some(Step { action: Action::Primitive(primitive, _), .. }) =
            self.packed.details[last].step
        else {
            return;
        };
        self.packed.code[last].opcode = Opcode::CompareAndBranch(match primitive {
            Primitive::Lt => Comparison::Lt,
            Primitive::Le => Comparison::Le,
            Primitive::Gt => Comparison::Gt,
            Primitive::Ge => Comparison::Ge,
            Primitive::LooseEq => Comparison::Eq,
            Primitive::StrictEq => Comparison::StrictEq,
            _ => return,
        });
    }

    fn instruction(&mut self, instruction: &graph::Instruction<L::Op>, opcode: Option<Opcode>) {
        let slots: Vec<_> = instruction
            .operands
            .iter()
            .zip(0..)
            .map(|(&value, index)| self.operand(value, index))
            .collect();
        let to = self.packed.slots.get(instruction.result).copied().unwrap_or_default();
        let mut step = match instruction.op.meaning() {
            Meaning::Basic(op) => {
                self.backend.step(self.vm, &self.packed.pool, op, &instruction.site)
            }
            Meaning::Special(special) => {
                let opcode = opcode.map_or(Opcode::Special, |_| Opcode::SpecialTailCall);
                return self.emit_special(opcode, to, slots, special, &instruction.site);
            }
        };
        // The frame stays while a tail call runs a built-in, and so is in a stack trace.
        step.site.is_tail_call &= opcode.is_none();
        let opcode = opcode.unwrap_or_else(|| choose_opcode(&step.action, slots.len()));
        let mut operands = [0; 3];
        if matches!(opcode, Opcode::Call | Opcode::TailCall | Opcode::StepWithList) {
            operands = [self.packed.lists.len() as u32, slots.len() as u32, 0];
            self.packed.lists.extend(slots);
        } else {
            operands[..slots.len()].copy_from_slice(&slots);
        }
        if let Action::Load(field) = step.action {
            operands[1] = field;
        }
        self.emit_step(opcode, to, operands, step);
    }

    /// The slot of an instruction's operand, loading a constant into scratch space if it has none.
    fn operand(&mut self, value: Value, index: u32) -> Slot {
        self.packed.slots.get(value).copied().unwrap_or_else(|| {
            self.packed.frame_size =
                self.packed.frame_size.max((self.scratch + index + 1) as usize);
            self.load_constant(self.scratch + index, value)
        })
    }

    fn load_constant(&mut self, to: Slot, value: Value) -> Slot {
        let action =
            Action::Constant(self.packed.pool.constant(self.vm, &self.function.constants[value]));
        self.emit_step(
            Opcode::Step(0),
            to,
            [0; 3],
            Step { action, profile: self.no_profile.clone(), site: self.function.site.clone() },
        );
        to
    }

    fn edge(&mut self, edge: &Edge, next: Option<BlockId>) {
        let pairs = self.function.blocks[edge.target].parameters.iter().zip(&edge.arguments);
        let (mut moves, mut loads) = (Vec::new(), Vec::new());
        for (&parameter, &argument) in pairs {
            match (self.packed.slots[parameter], self.packed.slots.get(argument)) {
                (to, Some(&from)) => moves.extend((to != from).then_some((to, from))),
                (to, None) => loads.push((to, argument)),
            }
        }
        self.parallel_moves(moves);
        loads.into_iter().for_each(|(to, value)| _ = self.load_constant(to, value));
        if next != Some(edge.target) {
            let jump = self.emit(Opcode::Jump, 0, [0; 3]);
            self.jumps.push((jump, edge.target));
        }
    }

    /// Parameters are assigned all at once, so a slot that is both read and written is first set aside.
    fn parallel_moves(&mut self, moves: Vec<(Slot, Slot)>) {
        let written: FxHashMap<Slot, usize> =
            moves.iter().enumerate().map(|(order, &(to, _))| (to, order)).collect();
        let mut aside = self.scratch;
        let mut safe_moves = Vec::new();
        for (order, (to, mut from)) in moves.into_iter().enumerate() {
            if written.get(&from).is_some_and(|&overwritten| overwritten < order) {
                self.emit(Opcode::Move, aside, [from, 0, 0]);
                (from, aside) = (aside, aside + 1);
            }
            safe_moves.push((to, from));
        }
        self.packed.frame_size = self.packed.frame_size.max(aside as usize);
        safe_moves.into_iter().for_each(|(to, from)| _ = self.emit(Opcode::Move, to, [from, 0, 0]));
    }

    fn emit_step(&mut self, opcode: Opcode, to: Slot, operands: [Slot; 3], step: Step) {
        self.packed.code.push(Instruction { opcode, to, operands, profile: step.profile.clone() });
        self.packed.details.push(Details { step: Some(step), handler: None });
    }

    fn emit_special(
        &mut self,
        opcode: Opcode,
        to: Slot,
        slots: Vec<Slot>,
        special: Special,
        site: &Site,
    ) {
        let operands = [self.packed.lists.len(), slots.len(), self.packed.specials.list.len()];
        self.emit(opcode, to, operands.map(|it| it as u32));
        self.packed.lists.extend(slots);
        self.packed.specials.list.push((special, site.clone()));
    }

    fn emit(&mut self, opcode: Opcode, to: u32, operands: [Slot; 3]) -> usize {
        self.packed.code.push(Instruction {
            opcode,
            to,
            operands,
            profile: self.no_profile.clone(),
        });
        self.packed.details.push(Details::default());
        self.packed.code.len() - 1
    }

    fn here(&self) -> u32 {
        self.packed.code.len() as u32
    }
}

fn choose_opcode(action: &Action, operands: usize) -> Opcode {
    match action {
        Action::Primitive(Primitive::Add, _) => Opcode::Add,
        Action::Primitive(Primitive::Sub, _) => Opcode::Sub,
        Action::Primitive(Primitive::Mul, _) => Opcode::Mul,
        Action::Primitive(Primitive::BitAnd, _) => Opcode::BitAnd,
        Action::Primitive(Primitive::BitOr, _) => Opcode::BitOr,
        Action::Primitive(Primitive::BitXor, _) => Opcode::BitXor,
        Action::Primitive(Primitive::ShiftLeft, _) => Opcode::ShiftLeft,
        Action::Primitive(Primitive::ShiftRight, _) => Opcode::ShiftRight,
        Action::Primitive(Primitive::Increment, _) => Opcode::Increment,
        Action::Primitive(Primitive::Decrement, _) => Opcode::Decrement,
        Action::Primitive(Primitive::ToThis, _) => Opcode::ToThis,
        Action::Named(PropertyAccess::Get, _) => Opcode::GetNamed,
        Action::Named(PropertyAccess::Set { .. }, _) => Opcode::SetNamed,
        Action::Computed(PropertyAccess::Get) => Opcode::GetElement,
        Action::Computed(PropertyAccess::Set { .. }) => Opcode::SetElement,
        Action::Global(GlobalAccess::Get, ..) => Opcode::GetGlobal,
        Action::Load(_) => Opcode::Load,
        Action::CheckInitialized(_) => Opcode::CheckInitialized,
        Action::Call(_) => Opcode::Call,
        _ if operands <= 3 => Opcode::Step(operands as u8),
        _ => Opcode::StepWithList,
    }
}
