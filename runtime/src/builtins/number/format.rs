//! The digits of a finite number: to a given precision, or in another radix.

use smallvec::SmallVec;

use crate::number::{MAX_SAFE_INTEGER, with_text};

/// No double has more significant digits than this.
const EXACT_DIGITS: usize = 767;

/// `d.ddd × 10^exponent`.
pub struct Decimal {
    pub is_negative: bool,
    pub digits: String,
    pub exponent: i32,
}

impl Decimal {
    /// The fewest digits that read back as `number`.
    pub fn shortest(number: f64) -> Decimal {
        with_text(number.abs(), |text| {
            let (mantissa, exponent) = split_exponent(text);
            let point = mantissa.find('.').unwrap_or(mantissa.len());
            let all = mantissa.replace('.', "");
            let first = all.find(|digit| digit != '0').unwrap_or(0);
            let last = all.rfind(|digit| digit != '0').unwrap_or(0);
            let exponent = exponent + point as i32 - 1 - first as i32;
            Decimal { is_negative: number < 0.0, digits: all[first..=last].into(), exponent }
        })
    }

    pub fn with_precision(number: f64, precision: usize) -> Decimal {
        let print =
            |places| Decimal::from_scientific(number, &format!("{:.places$e}", number.abs()));
        // Rust rounds a tie to even and JavaScript rounds it up. A 5 next may be a tie, or just below one.
        let mut decimal = print(precision);
        if decimal.digits.ends_with('5') {
            decimal = print(EXACT_DIGITS);
        }
        decimal.round_to(precision);
        decimal.digits.truncate(precision);
        decimal
    }

    fn from_scientific(number: f64, text: &str) -> Decimal {
        let (mantissa, exponent) = split_exponent(text);
        Decimal { is_negative: number < 0.0, digits: mantissa.replace('.', ""), exponent }
    }

    /// Keeps `count` digits, and rounds a half up. A carry out of the first digit adds one in front.
    pub fn round_to(&mut self, count: usize) {
        let rounds_up = self.digits.as_bytes().get(count).is_some_and(|&digit| digit >= b'5');
        self.digits.truncate(count);
        if !rounds_up {
            return;
        }
        let nines = count - self.digits.trim_end_matches('9').len();
        self.digits.truncate(count - nines);
        let carried_into = self.digits.pop();
        self.exponent += i32::from(carried_into.is_none());
        self.digits.push(char::from(carried_into.unwrap_or('0') as u8 + 1));
        self.digits.push_str(&"0".repeat(nines));
    }

    pub fn exponential(&self) -> String {
        let (first, rest) = self.digits.split_at(1);
        format!("{}e{:+}", self.signed(first, rest), self.exponent)
    }

    pub fn positional(&self) -> String {
        let (whole, fraction) = self.whole_and_fraction();
        self.signed(&whole, &fraction)
    }

    /// The digits before and after the point.
    pub fn whole_and_fraction(&self) -> (String, String) {
        let Ok(exponent) = usize::try_from(self.exponent) else {
            return ("0".into(), "0".repeat((-self.exponent - 1) as usize) + &self.digits);
        };
        let mut whole = format!("{:0<1$}", self.digits, exponent + 1);
        let fraction = whole.split_off(exponent + 1);
        (whole, fraction)
    }

    fn signed(&self, whole: &str, fraction: &str) -> String {
        let sign = if self.is_negative { "-" } else { "" };
        [sign, whole, if fraction.is_empty() { "" } else { "." }, fraction].concat()
    }
}

fn split_exponent(text: &str) -> (&str, i32) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    (mantissa, exponent.parse().expect("an exponent is a small integer"))
}

type Digits = SmallVec<[u8; 64]>;

/// Number::toString, in ASCII.
pub fn in_radix(number: f64, radix: u32) -> Digits {
    let (fraction, carries) = fraction_digits(number.abs(), radix);
    let letter = |digit: u8| b"0123456789abcdefghijklmnopqrstuvwxyz"[usize::from(digit)];
    let mut text = Digits::new();
    text.extend((number < 0.0).then_some(b'-'));
    let whole = whole_digits(number.abs().trunc() + f64::from(carries), radix);
    text.extend(whole.into_iter().rev().map(letter));
    text.extend((!fraction.is_empty()).then_some(b'.'));
    text.extend(fraction.into_iter().map(letter));
    text
}

/// Least significant first. Those that lie below a double's precision are zeros.
fn whole_digits(mut whole: f64, radix: u32) -> Digits {
    let mut digits = Digits::new();
    while whole / f64::from(radix) > MAX_SAFE_INTEGER {
        whole /= f64::from(radix);
        digits.push(0);
    }
    if whole > MAX_SAFE_INTEGER {
        let digit = whole % f64::from(radix);
        whole = (whole - digit) / f64::from(radix);
        digits.push(digit as u8);
    }
    let mut rest = whole as u64;
    loop {
        digits.push((rest % u64::from(radix)) as u8);
        rest /= u64::from(radix);
        if rest == 0 {
            return digits;
        }
    }
}

/// Just enough digits to tell `number` from its neighbours, and whether rounding carried out of them.
fn fraction_digits(number: f64, radix: u32) -> (Digits, bool) {
    let mut digits = Digits::new();
    let mut rest = number.fract();
    let mut tolerance = f64::max((number.next_up() - number) / 2.0, 0f64.next_up());
    while rest >= tolerance {
        let scaled = rest * f64::from(radix);
        digits.push(scaled as u8);
        (rest, tolerance) = (scaled.fract(), tolerance * f64::from(radix));
        let is_nearer_above = rest > 0.5 || (rest == 0.5 && scaled as u8 % 2 == 1);
        if is_nearer_above && rest + tolerance > 1.0 {
            digits.truncate(
                digits
                    .iter()
                    .rposition(|&digit| u32::from(digit) + 1 < radix)
                    .map_or(0, |at| at + 1),
            );
            let carries = digits.last_mut().map(|last| *last += 1).is_none();
            return (digits, carries);
        }
    }
    (digits, false)
}
