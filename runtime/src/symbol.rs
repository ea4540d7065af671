//! Symbols, and private names, which are symbols that reflection never shows.

use std::fmt;

use nanojs_ir::layout::CellKind;

use crate::heap::{Header, handle};
use crate::{JsString, Vm};

const PRIVATE: u8 = 1;
const REGISTERED: u8 = 2;

#[repr(C)]
pub(crate) struct SymbolCell {
    header: Header,
    description: Option<JsString>,
}

handle! {
    Symbol(SymbolCell) if |kind| kind == CellKind::Symbol
}

impl Vm {
    pub fn new_symbol(&mut self, description: Option<JsString>) -> Symbol {
        self.new_symbol_with(0, description)
    }

    /// A key that only own properties have, that proxies do not trap, and that even a non-extensible
    /// object accepts. The description includes the `#`.
    pub fn new_private_name(&mut self, description: JsString) -> Symbol {
        self.new_symbol_with(PRIVATE, Some(description))
    }

    pub(crate) fn new_registered_symbol(&mut self, description: JsString) -> Symbol {
        self.new_symbol_with(REGISTERED, Some(description))
    }

    fn new_symbol_with(&mut self, flags: u8, description: Option<JsString>) -> Symbol {
        Symbol(self.allocate(
            SymbolCell { header: Header::new(CellKind::Symbol, 0, flags), description },
            0,
        ))
    }
}

impl Symbol {
    pub fn description(self) -> Option<JsString> {
        self.0.description
    }

    #[inline(always)]
    pub fn is_private(self) -> bool {
        self.0.header.has(PRIVATE)
    }

    /// Whether `Symbol.for` made it, so that it cannot be held weakly.
    pub fn is_registered(self) -> bool {
        self.0.header.has(REGISTERED)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.description() {
            Some(name) if self.is_private() => name.fmt(f),
            Some(description) => write!(f, "Symbol({description})"),
            None => f.write_str("Symbol()"),
        }
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
