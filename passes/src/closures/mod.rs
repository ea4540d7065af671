//! Closure conversion: functions leave their scopes, and captured variables get a home.

pub mod collect;
pub mod free_vars;
pub mod layout_env;
pub mod propagate;
