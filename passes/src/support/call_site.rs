//! What `unfold`, `tco` and `inline` share: taking a call apart, and testing its callee.

use nanojs_ir::Type;
use nanojs_ir::graph::{
    Basic, BlockId, Builder, Edge, Inferred, Instruction, Language, Speculation, Terminator, Value,
    Values,
};
use nanojs_ir::operation::{CallKind, Constant, Literal, Operation};
use nanojs_ir::script::Input;

/// The IRs from `infer` to `inline`.
pub trait Speculating: Language<Op = Basic, Constant = Constant, Note = Inferred> {}

impl<L: Language<Op = Basic, Constant = Constant, Note = Inferred>> Speculating for L {}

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
            CallKind::ConstructorBody => (Some(operands[1]), Some(operands[2])),
        };
        CallOperands {
            callee: operands[0],
            this,
            new_target,
            arguments: operands[kind.first_argument()..].into(),
        }
    }

    /// The operands of a call that is no `new`.
    pub fn plain(&self) -> Values {
        let this = self.this.expect("only `new` passes no `this`");
        [self.callee, this].into_iter().chain(self.arguments.iter().copied()).collect()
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
    pub fn call<L: Speculating>(
        self,
        op: Basic,
        operands: &[Value],
        note: Inferred,
        out: &mut Builder<L>,
    ) {
        match self {
            Continuation::Return => out.tail_call(op, operands, note),
            Continuation::Join(_) => self.send(out.emit(op, operands, note), out),
        }
    }
}

pub fn constant<L: Speculating>(out: &mut Builder<L>, constant: Constant) -> Value {
    let note = constant.value_type().into();
    out.constant(constant, note)
}

/// Emits *if the guess holds, `fast`*, and goes on where it does not. `fast` ends its block.
pub fn if_guess_holds<L: Speculating>(
    out: &mut Builder<L>,
    guess: Speculation,
    value: Value,
    fast: impl FnOnce(&mut Builder<L>),
) {
    let (site, handler) = (out.site.clone(), out.handler.clone());
    let holds = out.emit(guess, &[value], Type::BOOL.into());
    let (yes, no) = (out.block("guessed"), out.block("otherwise"));
    // The branch shares the call's site, whose feedback says nothing of it.
    out.site.is_settled = true;
    out.branch(holds, yes, no);
    out.site = site.clone();
    out.begin(yes, &[]);
    fast(out);
    out.begin(no, &[]);
    (out.site, out.handler) = (site, handler);
}

/// Emits the call as it was, where no guess about it has held.
pub fn plain_call<L: Speculating>(
    out: &mut Builder<L>,
    call: &Instruction<Basic>,
    is_tail: bool,
) -> Option<Value> {
    out.site.is_settled = true;
    let note = out.note(call.result).clone();
    if is_tail {
        let result = out.value(note);
        out.end(Terminator::TailCall(Instruction {
            result,
            site: out.site.clone(),
            ..call.clone()
        }));
        return None;
    }
    Some(out.emit(call.op.clone(), &call.operands, note))
}
