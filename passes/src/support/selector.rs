//! What a pattern of `rules/instructions` looks at and writes into.

use la_arena::ArenaMap;
use nanojs_ir::Span;
use nanojs_ir::assembly::{
    self, Argument, Block, Constant, Edge, Header, Instruction, Linked, Opcode, Operand, Table,
    Target, ValueInfo, Virtual,
};
use nanojs_ir::graph::machine::{Low, LowOp, Machine, Unary, Width, Word};
use nanojs_ir::graph::{self, BlockId, Function, Op, Site, Terminator, Value};
use smallvec::SmallVec;

pub type LowInstruction = graph::Instruction<LowOp>;

pub struct Selector<'f> {
    pub low: &'f Function<Low>,
    pub table: &'static Table,
    pub header: Header,
    facts: Vec<Facts<'f>>,
    uses: ArenaMap<Value, u32>,
    /// Each block's id in the output, and the epoch at its end.
    places: ArenaMap<BlockId, (assembly::BlockId, u32)>,
    /// From the last, and likewise the instructions of the current one.
    blocks: Vec<Block<Virtual>>,
    instructions: Vec<Instruction<Virtual>>,
    edges: SmallVec<[Edge<Virtual>; 2]>,
    /// Those of the operation that is being covered.
    span: Span,
    epoch: u32,
}

/// What is known of a value of the low IR.
#[derive(Clone, Copy, Default)]
struct Facts<'f> {
    definition: Option<&'f LowInstruction>,
    /// Two operations have the same one if they are in one block, with no store or call between them.
    epoch: u32,
    /// Its register, and that of its second if it is a pair, once they have been asked for.
    registers: [Option<Virtual>; 2],
    linked: Option<u32>,
}

/// The walk over the function.
impl<'f> Selector<'f> {
    pub fn new(low: &'f Function<Low>, target: Target) -> Self {
        let mut facts = vec![Facts::default(); low.names.values.len()];
        let (mut places, mut epoch) = (low.names.table_by_block(), 0);
        for (place, (id, block)) in low.blocks().enumerate() {
            for it in &block.instructions {
                let facts = &mut facts[index(it.result)];
                (facts.definition, facts.epoch) = (Some(it), epoch);
                epoch += u32::from(!it.op.is_removable());
            }
            places.insert(id, (place, epoch));
            epoch += 1;
        }
        let (name, is_native, span) = (low.name.clone(), low.header.is_native, low.site.span);
        let (values, (linked, sites, jump_tables)) =
            (Vec::with_capacity(facts.len() / 2), Default::default());
        let header = Header { name, is_native, span, target, values, linked, sites, jump_tables };
        let (table, blocks) = (target.table(), Vec::with_capacity(low.order.len()));
        Selector {
            low,
            table,
            header,
            facts,
            uses: low.use_counts(),
            places,
            blocks,
            instructions: Vec::new(),
            edges: SmallVec::new(),
            span,
            epoch,
        }
    }

    pub fn is_needed(&self, value: Value) -> bool {
        self.facts[index(value)].registers != [None; 2]
    }

    /// What `rule` emits stands for this operation, and goes before all that has been emitted so far.
    pub fn cover(&mut self, it: &LowInstruction, rule: impl FnOnce(&mut Self)) {
        (self.span, self.epoch) = (it.site.span, self.facts[index(it.result)].epoch);
        self.prepend(rule);
    }

    pub fn cover_terminator(&mut self, id: BlockId, rule: impl FnOnce(&mut Self)) {
        let block = &self.low.blocks[id];
        let site = match &block.terminator {
            Terminator::Branch { site, .. } => Some(site),
            Terminator::Switch(switch) => Some(switch.site()),
            Terminator::TailCall(call) => Some(&call.site),
            Terminator::Jump(_) | Terminator::Return(_) | Terminator::Unreachable => {
                block.instructions.last().map(|it| &it.site)
            }
        };
        (self.span, self.epoch) = (site.unwrap_or(&self.low.site).span, self.places[id].1);
        for edge in block.terminator.edges() {
            let edge = self.edge(edge);
            self.edges.push(edge);
        }
        self.prepend(rule);
    }

