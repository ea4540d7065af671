//! Property keys: an array index, an interned string or a symbol, in one word that compares by its bits.

use std::fmt;

use nanojs_ir::Text;

use crate::{Item, JsString, Symbol, Trace, Tracer, Units, Vm};

/// An index is kept as an int, read as unsigned.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Key(Item);

/// Something that names a property: a [`Key`], a `&str`, a string, a symbol or a whole number.
pub trait IntoKey {
    fn into_key(self, vm: &mut Vm) -> Key;
}

impl Key {
    /// `u32::MAX` is not an array index. [`Vm::key`] takes any number.
    #[inline(always)]
    pub const fn from_index(index: u32) -> Key {
        debug_assert!(index != u32::MAX);
        Key(Item::int(index as i32))
    }

    #[inline(always)]
    pub fn as_index(self) -> Option<u32> {
        self.0.as_int().map(|index| index as u32)
    }

    #[inline(always)]
    pub fn is_index(self) -> bool {
        self.0.is_int()
    }

    /// `None` for an index too.
    #[inline(always)]
    pub fn as_string(self) -> Option<JsString> {
        self.0.as_string()
    }

    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.0.as_symbol()
    }

    #[inline(always)]
    pub fn is_symbol(self) -> bool {
        self.as_symbol().is_some()
    }

    #[inline(always)]
    pub fn is_private(self) -> bool {
        self.as_symbol().is_some_and(Symbol::is_private)
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0.bits()
    }

    /// The key as a program sees it: a string or a symbol.
    #[inline]
    pub fn to_item(self, vm: &mut Vm) -> Item {
        self.as_index().map_or(self.0, |index| vm.integer_to_string(index.into()).into())
    }

    /// The same, but an index is a number, which costs nothing.
    #[inline(always)]
    pub fn to_compact_item(self) -> Item {
        self.as_index().map_or(self.0, Item::from)
    }
}

impl Vm {
    #[inline(always)]
    pub fn key(&mut self, name: impl IntoKey) -> Key {
        name.into_key(self)
    }
}

impl IntoKey for Key {
    #[inline(always)]
    fn into_key(self, _: &mut Vm) -> Key {
        self
    }
}

impl IntoKey for Symbol {
    #[inline(always)]
    fn into_key(self, _: &mut Vm) -> Key {
        self.into()
    }
}

impl IntoKey for JsString {
    #[inline]
    fn into_key(self, vm: &mut Vm) -> Key {
        let flat = self.flatten(vm);
        parse_index(flat.units()).map_or_else(|| Key(vm.intern(self).into()), Key::from_index)
    }
}

impl IntoKey for Units<'_> {
    fn into_key(self, vm: &mut Vm) -> Key {
        parse_index(self).map_or_else(|| Key(vm.intern_units(self).into()), Key::from_index)
    }
}

impl IntoKey for &str {
    fn into_key(self, vm: &mut Vm) -> Key {
        parse_index(self.as_bytes().into())
            .map_or_else(|| Key(vm.intern_str(self).into()), Key::from_index)
    }
}

impl IntoKey for &Text {
    fn into_key(self, vm: &mut Vm) -> Key {
        Units::Wide(self.units()).into_key(vm)
    }
}

impl IntoKey for u64 {
    #[inline(always)]
    fn into_key(self, vm: &mut Vm) -> Key {
        if self < u64::from(u32::MAX) {
            Key::from_index(self as u32)
        } else {
            self.to_string().as_str().into_key(vm)
        }
    }
}

impl IntoKey for u32 {
    #[inline(always)]
    fn into_key(self, vm: &mut Vm) -> Key {
        u64::from(self).into_key(vm)
    }
}

impl IntoKey for usize {
    #[inline(always)]
    fn into_key(self, vm: &mut Vm) -> Key {
        (self as u64).into_key(vm)
    }
}

/// The array index of which this is the canonical text.
#[inline]
fn parse_index(units: Units) -> Option<u32> {
    let digit =
        |unit: u16| unit.checked_sub(u16::from(b'0')).filter(|&digit| digit < 10).map(u32::from);
    let first = digit(units.get(0)?)?;
    if first == 0 && units.len() > 1 {
        return None;
    }
    let index = units
        .iter()
        .skip(1)
        .try_fold(first, |index, unit| index.checked_mul(10)?.checked_add(digit(unit)?))?;
    (index != u32::MAX).then_some(index)
}

impl From<Symbol> for Key {
    #[inline(always)]
    fn from(symbol: Symbol) -> Key {
        Key(symbol.into())
    }
}

impl Trace for Key {
    #[inline(always)]
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.0);
    }
}

/// As messages show it.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.as_string(), self.as_symbol()) {
            (Some(string), _) => string.fmt(f),
            (_, Some(symbol)) => symbol.fmt(f),
            _ => (self.0.bits() as u32).fmt(f),
        }
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
