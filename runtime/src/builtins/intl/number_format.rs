//! `Intl.NumberFormat`, and `toLocaleString` of numbers and BigInts.

use icu_decimal::DecimalFormatter;
use icu_decimal::options::GroupingStrategy;
use num_traits::Signed;

use super::number_digits::Digits;
use super::options::{Options, Resolved, Setting};
use super::{
    Parts, Service, bind, bound_service, currencies, joined, locale, parts_array, resolved_options,
};
use crate::builtins::number::format::Decimal;
use crate::{Args, Intrinsic, Item, JsResult, Member, Vm};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("NumberFormat", 0, construct, &PROTOTYPE).with(&[Member::method(
        "supportedLocalesOf",
        1,
        locale::canonical_list,
    )]);

static PROTOTYPE: Intrinsic = Intrinsic::object("Intl.NumberFormat.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("format", |vm, args| bind::<Style>(vm, args, 1, bound_format)),
    Member::method("formatToParts", 1, format_to_parts),
    Member::method("resolvedOptions", 0, resolved_options::<Style>),
    Member::tag("Intl.NumberFormat"),
]);

/// For each power of a thousand.
const SHORT_NAMES: [&str; 5] = ["", "K", "M", "B", "T"];
const LONG_NAMES: [&str; 5] = ["", "thousand", "million", "billion", "trillion"];

struct Style {
    /// The text around the amount, which is `#`. An `_` is a no-break space.
    pattern: String,
    is_percentage: bool,
    is_accounting: bool,
    digits: Digits,
    /// A whole part with fewer digits has no separators.
    least_grouped: usize,
    notation: &'static str,
    has_long_names: bool,
    signs: &'static str,
    /// The digits, separators and signs of any locale but en-US.
    foreign: Option<DecimalFormatter>,
}

/// For a Number or a BigInt.
pub fn to_locale_string(vm: &mut Vm, numeric: Item, args: &Args) -> JsResult<Item> {
    let parts = read(vm, args[0], args[1])?.0.format(numeric);
    Ok(joined(vm, parts))
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args[0], args[1]).and_then(|read| super::construct(vm, args, &PROTOTYPE, read))
}

fn bound_format(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let numeric = exact_value(vm, args[0])?;
    let parts = bound_service::<Style>(args).data(vm).style.format(numeric);
    Ok(joined(vm, parts))
}

fn format_to_parts(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (service, numeric) = (vm.this_instance::<Service<Style>>(args)?, exact_value(vm, args[0])?);
    let parts = service.data(vm).style.format(numeric);
    parts_array(vm, parts)
}

/// A string of digits loses none of them.
fn exact_value(vm: &mut Vm, value: Item) -> JsResult<Item> {
    let whole = value.as_string().and_then(|text| crate::JsBigInt::parse(text.flatten(vm).units()));
    match whole {
        Some(whole) if whole.bits() > 53 => Ok(vm.new_bigint(whole).into()),
        _ => vm.to_numeric(value),
    }
}

fn read(vm: &mut Vm, locales: Item, options: Item) -> JsResult<(Style, Resolved)> {
    let options = &mut Options::new(vm, locales, options)?;
    options.only("numberingSystem", "latn")?;
    options.resolve_word("numberingSystem", "latn");
    let style = options.choice("style", &["decimal", "percent", "currency", "unit"])?;
    let notation = options
        .word("notation", &["standard", "compact", "scientific", "engineering"])?
        .unwrap_or("standard");
    if notation != "standard" && !options.locale.is_american() {
        options.ignore_locale("numbers in such a notation");
    }
    let (mut pattern, mut usual_places, mut is_accounting) = ("#".to_owned(), (0, 3), false);
    match style {
        "percent" => {
            (pattern, usual_places) =
                (foreign_pattern(options, None, true).unwrap_or("#%").into(), (0, 0))
        }
        "currency" => (pattern, usual_places, is_accounting) = read_currency(options)?,
        "unit" => options.ignore("style", "unit"),
        _ => {}
    }
    let mut digits = Digits::read(options, usual_places, notation == "compact")?;
    let (grouping, least_grouped) = read_grouping(options, notation == "compact")?;
    options.resolve_word("notation", notation);
    let has_long_names = notation == "compact"
        && options.choice("compactDisplay", &["short", "long"])? == "long"
        && style != "currency";
    let signs =
        options.choice("signDisplay", &["auto", "always", "never", "exceptZero", "negative"])?;
    digits.read_rounding(options)?;
    let foreign = Some(&options.locale).filter(|it| !it.is_american());
    let foreign =
        foreign.and_then(|it| DecimalFormatter::try_new((&it.tag).into(), grouping.into()).ok());
    let is_percentage = style == "percent";
    let style = Style {
        pattern,
        is_percentage,
        is_accounting,
        digits,
        least_grouped,
        notation,
        has_long_names,
        signs,
        foreign,
    };
    Ok((style, std::mem::take(&mut options.resolved)))
}

