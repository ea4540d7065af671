//! Collection: when to collect, what the roots are, and what becomes of the dead.
//!
//! Mark bits are sticky: a cell that survives one collection is old, and stays marked until a full
//! collection clears every bit. A minor collection therefore visits only young survivors.

use std::io;
use std::mem::take;
use std::ops::Range;
use std::time::{Duration, Instant};

use nanojs_ir::layout::header;
use nanojs_platform::processor::{callee_saved_registers, stack_pointer};

use super::space::{BLOCK_SIZE, Role, Space, WINDOW};
use super::{AnyCell, Census, Gc, SIZE_CLASSES, Tracer, keep_until_here, trace};
use crate::{Item, Options, Vm};

const SMALLEST_NURSERY: usize = 4 << 20;
/// Survivors alone never grow the nursery past this. Roots that are costly to scan may.
const LARGEST_NURSERY: usize = 16 << 20;
/// The heap may pass its cap by about this fraction of it before that is noticed.
const MARGIN: usize = 16;
const FIRST_FULL_COLLECTION: usize = 16 << 20;
/// From this size a full collection takes seconds, so the heap may double before the next.
const LARGE_HEAP: usize = 256 << 20;
/// Under stress, the gap between collections grows by one allocation after so many allocations.
const STRESS_EASING: u64 = 1000;
/// And by one for each kilobyte of roots past so many bytes, or a deep recursion would take minutes.
const STRESS_ROOT_BYTES: usize = 512 << 10;
const STRESS_FULL_PERIOD: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Minor,
    Full,
}

#[derive(Clone, Debug, Default)]
pub struct HeapStatistics {
    pub minor_collections: u64,
    pub full_collections: u64,
    pub time_collecting: Duration,
    /// What survived the last collection, with the Rust memory that it owns.
    pub live_bytes: usize,
    /// Empty unless [`Options::count_allocations`] is set.
    pub allocations: Census,
}

/// Is told of each collection: its kind, how many bytes were allocated since the last, and the totals after it.
type Observer = dyn Fn(Collection, usize, &HeapStatistics);

pub(crate) struct Heap {
    pub(super) space: Space,
    /// For each size class, blocks with cells to spare.
    pub(super) partly_free: Vec<Vec<usize>>,
    /// The blocks allocated in since the last collection.
    pub(super) young_blocks: Vec<usize>,
    pub(super) young_bytes: usize,
    nursery_size: usize,
    old_bytes: usize,
    full_collection_at: usize,
    external_since_full: usize,
    max_size: usize,
    /// Cells that own Rust values, oldest first, and how many of them are old.
    droppable: Vec<AnyCell>,
    old_droppable: usize,
    /// What [`Vm::refer_weakly`] has been given since the last collection.
    weak_referents: Vec<Item>,
    /// Nothing is collected while this is above zero.
    pub(crate) pauses: u32,
    /// Allocations so far, and the one at which to collect next.
    stress: Option<(u64, u64)>,
    count_allocations: bool,
    pub(super) statistics: HeapStatistics,
    observer: Option<Box<Observer>>,
}

impl Heap {
    pub(crate) fn new(options: &Options) -> io::Result<Heap> {
        let space = Space::new(options.max_heap.saturating_mul(4).min(WINDOW))?;
        let max_size = options.max_heap.min(space.capacity() / 8 * 7);
        Ok(Heap {
            space,
            partly_free: vec![Vec::new(); SIZE_CLASSES],
            young_blocks: Vec::new(),
            young_bytes: 0,
            nursery_size: SMALLEST_NURSERY.min(max_size / MARGIN),
            old_bytes: 0,
            full_collection_at: FIRST_FULL_COLLECTION.min(max_size),
            external_since_full: 0,
            max_size,
            droppable: Vec::new(),
            old_droppable: 0,
            weak_referents: Vec::new(),
            pauses: 1,
            stress: options.gc_stress.then_some((0, 0)),
            count_allocations: options.count_allocations,
            statistics: HeapStatistics::default(),
            observer: None,
        })
    }

    pub(crate) fn remembered_start(&self) -> *mut AnyCell {
        self.space.remembered.start()
    }

