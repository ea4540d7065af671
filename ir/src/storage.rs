//! The operations with which `layout-env` replaces captured variables. Operands are listed in brackets.

use std::rc::Rc;

use crate::primitive::Effect;
use crate::script::FunctionName;
use crate::{Text, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    /// `[captures...]`
    MakeClosure(FunctionName),
    /// `[closure]`: one of its captures, which never change.
    Capture { index: u32, name: Text },
    /// `[values...]`, one for each name.
    MakeRecord { kind: RecordKind, names: Rc<[Text]> },
    /// `[record]`
    Load(Field),
    /// `[record, value]`; gives the value.
    Store(Field),
}

/// The two work alike. The number goes in a record's flags, for `--stats`; the runtime's own records have zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum RecordKind {
    /// One variable.
    Cell = 1,
    /// A scope's variables, or a coroutine's.
    Environment,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub index: u32,
    pub name: Text,
    /// Once this field holds anything but a hole or undefined, it never changes.
    pub settles: bool,
}

impl Field {
    /// The index of a field or a capture whose dump gives none: its name if that is a number, or else the first.
    pub fn implied_index(name: &Text) -> u32 {
        name.array_index().unwrap_or(0)
    }
}

impl Storage {
    pub fn effect(&self) -> Effect {
        match self {
            Storage::Capture { .. } => Effect::Pure,
            Storage::Load(_) => Effect::Reads,
            Storage::MakeClosure(_) | Storage::MakeRecord { .. } => Effect::Allocates,
            Storage::Store(_) => Effect::Anything,
        }
    }

    /// A type that every result has.
    pub fn result(&self) -> Type {
        match self {
            Storage::MakeClosure(_) => Type::OBJECT,
            Storage::MakeRecord { .. } => Type::INTERNAL,
            Storage::Capture { .. } | Storage::Load(_) | Storage::Store(_) => Type::ANY,
        }
    }

    /// Whether it can take so many operands.
    pub fn accepts(&self, count: usize) -> bool {
        match self {
            Storage::MakeClosure(_) => true,
            Storage::MakeRecord { names, .. } => count == names.len(),
            Storage::Capture { .. } | Storage::Load(_) => count == 1,
            Storage::Store(_) => count == 2,
        }
    }
}
