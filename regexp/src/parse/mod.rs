//! `parse`: reads a pattern by recursive descent, with a function for each rule of the standard's grammar.
//!
//!     (a|b)*c   =>   sequence(repeat(capture 1 (alternatives(a, b))), c)
//!
//! A generated parser would not do. Without `u` or `v`, what `\1`, `\k` and `{` mean depends on the rest of the
//! pattern: those are the rules of Annex B. The messages are node's, since programs print them.

mod classes;
mod cursor;
mod escapes;
mod groups;
mod quantifiers;

use self::cursor::Cursor;
use self::groups::Groups;
use crate::Flags;
use crate::ir::syntax::Written;
use crate::ir::{Class, Direction, Parsed, Tree};

/// Every pass recurses on the tree, in what the program has left of the stack.
const DEEPEST: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The index of a code unit of the pattern.
    pub at: usize,
    pub message: &'static str,
}

type Result<T> = std::result::Result<T, SyntaxError>;
type Syntax = Tree<Written>;

struct Parser<'p> {
    text: Cursor<'p>,
    flags: Flags,
    groups: Groups,
    depth: usize,
}

pub fn run(pattern: &[u16], flags: Flags) -> Result<Parsed> {
    let text = Cursor::new(pattern, flags.is_unicode());
    let mut parser = Parser { text, flags, groups: Groups::survey(text), depth: 0 };
    let tree = parser.disjunction()?;
    if !parser.text.is_done() {
        return error(parser.text.at, "Unmatched ')'");
    }
    parser.groups.finish(tree)
}

fn error<T>(at: usize, message: &'static str) -> Result<T> {
    Err(SyntaxError { at, message })
}

impl Parser<'_> {
    // ANCHOR: descent
    fn disjunction(&mut self) -> Result<Syntax> {
        self.groups.begin_disjunction();
        let mut arms = vec![self.alternative()?];
        while self.text.eat("|") {
            self.groups.begin_alternative();
            arms.push(self.alternative()?);
        }
        self.groups.end_disjunction();
        Ok(Tree::alternatives(arms))
    }

    fn alternative(&mut self) -> Result<Syntax> {
        let mut terms = Vec::new();
        while !matches!(self.text.peek(), None | Some('|' | ')')) {
            terms.push(self.term()?);
        }
        Ok(Tree::sequence(terms))
    }
    // ANCHOR_END: descent

    /// An assertion takes no quantifier. One that follows it is left to be refused as the next term.
    fn term(&mut self) -> Result<Syntax> {
        if let Some(assertion) = self.assertion() {
            return Ok(Tree::Leaf(assertion));
        }
        let (atom, is_quantifiable) = match self.look()? {
            Some((look, body)) => (
                Tree::Look(look, body),
                !self.flags.is_unicode() && look.direction == Direction::Forward,
            ),
            None => (self.atom()?, true),
        };
        match (self.text.at, self.quantifier()?) {
            (_, None) => Ok(atom),
            (_, Some(times)) if is_quantifiable => Ok(Tree::Repeat(times, atom.into())),
            (at, Some(_)) => error(at, "Invalid quantifier"),
        }
    }

    fn assertion(&mut self) -> Option<Written> {
        Some(match () {
            () if self.text.eat("^") => Written::Caret,
            () if self.text.eat("$") => Written::Dollar,
            () if self.text.eat(r"\b") => Written::Boundary { is_negated: false },
            () if self.text.eat(r"\B") => Written::Boundary { is_negated: true },
            () => return None,
        })
    }

    fn atom(&mut self) -> Result<Syntax> {
        let (start, is_unicode) = (self.text.at, self.flags.is_unicode());
        Ok(Tree::Leaf(match self.text.peek() {
            Some('(') => return self.group(),
            Some('[') => Written::Class(self.class()?),
            Some('\\') => self.atom_escape()?,
            Some('*' | '+' | '?') => return error(start, "Nothing to repeat"),
            Some('{') if self.sees_braces() => return error(start, "Nothing to repeat"),
            Some('{' | '}' | ']') if is_unicode => return error(start, "Lone quantifier brackets"),
            _ if self.text.eat(".") => Written::Dot,
            _ => Written::Class(Class::character(self.text.take())),
        }))
    }

    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return error(self.text.at - 1, "Regular expression is too deeply nested");
        }
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }
}