    pub(super) fn is_stressed(&self) -> bool {
        self.stress.is_some()
    }

    /// Has the cell's Rust value dropped when the cell dies.
    pub(crate) fn drop_when_dead<T>(&mut self, cell: Gc<T>) {
        self.droppable.push(cell.erase());
    }

    /// Every cell that owns a Rust value and has not been found dead.
    pub(crate) fn droppable(&self) -> &[AnyCell] {
        &self.droppable
    }

    fn due(&mut self, request: usize) -> Option<Collection> {
        if let Some((count, next)) = &mut self.stress {
            *count += 1;
            if count >= next {
                *next = *count + 1 + *count / STRESS_EASING;
                let so_far = self.statistics.minor_collections + self.statistics.full_collections;
                return Some(if so_far.is_multiple_of(STRESS_FULL_PERIOD) {
                    Collection::Full
                } else {
                    Collection::Minor
                });
            }
        }
        if self.young_bytes + request < self.nursery_size {
            return None;
        }
        let is_full = self.old_bytes >= self.full_collection_at
            || self.old_bytes + self.young_bytes + request > self.max_size
            || self.external_since_full > self.external_allowance();
        Some(if is_full { Collection::Full } else { Collection::Minor })
    }

    /// How much Rust memory cells may take between full collections. What is freed only then must not use up
    /// the ration, however large the heap.
    fn external_allowance(&self) -> usize {
        4 * self.full_collection_at.min(FIRST_FULL_COLLECTION.max(self.max_size / MARGIN))
    }

    fn count_young_cells(&mut self) {
        for &block in &self.young_blocks {
            for address in self.space.unmarked_cells(block, self.space.blocks[block].young()) {
                // SAFETY: an unmarked cell that allocation has passed was initialised.
                let cell: AnyCell = unsafe { Gc::at(address) };
                self.statistics.allocations.count(cell);
            }
        }
    }

    fn drop_dead(&mut self, collection: Collection, tracer: &Tracer) {
        let first = if collection == Collection::Full { 0 } else { self.old_droppable };
        for cell in self.droppable.extract_if(first.., |cell| !tracer.is_marked(*cell)) {
            // SAFETY: the cell is dead, and it leaves the list, so it is dropped once.
            unsafe { trace::drop_cell(cell, Some(tracer)) };
        }
        self.old_droppable = self.droppable.len();
    }

    /// Frees empty blocks and lists those with room. The cells themselves are not touched.
    fn sweep(&mut self, collection: Collection) {
        let mut blocks = take(&mut self.young_blocks);
        if collection == Collection::Full {
            self.partly_free.iter_mut().for_each(Vec::clear);
            self.space.blocks.iter_mut().for_each(|block| block.live = 0);
            self.old_bytes = 0;
            let starts_cells = |&index: &usize| {
                matches!(self.space.blocks[index].role, Role::Small(_) | Role::Large)
            };
            blocks = (0..self.space.blocks.len()).filter(starts_cells).collect();
        }
        for index in blocks.into_iter().rev() {
            let resume_at =
                if self.is_stressed() { self.space.quarantine(index, collection) } else { 0 };
            let marks = self.space.count_marks(index);
            let block = &mut self.space.blocks[index];
            let live = marks * block.cell_size;
            self.old_bytes += live - block.live;
            (block.live, block.allocated_from, block.allocated_to) = (live, resume_at, resume_at);
            match block.role {
                _ if live == 0 && resume_at == 0 => self.space.free(index),
                Role::Small(class) if live <= BLOCK_SIZE / 8 * 7 => {
                    self.partly_free[usize::from(class)].push(index)
                }
                _ => {}
            }
        }
    }

