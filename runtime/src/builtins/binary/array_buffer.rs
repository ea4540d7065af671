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
    Member::getter("maxByteLength", max_byte_length),
    Member::getter("resizable", resizable),
    Member::method("resize", 1, resize),
    Member::method("slice", 2, slice),
    Member::method("transfer", 0, |vm, args| transfer(vm, args, true)),
    Member::method("transferToFixedLength", 0, |vm, args| transfer(vm, args, false)),
    Member::tag("ArrayBuffer"),
]);

#[repr(C)]
pub struct ArrayBuffer {
    /// `None` once it is detached. A resizable buffer may have more than it shows, and those are zero.
    pub(super) bytes: Option<Bytes>,
    length: u32,
    /// `None` if it cannot be resized.
    max_length: Option<u32>,
}

const _: () = assert!(
    std::mem::offset_of!(ArrayBuffer, bytes) as i32 == array_buffer::BYTES - object::INLINE
);

trace_fields!(ArrayBuffer: bytes);

impl Class for ArrayBuffer {
    const NAME: &str = "ArrayBuffer";
}

impl ArrayBuffer {
    fn fixed(bytes: Bytes) -> ArrayBuffer {
        ArrayBuffer { bytes: Some(bytes), length: bytes.length() as u32, max_length: None }
    }
}

impl Instance<ArrayBuffer> {
    /// DetachArrayBuffer.
    pub fn detach(self, vm: &mut Vm) {
        let data = self.data_mut(vm);
        (data.bytes, data.length) = (None, 0);
        vm.break_fact(Fact::NoDetachedBuffers);
    }

    #[inline(always)]
    pub fn is_detached(self, vm: &Vm) -> bool {
        self.data(vm).bytes.is_none()
    }

    #[inline(always)]
    pub fn is_resizable(self, vm: &Vm) -> bool {
        self.data(vm).max_length.is_some()
    }

    #[inline(always)]
    pub fn length(self, vm: &Vm) -> usize {
        self.data(vm).length as usize
    }

    pub fn contents(self, vm: &Vm) -> &[u8] {
        self.data(vm).bytes.map_or(&[], |bytes| &bytes.as_slice(vm)[..self.length(vm)])
    }

    /// How many bytes a view has that starts at `offset`, and is so long or else reaches to the end. `None` if it
    /// is out of bounds.
    #[inline(always)]
    pub(super) fn extent(self, vm: &Vm, offset: u64, length: Option<u64>) -> Option<u64> {
        let room =
            (self.length(vm) as u64).checked_sub(offset).filter(|_| !self.is_detached(vm))?;
        Some(length.unwrap_or(room)).filter(|&length| length <= room)
    }

    #[inline]
    pub(super) fn require_bytes(self, vm: &mut Vm) -> JsResult<Bytes> {
        self.data(vm).bytes.map_or_else(|| self.throw_out_of_bounds(vm), Ok)
    }

    #[cold]
    pub(super) fn throw_out_of_bounds<T>(self, vm: &mut Vm) -> JsResult<T> {
        vm.throw_type_error(match self.is_detached(vm) {
            true => "Cannot perform this operation on a detached ArrayBuffer",
            false => "Cannot perform this operation on a view that is out of its buffer's bounds",
        })
    }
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
    vm.new_instance(prototype, ArrayBuffer::fixed(bytes))
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let length = vm.to_index(args[0], "array buffer length")?;
    let max_length =
        args[1].as_object().map(|options| vm.get(options, "maxByteLength")).transpose()?;
    let max_length = max_length.filter(|max| !max.is_undefined());
    let max_length =
        max_length.map(|max| vm.to_index(max, "array buffer max length")).transpose()?;
    require_within(vm, length, max_length)?;
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    if max_length > Some(MAX_BYTE_LENGTH) {
        return vm.throw_range_error("Invalid array buffer max length");
    }
    let (bytes, max_length) = (allocate_bytes(vm, length)?, max_length.map(|max| max as u32));
    Ok(vm.new_instance(prototype, ArrayBuffer { max_length, ..ArrayBuffer::fixed(bytes) }).into())
}

fn is_view(_: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = args[0].as_object();
    Ok(object.is_some_and(|object| object.is::<TypedArray>() || object.is::<DataView>()).into())
}

