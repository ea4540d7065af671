//! The keys of Maps and Sets, hashed and compared as SameValueZero has it.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::{Item, Vm};

/// So many consecutive ints get consecutive hashes.
const NEIGHBOURS: u64 = 8;

/// A value in its canonical form, with its hash. The double 1.0 is the int 1, -0 is 0, and a string is flat.
#[derive(Clone, Copy)]
pub struct HashedKey {
    pub item: Item,
    pub hash: u32,
}

impl HashedKey {
    #[inline(always)]
    pub fn new(vm: &mut Vm, item: Item) -> HashedKey {
        if let Some(string) = item.as_string() {
            return HashedKey { item, hash: string.flatten(vm).hash() };
        }
        if let Some(bigint) = item.as_bigint() {
            return HashedKey { item, hash: mix(FxBuildHasher.hash_one(bigint.value())) };
        }
        let item = match item.as_number() {
            Some(number) if !item.is_int() => Item::number(number + 0.0),
            _ => item,
        };
        // Cells never move, so the address of an object serves as its hash.
        HashedKey { item, hash: mix(item.bits()) }
    }

    /// `other` is in canonical form too.
    #[inline(always)]
    pub fn matches(self, other: Item) -> bool {
        self.item == other || have_same_contents(self.item, other)
    }
}

/// Scrambles all but the lowest bits, so that a run of ints lies in few cache lines of the index.
#[inline(always)]
fn mix(word: u64) -> u32 {
    let product = u128::from(word / NEIGHBOURS) * 0x9e37_79b9_7f4a_7c15;
    let folded = product as u64 ^ (product >> 64) as u64;
    (folded ^ folded >> 32).wrapping_add(word % NEIGHBOURS) as u32
}

#[inline]
fn have_same_contents(left: Item, right: Item) -> bool {
    let flat = |item: Item| item.as_string()?.as_flat();
    if let (Some(left), Some(right)) = (flat(left), flat(right)) {
        return left.units() == right.units();
    }
    left.as_bigint()
        .zip(right.as_bigint())
        .is_some_and(|(left, right)| left.value() == right.value())
}
