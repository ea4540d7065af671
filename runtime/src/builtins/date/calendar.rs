//! Times to and from the Gregorian calendar, over a range of years wider than jiff's.

pub const MS_PER_MINUTE: f64 = 60_000.0;
pub const MS_PER_DAY: f64 = 86_400_000.0;
/// After 400 years the calendar repeats, weekdays included.
pub const DAYS_PER_ERA: i64 = 146_097;
pub const MAX_TIME: f64 = 8.64e15;
/// Years are counted from March, so that a leap day comes last. This is from 1 March of year 0 to 1970.
const DAYS_BEFORE_1970: i64 = 719_468;
/// No day or month within reason brings a year beyond this back into range.
const MAX_YEAR: f64 = 1e6;

pub const YEAR: usize = 0;
pub const MONTH: usize = 1;
pub const DAY: usize = 2;
pub const HOUR: usize = 3;
pub const MINUTE: usize = 4;
pub const SECOND: usize = 5;
pub const MILLISECOND: usize = 6;

/// By the indices above. January is month 0. A field out of its range carries over into the others.
#[derive(Clone, Copy)]
pub struct Fields(pub [f64; 7]);

impl Fields {
    pub const START_OF_YEAR: Fields = Fields([f64::NAN, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0]);

    /// The time is not NaN.
    pub fn of(time: f64) -> Fields {
        let (time, day) = (time as i64, MS_PER_DAY as i64);
        let (year, month, date) = civil_from_days(time.div_euclid(day));
        let ms = time.rem_euclid(day);
        Fields(
            [year, month, date, ms / 3_600_000, ms / 60_000 % 60, ms / 1000 % 60, ms % 1000]
                .map(|field| field as f64),
        )
    }

    /// MakeDay, MakeTime and MakeDate.
    pub fn to_time(self) -> f64 {
        let [year, month, day, hour, minute, second, ms] = self.0.map(f64::trunc);
        let year = year + (month / 12.0).floor();
        if !(-MAX_YEAR..=MAX_YEAR).contains(&year) {
            return f64::NAN;
        }
        let days = days_before_month(year as i64, month.rem_euclid(12.0) as i64) as f64 + day - 1.0;
        days * MS_PER_DAY + (hour * 3_600_000.0 + minute * MS_PER_MINUTE + second * 1000.0 + ms)
    }

    pub fn whole(self) -> [i64; 7] {
        self.0.map(|field| field as i64)
    }
}

/// Sunday is 0.
pub fn weekday(time: f64) -> usize {
    ((time as i64).div_euclid(MS_PER_DAY as i64) + 4).rem_euclid(7) as usize
}

/// TimeClip.
pub fn clip(time: f64) -> f64 {
    if time.abs() <= MAX_TIME { time.trunc() + 0.0 } else { f64::NAN }
}

/// MakeFullYear: two digits mean a year of the twentieth century.
pub fn full_year(year: f64) -> f64 {
    if (0.0..=99.0).contains(&year.trunc()) { 1900.0 + year.trunc() } else { year }
}

fn days_before_month(year: i64, month: i64) -> i64 {
    let (year, month) = (year - i64::from(month < 2), (month + 10) % 12);
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 - DAYS_BEFORE_1970
}

fn civil_from_days(days: i64) -> (i64, i64, i64) {
    let days = days + DAYS_BEFORE_1970;
    let (era, day) = (days.div_euclid(DAYS_PER_ERA), days.rem_euclid(DAYS_PER_ERA));
    let year = (day - day / 1460 + day / 36_524 - day / (DAYS_PER_ERA - 1)) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    (400 * era + year + i64::from(month >= 10), (month + 2) % 12, day - (153 * month + 2) / 5 + 1)
}
