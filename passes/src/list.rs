//! The one list of stages, in order. It drives `--list-passes`, the dumps, the goldens and the book.

use std::fmt;
use std::ops::RangeInclusive;

macro_rules! passes {
    ($($variant:ident $name:literal -> $ir:literal: $summary:literal,)*) => {
        /// Passes compare by their order in the pipeline.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Pass {
            $(#[doc = $summary] $variant,)*
        }

        impl Pass {
            pub const ALL: &[Pass] = &[$(Pass::$variant),*];

            pub const fn name(self) -> &'static str {
                match self { $(Pass::$variant => $name,)* }
            }

            /// The name of the IR that it gives.
            pub const fn ir(self) -> &'static str {
                match self { $(Pass::$variant => $ir,)* }
            }

            pub const fn summary(self) -> &'static str {
                match self { $(Pass::$variant => $summary,)* }
            }
        }
    };
}

// ANCHOR: list
passes! {
    Parse "parse" -> "Syntax": "Turn text into a syntax tree",
    Resolve "resolve" -> "Resolved": "Bind names: hoisting, dead zones, `with` and globals",
    Completion "completion" -> "Completed": "Make the value of a lambda or of `eval` explicit",
    DesugarClasses "desugar-classes" -> "Classless": "Rewrite classes, private names and `super`",
    DesugarPatterns "desugar-patterns" -> "Sugarless": "Rewrite destructuring, spread and other sugar",
    DesugarControl "desugar-control" -> "Structured": "Reduce control to one loop and one exit",
    DesugarLambda "desugar-lambda" -> "Nested": "Reduce all functions to one primitive kind",
    Collect "collect" -> "Collected": "Lift every function into a table",
    FreeVars "free-vars" -> "Free": "Find each function's own free variables",
    Propagate "propagate" -> "Capturing": "Pull captures up through the functions between",
    LayoutEnv "layout-env" -> "Closed": "Give each captured variable a home",
    Flatten "flatten" -> "Flat": "Turn the tree into SSA blocks with parameters",
    Generators "generators" -> "Plain": "Turn generators and async functions into state machines",
    Unfold "unfold" -> "Plain": "Turn `map`, `reduce` and their kin into loops",
    Infer "infer" -> "Typed": "Give every value a type",
    Eligibility "eligibility" -> "Signed": "Decide which functions get a native version",
    Tco "tco" -> "Looped": "Turn self tail calls into loops",
    Inline "inline" -> "Inlined": "Put small callees in place",
    Specialize "specialize" -> "Specialized": "Pick fast operations, behind guards",
    Box "box" -> "Boxed": "Choose representations; insert boxing and guards",
    Dedupe "dedupe" -> "Boxed": "Drop repeated guards, loads and sums",
    Sink "sink" -> "Boxed": "Leave to an exit the objects that only it could see",
    Simplify "simplify" -> "Boxed": "Cancel conversions that undo each other",
    Hoist "hoist" -> "Boxed": "Move guards and loads out of loops",
    Carry "carry" -> "Boxed": "Pass on from turn to turn what a loop would load again",
    Sweep "sweep" -> "Boxed": "Drop unused checkpoints and values",
    Lower "lower" -> "Low": "Spell out tag tests, loads, stores and runtime calls",
    Clif "clif" -> "CLIF": "Translate to Cranelift's IR",
    Asm "asm" -> "Assembly": "Generate machine code",
}
// ANCHOR_END: list

impl Pass {
    /// The passes whose output `--run-after` can execute.
    pub const RUNNABLE: RangeInclusive<Pass> = Pass::DesugarControl..=Pass::Lower;

    pub fn named(name: &str) -> Option<Pass> {
        Pass::ALL.iter().copied().find(|pass| pass.name() == name)
    }

    pub fn previous(self) -> Option<Pass> {
        (self as usize).checked_sub(1).map(|index| Pass::ALL[index])
    }

    /// Whether it sees a whole script. The later passes see one function at a time.
    pub fn is_whole_script(self) -> bool {
        self <= Pass::LayoutEnv
    }

    /// Whether `--disable` can switch it off.
    pub fn is_optional(self) -> bool {
        matches!(self, Pass::Unfold | Pass::Eligibility | Pass::Tco | Pass::Inline)
            || (Pass::Dedupe..=Pass::Sweep).contains(&self)
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
