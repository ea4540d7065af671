//! `parse`: source text becomes a syntax tree, or a [`SyntaxError`].
//!
//! The `lexer` cuts the text into tokens. The `parser` decides how to read each one, and feeds it
//! to the tables made from `javascript.lalrpop`, whose actions `build` the tree. Then `early`
//! walks the tree for the errors that the grammar cannot express.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

mod build;
mod dynamic;
mod early;
mod error;
mod lexer;
mod parser;
mod tokens;

lalrpop_util::lalrpop_mod!(
    // Generated code.
    #[allow(clippy::all)]
    tables,
    "/tables.rs"
);

pub use dynamic::dynamic_function_source;
pub use error::SyntaxError;
pub use tokens::{Token, TokenValue, tokens};

pub use nanojs_ir::ast::MAX_TREE_DEPTH;
use nanojs_ir::ast::{DirectEval, Program, ProgramKind};
use nanojs_ir::{Span, Text};

/// Spans are 32 bits, and so are the lengths of strings.
pub const MAX_SOURCE_BYTES: usize = 1 << 30;
/// How deeply brackets and functions may nest.
pub const MAX_NESTING: u16 = 5_000;

/// What a source text is to be read as.
#[derive(Clone, Debug)]
pub enum Goal {
    Script,
    /// A script whose top level may `await`, as in the REPL.
    AsyncScript,
    Module,
    /// A file that `require` loads: the body of a function, so it may use `return` and `new.target`.
    CommonJs,
    /// The argument of `eval`, as [`nanojs_ir::stand_ins::source_from_utf16`] gives it.
    Eval(EvalContext),
}

/// What surrounds a direct `eval`. An indirect one has the default: nothing.
#[derive(Clone, Debug, Default)]
pub struct EvalContext {
    pub is_strict: bool,
    pub allows_new_target: bool,
    pub allows_super_member: bool,
    pub allows_super_call: bool,
    /// In a field's initialiser or a static block, where `arguments` is an error.
    pub in_class_initializer: bool,
    /// The private names of the classes around it, each with its `#`.
    pub private_names: Vec<Text>,
}

/// Reads a whole source text.
///
/// Checking and dropping the tree both recurse, so a tree near [`MAX_TREE_DEPTH`] needs a large stack.
pub fn parse(source: &str, goal: Goal) -> Result<Program, SyntaxError> {
    if source.len() > MAX_SOURCE_BYTES {
        return Err(SyntaxError::new("the source is larger than 1 GB", Span::default()));
    }
    let kind = goal.program_kind();
    let mut program = Program {
        kind,
        body: parser::parse_statements(source, &goal)?,
        is_strict: false,
        direct_eval: DirectEval::default(),
        has_top_level_await: false,
        span: Span::new(0, source.len() as u32),
    };
    early::check(&mut program, source, &goal)?;
    Ok(program)
}

impl Goal {
    fn program_kind(&self) -> ProgramKind {
        match self {
            Goal::Script | Goal::AsyncScript => ProgramKind::Script,
            Goal::Module => ProgramKind::Module,
            Goal::CommonJs => ProgramKind::CommonJs,
            Goal::Eval(_) => ProgramKind::Eval,
        }
    }
}
