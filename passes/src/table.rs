//! The one table that makes the pipeline. It drives the compiler, the flags, the dumps, the goldens and the book.
//!
//! A row is a pass's summary, its name, and the signature of `run` in its file. The book's code map
//! explains the marks that may follow.

use std::convert::identity;

use nanojs_ir::assembly::{Allocated, Emitted, Live, Routines, Selected, Sequenced};
use nanojs_ir::graph::fast::*;
use nanojs_ir::graph::machine::{Expanded, Handled, LowVersions, Unguarded};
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
        /// Turn the syntax tree into the tree skeleton, with names as text
        "translate" Translate = translate(Syntax) -> Program<Translated>, part_of("resolve");
        /// Turn `break` and `continue` into exits to labels
        "resolve-labels" ResolveLabels = resolve_labels(Program<Translated>) -> Program<Labelled>, part_of("resolve");
        /// Give a function in a sloppy block its `var`, as Annex B asks
        "hoist-block-functions" HoistBlockFunctions = hoist_block_functions(Program<Labelled>) -> Program<BlockHoisted>, part_of("resolve");
        /// Give each `var` to the function around it
        "hoist-vars" HoistVars = hoist_vars(Program<BlockHoisted>) -> Program<Hoisted>, part_of("resolve");
        /// Give the `var`s of `eval` code to its caller
        "declare-eval-vars" DeclareEvalVars = declare_eval_vars(Program<Hoisted>) -> Program<Contained>, part_of("resolve");
        /// Make globals of what a script's top level declares
        "declare-globals" DeclareGlobals = declare_globals(Program<Contained>) -> Program<Declared>, part_of("resolve");
        /// Put the caller's scopes around `eval` code
        "enter-caller" EnterCaller = enter_caller(Program<Declared>) -> Program<Enclosed>, part_of("resolve");
        /// Hand a direct `eval` a getter and a setter for each name
        "desugar-eval" DesugarEval = desugar_eval(Program<Enclosed>) -> Program<Described>, part_of("resolve");
        /// Search for names in the objects of `with` and `eval`
        "desugar-with" DesugarWith = desugar_with(Program<Described>) -> Program<Lexical>, part_of("resolve");
        /// Tie each `#name` to its class
        "resolve-private-names" ResolvePrivateNames = resolve_private_names(Program<Lexical>) -> Program<PrivatesResolved>, part_of("resolve");
        /// Tie each `super.x` to its method's home object
        "resolve-super" ResolveSuper = resolve_super(Program<PrivatesResolved>) -> Program<SuperResolved>, part_of("resolve");
        /// Name resolution: tie each name to its variable, or to a global
        "uniquify" Uniquify = uniquify(Program<SuperResolved>) -> Program<Unique>, part_of("resolve");
        /// Turn defaults and patterns among parameters into declarations
        "desugar-parameters" DesugarParameters = desugar_parameters(Program<Unique>) -> Program<Positional>, part_of("resolve");
        /// Alias `arguments` to the parameters, if the program could tell
        "alias-arguments" AliasArguments = alias_arguments(Program<Positional>) -> Program<Aliased>, part_of("resolve");
        /// Find the loop variables that need a copy for each iteration
        "copy-loop-variables" CopyLoopVariables = copy_loop_variables(Program<Aliased>) -> Program<Copied>, part_of("resolve");
        /// Make each declared function just before its first use
        "place-functions" PlaceFunctions = place_functions(Program<Copied>) -> Program<Ordered>, part_of("resolve");
        /// Check the uses that may fall in a temporal dead zone
        "check-tdz" CheckTdz = check_tdz(Program<Ordered>) -> Program<Scopeless>, part_of("resolve");
        /// Turn imports and exports into getters
        "desugar-modules" DesugarModules = desugar_modules(Program<Scopeless>) -> Program<Resolved>, part_of("resolve");
        /// Give a coroutine its own copy of each parameter that it changes
        "copy-parameters" CopyParameters = copy_parameters(Program<Resolved>) -> Program<Resolved>, part_of("resolve");
    }
    desugar {
        /// Turn `using` into `try` and `finally`
        "desugar-using" DesugarUsing = desugar_using(Program<Resolved>) -> Program<Disposing>;
        /// Make the value of a lambda or of `eval` explicit
        "completion" Completion = completion(Program<Disposing>) -> Program<Completed>;
        /// Give `super.x` its object and its receiver
        "desugar-super" DesugarSuper = desugar_super(Program<Completed>) -> Program<Superless>, part_of("desugar-classes");
        /// Turn private names into private symbols
        "desugar-private" DesugarPrivate = desugar_private(Program<Superless>) -> Program<Public>, part_of("desugar-classes");
        /// Build each class from a function and an object
        "desugar-classes" DesugarClasses = desugar_classes(Program<Public>) -> Program<Classless>;
        /// Build literals with spreads and computed keys step by step
        "desugar-literals" DesugarLiterals = desugar_literals(Program<Classless>) -> Program<Built>, part_of("desugar-patterns");
        /// Turn optional chains into exits
        "desugar-chains" DesugarChains = desugar_chains(Program<Built>) -> Program<Chainless>, part_of("desugar-patterns");
        /// Turn `+=` and `++` into a read and a write
        "desugar-updates" DesugarUpdates = desugar_updates(Program<Chainless>) -> Program<Updateless>, part_of("desugar-patterns");
        /// Turn destructuring into plain bindings
        "desugar-patterns" DesugarPatterns = desugar_patterns(Program<Updateless>) -> Program<Sugarless>;
        /// Turn `switch` into tests
        "desugar-switch" DesugarSwitch = desugar_switch(Program<Sugarless>) -> Program<Switchless>, part_of("desugar-control");
        /// Turn `yield*` into a loop
        "desugar-delegation" DesugarDelegation = desugar_delegation(Program<Switchless>) -> Program<Undelegated>, part_of("desugar-control");
        /// Spell out the iterator protocol of `for-of` and its kin
        "desugar-iteration" DesugarIteration = desugar_iteration(Program<Undelegated>) -> Program<ExplicitIteration>, part_of("desugar-control");
        /// Turn `await` and `yield` into bare suspensions
        "desugar-await" DesugarAwait = desugar_await(Program<ExplicitIteration>) -> Program<Awaitless>, part_of("desugar-control");
        /// Reduce `while`, `do` and `for` to one loop
        "desugar-loops" DesugarLoops = desugar_loops(Program<Awaitless>) -> Program<Loopless>, part_of("desugar-control");
        /// Send every way out of a `try` through its cleanup
        "desugar-finally" DesugarFinally = desugar_finally(Program<Loopless>) -> Program<Structured>, part_of("desugar-control");
        /// Merge the blocks and labels that desugaring has nested
        "merge-blocks" MergeBlocks = merge_blocks(Program<Structured>) -> Program<Structured>, part_of("desugar-control");
        /// Make a function of the part of a coroutine that suspends
        "desugar-coroutines" DesugarCoroutines = desugar_coroutines(Program<Structured>) -> Program<Resuming>, part_of("desugar-lambda");
        /// Make a function's result the value of its body
        "desugar-return" DesugarReturn = desugar_return(Program<Resuming>) -> Program<Returnless>, part_of("desugar-lambda");
        /// Turn non-local exits into unwinding
        "desugar-exits" DesugarExits = desugar_exits(Program<Returnless>) -> Program<Local>, part_of("desugar-lambda");
        /// Reduce all functions to one primitive kind
        "desugar-lambda" DesugarLambda = desugar_lambda(Program<Local>) -> Program<Nested>;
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
        "flatten" Flatten = flatten(OneFunction) -> Function<Flat>, part_of("flatten");
        /// Switch lowering: turn chains of tests into jump tables
        "jump-tables" JumpTables = jump_tables(Function<Flat>) -> Function<Flat>, optional(identity), part_of("flatten");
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
        /// Give a write barrier to each store that needs one
        "place-barriers" PlaceBarriers = place_barriers(Function<Sunk>) -> Function<Barriered>, runs_with(Lower), part_of("lower");
        /// Have long loops poll for an interrupt
        "place-interrupt-checks" PlaceInterruptChecks = place_interrupt_checks(Function<Barriered>) -> Function<Interruptible>, runs_with(Lower), part_of("lower");
        /// Spell out tag tests, loads, stores and runtime calls
        "lower-operations" LowerOperations = lower_operations(Function<Interruptible>, world) -> Function<Expanded>, runs_with(Lower), part_of("lower");
        /// Turn exception handlers into tests of a sentinel
        "lower-exceptions" LowerExceptions = lower_exceptions(Function<Expanded>) -> Function<Handled>, runs_with(Lower), part_of("lower");
        /// Turn guards into branches to deoptimizations
        "lower-guards" LowerGuards = lower_guards(Function<Handled>) -> Function<Unguarded>, runs_with(Lower), part_of("lower");
        /// Apply the calling convention: entry, stack check, returns and wrapper
        "lower" Lower = lower(Function<Unguarded>) -> LowVersions, part_of("lower");
    }
    machine {
        /// Instruction selection: cover the low IR with the target's instructions
        "select" Select = select(LowVersions, target) -> Routines<Selected>;
        /// Block layout: put each loop in one piece, and the cold blocks last
        "order-blocks" OrderBlocks = order_blocks(Routines<Selected>) -> Routines<Selected>, optional(identity);
        /// Liveness analysis: find where each value is still needed
        "liveness" Liveness = liveness(Routines<Selected>) -> Routines<Live>;
        /// Register allocation: give each value a register or a slot, by linear scan
        "allocate" Allocate = allocate(Routines<Live>, registers) -> Routines<Allocated>;
        /// Turn parallel moves into single ones, and split the edges that have any
        "resolve-moves" ResolveMoves = resolve_moves(Routines<Allocated>) -> Routines<Sequenced>;
        /// Code emission: make the frame, and encode each instruction
        "emit" Emit = emit(Routines<Sequenced>) -> Emitted;
        /// The other back end: translate the low IR to Cranelift's
        "clif" Clif gives "CLIF";
        /// Have Cranelift select instructions, allocate registers and emit machine code
        "asm" Asm gives "Assembly";
    }
}
// ANCHOR_END: table
