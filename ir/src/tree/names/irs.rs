//! The IRs of the phase `names`.

/// Each line is an IR, and the families that the next pass removes. So an IR has the families of its
/// own line and of every line below. The last line has those of `Resolved`.
macro_rules! descending_irs {
    (=> $($kept:ident)|+;) => {};
    ($(#[$doc:meta])* $name:ident loses $($lost:ident)|+;
     $($(#[$later_doc:meta])* $later:ident loses $($later_lost:ident)|+;)*
     => $($kept:ident)|+;) => {
        crate::ir! { $(#[$doc])* $name = $($lost |)+ $($($later_lost |)+)* $($kept)|+ }
        descending_irs! {
            $($(#[$later_doc])* $later loses $($later_lost)|+;)*
            => $($kept)|+;
        }
    };
}

descending_irs! {
    /// After `translate`.
    Translated loses Jumps;
    /// After `resolve-labels`.
    Labelled loses BlockFunction;
    /// After `hoist-block-functions`.
    BlockHoisted loses Vars;
    /// After `hoist-vars`.
    Hoisted loses EvalVars;
    /// After `declare-eval-vars`.
    Contained loses Globals;
    /// After `declare-globals`.
    Declared loses Caller;
    /// After `enter-caller`.
    Enclosed loses EvalScopes;
    /// After `desugar-eval`.
    Described loses Objects;
    /// After `desugar-with`.
    Lexical loses PrivateNames;
    /// After `resolve-private-names`.
    PrivatesResolved loses Home;
    /// After `resolve-super`.
    SuperResolved loses Names;
    /// After `uniquify`.
    Unique loses Parameter;
    /// After `desugar-parameters`.
    Positional loses Aliases;
    /// After `alias-arguments`.
    Aliased loses Iterations;
    /// After `copy-loop-variables`.
    Copied loses FunctionDeclaration;
    /// After `place-functions`.
    Ordered loses Scope | Accesses;
    /// After `check-tdz`.
    Scopeless loses Modules;
    => Core | Functions | Implicit | Resumable | Finally | Loops | Suspensions | ForEach
        | Delegation | Switch | Patterns | Updates | Chains | Literals | Classes | Privates | Supers
        | Completion | Using;
}
