//! `Array`.

use super::array_iterator;
use crate::{Intrinsic, Member, Vm};

pub static PROTOTYPE: Intrinsic =
    Intrinsic::custom("Array.prototype", Vm::new_empty_array_with_prototype).with(&[
        Member::method("entries", 0, array_iterator::entries),
        Member::method("keys", 0, array_iterator::keys),
        Member::object("values", &array_iterator::VALUES),
        Member::object("@@iterator", &array_iterator::VALUES),
    ]);
