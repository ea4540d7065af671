//! `Intl.DateTimeFormat`, and the `toLocale` methods of dates: which fields their options ask for.

use super::date_parts::{ELSEWHERE, Style};
use super::options::{Options, Resolved, Setting};
use super::{Parts, Service, bind, bound_service, joined, locale, parts_array, resolved_options};
use crate::builtins::date::calendar::clip;
use crate::builtins::date::zone::Zone;
use crate::{Args, Instance, Intrinsic, Item, JsResult, Member, Vm};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("DateTimeFormat", 0, construct, &PROTOTYPE).with(&[Member::method(
        "supportedLocalesOf",
        1,
        locale::canonical_list,
    )]);

static PROTOTYPE: Intrinsic = Intrinsic::object("Intl.DateTimeFormat.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("format", |vm, args| bind::<Style>(vm, args, 1, bound_format)),
    Member::method("formatToParts", 1, format_to_parts),
    Member::method("resolvedOptions", 0, resolved_options::<Style>),
    Member::tag("Intl.DateTimeFormat"),
]);

const NUMBERS: &[&str] = &["numeric", "2-digit"];
const STYLES: &[&str] = &["full", "long", "medium", "short"];
const FIELDS: [(&str, &[&str]); 7] = [
    ("weekday", &["long", "short", "narrow"]),
    ("year", NUMBERS),
    ("month", &["numeric", "2-digit", "long", "short", "narrow"]),
    ("day", NUMBERS),
    ("hour", NUMBERS),
    ("minute", NUMBERS),
    ("second", NUMBERS),
];
const ZONE_NAMES: &[&str] =
    &["short", "long", "shortOffset", "longOffset", "shortGeneric", "longGeneric"];

/// What a method shows unless its options choose.
#[derive(Clone, Copy, PartialEq)]
pub enum Usual {
    Date,
    Time,
    Both,
    /// The date, but only if no part of the time is asked for either.
    DateOrChoice,
}

pub fn to_locale_string(vm: &mut Vm, time: f64, args: &Args, usual: Usual) -> JsResult<Item> {
    let parts = read(vm, args[0], args[1], usual)?.0.format(time);
    Ok(as_text(vm, parts))
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    read(vm, args[0], args[1], Usual::DateOrChoice)
        .and_then(|read| super::construct(vm, args, &PROTOTYPE, read))
}

fn bound_format(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    format(vm, bound_service(args), args[0]).map(|parts| as_text(vm, parts))
}

fn format_to_parts(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let service = vm.this_instance(args)?;
    format(vm, service, args[0]).and_then(|parts| parts_array(vm, parts))
}

fn format(vm: &mut Vm, service: Instance<Service<Style>>, date: Item) -> JsResult<Parts> {
    match if date.is_undefined() { vm.current_time() } else { clip(vm.to_number(date)?) } {
        time if time.is_nan() => vm.throw_range_error("Invalid time value"),
        time => Ok(service.data(vm).style.format(time)),
    }
}

/// Only the parts keep the narrow space before `AM`, as in node.
fn as_text(vm: &mut Vm, parts: Parts) -> Item {
    joined(
        vm,
        parts.into_iter().map(|(kind, text)| (kind, text.replace('\u{202f}', " "))).collect(),
    )
}

