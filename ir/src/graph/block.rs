//! Walks the edges and operands of a block.

use super::{Block, BlockId, Edge, Instruction, Terminator, Value};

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

    /// The same block in another IR. Its instructions are moved, not copied.
    pub fn map<P>(self, convert: impl Fn(O) -> P) -> Block<P> {
        let Block { parameters, instructions, terminator, handler } = self;
        let instruction = |Instruction { result, op, operands, site }| Instruction {
            result,
            op: convert(op),
            operands,
            site,
        };
        let terminator = match terminator {
            Terminator::Jump(edge) => Terminator::Jump(edge),
            Terminator::Branch { condition, arms, site } => {
                Terminator::Branch { condition, arms, site }
            }
            Terminator::Switch(switch) => Terminator::Switch(switch),
            Terminator::Return(value) => Terminator::Return(value),
            Terminator::TailCall(call) => Terminator::TailCall(instruction(call)),
            Terminator::Unreachable => Terminator::Unreachable,
        };
        let instructions = instructions.into_iter().map(instruction).collect();
        Block { parameters, instructions, terminator, handler }
    }
}

impl<O> Terminator<O> {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_ref(edge),
            Terminator::Branch { arms, .. } => arms,
            Terminator::Switch(switch) => &switch.arms,
            Terminator::Return(_) | Terminator::TailCall(_) | Terminator::Unreachable => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_mut(edge),
            Terminator::Branch { arms, .. } => arms,
            Terminator::Switch(switch) => &mut switch.arms,
            Terminator::Return(_) | Terminator::TailCall(_) | Terminator::Unreachable => &mut [],
        }
    }

    /// The values that it uses, besides its edges' arguments.
    pub fn operands(&self) -> &[Value] {
        match self {
            Terminator::Branch { condition: value, .. } | Terminator::Return(value) => {
                std::slice::from_ref(value)
            }
            Terminator::Switch(switch) => std::slice::from_ref(&switch.subject),
            Terminator::TailCall(call) => &call.operands,
            Terminator::Jump(_) | Terminator::Unreachable => &[],
        }
    }

    fn operands_mut(&mut self) -> &mut [Value] {
        match self {
            Terminator::Branch { condition: value, .. } | Terminator::Return(value) => {
                std::slice::from_mut(value)
            }
            Terminator::Switch(switch) => std::slice::from_mut(&mut switch.subject),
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
            Terminator::Switch(switch) => Terminator::Switch(switch.clone()),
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
            | Terminator::Switch(_)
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
