//! Families of forms, and the unions of them that make an IR.

use super::{Core, Form, Node, Printer, Verifier};

/// A set of families.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Families(u64);

/// One family, or a union of several.
pub trait Forms: Form + Into<AnyForm> {
    const FAMILIES: Families;

    /// The form must be of one of [`Self::FAMILIES`].
    fn from_any(form: AnyForm) -> Self;
}

pub trait Family: Forms + 'static {
    fn within(form: &AnyForm) -> Option<&Self>;
    fn within_mut(form: &mut AnyForm) -> Option<&mut Self>;
}

/// A tree IR: the core, and the families that no pass has removed yet.
pub trait Ir: Forms + From<Core> {}

impl Families {
    pub const NONE: Families = Families(0);
    pub(super) const ALL: Families = Families(u64::MAX >> (64 - FAMILY_COUNT));

    pub const fn and(self, other: Families) -> Families {
        Families(self.0 | other.0)
    }

    pub const fn without(self, other: Families) -> Families {
        Families(self.0 & !other.0)
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn contains(self, family: Tag) -> bool {
        self.0 >> family as u8 & 1 == 1
    }

    /// The number of each family's [`Tag`].
    pub(super) fn numbers(self) -> impl Iterator<Item = usize> {
        let without_lowest = |&bits: &u64| Some(bits & bits.wrapping_sub(1));
        let rests = std::iter::successors(Some(self.0), without_lowest);
        rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }
}

/// Writes an enum with a variant for each family, whose every method hands the work to the family.
#[doc(hidden)]
#[macro_export]
macro_rules! union_of_families {
    ($(#[$meta:meta])* $vis:vis $name:ident = $($family:ident)|+) => {
        $(#[$meta])*
        $vis enum $name {
            $($family($crate::tree::$family),)+
        }

        $(impl From<$crate::tree::$family> for $name {
            #[inline]
            fn from(form: $crate::tree::$family) -> Self {
                $name::$family(form)
            }
        })+

        impl $crate::tree::Form for $name {
            fn for_each_child(&self, visit: impl FnMut($crate::tree::Node)) {
                match self { $($name::$family(form) => form.for_each_child(visit),)+ }
            }

            fn print<F: $crate::tree::Form>(&self, out: &mut $crate::tree::Printer<F>) {
                match self { $($name::$family(form) => form.print(out),)+ }
            }

            fn verify<F: $crate::tree::Form>(&self, check: &mut $crate::tree::Verifier<F>) {
                match self { $($name::$family(form) => form.verify(check),)+ }
            }

            #[inline]
            fn is_tight(&self) -> bool {
                match self { $($name::$family(form) => form.is_tight(),)+ }
            }

            fn as_family(&self) -> &dyn ::std::any::Any {
                match self { $($name::$family(form) => form,)+ }
            }

            #[inline]
            fn core(&self) -> Option<&$crate::tree::Core> {
                match self { $($name::$family(form) => form.core(),)+ }
            }
        }
    };
}

/// Names the families that a pass wants to see: `forms! { Stop = Chains | Functions }`.
#[macro_export]
macro_rules! forms {
    ($(#[$meta:meta])* $vis:vis $name:ident = $($family:ident)|+) => {
        $crate::union_of_families! { $(#[$meta])* $vis $name = $($family)|+ }

        impl From<$name> for $crate::tree::AnyForm {
            #[inline]
            fn from(form: $name) -> Self {
                match form { $($name::$family(form) => form.into(),)+ }
            }
        }

        impl $crate::tree::Forms for $name {
            const FAMILIES: $crate::tree::Families = $crate::tree::Families::NONE
                $(.and(<$crate::tree::$family as $crate::tree::Forms>::FAMILIES))+;

            #[inline]
            fn from_any(form: $crate::tree::AnyForm) -> Self {
                match form {
                    $($crate::tree::AnyForm::$family(form) => $name::$family(form),)+
                    _ => unreachable!("the form is of another family"),
                }
            }
        }
    };
}

/// Declares an IR by its families: `ir! { Nested = Core | Lambda }`.
#[macro_export]
macro_rules! ir {
    ($(#[$doc:meta])* $name:ident = $($family:ident)|+) => {
        $crate::forms! { $(#[$doc])* #[derive(Clone)] pub $name = $($family)|+ }
        impl $crate::tree::Ir for $name {}
    };
}

macro_rules! families {
    ($($family:ident),+ $(,)?) => {
        crate::union_of_families! {
            /// What a node of a [`Program`](super::Program) holds. All IRs share it, so a pass need not
            /// touch the nodes that it leaves alone.
            #[derive(Clone)]
            pub AnyForm = $($family)|+
        }

        /// Which family a form is of.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Tag { $($family,)+ }

        pub(super) const FAMILY_COUNT: usize = [$(Tag::$family,)+].len();

        impl AnyForm {
            #[inline]
            pub(super) fn tag(&self) -> Tag {
                match self { $(AnyForm::$family(_) => Tag::$family,)+ }
            }
        }

        $(impl Forms for super::$family {
            const FAMILIES: Families = Families(1 << Tag::$family as u8);

            #[inline]
            fn from_any(form: AnyForm) -> Self {
                let AnyForm::$family(form) = form else {
                    unreachable!("the form is of another family")
                };
                form
            }
        }

        impl Family for super::$family {
            #[inline]
            fn within(form: &AnyForm) -> Option<&Self> {
                if let AnyForm::$family(form) = form { Some(form) } else { None }
            }

            #[inline]
            fn within_mut(form: &mut AnyForm) -> Option<&mut Self> {
                if let AnyForm::$family(form) = form { Some(form) } else { None }
            }
        })+
    };
}

families! {
    Core, Vacant, Spliced,
    Jumps, BlockFunction, Vars, EvalVars, Globals, Caller, EvalScopes, Objects, PrivateNames, Home,
    Names, Parameter, Aliases, Iterations, FunctionDeclaration, Scope, Accesses, Modules,
    Using, Completion, Supers, Privates, Classes,
    Literals, Chains, Updates, Patterns,
    Switch, Delegation, ForEach, Closing, Suspensions, Loops, Finally, Guarded,
    Resumable, Functions, Exitable, Procedure, Implicit,
    Lambda, Closure, Stored,
}

// Every node is as large as the largest form. A family that would pass the core boxes a variant.
const _: () = assert!(size_of::<AnyForm>() <= 64);

/// What a node holds once its form has been taken. No IR has it.
#[derive(Clone)]
pub struct Vacant;

impl Form for Vacant {
    fn for_each_child(&self, _: impl FnMut(Node)) {}

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.text("vacant");
    }

    fn verify<F: Form>(&self, check: &mut Verifier<F>) {
        check.require(false, || "a node is used after its form was taken or moved".into());
    }
}

/// Steps that join the block in which they stand, when the pass that wrote them ends. No IR has it.
#[derive(Clone)]
pub struct Spliced(pub Vec<Node>);

impl Form for Spliced {
    fn for_each_child(&self, visit: impl FnMut(Node)) {
        self.0.iter().copied().for_each(visit);
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.block(&self.0);
    }
}