fn read(vm: &mut Vm, locales: Item, options: Item, usual: Usual) -> JsResult<(Style, Resolved)> {
    let options = &mut Options::new(vm, locales, options)?;
    for (name, only) in [("calendar", "gregory"), ("numberingSystem", "latn")] {
        options.only(name, only)?;
        options.resolve_word(name, only);
    }
    ["era", "dayPeriod"].into_iter().try_for_each(|name| options.only(name, ""))?;
    let mut style = Style::new(read_zone(options)?);
    for (field, (name, words)) in style.fields.iter_mut().zip(FIELDS) {
        *field = options.word(name, words)?;
    }
    style.fraction_digits = options.count("fractionalSecondDigits", 1..=3)?;
    style.zone_name = options.word("timeZoneName", ZONE_NAMES)?;
    if let Some(generic) = style.zone_name.take_if(|it| it.ends_with("Generic")) {
        options.ignore("timeZoneName", generic);
    }
    let styles = [options.word("dateStyle", STYLES)?, options.word("timeStyle", STYLES)?];
    let has_fields =
        style.fields != [None; 7] || style.fraction_digits.is_some() || style.zone_name.is_some();
    match styles {
        [None, None] => add_usual_fields(&mut style, usual),
        [Some(_), _] if usual == Usual::Time => {
            return options.vm.throw_type_error("Invalid option : dateStyle");
        }
        [_, Some(_)] if usual == Usual::Date => {
            return options.vm.throw_type_error("Invalid option : timeStyle");
        }
        _ if has_fields => {
            return options.vm.throw_type_error(
                "Can't set the option of a field when dateStyle or timeStyle is used",
            );
        }
        _ => expand_styles(&mut style, styles),
    }
    if let [_, Some(_), None, Some(_), ..] | [.., Some(_), None, Some(_)] = style.fields {
        options.vm.warn_once(
            "a date that skips its month, or a time its minute, is not written as in node",
        );
    }
    let has_twelve_hours = options.value("hour12")?.map(Item::is_truthy);
    let cycle = options.word("hourCycle", &["h11", "h12", "h23", "h24"])?;
    // In node 20, `hour12: false` makes midnight 24 o'clock.
    let cycle = has_twelve_hours.map(|it| if it { "h12" } else { "h24" }).or(cycle);
    style.hour_cycle = cycle.unwrap_or("h12");
    if !options.locale.is_american() {
        let is_plain = !has_fields
            && styles == [None; 2]
            && (has_twelve_hours == Some(false) || matches!(cycle, None | Some("h23")));
        style.foreign = ELSEWHERE.iter().find(|row| {
            options.locale.is(row[0])
                && is_plain
                && (!row[3].is_empty() || style.fields[4].is_none())
        });
        match style.foreign {
            Some(_) => style.hour_cycle = "h23",
            None => options.ignore_locale("such dates"),
        }
    }
    resolve(options, &style, styles);
    Ok((style, std::mem::take(&mut options.resolved)))
}

fn read_zone(options: &mut Options) -> JsResult<Zone> {
    let zone = match options.text("timeZone")? {
        None => Zone::local(),
        Some(name) if let Some(zone) = Zone::named(&name) => zone,
        Some(name) => {
            return options.vm.throw_range_error(format!("Invalid time zone specified: {name}"));
        }
    };
    options.resolve_word("timeZone", zone.name().to_owned());
    Ok(zone)
}

fn add_usual_fields(style: &mut Style, usual: Usual) {
    let has_date = style.fields[..4] != [None; 4];
    let has_time = style.fields[4..] != [None; 3] || style.fraction_digits.is_some();
    if !has_date && (usual == Usual::Date || (usual != Usual::Time && !has_time)) {
        style.fields[1..4].fill(Some("numeric"));
    }
    if !has_time && (usual == Usual::Time || (usual == Usual::Both && !has_date)) {
        style.fields[4..].fill(Some("numeric"));
    }
}

fn expand_styles(style: &mut Style, [date, time]: [Option<&'static str>; 2]) {
    let (long, numeric) = (Some("long"), Some("numeric"));
    style.fields[..4].copy_from_slice(&match date {
        Some("full") => [long, numeric, long, numeric],
        Some("long") => [None, numeric, long, numeric],
        Some("medium") => [None, numeric, Some("short"), numeric],
        Some(_) => [None, Some("2-digit"), numeric, numeric],
        None => [None; 4],
    });
    style.fields[4..].copy_from_slice(&[
        time.and(numeric),
        time.and(numeric),
        time.filter(|&it| it != "short").and(numeric),
    ]);
    style.zone_name = match time {
        Some("full") => long,
        Some("long") => Some("short"),
        _ => None,
    };
}

fn resolve(options: &mut Options, style: &Style, styles: [Option<&'static str>; 2]) {
    if style.fields[4].is_some() {
        options.resolve_word("hourCycle", style.hour_cycle);
        options.resolve("hour12", Setting::Flag(style.hour_cycle < "h2"));
    }
    let mut words = Vec::from_iter(["dateStyle", "timeStyle"].into_iter().zip(styles));
    if styles == [None; 2] {
        words.extend(FIELDS.iter().enumerate().map(|(index, it)| (it.0, style.width_shown(index))));
        words.push(("timeZoneName", style.zone_name));
    }
    words
        .into_iter()
        .filter_map(|(name, word)| Some((name, word?)))
        .for_each(|(name, word)| options.resolve_word(name, word));
    style
        .fraction_digits
        .into_iter()
        .for_each(|count| options.resolve("fractionalSecondDigits", Setting::Count(count)));
}
