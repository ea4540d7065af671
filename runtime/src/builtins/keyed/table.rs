//! A hash table that keeps the order of adding, and can be changed while it is iterated.
//!
//! Entries lie in a buffer, in order, and a hash index gives a key's position there. Removing an entry
//! leaves a hole, and compacting closes the holes. That moves entries, so each also has a serial number
//! that never changes, by which a [`Bookmark`] finds its place again.

use hashbrown::HashTable;

use super::key::HashedKey;
use crate::{Buffer, Class, Instance, Item, JsResult, Trace, Tracer, Vm};

/// As in node.
const MAX_ENTRIES: usize = 1 << 24;
const FIRST_CAPACITY: usize = 4;
/// A table with fewer positions in use is not worth shrinking.
const SMALL: usize = 32;

/// An entry is `WIDTH` Items: a key, and in a Map its value.
pub struct Table<const WIDTH: usize> {
    entries: Buffer,
    index: HashTable<Slot>,
    /// The positions in use, holes included.
    used: usize,
    /// There are only holes before this position. A cache that evicts its oldest entry makes many.
    first: usize,
    /// The serial numbers of the entries that came through the last compaction.
    serials: Vec<u64>,
    /// How many positions compactions have dropped. Any later entry's serial is its position plus this.
    dropped: u64,
}

/// Keeping the hash lets the index grow without a look at any key.
#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

/// Where an iteration goes on.
#[derive(Clone, Copy)]
pub struct Bookmark {
    serial: u64,
    /// It holds for as long as the table has `dropped` no more.
    position: usize,
    dropped: u64,
}

impl Bookmark {
    pub const START: Bookmark = Bookmark { serial: 0, position: 0, dropped: 0 };
}

impl<const WIDTH: usize> Class for Table<WIDTH> {
    const NAME: &str = if WIDTH == 1 { "Set" } else { "Map" };
}

impl<const WIDTH: usize> Trace for Table<WIDTH> {
    fn trace(&self, tracer: &mut Tracer) {
        self.entries.trace(tracer);
    }

    fn external_size(&self) -> usize {
        self.index.allocation_size() + size_of_val(&self.serials[..])
    }
}

