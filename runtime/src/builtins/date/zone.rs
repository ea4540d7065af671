//! Time zones, from the system's database.

use std::sync::LazyLock;

use jiff::Timestamp;
use jiff::tz::{AmbiguousOffset, TimeZone};

use super::calendar::{DAYS_PER_ERA, MAX_TIME, MS_PER_DAY, MS_PER_MINUTE};

/// The names that `toString` shows, by abbreviation and by offset in minutes.
const LONG_NAMES: [(&str, i64, &str); 24] = [
    ("UTC", 0, "Coordinated Universal Time"),
    ("GMT", 0, "Greenwich Mean Time"),
    ("BST", 60, "British Summer Time"),
    ("WET", 0, "Western European Standard Time"),
    ("WEST", 60, "Western European Summer Time"),
    ("CET", 60, "Central European Standard Time"),
    ("CEST", 120, "Central European Summer Time"),
    ("EET", 120, "Eastern European Standard Time"),
    ("EEST", 180, "Eastern European Summer Time"),
    ("MSK", 180, "Moscow Standard Time"),
    ("IST", 330, "India Standard Time"),
    ("CST", 480, "China Standard Time"),
    ("JST", 540, "Japan Standard Time"),
    ("KST", 540, "Korean Standard Time"),
    ("AEST", 600, "Australian Eastern Standard Time"),
    ("AEDT", 660, "Australian Eastern Daylight Time"),
    ("EST", -300, "Eastern Standard Time"),
    ("EDT", -240, "Eastern Daylight Time"),
    ("CST", -360, "Central Standard Time"),
    ("CDT", -300, "Central Daylight Time"),
    ("MST", -420, "Mountain Standard Time"),
    ("MDT", -360, "Mountain Daylight Time"),
    ("PST", -480, "Pacific Standard Time"),
    ("PDT", -420, "Pacific Daylight Time"),
];

#[derive(Clone)]
pub struct Zone(TimeZone);

impl Zone {
    /// It is read from the system on first use.
    pub fn local() -> &'static Zone {
        static LOCAL: LazyLock<Zone> =
            LazyLock::new(|| Zone(TimeZone::try_system().unwrap_or(TimeZone::UTC)));
        &LOCAL
    }

    /// By a name such as `Europe/Paris`.
    pub fn named(name: &str) -> Option<Zone> {
        TimeZone::get(name).ok().map(Zone)
    }

    /// How many milliseconds its clocks are ahead of UTC at this time.
    pub fn offset(&self, time: f64) -> f64 {
        1000.0 * f64::from(self.0.to_offset(timestamp(time)).seconds())
    }

    /// LocalTime.
    pub fn to_local(&self, time: f64) -> f64 {
        time + self.offset(time)
    }

    /// A local time that is skipped, or shown twice, is read with the offset from before the change.
    pub fn to_utc(&self, local: f64) -> f64 {
        if local.is_nan() || local.abs() > MAX_TIME + MS_PER_DAY {
            return f64::NAN;
        }
        let wall_clock = TimeZone::UTC.to_datetime(timestamp(local));
        let (AmbiguousOffset::Unambiguous { offset }
        | AmbiguousOffset::Gap { before: offset, .. }
        | AmbiguousOffset::Fold { before: offset, .. }) =
            self.0.to_ambiguous_timestamp(wall_clock).offset();
        local - 1000.0 * f64::from(offset.seconds())
    }

    pub fn long_name(&self, time: f64) -> Option<&'static str> {
        let info = self.0.to_offset_info(timestamp(time));
        let key = (info.abbreviation(), (self.offset(time) / MS_PER_MINUTE) as i64);
        LONG_NAMES
            .iter()
            .find(|(short, minutes, _)| (*short, *minutes) == key)
            .map(|(.., long)| *long)
    }
}

/// A time beyond jiff's range moves by whole eras, to one with the same rules and weekdays.
fn timestamp(time: f64) -> Timestamp {
    let era = DAYS_PER_ERA * 86_400;
    let seconds = (time as i64).div_euclid(1000);
    let near =
        if seconds.abs() < 2 * era { seconds } else { seconds % era + seconds.signum() * era };
    Timestamp::from_second(near).expect("it is within 800 years of 1970")
}
