//! The operations that trees and graphs share. Each takes its operands as finished values, so one
//! evaluator serves every IR. Operands are listed in brackets.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::primitive::{Effect, Primitive};
use crate::{Span, Text, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Primitive(Primitive),
    Literal(Literal),
    Global(GlobalAccess, Text),
    Property(PropertyAccess, PropertyKey),
    Call(Call),
    /// `[value]`: gives the value; a hole means that this variable is in its dead zone.
    CheckInitialized(Text),
    /// Throws a new error with this message.
    Fail(ErrorKind, Text),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Undefined,
    Null,
    Hole,
    Bool(bool),
    Int(i32),
    /// The bits of a number that is no int, so that constants can be compared and hashed.
    Float(u64),
    String(Text),
    BigInt(Rc<BigInt>),
    /// Only a running program's feedback and heap bring these in.
    Heap(Known),
}

/// Behind a pointer, since every instruction is as large as the largest operation.
pub type Known = Rc<HeapValue>;

/// A value of the running program.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct HeapValue {
    /// The Item. The back end accepts only those that it has handed out itself.
    pub bits: u64,
    pub value_type: Type,
    /// What dumps call it.
    pub label: Rc<str>,
}

/// Something that makes a new object.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    /// `[elements...]`, of which some may be holes.
    Array,
    /// `[values...]`, one for each key. The keys differ, and none is an array index.
    Object(Rc<[Text]>),
    RegExp(Rc<RegExpLiteral>),
    /// A tag's first argument: the same frozen array each time that one piece of source runs.
    Template(Rc<Template>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RegExpLiteral {
    pub pattern: Text,
    pub flags: Text,
}

impl fmt::Display for RegExpLiteral {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "/{}/{}", self.pattern, self.flags)
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Template {
    /// `None` for a part with a bad escape.
    pub cooked: Vec<Option<Text>>,
    pub raw: Vec<Text>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GlobalAccess {
    Get,
    /// For `typeof`: a missing name is undefined.
    GetOrUndefined,
    /// `[value]`; gives the value.
    Set {
        strict: bool,
    },
    /// `[value]`: ends the dead zone of a top-level `let`, `const` or `class`.
    Initialize,
}

/// Operands: the object, the key unless it is named, and then what is listed here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PropertyAccess {
    Get,
    /// `[receiver]`: for `super.x`, where a getter's `this` is not the object that is searched.
    GetWithReceiver,
    /// `[value]`; gives the value.
    Set {
        strict: bool,
    },
    /// `[value]`: makes an own data property, as a literal or a class field does; gives the object.
    Define,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PropertyKey {
    /// Never an array index.
    Named(Text),
    Computed,
    /// The key is a private symbol. Only own properties count; a missing one is a TypeError, and so is
    /// defining one twice.
    Private,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub kind: CallKind,
    /// The callee's text, for the message when it is no function.
    pub callee: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallKind {
    /// `[callee, this, arguments...]`
    Plain,
    /// The same, and if it stands in tail position it takes no stack.
    Proper,
    /// `[callee, new_target, arguments...]`
    Construct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    Type,
    Reference,
    Syntax,
}

/// Why a coroutine stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Suspension {
    /// With a value for the caller of `next`.
    Yield,
    /// With the inner iterator's own result object, which a synchronous `yield*` passes on untouched.
    YieldResult,
    Await,
}

/// Why a coroutine goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resumption {
    Next,
    Throw,
    Return,
}

impl Operation {
    pub fn effect(&self) -> Effect {
        match self {
            Operation::Primitive(primitive) => primitive.describe().effect,
            Operation::Literal(Literal::Array | Literal::Object(_) | Literal::Template(_)) => {
                Effect::Allocates
            }
            Operation::Literal(Literal::RegExp(_))
            | Operation::CheckInitialized(_)
            | Operation::Fail(..) => Effect::Throws,
            Operation::Global(..) | Operation::Property(..) | Operation::Call(_) => {
                Effect::Anything
            }
        }
    }

    /// A type that every result has.
    pub fn result(&self) -> Type {
        match self {
            Operation::Primitive(primitive) => primitive.describe().result,
            Operation::Literal(_)
            | Operation::Call(Call { kind: CallKind::Construct, .. })
            | Operation::Property(PropertyAccess::Define, _) => Type::OBJECT,
            Operation::Fail(..) => Type::NEVER,
            Operation::Global(..)
            | Operation::Property(..)
            | Operation::Call(_)
            | Operation::CheckInitialized(_) => Type::ANY,
        }
    }

    /// The operand that it gives as its result, if it does.
    pub fn passes_on(&self) -> Option<usize> {
        match self {
            Operation::Global(GlobalAccess::Set { .. }, _)
            | Operation::Property(PropertyAccess::Define, _)
            | Operation::CheckInitialized(_) => Some(0),
            Operation::Property(PropertyAccess::Set { .. }, PropertyKey::Named(_)) => Some(1),
            Operation::Property(PropertyAccess::Set { .. }, _) => Some(2),
            _ => None,
        }
    }

    /// The name of the global that it reads, if it does.
    pub fn global_read(&self) -> Option<&Text> {
        match self {
            Operation::Global(GlobalAccess::Get, name) => Some(name),
            _ => None,
        }
    }

    /// Whether it can take so many operands.
    pub fn accepts(&self, count: usize) -> bool {
        match self {
            Operation::Fail(..) => count == 0,
            Operation::Primitive(primitive) => count == primitive.describe().arity,
            Operation::Literal(Literal::Array) => true,
            Operation::Literal(Literal::Object(keys)) => count == keys.len(),
            Operation::Literal(Literal::RegExp(_) | Literal::Template(_)) => count == 0,
            Operation::Global(GlobalAccess::Get | GlobalAccess::GetOrUndefined, _) => count == 0,
            Operation::Global(GlobalAccess::Set { .. } | GlobalAccess::Initialize, _) => count == 1,
            Operation::Property(access, key) => {
                let is_named = matches!(key, PropertyKey::Named(_));
                count == 1 + usize::from(!is_named) + usize::from(*access != PropertyAccess::Get)
            }
            Operation::Call(_) => count >= Call::FIRST_ARGUMENT,
            Operation::CheckInitialized(_) => count == 1,
        }
    }
}

impl Call {
    /// How many operands come before the arguments.
    pub const FIRST_ARGUMENT: usize = 2;
}

impl Constant {
    /// The plainest form of a value of the running program.
    pub fn from_known(known: Known) -> Constant {
        use crate::layout::item;
        match known.bits {
            item::UNDEFINED => Constant::Undefined,
            item::NULL => Constant::Null,
            item::HOLE => Constant::Hole,
            item::FALSE | item::TRUE => Constant::Bool(known.bits == item::TRUE),
            item::INT_TAG.. => Constant::Int(known.bits as i32),
            item::DOUBLE_OFFSET.. => {
                Constant::number(f64::from_bits(known.bits - item::DOUBLE_OFFSET))
            }
            _ => Constant::Heap(known),
        }
    }

    pub fn number(value: f64) -> Constant {
        let int = value as i32;
        if f64::from(int).to_bits() == value.to_bits() {
            Constant::Int(int)
        } else {
            Constant::Float(value.to_bits())
        }
    }

    /// `None` for a string or a BigInt on the heap, which a pass cannot look into.
    pub fn is_truthy(&self) -> Option<bool> {
        Some(match self {
            Constant::Heap(known) => {
                return known.value_type.is(Type::OBJECT | Type::SYMBOL).then_some(true);
            }
            Constant::Undefined | Constant::Null | Constant::Hole => false,
            Constant::Bool(value) => *value,
            Constant::Int(value) => *value != 0,
            Constant::Float(bits) => f64::from_bits(*bits).abs() > 0.0,
            Constant::String(text) => !text.is_empty(),
            Constant::BigInt(value) => value.sign() != num_bigint::Sign::NoSign,
        })
    }

    pub fn value_type(&self) -> Type {
        match self {
            Constant::Undefined => Type::UNDEFINED,
            Constant::Null => Type::NULL,
            Constant::Hole => Type::INTERNAL,
            Constant::Bool(_) => Type::BOOL,
            Constant::Int(_) => Type::INT,
            Constant::Float(_) => Type::FLOAT,
            Constant::String(_) => Type::STRING,
            Constant::BigInt(_) => Type::BIGINT,
            Constant::Heap(known) => known.value_type,
        }
    }
}

impl From<Primitive> for Operation {
    fn from(primitive: Primitive) -> Self {
        Operation::Primitive(primitive)
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Constant::Undefined => f.write_str("undefined"),
            Constant::Null => f.write_str("null"),
            Constant::Hole => f.write_str("hole"),
            Constant::Bool(value) => write!(f, "{value}"),
            Constant::Int(value) => write!(f, "{value}"),
            Constant::Float(bits) if *bits == (-0.0f64).to_bits() => f.write_str("-0"),
            Constant::Float(bits) => {
                f.write_str(ryu_js::Buffer::new().format(f64::from_bits(*bits)))
            }
            Constant::String(text) => write!(f, "{text:?}"),
            Constant::BigInt(value) => write!(f, "{value}n"),
            Constant::Heap(known) => known.fmt(f),
        }
    }
}

impl fmt::Display for Suspension {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Suspension::Yield => "yield",
            Suspension::YieldResult => "yield_result",
            Suspension::Await => "await",
        })
    }
}

impl fmt::Display for HeapValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "<{}>", self.label)
    }
}
