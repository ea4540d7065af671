//! `Code`: what all the closures of one function share.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::mem::offset_of;
use std::ops::Deref;
use std::ptr::NonNull;
use std::rc::Rc;

use nanojs_ir::layout::code;
use nanojs_ir::script::{FunctionInfo, FunctionKind, Source};
use rustc_hash::FxHashMap;

use super::forward::Forwarder;
use crate::{Args, Item, JsResult, Keeper, Payload, Trace, Tracer, Vm};

pub type BuiltInFn = fn(&mut Vm, &Args) -> JsResult<Item>;

/// A handle like any other: each closure keeps its code alive, and a script function's code its script. It
/// points past the start of its cell, straight at the entry.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Code(NonNull<Definition>);

#[repr(C)]
pub struct Definition {
    entry: Cell<*const u8>,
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

const _: () = assert!(offset_of!(Definition, entry) == code::ENTRY as usize);

pub enum CodeKind {
    Script(ScriptCode),
    /// A built-in, a bound function or a proxy. A constructor makes its own object.
    BuiltIn(BuiltInFn),
}

pub struct ScriptCode {
    pub info: FunctionInfo,
    pub source: Rc<Source>,
    /// What the engine runs. Its type is noted beside it, since every interpreted call checks that.
    body: (TypeId, Rc<dyn Any>),
    /// Its script's.
    keeper: Keeper,
}

impl ScriptCode {
    pub fn new<T: Any>(
        info: FunctionInfo,
        source: Rc<Source>,
        body: Rc<T>,
        keeper: Keeper,
    ) -> Self {
        ScriptCode { info, source, body: (TypeId::of::<T>(), body), keeper }
    }

    #[inline(always)]
    pub fn body<T: Any>(&self) -> Option<&T> {
        let (type_id, body) = &self.body;
        // SAFETY: `new` noted the body's type.
        (*type_id == TypeId::of::<T>()).then(|| unsafe { &*Rc::as_ptr(body).cast() })
    }
}

impl Code {
    /// What a closure holds, and machine code compares.
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    #[inline(always)]
    fn cell(self) -> Payload<Definition> {
        // SAFETY: a code is made from the inside of its cell.
        unsafe { Payload::around(self.0) }
    }
}

impl Deref for Code {
    type Target = Definition;

    #[inline(always)]
    fn deref(&self) -> &Definition {
        // SAFETY: the collector finds this pointer, or the reference made from it, and keeps the cell.
        unsafe { self.0.as_ref() }
    }
}

impl From<Code> for Item {
    fn from(code: Code) -> Item {
        code.cell().into()
    }
}

impl Trace for Code {
    #[inline(always)]
    fn trace(&self, tracer: &mut Tracer) {
        self.cell().trace(tracer);
    }
}

impl Trace for Definition {
    fn trace(&self, tracer: &mut Tracer) {
        self.script().map(|script| script.keeper).trace(tracer);
    }
}

impl Definition {
    /// Where machine code goes to call it.
    #[inline(always)]
    pub fn entry(&self) -> *const u8 {
        self.entry.get()
    }

    /// # Safety
    /// `entry` must be code for the dynamic convention, compiled for this function, and must stay in place until
    /// another is set or this code dies.
    pub unsafe fn set_entry(&self, entry: *const u8) {
        self.entry.set(entry);
    }

    /// Has its calls go to the engine again.
    pub fn reset_entry(&self, vm: &Vm) {
        self.entry.set(vm.default_entry);
    }

    #[inline(always)]
    pub fn is_constructor(&self) -> bool {
        self.is_constructor
    }

    #[inline(always)]
    pub fn script(&self) -> Option<&ScriptCode> {
        match &self.kind {
            CodeKind::Script(script) => Some(script),
            CodeKind::BuiltIn(_) => None,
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
pub(crate) struct BuiltInSpec {
    pub owner: &'static str,
    pub prefix: &'static str,
    pub name: &'static str,
    pub length: u32,
    pub run: BuiltInFn,
    pub capture_count: u32,
    pub is_constructor: bool,
}

impl BuiltInSpec {
    pub fn new(name: &'static str, length: u32, run: BuiltInFn) -> BuiltInSpec {
        BuiltInSpec {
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
    shared: FxHashMap<(usize, &'static str, u32, u32, bool), Code>,
    /// The codes of bound functions, by whether they construct.
    pub(super) bound: [Option<Code>; 2],
}

impl Trace for Codes {
    fn trace(&self, tracer: &mut Tracer) {
        self.shared.values().for_each(|code| code.trace(tracer));
        self.bound.trace(tracer);
    }
}

impl Vm {
    pub fn new_script_code(&mut self, script: ScriptCode, capture_count: u32) -> Code {
        self.new_code(Definition {
            entry: Cell::new(self.default_entry),
            capture_count,
            is_constructor: script.info.is_constructor(),
            forwarder: None,
            owner: "",
            name: "",
            prefix: "",
            length: script.info.length,
            kind: CodeKind::Script(script),
        })
    }

    pub(crate) fn new_built_in_code(&mut self, spec: BuiltInSpec) -> Code {
        let BuiltInSpec { owner, prefix, name, length, run, capture_count, is_constructor } = spec;
        self.new_code(Definition {
            entry: Cell::new(self.default_entry),
            capture_count,
            is_constructor,
            forwarder: Forwarder::of(owner, name),
            kind: CodeKind::BuiltIn(run),
            owner,
            name,
            prefix,
            length,
        })
    }

    pub(crate) fn shared_built_in_code(&mut self, spec: BuiltInSpec) -> Code {
        let identity =
            (spec.run as usize, spec.name, spec.length, spec.capture_count, spec.is_constructor);
        if let Some(&code) = self.codes.shared.get(&identity) {
            return code;
        }
        let code = self.new_built_in_code(spec);
        self.codes.shared.insert(identity, code);
        code
    }

    /// Sets the entry of every new code, and of every code that still has the old default.
    pub(super) fn set_default_entry(&mut self, entry: *const u8) {
        let old = std::mem::replace(&mut self.default_entry, entry);
        let cells = self.heap.droppable().iter().map(|&cell| Item::from_cell(cell));
        let codes = cells.filter_map(Payload::<Definition>::from_item).map(|it| it.data(self));
        codes.filter(|code| code.entry() == old).for_each(|code| code.entry.set(entry));
    }

    fn new_code(&mut self, definition: Definition) -> Code {
        Code(self.new_payload(definition).inside())
    }
}
