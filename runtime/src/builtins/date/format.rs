//! The standard's formats for a time that is not NaN.

use super::calendar::{Fields, MS_PER_MINUTE, weekday};
use super::zone::Zone;

pub const WEEKDAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// `Tue Mar 05 2024 14:30:00 GMT+0100 (Central European Standard Time)`
pub fn whole_string(time: f64) -> String {
    format!("{} {}", date_string(time), time_string(time))
}

/// `Tue Mar 05 2024`
pub fn date_string(time: f64) -> String {
    let [weekday, month, day, year] = date_words(Zone::local().to_local(time));
    format!("{weekday} {month} {day} {year}")
}

/// `14:30:00 GMT+0100 (Central European Standard Time)`
pub fn time_string(time: f64) -> String {
    let zone = Zone::local();
    let offset = (zone.offset(time) / MS_PER_MINUTE) as i64;
    let (sign, hours, minutes) =
        (if offset < 0 { '-' } else { '+' }, offset.abs() / 60, offset.abs() % 60);
    let name = zone.label(time, "long");
    format!("{} GMT{sign}{hours:02}{minutes:02} ({name})", clock(zone.to_local(time)))
}

/// `Tue, 05 Mar 2024 13:30:00 GMT`
pub fn utc_string(time: f64) -> String {
    let [weekday, month, day, year] = date_words(time);
    format!("{weekday}, {day} {month} {year} {} GMT", clock(time))
}

/// `2024-03-05T13:30:00.000Z`
pub fn iso_string(time: f64) -> String {
    let [year, month, day, .., ms] = Fields::of(time).whole();
    let year =
        if (0..=9999).contains(&year) { format!("{year:04}") } else { format!("{year:+07}") };
    format!("{year}-{:02}-{day:02}T{}.{ms:03}Z", month + 1, clock(time))
}

fn date_words(time: f64) -> [String; 4] {
    let [year, month, day, ..] = Fields::of(time).whole();
    let year = if year < 0 { format!("{year:05}") } else { format!("{year:04}") };
    [
        WEEKDAYS[weekday(time)][..3].into(),
        MONTHS[month as usize][..3].into(),
        format!("{day:02}"),
        year,
    ]
}

fn clock(time: f64) -> String {
    let [.., hour, minute, second, _] = Fields::of(time).whole();
    format!("{hour:02}:{minute:02}:{second:02}")
}
