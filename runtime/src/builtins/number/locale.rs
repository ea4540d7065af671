//! Numbers as American English writes them, for `toLocaleString`. There is no other locale.

use super::format::Decimal;
use super::require_within;
use crate::builtins::locale_options::{option, text_option};
use crate::{Item, JsResult, Vm};

/// The options of `Intl.NumberFormat` that are supported.
pub struct Style {
    least_places: usize,
    most_places: usize,
    has_commas: bool,
    unit: Unit,
}

#[derive(PartialEq)]
enum Unit {
    None,
    Percent,
    Currency(String),
}

impl Style {
    pub fn from_options(vm: &mut Vm, options: Item) -> JsResult<Style> {
        let unit = match text_option(vm, options, "style")?.as_deref() {
            None | Some("decimal") => Unit::None,
            Some("percent") => Unit::Percent,
            Some("currency") => match text_option(vm, options, "currency")? {
                Some(code) => Unit::Currency(code.to_uppercase()),
                None => {
                    return vm.throw_type_error("Currency code is required with currency style.");
                }
            },
            Some(other) => {
                return vm.throw_range_error(format!("Unsupported number style: {other}"));
            }
        };
        let (usual_least, usual_most) = match &unit {
            Unit::None => (0, 3),
            Unit::Percent => (0, 0),
            Unit::Currency(code) if code == "JPY" || code == "KRW" => (0, 0),
            Unit::Currency(_) => (2, 2),
        };
        let least = places_option(vm, options, "minimumFractionDigits")?;
        let most = places_option(vm, options, "maximumFractionDigits")?;
        let least_places = least.unwrap_or(most.map_or(usual_least, |most| most.min(usual_least)));
        let most_places = most.unwrap_or(least_places.max(usual_most));
        if least_places > most_places {
            return vm.throw_range_error("maximumFractionDigits value is out of range.");
        }
        let has_commas = option(vm, options, "useGrouping")?.is_none_or(Item::is_truthy);
        Ok(Style { least_places, most_places, has_commas, unit })
    }

    pub fn format_number(&self, number: f64) -> String {
        if !number.is_finite() {
            return self.with_unit(number < 0.0, if number.is_nan() { "NaN" } else { "∞" });
        }
        self.format(Decimal { is_negative: number.is_sign_negative(), ..Decimal::shortest(number) })
    }

    pub fn format_integer(&self, is_negative: bool, digits: String) -> String {
        self.format(Decimal { is_negative, exponent: digits.len() as i32 - 1, digits })
    }

    fn format(&self, mut decimal: Decimal) -> String {
        if self.unit == Unit::Percent && decimal.digits != "0" {
            decimal.exponent += 2;
        }
        match usize::try_from(decimal.exponent + 1 + self.most_places as i32) {
            Ok(count) => decimal.round_to(count),
            Err(_) => decimal.digits.clear(),
        }
        let (whole, fraction) = decimal.whole_and_fraction();
        let mut text = String::new();
        for (index, digit) in whole.char_indices() {
            if self.has_commas && index > 0 && (whole.len() - index) % 3 == 0 {
                text.push(',');
            }
            text.push(digit);
        }
        let fraction = format!("{:0<1$}", fraction.trim_end_matches('0'), self.least_places);
        if !fraction.is_empty() {
            text = format!("{text}.{fraction}");
        }
        self.with_unit(decimal.is_negative, &text)
    }

    fn with_unit(&self, is_negative: bool, amount: &str) -> String {
        let sign = if is_negative { "-" } else { "" };
        match &self.unit {
            Unit::None => format!("{sign}{amount}"),
            Unit::Percent => format!("{sign}{amount}%"),
            Unit::Currency(code) => match CURRENCY_SIGNS.iter().find(|(known, _)| known == code) {
                Some((_, currency)) => format!("{sign}{currency}{amount}"),
                None => format!("{sign}{code}\u{a0}{amount}"),
            },
        }
    }
}

const CURRENCY_SIGNS: [(&str, &str); 8] = [
    ("AUD", "A$"),
    ("CAD", "CA$"),
    ("EUR", "€"),
    ("GBP", "£"),
    ("INR", "₹"),
    ("JPY", "¥"),
    ("KRW", "₩"),
    ("USD", "$"),
];

fn places_option(vm: &mut Vm, options: Item, name: &str) -> JsResult<Option<usize>> {
    let Some(places) = option(vm, options, name)? else { return Ok(None) };
    let places = vm.to_number(places)?;
    Ok(Some(require_within(vm, places, 0..=100, name)?.into()))
}
