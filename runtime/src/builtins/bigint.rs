//! `BigInt`.

use crate::Intrinsic;

pub static PROTOTYPE: Intrinsic = Intrinsic::object("BigInt.prototype");
