//! The text that a pattern is matched against, in a form that regress reads: ASCII or UTF-16.
//!
//! Finding the form of Latin-1 text takes a pass over it. For a long text that is done once, and the
//! answer serves its substrings too, so a loop that matches its way along a text stays linear.

use std::cell::RefCell;
use std::ops::Range;

use smallvec::SmallVec;

use crate::{FlatString, Trace, Tracer, Units};

const SHORT: usize = 256;
const REMEMBERED: usize = 4;

pub enum Subject<'a> {
    Ascii(&'a str),
    Wide(&'a [u16]),
}

/// The long texts that were matched last, the latest at the end.
#[derive(Default)]
pub struct Subjects(RefCell<Vec<Remembered>>);

struct Remembered {
    /// Keeping it alive keeps the addresses of its units from being used again.
    string: FlatString,
    addresses: Range<usize>,
    form: Form,
}

enum Form {
    Ascii(String),
    Wide(Vec<u16>),
}

impl Subjects {
    #[inline]
    pub fn lend<T>(&self, string: FlatString, to: impl FnOnce(Subject) -> T) -> T {
        match string.units() {
            Units::Wide(units) => to(Subject::Wide(units)),
            Units::Latin1(units) if units.len() > SHORT => self.lend_long(string, units, to),
            Units::Latin1(units) => match as_ascii(units) {
                Some(text) => to(Subject::Ascii(text)),
                None => to(Subject::Wide(&widen::<SmallVec<[u16; SHORT]>>(units))),
            },
        }
    }

    fn lend_long<T>(&self, string: FlatString, units: &[u8], to: impl FnOnce(Subject) -> T) -> T {
        let (start, end) = (units.as_ptr().addr(), units.as_ptr().addr() + units.len());
        let mut texts = self.0.borrow_mut();
        let holds_it =
            |text: &Remembered| text.addresses.start <= start && end <= text.addresses.end;
        match texts.iter().rposition(holds_it) {
            Some(index) => texts[index..].rotate_left(1),
            None => {
                if texts.len() == REMEMBERED {
                    texts.remove(0);
                }
                let form = as_ascii(units)
                    .map_or_else(|| Form::Wide(widen(units)), |text| Form::Ascii(text.into()));
                texts.push(Remembered { string, addresses: start..end, form });
            }
        }
        let latest = &texts[texts.len() - 1];
        let part = start - latest.addresses.start..end - latest.addresses.start;
        to(match &latest.form {
            Form::Ascii(text) => Subject::Ascii(&text[part]),
            Form::Wide(text) => Subject::Wide(&text[part]),
        })
    }
}

#[inline]
fn as_ascii(units: &[u8]) -> Option<&str> {
    units.is_ascii().then(|| str::from_utf8(units).ok())?
}

fn widen<Wide: FromIterator<u16>>(units: &[u8]) -> Wide {
    units.iter().copied().map(u16::from).collect()
}

impl Trace for Subjects {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.borrow().iter().for_each(|text| text.string.string().trace(tracer));
    }
}
