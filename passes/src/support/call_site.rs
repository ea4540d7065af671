//! What the passes that rewrite calls share: taking a call apart, testing its callee, and sending its result on.

use std::rc::Rc;

use nanojs_ir::Type;
use nanojs_ir::graph::{
    BasicOp, Block, BlockId, Builder, CallPart, Direct, DirectOp, Edge, Function, Inferred,
    Instruction, Language, Site, Terminator, Typed, Value, Values,
};
use nanojs_ir::operation::{Call, CallKind, Constant, Literal, Operation};
use nanojs_ir::script::Input;
use rustc_hash::FxHashMap;

/// The IRs from `infer` to `inline`.
pub trait Speculating: Language<Op: BasicOp, Constant = Constant, Note = Inferred> {}

impl<L: Language<Op: BasicOp, Constant = Constant, Note = Inferred>> Speculating for L {}

/// A call's operands, by their meaning. `None` is undefined.
#[derive(Clone)]
pub struct CallOperands {
    pub callee: Value,
    pub this: Option<Value>,
    pub new_target: Option<Value>,
    pub arguments: Values,
}

impl CallOperands {
    pub fn new(kind: CallKind, operands: &[Value]) -> Self {
        let (this, new_target) = match kind {
            CallKind::Plain | CallKind::Proper => (Some(operands[1]), None),
            CallKind::Construct => (None, Some(operands[1])),
        };
        let arguments = operands[Call::FIRST_ARGUMENT..].into();
        CallOperands { callee: operands[0], this, new_target, arguments }
    }

    /// `None` if the operation is no call.
    pub fn of(op: &impl BasicOp, operands: &[Value]) -> Option<Self> {
        match (op.operation(), op.call_part()) {
            (Some(Operation::Call(call)), _) => Some(CallOperands::new(call.kind, operands)),
            (_, Some(CallPart::ConstructorBody)) => Some(CallOperands {
                callee: operands[0],
                this: Some(operands[1]),
                new_target: Some(operands[2]),
                arguments: operands[3..].into(),
            }),
            _ => None,
        }
    }

    /// As an instruction has them.
    pub fn listed(&self) -> Values {
        let first = [Some(self.callee), self.this, self.new_target];
        first.into_iter().flatten().chain(self.arguments.iter().copied()).collect()
    }

    /// With another value for the same callee.
    pub fn with_callee(&self, callee: Value) -> Self {
        let new_target = self.new_target.map(|it| if it == self.callee { callee } else { it });
        CallOperands { callee, new_target, ..self.clone() }
    }

    /// What the callee would receive as one of its inputs.
    pub fn input<L: Speculating>(&self, input: Input, out: &mut Builder<L>) -> Value {
        if let Input::Rest(first) = input {
            let rest = self.arguments.get(first as usize..).unwrap_or_default();
            return out.emit(Operation::Literal(Literal::Array), rest, Type::OBJECT.into());
        }
        self.given(input).unwrap_or_else(|missing| constant(out, missing))
    }

    /// An input that needs no array: one of the operands, or else a constant.
    pub fn given(&self, input: Input) -> Result<Value, Constant> {
        match input {
            Input::Callee => Ok(self.callee),
            Input::This => self.this.ok_or(Constant::Undefined),
            Input::NewTarget => self.new_target.ok_or(Constant::Undefined),
            Input::Argument(index) => {
                self.arguments.get(index as usize).copied().ok_or(Constant::Undefined)
            }
            Input::Count => Err(Constant::Int(self.arguments.len() as i32)),
            Input::Rest(_) => unreachable!("the rest of the arguments is an array"),
        }
    }
}

/// Where a call's result goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Continuation {
    /// The call is a tail call.
    Return,
    Join(BlockId),
}

impl Continuation {
    pub fn send<L: Language>(self, result: Value, out: &mut Builder<L>) {
        match self {
            Continuation::Return => out.end(Terminator::Return(result)),
            Continuation::Join(join) => out.jump(Edge::new(join, [result])),
        }
    }

    /// Emits a call whose result goes here.
    pub fn call<L: Language>(
        self,
        op: L::Op,
        operands: &[Value],
        note: L::Note,
        out: &mut Builder<L>,
    ) {
        match self {
            Continuation::Return => out.tail_call(op, operands, note),
            Continuation::Join(_) => self.send(out.emit(op, operands, note), out),
        }
    }
}

