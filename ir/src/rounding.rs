//! From an integer of any size to a double. Literals and the runtime must agree on it.

use num_bigint::BigUint;

/// The double nearest to `integer`, or at a tie the even one. `num_bigint`'s own conversion overlooks low
/// bits, and so takes some integers that are just above a tie for the tie.
pub fn nearest_double(integer: &BigUint) -> f64 {
    const BIAS: u64 = 1023;
    let dropped = integer.bits().saturating_sub(64);
    let top = (integer >> dropped).iter_u64_digits().next().unwrap_or(0);
    // The sticky bit stands for all that is dropped. It lies below the place where the cast rounds.
    let sticky = integer.trailing_zeros().is_some_and(|zeros| zeros < dropped);
    let scale = f64::from_bits((BIAS + dropped.min(BIAS)) << (f64::MANTISSA_DIGITS - 1));
    (top | u64::from(sticky)) as f64 * scale
}
