//! `process.stdout` and `process.stderr`.

use nanojs_runtime::builtins::binary::typed_array::TypedArray;
use nanojs_runtime::{
    Args, Attributes, BuiltInFn, Intrinsic, Item, JsResult, Member, Object, Stream, Vm,
};

use super::events::EMITTER;
use crate::errors::throw_invalid_type;
use crate::event_loop::queue_tick;
use crate::globals::{export_of, method};
use crate::native::Encoding;
use crate::system::system;

/// Output is gathered and sent in order already, so corking has nothing to do. Nor has `setEncoding`, which is for reading.
static WRITABLE: Intrinsic = Intrinsic::object("Writable.prototype").inheriting(&EMITTER).with(&[
    Member::method("cork", 0, |_, _| Ok(Item::UNDEFINED)),
    Member::method("end", 3, end),
    Member::method("setEncoding", 1, |_, args| Ok(args.this)),
    Member::method("uncork", 0, |_, _| Ok(Item::UNDEFINED)),
]);

pub static STDOUT: Intrinsic = Intrinsic::object("process.stdout")
    .inheriting(&WRITABLE)
    .with(&[
        Member::constant("fd", 1.0),
        method("write", 1, |vm, args| write(vm, args, Stream::Output)),
    ])
    .finished_by(|vm, object| describe_terminal(vm, object, Stream::Output));

pub static STDERR: Intrinsic = Intrinsic::object("process.stderr")
    .inheriting(&WRITABLE)
    .with(&[
        Member::constant("fd", 2.0),
        method("write", 1, |vm, args| write(vm, args, Stream::Error)),
    ])
    .finished_by(|vm, object| describe_terminal(vm, object, Stream::Error));

/// An encoding and a callback may follow the chunk.
fn write(vm: &mut Vm, args: &Args, stream: Stream) -> JsResult<Item> {
    let system = system(vm);
    if let Some(text) = args[0].as_string() {
        let encoding =
            if args[1].is_string() { Encoding::of(vm, args[1])? } else { Encoding::Utf8 };
        system.write(stream, &encoding.encode(text.flatten(vm).units()));
    } else if let Some(bytes) = args[0].downcast::<TypedArray>() {
        system.write(stream, bytes.bytes(vm));
    } else {
        let expected = "of type string or an instance of Buffer, TypedArray, or DataView";
        return throw_invalid_type(vm, "chunk", expected, args[0]);
    }
    if let Some(&callback) = args.rest(1).iter().find(|argument| argument.is_callable()) {
        queue_tick(vm, callback);
    }
    Ok(Item::TRUE)
}

/// It writes a last chunk, if there is one. The stream stays open.
fn end(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let has_chunk = !args[0].is_nullish() && !args[0].is_callable();
    let nothing = if has_chunk { None } else { Some(vm.intern_str("").into()) };
    vm.invoke(args.this, "write", &[nothing.as_slice(), args.values].concat())?;
    Ok(args.this)
}

/// As in node, only a terminal has these.
fn describe_terminal(vm: &mut Vm, object: Object, stream: Stream) {
    let Some(terminal) = system(vm).terminal(stream) else { return };
    let [columns, rows] = [terminal.columns, terminal.rows].map(|count| Item::int(count.into()));
    for (name, value) in [("isTTY", Item::TRUE), ("columns", columns), ("rows", rows)] {
        vm.initialize_property(object, name, value, Attributes::ALL);
    }
    let control: BuiltInFn = |vm, args| {
        let function = export_of(vm, args, "readline")?;
        vm.call(function, Item::UNDEFINED, &[&[args.this], args.values].concat())
    };
    let methods =
        ["clearLine", "clearScreenDown", "cursorTo", "moveCursor"].map(|name| (name, control));
    for (name, run) in methods
        .into_iter()
        .chain([("hasColors", (|_, args| Ok(args.callee.capture(0))) as BuiltInFn)])
    {
        let function = vm.new_built_in(name, 0, run, &[terminal.has_colour.into()]);
        vm.initialize_property(object, name, function.into(), Attributes::HIDDEN);
    }
}
