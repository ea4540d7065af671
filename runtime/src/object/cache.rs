//! One cache of handlers for the whole VM, by shared shape and key. It serves the accesses that have no
//! inline cache: computed ones, those that see many shapes, and the built-ins' own.

use super::storage::MAX_COMPUTED_PROPERTIES;
use super::transitions::Change;
use crate::{Attributes, GetHandler, Item, Key, SetHandler, Shape, Vm};

const FIRST_SIZE: usize = 64;
const FULL_SIZE: usize = 4096;

pub(crate) struct LookupCache {
    /// Lines from another generation are empty.
    generation: u32,
    gets: Lines<GetHandler>,
    sets: Lines<SetHandler>,
}

/// It starts small and grows with its misses, so that a short program never touches most of it.
struct Lines<Handler> {
    lines: Vec<Option<Line<Handler>>>,
    misses: usize,
}

#[derive(Clone, Copy)]
struct Line<Handler> {
    shape: u32,
    generation: u32,
    key: Key,
    handler: Handler,
}

impl LookupCache {
    pub fn new() -> LookupCache {
        LookupCache {
            generation: 0,
            gets: Lines::with_size(FIRST_SIZE),
            sets: Lines::with_size(FIRST_SIZE),
        }
    }

    /// Called when the epoch moves, and at each collection, which is why nothing here is traced.
    pub fn clear(&mut self) {
        match self.generation.checked_add(1) {
            Some(next) => self.generation = next,
            None => *self = LookupCache::new(),
        }
    }
}

impl<Handler: Copy> Lines<Handler> {
    fn with_size(size: usize) -> Self {
        Lines { lines: vec![None; size], misses: 0 }
    }

    #[inline(always)]
    fn position(&self, shape: Shape, key: u64) -> usize {
        let mixed = (shape.id() ^ (key as u32).rotate_left(9)).wrapping_mul(0x9e37_79b1);
        (mixed >> 20) as usize & (self.lines.len() - 1)
    }

    /// Gives a position and not the handler, so that a hit and a miss meet before the handler is read.
    #[inline(always)]
    fn find(&self, shape: Shape, key: u64, generation: u32) -> Option<usize> {
        let position = self.position(shape, key);
        let line = self.lines[position].as_ref()?;
        (line.shape == shape.id() && line.generation == generation && line.key.bits() == key)
            .then_some(position)
    }

    #[inline(always)]
    fn handler(&self, position: usize) -> Option<Handler> {
        self.lines[position].as_ref().map(|line| line.handler)
    }

    fn insert(&mut self, shape: Shape, key: Key, generation: u32, handler: Handler) -> usize {
        self.misses += 1;
        if self.misses > self.lines.len() && self.lines.len() < FULL_SIZE {
            *self = Lines::with_size(4 * self.lines.len());
        }
        let position = self.position(shape, key.bits());
        self.lines[position] = Some(Line { shape: shape.id(), generation, key, handler });
        position
    }
}

impl Vm {
    #[inline(always)]
    pub(super) fn cached_get_handler(&mut self, shape: Shape, key: Key) -> Option<GetHandler> {
        let found = self.lookup_cache.gets.find(shape, key.bits(), self.lookup_cache.generation);
        let position = found.or_else(|| self.cache_get_handler(shape, key))?;
        self.lookup_cache.gets.handler(position)
    }

    /// `object[name]`, if the cache knows it as an own data property. A string that is no key finds no line,
    /// so it need not be made one first.
    #[inline(always)]
    pub fn cached_own(&self, object: Item, name: Item) -> Option<Item> {
        let (object, cache) = (object.as_object().filter(|_| name.is_cell())?, &self.lookup_cache);
        let position = cache.gets.find(object.shape(), name.bits(), cache.generation)?;
        let GetHandler::Own(slot) = cache.gets.handler(position)? else { return None };
        // SAFETY: the handler is for this shape.
        Some(unsafe { object.load(slot) })
    }

    #[inline(always)]
    pub(super) fn cached_set_handler(&mut self, shape: Shape, key: Key) -> Option<SetHandler> {
        let found = self.lookup_cache.sets.find(shape, key.bits(), self.lookup_cache.generation);
        let position = found.or_else(|| self.cache_set_handler(shape, key))?;
        self.lookup_cache.sets.handler(position)
    }

    #[inline(never)]
    fn cache_get_handler(&mut self, shape: Shape, key: Key) -> Option<usize> {
        let handler = self.handler_to_get_for_shape(shape, key)?;
        Some(self.lookup_cache.gets.insert(shape, key, self.lookup_cache.generation, handler))
    }

    #[inline(never)]
    fn cache_set_handler(&mut self, shape: Shape, key: Key) -> Option<usize> {
        let starts_dictionary = shape.slot_count() >= MAX_COMPUTED_PROPERTIES
            && shape.find(key).is_none()
            && shape.find_transition(Change::Add(key, Attributes::ALL)).is_none();
        let handler =
            if starts_dictionary { None } else { self.handler_to_set_for_shape(shape, key) }?;
        Some(self.lookup_cache.sets.insert(shape, key, self.lookup_cache.generation, handler))
    }
}
