//! Each operation's name and attributes. One table serves for writing, for reading, and for the book's page.

mod basic;
mod fast;
mod machine;
pub mod page;
mod unions;

use crate::effects::Effects;
use crate::fields::{Fields, Mistake, Read, string};
use crate::handles::Handles;
use crate::{Json, Object};

/// A family of operations, or a union of families.
pub trait Spelled: Sized {
    fn spell(&self, handles: &mut Handles) -> Spelling;

    /// `None` if it has no operation of this name.
    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>>;

    /// Adds its rows of the book's page.
    fn document(_entries: &mut Vec<Entry>) {}
}

/// The operations of one graph IR.
pub trait IrOp: Spelled {
    fn effects(&self) -> Effects;
}

#[derive(Clone, PartialEq)]
pub struct Spelling {
    pub name: &'static str,
    pub attributes: Object,
}

pub struct Entry {
    pub name: &'static str,
    pub attributes: Vec<&'static str>,
    pub operands: String,
    pub meaning: String,
}

impl Spelling {
    pub fn bare(name: &'static str) -> Spelling {
        Spelling { name, attributes: Object::new() }
    }

    pub fn with(mut self, attribute: &str, value: impl Into<Json>) -> Spelling {
        self.attributes.insert(attribute.into(), value.into());
        self
    }
}

/// The operation that an instruction or a node has in its fields `op` and `attributes`.
pub fn read_operation<O: Spelled>(fields: Fields, handles: &Handles) -> Read<O> {
    let name = fields.get("op", string)?;
    let op = fields.get("attributes", |json| O::named(name, Fields::or_none(json)?, handles))?;
    fields.get("op", |_| op.ok_or_else(|| no_such_operation(name)))
}

pub fn no_such_operation(name: &str) -> Mistake {
    Mistake::new(format!("this stage has no operation `{name}`"))
}

/// What the book's page says of a table's row.
macro_rules! entry {
    ($($doc:literal)*; $name:literal {$($attribute:ident),*} [$($operand:tt)*]) => {
        $crate::operations::Entry {
            name: $name,
            attributes: vec![$(stringify!($attribute)),*],
            operands: stringify!($($operand)*).into(),
            meaning: concat!($($doc),*).trim().into(),
        }
    };
}

pub(crate) use entry;

/// A row has an operation's name, its `{attributes}`, its `[operands]`, and the Rust that is both its pattern and its
/// constructor. `else` leads to the families within, whose operations have tables of their own.
macro_rules! spellings {
    ($($family:ty {
        $($(#[doc = $doc:literal])*
          $name:literal {$($attribute:ident),*} [$($operand:tt)*] = ($($form:tt)*);)*
        $(else $inner:ty = $($wrap:ident)::+;)*
    })*) => {$(
        impl $crate::operations::Spelled for $family {
            fn spell(&self, _handles: &mut $crate::handles::Handles) -> $crate::operations::Spelling {
                match self {
                    $($($form)* => $crate::operations::Spelling::bare($name)$(.with(
                        stringify!($attribute),
                        $crate::attribute::Attribute::write($attribute, _handles),
                    ))*,)*
                    $($($wrap)::+(inner) => inner.spell(_handles),)*
                }
            }

            fn named(
                name: &str,
                _attributes: $crate::fields::Fields,
                _handles: &$crate::handles::Handles,
            ) -> $crate::fields::Read<Option<Self>> {
                $(if name == $name {
                    $(let $attribute = _attributes.get(stringify!($attribute), |json| {
                        $crate::attribute::Attribute::read(json, _handles)
                    })?;)*
                    return Ok(Some($($form)*));
                })*
                $(if let Some(inner) = <$inner>::named(name, _attributes, _handles)? {
                    return Ok(Some($($wrap)::+(inner)));
                })*
                Ok(None)
            }

            fn document(_entries: &mut Vec<$crate::operations::Entry>) {
                $(_entries.push($crate::operations::entry!($($doc)*; $name {$($attribute),*} [$($operand)*]));)*
            }
        }
    )*};
}

/// For a family that the `ir` crate has a table of.
macro_rules! spelled_by_table {
    ($($family:ty: |$op:ident| $name:expr;)*) => {$(
        impl $crate::operations::Spelled for $family {
            fn spell(&self, _: &mut $crate::handles::Handles) -> $crate::operations::Spelling {
                let $op = *self;
                $crate::operations::Spelling::bare($name)
            }

            fn named(
                name: &str,
                _: $crate::fields::Fields,
                _: &$crate::handles::Handles,
            ) -> $crate::fields::Read<Option<Self>> {
                Ok(<$family>::ALL.iter().copied().find(|&$op| $name == name))
            }
        }
    )*};
}

use {spelled_by_table, spellings};
