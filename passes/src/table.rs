//! The one table that makes the pipeline. It drives the compiler, the flags, the dumps, the goldens and the book.
//!
//! A row is a pass's summary, its name, and the signature of `run` in its file. After that may come:
//!
//! | Mark | Meaning |
//! |---|---|
//! | `optional(f)` | `--disable` can switch it off, and then `f` gives its input the type of its output |
//! | `runs_with(P)` | Its output cannot run until the later pass `P` has completed it |
//! | `part_of("name")` | That name stands for all the passes that say so, as one stage |
//! | `alias("name")` | Flags take that name for it too |

use std::convert::identity;

use nanojs_ir::graph::fast::*;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_ir::graph::{Function, *};
use nanojs_ir::tree::*;

use crate::pipeline::{Syntax, passes};

// ANCHOR: table
passes! {
    syntax {
        /// Parsing: turn text into a syntax tree
        "parse" Parse gives "Syntax";
    }
    names {
        /// Bind names: hoisting, dead zones, `with` and globals
        "resolve" Resolve = resolve(Syntax) -> Program<Resolved>;
    }
    desugar {
        /// Make the value of a lambda or of `eval` explicit
        "completion" Completion = completion(Program<Resolved>) -> Program<Completed>;
        /// Rewrite classes, private names and `super`
        "desugar-classes" DesugarClasses = desugar_classes(Program<Completed>) -> Program<Classless>;
        /// Rewrite destructuring, spread and other sugar
        "desugar-patterns" DesugarPatterns = desugar_patterns(Program<Classless>) -> Program<Sugarless>;
        /// Reduce control to one loop and one exit
        "desugar-control" DesugarControl = desugar_control(Program<Sugarless>) -> Program<Structured>;
        /// Reduce all functions to one primitive kind
        "desugar-lambda" DesugarLambda = desugar_lambda(Program<Structured>) -> Program<Nested>;
    }
    closures {
        /// Lift every function into a table
        "collect" Collect = collect(Program<Nested>) -> CollectedTable;
        /// Free-variable analysis: find what each function uses and does not bind
        "free-vars" FreeVars = free_vars(CollectedTable) -> FreeTable;
        /// Pull captures up through the functions between
        "propagate" Propagate = propagate(FreeTable) -> CapturingTable;
        /// Closure conversion: give each captured variable a home
        "layout-env" LayoutEnv = layout_env(CapturingTable, closures, remarks) -> ClosedTable;
    }
    ssa {
        /// SSA construction: turn the tree into blocks with parameters
        "flatten" Flatten = flatten(OneFunction) -> Function<Flat>;
        /// Turn generators and async functions into state machines
        "generators" Generators = generators(Function<Flat>) -> Function<Plain>;
        /// Intrinsic expansion: turn `map`, `reduce` and their kin into loops
        "unfold" Unfold = unfold(Function<Plain>) -> Function<Plain>, optional(identity);
    }
    speculate {
        /// Type inference: give every value a speculative type
        "infer" Infer = infer(Function<Plain>, world, remarks) -> Function<Typed>;
        /// Worker/wrapper split: decide which functions get a native version
        "eligibility" Eligibility = eligibility(Function<Typed>, world, remarks) -> Function<Signed>, optional(From::from);
        /// Tail-call optimisation: turn self tail calls into loops
        "tco" Tco = tco(Function<Signed>, world, remarks) -> Function<Looped>, optional(From::from);
        /// Guarded devirtualization: test for a call's likely callee, and call that directly
        "resolve-callees" ResolveCallees = resolve_callees(Function<Looped>, world, remarks) -> Function<Direct>, optional(From::from), part_of("inline");
        /// Inlining: put small callees in place
        "inline" Inline = inline(Function<Direct>, next_round, world, remarks) -> Function<Inlined>, optional(From::from), part_of("inline");
        /// Dead-code elimination: drop what inlining left unused
        "early-dce" EarlyDce = early_dce(Function<Inlined>) -> Function<Inlined>, optional(identity), part_of("inline");
        /// Type inference again, now that the callees are in place
        "reinfer" Reinfer = reinfer(Function<Inlined>, world) -> Function<Inlined>, optional(identity), part_of("inline");
        /// Replace the code that has never run by deoptimizations
        "prune-cold" PruneCold = prune_cold(Function<Inlined>, world) -> Function<Pruned>, runs_with(PlaceCheckpoints), part_of("specialize");
        /// Pick fast operations, behind guards
        "pick-operations" PickOperations = pick_operations(Function<Pruned>, world) -> Function<Picked>, runs_with(PlaceCheckpoints), part_of("specialize");
        /// Record the frame states that deoptimizations resume
        "place-checkpoints" PlaceCheckpoints = place_checkpoints(Function<Picked>) -> Function<Specialized>, part_of("specialize");
        /// Representation selection: insert boxing and unboxing
        "box" Box = boxing(Function<Specialized>) -> Function<Boxed>;
    }
    optimize {
        /// Drop repeated guards, loads and sums, by global value numbering
        "gvn" Gvn = gvn(Function<Boxed>) -> Function<Boxed>, optional(identity), alias("dedupe");
        /// Sink the allocations that only a deoptimization could see, by escape analysis
        "escape" Escape = escape(Function<Boxed>) -> Function<Sunk>, optional(From::from), alias("sink");
        /// Cancel conversions that undo each other, by peephole optimisation
        "simplify" Simplify = simplify(Function<Sunk>) -> Function<Sunk>, optional(identity);
        /// Move guards and loads out of loops, by loop-invariant code motion
        "licm" Licm = licm(Function<Sunk>, world) -> Function<Sunk>, optional(identity), alias("hoist");
        /// Keep in a variable what each iteration would load again, by scalar promotion
        "promote" Promote = promote(Function<Sunk>, world) -> Function<Sunk>, optional(identity), alias("carry");
        /// Drop unused checkpoints and values, by dead-code elimination
        "dce" Dce = dce(Function<Sunk>) -> Function<Sunk>, optional(identity), alias("sweep");
    }
    lower {
        /// Spell out tag tests, loads, stores and runtime calls
        "lower" Lower = lower(Function<Sunk>) -> LowVersions;
    }
    machine {
        /// Translate to Cranelift's IR
        "clif" Clif gives "CLIF";
        /// Select instructions, allocate registers and emit machine code
        "asm" Asm gives "Assembly";
    }
}
// ANCHOR_END: table
