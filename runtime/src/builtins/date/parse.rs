//! `Date.parse`: the standard's ISO format, and else the everyday ones, such as `March 5, 2024 2:30 PM`.

use super::calendar::{DAY, Fields, HOUR, MILLISECOND, MINUTE, MONTH, MS_PER_MINUTE, SECOND, YEAR};
use super::format::MONTHS;
use super::zone::Zone;

/// The zones that mail headers may name, with their offsets in hours.
const ZONES: [(&str, f64); 12] = [
    ("z", 0.0),
    ("ut", 0.0),
    ("utc", 0.0),
    ("gmt", 0.0),
    ("edt", -4.0),
    ("est", -5.0),
    ("cdt", -5.0),
    ("cst", -6.0),
    ("mdt", -6.0),
    ("mst", -7.0),
    ("pdt", -7.0),
    ("pst", -8.0),
];

pub fn parse(text: &str) -> Option<f64> {
    let text = text.to_ascii_lowercase();
    if text.starts_with("-000000") {
        return None;
    }
    let reader = || Reader { rest: &text, fields: Fields::START_OF_YEAR, offset: None };
    reader().iso().or_else(|| reader().everyday())
}

struct Reader<'a> {
    rest: &'a str,
    fields: Fields,
    /// In minutes ahead of UTC. Without one the time is local.
    offset: Option<f64>,
}

impl<'a> Reader<'a> {
    fn iso(mut self) -> Option<f64> {
        self.fields.0[YEAR] = match self.sign() {
            Some(sign) => sign * self.exactly(6)?,
            None => self.exactly(4)?,
        };
        if self.eat('-') {
            self.fields.0[MONTH] = self.exactly(2)? - 1.0;
            if self.eat('-') {
                self.fields.0[DAY] = self.exactly(2)?;
            }
        }
        if self.eat('t') {
            let hour = self.exactly(2)?;
            self.eat(':').then(|| self.clock(hour))??;
            match self.sign() {
                Some(sign) => self.numeric_offset(sign)?,
                None => self.offset = self.eat('z').then_some(0.0),
            }
        } else {
            self.eat('z');
            self.offset = Some(0.0);
        }
        self.rest.is_empty().then(|| self.finish())?
    }

    /// Takes the words and numbers in any order, and then decides which number is which part of the date.
    fn everyday(mut self) -> Option<f64> {
        let (mut numbers, mut named_month, mut has_clock) = (Vec::new(), None, false);
        while let Some(next) = self.rest.chars().next() {
            if let Some(number) = self.number() {
                if self.eat(':') {
                    has_clock = self.clock(number).map(|()| true)?;
                } else {
                    numbers.push(number);
                    self.eat('-');
                }
            } else if next.is_alphabetic() {
                let word = self.take_while(char::is_alphabetic);
                let month = MONTHS.iter().position(|name| {
                    word.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(&name[..3]))
                });
                named_month = month.or(named_month);
                // An unknown word, such as a weekday, may come only before the numbers.
                let is_known = month.is_some() || self.time_word(word, has_clock);
                (is_known || (numbers.is_empty() && !has_clock)).then_some(())?;
            } else if (has_clock || self.offset.is_some())
                && let Some(sign) = self.sign()
            {
                self.numeric_offset(sign)?;
            } else if self.eat('(') {
                self.take_while(|inside| inside != ')');
            } else {
                self.rest = &self.rest[next.len_utf8()..];
            }
        }
        self.assign_date(&numbers, named_month)?;
        self.finish()
    }

    fn assign_date(&mut self, numbers: &[f64], named_month: Option<usize>) -> Option<()> {
        let is_day = |number: f64| (1.0..=31.0).contains(&number);
        // node takes a missing number to be 1, which as a year is 2001.
        let [first, second, third] =
            [0, 1, 2].map(|index| numbers.get(index).copied().unwrap_or(1.0));
        let (year, month, day) = match named_month {
            _ if !(1..=3).contains(&numbers.len()) => return None,
            Some(month) if is_day(first) => (second, month as f64, first),
            Some(month) => (first, month as f64, second),
            None if is_day(first) => (third, first - 1.0, second),
            None => (first, second - 1.0, third),
        };
        let century = if year < 50.0 {
            2000.0
        } else if year < 100.0 {
            1900.0
        } else {
            0.0
        };
        self.fields.0[..HOUR].copy_from_slice(&[century + year, month, day]);
        Some(())
    }

    /// Returns whether the word is `am`, `pm` or a zone.
    fn time_word(&mut self, word: &str, has_clock: bool) -> bool {
        let hour = &mut self.fields.0[HOUR];
        if has_clock && *hour <= 12.0 && (word == "am" || word == "pm") {
            *hour = *hour % 12.0 + if word == "pm" { 12.0 } else { 0.0 };
            return true;
        }
        let zone = ZONES.iter().find(|(name, _)| *name == word);
        self.offset = zone.map(|(_, hours)| 60.0 * hours).or(self.offset);
        zone.is_some()
    }

    /// Reads what follows the hour and its colon.
    fn clock(&mut self, hour: f64) -> Option<()> {
        self.fields.0[HOUR] = hour;
        self.fields.0[MINUTE] = self.number()?;
        if self.eat(':') {
            self.fields.0[SECOND] = self.number()?;
            if self.eat('.') {
                let digits = Some(self.digits()).filter(|digits| !digits.is_empty())?;
                self.fields.0[MILLISECOND] = format!("{digits:0<3.3}").parse().ok()?;
            }
        }
        Some(())
    }

    /// Reads `hh:mm`, `hhmm` or `hh`.
    fn numeric_offset(&mut self, sign: f64) -> Option<()> {
        let digits = self.digits();
        let number: f64 = digits.parse().ok()?;
        let (hours, minutes) = match digits.len() {
            ..=2 if self.eat(':') => (number, self.exactly(2)?),
            ..=2 => (number, 0.0),
            _ => ((number / 100.0).trunc(), number % 100.0),
        };
        self.offset = Some(sign * (60.0 * hours + minutes));
        (hours < 24.0 && minutes < 60.0).then_some(())
    }

    fn finish(&self) -> Option<f64> {
        let [_, month, day, hour, minute, second, ms] = self.fields.whole();
        let is_date = (0..12).contains(&month) && (1..=31).contains(&day);
        let is_time = (hour < 24 && minute < 60 && second < 60)
            || [hour, minute, second, ms] == [24, 0, 0, 0];
        let time = (is_date && is_time).then(|| self.fields.to_time())?;
        Some(
            self.offset
                .map_or_else(|| Zone::local().to_utc(time), |offset| time - offset * MS_PER_MINUTE),
        )
    }

    fn sign(&mut self) -> Option<f64> {
        if self.eat('-') { Some(-1.0) } else { self.eat('+').then_some(1.0) }
    }

    fn exactly(&mut self, count: usize) -> Option<f64> {
        Some(self.digits()).filter(|digits| digits.len() == count)?.parse().ok()
    }

    fn number(&mut self) -> Option<f64> {
        self.digits().parse().ok()
    }

    fn digits(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_digit())
    }

    fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.find(|next| !is_taken(next)).unwrap_or(self.rest.len()));
        taken
    }

    fn eat(&mut self, expected: char) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }
}