/// A direct call, taken apart.
pub struct DirectSite {
    /// The block that it ends.
    block: BlockId,
    site: Site,
    pub body: Rc<Function<Typed>>,
    pub operands: CallOperands,
    pub then: Continuation,
}

impl DirectSite {
    pub fn all_in(function: &Function<Direct>) -> Vec<DirectSite> {
        let ending = |(id, block): (BlockId, &Block<DirectOp>)| {
            let (call, then) = match &block.terminator {
                Terminator::TailCall(call) => (call, Continuation::Return),
                Terminator::Jump(to) => (block.instructions.last()?, Continuation::Join(to.target)),
                _ => return None,
            };
            let DirectOp::DirectCall(direct) = &call.op else { return None };
            let body = function.header.body(direct)?;
            let operands = CallOperands::of(&*direct.call, &call.operands)?;
            Some(DirectSite { block: id, site: call.site.clone(), body, operands, then })
        };
        function.blocks().filter_map(ending).collect()
    }

    /// Takes the call and the jump after it out of their block, and goes on there with the call's site and handler.
    pub fn reopen(&self, out: &mut Builder<Direct>) {
        let block = out.reopen(self.block);
        let others =
            block.instructions.iter().filter(|it| !matches!(it.op, DirectOp::DirectCall(_)));
        others.for_each(|instruction| out.copy(instruction));
        out.site = self.site.clone();
    }
}

/// Has `rewrite` write each call that there is a plan for, by its result. `rewrite` ends every block that it begins.
pub fn rewrite_calls<L: Language, Plan>(
    function: Function<L>,
    plans: &FxHashMap<Value, Plan>,
    mut rewrite: impl FnMut(&Instruction<L::Op>, &Plan, Continuation, &mut Builder<L>),
) -> Builder<L> {
    let has_plan = |block: &Block<L::Op>| {
        let mut instructions = block.instructions.iter().chain(block.terminator.tail_call());
        instructions.any(|it| plans.contains_key(&it.result))
    };
    let blocks = Vec::from_iter(function.blocks().filter(|it| has_plan(it.1)).map(|it| it.0));
    let mut out = Builder::editing(function);
    for id in blocks {
        let block = out.reopen(id);
        for instruction in &block.instructions {
            let Some(plan) = plans.get(&instruction.result) else {
                out.copy(instruction);
                continue;
            };
            let join = out.block("join");
            out.site = instruction.site.clone();
            rewrite(instruction, plan, Continuation::Join(join), &mut out);
            out.begin(join, &[instruction.result]);
        }
        match &block.terminator {
            Terminator::TailCall(call) if let Some(plan) = plans.get(&call.result) => {
                out.site = call.site.clone();
                rewrite(call, plan, Continuation::Return, &mut out);
            }
            _ => out.end(block.terminator),
        }
    }
    out
}

pub fn constant<L: Speculating>(out: &mut Builder<L>, constant: Constant) -> Value {
    let note = constant.value_type().into();
    out.constant(constant, note)
}

/// Emits *if the test holds of the value, `fast`*, and goes on where it does not. `fast` ends its block.
pub fn if_test_holds<L: Speculating>(
    out: &mut Builder<L>,
    test: impl Into<L::Op>,
    value: Value,
    fast: impl FnOnce(&mut Builder<L>),
) {
    let (site, handler) = (out.site.clone(), out.handler.clone());
    let holds = out.emit(test, &[value], Type::BOOL.into());
    let (yes, no) = (out.block("speculated"), out.block("otherwise"));
    // The branch shares the call's site, whose feedback says nothing of it.
    out.site.is_settled = true;
    out.branch(holds, yes, no);
    out.site = site.clone();
    out.begin(yes, &[]);
    fast(out);
    out.begin(no, &[]);
    (out.site, out.handler) = (site, handler);
}

/// Emits the call as it was, where no test of it has held, and ends the block.
pub fn plain_call<L: Speculating>(
    out: &mut Builder<L>,
    call: &Instruction<L::Op>,
    then: Continuation,
) {
    out.site.is_settled = true;
    then.call(call.op.clone(), &call.operands, out.note(call.result).clone(), out);
}
