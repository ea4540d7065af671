//! The IRs from `lower-operations` to `lower`: words, loads, stores and calls.
//!
//! Each is the machine's operations, and some forms that a later pass has still to lower. The last, [`Low`],
//! has none of those. It is what a back end is given.

mod deoptimization;
mod forms;
mod languages;
mod operations;
mod symbols;
mod verify;
mod words;

use std::fmt;

pub use self::deoptimization::{Deoptimization, Place};
pub use self::forms::{Deoptimize, Guarding, Pair, ReturnOutcome, Throwing};
pub use self::languages::{
    Expanded, ExpandedOp, Handled, HandledOp, Interface, Low, LowOp, Results, Unguarded,
    UnguardedOp,
};
pub use self::operations::{Binary, Condition, Machine, Unary};
pub use self::symbols::{Routine, Symbol};
pub use self::words::{Width, Word};
use super::{Function, Signature};
use crate::{Dump, Fault, Listing};

/// The dynamic convention, by which anything can call anything:
/// `(callee, this, count, argument 0, argument 1, argument 2) -> Item`. Missing arguments are undefined, and
/// further ones wait at the VM's `EXTRA_ARGUMENTS`.
pub mod convention {
    use smallvec::SmallVec;

    use super::{Low, Width};
    use crate::graph::{Function, Value};

    pub const REGISTER_ARGUMENTS: usize = 3;
    /// Added to the count when the VM's `NEW_TARGET` is meant for this call.
    pub const CONSTRUCTS: i64 = 1 << 32;
    /// The status that a native version returns beside a raw result. Any other status is the outcome itself:
    /// an Item, or zero if it threw.
    pub const RAW: i64 = 1;

    /// The arguments of a call of machine code that go in registers, and the others. Those wait in a row at
    /// `EXTRA_ARGUMENTS`, so a call takes no stack, and a tail call need move nothing there.
    pub fn split(function: &Function<Low>, arguments: &[Value]) -> [SmallVec<[Value; 8]>; 2] {
        let (mut ints, mut floats) = (0..6, 0..8);
        let has_register = |&value: &Value| match function.notes[value] {
            Width::F32 | Width::F64 => floats.next().is_some(),
            _ => ints.next().is_some(),
        };
        <[_; 2]>::from(arguments.iter().copied().partition(has_register))
    }
}

/// All the code for one function.
#[derive(Clone)]
pub struct LowVersions {
    pub boxed: Function<Low>,
    pub native: Option<Function<Low>>,
    /// How `native` takes and gives its values.
    pub signature: Option<Signature>,
}

impl From<Function<Low>> for LowVersions {
    fn from(only: Function<Low>) -> LowVersions {
        LowVersions { boxed: only, native: None, signature: None }
    }
}

impl LowVersions {
    pub fn iter(&self) -> impl Iterator<Item = &Function<Low>> {
        self.native.iter().chain([&self.boxed])
    }
}

impl Dump for LowVersions {
    fn print(&self, function: Option<&str>, out: &mut Listing) {
        self.iter().for_each(|version| version.print(function, out));
    }

    fn verify(&self) -> Result<(), Fault> {
        self.iter().try_for_each(Dump::verify)
    }
}

fn snake_case(name: &impl fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{name:?}").chars() {
        if letter.is_uppercase() && !text.is_empty() {
            text.push('_');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}
