//! Time zones, from the system's database.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use jiff::Timestamp;
use jiff::tz::{AmbiguousOffset, TimeZone};

use super::calendar::{DAYS_PER_ERA, MAX_TIME, MS_PER_DAY, MS_PER_MINUTE};
use super::zone_names;

thread_local! {
    /// A thread runs one program at a time.
    static LOCAL: RefCell<Option<Zone>> = const { RefCell::new(None) };
}

/// As `TZ` does, for the program on this thread: an unknown name means UTC. `None` goes back to the system's zone.
pub fn set_local_zone(name: Option<&str>) {
    LOCAL.set(name.map(|name| Zone::named(name).unwrap_or(Zone::new(TimeZone::UTC))));
}

#[derive(Clone)]
pub struct Zone {
    rules: TimeZone,
    /// In winter and in summer.
    names: Rc<OnceCell<Option<[&'static str; 2]>>>,
}

impl Zone {
    fn new(rules: TimeZone) -> Zone {
        Zone { rules, names: Rc::default() }
    }

    /// It is read from the system on first use.
    pub fn local() -> Zone {
        let of_the_system = || Zone::new(TimeZone::try_system().unwrap_or(TimeZone::UTC));
        LOCAL.with_borrow_mut(|local| local.get_or_insert_with(of_the_system).clone())
    }

    /// By a name such as `Europe/Paris`.
    pub fn named(name: &str) -> Option<Zone> {
        TimeZone::get(name).ok().map(Zone::new)
    }

    /// How many milliseconds its clocks are ahead of UTC at this time.
    pub fn offset(&self, time: f64) -> f64 {
        1000.0 * f64::from(self.rules.to_offset(timestamp(time)).seconds())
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
            self.rules.to_ambiguous_timestamp(wall_clock).offset();
        local - 1000.0 * f64::from(offset.seconds())
    }

    pub fn name(&self) -> &str {
        match self.rules.iana_name() {
            None | Some("Etc/UTC" | "Etc/GMT" | "GMT") => "UTC",
            Some(name) => name,
        }
    }

    /// What it is called at this time. `width` is a value of the option `timeZoneName`.
    pub fn label(&self, time: f64, width: &str) -> String {
        let name = self.english_name(time);
        let minutes = (self.offset(time) / MS_PER_MINUTE) as i64;
        let (sign, hours, minutes) =
            (if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60);
        match (width, name.and_then(zone_names::abbreviation)) {
            ("long", _) if let Some(name) = name => name.into(),
            ("short", Some(abbreviation)) => abbreviation,
            ("long" | "longOffset", _) => format!("GMT{sign}{hours:02}:{minutes:02}"),
            _ if minutes == 0 => format!("GMT{sign}{hours}"),
            _ => format!("GMT{sign}{hours}:{minutes:02}"),
        }
    }

    fn english_name(&self, time: f64) -> Option<&'static str> {
        const HALF_A_YEAR: f64 = 182.0 * MS_PER_DAY;
        // The database's own flag takes Ireland's winter for its summer time.
        let is_ahead = |shift: f64| self.offset(time) > self.offset(time + shift);
        let is_summer = [0.5, 1.0, 1.5].into_iter().any(|it| is_ahead(-it * HALF_A_YEAR))
            && [0.5, 1.0, 1.5].into_iter().any(|it| is_ahead(it * HALF_A_YEAR));
        Some(self.names.get_or_init(|| self.find_names()).as_ref()?[usize::from(is_summer)])
    }

    /// A system may give a zone's rules without its name. Then it is called as the first zone that looks the same.
    fn find_names(&self) -> Option<[&'static str; 2]> {
        let looks = |rules: &TimeZone| {
            let in_2026 = [1_768_435_200, 1_784_073_600]
                .map(|second| rules.to_offset_info(Timestamp::constant(second, 0)));
            in_2026.map(|it| (it.offset(), it.abbreviation().to_owned()))
        };
        let is_it = |zone: &str| match self.rules.iana_name() {
            Some(own) => own == zone,
            None => TimeZone::get(zone).is_ok_and(|rules| looks(&rules) == looks(&self.rules)),
        };
        zone_names::all().find(|(zone, _)| is_it(zone)).map(|(_, names)| names)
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
