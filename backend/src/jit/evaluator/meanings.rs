//! What arithmetic gives, and what the flags say. Every word is bits; a narrow one has zeros above it.

use nanojs_ir::assembly::Condition;
use nanojs_ir::graph::machine::{Binary, Unary, Width};

/// What last set the flags.
#[derive(Clone, Copy)]
pub enum Flags {
    Compared(Width, u64, u64),
    Overflowed(bool),
}

impl Flags {
    pub fn meet(self, condition: Condition) -> bool {
        use Condition::*;
        let (width, a, b) = match self {
            Flags::Overflowed(has) => return has == (condition == Overflow),
            Flags::Compared(width, a, b) => (width, a & width.mask(), b & width.mask()),
        };
        match condition {
            Eq => a == b,
            Lt => width.signed(a) < width.signed(b),
            Gt => width.signed(a) > width.signed(b),
            Below => a < b,
            Above => a > b,
            Overflow => false,
            FloatEq => f64::from_bits(a) == f64::from_bits(b),
            FloatGt => f64::from_bits(a) > f64::from_bits(b),
            FloatGe => f64::from_bits(a) >= f64::from_bits(b),
            Ne | Ge | Le | AtLeast | AtMost | NoOverflow | FloatNe | FloatNotGt | FloatNotGe => {
                !self.meet(condition.opposite())
            }
        }
    }
}

/// The result, and whether it has overflowed. `None` where a processor may trap.
pub fn binary(op: Binary, width: Width, a: u64, b: u64) -> Option<(u64, bool)> {
    if width == Width::F64 {
        return Some((on_floats(op, f64::from_bits(a), f64::from_bits(b))?.to_bits(), false));
    }
    let (unsigned, count) = (a & width.mask(), b as u32 % width.bits());
    let [a, b] = [a, b].map(|it| i128::from(width.signed(it)));
    let fits = |exact: i128| exact == width.signed(exact as u64).into();
    let exact = match op {
        Binary::Add => a + b,
        Binary::Sub => a - b,
        Binary::Mul => a * b,
        Binary::Div => a.checked_div(b).filter(|&it| fits(it))?,
        Binary::Rem => a - b * a.checked_div(b).filter(|&it| fits(it))?,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::Shl => a << count,
        Binary::Shr => a >> count,
        Binary::ShrUnsigned => (unsigned >> count).into(),
        Binary::Min | Binary::Max | Binary::MinUnsigned => return None,
    };
    Some((exact as u64 & width.mask(), !fits(exact)))
}

fn on_floats(op: Binary, a: f64, b: f64) -> Option<f64> {
    Some(match op {
        Binary::Add => a + b,
        Binary::Sub => a - b,
        Binary::Mul => a * b,
        Binary::Div => a / b,
        Binary::Min | Binary::Max if a.is_nan() || b.is_nan() => f64::NAN,
        // In this order, -0 is less than 0.
        Binary::Min => std::cmp::min_by(a, b, f64::total_cmp),
        Binary::Max => std::cmp::max_by(a, b, f64::total_cmp),
        _ => return None,
    })
}

pub fn unary(op: Unary, from: Width, to: Width, word: u64) -> u64 {
    let (word, float) = (word & from.mask(), f64::from_bits(word));
    let result = match (op, from, to) {
        (Unary::Abs, ..) => float.abs().to_bits(),
        (Unary::Sqrt, ..) => float.sqrt().to_bits(),
        (Unary::Floor, ..) => float.floor().to_bits(),
        (Unary::Ceil, ..) => float.ceil().to_bits(),
        (Unary::Trunc, ..) => float.trunc().to_bits(),
        (Unary::Clz, ..) => (word.leading_zeros() - (64 - from.bits())).into(),
        (Unary::ZeroExtend | Unary::Narrow | Unary::Bitcast, ..) => word,
        (Unary::SignExtend, ..) => from.signed(word) as u64,
        (Unary::Convert, Width::F32, _) => f64::from(f32::from_bits(word as u32)).to_bits(),
        (Unary::Convert, _, Width::F32) => (float as f32).to_bits().into(),
        (Unary::Convert, _, Width::F64) => (from.signed(word) as f64).to_bits(),
        (Unary::Convert, _, Width::I32) => float as i32 as u64,
        (Unary::Convert, ..) => float as i64 as u64,
    };
    result & to.mask()
}
