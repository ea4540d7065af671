//! Parts of the heap, so that a pass can tell which stores may change what a load gives.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::Text;
use crate::graph::world::Shape;
use crate::layout::Slot;
use crate::storage::Field;

/// A set of 64 alias classes. Slots, fields, shapes and globals are each spread over several; two that share a
/// class only look more alike than they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AliasClasses(u64);

impl AliasClasses {
    pub const COUNT: usize = 64;
    pub const NONE: AliasClasses = AliasClasses(0);
    pub const ALL: AliasClasses = AliasClasses(u64::MAX);
    /// Prototype chains and everything else that is watched. Only the runtime changes those.
    pub const PROTOTYPES: AliasClasses = AliasClasses(1);
    pub const ELEMENTS: AliasClasses = AliasClasses(1 << 1);
    /// Arrays' lengths, and which buffer each object has.
    pub const LENGTHS: AliasClasses = AliasClasses(1 << 2);
    /// The contents of typed arrays.
    pub const BYTES: AliasClasses = AliasClasses(1 << 3);
    pub const SHAPES: AliasClasses = AliasClasses(0xffff << 16);
    // A global may also be reached as a property of the global object, in its overflow buffer.
    const GLOBAL_BY_NAME: AliasClasses = AliasClasses(1 << 4);
    const GLOBAL_BY_SLOT: AliasClasses = AliasClasses(1 << 5);

    pub(super) fn global(name: &Text, writes: bool) -> AliasClasses {
        spread(name, 6, 10).or(if writes {
            AliasClasses::GLOBAL_BY_NAME
        } else {
            AliasClasses::GLOBAL_BY_SLOT
        })
    }

    pub(super) fn shape(shape: &Shape) -> AliasClasses {
        // Its id is an address, which would make dumps differ from run to run.
        spread(&shape.label, 16, 16)
    }

    pub(super) fn slot(slot: Slot, writes: bool) -> AliasClasses {
        match slot {
            Slot::Inline(offset) => AliasClasses(1 << (32 + offset / 8 % 20)),
            Slot::Overflow(index) => AliasClasses(1 << (32 + index % 20)).or(if writes {
                AliasClasses::GLOBAL_BY_SLOT
            } else {
                AliasClasses::GLOBAL_BY_NAME
            }),
        }
    }

    pub(super) fn field(field: &Field) -> AliasClasses {
        spread(&field.name, 52, 12)
    }

    pub const fn or(self, other: AliasClasses) -> AliasClasses {
        AliasClasses(self.0 | other.0)
    }

    pub fn overlaps(self, other: AliasClasses) -> bool {
        self.0 & other.0 != 0
    }

    /// A name for each class in the set; for the whole heap, just `all`.
    pub fn names(self) -> Vec<String> {
        let name = |class| match class {
            0..4 => ["prototypes", "elements", "lengths", "bytes"][class].into(),
            4..16 => format!("globals.{}", class - 4),
            16..32 => format!("shapes.{}", class - 16),
            32..52 => format!("slots.{}", class - 32),
            _ => format!("fields.{}", class - 52),
        };
        if self == AliasClasses::ALL { vec!["all".into()] } else { self.iter().map(name).collect() }
    }

    /// The number of each class in the set.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let rest = |bits: &u64| Some(bits & bits.wrapping_sub(1)).filter(|&rest| rest != 0);
        std::iter::successors(Some(self.0).filter(|&bits| bits != 0), rest)
            .map(|bits| bits.trailing_zeros() as usize)
    }
}

fn spread(key: &impl Hash, first: u64, count: u64) -> AliasClasses {
    AliasClasses(1 << (first + FxBuildHasher.hash_one(key) % count))
}
