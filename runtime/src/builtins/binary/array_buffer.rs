//! `ArrayBuffer`.

use nanojs_ir::layout::{array_buffer, object};

use super::data_view::DataView;
use super::typed_array::TypedArray;
use crate::{
    Args, Bytes, Class, Fact, Instance, Intrinsic, Item, JsResult, Member, Vm, trace_fields,
};

/// So that a length in elements is always an int.
const MAX_BYTE_LENGTH: u64 = i32::MAX as u64;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("ArrayBuffer", 1, construct, &PROTOTYPE)
    .with(&[Member::method("isView", 1, is_view), Member::species()]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("ArrayBuffer.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("byteLength", byte_length),
    Member::getter("detached", detached),
    Member::method("slice", 2, slice),
    Member::method("transfer", 0, transfer),
    Member::method("transferToFixedLength", 0, transfer),
    Member::tag("ArrayBuffer"),
]);

#[repr(C)]
pub struct ArrayBuffer {
    /// `None` once it is detached.
    pub bytes: Option<Bytes>,
}

const _: () = assert!(
    std::mem::offset_of!(ArrayBuffer, bytes) as i32 == array_buffer::BYTES - object::INLINE
);

trace_fields!(ArrayBuffer: bytes);

impl Class for ArrayBuffer {
    const NAME: &str = "ArrayBuffer";
}

impl Instance<ArrayBuffer> {
    /// DetachArrayBuffer.
    pub fn detach(self, vm: &mut Vm) {
        self.data_mut(vm).bytes = None;
        vm.break_fact(Fact::NoDetachedBuffers);
    }

    #[inline(always)]
    pub fn is_detached(self, vm: &Vm) -> bool {
        self.data(vm).bytes.is_none()
    }

    #[inline]
    pub(super) fn require_bytes(self, vm: &mut Vm) -> JsResult<Bytes> {
        self.data(vm).bytes.map_or_else(|| throw_detached(vm), Ok)
    }
}

#[cold]
pub(super) fn throw_detached<T>(vm: &mut Vm) -> JsResult<T> {
    vm.throw_type_error("Cannot perform this operation on a detached ArrayBuffer")
}

/// CreateByteDataBlock.
pub(super) fn allocate_bytes(vm: &mut Vm, length: u64) -> JsResult<Bytes> {
    if length > MAX_BYTE_LENGTH || !vm.can_allocate(length as usize) {
        return vm.throw_range_error("Array buffer allocation failed");
    }
    Ok(vm.new_zeroed_bytes(length as u32))
}

pub(super) fn from_bytes(vm: &mut Vm, bytes: Bytes) -> Instance<ArrayBuffer> {
    let prototype = vm.intrinsic(&PROTOTYPE);
    vm.new_instance(prototype, ArrayBuffer { bytes: Some(bytes) })
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let length = vm.to_index(args[0], "array buffer length")?;
    if let Some(options) = args[1].as_object()
        && !vm.get(options, "maxByteLength")?.is_undefined()
    {
        return vm.throw_type_error("Resizable ArrayBuffers are not supported");
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    let bytes = Some(allocate_bytes(vm, length)?);
    Ok(vm.new_instance(prototype, ArrayBuffer { bytes }).into())
}

fn is_view(_: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = args[0].as_object();
    Ok(object.is_some_and(|object| object.is::<TypedArray>() || object.is::<DataView>()).into())
}

fn byte_length(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<ArrayBuffer>(args)?.data(vm).bytes.map_or(0, Bytes::length).into())
}

fn detached(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<ArrayBuffer>(args)?.is_detached(vm).into())
}

fn slice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let buffer = vm.this_instance::<ArrayBuffer>(args)?;
    let length = buffer.require_bytes(vm)?.length() as u64;
    let start = vm.to_relative_index(args[0], length, 0)?;
    let count = vm.to_relative_index(args[1], length, length)?.saturating_sub(start) as usize;
    let species = vm.species_constructor(buffer.object(), &CONSTRUCTOR)?;
    let result = vm.construct(species, &[count.into()])?;
    let Some(result) = result.downcast::<ArrayBuffer>().filter(|&result| result != buffer) else {
        return vm.throw_not_a(result.into(), "a new ArrayBuffer");
    };
    let target = result.require_bytes(vm)?;
    if target.length() < count {
        return vm.throw_type_error("The species constructor made too short an ArrayBuffer");
    }
    let source = buffer.require_bytes(vm)?;
    target.copy_from(vm, 0, source, start as usize, count);
    Ok(result.into())
}

/// ArrayBufferCopyAndDetach. If the length stays, the bytes change hands without a copy.
fn transfer(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let buffer = vm.this_instance::<ArrayBuffer>(args)?;
    let length = (!args[0].is_undefined()).then(|| vm.to_index(args[0], "array buffer length"));
    let length = length.transpose()?;
    let old = buffer.require_bytes(vm)?;
    let mut bytes = old;
    if let Some(length) = length.filter(|&length| length != old.length() as u64) {
        bytes = allocate_bytes(vm, length)?;
        bytes.copy_from(vm, 0, old, 0, old.length().min(bytes.length()));
    }
    buffer.detach(vm);
    Ok(from_bytes(vm, bytes).into())
}
