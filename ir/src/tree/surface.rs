//! The IRs up to `desugar-lambda`. Each is the one before it, less a family or two.

use crate::ir;

ir! {
    /// After the phase `names`: no name is looked up by its text.
    Resolved = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes | Privates | Supers
        | Completion | Using
}
ir! {
    /// After `desugar-using`.
    Disposing = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes | Privates | Supers
        | Completion
}
ir! {
    /// After `completion`: statements have no value.
    Completed = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes | Privates | Supers
}
ir! {
    /// After `desugar-super`.
    Superless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes | Privates
}
ir! {
    /// After `desugar-private`.
    Public = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes
}
ir! {
    /// After `desugar-classes`.
    Classless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals
}
ir! {
    /// After `desugar-literals`.
    Built = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains
}
ir! {
    /// After `desugar-chains`.
    Chainless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates
}
ir! {
    /// After `desugar-updates`.
    Updateless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns
}
ir! {
    /// After `desugar-patterns`: only plain bindings.
    Sugarless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Closing | Delegation | Switch
}
ir! {
    /// After `desugar-switch`.
    Switchless = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Closing | Delegation
}
ir! {
    /// After `desugar-delegation`.
    Undelegated = Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Closing
}
ir! {
    /// After `desugar-iteration`.
    ExplicitIteration = Core | Functions | Implicit | Resumable | Finally | Guarded | Loops | Suspensions
}
ir! {
    /// After `desugar-await`.
    Awaitless = Core | Functions | Implicit | Resumable | Finally | Guarded | Loops
}
// ANCHOR: irs
ir! {
    /// After `desugar-loops`.
    Loopless = Core | Functions | Implicit | Resumable | Finally | Guarded
}
ir! {
    /// After `desugar-finally`: one loop, and one labelled exit.
    Structured = Core | Functions | Implicit | Resumable
}
ir! {
    /// After `desugar-coroutines`.
    Resuming = Core | Functions | Implicit
}
ir! {
    /// After `desugar-return`: the result of a function is the value of its body.
    Returnless = Core | Procedure | Implicit | Exitable
}
ir! {
    /// After `desugar-exits`: no `Exit` leaves a function.
    Local = Core | Procedure | Implicit
}
// ANCHOR_END: irs
