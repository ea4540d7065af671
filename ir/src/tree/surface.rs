//! The IRs from `resolve` to `desugar-control`. Each is the one before it, less one family.

use super::{
    Classes, Completion, Control, Core, Form, Functions, Node, Print, Printer, Sugar, Verifier,
};

/// Writes `enum Name { Core(Core<Node<Name>>), Family(Family<Node<Name>>), … }`, whose every method
/// hands the work to the family.
macro_rules! ir {
    ($(#[$doc:meta])* $name:ident = Core $(| $family:ident)+) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub enum $name {
            Core(Core<Node<$name>>),
            $($family($family<Node<$name>>),)+
        }

        impl From<Core<Node<$name>>> for $name {
            fn from(form: Core<Node<$name>>) -> Self {
                $name::Core(form)
            }
        }

        $(impl From<$family<Node<$name>>> for $name {
            fn from(form: $family<Node<$name>>) -> Self {
                $name::$family(form)
            }
        })+

        impl Form for $name {
            fn for_each_child(&self, visit: impl FnMut(Node<Self>)) {
                match self {
                    $name::Core(form) => _ = form.map(visit),
                    $($name::$family(form) => _ = form.map(visit),)+
                }
            }

            fn core(&self) -> Option<&Core<Node<Self>>> {
                if let $name::Core(form) = self { Some(form) } else { None }
            }

            fn verify(&self, check: &mut Verifier<Self>) {
                $(if let $name::$family(form) = self {
                    form.verify(check);
                })+
            }
        }

        impl Print for $name {
            fn print(&self, out: &mut Printer<Self>) {
                match self {
                    $name::Core(form) => form.print(out),
                    $($name::$family(form) => form.print(out),)+
                }
            }

            fn is_tight(&self) -> bool {
                $(matches!(self, $name::$family(form) if form.is_tight()))||+
            }
        }
    };
}

// ANCHOR: irs
ir! {
    /// After `resolve`: no name is looked up by its text.
    Resolved = Core | Functions | Control | Sugar | Classes | Completion
}
ir! {
    /// After `completion`: statements have no value.
    Completed = Core | Functions | Control | Sugar | Classes
}
ir! {
    /// After `desugar-classes`.
    Classless = Core | Functions | Control | Sugar
}
ir! {
    /// After `desugar-patterns`: only plain bindings.
    Sugarless = Core | Functions | Control
}
ir! {
    /// After `desugar-control`: one loop, and one labelled exit.
    Structured = Core | Functions
}
// ANCHOR_END: irs
