//! Converting whole rows of numbers from one element type to another.
//!
//! Each loop is compiled once for each type, or pair of types, so that it makes no choice as it runs.

use super::ElementType::{self, *};
use super::float16;
use crate::{Buffer, number};

/// Runs `$body` with the constant `$name` for a type of numbers.
macro_rules! with_constant {
    ($name:ident = $element:expr, $body:expr) => {
        with_constant!($name, $element, $body;
            Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64)
    };
    ($name:ident, $element:expr, $body:expr; $($each:ident)*) => {
        match $element {
            $($each => {
                const $name: ElementType = $each;
                $body
            })*
            BigInt64 | BigUint64 => unreachable!("the caller has ruled out BigInts"),
        }
    };
}

/// Converts all of `source` into the start of `target`. Neither type is of BigInts.
pub fn convert_elements(to: ElementType, target: &mut [u8], from: ElementType, source: &[u8]) {
    with_constant!(
        FROM = from,
        with_constant!(TO = to, {
            let places = target.as_chunks_mut::<{ TO.size() }>().0.iter_mut();
            for (place, element) in places.zip(source.as_chunks::<{ FROM.size() }>().0) {
                TO.store(place, convert(TO, FROM, FROM.load(element)));
            }
        })
    )
}

/// Fills `target`, whose type is not of BigInts, up to the first Item that is no number. Returns how many
/// it stored.
pub fn convert_items(to: ElementType, target: &mut [u8], source: Buffer) -> usize {
    with_constant!(TO = to, {
        let mut count = 0;
        for (place, item) in
            target.as_chunks_mut::<{ TO.size() }>().0.iter_mut().zip(source.items())
        {
            let bits = match (item.get().as_int(), item.get().as_number()) {
                (Some(int), _) => from_integer(TO, int.into()),
                (None, Some(float)) => from_float(TO, float),
                (None, None) => break,
            };
            TO.store(place, bits);
            count += 1;
        }
        count
    })
}

#[inline(always)]
fn convert(to: ElementType, from: ElementType, bits: u64) -> u64 {
    match from {
        Int8 => from_integer(to, (bits as i8).into()),
        Int16 => from_integer(to, (bits as i16).into()),
        Int32 => from_integer(to, (bits as i32).into()),
        Uint8 | Uint8Clamped | Uint16 | Uint32 => from_integer(to, bits as i64),
        Float16 => from_float(to, float16::to_double(bits as u16)),
        Float32 => from_float(to, f32::from_bits(bits as u32).into()),
        Float64 => from_float(to, f64::from_bits(bits)),
        BigInt64 | BigUint64 => unreachable!("the caller has ruled out BigInts"),
    }
}

/// The integer has at most 32 bits, so a double holds it exactly and it is rounded only once.
#[inline(always)]
fn from_integer(to: ElementType, value: i64) -> u64 {
    match to {
        Uint8Clamped => value.clamp(0, 255) as u64,
        Float16 => float16::from_double(value as f64).into(),
        Float32 => (value as f32).to_bits().into(),
        Float64 => (value as f64).to_bits(),
        _ => value as u64,
    }
}

/// NumericToRawBytes, for a Number.
#[inline(always)]
pub(super) fn from_float(to: ElementType, value: f64) -> u64 {
    // A double this large has no fraction, so adding it rounds, and rounds a tie to even.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    match to {
        Uint8Clamped if value > 0.0 => (value.min(255.0) + ROUNDER).to_bits(),
        Uint8Clamped => 0,
        Float16 => float16::from_double(value).into(),
        Float32 => (value as f32).to_bits().into(),
        Float64 => value.to_bits(),
        _ => number::to_int32(value) as u64,
    }
}
