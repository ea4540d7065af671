//! How American English writes the fields of a date, and how some other locales write all of them as numbers.

use super::Parts;
use crate::builtins::date::calendar::{Fields, weekday};
use crate::builtins::date::format::{MONTHS, WEEKDAYS};
use crate::builtins::date::zone::Zone;

/// A locale, its date, what joins that to the time, and its hour. A capital letter has two digits.
pub const ELSEWHERE: [[&str; 4]; 10] = [
    ["de-DE", "d.m.y", ", ", "H"],
    ["en-CA", "y-M-D", "", ""],
    ["en-GB", "D/M/y", ", ", "H"],
    ["es-ES", "d/m/y", ", ", "h"],
    ["fr-FR", "D/M/y", " ", "H"],
    ["it-IT", "D/M/y", ", ", "H"],
    ["ja-JP", "y/m/d", " ", "h"],
    ["pt-BR", "D/M/y", ", ", "H"],
    ["sv-SE", "y-M-D", " ", "H"],
    ["zh-CN", "y/m/d", " ", "H"],
];

const HOUR: usize = 4;

pub struct Style {
    /// The width of each that is shown: weekday, year, month, day, hour, minute and second.
    pub fields: [Option<&'static str>; 7],
    pub fraction_digits: Option<u8>,
    pub zone_name: Option<&'static str>,
    pub hour_cycle: &'static str,
    pub foreign: Option<&'static [&'static str; 4]>,
    zone: Zone,
}

impl Style {
    pub fn new(zone: Zone) -> Style {
        Style {
            fields: [None; 7],
            fraction_digits: None,
            zone_name: None,
            hour_cycle: "h12",
            foreign: None,
            zone,
        }
    }

    /// The parts of a time have the widths that a clock gives them, whatever is asked for.
    pub fn width_shown(&self, field: usize) -> Option<&'static str> {
        let is_alone = self.fields[HOUR..].iter().flatten().count() == 1;
        self.fields[field].map(|asked| match field {
            HOUR if self.foreign.is_some_and(|row| row[3] == "h") => "numeric",
            HOUR if self.hour_cycle > "h2" => "2-digit",
            ..=HOUR => asked,
            _ if is_alone => "numeric",
            _ => "2-digit",
        })
    }

    pub fn format(&self, time: f64) -> Parts {
        let local = self.zone.to_local(time);
        let clock = self.clock(local);
        let joint = match (self.foreign, self.fields) {
            (Some(row), _) => row[2],
            (None, [_, _, Some("long"), ..]) => " at ",
            (None, [_, None, None, None, ..]) if !clock.is_empty() => " ",
            _ => ", ",
        };
        let zone = self.zone_name.map(|width| self.zone.label(time, width));
        join([self.date(local), join([clock, part("timeZoneName", zone)], " ")], joint)
    }

    fn date(&self, local: f64) -> Parts {
        let [year, month, day, ..] = Fields::of(local).whole();
        let (year, [weekday_width, year_width, month_width, day_width, ..]) =
            (if year > 0 { year } else { 1 - year }, self.fields);
        if let Some(row) = self.foreign.filter(|_| year_width.is_some()) {
            let field = |letter: char| {
                let width = if letter.is_uppercase() { "2-digit" } else { "numeric" };
                match letter.to_ascii_lowercase() {
                    'y' => ("year", number(year, width)),
                    'm' => ("month", number(month + 1, width)),
                    'd' => ("day", number(day, width)),
                    _ => ("literal", letter.into()),
                }
            };
            return row[1].chars().map(field).collect();
        }
        let (year, day) = (
            part("year", year_width.map(|it| number(year, it))),
            part("day", day_width.map(|it| number(day, it))),
        );
        let weekday = part("weekday", weekday_width.map(|it| word(WEEKDAYS[weekday(local)], it)));
        let date = match month_width {
            Some(width @ ("numeric" | "2-digit")) => {
                join([part("month", Some(number(month + 1, width))), day, year], "/")
            }
            Some(width) => {
                let before_year = if day.is_empty() { " " } else { ", " };
                join(
                    [
                        join([part("month", Some(word(MONTHS[month as usize], width))), day], " "),
                        year,
                    ],
                    before_year,
                )
            }
            None => join([year, day], " "),
        };
        if month_width.and(day_width).is_some() {
            join([weekday, date], ", ")
        } else {
            join([date, weekday], " ")
        }
    }

    fn clock(&self, local: f64) -> Parts {
        let [.., hour, minute, second, millisecond] = Fields::of(local).whole();
        let shown_hour = match self.hour_cycle {
            "h11" => hour % 12,
            "h12" => (hour + 11) % 12 + 1,
            "h23" => hour,
            _ => (hour + 23) % 24 + 1,
        };
        let fields = [
            ("hour", shown_hour, HOUR),
            ("minute", minute, HOUR + 1),
            ("second", second, HOUR + 2),
        ];
        let whole = join(
            fields.map(|(kind, value, field)| {
                part(kind, self.width_shown(field).map(|it| number(value, it)))
            }),
            ":",
        );
        let fraction =
            self.fraction_digits.map(|count| format!("{millisecond:03}")[..count.into()].into());
        let half = self.fields[HOUR]
            .filter(|_| self.hour_cycle < "h2")
            .map(|_| if hour < 12 { "AM" } else { "PM" }.into());
        join(
            [join([whole, part("fractionalSecond", fraction)], "."), part("dayPeriod", half)],
            "\u{202f}",
        )
    }
}

fn number(number: i64, width: &str) -> String {
    if width == "2-digit" { format!("{:02}", number % 100) } else { number.to_string() }
}

fn word(word: &str, width: &str) -> String {
    match width {
        "narrow" => &word[..1],
        "short" => &word[..3],
        _ => word,
    }
    .into()
}

fn part(kind: &'static str, text: Option<String>) -> Parts {
    Vec::from_iter(text.map(|text| (kind, text)))
}

/// Joins those that are not empty.
fn join<const N: usize>(pieces: [Parts; N], separator: &str) -> Parts {
    Vec::from_iter(pieces.into_iter().filter(|piece| !piece.is_empty()))
        .join(&("literal", separator.into()))
}
