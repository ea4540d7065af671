//! BigInt values: a `num_bigint::BigInt` in a cell.

use std::cmp::Ordering;
use std::fmt;

use nanojs_ir::layout::CellKind;
use nanojs_ir::nearest_double;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use crate::heap::{Header, handle};
use crate::number::trim_whitespace;
use crate::{Item, JsResult, Units, Vm};

/// A product of this size takes about a second, so a number that is squared for ever soon gets its error.
const MAX_BITS: u64 = 1 << 24;

#[repr(C)]
pub(crate) struct BigIntCell {
    header: Header,
    value: BigInt,
}

handle! {
    JsBigInt(BigIntCell) if |kind| kind == CellKind::BigInt
}

impl JsBigInt {
    /// The digits are on Rust's heap: finish with them before allocating.
    #[inline]
    pub fn value(&self) -> &BigInt {
        &self.0.value
    }

    pub fn is_zero(self) -> bool {
        self.value().is_zero()
    }

    pub(crate) fn external_size(self) -> usize {
        self.value().bits() as usize / 8
    }

    /// StringToBigInt.
    pub fn parse(text: Units) -> Option<BigInt> {
        let text = trim_whitespace(text).to_string();
        let (radix, digits) = crate::number::split_radix_prefix(&text).unwrap_or((10, &text));
        let unsigned =
            if radix == 10 { digits.strip_prefix(['+', '-']).unwrap_or(digits) } else { digits };
        if text.is_empty() {
            return Some(BigInt::zero());
        }
        unsigned
            .chars()
            .all(|c| c.is_digit(radix))
            .then(|| BigInt::parse_bytes(digits.as_bytes(), radix))?
    }

    pub fn to_number(self) -> f64 {
        let magnitude = nearest_double(self.value().magnitude());
        if self.value().is_negative() { -magnitude } else { magnitude }
    }

    /// Exact, and `None` for NaN.
    pub fn compare_to_number(self, number: f64) -> Option<Ordering> {
        match BigInt::from_f64(number.trunc()) {
            Some(whole) => Some(self.value().cmp(&whole).then(0.0.partial_cmp(&number.fract())?)),
            None => 0.0.partial_cmp(&number),
        }
    }
}

impl Vm {
    #[inline]
    pub fn new_bigint(&mut self, value: impl Into<BigInt>) -> JsBigInt {
        let (value, header) = (value.into(), Header::new(CellKind::BigInt, 0, 0));
        // `num_bigint` keeps a lone digit in place, so a value that is made afresh from one needs no drop.
        if let Some(digit) = value.magnitude().to_usize() {
            let value = BigInt::from_biguint(value.sign(), digit.into());
            return JsBigInt(self.allocate(BigIntCell { header, value }, 0));
        }
        self.note_external(value.bits() as usize / 8);
        let cell = self.allocate(BigIntCell { header, value }, 0);
        self.heap.drop_when_dead(cell);
        JsBigInt(cell)
    }

    /// Throws a RangeError if a result of so many bits would be too large.
    pub fn check_bigint_size(&mut self, bits: u64) -> JsResult<()> {
        if bits > MAX_BITS {
            self.throw_range_error("Maximum BigInt size exceeded")
        } else {
            Ok(())
        }
    }

    pub(crate) fn bigint_power(&mut self, base: &BigInt, exponent: &BigInt) -> JsResult<Item> {
        if exponent.is_negative() {
            return self.throw_range_error("Exponent must be non-negative");
        }
        let exponent = if base.bits() <= 1 && !exponent.is_zero() {
            // A power of 0, 1 or -1 depends only on whether the exponent is odd.
            2 - u32::from(exponent.bit(0))
        } else {
            exponent.to_u32().unwrap_or(u32::MAX)
        };
        self.check_bigint_size(base.bits().saturating_sub(1) * u64::from(exponent))?;
        Ok(self.new_bigint(base.pow(exponent)).into())
    }

    /// To the right if `count` is negative.
    pub(crate) fn bigint_shift_left(&mut self, value: &BigInt, count: &BigInt) -> JsResult<Item> {
        let distance = count.magnitude().to_u64().unwrap_or(u64::MAX);
        let shifted = if count.is_negative() || value.is_zero() {
            value >> distance.min(value.bits() + 1)
        } else {
            self.check_bigint_size(value.bits().saturating_add(distance))?;
            value << distance
        };
        Ok(self.new_bigint(shifted).into())
    }
}

impl fmt::Debug for JsBigInt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}n", self.value())
    }
}
