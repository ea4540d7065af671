//! Tables with one short rule for each operation or form. A pass walks the IR, and looks here.

pub mod array_methods;
pub mod bindings;
pub mod call_parts;
pub mod encoding;
pub mod fast;
pub mod implied;
pub mod instructions;
pub mod machine;
pub mod result_types;
pub mod syntax;
pub mod tail_calls;
pub mod use_evidence;
