//! Types: sets of the kinds of value.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign};

/// The kinds that a value may have. The union of two types is `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Type(u16);

impl Type {
    /// No value at all: the code has not run, or does not return.
    pub const NEVER: Type = Type(0);
    /// A number held as a 32-bit int.
    pub const INT: Type = Type(1);
    /// A number held as a double.
    pub const FLOAT: Type = Type(1 << 1);
    pub const BOOL: Type = Type(1 << 2);
    pub const UNDEFINED: Type = Type(1 << 3);
    pub const NULL: Type = Type(1 << 4);
    pub const STRING: Type = Type(1 << 5);
    pub const SYMBOL: Type = Type(1 << 6);
    pub const BIGINT: Type = Type(1 << 7);
    pub const OBJECT: Type = Type(1 << 8);
    /// What a program never sees: a hole or a record.
    pub const INTERNAL: Type = Type(1 << 9);

    pub const NUMBER: Type = Type::INT.or(Type::FLOAT);
    pub const NUMERIC: Type = Type::NUMBER.or(Type::BIGINT);
    pub const NULLISH: Type = Type::UNDEFINED.or(Type::NULL);
    /// What is always a pointer.
    pub const CELL: Type = Type::STRING.or(Type::SYMBOL).or(Type::BIGINT).or(Type::OBJECT);
    pub const ANY: Type = Type((1 << 10) - 1);

    /// Each kind and its name, in the order in which a type lists them.
    pub const KINDS: [(Type, &str); 10] = [
        (Type::INT, "int"),
        (Type::FLOAT, "float"),
        (Type::BOOL, "bool"),
        (Type::STRING, "string"),
        (Type::SYMBOL, "symbol"),
        (Type::BIGINT, "bigint"),
        (Type::OBJECT, "object"),
        (Type::UNDEFINED, "undefined"),
        (Type::NULL, "null"),
        (Type::INTERNAL, "internal"),
    ];

    #[inline]
    pub const fn or(self, other: Type) -> Type {
        Type(self.0 | other.0)
    }

    #[inline]
    pub const fn without(self, other: Type) -> Type {
        Type(self.0 & !other.0)
    }

    #[inline]
    pub const fn is_never(self) -> bool {
        self.0 == 0
    }

    /// Whether it has values, and all of them are in `other`.
    #[inline]
    pub const fn is(self, other: Type) -> bool {
        !self.is_never() && self.without(other).is_never()
    }

    #[inline]
    pub const fn may_be(self, other: Type) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Type {
    type Output = Type;

    #[inline]
    fn bitor(self, other: Type) -> Type {
        self.or(other)
    }
}

impl BitOrAssign for Type {
    #[inline]
    fn bitor_assign(&mut self, other: Type) {
        *self = self.or(other);
    }
}

impl BitAnd for Type {
    type Output = Type;

    #[inline]
    fn bitand(self, other: Type) -> Type {
        Type(self.0 & other.0)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // A float can hold any int, so `float` stands for both.
        let shown = if self.may_be(Type::FLOAT) { self.without(Type::INT) } else { *self };
        let present: Vec<_> = Type::KINDS
            .iter()
            .filter(|(kind, _)| shown.may_be(*kind))
            .map(|(_, name)| *name)
            .collect();
        match present.len() {
            0 => f.write_str("never"),
            1..=3 => f.write_str(&present.join("|")),
            _ => f.write_str("any"),
        }
    }
}
