//! From `lower-operations` on, a value is a machine word, and all that is known of it is its width.

use std::fmt;

use super::snake_case;
use crate::graph::world::Shape;
use crate::graph::{Note, Representation};
use crate::layout::CellKind;
use crate::operation::Constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Void,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
}

/// A constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    Int(i64),
    Float(u64),
    Item(Constant),
    ShapeId(Shape),
    /// The first eight bytes of a new object.
    Header(Shape, CellKind),
}

impl Width {
    pub fn of(held: Representation) -> Width {
        match held {
            Representation::Item => Width::I64,
            Representation::Int => Width::I32,
            Representation::Float => Width::F64,
            Representation::Bool => Width::I8,
        }
    }

    pub fn bits(self) -> u32 {
        match self {
            Width::I8 => 8,
            Width::I16 => 16,
            Width::I32 | Width::F32 => 32,
            Width::Void | Width::I64 | Width::F64 => 64,
        }
    }

    /// As many ones as it has bits.
    pub fn mask(self) -> u64 {
        u64::MAX >> (64 - self.bits())
    }

    /// The low bits of a word, as a signed number.
    pub fn signed(self, word: u64) -> i64 {
        ((word << (64 - self.bits())) as i64) >> (64 - self.bits())
    }
}

impl Word {
    pub fn of(constant: &Constant, held: Representation) -> Word {
        match (held, constant) {
            (Representation::Int, Constant::Int(int)) => Word::Int((*int).into()),
            (Representation::Bool, Constant::Bool(truth)) => Word::Int((*truth).into()),
            (Representation::Float, Constant::Int(int)) => Word::Float(f64::from(*int).to_bits()),
            (Representation::Float, Constant::Float(bits)) => Word::Float(*bits),
            _ => Word::Item(constant.clone()),
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Word::Int(value @ -0xffff..=0xffff) => value.fmt(f),
            Word::Int(value) => write!(f, "{value:#x}"),
            Word::Float(bits) => write!(f, "{:?}", f64::from_bits(*bits)),
            Word::Item(constant) => write!(f, "item({constant})"),
            Word::ShapeId(shape) => write!(f, "shape{}", shape.label),
            Word::Header(shape, kind) => write!(f, "header({kind:?}, {})", shape.label),
        }
    }
}

impl From<Constant> for Word {
    fn from(constant: Constant) -> Word {
        Word::Item(constant)
    }
}

impl Note for Width {
    fn show(&self) -> Option<String> {
        (*self != Width::Void).then(|| snake_case(self))
    }
}