    /// Keeps the time spent collecting a small share of the time spent allocating.
    fn plan_next(&mut self, collection: Collection, root_bytes: usize, survivor_bytes: usize) {
        match collection {
            Collection::Full => {
                let growth =
                    if self.old_bytes < LARGE_HEAP { self.old_bytes / 2 } else { self.old_bytes };
                let grown = (self.old_bytes + growth).max(FIRST_FULL_COLLECTION);
                self.full_collection_at = grown.min(self.max_size);
                self.external_since_full = 0;
            }
            Collection::Minor => {
                let wanted =
                    (16 * (survivor_bytes + root_bytes)).min(LARGEST_NURSERY).max(2 * root_bytes);
                let gradual = wanted.clamp(self.nursery_size / 4 * 3, self.nursery_size * 2);
                self.nursery_size = gradual.max(SMALLEST_NURSERY).min(self.max_size / MARGIN);
            }
        }
        if let Some((_, next)) = &mut self.stress {
            *next += root_bytes.saturating_sub(STRESS_ROOT_BYTES) as u64 >> 10;
        }
        self.young_bytes = 0;
        let room_to_grow = self.full_collection_at.saturating_sub(self.old_bytes);
        self.space.trim(2 * self.nursery_size + room_to_grow);
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for &cell in &self.droppable {
            // SAFETY: the heap is going away, and each cell is listed once.
            unsafe { trace::drop_cell(cell, None) };
        }
    }
}

impl Vm {
    /// Says that a cell has taken so much more Rust memory, which brings the next collection nearer.
    pub fn note_external(&mut self, bytes: usize) {
        self.heap.young_bytes += bytes;
        self.heap.external_since_full += bytes;
        self.collect_if_due(0);
    }

    /// Lets the engine point to a cell without keeping it alive. Only a full collection can then free the cell,
    /// and that calls [`crate::Engine::forget_dead`] first.
    pub fn refer_weakly(&mut self, cell: impl Into<Item>) {
        let cell = cell.into();
        if cell.as_cell().is_some_and(|cell| cell.age.get() != header::OLD) {
            self.heap.weak_referents.push(cell);
        }
    }

    /// Whether one request of this size could ever be met. If not, it deserves a RangeError.
    pub fn can_allocate(&self, bytes: usize) -> bool {
        bytes <= self.heap.max_size
    }

    /// In bytes: what is allocated, dead or alive, and how much may be before a full collection.
    pub fn heap_use(&self) -> [usize; 2] {
        let used = self.heap.old_bytes + self.heap.young_bytes;
        [used, used.max(self.heap.full_collection_at)]
    }

    pub fn max_heap(&self) -> usize {
        self.heap.max_size
    }

    pub fn on_collection(
        &mut self,
        observer: impl Fn(Collection, usize, &HeapStatistics) + 'static,
    ) {
        self.heap.observer = Some(Box::new(observer));
    }

    pub fn heap_statistics(&mut self) -> HeapStatistics {
        self.close_runs();
        let counted = self.heap.statistics.clone();
        if self.heap.count_allocations {
            self.heap.count_young_cells();
        }
        std::mem::replace(&mut self.heap.statistics, counted)
    }

    /// Nothing is collected until some allocation after `work`.
    #[inline]
    pub fn deferring_collection<T>(&mut self, work: impl FnOnce(&mut Vm) -> T) -> T {
        self.heap.pauses += 1;
        let result = work(self);
        self.heap.pauses -= 1;
        result
    }

    /// For making a cell out of Items that the collector cannot see until they are in it.
    #[inline]
    pub fn without_collecting<T: Copy>(&mut self, make: impl FnOnce(&mut Vm) -> T) -> T {
        let made = self.deferring_collection(make);
        if self.heap.young_bytes >= self.heap.nursery_size || self.heap.is_stressed() {
            self.collect_if_due(0);
        }
        keep_until_here(&made);
        made
    }

    pub(super) fn collect_if_due(&mut self, request: usize) {
        if self.heap.pauses > 0 {
            return;
        }
        let Some(collection) = self.heap.due(request) else { return };
        self.collect(collection);
        let needed = self.heap.old_bytes + request;
        if collection == Collection::Full && needed > self.heap.max_size {
            // The run ends at its next stack check. Code that never reaches one gets a little more room.
            if self.interruption.is_some()
                && needed > self.heap.max_size + self.heap.max_size / MARGIN
            {
                self.abort_out_of_memory();
            }
            self.interrupt(crate::Termination::OutOfMemory);
        }
    }

