//! Functions. Whatever can be called is one kind of cell: a pointer to shared [`Code`], then captures.

mod bound;
mod call;
mod code;
mod forward;
mod machine_code;
mod properties;

use std::cell::Cell;
use std::mem::offset_of;
use std::ops::Deref;

use nanojs_ir::layout::{CellKind, function};

pub(crate) use bound::Bound;
pub use call::Args;
pub use code::{BuiltInFn, Code, CodeKind, Definition, ScriptCode};
pub(crate) use code::{BuiltInSpec, Codes};
pub use machine_code::EnterCode;

use crate::heap::{Gc, handle};
use crate::object::ObjectCell;
use crate::{Class, Item, Object, Shape, Vm, trace_fields};

#[repr(C)]
pub(crate) struct FunctionCell {
    object: ObjectCell,
    code: Code,
}

const _: () = {
    assert!(offset_of!(FunctionCell, code) == function::CODE as usize);
    assert!(size_of::<FunctionCell>() == function::CAPTURES as usize);
};

handle! {
    Function(FunctionCell) if |kind| kind == CellKind::Function
}

pub(crate) struct FunctionClass;
trace_fields!(FunctionClass);

impl Class for FunctionClass {
    const NAME: &str = "Function";
}

impl Function {
    #[inline(always)]
    pub fn object(self) -> Object {
        *self
    }

    #[inline(always)]
    pub fn code(self) -> Code {
        self.0.code
    }

    #[inline(always)]
    pub(crate) fn captures(&self) -> &[Cell<Item>] {
        // SAFETY: a function is allocated with as many captures as its code says.
        unsafe { std::slice::from_raw_parts(self.0.tail(), self.code().capture_count as usize) }
    }

    #[inline(always)]
    pub fn capture(self, index: usize) -> Item {
        self.captures()[index].get()
    }

    #[inline]
    pub fn set_capture(self, vm: &mut Vm, index: usize, value: Item) {
        vm.store(self.0, &self.captures()[index], value);
    }
}

impl Deref for Function {
    type Target = Object;

    #[inline(always)]
    fn deref(&self) -> &Object {
        // SAFETY: both are transparent pointers, and a function cell starts with an object cell.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

impl Vm {
    /// One allocation. Captures that are not given start as holes.
    #[inline]
    pub fn new_closure(&mut self, code: Code, captures: &[Item]) -> Function {
        let shape = self.closure_shape(code);
        self.new_function_with_shape(shape, code, captures)
    }

    /// A built-in closure. `run` finds the captures with `args.callee.capture(index)`.
    pub fn new_built_in(
        &mut self,
        name: &'static str,
        length: u32,
        run: BuiltInFn,
        captures: &[Item],
    ) -> Function {
        let code = self.shared_built_in_code(BuiltInSpec {
            capture_count: captures.len() as u32,
            ..BuiltInSpec::new(name, length, run)
        });
        self.new_closure(code, captures)
    }

    pub(crate) fn new_unshared_built_in(&mut self, spec: BuiltInSpec) -> Function {
        let code = self.new_built_in_code(spec);
        self.new_closure(code, &[])
    }

    /// A built-in function with no properties, not even on demand.
    pub(crate) fn new_bare_function(
        &mut self,
        spec: BuiltInSpec,
        prototype: Option<Object>,
    ) -> Function {
        let code = self.new_built_in_code(spec);
        let shape = self.bare_function_shape(prototype);
        self.new_function_with_shape(shape, code, &[])
    }

    pub(crate) fn bare_function_shape(&mut self, prototype: Option<Object>) -> Shape {
        self.root_shape::<FunctionClass>(CellKind::Function, prototype, 0)
    }

    #[inline]
    fn new_function_with_shape(&mut self, shape: Shape, code: Code, captures: &[Item]) -> Function {
        let start = FunctionCell { object: self.object_cell(shape), code };
        let cell: Gc<FunctionCell> =
            self.allocate_row(start, captures, code.capture_count as usize, Item::HOLE);
        shape.keep_until_here();
        Function(cell)
    }
}
