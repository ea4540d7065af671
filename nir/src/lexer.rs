//! Splits a file into tokens.
//!
//! A value may have any name, `call` and `jump` too, so a word is a keyword only by its place in its line.
//! The lexer therefore works a line at a time, and also tells the parser what kind of line is coming.

use logos::Logos;
use nanojs_ir::Span;
use nanojs_ir::primitive::{ArrayPrimitive, Primitive};

use crate::error::{Error, Result};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[[\s\u{feff}]--[\r\n]]+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub enum Token {
    /// A name or a number, with any members that follow it: `x.2.length`.
    #[regex(r"[[A-Za-z0-9_$#%.+\-][^\x00-\x7f\s\u{feff}]]+")]
    Word,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    String,
    #[regex(r"/([^/\\\[\r\n]|\\[^\r\n]|\[([^\]\\\r\n]|\\[^\r\n])*\])+/[a-zA-Z]*")]
    Pattern,
    #[regex(r"[\r\n]")]
    Newline,
    #[token("(")]
    OpenParenthesis,
    #[token(")")]
    CloseParenthesis,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("=")]
    Equals,
    #[token("|")]
    Bar,
    #[token("@")]
    At,
    #[token("->")]
    Gives,
    #[token("=>")]
    LeadsTo,

    // These have no text, and open a line.
    LabelLine,
    ArmLine,
    // These are a line's first word.
    Head,
    About,
    // These stand inside a line, where the grammar also takes them as names.
    On,
    For,
    As,
    Fn,
    Throw,
    Cooked,
    // These are an operation's name, by the shape of what follows it.
    Plain,
    Call,
    Access,
    Record,
    Array,
    Closure,
    RegExp,
    Template,
    Fail,
    Suspend,
    Is,
    Jump,
    Branch,
    Switch,
    Return,
}

/// Besides the primitives.
const OPERATIONS: [(Token, &str); 15] = [
    (
        Token::Plain,
        "global global_or_undefined set_global set_global_strict initialize_global check_initialized \
         unexpected spreads_plainly bound_part tail-call_with_array",
    ),
    (Token::Call, "call tail-call new"),
    (Token::Access, "get set set_strict define capture load store"),
    (Token::Record, "object cell env"),
    (Token::Array, "array"),
    (Token::Closure, "closure"),
    (Token::RegExp, "regexp"),
    (Token::Template, "template"),
    (Token::Fail, "fail"),
    (Token::Suspend, "suspend"),
    (Token::Is, "is"),
    (Token::Jump, "jump"),
    (Token::Branch, "branch"),
    (Token::Switch, "switch"),
    (Token::Return, "return"),
];

pub type Spanned = (usize, Token, usize);

/// Those from `start` on. Every line ends in a newline, and none is empty.
pub fn tokens(text: &str, start: usize) -> impl Iterator<Item = Result<Spanned>> {
    let (mut lexer, operations) = (Token::lexer(text), operations());
    lexer.bump(start);
    let lines = std::iter::from_fn(move || {
        let mut line = Vec::new();
        while let Some(token) = lexer.next() {
            match token {
                Ok(Token::Newline) if line.is_empty() => {}
                Ok(Token::Newline) => break,
                Ok(token) => line.push((lexer.span().start, token, lexer.span().end)),
                Err(()) => return Some(vec![Err(stray(text, lexer.span().start))]),
            }
        }
        let end = line.last()?.2;
        Some(match find_keywords(text, &mut line, &operations) {
            Ok(()) => line.into_iter().chain([(end, Token::Newline, end)]).map(Ok).collect(),
            Err(error) => vec![Err(error)],
        })
    });
    lines.flatten()
}

fn operations() -> Vec<(&'static str, Token)> {
    let primitives = Primitive::ALL.iter().map(|it| it.describe().name);
    let primitives = primitives.chain(ArrayPrimitive::ALL.iter().map(|it| it.describe().name));
    let others =
        OPERATIONS.iter().flat_map(|&(token, names)| names.split(' ').map(move |it| (it, token)));
    others.chain(primitives.map(|name| (name, Token::Plain))).collect()
}