fn byte_length(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<ArrayBuffer>(args)?.length(vm).into())
}

fn max_byte_length(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let ArrayBuffer { bytes, length, max_length } = *vm.this_instance(args)?.data(vm);
    Ok(bytes.and(max_length).unwrap_or(length).into())
}

fn resizable(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<ArrayBuffer>(args)?.is_resizable(vm).into())
}

fn detached(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<ArrayBuffer>(args)?.is_detached(vm).into())
}

fn slice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let buffer = vm.this_instance::<ArrayBuffer>(args)?;
    buffer.require_bytes(vm)?;
    let length = buffer.length(vm) as u64;
    let start = vm.to_relative_index(args[0], length, 0)?;
    let count = vm.to_relative_index(args[1], length, length)?.saturating_sub(start) as usize;
    let species = vm.species_constructor(buffer.object(), &CONSTRUCTOR)?;
    let result = vm.construct(species, &[count.into()])?;
    let Some(result) = result.downcast::<ArrayBuffer>().filter(|&result| result != buffer) else {
        return vm.throw_not_a(result.into(), "a new ArrayBuffer");
    };
    let target = result.require_bytes(vm)?;
    if result.length(vm) < count {
        return vm.throw_type_error("The species constructor made too short an ArrayBuffer");
    }
    let source = buffer.require_bytes(vm)?;
    // The constructor may have shrunk the buffer.
    let start = (start as usize).min(buffer.length(vm));
    target.copy_from(vm, 0, source, start, count.min(buffer.length(vm) - start));
    Ok(result.into())
}

/// ArrayBufferCopyAndDetach. If the length stays, the bytes change hands without a copy.
fn transfer(vm: &mut Vm, args: &Args, stays_resizable: bool) -> JsResult<Item> {
    let buffer = vm.this_instance::<ArrayBuffer>(args)?;
    let length = match args[0] {
        Item::UNDEFINED => buffer.length(vm) as u64,
        length => vm.to_index(length, "array buffer length")?,
    };
    let mut bytes = buffer.require_bytes(vm)?;
    let max_length = buffer.data(vm).max_length.filter(|_| stays_resizable);
    require_within(vm, length, max_length.map(u64::from))?;
    if length != bytes.length() as u64 {
        bytes = copy_bytes(vm, buffer, length)?;
    }
    buffer.detach(vm);
    let prototype = vm.intrinsic(&PROTOTYPE);
    Ok(vm.new_instance(prototype, ArrayBuffer { max_length, ..ArrayBuffer::fixed(bytes) }).into())
}

fn resize(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let buffer = vm.this_instance::<ArrayBuffer>(args)?;
    let Some(max_length) = buffer.data(vm).max_length.map(u64::from) else {
        return vm.throw_incompatible_receiver(args);
    };
    let length = vm.to_index(args[0], "array buffer length")?;
    let (mut bytes, old_length) = (buffer.require_bytes(vm)?, buffer.length(vm));
    require_within(vm, length, Some(max_length))?;
    if length > bytes.length() as u64 {
        // With room to spare, growing a little at a time takes linear time in all.
        let roomy = (2 * bytes.length() as u64).clamp(length, max_length);
        bytes =
            copy_bytes(vm, buffer, if vm.can_allocate(roomy as usize) { roomy } else { length })?;
    }
    bytes.as_mut_slice(vm)[old_length.min(length as usize)..old_length].fill(0);
    let data = buffer.data_mut(vm);
    (data.bytes, data.length) = (Some(bytes), length as u32);
    Ok(Item::UNDEFINED)
}

fn copy_bytes(vm: &mut Vm, buffer: Instance<ArrayBuffer>, length: u64) -> JsResult<Bytes> {
    let (old, new) = (buffer.require_bytes(vm)?, allocate_bytes(vm, length)?);
    new.copy_from(vm, 0, old, 0, buffer.length(vm).min(new.length()));
    Ok(new)
}

fn require_within(vm: &mut Vm, length: u64, max_length: Option<u64>) -> JsResult<()> {
    match max_length {
        Some(max) if length > max => vm
            .throw_range_error(format!("The length {length} is more than the maxByteLength {max}")),
        _ => Ok(()),
    }
}
