//! `Error` and its kin.

use std::fmt::Write;

use crate::{
    Args, Attributes, Class, Descriptor, Frame, Instance, Intrinsic, Item, JsResult, JsString,
    Member, Object, StringBuilder, Vm, trace_fields,
};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("Error", 1, |vm, args| construct(vm, args, &PROTOTYPE), &PROTOTYPE)
        .with(&[
            Member::method("captureStackTrace", 2, capture_stack_trace),
            Member::constant("stackTraceLimit", 10.0).with_attributes(Attributes::ALL),
        ]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Error.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::string("name", "Error"),
    Member::string("message", ""),
    Member::method("toString", 0, to_string),
]);

macro_rules! error_type {
    ($name:literal, $constructor:ident, $prototype:ident) => {
        error_type!($name, $constructor, $prototype, 1, |vm, args| construct(
            vm,
            args,
            &$prototype
        ));
    };
    ($name:literal, $constructor:ident, $prototype:ident, $length:literal, $run:expr) => {
        pub static $constructor: Intrinsic =
            Intrinsic::constructor($name, $length, $run, &$prototype).inheriting(&CONSTRUCTOR);

        pub static $prototype: Intrinsic =
            Intrinsic::object(concat!($name, ".prototype")).inheriting(&PROTOTYPE).with(&[
                Member::object("constructor", &$constructor),
                Member::string("name", $name),
                Member::string("message", ""),
            ]);
    };
}

error_type!("AggregateError", AGGREGATE_ERROR, AGGREGATE_ERROR_PROTOTYPE, 2, construct_aggregate);
error_type!("EvalError", EVAL_ERROR, EVAL_ERROR_PROTOTYPE);
error_type!("RangeError", RANGE_ERROR, RANGE_ERROR_PROTOTYPE);
error_type!("ReferenceError", REFERENCE_ERROR, REFERENCE_ERROR_PROTOTYPE);
error_type!("SyntaxError", SYNTAX_ERROR, SYNTAX_ERROR_PROTOTYPE);
error_type!("TypeError", TYPE_ERROR, TYPE_ERROR_PROTOTYPE);
error_type!("URIError", URI_ERROR, URI_ERROR_PROTOTYPE);

static GET_STACK: Intrinsic = Intrinsic::function("stack", 0, get_stack);
static SET_STACK: Intrinsic = Intrinsic::function("stack", 1, set_stack);

/// What `stack` is made from, when it is read.
pub struct ErrorData {
    /// As in node, the name and the message are taken at the first read.
    heading: Option<JsString>,
    /// The frames that it has passed since its first throw.
    pub frames: Box<[Frame]>,
    /// Once a program has read a trace, it stays the same.
    pub is_final: bool,
}

trace_fields!(ErrorData: heading, frames);

impl Class for ErrorData {
    const NAME: &str = "Error";
}

impl Vm {
    /// `prototype` is one of this module's.
    pub fn new_error(&mut self, prototype: &'static Intrinsic, message: &str) -> Object {
        let prototype = self.intrinsic(prototype);
        let message = self.new_string(message);
        make_error(self, prototype, Some(message))
    }
}

fn make_error(vm: &mut Vm, prototype: Object, message: Option<JsString>) -> Object {
    let error = vm
        .new_instance(
            prototype,
            ErrorData { heading: None, frames: Box::default(), is_final: false },
        )
        .object();
    let (getter, setter) = (vm.intrinsic(&GET_STACK), vm.intrinsic(&SET_STACK));
    let stack = vm.new_accessor(getter.into(), setter.into());
    vm.initialize_property(
        error,
        vm.names.stack,
        stack.into(),
        Attributes::CONFIGURABLE.for_accessor(),
    );
    if let Some(message) = message {
        vm.initialize_property(error, vm.names.message, message.into(), Attributes::HIDDEN);
    }
    error
}

fn construct(vm: &mut Vm, args: &Args, default: &'static Intrinsic) -> JsResult<Item> {
    let prototype = vm.prototype_from_constructor(args.new_target, default)?;
    let message = if args[0].is_undefined() { None } else { Some(vm.to_string(args[0])?) };
    let error = make_error(vm, prototype, message);
    if let Some(options) = args[1].as_object()
        && vm.has_property(options, "cause")?
    {
        let cause = vm.get(options, "cause")?;
        vm.initialize_property(error, "cause", cause, Attributes::HIDDEN);
    }
    Ok(error.into())
}

fn construct_aggregate(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let error = construct(vm, &Args { values: args.rest(1), ..*args }, &AGGREGATE_ERROR_PROTOTYPE)?;
    let errors = vm.iterable_to_list(args[0])?;
    let errors = vm.new_array(&errors);
    let object = vm.require_object(error)?;
    vm.initialize_property(object, "errors", errors.into(), Attributes::HIDDEN);
    Ok(error)
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(error) = args.this.as_object() else { return vm.throw_incompatible_receiver(args) };
    let mut part = |key| match vm.get(error, key)? {
        Item::UNDEFINED => Ok(None),
        value => vm.to_string(value).map(Some),
    };
    let (name, message) = (part("name")?, part("message")?);
    Ok(heading(name, message).finish(vm)?.into())
}

fn heading(name: Option<JsString>, message: Option<JsString>) -> StringBuilder {
    let mut text = StringBuilder::new();
    match name {
        Some(name) => text.push_string(name),
        None => text.push_str("Error"),
    }
    if let Some(message) = message.filter(|message| !message.is_empty()) {
        text.push_str(if text.is_empty() { "" } else { ": " });
        text.push_string(message);
    }
    text
}

fn get_stack(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut chain = std::iter::successors(args.this.as_object(), |object| object.prototype());
    let Some(error): Option<Instance<ErrorData>> = chain.find_map(Object::downcast) else {
        return Ok(Item::UNDEFINED);
    };
    if error.data(vm).heading.is_none() {
        // A getter for `message` may itself read `stack`.
        error.data_mut(vm).heading = Some(vm.empty_string());
        let heading = to_string(vm, &Args { this: error.into(), ..*args })?;
        error.data_mut(vm).heading = heading.as_string();
    }
    let constructor = vm.intrinsic(&CONSTRUCTOR);
    let limit = vm.get(constructor, "stackTraceLimit")?.as_number().unwrap_or_default();
    let (data, mut text) = (error.data_mut(vm), StringBuilder::new());
    data.is_final = !data.frames.is_empty();
    data.heading.into_iter().for_each(|heading| text.push_string(heading));
    for frame in data.frames.iter().take(limit as usize) {
        write!(text, "\n    at {frame}").expect("a builder accepts any text");
    }
    Ok(text.finish(vm)?.into())
}

fn set_stack(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let error = vm.require_object(args.this)?;
    vm.define_own_property(error, vm.names.stack, Descriptor::data(args[0], Attributes::HIDDEN))?;
    Ok(Item::UNDEFINED)
}

/// Frames are gathered by a throw, so this only takes the heading afresh.
fn capture_stack_trace(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.require_object(args[0])?;
    if let Some(error) = object.downcast::<ErrorData>() {
        error.data_mut(vm).heading = None;
    } else {
        let (name, message) =
            (vm.peek_string(object, vm.names.name), vm.peek_string(object, vm.names.message));
        let stack = heading(name, message).finish(vm)?;
        vm.define_property_or_throw(
            object,
            vm.names.stack,
            Descriptor::data(stack.into(), Attributes::HIDDEN),
        )?;
    }
    Ok(Item::UNDEFINED)
}