impl<const WIDTH: usize> Table<WIDTH> {
    pub fn new(vm: &Vm) -> Self {
        let (index, serials) = (HashTable::new(), Vec::new());
        Table { entries: vm.empty_buffer(), index, used: 0, first: 0, serials, dropped: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// The key and the value after the bookmark, which moves on.
    #[inline]
    pub fn next_entry(&self, bookmark: &mut Bookmark) -> Option<(Item, Item)> {
        let start = self.position_of(*bookmark).max(self.first);
        let position = (start..self.used).find(|&position| !self.key(position).is_hole())?;
        let serial = self.serial(position) + 1;
        *bookmark = Bookmark { serial, position: position + 1, dropped: self.dropped };
        Some((self.key(position), self.value(position)))
    }

    pub fn entries_from(&self, mut bookmark: Bookmark) -> Vec<(Item, Item)> {
        std::iter::from_fn(|| self.next_entry(&mut bookmark)).collect()
    }

    #[inline(always)]
    fn key(&self, position: usize) -> Item {
        self.entries.get(WIDTH * position)
    }

    #[inline(always)]
    fn value(&self, position: usize) -> Item {
        self.entries.get(WIDTH * position + WIDTH - 1)
    }

    #[inline(always)]
    fn serial(&self, position: usize) -> u64 {
        self.serials.get(position).copied().unwrap_or(position as u64 + self.dropped)
    }

    #[inline(always)]
    fn position_of(&self, bookmark: Bookmark) -> usize {
        if bookmark.dropped == self.dropped {
            return bookmark.position;
        }
        let among_later = bookmark.serial.saturating_sub(self.dropped) as usize;
        if among_later >= self.serials.len() {
            return among_later;
        }
        self.serials.partition_point(|&serial| serial < bookmark.serial)
    }

    #[inline(always)]
    fn search(&self, key: HashedKey) -> Option<usize> {
        let slot = self.index.find(spread(key.hash), slot_of::<WIDTH>(key, self.entries))?;
        Some(slot.position as usize)
    }

    /// Gives each entry the position that it has once the holes are closed.
    fn renumber(&mut self) {
        let mut serials = Vec::with_capacity(self.len());
        let mut new_positions = Vec::with_capacity(self.used);
        for position in 0..self.used {
            new_positions.push(serials.len() as u32);
            if !self.key(position).is_hole() {
                serials.push(self.serial(position));
            }
        }
        self.index
            .iter_mut()
            .for_each(|slot| slot.position = new_positions[slot.position as usize]);
        self.dropped += (self.used - serials.len()) as u64;
        (self.used, self.first, self.serials) = (serials.len(), 0, serials);
    }
}

impl<const WIDTH: usize> Instance<Table<WIDTH>> {
    /// The key's value.
    #[inline(always)]
    pub fn find(self, vm: &mut Vm, key: Item) -> Option<Item> {
        let key = HashedKey::new(vm, key);
        let table = self.data(vm);
        table.search(key).map(|position| table.value(position))
    }

    /// A Set ignores the value.
    #[inline(always)]
    pub fn insert(self, vm: &mut Vm, key: Item, value: Item) -> JsResult<()> {
        let key = HashedKey::new(vm, key);
        let position = match self.data(vm).search(key) {
            Some(position) => position,
            None => self.append(vm, key)?,
        };
        if WIDTH > 1 {
            self.data(vm).entries.set(vm, WIDTH * position + 1, value);
        }
        Ok(())
    }

    /// Returns whether the key was there.
    pub fn remove(self, vm: &mut Vm, key: Item) -> bool {
        let key = HashedKey::new(vm, key);
        let table = self.data_mut(vm);
        let (entries, is_wanted) = (table.entries, slot_of::<WIDTH>(key, table.entries));
        let Ok(found) = table.index.find_entry(spread(key.hash), is_wanted) else { return false };
        let position = found.remove().0.position as usize;
        if position == table.first {
            let next = (position + 1..table.used).find(|&next| !table.key(next).is_hole());
            table.first = next.unwrap_or(table.used);
        }
        let is_mostly_holes = table.used > SMALL && table.len() < table.used / 4;
        entries.fill(vm, WIDTH * position..WIDTH * (position + 1), Item::HOLE);
        if is_mostly_holes {
            self.rebuild(vm);
        }
        true
    }

    pub fn clear(self, vm: &mut Vm) {
        let empty = Table::new(vm);
        let table = self.data_mut(vm);
        *table = Table { dropped: table.dropped + table.used as u64, ..empty };
    }

    #[inline]
    fn append(self, vm: &mut Vm, key: HashedKey) -> JsResult<usize> {
        let table = self.data(vm);
        if table.len() == MAX_ENTRIES {
            return vm.throw_range_error(format!("{} maximum size exceeded", Table::<WIDTH>::NAME));
        }
        if WIDTH * table.used == table.entries.capacity() {
            self.rebuild(vm);
        }
        let table = self.data_mut(vm);
        let (entries, position) = (table.entries, table.used);
        let slot = Slot { hash: key.hash, position: position as u32 };
        table.index.insert_unique(spread(key.hash), slot, Slot::spread_hash);
        table.used += 1;
        entries.set(vm, WIDTH * position, key.item);
        Ok(position)
    }

    /// Moves the entries to a buffer with no holes between them, and room for as many again.
    #[inline(never)]
    fn rebuild(self, vm: &mut Vm) {
        let &Table { entries: old, used, .. } = self.data(vm);
        let (count, old_size) = (self.data(vm).len(), self.data(vm).external_size());
        let capacity = (2 * count).max(FIRST_CAPACITY);
        let entries = vm.resized_buffer(old, WIDTH * capacity);
        if count < used {
            let kept = (0..WIDTH * used).filter_map(|index| old.get(index).present());
            kept.enumerate().for_each(|(index, item)| entries.set(vm, index, item));
            entries.fill(vm, WIDTH * count..WIDTH * capacity, Item::HOLE);
            self.data_mut(vm).renumber();
        }
        let table = self.data_mut(vm);
        table.entries = entries;
        table.index.shrink_to(2 * capacity, Slot::spread_hash);
        table.index.reserve(capacity - count, Slot::spread_hash);
        let growth = table.external_size().saturating_sub(old_size);
        vm.note_external(growth);
    }
}

impl Slot {
    #[inline(always)]
    fn spread_hash(&self) -> u64 {
        spread(self.hash)
    }
}

/// Recognises the slot of this key.
#[inline(always)]
fn slot_of<const WIDTH: usize>(key: HashedKey, entries: Buffer) -> impl Fn(&Slot) -> bool {
    move |slot| slot.hash == key.hash && key.matches(entries.get(WIDTH * slot.position as usize))
}

/// The index takes its buckets from the low bits of a hash, and its tags from the high ones.
/// Multiplying gives neighbours different tags.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash.wrapping_mul(0x9e37_79b9)) << 32 | u64::from(hash)
}
