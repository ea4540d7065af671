//! The answers to each lab, as files that could stand in its `src/pass.rs`.
//!
//! A skeleton is also the pass that does nothing. Where the real pass is a solution, it is the one here.

#![expect(clippy::duplicate_mod, reason = "a lab is compiled once with each answer")]

use nanojs::internal::Lab;

use self::Outcome::{FailsBy, FullMarks, NoMarks};

pub struct Answer {
    pub lab: Lab,
    role: &'static str,
    /// From this folder.
    pub file: &'static str,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    NoMarks,
    FullMarks,
    /// Some program gets a complaint of this kind.
    FailsBy(&'static str),
}

macro_rules! answers {
    ($($lab:ident $wiring:literal { $($role:ident $file:literal => $outcome:expr,)* })*) => {
        $(#[path = "."] pub mod $lab {
            $(#[path = "."] pub mod $role {
                #[path = $wiring] pub mod lab;
                #[path = $file] #[allow(dead_code, reason = "a real pass may offer more than its lab uses")] pub mod pass;
            })*
        })*

        pub static ANSWERS: &[Answer] = &[$($(Answer {
            lab: $lab::$role::lab::LAB,
            role: stringify!($role),
            file: $file,
            outcome: $outcome,
        },)*)*];
    };
}

answers! {
    desugar_lambda "../../labs/desugar-lambda/lab.rs" {
        skeleton "../../labs/desugar-lambda/pass.rs" => NoMarks,
        solution "answers/desugar-lambda/solution.rs" => FullMarks,
        wrong "answers/desugar-lambda/wrong.rs" => FailsBy("intent"),
    }
    free_vars "../../labs/free-vars/lab.rs" {
        skeleton "../../labs/free-vars/pass.rs" => NoMarks,
        solution "../../passes/src/closures/free_vars.rs" => FullMarks,
        wrong "answers/free-vars/wrong.rs" => FailsBy("intent"),
    }
    propagate "../../labs/propagate/lab.rs" {
        skeleton "../../labs/propagate/pass.rs" => NoMarks,
        solution "../../passes/src/closures/propagate.rs" => FullMarks,
        wrong "answers/propagate/wrong.rs" => FailsBy("intent"),
    }
    layout_env "../../labs/layout-env/lab.rs" {
        skeleton "../../labs/layout-env/pass.rs" => NoMarks,
        solution "answers/layout-env/solution.rs" => FullMarks,
        wrong "answers/layout-env/wrong.rs" => FailsBy("intent"),
    }
    fold "../../labs/fold/lab.rs" {
        skeleton "../../labs/fold/pass.rs" => NoMarks,
        solution "answers/fold/solution.rs" => FullMarks,
        wrong "answers/fold/wrong.rs" => FailsBy("behaviour"),
    }
    infer "../../labs/infer/lab.rs" {
        skeleton "../../labs/infer/pass.rs" => NoMarks,
        solution "answers/infer/solution.rs" => FullMarks,
        wrong "answers/infer/wrong.rs" => FailsBy("intent"),
    }
    eligibility "../../labs/eligibility/lab.rs" {
        skeleton "../../labs/eligibility/pass.rs" => NoMarks,
        solution "../../passes/src/speculate/eligibility.rs" => FullMarks,
        wrong "answers/eligibility/wrong.rs" => FailsBy("intent"),
    }
    tco "../../labs/tco/lab.rs" {
        skeleton "../../labs/tco/pass.rs" => NoMarks,
        solution "../../passes/src/speculate/tco.rs" => FullMarks,
        wrong "answers/tco/wrong.rs" => FailsBy("behaviour"),
    }
    inline "../../labs/inline/lab.rs" {
        skeleton "../../labs/inline/pass.rs" => NoMarks,
        solution "answers/inline/solution.rs" => FullMarks,
        wrong "answers/inline/wrong.rs" => FailsBy("behaviour"),
    }
    miscompilation "../../labs/miscompilation/lab.rs" {
        skeleton "../../labs/miscompilation/pass.rs" => NoMarks,
        solution "answers/miscompilation/solution.rs" => FullMarks,
        wrong "answers/miscompilation/wrong.rs" => FailsBy("intent"),
    }
}

impl Answer {
    pub fn name(&self) -> String {
        format!("{}::{}", self.lab.name, self.role)
    }

    /// What two solutions are given from outside, so that their public files solve nothing.
    pub fn environment(&self) -> Option<(&'static str, String)> {
        match (self.lab.name, self.outcome) {
            ("fold", FullMarks) => Some(("LAB_ORACLE", env!("CARGO_BIN_EXE_nanojs").into())),
            ("miscompilation", FullMarks) => Some(("LAB_FINDINGS", crate::faults::search())),
            _ => None,
        }
    }
}
