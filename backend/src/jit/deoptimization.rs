//! From the words that a failed guard has stored to the values of its frame state.

use nanojs_ir::graph::Representation;
use nanojs_ir::graph::machine::convention::RAW;
use nanojs_runtime::{Item, Vm};

use super::interface::Hooks;
use super::records::{DeoptimizationRecord, LinkedPlace};
use crate::calls::Completion;
use crate::evaluate::allocate;
use crate::program::{Pool, Program};

/// # Safety
/// The record's own guard must have just failed, and stored its values.
// ANCHOR: take
pub unsafe fn take(vm: &mut Vm, engine: &impl Hooks, record: &DeoptimizationRecord) -> Completion {
    let DeoptimizationRecord { origin, state, places, site, suspect } = record;
    // The words are no roots.
    let values = vm.without_collecting(|vm| {
        let next = vm.extra_arguments().cast();
        let mut words = Words { next, program: engine.program(), pool: &origin.pool };
        // SAFETY: the code has just stored the words for these places.
        let values = unsafe { words.read(vm, places) };
        vm.new_record(&values)
    });
    let values = (0..values.length()).map(|index| values.get(index));
    let resume = |vm: &mut Vm, values: &[Item]| {
        let (values, checked) = values.split_at(state.values.len());
        if let Some(suspect) = suspect {
            engine.trace_guard(vm, &origin.owner(), suspect, checked, state);
        }
        engine.deoptimize(vm, &origin.owner(), site, state, values)
    };
    vm.with_items(values, resume).unwrap_or(Completion::Throw)
}
// ANCHOR_END: take

struct Words<'a> {
    next: *const u64,
    program: &'a Program,
    pool: &'a Pool,
}

impl Words<'_> {
    /// # Safety
    /// The next words must hold values in the way that the places say.
    unsafe fn read(&mut self, vm: &mut Vm, places: &[LinkedPlace]) -> Vec<Item> {
        let mut values = Vec::with_capacity(places.len());
        for place in places {
            values.push(match place {
                LinkedPlace::Constant(constant) => *constant,
                // SAFETY: the caller's promise.
                LinkedPlace::Held(held) => unsafe { item_from(self.word(), *held) },
                // SAFETY: likewise.
                LinkedPlace::Outcome(held) => unsafe {
                    outcome_from(self.word(), self.word(), *held)
                },
                LinkedPlace::Sunk(sunk) => {
                    let (form, contents) = &**sunk;
                    // SAFETY: likewise.
                    let contents = unsafe { self.read(vm, contents) };
                    allocate(vm, self.program, self.pool, form, &contents)
                }
                LinkedPlace::Again(index) => values[*index],
            });
        }
        values
    }

    /// # Safety
    /// The code must have stored another.
    unsafe fn word(&mut self) -> u64 {
        let place = self.next;
        self.next = place.wrapping_add(1);
        // SAFETY: the caller's promise.
        unsafe { place.read() }
    }
}

/// Only the low bits of a narrow word count.
///
/// # Safety
/// Machine code must have stored a value in `word`, held in this way, and nothing may have been freed since.
unsafe fn item_from(word: u64, held: Representation) -> Item {
    match held {
        // SAFETY: the caller's promise.
        Representation::Item => unsafe { Item::from_bits(word) },
        Representation::Int => Item::int(word as i32),
        // A whole number goes on as an int, as it would have in the interpreter.
        Representation::Float => Item::number(f64::from_bits(word)),
        Representation::Bool => Item::bool(word as u8 != 0),
    }
}

/// # Safety
/// As for [`item_from`], with the two results of a native version.
unsafe fn outcome_from(raw: u64, status: u64, held: Representation) -> Item {
    let (word, held) =
        if status == RAW as u64 { (raw, held) } else { (status, Representation::Item) };
    // SAFETY: the caller's promise.
    unsafe { item_from(word, held) }
}
