//! `Symbol`.

use crate::Intrinsic;

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Symbol.prototype");
