//! The types of binary element, and how each turns a value into bits and back.

use nanojs_ir::layout::CellKind;

use super::convert::from_float;
use super::float16;
use crate::{Item, JsResult, Vm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementType {
    Int8,
    Uint8,
    Uint8Clamped,
    Int16,
    Uint16,
    Int32,
    Uint32,
    Float16,
    Float32,
    Float64,
    BigInt64,
    BigUint64,
}

use ElementType::*;

impl ElementType {
    #[inline(always)]
    pub const fn size(self) -> usize {
        match self {
            Int8 | Uint8 | Uint8Clamped => 1,
            Int16 | Uint16 | Float16 => 2,
            Int32 | Uint32 | Float32 => 4,
            Float64 | BigInt64 | BigUint64 => 8,
        }
    }

    pub fn is_bigint(self) -> bool {
        matches!(self, BigInt64 | BigUint64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Float16 | Float32 | Float64)
    }

    /// Whether converting an element of the other type to this one keeps its bits.
    pub(super) fn has_bits_of(self, other: ElementType) -> bool {
        let is_wrapped =
            !self.is_float() && !other.is_float() && (self, other) != (Uint8Clamped, Int8);
        self == other || (is_wrapped && self.size() == other.size())
    }

    pub(super) fn cell_kind(self) -> CellKind {
        match self {
            Int8 => CellKind::Int8Array,
            Uint8 => CellKind::Uint8Array,
            Uint8Clamped => CellKind::Uint8ClampedArray,
            Int16 => CellKind::Int16Array,
            Uint16 => CellKind::Uint16Array,
            Int32 => CellKind::Int32Array,
            Uint32 => CellKind::Uint32Array,
            // Machine code has no form for its elements.
            Float16 => CellKind::Object,
            Float32 => CellKind::Float32Array,
            Float64 => CellKind::Float64Array,
            BigInt64 => CellKind::BigInt64Array,
            BigUint64 => CellKind::BigUint64Array,
        }
    }

    /// ToNumber or ToBigInt, then NumericToRawBytes. Only the low [`ElementType::size`] bytes matter.
    #[inline(always)]
    pub(super) fn encode(self, vm: &mut Vm, value: Item) -> JsResult<u64> {
        Ok(match self {
            Int8 | Uint8 | Int16 | Uint16 | Int32 | Uint32 => vm.to_uint32(value)?.into(),
            Uint8Clamped | Float16 | Float32 | Float64 => from_float(self, vm.to_number(value)?),
            BigInt64 | BigUint64 => low_bits_of_bigint(vm, value)?,
        })
    }

    /// RawBytesToNumeric. [`Item::number`] makes every NaN the one that an Item can hold.
    #[inline(always)]
    pub(super) fn decode(self, vm: &mut Vm, bits: u64) -> Item {
        match self {
            Int8 => Item::int((bits as i8).into()),
            Uint8 | Uint8Clamped => Item::int((bits as u8).into()),
            Int16 => Item::int((bits as i16).into()),
            Uint16 => Item::int((bits as u16).into()),
            Int32 => Item::int(bits as i32),
            Uint32 => (bits as u32).into(),
            Float16 => Item::number(float16::to_double(bits as u16)),
            Float32 => Item::number(f32::from_bits(bits as u32).into()),
            Float64 => Item::number(f64::from_bits(bits)),
            BigInt64 => vm.new_bigint(bits as i64).into(),
            BigUint64 => vm.new_bigint(bits).into(),
        }
    }

    /// The element that `bytes` starts with. Typed arrays are little-endian, as every supported host is.
    #[inline(always)]
    pub(super) fn load(self, bytes: &[u8]) -> u64 {
        fn widen<const SIZE: usize>(bytes: &[u8]) -> u64 {
            let mut word = [0; 8];
            word[..SIZE].copy_from_slice(&bytes[..SIZE]);
            u64::from_le_bytes(word)
        }
        match self.size() {
            1 => widen::<1>(bytes),
            2 => widen::<2>(bytes),
            4 => widen::<4>(bytes),
            _ => widen::<8>(bytes),
        }
    }

    #[inline(always)]
    pub(super) fn store(self, bytes: &mut [u8], bits: u64) {
        let word = bits.to_le_bytes();
        match self.size() {
            1 => bytes[0] = word[0],
            2 => bytes[..2].copy_from_slice(&word[..2]),
            4 => bytes[..4].copy_from_slice(&word[..4]),
            _ => bytes[..8].copy_from_slice(&word),
        }
    }

    /// The same element in the other byte order.
    #[inline(always)]
    pub(super) fn swap_bytes(self, bits: u64) -> u64 {
        bits.swap_bytes() >> (64 - 8 * self.size())
    }
}

/// In two's complement.
fn low_bits_of_bigint(vm: &mut Vm, value: Item) -> JsResult<u64> {
    let bigint = vm.to_bigint(value)?;
    let magnitude = bigint.value().iter_u64_digits().next().unwrap_or(0);
    let is_negative = bigint.value().sign() == num_bigint::Sign::Minus;
    Ok(if is_negative { magnitude.wrapping_neg() } else { magnitude })
}
