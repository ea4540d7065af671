//! The first phase: every name becomes the variable, global or label that it means.

pub mod alias_arguments;
pub mod check_tdz;
pub mod copy_loop_variables;
pub mod copy_parameters;
pub mod declare_eval_vars;
pub mod declare_globals;
pub mod desugar_eval;
pub mod desugar_modules;
pub mod desugar_parameters;
pub mod desugar_with;
pub mod enter_caller;
pub mod hoist_block_functions;
pub mod hoist_vars;
pub mod place_functions;
pub mod resolve_labels;
pub mod resolve_private_names;
pub mod resolve_super;
pub mod translate;
pub mod uniquify;
