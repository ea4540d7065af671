//! `JSON`.

mod parse;
mod quote;
mod revive;
mod stringify;
mod syntax_error;

pub use parse::parse_text;

use crate::{Intrinsic, Member};

pub static JSON: Intrinsic = Intrinsic::object("JSON").with(&[
    Member::method("parse", 2, parse::parse),
    Member::method("stringify", 3, stringify::stringify),
    Member::tag("JSON"),
]);