    // ANCHOR: collect
    /// Collects at once. Outside [`Vm::enter`] the stack's extent is unknown, and this does nothing.
    #[inline(never)]
    pub fn collect(&mut self, collection: Collection) {
        if self.heap.pauses > 0 {
            return;
        }
        let (started, allocated) = (Instant::now(), self.heap.young_bytes);
        self.close_runs();
        if self.heap.count_allocations {
            self.heap.count_young_cells();
        }
        let mut tracer = Tracer::new(self.heap.space.marks);
        self.mark_roots(collection, &mut tracer);
        let root_bytes = tracer.visited_bytes();
        tracer.mark_reachable();

        tracer.clear_weak_references();
        if collection == Collection::Full {
            self.engine.forget_dead(&tracer);
        }
        self.strings.forget_dead(collection, &tracer);
        self.lookup_cache.clear();
        self.heap.drop_dead(collection, &tracer);
        self.heap.sweep(collection);
        self.heap.old_bytes += tracer.external_bytes();
        self.heap.plan_next(collection, root_bytes, tracer.visited_bytes() - root_bytes);
        self.heap.statistics.record(collection, self.heap.old_bytes, started.elapsed());
        self.heap
            .observer
            .iter()
            .for_each(|tell| tell(collection, allocated, &self.heap.statistics));
    }
    // ANCHOR_END: collect

    fn mark_roots(&mut self, collection: Collection, tracer: &mut Tracer) {
        // The marks say which addresses are cells, so this comes before they are cleared.
        let (guessed, return_addresses) = self.conservative_roots(tracer);
        let start = self.heap.remembered_start();
        let top = std::mem::replace(&mut self.remembered_top, start);
        let weak_referents = take(&mut self.heap.weak_referents);
        if collection == Collection::Full {
            self.heap.space.clear_marks();
        } else {
            // SAFETY: the barrier has filled the list from its start to its top.
            let remembered =
                unsafe { std::slice::from_raw_parts(start, top.offset_from_unsigned(start)) };
            remembered.iter().for_each(|&cell| tracer.revisit(cell));
            weak_referents.into_iter().for_each(|cell| tracer.mark(cell));
            // Machine code stores to global variables without a barrier.
            tracer.revisit(self.global_object().overflow().0.erase());
        }
        guessed.into_iter().for_each(|cell| tracer.mark_cell(cell));
        self.trace_tables(tracer);
        self.engine.trace_roots(&return_addresses, tracer);
    }

    /// Every cell that some word of the machine stack, the Item stack or the VM itself points into; and the
    /// words that point into machine code.
    fn conservative_roots(&mut self, tracer: &mut Tracer) -> (Vec<AnyCell>, Vec<usize>) {
        let registers = callee_saved_registers();
        let this = std::ptr::from_ref(self) as usize;
        let ranges = [
            registers.as_ptr_range().start as usize..registers.as_ptr_range().end as usize,
            stack_pointer()..self.stack_base,
            self.item_stack.roots(),
            this..this + size_of::<Vm>(),
        ];
        let found = self.scan(ranges, tracer);
        keep_until_here(&registers);
        found
    }

    /// The same for these ranges, which must be mapped and aligned.
    pub(super) fn scan(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
        tracer: &mut Tracer,
    ) -> (Vec<AnyCell>, Vec<usize>) {
        let (mut cells, mut return_addresses) = (Vec::new(), Vec::new());
        for range in ranges {
            tracer.add_visited_bytes(range.len());
            for address in range.step_by(8) {
                // SAFETY: the ranges are mapped and aligned. The word is only compared with cells' addresses.
                let word = unsafe { (address as *const usize).read_volatile() };
                if self.code_space.contains(&word) && return_addresses.last() != Some(&word) {
                    return_addresses.push(word);
                }
                // SAFETY: `cell_containing` finds only initialised cells that no collection has freed.
                cells.extend(
                    self.heap.space.cell_containing(word).map(|cell| unsafe { Gc::at(cell) }),
                );
            }
        }
        (cells, return_addresses)
    }
}

impl HeapStatistics {
    fn record(&mut self, collection: Collection, live_bytes: usize, time: Duration) {
        match collection {
            Collection::Minor => self.minor_collections += 1,
            Collection::Full => self.full_collections += 1,
        }
        self.live_bytes = live_bytes;
        self.time_collecting += time;
    }
}
