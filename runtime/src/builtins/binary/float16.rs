//! Half-precision floats: a sign, 5 bits of exponent and 10 of fraction.

const SIGN: u16 = 0x8000;
const INFINITY: u16 = 0x7c00;
const NAN: u16 = 0x7e00;
/// Below 2 to this power, numbers are evenly spaced.
const LEAST_EXPONENT: i32 = -14;

/// It rounds once, to the nearest, and a tie to even. Going through an `f32` would round twice.
pub fn from_double(value: f64) -> u16 {
    if value.is_nan() {
        return NAN;
    }
    let size = value.abs().min(65536.0);
    let exponent = libm::ilogb(size).max(LEAST_EXPONENT);
    // The leading 1 of the significand adds to the exponent's field, and so does a carry from rounding.
    let significand = libm::scalbn(size, 10 - exponent).round_ties_even() as u16;
    let bits = (((exponent - LEAST_EXPONENT) as u16) << 10) + significand;
    bits | if value.is_sign_negative() { SIGN } else { 0 }
}

pub fn to_double(bits: u16) -> f64 {
    let (field, fraction) = (i32::from(bits >> 10 & 0x1f), f64::from(bits & 0x3ff));
    let size = match bits & !SIGN {
        INFINITY => f64::INFINITY,
        above if above > INFINITY => f64::NAN,
        _ if field == 0 => libm::scalbn(fraction, LEAST_EXPONENT - 10),
        _ => libm::scalbn(1024.0 + fraction, field - 1 + LEAST_EXPONENT - 10),
    };
    if bits & SIGN == 0 { size } else { -size }
}
