//! The kinds of token, and the logos patterns that find them.

use logos::Logos;
use nanojs_ir::Span;
use nanojs_ir::ast::{
    AssignmentOperator as Assign, BinaryOperator as Binary, LogicalOperator as Logical,
    UnaryOperator as Unary, UpdateOperator as Update,
};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub follows_line_break: bool,
}

/// The terminals of the grammar. Those without a pattern are made by the lexer's own code, or are
/// readings that the parser gives to another kind.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0B\x0C]+")]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern integer = r"0|[1-9](_?[0-9])*")]
#[logos(subpattern exponent = r"[eE][+-]?(?&digits)")]
#[logos(subpattern radix = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[logos(subpattern escape = r"\\(\r\n|[\s\S])")]
#[rustfmt::skip]
pub enum Kind {
    // The lexer passes over these three.
    #[regex(r"[\r\n][\r\n \t]*")] LineBreak,
    #[token("//")] LineComment,
    #[token("/*")] BlockComment,

    // ANCHOR: literals
    #[regex(r"[a-zA-Z_$][a-zA-Z0-9_$]*")] Identifier,
    #[regex(r"((?&integer)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?(?&exponent)?")]
    #[regex(r"\.(?&digits)(?&exponent)?|(?&radix)|0[0-7]+")] Number,
    #[regex(r"((?&integer)|(?&radix))n")] BigInt,
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r#"'([^'\\\r\n]|(?&escape))*'"#)] String,
    // ANCHOR_END: literals
    #[token("#")] PrivateName,
    RegExp,
    #[token("`")] Template,
    TemplateHead,
    TemplateMiddle,
    TemplateTail,

    // Reserved words.
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    /// A reserved word as the name of a property. `enum` and `\u0069f` have no other use.
    #[token("enum")] ReservedWord,

    // Words that are keywords in some places, and identifiers in the others.
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("from")] From,
    #[token("get")] Get,
    #[token("lambda")] Lambda,
    #[token("let")] Let,
    #[token("of")] Of,
    #[token("set")] Set,
    #[token("static")] Static,
    #[token("using")] Using,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("?")] Question,
    #[token("?.")] QuestionDot,
    #[token("=>")] Arrow,
    #[token("=")] Equals,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEquals,
    #[token(">=")] GreaterEquals,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,

    #[token("!", |_| Unary::Not)]
    #[token("~", |_| Unary::BitNot)]
    Negation(Unary),

    #[token("++", |_| Update::Increment)]
    #[token("--", |_| Update::Decrement)]
    Prefix(Update),

    #[token("<<", |_| Binary::ShiftLeft)]
    #[token(">>", |_| Binary::ShiftRight)]
    #[token(">>>", |_| Binary::ShiftRightUnsigned)]
    Shift(Binary),

    #[token("==", |_| Binary::Equal)]
    #[token("!=", |_| Binary::NotEqual)]
    #[token("===", |_| Binary::StrictEqual)]
    #[token("!==", |_| Binary::StrictNotEqual)]
    Equality(Binary),

    #[token("+=", |_| Assign::Binary(Binary::Add))]
    #[token("-=", |_| Assign::Binary(Binary::Subtract))]
    #[token("*=", |_| Assign::Binary(Binary::Multiply))]
    #[token("/=", |_| Assign::Binary(Binary::Divide))]
    #[token("%=", |_| Assign::Binary(Binary::Remainder))]
    #[token("**=", |_| Assign::Binary(Binary::Exponent))]
    #[token("<<=", |_| Assign::Binary(Binary::ShiftLeft))]
    #[token(">>=", |_| Assign::Binary(Binary::ShiftRight))]
    #[token(">>>=", |_| Assign::Binary(Binary::ShiftRightUnsigned))]
    #[token("&=", |_| Assign::Binary(Binary::BitAnd))]
    #[token("|=", |_| Assign::Binary(Binary::BitOr))]
    #[token("^=", |_| Assign::Binary(Binary::BitXor))]
    #[token("&&=", |_| Assign::Logical(Logical::And))]
    #[token("||=", |_| Assign::Logical(Logical::Or))]
    #[token("??=", |_| Assign::Logical(Logical::Coalesce))]
    CompoundAssignment(Assign),

    // Other readings of the tokens above.
    OpenBlock,
    OpenParameters,
    FunctionDeclaration,
    ClassDeclaration,
    LambdaDeclaration,
    ImportDeclaration,
    AsyncMethod,
    /// The `await` of `await using`.
    AwaitUsing,
    ForIn,
    /// A `yield` at the end of its line, which takes no operand.
    BareYield,
    Postfix(Update),
    /// The `:` before a parameter's type.
    AnnotationColon,
    /// The `:` before a result's type.
    ResultColon,

    // Terminals with no text, which the parser inserts.
    InsertedSemicolon,
    /// After `do … while (…)`, where a semicolon needs no line break to be inserted.
    InsertedAfterDoWhile,
    LambdaBody,

    /// Text that starts no token.
    Invalid,
    End,
}

impl Kind {
    #[rustfmt::skip]
    pub fn is_reserved_word(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Break | Case | Catch | Class | Const | Continue | Debugger | Default | Delete | Do | Else
                | Export | Extends | False | Finally | For | Function | If | Import | In | Instanceof
                | New | Null | Return | Super | Switch | This | Throw | True | Try | Typeof | Var
                | Void | While | With | ReservedWord
        )
    }

    pub fn can_be_identifier(self) -> bool {
        use Kind::*;
        matches!(self, Identifier | As | From | Of | Get | Set | Static)
            || matches!(self, Async | Await | Lambda | Let | Using | Yield)
    }

    pub fn is_word(self) -> bool {
        self.can_be_identifier() || self.is_reserved_word()
    }

    pub fn starts_property_key(self) -> bool {
        use Kind::*;
        self.is_word() || matches!(self, String | Number | BigInt | PrivateName | OpenBracket)
    }

    pub fn is_opener(self) -> bool {
        use Kind::*;
        matches!(
            self,
            OpenParen | OpenParameters | OpenBracket | OpenBrace | OpenBlock | TemplateHead
        )
    }

    pub fn is_closer(self) -> bool {
        use Kind::*;
        matches!(self, CloseParen | CloseBracket | CloseBrace | TemplateTail)
    }
}

/// What follows the `/` that opens a regular expression, up to its flags.
#[derive(Logos)]
#[logos(subpattern escape = r"\\[^\r\n\u{2028}\u{2029}]")]
#[logos(subpattern class = r"\[([^\]\\\r\n\u{2028}\u{2029}]|(?&escape))*\]")]
pub enum RegExpRest {
    #[regex(r"([^/\[\\\r\n\u{2028}\u{2029}]|(?&escape)|(?&class))+/")]
    Closed,
}

/// The pieces of a template's text.
#[derive(Logos)]
#[logos(skip r"[^`$\\]+|\$|\\[\s\S]")]
pub enum TemplateEnd {
    #[token("`")]
    Backtick,
    #[token("${")]
    Substitution,
}
