//! Dates as American English writes them, for `toLocaleString` and its kin. There is no other locale.

use super::calendar::{Fields, weekday};
use super::format::{MONTHS, WEEKDAYS};
use super::zone::Zone;
use crate::builtins::locale_options::{option, text_option};
use crate::{Item, JsResult, Vm};

/// What a method shows unless its options choose.
#[derive(Clone, Copy, PartialEq)]
pub enum Usual {
    Date,
    Time,
    Both,
}

#[derive(Clone, Copy, PartialEq)]
enum Width {
    Numeric,
    TwoDigit,
    Short,
    Long,
}

/// The options of `Intl.DateTimeFormat` that are supported.
pub struct Style {
    /// Weekday, year, month and day.
    date: [Option<Width>; 4],
    /// Hour, minute and second.
    time: [Option<Width>; 3],
    has_twelve_hours: bool,
    zone: Zone,
}

impl Style {
    pub fn from_options(vm: &mut Vm, options: Item, usual: Usual) -> JsResult<Style> {
        let mut date = widths(vm, options, ["weekday", "year", "month", "day"])?;
        let mut time = widths(vm, options, ["hour", "minute", "second"])?;
        let (has_date, has_time) = (date != [None; 4], time != [None; 3]);
        if !has_date && (usual == Usual::Date || (usual == Usual::Both && !has_time)) {
            date[1..].fill(Some(Width::Numeric));
        }
        if !has_time && (usual == Usual::Time || (usual == Usual::Both && !has_date)) {
            time.fill(Some(Width::Numeric));
        }
        let has_twelve_hours = option(vm, options, "hour12")?.is_none_or(Item::is_truthy);
        let zone = match text_option(vm, options, "timeZone")? {
            None => Zone::local().clone(),
            Some(name) if let Some(zone) = Zone::named(&name) => zone,
            Some(name) => {
                return vm.throw_range_error(format!("Invalid time zone specified: {name}"));
            }
        };
        Ok(Style { date, time, has_twelve_hours, zone })
    }

    pub fn format(&self, time: f64) -> String {
        let local = self.zone.to_local(time);
        let separator = match self.date {
            [_, _, Some(Width::Long), _] => " at ",
            [_, None, None, None] => " ",
            _ => ", ",
        };
        join([self.format_date(local), self.format_time(local)], separator).unwrap_or_default()
    }

    fn format_date(&self, local: f64) -> Option<String> {
        let [year, month, day, ..] = Fields::of(local).whole();
        let [weekday_width, year_width, month_width, day_width] = self.date;
        let year = year_width.map(|width| width.number(if year > 0 { year } else { 1 - year }));
        let day = day_width.map(|width| width.number(day));
        let date = match month_width {
            Some(width @ (Width::Short | Width::Long)) => {
                let before_year = if day.is_some() { ", " } else { " " };
                join(
                    [join([Some(width.word(MONTHS[month as usize])), day], " "), year],
                    before_year,
                )
            }
            _ => join([month_width.map(|width| width.number(month + 1)), day, year], "/"),
        };
        join([weekday_width.map(|width| width.word(WEEKDAYS[weekday(local)])), date], ", ")
    }

    fn format_time(&self, local: f64) -> Option<String> {
        let [.., hour, minute, second, _] = Fields::of(local).whole();
        let [hour_width, minute_width, second_width] = self.time;
        let shown_hour = hour_width.map(|width| {
            if self.has_twelve_hours {
                width.number((hour + 11) % 12 + 1)
            } else {
                format!("{:02}", (hour + 23) % 24 + 1)
            }
        });
        let padded = |width: Option<Width>, number| width.map(|_| format!("{number:02}"));
        let clock =
            join([shown_hour, padded(minute_width, minute), padded(second_width, second)], ":");
        let half = hour_width
            .filter(|_| self.has_twelve_hours)
            .map(|_| if hour < 12 { "AM" } else { "PM" });
        join([clock, half.map(String::from)], " ")
    }
}

impl Width {
    fn number(self, number: i64) -> String {
        if self == Width::TwoDigit { format!("{:02}", number % 100) } else { number.to_string() }
    }

    fn word(self, word: &str) -> String {
        if self == Width::Long { word } else { &word[..3] }.into()
    }
}

fn widths<const N: usize>(
    vm: &mut Vm,
    options: Item,
    names: [&str; N],
) -> JsResult<[Option<Width>; N]> {
    let mut widths = [None; N];
    for (width, name) in widths.iter_mut().zip(names) {
        *width = match text_option(vm, options, name)?.as_deref() {
            None => None,
            Some("numeric") => Some(Width::Numeric),
            Some("2-digit") => Some(Width::TwoDigit),
            Some("short") => Some(Width::Short),
            Some("long") => Some(Width::Long),
            Some(other) => {
                return vm.throw_range_error(format!("Unsupported value for {name}: {other}"));
            }
        };
    }
    Ok(widths)
}

/// Joins the parts that are there, if any is.
fn join<const N: usize>(parts: [Option<String>; N], separator: &str) -> Option<String> {
    parts.into_iter().flatten().reduce(|joined, part| joined + separator + &part)
}
