//! What is true of a script in every IR: its source, and the tables of its functions, variables and labels.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use id_arena::{Arena, Id};
use rustc_hash::FxHashMap;

use crate::{Span, Text, Type, stand_ins};

pub type FunctionId = Id<FunctionInfo>;
pub type VariableId = Id<Variable>;
pub type LabelId = Id<Label>;

/// One file, module or piece of `eval` code. Passes add to its tables and never take away.
#[derive(Clone)]
pub struct Script {
    pub source: Rc<Source>,
    pub functions: Arena<FunctionInfo>,
    pub variables: Arena<Variable>,
    pub labels: Arena<Label>,
}

impl Script {
    pub fn new(source: Rc<Source>) -> Self {
        Script { source, functions: Arena::new(), variables: Arena::new(), labels: Arena::new() }
    }

    /// About how many bytes its IRs take while it runs.
    pub fn weight(&self) -> usize {
        2048 * self.functions.len() + 64 * self.source.text.len()
    }
}

pub struct Source {
    /// What messages call it: a path, `[eval]` or `[stdin]`.
    pub name: String,
    pub text: String,
    /// It is the host's own code, which stack traces leave out.
    pub is_hidden: bool,
    has_stand_ins: bool,
    line_starts: OnceCell<Vec<u32>>,
    /// If the text is IR: the JavaScript that some of its spans stand for.
    quotations: OnceCell<FxHashMap<Span, String>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Rc<Self> {
        Rc::new(Source::make(name.into(), text.into()))
    }

    pub fn hidden(name: String, text: String) -> Rc<Self> {
        Rc::new(Source { is_hidden: true, ..Source::make(name, text) })
    }

    /// For a text from [`stand_ins::source_from_utf16`].
    pub fn with_stand_ins(name: &str, text: String) -> Rc<Self> {
        Rc::new(Source { has_stand_ins: true, ..Source::make(name.into(), text) })
    }

    fn make(name: String, text: String) -> Self {
        let (line_starts, quotations) = Default::default();
        Source { name, text, is_hidden: false, has_stand_ins: false, line_starts, quotations }
    }

    /// Says that the text is IR, and what it quotes. To read the same text again can find nothing new.
    pub fn quote(&self, quotations: FxHashMap<Span, String>) {
        self.quotations.get_or_init(|| quotations);
    }

    /// The JavaScript at a span, or that a span of IR stands for, if it is known.
    pub fn javascript(&self, span: Span) -> Option<&str> {
        match self.quotations.get() {
            Some(quotations) => quotations.get(&span).map(String::as_str),
            None => Some(self.slice(span)),
        }
    }

    /// The text of a callee, if it is short enough for a message.
    pub fn callee_text(&self, span: Span) -> Option<&str> {
        self.javascript(span)
            .filter(|text| !text.is_empty() && text.len() <= 80 && !text.contains('\n'))
    }

    /// A part of it, as the program is to see it.
    pub fn to_utf16(&self, span: Span) -> Vec<u16> {
        let text = self.javascript(span).unwrap_or_else(|| self.slice(span));
        if self.has_stand_ins {
            stand_ins::source_to_utf16(text)
        } else {
            text.encode_utf16().collect()
        }
    }

    /// Whether both are readings of one file. Pieces of `eval` code share a name.
    pub fn is_same_file(&self, other: &Source) -> bool {
        self.name == other.name && self.text == other.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// Both count from 1, and the column counts characters.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| line_starts(&self.text));
        let line = starts.partition_point(|&start| start <= offset);
        (line, self.slice(Span::new(starts[line - 1], offset)).chars().count() + 1)
    }
}

fn line_starts(text: &str) -> Vec<u32> {
    let ends_line = |&(at, c): &(usize, char)| match c {
        '\n' | '\u{2028}' | '\u{2029}' => true,
        '\r' => !text[at + 1..].starts_with('\n'),
        _ => false,
    };
    let later = text.char_indices().filter(ends_line).map(|(at, c)| (at + c.len_utf8()) as u32);
    std::iter::once(0).chain(later).collect()
}

/// What the runtime needs to make a function object, and dumps need to name it.
#[derive(Clone, Debug)]
pub struct FunctionInfo {
    /// Its `name` property; empty if it has none.
    pub name: Text,
    /// The text that `toString` gives.
    pub span: Span,
    /// Its `length` property.
    pub length: u32,
    pub kind: FunctionKind,
    pub coroutine: Option<Coroutine>,
    pub strict: bool,
    /// What an annotation says of the result.
    pub result: Option<Annotation>,
}

impl FunctionInfo {
    /// What dumps and `--function` call it. Several functions may share one.
    pub fn display_name(&self) -> String {
        match self.kind {
            FunctionKind::TopLevel => "main".into(),
            _ if self.name.is_empty() => "anonymous".into(),
            _ => self.name.to_string().escape_debug().collect(),
        }
    }

