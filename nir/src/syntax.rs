//! A file as lines and words, before any word is looked up.

use lalrpop_util::ParseError;
use nanojs_ir::Span;

use crate::error::{Error, Result};
use crate::lexer::{self, Token};
use crate::tables::ItemsParser;

/// What stands from `start` on.
pub fn parse(text: &str, start: usize) -> Result<Vec<Item<'_>>> {
    let parsed = ItemsParser::new().parse(text, lexer::tokens(text, start));
    parsed.map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
            let found = match token {
                Token::Newline => "the end of the line".into(),
                Token::LabelLine => "a label".into(),
                Token::ArmLine => "an arm of a switch".into(),
                _ => format!("`{}`", &text[start..end]),
            };
            Error::at(
                span(start, end),
                format!("expected {}, but found {found}", any_of(&expected)),
            )
        }
        ParseError::UnrecognizedEof { location, expected } => {
            let message = format!("expected {}, but the file ends", any_of(&expected));
            Error::at(span(location, location), message)
        }
        ParseError::InvalidToken { location: at } | ParseError::ExtraToken { token: (at, ..) } => {
            Error::at(span(at, at), "this has no place here")
        }
    })
}

/// The grammar's terminals, as a reader would say them.
fn any_of(terminals: &[String]) -> String {
    let terminals = Vec::from_iter(terminals.iter().map(|it| it.trim_matches('"')));
    let has = |terminal| terminals.contains(&terminal);
    let describe = |terminal: &&str| {
        Some(String::from(match *terminal {
            "word" if has("operation") => return None,
            "word" if has("string") => "a name or a constant",
            "word" => "a name",
            "string" if has("word") => return None,
            "string" => "a string",
            "pattern" => "a regular expression",
            "newline" => "the end of the line",
            "label" => "a label such as `start:`",
            "arm" => "an arm such as `1 => then`",
            "head" => "a function",
            "about" => return None,
            "operation" => "an operation",
            // Every name, or every operation, has been spoken for.
            word if word.starts_with(char::is_alphabetic)
                && (has("throw") && has("word") || has("operation")) =>
            {
                return None;
            }
            other => return Some(format!("`{other}`")),
        }))
    };
    let mut all = Vec::from_iter(terminals.iter().filter_map(describe));
    let last = all.pop().unwrap_or_default();
    if all.is_empty() { last } else { format!("{} or {last}", all.join(", ")) }
}

pub fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

/// A word, or a string with its quotes.
#[derive(Clone, Copy)]
pub struct Atom<'s> {
    pub text: &'s str,
    pub span: Span,
}

pub type Atoms<'s> = Vec<Atom<'s>>;

pub enum Item<'s> {
    Function(Function<'s>),
    /// A line of the trailer, and the label of the function that it is about.
    About(Atom<'s>, Vec<Fact<'s>>),
}

pub struct Fact<'s> {
    pub name: Atom<'s>,
    pub words: Atoms<'s>,
    pub list: Option<Atoms<'s>>,
}

pub struct Function<'s> {
    pub head: Span,
    pub label: Atom<'s>,
    pub parameters: Vec<Parameter<'s>>,
    pub result: Option<Note<'s>>,
    pub versions: Option<Versions<'s>>,
    pub blocks: Vec<Block<'s>>,
}

pub struct Parameter<'s> {
    pub definition: Definition<'s>,
    pub input: Option<Atoms<'s>>,
}

pub struct Versions<'s> {
    pub boxed: Atom<'s>,
    pub native: Option<Native<'s>>,
}

pub struct Native<'s> {
    pub name: Atom<'s>,
    pub parameters: Atoms<'s>,
    pub result: Atom<'s>,
}

pub struct Definition<'s> {
    pub name: Atom<'s>,
    pub note: Option<Note<'s>>,
}

pub enum Note<'s> {
    Function(Atom<'s>),
    Kinds(Atoms<'s>),
}

pub struct Block<'s> {
    pub head: Span,
    pub label: Atom<'s>,
    pub parameters: Vec<Definition<'s>>,
    pub handler: Option<Edge<'s>>,
    pub mark: Option<Atom<'s>>,
    pub lines: Vec<Line<'s>>,
}

pub struct Line<'s> {
    pub span: Span,
    pub step: Step<'s>,
}

pub enum Step<'s> {
    Instruction(Option<Definition<'s>>, Operation<'s>),
    Jump(Edge<'s>),
    Branch(Atom<'s>, Edge<'s>, Edge<'s>),
    Switch(Atom<'s>, Vec<Arm<'s>>),
    Return(Atom<'s>),
}

pub struct Arm<'s> {
    pub span: Span,
    pub keys: Atoms<'s>,
    pub edge: Edge<'s>,
}

pub struct Edge<'s> {
    pub target: Atom<'s>,
    pub arguments: Atoms<'s>,
}

pub struct Operation<'s> {
    pub name: Atom<'s>,
    pub form: Form<'s>,
}

pub enum Form<'s> {
    Plain(Atoms<'s>),
    Call(Call<'s>),
    Access(Access<'s>),
    Record(Vec<(Atom<'s>, Atom<'s>)>),
    Array(Atoms<'s>),
    Closure(Atom<'s>, Atoms<'s>),
    RegExp(Atom<'s>),
    Template(Atoms<'s>, Option<Atoms<'s>>),
    Fail(Atom<'s>, Atom<'s>),
    Suspend(Atom<'s>, Atom<'s>),
    Is(Atom<'s>, Atom<'s>),
}

/// `callee(arguments) on this for new_target as fn direct`
pub struct Call<'s> {
    pub callee: Atom<'s>,
    pub arguments: Atoms<'s>,
    pub this: Option<Atom<'s>>,
    pub new_target: Option<Atom<'s>>,
    pub direct: Option<Atom<'s>>,
}

/// `holder.member[key] @index for receiver, value`. A member is a word of its own only after a string.
pub struct Access<'s> {
    pub holder: Atom<'s>,
    pub member: Option<Atom<'s>>,
    pub key: Option<Atom<'s>>,
    pub index: Option<Atom<'s>>,
    pub receiver: Option<Atom<'s>>,
    pub value: Option<Atom<'s>>,
}

impl<'s> Function<'s> {
    pub fn span(&self) -> Span {
        let ends = self.blocks.iter().map(|it| it.lines.last().map_or(it.head, |line| line.span));
        ends.fold(self.head, Span::to)
    }

    pub fn operations(&self) -> impl Iterator<Item = &Operation<'s>> {
        self.blocks.iter().flat_map(|block| &block.lines).filter_map(|line| match &line.step {
            Step::Instruction(_, operation) => Some(operation),
            _ => None,
        })
    }
}
