//! Early errors: the rules that the grammar cannot express, checked in one walk over the tree.
//!
//! `statements` and `expressions` are the walk, and each other file has the rules of one subject.
//! The walk also marks the tree with what it learns: which code is strict, where `eval` is called,
//! and whether a module awaits.

mod classes;
mod declarations;
mod expressions;
mod functions;
mod jumps;
mod modules;
mod regexps;
mod statements;
mod strict;
mod using;

use nanojs_ir::Text;
use nanojs_ir::ast::{DirectEval, Program};
use rustc_hash::FxHashMap;

use self::declarations::{Functions, Scopes};
use self::jumps::JumpTargets;
use self::modules::Exports;
use crate::Goal;
use crate::error::Result;

struct Checker<'s> {
    source: &'s str,
    is_module: bool,
    code: Code,
    scopes: Scopes,
    jump_targets: JumpTargets,
    /// For each private name in scope, how many of the classes around declare it.
    private_names: FxHashMap<Text, usize>,
    exports: Exports,
    has_top_level_await: bool,
}

/// What the function being walked may do, and what it has been seen to do.
#[derive(Clone, Copy, Default)]
struct Code {
    is_strict: bool,
    /// Outside every function but lambdas.
    is_top_level: bool,
    is_lambda: bool,
    in_parameters: bool,
    in_class_initializer: bool,
    reserves_yield: bool,
    reserves_await: bool,
    allows_yield: bool,
    allows_await: bool,
    allows_return: bool,
    allows_new_target: bool,
    allows_super_member: bool,
    allows_super_call: bool,
    direct_eval: DirectEval,
}

pub fn check(program: &mut Program, source: &str, goal: &Goal) -> Result {
    let is_module = matches!(goal, Goal::Module);
    let mut checker = Checker {
        source,
        is_module,
        code: Code::at_top_level(goal),
        scopes: Scopes::default(),
        jump_targets: JumpTargets::default(),
        private_names: FxHashMap::default(),
        exports: Exports::default(),
        has_top_level_await: false,
    };
    if let Goal::Eval(context) = goal {
        checker.private_names.extend(context.private_names.iter().map(|name| (name.clone(), 1)));
    }
    checker.code.is_strict |= checker.use_strict_directive(&program.body).is_some();
    if matches!(goal, Goal::Script | Goal::AsyncScript | Goal::Eval(_)) {
        using::forbid_using(&program.body, "`using` cannot stand at the top level of a script")?;
    }
    let functions = if is_module { Functions::AreLexical } else { Functions::AreVariables };
    checker.statement_list(&mut program.body, functions)?;
    checker.check_exports_are_declared()?;

    program.is_strict = checker.code.is_strict;
    program.direct_eval = checker.code.direct_eval;
    program.has_top_level_await = checker.has_top_level_await;
    Ok(())
}

impl Code {
    fn at_top_level(goal: &Goal) -> Code {
        let script = Code { is_top_level: true, ..Code::default() };
        match goal {
            Goal::Script => script,
            Goal::AsyncScript => Code { allows_await: true, ..script },
            Goal::Module => Code { is_strict: true, allows_await: true, ..script },
            Goal::CommonJs => Code { allows_return: true, allows_new_target: true, ..script },
            Goal::Eval(context) => Code {
                is_strict: context.is_strict,
                in_class_initializer: context.in_class_initializer,
                allows_new_target: context.allows_new_target,
                allows_super_member: context.allows_super_member,
                allows_super_call: context.allows_super_call,
                ..script
            },
        }
    }
}
