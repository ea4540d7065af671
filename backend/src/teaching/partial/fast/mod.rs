//! What each fast operation means, in plain Rust, for `--run-after=specialize` and the passes after it.
//!
//! Every value stays an Item, however the IR says that it is held. Throughout, `None` deoptimizes.

mod arithmetic;
mod check;
mod memory;

use nanojs_ir::graph::fast::{Fast, Guarded, Sinking, Use, VirtualObject};
use nanojs_runtime::{Item, Vm, Watchpoint, number};
use smallvec::SmallVec;

use crate::evaluate::allocate;
use crate::program::{Pool, Program};

pub struct Evaluator<'a> {
    pub vm: &'a mut Vm,
    pub program: &'a Program,
    /// These are of the compilation which made the operation.
    pub pool: &'a Pool,
    pub watchpoint: &'a Watchpoint,
}

impl Evaluator<'_> {
    /// `operands` are as [`convert_operands`] gives them.
    pub fn evaluate(&mut self, op: &Sinking, operands: &[Item]) -> Option<Item> {
        match op {
            Sinking::Convert(conversion) => arithmetic::convert(*conversion, operands[0]),
            Sinking::Fast(Fast::Arithmetic(op)) => arithmetic::compute(*op, operands),
            Sinking::Fast(Fast::Test(test)) => self.test(test, operands).map(Item::bool),
            Sinking::Fast(Fast::Guard(guard)) => self.guard(guard, operands),
            Sinking::Fast(Fast::Memory(op)) => self.memory(op, operands),
            Sinking::Fast(Fast::Allocate(what)) | Sinking::Virtual(VirtualObject(what)) => {
                Some(allocate(self.vm, self.program, self.pool, what, operands))
            }
            Sinking::Fast(Fast::Generic(_) | Fast::Primitive(_) | Fast::CallNative(..))
            | Sinking::Checkpoint(_) => {
                unreachable!("the interpreter does these itself")
            }
        }
    }
}

// ANCHOR: operands
/// The conversions that `pick-operations` leaves unwritten. After `box`, none of them has anything left to do.
pub fn convert_operands(
    op: &impl Guarded,
    operands: impl Iterator<Item = Item>,
) -> Option<SmallVec<[Item; 4]>> {
    operands.enumerate().map(|(index, it)| convert_operand(op.operand(index), it)).collect()
}

pub fn convert_operand(wanted: Use, operand: Item) -> Option<Item> {
    match wanted {
        Use::Item | Use::Any => Some(operand),
        Use::Int => exact_int(operand.as_number()?),
        Use::Bits => Some(Item::int(number::to_int32(operand.as_number()?))),
        Use::Float => Some(Item::double(operand.as_number()?)),
        Use::Truth => Some(Item::bool(operand.is_truthy())),
    }
}
// ANCHOR_END: operands

fn exact_int(number: f64) -> Option<Item> {
    Some(Item::number(number)).filter(|it| it.is_int())
}

fn int(operand: Item) -> i32 {
    operand.as_int().expect("the operand has been converted to an int")
}

fn float(operand: Item) -> f64 {
    operand.as_number().expect("the operand has been converted to a number")
}