fn read_currency(options: &mut Options) -> JsResult<(String, (u8, u8), bool)> {
    let code = match options.text("currency")? {
        Some(code) if code.len() == 3 && code.bytes().all(|it| it.is_ascii_alphabetic()) => {
            code.to_uppercase()
        }
        Some(code) => {
            return options.vm.throw_range_error(format!("Invalid currency code : {code}"));
        }
        None => {
            return options.vm.throw_type_error("Currency code is required with currency style.");
        }
    };
    options.resolve_word("currency", code.clone());
    let display = options.choice("currencyDisplay", &["symbol", "code", "narrowSymbol", "name"])?;
    let is_accounting =
        options.choice("currencySign", &["standard", "accounting"])? == "accounting";
    let symbol = currencies::symbol(&code).filter(|_| display != "code").unwrap_or(&code);
    if display == "name" || (display == "narrowSymbol" && symbol.chars().count() > 1) {
        options.ignore("currencyDisplay", display);
    }
    let gap = if symbol.ends_with(|last: char| last.is_ascii_alphabetic() || last == '.') {
        "_"
    } else {
        ""
    };
    let foreign = foreign_pattern(options, Some(&code), display == "symbol" && !is_accounting);
    let places = currencies::usual_places(&code);
    Ok((foreign.map_or(format!("{symbol}{gap}#"), String::from), (places, places), is_accounting))
}

/// `None` for en-US, which any locale that has no such pattern becomes.
fn foreign_pattern(
    options: &mut Options,
    currency: Option<&str>,
    is_plain: bool,
) -> Option<&'static str> {
    let pattern = currencies::pattern_elsewhere(&options.locale, currency).filter(|_| is_plain);
    if pattern.is_none() && !options.locale.is_american() {
        options.ignore_locale(if currency.is_some() {
            "such amounts of money"
        } else {
            "percentages"
        });
    }
    pattern
}

fn read_grouping(options: &mut Options, is_compact: bool) -> JsResult<(GroupingStrategy, usize)> {
    let usual = if is_compact { "min2" } else { "auto" };
    let word = match options.value("useGrouping")? {
        Some(Item::TRUE) => "always",
        Some(value) if !value.is_truthy() => {
            options.resolve("useGrouping", Setting::Flag(false));
            return Ok((GroupingStrategy::Never, usize::MAX));
        }
        _ => options
            .word("useGrouping", &["auto", "always", "min2", "true", "false"])?
            .filter(|it| !matches!(*it, "true" | "false"))
            .unwrap_or(usual),
    };
    options.resolve_word("useGrouping", word);
    Ok(match word {
        "min2" => (GroupingStrategy::Min2, 5),
        "always" => (GroupingStrategy::Always, 4),
        _ => (GroupingStrategy::Auto, 4),
    })
}

