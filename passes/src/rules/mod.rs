//! Tables with one short rule for each operation or form. A pass walks the IR, and looks here.

pub mod fast;
pub mod implied;
