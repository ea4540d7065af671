//! `Code`: what all the closures of one function share.

use std::cell::Cell;
use std::mem::offset_of;
use std::rc::Rc;

use nanojs_ir::layout::code;
use nanojs_ir::script::{FunctionInfo, FunctionKind, Source};
use rustc_hash::FxHashMap;

use super::forward::Forwarder;
use crate::{Args, Item, JsResult, Vm};

pub type NativeFn = fn(&mut Vm, &Args) -> JsResult<Item>;

/// It lives as long as its VM, which is what `&'static Code` means here.
#[repr(C)]
pub struct Code {
    /// Where native code goes to call it.
    pub entry: Cell<*const u8>,
    /// The back end's own word; zero at first.
    pub backend: Cell<usize>,
    pub capture_count: u32,
    is_constructor: bool,
    pub(super) forwarder: Option<Forwarder>,
    pub kind: CodeKind,
    /// For a built-in, the [`crate::Intrinsic::name`] of the object that it is a member of, or `globalThis` if it
    /// is an intrinsic itself. For a bound function, `bound`. Else empty.
    pub owner: &'static str,
    /// For a built-in, its key in that object's table, else its name.
    pub name: &'static str,
    /// For a built-in accessor, `get ` or `set `.
    pub prefix: &'static str,
    pub(crate) length: u32,
}

const _: () = assert!(offset_of!(Code, entry) == code::ENTRY as usize);

pub enum CodeKind {
    Script(Box<ScriptCode>),
    /// A built-in, a bound function or a proxy. A constructor makes its own object.
    Native(NativeFn),
}

pub struct ScriptCode {
    pub info: FunctionInfo,
    pub source: Rc<Source>,
}

impl Code {
    #[inline(always)]
    pub fn is_constructor(&self) -> bool {
        self.is_constructor
    }

    #[inline(always)]
    pub fn script(&self) -> Option<&ScriptCode> {
        match &self.kind {
            CodeKind::Script(script) => Some(script),
            CodeKind::Native(_) => None,
        }
    }

    /// Whether [`Vm::forwarded`] may have anything to say of its calls.
    #[inline(always)]
    pub fn forwards(&self) -> bool {
        self.forwarder.is_some()
    }

    /// Such a function may only be called with `new`.
    #[inline(always)]
    pub fn is_class_constructor(&self) -> bool {
        let is_class =
            |kind| matches!(kind, FunctionKind::BaseConstructor | FunctionKind::DerivedConstructor);
        self.is_constructor && self.script().is_some_and(|script| is_class(script.info.kind))
    }

    #[inline(always)]
    pub fn is_derived_constructor(&self) -> bool {
        self.script().is_some_and(|script| script.info.kind == FunctionKind::DerivedConstructor)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct NativeSpec {
    pub owner: &'static str,
    pub prefix: &'static str,
    pub name: &'static str,
    pub length: u32,
    pub run: NativeFn,
    pub capture_count: u32,
    pub is_constructor: bool,
}

impl NativeSpec {
    pub fn new(name: &'static str, length: u32, run: NativeFn) -> NativeSpec {
        NativeSpec {
            owner: "",
            prefix: "",
            name,
            length,
            run,
            capture_count: 0,
            is_constructor: false,
        }
    }
}

#[derive(Default)]
pub(crate) struct Codes {
    /// The codes of built-in closures, by everything that tells them apart.
    shared: FxHashMap<(usize, &'static str, u32, u32, bool), &'static Code>,
    /// The codes of bound functions, by whether they construct.
    pub(super) bound: [Option<&'static Code>; 2],
    all: Vec<Rc<Code>>,
}

impl Vm {
    pub fn new_script_code(
        &mut self,
        info: FunctionInfo,
        source: Rc<Source>,
        capture_count: u32,
    ) -> &'static Code {
        let is_constructor = info.is_constructor();
        self.keep_code(Code {
            entry: Cell::new(self.default_entry),
            backend: Cell::new(0),
            capture_count,
            is_constructor,
            forwarder: None,
            owner: "",
            name: "",
            prefix: "",
            length: info.length,
            kind: CodeKind::Script(Box::new(ScriptCode { info, source })),
        })
    }

    pub(crate) fn new_native_code(&mut self, spec: NativeSpec) -> &'static Code {
        let NativeSpec { owner, prefix, name, length, run, capture_count, is_constructor } = spec;
        let (entry, backend) = (Cell::new(self.default_entry), Cell::new(0));
        let kind = CodeKind::Native(run);
        self.keep_code(Code {
            entry,
            backend,
            capture_count,
            is_constructor,
            forwarder: Forwarder::of(owner, name),
            kind,
            owner,
            name,
            prefix,
            length,
        })
    }

    pub(crate) fn shared_native_code(&mut self, spec: NativeSpec) -> &'static Code {
        let identity =
            (spec.run as usize, spec.name, spec.length, spec.capture_count, spec.is_constructor);
        if let Some(code) = self.codes.shared.get(&identity) {
            return code;
        }
        let code = self.new_native_code(spec);
        self.codes.shared.insert(identity, code);
        code
    }

    /// Sets the entry of every new code, and of every code that still has the old default.
    pub(super) fn set_default_entry(&mut self, entry: *const u8) {
        let old = std::mem::replace(&mut self.default_entry, entry);
        self.codes
            .all
            .iter()
            .filter(|code| code.entry.get() == old)
            .for_each(|code| code.entry.set(entry));
    }

    fn keep_code(&mut self, code: Code) -> &'static Code {
        let code = Rc::new(code);
        let address = Rc::as_ptr(&code);
        self.codes.all.push(code);
        // SAFETY: the VM keeps the code until it is dropped, and no handle is used after that.
        unsafe { &*address }
    }
}
