//! A tree, with a node on each line and its children below it. Characters in a row share a line.

use std::fmt::{Display, Formatter, Result};

use crate::ir::syntax::Written;
use crate::ir::{
    Analysed, Assertion, Cased, Direction, Facts, Look, Oriented, Parsed, Quantifier, Term, Tree,
};

pub trait Leaf: Display + Sized {
    fn is_character(&self) -> bool;

    fn body(&self) -> Option<&Tree<Self>> {
        None
    }
}

impl<L: Leaf> Display for Tree<L> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        node(f, self, "")
    }
}

fn node<L: Leaf>(f: &mut Formatter, tree: &Tree<L>, indent: &str) -> Result {
    let head = match tree {
        Tree::Leaf(leaf) => leaf.to_string(),
        Tree::Sequence(parts) if parts.is_empty() => "empty".into(),
        Tree::Sequence(parts) if parts.iter().all(is_character) => return row(f, parts, indent),
        Tree::Sequence(_) => "sequence".into(),
        Tree::Alternatives(arms) if arms.is_empty() => "never".into(),
        Tree::Alternatives(_) => "alternatives".into(),
        Tree::Capture(group, _) => format!("capture {group}"),
        Tree::Look(look, _) => look.to_string(),
        Tree::Repeat(times, _) => format!("repeat {times}"),
    };
    writeln!(f, "{indent}{head}")?;
    let indent = &format!("{indent}  ");
    match tree {
        Tree::Leaf(leaf) => leaf.body().map_or(Ok(()), |body| node(f, body, indent)),
        Tree::Sequence(parts) => {
            parts.chunk_by(|a, b| is_character(a) && is_character(b)).try_for_each(|it| match it {
                [part] => node(f, part, indent),
                characters => row(f, characters, indent),
            })
        }
        _ => tree.children().iter().try_for_each(|child| node(f, child, indent)),
    }
}

fn is_character(tree: &Tree<impl Leaf>) -> bool {
    matches!(tree, Tree::Leaf(leaf) if leaf.is_character())
}

fn row(f: &mut Formatter, characters: &[Tree<impl Leaf>], indent: &str) -> Result {
    let words = characters.iter().map(|it| it.to_string().trim_end().to_owned());
    writeln!(f, "{indent}{}", Vec::from_iter(words).join(" "))
}

impl Leaf for Written {
    fn is_character(&self) -> bool {
        matches!(self, Written::Class(_) | Written::Dot)
    }

    fn body(&self) -> Option<&Tree<Self>> {
        if let Written::Modified { body, .. } = self { Some(body) } else { None }
    }
}

impl Display for Written {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Written::Class(class) => class.fmt(f),
            Written::Dot => f.write_str("."),
            Written::Caret => f.write_str("^"),
            Written::Dollar => f.write_str("$"),
            Written::Boundary { is_negated } => {
                f.write_str(if *is_negated { r"\B" } else { r"\b" })
            }
            Written::Reference(group) => write!(f, "\\{group}"),
            Written::NamedReference(name) => write!(f, "\\k<{name}>"),
            Written::Modified { added, removed, .. } if removed.is_empty() => {
                write!(f, "flags {added}")
            }
            Written::Modified { added, removed, .. } => write!(f, "flags {added}-{removed}"),
        }
    }
}

impl<Character: Display> Leaf for Term<Character> {
    fn is_character(&self) -> bool {
        matches!(self, Term::Character(_))
    }
}

impl<Character: Display> Display for Term<Character> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Term::Character(character) => character.fmt(f),
            Term::Assertion(assertion) => assertion.fmt(f),
            Term::Reference { group, folding } => {
                Cased(format_args!("reference {group}"), *folding).fmt(f)
            }
        }
    }
}

impl<Class: Display> Display for Cased<Class> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "{}{}", self.0, if self.1.is_some() { "/i" } else { "" })
    }
}

impl Display for Assertion {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            Assertion::TextEnds(Direction::Backward) => "start of text",
            Assertion::TextEnds(Direction::Forward) => "end of text",
            Assertion::LineEnds(Direction::Backward) => "start of line",
            Assertion::LineEnds(Direction::Forward) => "end of line",
            Assertion::Boundary { is_negated: false, .. } => "word boundary",
            Assertion::Boundary { is_negated: true, .. } => "no word boundary",
        })
    }
}

impl Display for Look {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let side = if self.direction == Direction::Forward { "ahead" } else { "behind" };
        write!(f, "{}look{side}", if self.is_negated { "negative " } else { "" })
    }
}

impl Display for Quantifier {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self.max {
            Some(max) if max == self.min => write!(f, "{max}")?,
            Some(max) => write!(f, "{} to {max}", self.min)?,
            None => write!(f, "{} or more", self.min)?,
        }
        f.write_str(if self.is_greedy { "" } else { ", lazily" })
    }
}

impl Display for Parsed {
    fn fmt(&self, f: &mut Formatter) -> Result {
        for it in &self.names {
            it.groups.iter().try_for_each(|group| writeln!(f, "group {group} is <{}>", it.name))?;
        }
        self.tree.fmt(f)
    }
}

impl Display for Oriented {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.0.fmt(f)
    }
}

impl Display for Analysed {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "{}{}", self.facts, self.tree)
    }
}

impl Display for Facts {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let max = Some(self.lengths.max).filter(|&it| it != u32::MAX);
        match self.lengths.min {
            u32::MAX => writeln!(f, "length: more than any text's")?,
            min => writeln!(f, "length: {}", Quantifier { min, max, is_greedy: true })?,
        }
        let anchors = [(self.is_at_start, "start"), (self.is_at_end, "end")];
        for (_, side) in anchors.iter().filter(|(holds, _)| *holds) {
            writeln!(f, "anchored at the {side}")?;
        }
        if !self.prefix.is_empty() {
            let sets = Vec::from_iter(self.prefix.iter().map(|it| it.to_string()));
            writeln!(f, "prefix: {}", sets.join(" "))?;
        }
        Ok(())
    }
}