impl Style {
    fn format(&self, numeric: Item) -> Parts {
        let mut number = match (numeric.as_bigint(), numeric.as_number().unwrap_or_default()) {
            (Some(bigint), _) => {
                let digits = bigint.value().magnitude().to_string();
                Decimal {
                    is_negative: bigint.value().is_negative(),
                    exponent: digits.len() as i32 - 1,
                    digits,
                }
            }
            (None, nan) if nan.is_nan() => {
                return self.surround(self.sign(false, true), vec![("nan", "NaN".into())]);
            }
            (None, huge) if huge.is_infinite() => {
                return self.surround(self.sign(huge < 0.0, false), vec![("infinity", "∞".into())]);
            }
            (None, number) => {
                Decimal { is_negative: number.is_sign_negative(), ..Decimal::shortest(number) }
            }
        };
        number.exponent += if self.is_percentage && number.digits != "0" { 2 } else { 0 };
        let scaled = |power| {
            self.digits.round(&Decimal {
                exponent: number.exponent - power,
                digits: number.digits.clone(),
                ..number
            })
        };
        // Rounding can carry it into the next power, as 999,999 is 1M.
        let power = self.power_shown(number.exponent);
        let power = power.max(self.power_shown(scaled(power).exponent + power));
        let rounded = scaled(power);
        let mut sign = self.sign(rounded.is_negative, rounded.digits == "0");
        let mut parts = self.amount(self.digits.write(&rounded), &mut sign);
        match self.notation {
            "compact" if power > 0 && self.has_long_names => parts.extend([
                ("literal", " ".into()),
                ("compact", LONG_NAMES[power as usize / 3].into()),
            ]),
            "compact" if power > 0 => {
                parts.push(("compact", SHORT_NAMES[power as usize / 3].into()))
            }
            "scientific" | "engineering" => {
                parts.push(("exponentSeparator", "E".into()));
                parts.extend((power < 0).then(|| ("exponentMinusSign", "-".into())));
                parts.push(("exponentInteger", power.abs().to_string()));
            }
            _ => {}
        }
        self.surround(sign, parts)
    }

    /// The power of ten that the notation takes out of a number with this exponent.
    fn power_shown(&self, exponent: i32) -> i32 {
        match self.notation {
            "compact" => exponent.clamp(0, 12) / 3 * 3,
            "engineering" => exponent.div_euclid(3) * 3,
            "scientific" => exponent,
            _ => 0,
        }
    }

    fn sign(&self, is_negative: bool, is_zero: bool) -> Option<(&'static str, String)> {
        let is_shown = match self.signs {
            "auto" => is_negative,
            "exceptZero" => !is_zero,
            "negative" => is_negative && !is_zero,
            other => other == "always",
        };
        is_shown
            .then(|| if is_negative { ("minusSign", "-".into()) } else { ("plusSign", "+".into()) })
    }

    /// Another locale may spell the sign too in its own way.
    fn amount(
        &self,
        (whole, fraction): (String, String),
        sign: &mut Option<(&'static str, String)>,
    ) -> Parts {
        let point = if fraction.is_empty() { "" } else { "." };
        let plain = format!("{}{whole}{point}{fraction}", sign.as_ref().map_or("", |it| &it.1));
        let text = match self.foreign.as_ref().zip(plain.parse().ok()) {
            Some((formatter, decimal)) => formatter.format(&decimal).to_string(),
            None if whole.len() < self.least_grouped => plain,
            None => {
                let groups =
                    Vec::from_iter(whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy));
                plain.replacen(&whole, &groups.join(","), 1)
            }
        };
        let (prefix, text) = text.split_at(text.find(char::is_numeric).unwrap_or(0));
        sign.iter_mut().for_each(|sign| sign.1 = prefix.into());
        let characters = Vec::from_iter(text.chars());
        let runs = characters.chunk_by(|a, b| a.is_numeric() == b.is_numeric());
        let mut parts = Vec::from_iter(runs.map(|run| {
            (if run[0].is_numeric() { "integer" } else { "group" }, String::from_iter(run))
        }));
        if let ([.., point, last], false) = (&mut parts[..], fraction.is_empty()) {
            (point.0, last.0) = ("decimal", "fraction");
        }
        parts
    }

    fn surround(&self, sign: Option<(&'static str, String)>, amount: Parts) -> Parts {
        let unit = if self.is_percentage { "percentSign" } else { "currency" };
        let pieces = self
            .pattern
            .split_inclusive(['#', '_'])
            .flat_map(|it| <[_; 2]>::from(it.split_at(it.trim_end_matches(['#', '_']).len())));
        let parts = pieces.flat_map(|piece| match piece {
            "" => Vec::new(),
            "#" => amount.clone(),
            "_" if self.foreign.is_none() && amount[0].0 != "integer" => Vec::new(),
            "_" => vec![("literal", "\u{a0}".into())],
            symbol => vec![(unit, symbol.into())],
        });
        let (before, after) = match sign {
            Some(("minusSign", _)) if self.is_accounting => {
                (Some(("literal", "(".into())), Some(("literal", ")".into())))
            }
            sign => (sign, None),
        };
        before.into_iter().chain(parts).chain(after).collect()
    }
}
