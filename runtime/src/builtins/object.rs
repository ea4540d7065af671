//! `Object`.

use crate::Intrinsic;

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Object.prototype").without_prototype();
