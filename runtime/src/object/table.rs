//! A table from keys to slots that keeps the order in which they were added.

use hashbrown::HashTable;

use crate::{Attributes, Key, Trace, Tracer};

/// What a shape knows of one property.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub key: Key,
    /// Slots are numbered in the order of adding: first the inline ones, then the overflow.
    pub index: u32,
    pub attributes: Attributes,
    /// Whether stores may skip the watchpoints. It is always so in a shared shape, which has none.
    pub is_overwritten: bool,
}

#[derive(Default)]
pub(crate) struct Table {
    /// By slot. A removed property leaves a gap.
    slots: Vec<Option<Entry>>,
    by_key: HashTable<Entry>,
    /// Whether any property is enumerable, or has been.
    pub has_enumerable: bool,
}

#[inline(always)]
fn hash(key: Key) -> u64 {
    let mixed = key.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 32
}

impl Table {
    pub fn with_capacity(capacity: usize) -> Table {
        Table {
            slots: Vec::with_capacity(capacity),
            by_key: HashTable::with_capacity(capacity),
            ..Table::default()
        }
    }

    #[inline]
    pub fn find(&self, key: Key) -> Option<Entry> {
        self.by_key.find(hash(key), |entry| entry.key == key).copied()
    }

    /// The entry takes the next slot, whatever its `index` says.
    pub fn push(&mut self, entry: Entry) {
        let entry = Entry { index: self.slots.len() as u32, ..entry };
        self.slots.push(Some(entry));
        self.has_enumerable |= entry.attributes.is_enumerable();
        self.by_key.insert_unique(hash(entry.key), entry, |entry| hash(entry.key));
    }

    pub fn update(&mut self, entry: Entry) {
        self.slots[entry.index as usize] = Some(entry);
        self.has_enumerable |= entry.attributes.is_enumerable();
        if let Some(old) = self.by_key.find_mut(hash(entry.key), |old| old.key == entry.key) {
            *old = entry;
        }
    }

    pub fn remove(&mut self, entry: Entry) {
        self.slots[entry.index as usize] = None;
        if let Ok(found) = self.by_key.find_entry(hash(entry.key), |old| old.key == entry.key) {
            found.remove();
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.slots.iter().flatten().copied()
    }

    pub fn is_mostly_gaps(&self) -> bool {
        self.slots.len() > 2 * self.by_key.len() + 8
    }
}

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.add_visited_bytes(size_of_val(&self.slots[..]));
        tracer.add_external_bytes(
            (self.slots.capacity() + self.by_key.capacity()) * size_of::<Entry>(),
        );
        self.entries().for_each(|entry| entry.key.trace(tracer));
    }
}
