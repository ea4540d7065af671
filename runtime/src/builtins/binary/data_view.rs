//! `DataView`.

use super::ElementType::{self, *};
use super::array_buffer::ArrayBuffer;
use crate::{Args, Class, Instance, Intrinsic, Item, JsResult, Member, Vm, trace_fields};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("DataView", 1, construct, &PROTOTYPE);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("DataView.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("buffer", buffer),
    Member::getter("byteLength", |vm, args| Ok(this(vm, args)?.length(vm)?.into())),
    Member::getter("byteOffset", byte_offset),
    Member::method("getBigInt64", 1, |vm, args| get(vm, args, BigInt64)),
    Member::method("getBigUint64", 1, |vm, args| get(vm, args, BigUint64)),
    Member::method("getFloat16", 1, |vm, args| get(vm, args, Float16)),
    Member::method("getFloat32", 1, |vm, args| get(vm, args, Float32)),
    Member::method("getFloat64", 1, |vm, args| get(vm, args, Float64)),
    Member::method("getInt8", 1, |vm, args| get(vm, args, Int8)),
    Member::method("getInt16", 1, |vm, args| get(vm, args, Int16)),
    Member::method("getInt32", 1, |vm, args| get(vm, args, Int32)),
    Member::method("getUint8", 1, |vm, args| get(vm, args, Uint8)),
    Member::method("getUint16", 1, |vm, args| get(vm, args, Uint16)),
    Member::method("getUint32", 1, |vm, args| get(vm, args, Uint32)),
    Member::method("setBigInt64", 2, |vm, args| set(vm, args, BigInt64)),
    Member::method("setBigUint64", 2, |vm, args| set(vm, args, BigUint64)),
    Member::method("setFloat16", 2, |vm, args| set(vm, args, Float16)),
    Member::method("setFloat32", 2, |vm, args| set(vm, args, Float32)),
    Member::method("setFloat64", 2, |vm, args| set(vm, args, Float64)),
    Member::method("setInt8", 2, |vm, args| set(vm, args, Int8)),
    Member::method("setInt16", 2, |vm, args| set(vm, args, Int16)),
    Member::method("setInt32", 2, |vm, args| set(vm, args, Int32)),
    Member::method("setUint8", 2, |vm, args| set(vm, args, Uint8)),
    Member::method("setUint16", 2, |vm, args| set(vm, args, Uint16)),
    Member::method("setUint32", 2, |vm, args| set(vm, args, Uint32)),
    Member::tag("DataView"),
]);

#[derive(Clone, Copy)]
pub struct DataView {
    buffer: Instance<ArrayBuffer>,
    offset: u64,
    /// `None` if it reaches to the end of the buffer.
    length: Option<u64>,
}

trace_fields!(DataView: buffer);

impl Class for DataView {
    const NAME: &str = "DataView";
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    let Some(buffer) = args[0].downcast::<ArrayBuffer>() else {
        return vm
            .throw_type_error("First argument to DataView constructor must be an ArrayBuffer");
    };
    let offset = vm.to_index(args[1], "DataView offset")?;
    let room = room_after(vm, buffer, offset)?;
    let length =
        (!args[2].is_undefined()).then(|| vm.to_index(args[2], "DataView length")).transpose()?;
    let require_room = |vm: &mut Vm, room| match length {
        Some(length) if length > room => {
            vm.throw_range_error(format!("Invalid DataView length {length}"))
        }
        _ => Ok(()),
    };
    require_room(vm, room)?;
    // That may run code, which may change the buffer.
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    room_after(vm, buffer, offset).and_then(|room| require_room(vm, room))?;
    Ok(vm.new_instance(prototype, DataView { buffer, offset, length }).into())
}

fn room_after(vm: &mut Vm, buffer: Instance<ArrayBuffer>, offset: u64) -> JsResult<u64> {
    buffer.require_bytes(vm)?;
    match buffer.extent(vm, offset, None) {
        Some(room) => Ok(room),
        None => vm.throw_range_error(format!(
            "Start offset {offset} is outside the bounds of the buffer"
        )),
    }
}

fn buffer(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<DataView>(args)?.data(vm).buffer.into())
}

fn byte_offset(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let view = this(vm, args)?;
    view.length(vm).map(|_| view.offset.into())
}

#[inline(always)]
fn this(vm: &mut Vm, args: &Args) -> JsResult<DataView> {
    Ok(*vm.this_instance::<DataView>(args)?.data(vm))
}

/// GetViewValue.
#[inline(always)]
fn get(vm: &mut Vm, args: &Args, element: ElementType) -> JsResult<Item> {
    let view = this(vm, args)?;
    let index = vm.to_index(args[0], "DataView offset")?;
    let bits = element.load(view.bytes_at(vm, index, element)?);
    Ok(element.decode(vm, if args[1].is_truthy() { bits } else { element.swap_bytes(bits) }))
}

/// SetViewValue.
#[inline(always)]
fn set(vm: &mut Vm, args: &Args, element: ElementType) -> JsResult<Item> {
    let view = this(vm, args)?;
    let index = vm.to_index(args[0], "DataView offset")?;
    let bits = element.encode(vm, args[1])?;
    let bits = if args[2].is_truthy() { bits } else { element.swap_bytes(bits) };
    element.store(view.bytes_at(vm, index, element)?, bits);
    Ok(Item::UNDEFINED)
}

impl DataView {
    #[inline(always)]
    fn length(self, vm: &mut Vm) -> JsResult<u64> {
        let length = self.buffer.extent(vm, self.offset, self.length);
        length.map_or_else(|| self.buffer.throw_out_of_bounds(vm), Ok)
    }

    #[inline(always)]
    fn bytes_at(self, vm: &mut Vm, index: u64, element: ElementType) -> JsResult<&mut [u8]> {
        let bytes = self.buffer.require_bytes(vm)?;
        if index + element.size() as u64 > self.length(vm)? {
            return vm.throw_range_error("Offset is outside the bounds of the DataView");
        }
        Ok(&mut bytes.as_mut_slice(vm)[(self.offset + index) as usize..])
    }
}