    pub fn is_constructor(&self) -> bool {
        match self.kind {
            FunctionKind::Ordinary => self.coroutine.is_none(),
            FunctionKind::BaseConstructor | FunctionKind::DerivedConstructor => true,
            FunctionKind::TopLevel
            | FunctionKind::Arrow
            | FunctionKind::Lambda
            | FunctionKind::Method
            | FunctionKind::Resumable
            | FunctionKind::Synthetic => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    /// The top level of a script, of a module or of `eval` code.
    TopLevel,
    /// Written with `function`. Unless it is a coroutine, it is also a constructor.
    Ordinary,
    Arrow,
    Lambda,
    /// A method, getter or setter.
    Method,
    BaseConstructor,
    /// Its `this` is a hole until `super()` returns, and it checks its own result.
    DerivedConstructor,
    /// The part of a coroutine that can suspend. See [`activation`].
    Resumable,
    /// Made up by a pass and never seen by the program, such as a class's field initialiser.
    Synthetic,
}

impl FunctionKind {
    /// Whether its `this`, `new.target` and `super(…)` are those of the function around it.
    pub fn borrows_this(self) -> bool {
        matches!(self, FunctionKind::Arrow | FunctionKind::Lambda | FunctionKind::Resumable)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coroutine {
    Generator,
    Async,
    AsyncGenerator,
}

impl Coroutine {
    /// For a function that is such a coroutine, or none.
    pub fn constructor_name(coroutine: Option<Coroutine>) -> &'static str {
        match coroutine {
            None => "Function",
            Some(Coroutine::Generator) => "GeneratorFunction",
            Some(Coroutine::Async) => "AsyncFunction",
            Some(Coroutine::AsyncGenerator) => "AsyncGeneratorFunction",
        }
    }
}

/// The record in which a [`FunctionKind::Resumable`] function keeps its place.
///
/// The runtime makes it, with every slot undefined, and calls `body(activation, sent)` for each step. The
/// call returns what the body yields, awaits or returns, and [`SUSPENDED`] says which.
///
/// [`SUSPENDED`]: activation::SUSPENDED
pub mod activation {
    /// The runtime sets it to undefined before each step. A body that suspends stores the
    /// [`crate::operation::Suspension`] here, as an int.
    pub const SUSPENDED: u32 = 0;
    /// Where the body goes on; undefined at first.
    pub const RESUME_POINT: u32 = 1;
    /// The values that the body needs then.
    pub const SAVED: u32 = 2;
    pub const SLOTS: u32 = 3;
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Text,
    /// Where it is declared.
    pub span: Span,
    pub annotation: Option<Annotation>,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub name: Text,
}

/// A type that the programmer wrote. It is evidence and nothing more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Annotation {
    Number,
    Int,
    Float,
    IntArray,
    FloatArray,
}

impl Annotation {
    pub const ALL: [Annotation; 5] =
        [Self::Number, Self::Int, Self::Float, Self::IntArray, Self::FloatArray];

    pub fn name(self) -> &'static str {
        match self {
            Annotation::Number => "number",
            Annotation::Int => "int",
            Annotation::Float => "float",
            Annotation::IntArray => "int[]",
            Annotation::FloatArray => "float[]",
        }
    }

    pub fn value_type(self) -> Type {
        match self {
            Annotation::Int => Type::INT,
            Annotation::Number | Annotation::Float => Type::NUMBER,
            Annotation::IntArray | Annotation::FloatArray => Type::OBJECT,
        }
    }

    pub fn element_type(self) -> Option<Type> {
        match self {
            Annotation::IntArray => Some(Type::INT),
            Annotation::FloatArray => Some(Type::NUMBER),
            Annotation::Number | Annotation::Int | Annotation::Float => None,
        }
    }
}

/// Something that a call hands to the function. A function lists only the inputs that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    /// The closure itself, which holds the captures.
    Callee,
    /// As the caller gave it: a sloppy function converts it itself.
    This,
    /// Undefined in a plain call.
    NewTarget,
    /// How many arguments there are.
    Count,
    /// Undefined if the caller gave too few.
    Argument(u32),
    /// A fresh array of the arguments from this one on.
    Rest(u32),
}

impl Input {
    /// What a graph's parameter takes if its dump does not say. `place` is that of the next argument.
    pub fn implied(name: &str, place: u32) -> Input {
        match name {
            "callee" => Input::Callee,
            "this" => Input::This,
            "argc" => Input::Count,
            "new.target" => Input::NewTarget,
            _ => Input::Argument(place),
        }
    }

    /// The place of the next argument, after a parameter that takes this.
    pub fn next_place(self, place: u32) -> u32 {
        if let Input::Argument(index) = self { index.saturating_add(1) } else { place }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Input::Callee => f.write_str("callee"),
            Input::This => f.write_str("this"),
            Input::NewTarget => f.write_str("new.target"),
            Input::Count => f.write_str("argc"),
            Input::Argument(index) => write!(f, "argument {index}"),
            Input::Rest(index) => write!(f, "arguments from {index}"),
        }
    }
}

/// A function as an operation names it. Behind a pointer, which keeps instructions small.
pub type FunctionName = Rc<NamedFunction>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct NamedFunction {
    pub id: FunctionId,
    /// What dumps call it: unique in its script, and unchanged by an edit to another function.
    pub label: Text,
}

impl NamedFunction {
    /// For code that belongs to no script, such as a regular expression's.
    pub fn apart(label: &str) -> FunctionName {
        Rc::new(NamedFunction { id: Arena::<FunctionInfo>::new().next_id(), label: label.into() })
    }

    /// Whether `--function` selects it: by its label, or by the name that it shares with `f#2`.
    pub fn answers_to(&self, name: &str) -> bool {
        let label = self.label.to_string();
        label.strip_prefix(name).is_some_and(|rest| {
            rest.is_empty()
                || rest.strip_prefix('#').is_some_and(|number| number.parse::<u32>().is_ok())
        })
    }
}
