//! The prototypes that all built-in iterators share.

use crate::{Intrinsic, Member};

pub static PROTOTYPE: Intrinsic =
    Intrinsic::object("Iterator.prototype")
        .with(&[Member::method("@@iterator", 0, |_, args| Ok(args.this))]);

pub static ASYNC_PROTOTYPE: Intrinsic = Intrinsic::object("AsyncIterator.prototype")
    .with(&[Member::method("@@asyncIterator", 0, |_, args| Ok(args.this))]);