    pub fn cover_entry(&mut self, rule: impl FnOnce(&mut Self)) {
        self.span = self.low.site.span;
        self.prepend(rule);
    }

    fn prepend(&mut self, rule: impl FnOnce(&mut Self)) {
        let start = self.instructions.len();
        rule(self);
        self.instructions[start..].reverse();
    }

    pub fn end_block(&mut self, id: BlockId) {
        let (low, mut parameters) = (&self.low.blocks[id], SmallVec::new());
        if id != self.low.entry() {
            low.parameters.iter().for_each(|&it| parameters.push(self.result(it)));
        }
        let edges = std::mem::take(&mut self.edges);
        self.instructions.reverse();
        let (name, instructions) =
            (self.low.names.blocks[id], self.instructions.drain(..).collect());
        self.blocks.push(Block { name, parameters, instructions, edges });
    }

    fn edge(&mut self, edge: &graph::Edge) -> Edge<Virtual> {
        let argument = |&value: &Value| match self.operand(value) {
            Operand::Constant(constant) => Argument::Constant(constant),
            other => Argument::Value(self.in_register(other, self.width(value))),
        };
        let arguments = edge.arguments.iter().map(argument).collect();
        Edge { moves: [], target: self.places[edge.target].0, arguments }
    }

    pub fn finish(mut self) -> assembly::Function<Virtual> {
        self.blocks.reverse();
        let order = (0..self.blocks.len()).collect();
        assembly::Function { header: self.header, order, blocks: self.blocks, slots: 0 }
    }
}

/// What patterns ask of the low IR.
impl<'f> Selector<'f> {
    pub fn width(&self, value: Value) -> Width {
        self.low.notes[value]
    }

    /// The operation that gives this value, and its operands.
    pub fn definition(&self, value: Value) -> Option<(&'f Machine, &'f [Value])> {
        let it = self.facts[index(value)].definition?;
        if let LowOp::Machine(op) = &it.op { Some((op, &it.operands)) } else { None }
    }

    /// Whether what gives this value would give the same if it were done here instead.
    pub fn is_near(&self, value: Value) -> bool {
        self.facts[index(value)].epoch == self.epoch
    }

    pub fn is_used_once(&self, value: Value) -> bool {
        self.uses.get(value) == Some(&1)
    }

    pub fn int(&self, value: Value) -> Option<i64> {
        let &Word::Int(int) = self.low.constants.get(value)? else { return None };
        Some(self.width(value).signed(int as u64))
    }

    // ANCHOR: operand
    /// A constant, or a register. To ask for the register is to have the value computed.
    pub fn operand(&mut self, value: Value) -> Operand<Virtual> {
        let Some(LowInstruction { op, operands, .. }) = self.facts[index(value)].definition else {
            return match self.low.constants.get(value) {
                Some(&Word::Int(int)) => {
                    Constant::Int(int as u64 & self.width(value).mask()).into()
                }
                Some(&Word::Float(bits)) => Constant::Float(bits).into(),
                Some(word) => self.linked_once(value, || Linked::Word(word.clone())),
                None => Operand::Value(self.result(value)),
            };
        };
        match op {
            LowOp::Machine(Machine::Vm) => Constant::Vm.into(),
            LowOp::Machine(Machine::Address(it)) => {
                self.linked_once(value, || Linked::Symbol(it.clone()))
            }
            // A narrow value has zeros above it already.
            LowOp::Machine(Machine::Unary(Unary::ZeroExtend)) | LowOp::Pair(_) => {
                self.operand(operands[0])
            }
            LowOp::Machine(Machine::Second) => self.second(operands[0], self.width(value)),
            LowOp::Machine(_) | LowOp::Deoptimize(_) => Operand::Value(self.result(value)),
        }
    }
    // ANCHOR_END: operand

