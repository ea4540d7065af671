//! Parts of the heap, so that a pass can tell which stores may change what a load gives.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::Text;
use crate::graph::world::Shape;
use crate::layout::Slot;
use crate::storage::Field;

/// A set of 64 regions. Slots, fields, shapes and globals are each spread over several; two that share a
/// region only look more alike than they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Regions(u64);

impl Regions {
    pub const COUNT: usize = 64;
    pub const NONE: Regions = Regions(0);
    pub const ALL: Regions = Regions(u64::MAX);
    /// Prototype chains and everything else that is watched. Only the runtime changes those.
    pub const PROTOTYPES: Regions = Regions(1);
    pub const ELEMENTS: Regions = Regions(1 << 1);
    /// Arrays' lengths, and which buffer each object has.
    pub const LENGTHS: Regions = Regions(1 << 2);
    /// The contents of typed arrays.
    pub const BYTES: Regions = Regions(1 << 3);
    pub const SHAPES: Regions = Regions(0xffff << 16);
    // A global may also be reached as a property of the global object, in its overflow buffer.
    const GLOBAL_BY_NAME: Regions = Regions(1 << 4);
    const GLOBAL_BY_SLOT: Regions = Regions(1 << 5);

    pub(super) fn global(name: &Text, writes: bool) -> Regions {
        spread(name, 6, 10).or(if writes {
            Regions::GLOBAL_BY_NAME
        } else {
            Regions::GLOBAL_BY_SLOT
        })
    }

    pub(super) fn shape(shape: &Shape) -> Regions {
        // Its id is an address, which would make dumps differ from run to run.
        spread(&shape.label, 16, 16)
    }

    pub(super) fn slot(slot: Slot, writes: bool) -> Regions {
        match slot {
            Slot::Inline(offset) => Regions(1 << (32 + offset / 8 % 20)),
            Slot::Overflow(index) => Regions(1 << (32 + index % 20)).or(if writes {
                Regions::GLOBAL_BY_SLOT
            } else {
                Regions::GLOBAL_BY_NAME
            }),
        }
    }

    pub(super) fn field(field: &Field) -> Regions {
        spread(&field.name, 52, 12)
    }

    pub const fn or(self, other: Regions) -> Regions {
        Regions(self.0 | other.0)
    }

    pub fn overlaps(self, other: Regions) -> bool {
        self.0 & other.0 != 0
    }

    /// The number of each region in the set.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let rest = |bits: &u64| Some(bits & bits.wrapping_sub(1)).filter(|&rest| rest != 0);
        std::iter::successors(Some(self.0).filter(|&bits| bits != 0), rest)
            .map(|bits| bits.trailing_zeros() as usize)
    }
}

fn spread(key: &impl Hash, first: u64, count: u64) -> Regions {
    Regions(1 << (first + FxBuildHasher.hash_one(key) % count))
}
