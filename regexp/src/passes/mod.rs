//! The passes between `parse` and `lower`, in order.

mod analyse;
mod apply_flags;
mod build_classes;
mod factor;
mod fold_case;
mod lay_out;
mod look_up_sets;
mod narrow;
mod orient;
mod predict;
mod simplify;
mod tabulate;

use std::fmt::Display;

use crate::Flags;
use crate::ir::{Encoding, Parsed, Program};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pass {
    pub name: &'static str,
    pub summary: &'static str,
}

pub const PARSE: Pass = Pass { name: "parse", summary: "Read the pattern into a tree" };

/// Makes `ALL`, and `run`, which hands each pass what the one before gave, and shows that to `observe`.
macro_rules! passes {
    (|$ir:ident, $flags:ident, $encoding:ident, $groups:ident| $($name:literal $summary:literal $pass:expr;)*) => {
        pub const ALL: &[Pass] = &[$(Pass { name: $name, summary: $summary }),*];

        pub fn run(
            $ir: &Parsed,
            $flags: Flags,
            $encoding: Encoding,
            mut observe: impl FnMut(Pass, &dyn Display),
        ) -> Program {
            let $groups = $ir.group_count;
            $(
                let $ir = $pass;
                observe(Pass { name: $name, summary: $summary }, &$ir);
            )*
            $ir
        }
    };
}

passes! { |ir, flags, encoding, groups|
    // ANCHOR: table
    "apply-flags"   "Give each leaf the meaning that its flags give it"  apply_flags::run(ir, flags);
    "look-up-sets"  "List the members of each named set"                 look_up_sets::run(ir, flags);
    "fold-case"     "Spell out the cases of each letter"                 fold_case::run(ir);
    "build-classes" "Work out each class, as one set"                    build_classes::run(ir);
    "narrow"        "Drop the characters that the text cannot hold"      narrow::run(ir, encoding);
    "orient"        "Turn round the sequences in lookbehinds"            orient::run(ir);
    "simplify"      "Flatten, and drop what is empty or never matches"   simplify::run(ir);
    "factor"        "Share the starts of alternatives"                   factor::run(ir);
    "analyse"       "Find the lengths, the anchors and the prefix"       analyse::run(ir, encoding);
    "lay-out"       "Write a backtracking program"                       lay_out::run(ir, groups, encoding);
    "predict"       "Look at the next character before each choice"      predict::run(ir);
    "tabulate"      "Give a long chain of choices a jump table"          tabulate::run(ir);
    // ANCHOR_END: table
}
