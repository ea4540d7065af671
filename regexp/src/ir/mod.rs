//! The IRs, in order. All but the last are one [`Tree`], and differ in what its leaves can be.

mod char_set;
mod encoding;
mod lookahead;
mod print;
pub mod program;
pub mod syntax;
mod terms;
mod tree;

pub use self::char_set::CharSet;
pub use self::encoding::Encoding;
pub use self::lookahead::Lookahead;
pub use self::program::Program;
pub use self::terms::{Assertion, Cased, Members, Term};
pub use self::tree::{Class, Direction, Lengths, Look, Quantifier, Tree};

/// After `parse`.
pub struct Parsed {
    pub tree: Tree<syntax::Written>,
    /// With group 0, which is the whole match.
    pub group_count: u32,
    /// In the order of their first groups.
    pub names: Vec<GroupName>,
}

pub struct GroupName {
    pub name: String,
    /// No two of them can take part in one match.
    pub groups: Vec<u32>,
}

/// After `apply-flags`. No leaf depends on where it stands.
pub type Resolved = Tree<Term<Cased<Class<syntax::Item>>>>;

/// After `look-up-sets`. No set goes by a name.
pub type Listed = Tree<Term<Cased<Class<Members>>>>;

/// After `fold-case`. Every class heeds case.
pub type Folded = Tree<Term<Class<Members>>>;

/// After `build-classes`. A class is a set, and matches one character.
pub type Core = Tree<Term<CharSet>>;

/// After `orient`. A sequence is in the order in which it is matched.
pub struct Oriented(pub Core);

/// After `analyse`.
pub struct Analysed {
    pub tree: Core,
    pub facts: Facts,
}

/// What is true of every match.
pub struct Facts {
    pub lengths: Lengths,
    pub is_at_start: bool,
    pub is_at_end: bool,
    /// For each of its first few code units, what the low byte can be.
    pub prefix: Vec<Lookahead>,
}
