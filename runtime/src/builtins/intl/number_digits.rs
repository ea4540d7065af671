//! How many digits a number is given, and how it is rounded to them.

use super::options::{Options, Setting};
use crate::JsResult;
use crate::builtins::number::format::Decimal;

const MODES: [&str; 9] = [
    "halfExpand",
    "ceil",
    "floor",
    "expand",
    "trunc",
    "halfCeil",
    "halfFloor",
    "halfTrunc",
    "halfEven",
];

pub struct Digits {
    least_whole: u8,
    precision: Precision,
    mode: &'static str,
    strips_zero_fraction: bool,
}

/// The least and the most digits.
#[derive(Clone, Copy)]
enum Precision {
    Places(u8, u8),
    Significant(u8, u8),
    /// A whole number, unless that leaves fewer than two digits.
    Compact,
}

impl Digits {
    /// `usual` is the least and the most places.
    pub fn read(options: &mut Options, usual: (u8, u8), is_compact: bool) -> JsResult<Digits> {
        let least_whole = options.count("minimumIntegerDigits", 1..=21)?.unwrap_or(1);
        options.resolve("minimumIntegerDigits", Setting::Count(least_whole));
        let places = ["minimumFractionDigits", "maximumFractionDigits"];
        let significant = ["minimumSignificantDigits", "maximumSignificantDigits"];
        let precision =
            match (bounds(options, significant, 1, (1, 21))?, bounds(options, places, 0, usual)?) {
                (Some((least, most)), _) => Precision::Significant(least, most),
                (None, Some((least, most))) => Precision::Places(least, most),
                (None, None) if is_compact => Precision::Compact,
                (None, None) => Precision::Places(usual.0, usual.1),
            };
        let resolved: &[_] = match precision {
            Precision::Places(least, most) => &[(places, [least, most])],
            Precision::Significant(least, most) => &[(significant, [least, most])],
            Precision::Compact => &[(significant, [1, 2]), (places, [0, 0])],
        };
        for (name, count) in
            resolved.iter().flat_map(|&(names, counts)| names.into_iter().zip(counts))
        {
            options.resolve(name, Setting::Count(count));
        }
        Ok(Digits { least_whole, precision, mode: MODES[0], strips_zero_fraction: false })
    }

    /// These come last in `resolvedOptions`.
    pub fn read_rounding(&mut self, options: &mut Options) -> JsResult<()> {
        self.mode = options.choice("roundingMode", &MODES)?;
        options.only("roundingIncrement", "1")?;
        options.resolve("roundingIncrement", Setting::Count(1));
        self.strips_zero_fraction =
            options.choice("trailingZeroDisplay", &["auto", "stripIfInteger"])? != "auto";
        options.only("roundingPriority", "auto")?;
        options.resolve_word(
            "roundingPriority",
            if let Precision::Compact = self.precision { "morePrecision" } else { "auto" },
        );
        Ok(())
    }

    pub fn round(&self, number: &Decimal) -> Decimal {
        let count = match self.precision {
            Precision::Places(_, most) => number.exponent + 1 + i32::from(most),
            Precision::Significant(_, most) => most.into(),
            Precision::Compact => (number.exponent + 1).max(2),
        };
        // Zeros in front give it a digit to keep, however small it is.
        let zeros = (1 - count).max(0);
        let digits = "0".repeat(zeros as usize) + &number.digits;
        let (kept, dropped) = digits.split_at(digits.len().min((count + zeros) as usize));
        let next = if self.rounds_away(number.is_negative, kept, dropped.trim_end_matches('0')) {
            '9'
        } else {
            '0'
        };
        let mut rounded = Decimal {
            digits: format!("{kept}{next}"),
            exponent: number.exponent + zeros,
            ..*number
        };
        rounded.round_to(kept.len());
        match rounded.digits.find(|digit| digit != '0') {
            Some(first) => Decimal {
                digits: rounded.digits[first..].into(),
                exponent: rounded.exponent - first as i32,
                ..rounded
            },
            None => Decimal { digits: "0".into(), exponent: 0, ..rounded },
        }
    }

    fn rounds_away(&self, is_negative: bool, kept: &str, dropped: &str) -> bool {
        let direction = match self.mode.strip_prefix("half") {
            _ if dropped.is_empty() => return false,
            Some(_) if dropped != "5" => return dropped > "5",
            half => half.unwrap_or(self.mode),
        };
        match direction {
            "Ceil" | "ceil" => !is_negative,
            "Floor" | "floor" => is_negative,
            "Even" => kept.ends_with(['1', '3', '5', '7', '9']),
            _ => direction.eq_ignore_ascii_case("expand"),
        }
    }

    /// The digits of a rounded number, before and after the point, with the zeros that are asked for.
    pub fn write(&self, rounded: &Decimal) -> (String, String) {
        let (whole, fraction) = rounded.whole_and_fraction();
        let fraction = fraction.trim_end_matches('0');
        let least_places = match self.precision {
            _ if self.strips_zero_fraction && fraction.is_empty() => 0,
            Precision::Places(least, _) => least.into(),
            Precision::Significant(least, _) => {
                (i32::from(least) - rounded.exponent - 1).max(0) as usize
            }
            Precision::Compact => 0,
        };
        (
            format!("{whole:0>0$}", usize::from(self.least_whole)),
            format!("{fraction:0<least_places$}"),
        )
    }
}

/// A least and a most, if either is given. The other then gives way.
fn bounds(
    options: &mut Options,
    names: [&str; 2],
    lowest: u8,
    usual: (u8, u8),
) -> JsResult<Option<(u8, u8)>> {
    let range = lowest..=if lowest == 0 { 100 } else { 21 };
    Ok(match (options.count(names[0], range.clone())?, options.count(names[1], range)?) {
        (None, None) => None,
        (Some(least), None) => Some((least, least.max(usual.1))),
        (None, Some(most)) => Some((most.min(usual.0), most)),
        (Some(least), Some(most)) if least <= most => Some((least, most)),
        _ => return options.vm.throw_range_error(format!("{} value is out of range.", names[1])),
    })
}
