//! `DataView`.

use super::ElementType::{self, *};
use super::array_buffer::ArrayBuffer;
use crate::{Args, Class, Instance, Intrinsic, Item, JsResult, Member, Vm, trace_fields};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("DataView", 1, construct, &PROTOTYPE);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("DataView.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::getter("buffer", buffer),
    Member::getter("byteLength", |vm, args| Ok(attached_this(vm, args)?.length.into())),
    Member::getter("byteOffset", |vm, args| Ok(attached_this(vm, args)?.offset.into())),
    Member::method("getBigInt64", 1, |vm, args| get(vm, args, BigInt64)),
    Member::method("getBigUint64", 1, |vm, args| get(vm, args, BigUint64)),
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
    length: u64,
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
    let Some(room) = (buffer.require_bytes(vm)?.length() as u64).checked_sub(offset) else {
        return vm.throw_range_error(format!(
            "Start offset {offset} is outside the bounds of the buffer"
        ));
    };
    let length =
        if args[2].is_undefined() { room } else { vm.to_index(args[2], "DataView length")? };
    if length > room {
        return vm.throw_range_error(format!("Invalid DataView length {length}"));
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    buffer.require_bytes(vm)?;
    Ok(vm.new_instance(prototype, DataView { buffer, offset, length }).into())
}

fn buffer(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<DataView>(args)?.data(vm).buffer.into())
}

fn attached_this(vm: &mut Vm, args: &Args) -> JsResult<DataView> {
    let view = *vm.this_instance::<DataView>(args)?.data(vm);
    view.buffer.require_bytes(vm).map(|_| view)
}

/// GetViewValue.
#[inline(always)]
fn get(vm: &mut Vm, args: &Args, element: ElementType) -> JsResult<Item> {
    let view = *vm.this_instance::<DataView>(args)?.data(vm);
    let index = vm.to_index(args[0], "DataView offset")?;
    let bits = element.load(view.bytes_at(vm, index, element)?);
    Ok(element.decode(vm, if args[1].is_truthy() { bits } else { element.swap_bytes(bits) }))
}

/// SetViewValue.
#[inline(always)]
fn set(vm: &mut Vm, args: &Args, element: ElementType) -> JsResult<Item> {
    let view = *vm.this_instance::<DataView>(args)?.data(vm);
    let index = vm.to_index(args[0], "DataView offset")?;
    let bits = element.encode(vm, args[1])?;
    let bits = if args[2].is_truthy() { bits } else { element.swap_bytes(bits) };
    element.store(view.bytes_at(vm, index, element)?, bits);
    Ok(Item::UNDEFINED)
}

impl DataView {
    #[inline(always)]
    fn bytes_at(self, vm: &mut Vm, index: u64, element: ElementType) -> JsResult<&mut [u8]> {
        let bytes = self.buffer.require_bytes(vm)?;
        if index + element.size() as u64 > self.length {
            return vm.throw_range_error("Offset is outside the bounds of the DataView");
        }
        Ok(&mut bytes.as_mut_slice(vm)[(self.offset + index) as usize..])
    }
}
