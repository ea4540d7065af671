//! The text that a pattern is matched against, as the UTF-16 that regress reads.
//!
//! Its matcher for ASCII is not exact: `/€?/` finds nothing there. So Latin-1 text is widened. For a long
//! text that is done once, and serves its substrings too, so a loop that matches its way along stays linear.

use std::cell::RefCell;
use std::ops::Range;

use crate::{FlatString, Trace, Tracer, Units};

const SHORT: usize = 256;
const REMEMBERED: usize = 8;

#[derive(Default)]
pub struct Subjects {
    short: RefCell<Vec<u16>>,
    /// The latest is at the end.
    long: RefCell<Vec<Widened>>,
}

struct Widened {
    /// Keeping it alive keeps the addresses of its units from being used again.
    string: FlatString,
    addresses: Range<usize>,
    units: Vec<u16>,
}

impl Subjects {
    #[inline]
    pub fn lend<T>(&self, string: FlatString, to: impl FnOnce(&[u16]) -> T) -> T {
        match string.units() {
            Units::Wide(units) => to(units),
            Units::Latin1(units) if units.len() > SHORT => self.lend_long(string, units, to),
            Units::Latin1(units) => {
                let mut short = self.short.borrow_mut();
                short.clear();
                short.extend(widen(units));
                to(&short)
            }
        }
    }

    fn lend_long<T>(&self, string: FlatString, units: &[u8], to: impl FnOnce(&[u16]) -> T) -> T {
        let (start, end) = (units.as_ptr().addr(), units.as_ptr().addr() + units.len());
        let mut texts = self.long.borrow_mut();
        let holds_it = |text: &Widened| text.addresses.start <= start && end <= text.addresses.end;
        if let Some(index) = texts.iter().rposition(holds_it) {
            texts[index..].rotate_left(1);
        } else {
            texts.push(Widened { string, addresses: start..end, units: widen(units).collect() });
            if texts.len() > REMEMBERED {
                texts.remove(0);
            }
        }
        let latest = &texts[texts.len() - 1];
        to(&latest.units[start - latest.addresses.start..][..units.len()])
    }
}

fn widen(units: &[u8]) -> impl Iterator<Item = u16> {
    units.iter().map(|&unit| unit.into())
}

impl Trace for Subjects {
    fn trace(&self, tracer: &mut Tracer) {
        self.long.borrow().iter().for_each(|text| text.string.string().trace(tracer));
    }
}
