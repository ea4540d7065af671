//! The machine's operations. Each is one instruction of a processor's, or a few. Operands are listed in brackets.

use super::{Routine, Symbol, snake_case};
use crate::Type;
use crate::graph::{Op, Operands};

#[derive(Clone)]
pub enum Machine {
    /// `[a, b]`
    Binary(Binary),
    /// `[a]`, to the width of its result.
    Unary(Unary),
    /// `[a, b]`
    Compare(Condition),
    /// `[condition, a, b]`
    Select,
    /// `[a, b]`: a pair of the result and whether it overflowed. Where one value is wanted, a pair stands
    /// for its first.
    Overflowing(Binary),
    /// `[pair]`
    Second,
    /// `[address]`
    Load(i32),
    /// `[address, value]`
    Store(i32),
    Vm,
    StackPointer,
    Address(Symbol),
    /// `[arguments...]`: calls Rust.
    CallRuntime(Symbol),
    /// `[arguments...]`: calls Rust, with the VM first, through a stub that keeps every register. That is
    /// slow, but costs the path that does not call it nothing.
    CallRarely(Routine),
    /// `[address, arguments...]`; a raw result is a pair.
    CallCode,
    /// `[arguments...]`: calls this function's own native version.
    CallOwnNative,
}

impl Machine {
    /// Any call may start a collection, but for those that only compute on floats and are not given the VM.
    pub fn may_collect(&self) -> bool {
        use Machine::*;
        match self {
            CallRuntime(Symbol::Math(_) | Symbol::Routine(Routine::Power | Routine::Remainder)) => {
                false
            }
            CallRuntime(_) | CallRarely(_) | CallCode | CallOwnNative => true,
            Binary(_) | Unary(_) | Compare(_) | Select | Overflowing(_) | Second => false,
            Load(_) | Store(_) | Vm | StackPointer | Address(_) => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Min,
    Max,
    MinUnsigned,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    ShrUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Trunc,
    Clz,
    ZeroExtend,
    SignExtend,
    Narrow,
    /// Between an int and a float, or between floats. What is out of range saturates.
    Convert,
    /// The same bits.
    Bitcast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Eq,
    Ne,
    Lt,
    Le,
    /// Unsigned.
    Below,
    AtLeast,
}

impl Op for Machine {
    fn can_throw(&self) -> bool {
        false
    }

    fn is_removable(&self) -> bool {
        use Machine::*;
        !matches!(self, Store(_) | CallRuntime(_) | CallRarely(_) | CallCode | CallOwnNative)
    }

    fn result(&self) -> Type {
        Type::ANY
    }

    fn accepts(&self, count: usize) -> bool {
        use Machine::*;
        match self {
            Vm | StackPointer | Address(_) => count == 0,
            Unary(_) | Second | Load(_) => count == 1,
            Binary(_) | Compare(_) | Overflowing(_) | Store(_) => count == 2,
            Select => count == 3,
            CallRarely(_) => count <= 3,
            CallCode => count >= 1,
            CallRuntime(_) | CallOwnNative => true,
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Machine::Binary(op) => operands.after(snake_case(op)),
            Machine::Unary(op) => operands.after(snake_case(op)),
            Machine::Compare(condition) => operands.after(snake_case(condition)),
            Machine::Select => operands.after("select"),
            Machine::Overflowing(op) => {
                operands.after(format_args!("{}_overflowing", snake_case(op)))
            }
            Machine::Second => operands.after("second"),
            Machine::Load(offset) => format!("load [{} + {offset}]", &operands[0]),
            Machine::Store(offset) => {
                format!("store [{} + {offset}], {}", &operands[0], &operands[1])
            }
            Machine::Vm => "vm".to_owned(),
            Machine::StackPointer => "stack_pointer".to_owned(),
            Machine::Address(symbol) => format!("address {symbol}"),
            Machine::CallRuntime(symbol) => format!("call {symbol}({})", operands.from(0)),
            Machine::CallRarely(routine) => {
                format!("call_rarely runtime.{}({})", snake_case(routine), operands.from(0))
            }
            Machine::CallCode => format!("call {}({})", &operands[0], operands.from(1)),
            Machine::CallOwnNative => format!("call native({})", operands.from(0)),
        }
    }
}
