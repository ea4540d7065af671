//! Where a value can be: in a virtual register, in a real one, or on the stack.

use std::ops::{BitAnd, BitOr, Sub};

use crate::graph::machine::Width;

/// A value of the machine IR. One narrower than 64 bits has zeros above it, wherever it is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Virtual(pub u32);

/// A processor has one set of registers for ints and addresses, and another for floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Int,
    Float,
}

/// One of the processor's. Those for floats are numbered from 32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(u8);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegisterSet(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    Register(Register),
    /// Eight bytes of the frame.
    Slot(u32),
}

impl Virtual {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Class {
    pub fn of(width: Width) -> Class {
        if matches!(width, Width::F32 | Width::F64) { Class::Float } else { Class::Int }
    }
}

impl Register {
    /// How many there can be, of both classes.
    pub const COUNT: usize = 64;

    pub const fn int(number: u8) -> Register {
        Register(number)
    }

    pub const fn float(number: u8) -> Register {
        Register(32 + number)
    }

    /// Within its class, as instructions encode it.
    pub fn number(self) -> u8 {
        self.0 % 32
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn class(self) -> Class {
        if self.0 < 32 { Class::Int } else { Class::Float }
    }
}

impl RegisterSet {
    pub const EMPTY: RegisterSet = RegisterSet(0);

    pub const fn of(registers: &[Register]) -> RegisterSet {
        match registers {
            [] => RegisterSet::EMPTY,
            [first, rest @ ..] => RegisterSet(1 << first.0 | RegisterSet::of(rest).0),
        }
    }

    pub const fn of_class(class: Class) -> RegisterSet {
        RegisterSet((u32::MAX as u64) << (32 * class as u32))
    }

    pub const fn with(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 | other.0)
    }

    pub const fn without(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 & !other.0)
    }

    pub fn contains(self, register: Register) -> bool {
        self.0 >> register.0 & 1 == 1
    }

    pub fn insert(&mut self, register: Register) {
        self.0 |= 1 << register.0;
    }

    pub fn remove(&mut self, register: Register) {
        self.0 &= !(1 << register.0);
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn first(self) -> Option<Register> {
        (self.0 != 0).then(|| Register(self.0.trailing_zeros() as u8))
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Register> {
        let numbers = self.0.trailing_zeros()..u64::BITS - self.0.leading_zeros();
        numbers.map(|it| Register(it as u8)).filter(move |&it| self.contains(it))
    }
}

impl FromIterator<Register> for RegisterSet {
    fn from_iter<I: IntoIterator<Item = Register>>(registers: I) -> Self {
        RegisterSet(registers.into_iter().fold(0, |set, register| set | 1 << register.0))
    }
}

impl BitOr for RegisterSet {
    type Output = RegisterSet;

    fn bitor(self, other: RegisterSet) -> RegisterSet {
        self.with(other)
    }
}

impl BitAnd for RegisterSet {
    type Output = RegisterSet;

    fn bitand(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 & other.0)
    }
}

impl Sub for RegisterSet {
    type Output = RegisterSet;

    fn sub(self, other: RegisterSet) -> RegisterSet {
        self.without(other)
    }
}

impl Location {
    pub fn register(self) -> Option<Register> {
        match self {
            Location::Register(register) => Some(register),
            Location::Slot(_) => None,
        }
    }
}

impl From<Register> for Location {
    fn from(register: Register) -> Location {
        Location::Register(register)
    }
}