    pub fn second(&mut self, pair: Value, width: Width) -> Operand<Virtual> {
        if let Some(LowInstruction { op: LowOp::Pair(_), operands, .. }) =
            self.facts[index(pair)].definition
        {
            return self.operand(operands[1]);
        }
        let second = self.second_if_needed(pair).unwrap_or_else(|| self.temporary(width));
        self.facts[index(pair)].registers[1] = Some(second);
        Operand::Value(second)
    }

    pub fn second_if_needed(&self, pair: Value) -> Option<Virtual> {
        self.facts[index(pair)].registers[1]
    }

    pub fn register(&mut self, value: Value) -> Virtual {
        let operand = self.operand(value);
        self.in_register(operand, self.width(value))
    }

    /// The register in which this value is to be defined.
    pub fn result(&mut self, value: Value) -> Virtual {
        self.facts[index(value)].registers[0].unwrap_or_else(|| {
            let register = self.temporary(self.width(value));
            self.header.values[register.index()].name = self.low.names.values[value].0.clone();
            self.facts[index(value)].registers[0] = Some(register);
            register
        })
    }

    fn linked_once(&mut self, value: Value, make: impl FnOnce() -> Linked) -> Operand<Virtual> {
        let list = &mut self.header.linked;
        let place = self.facts[index(value)].linked.get_or_insert_with(|| {
            list.push(make());
            list.len() as u32 - 1
        });
        Constant::Linked(*place).into()
    }
}

/// What patterns emit.
impl Selector<'_> {
    pub fn temporary(&mut self, width: Width) -> Virtual {
        self.header.values.push(ValueInfo { width, name: None });
        Virtual(self.header.values.len() as u32 - 1)
    }

    pub fn linked(&mut self, word: Linked) -> Operand<Virtual> {
        self.header.linked.push(word);
        Constant::Linked(self.header.linked.len() as u32 - 1).into()
    }

    pub fn site(&mut self, site: &Site) -> u32 {
        self.header.sites.push(site.clone());
        self.header.sites.len() as u32 - 1
    }

    // ANCHOR: emit
    /// An operand that the target does not allow there is first put in a register.
    pub fn emit(
        &mut self,
        opcode: Opcode,
        width: Width,
        results: &[Virtual],
        operands: &[Operand<Virtual>],
    ) {
        let mut operands = SmallVec::<[_; 2]>::from_slice(operands);
        for (index, operand) in operands.iter_mut().enumerate() {
            if !self.table.accepts(opcode, width, index, operand.form()) {
                let from = if let Opcode::Unary(_, from) = opcode { from } else { width };
                *operand = Operand::Value(self.in_register(*operand, from));
            }
        }
        let (results, span) = (SmallVec::from_slice(results), self.span);
        self.instructions.push(Instruction { moves: [], opcode, width, results, operands, span });
    }
    // ANCHOR_END: emit

    /// The same, for a result that is only a step on the way.
    pub fn compute(
        &mut self,
        opcode: Opcode,
        width: Width,
        operands: &[Operand<Virtual>],
    ) -> Operand<Virtual> {
        let result = self.temporary(width);
        self.emit(opcode, width, &[result], operands);
        Operand::Value(result)
    }

    /// Not by way of `emit`, which would come back here for ever with an operand that no instruction takes.
    pub fn in_register(&mut self, operand: Operand<Virtual>, width: Width) -> Virtual {
        let opcode = match operand {
            Operand::Value(register) => return register,
            Operand::Constant(_) => Opcode::Move,
            Operand::Memory(_) => Opcode::Load,
        };
        let (result, span) = (self.temporary(width), self.span);
        let (results, operands) =
            (SmallVec::from_slice(&[result]), SmallVec::from_slice(&[operand]));
        self.instructions.push(Instruction { moves: [], opcode, width, results, operands, span });
        result
    }
}

fn index(value: Value) -> usize {
    value.into_raw().into_u32() as usize
}
