//! `JSON`.

mod parse;
mod quote;
mod raw;
mod revive;
mod stringify;
mod syntax_error;

pub use parse::parse_text;

use crate::{Intrinsic, Member};

pub static JSON: Intrinsic = Intrinsic::object("JSON").with(&[
    Member::method("isRawJSON", 1, raw::is_raw_json),
    Member::method("parse", 2, parse::parse),
    Member::method("rawJSON", 1, raw::raw_json),
    Member::method("stringify", 3, stringify::stringify),
    Member::tag("JSON"),
]);