fn find_keywords(text: &str, line: &mut Vec<Spanned>, operations: &[(&str, Token)]) -> Result {
    use Token::*;
    let kinds = Vec::from_iter(line.iter().map(|it| it.1));
    let (start, word) = (line[0].0, |(start, _, end): Spanned| &text[start..end]);
    match (word(line[0]), &kinds[..]) {
        ("fn", [_, Word | String, OpenParenthesis, ..]) => line[0].1 = Head,
        ("about", [_, Word | String, Colon, ..]) => line[0].1 = About,
        (_, [.., Colon] | [.., Colon, OpenParenthesis, Word, CloseParenthesis]) => {
            line.insert(0, (start, LabelLine, start))
        }
        _ if kinds.contains(&LeadsTo) => line.insert(0, (start, ArmLine, start)),
        // What is wrong with these is for the parser to say.
        ("fn", [_, Word | String, ..]) => line[0].1 = Head,
        ("about", [_, Word | String, ..]) => line[0].1 = About,
        (_, [_, Colon, ..]) if !kinds.contains(&Equals) => {}
        _ => {
            let place = kinds.iter().position(|&it| it == Equals).map_or(0, |at| at + 1);
            if let Some(token) = line.get_mut(place).filter(|it| it.1 == Word) {
                let found = operations.iter().find(|it| it.0 == word(*token));
                token.1 = found.ok_or_else(|| unknown(text, *token, place, operations))?.1;
            }
        }
    }
    for token in line.iter_mut().filter(|it| it.1 == Word) {
        token.1 = match word(*token) {
            "on" => On,
            "for" => For,
            "as" => As,
            "fn" => Fn,
            "throw" => Throw,
            "cooked" => Cooked,
            _ => Word,
        };
    }
    Ok(())
}

fn unknown(
    text: &str,
    (start, _, end): Spanned,
    place: usize,
    operations: &[(&str, Token)],
) -> Error {
    let (name, span) = (&text[start..end], Span::new(start as u32, end as u32));
    if ["int_", "float_", "guard", "box", "unbox", "checkpoint", "load_", "store_"]
        .iter()
        .any(|it| name.starts_with(it))
    {
        return Error::at(span, format!("a .nir file has no operation `{name}`"))
            .help("guards and operations on raw numbers come after `reinfer`: write JavaScript's own, such as `add`");
    }
    let help = match place {
        0 => "a label ends with `:`, and a result's name is followed by `=`",
        _ => {
            "only an operation can follow `=`: to copy a value or a constant, write it where it is used"
        }
    };
    let error = Error::at(span, format!("there is no operation `{name}`")).help(help);
    // With no operand after it, or with an infix operator, it was meant as a value.
    let rest = text[end..].lines().next().unwrap_or_default().trim_start();
    let is_value =
        place > 0 && (rest.is_empty() || rest.starts_with("+ ") || rest.starts_with("- "));
    if is_value { error } else { error.suggesting(name, operations.iter().map(|it| it.0)) }
}

fn stray(text: &str, start: usize) -> Error {
    let rest = text[start..].lines().next().unwrap_or_default();
    let span = |length: usize| Span::new(start as u32, (start + length) as u32);
    match (rest.chars().next().unwrap_or_default(), rest.find('>')) {
        ('<', Some(last)) => {
            Error::at(span(last + 1), "a value of a running program cannot be stored")
                .help("only that run had it: dump the program without --profile")
        }
        ('"', _) => Error::at(span(rest.len()), "this string has no end"),
        ('\'', _) => Error::at(span(1), "a string takes double quotes"),
        (other, _) => Error::at(span(other.len_utf8()), format!("{other:?} has no meaning here"))
            .help("a comment starts with `//`"),
    }
}
