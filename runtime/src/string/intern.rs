//! Interning: one cell for each text that is used as a name, so that names compare by address.

use hashbrown::HashTable;
use nanojs_ir::layout::string::INTERNED;

use super::{FlatString, JsString, TWINNED, Units};
use crate::{Collection, Tracer, Vm};

const CACHED_INTEGERS: usize = 256;

pub(crate) struct Strings {
    /// Weak: it does not keep a string alive.
    interned: HashTable<JsString>,
    interned_since_collection: Vec<JsString>,
    pub(super) single_units: [Option<JsString>; 256],
    pub(crate) small_integers: [Option<JsString>; CACHED_INTEGERS],
}

impl Strings {
    pub(crate) fn new() -> Strings {
        Strings {
            interned: HashTable::with_capacity(448),
            interned_since_collection: Vec::with_capacity(448),
            single_units: [None; 256],
            small_integers: [None; CACHED_INTEGERS],
        }
    }

    #[inline]
    fn find(&self, units: Units, hash: u32) -> Option<JsString> {
        let matches =
            |string: &JsString| string.0.hash.get() == hash && FlatString(*string).units() == units;
        self.interned.find(spread(hash), matches).copied()
    }

    fn insert(&mut self, string: JsString, hash: u32) -> JsString {
        string.0.hash.set(hash);
        string.0.header.raise(INTERNED);
        self.interned.insert_unique(spread(hash), string, |string| spread(string.0.hash.get()));
        self.interned_since_collection.push(string);
        string
    }

    pub(crate) fn forget_dead(&mut self, collection: Collection, tracer: &Tracer) {
        if collection == Collection::Full {
            self.interned.retain(|string| tracer.is_alive(*string));
        } else {
            for &dead in
                self.interned_since_collection.iter().filter(|&&string| !tracer.is_alive(string))
            {
                if let Ok(entry) =
                    self.interned.find_entry(spread(dead.0.hash.get()), |&string| string == dead)
                {
                    entry.remove();
                }
            }
        }
        self.interned_since_collection.clear();
    }
}

/// The table takes its buckets from the low bits of a hash, and its tags from the high ones.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Vm {
    #[inline]
    pub fn intern(&mut self, string: JsString) -> JsString {
        if string.is_interned() {
            string
        } else {
            string.twin().unwrap_or_else(|| self.intern_by_text(string))
        }
    }

    pub fn intern_units<'a>(&mut self, units: impl Into<Units<'a>>) -> JsString {
        let units = units.into();
        let hash = units.hash();
        self.strings.find(units, hash).unwrap_or_else(|| self.intern_copy(units, hash))
    }

    pub fn intern_str(&mut self, text: &str) -> JsString {
        if text.is_ascii() {
            return self.intern_units(text.as_bytes());
        }
        self.intern_units(&text.encode_utf16().collect::<Vec<_>>()[..])
    }

    fn intern_by_text(&mut self, string: JsString) -> JsString {
        let flat = string.flatten(self);
        let hash = flat.hash();
        let twin = match self.strings.find(flat.units(), hash) {
            Some(twin) => twin,
            None if string.linked().is_none() => return self.strings.insert(string, hash),
            // A slice would keep all of a long text alive for the sake of one name.
            None => self.intern_copy(flat.units(), hash),
        };
        string.0.hash.set(twin.0.compress());
        string.0.header.raise(TWINNED);
        self.remember(string.0);
        twin
    }

    fn intern_copy(&mut self, units: Units, hash: u32) -> JsString {
        let copy = self.new_inline_string(&[units], units.needs_wide());
        self.strings.insert(copy.0, hash)
    }
}

impl JsString {
    #[inline(always)]
    pub(super) fn twin(self) -> Option<JsString> {
        // SAFETY: the flag says what `hash` holds, and tracing keeps the twin alive.
        self.0
            .header
            .has(TWINNED)
            .then(|| JsString(unsafe { self.0.decompress(self.0.hash.get()) }))
    }
}

impl FlatString {
    /// A hash of the text, computed once.
    #[inline]
    pub fn hash(self) -> u32 {
        let holder = self.twin().unwrap_or(self.0);
        let cached = &holder.0.hash;
        if cached.get() == 0 {
            cached.set(self.units().hash());
        }
        cached.get()
    }
}
