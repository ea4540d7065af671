//! `Error` and its kin.

use std::fmt::Write;

use crate::stack_trace::USUAL_DEPTH;
use crate::{
    Args, Attributes, Class, Descriptor, Frame, Instance, Intrinsic, Item, JsResult, JsString,
    Member, Object, StackTrace, StringBuilder, Vm, trace_fields,
};

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("Error", 1, |vm, args| construct(vm, args, &PROTOTYPE), &PROTOTYPE)
        .with(&[
            Member::method("captureStackTrace", 2, capture_stack_trace),
            Member::method("isError", 1, |_, args| {
                Ok(args[0].downcast::<ErrorData>().is_some().into())
            }),
            Member::constant("stackTraceLimit", USUAL_DEPTH as f64)
                .with_attributes(Attributes::ALL),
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
error_type!(
    "SuppressedError",
    SUPPRESSED_ERROR,
    SUPPRESSED_ERROR_PROTOTYPE,
    3,
    construct_suppressed
);
error_type!("SyntaxError", SYNTAX_ERROR, SYNTAX_ERROR_PROTOTYPE);
error_type!("TypeError", TYPE_ERROR, TYPE_ERROR_PROTOTYPE);
error_type!("URIError", URI_ERROR, URI_ERROR_PROTOTYPE);

static GET_STACK: Intrinsic = Intrinsic::function("stack", 0, get_stack);
static SET_STACK: Intrinsic = Intrinsic::function("stack", 1, set_stack);

/// What `stack` is made from, when it is read.
pub struct ErrorData {
    /// As in node, the name and the message are taken at the first read.
    heading: Option<JsString>,
    /// The calls that were running when it was made.
    pub(crate) trace: StackTrace,
    /// For the report, if nothing catches it.
    pub advice: Option<Box<str>>,
}

trace_fields!(ErrorData: heading);

impl Class for ErrorData {
    const NAME: &str = "Error";
}

impl ErrorData {
    /// If `below` is a script function, the trace starts at its caller.
    fn capture(vm: &mut Vm, below: Item) -> ErrorData {
        let constructor = vm.intrinsic(&CONSTRUCTOR);
        let limit = vm.peek(constructor, vm.names.stack_trace_limit).and_then(Item::as_number);
        let below = below.as_function().map(|function| function.code());
        let below = below.as_ref().and_then(|code| code.script());
        let trace = vm.capture_stack(limit.unwrap_or_default() as usize, below);
        ErrorData { heading: None, trace, advice: None }
    }

    /// For a fault in a file that is not running, such as a syntax error.
    pub fn add_innermost_frame(&mut self, frame: Frame) {
        self.trace = [frame].into_iter().chain(self.trace.iter().cloned()).collect();
    }

    /// For the `import` that led to the error.
    pub(crate) fn add_outermost_frame(&mut self, frame: Option<Frame>) {
        self.trace = self.trace.iter().cloned().chain(frame).collect();
    }
}

impl Vm {
    /// `prototype` is one of this module's.
    pub fn new_error(&mut self, prototype: &'static Intrinsic, message: &str) -> Object {
        let prototype = self.intrinsic(prototype);
        let message = self.new_string(message);
        make_error(self, prototype, Some(message), Item::UNDEFINED)
    }
}

/// The constructors of a subclass, up to `new_target`, are left out of the trace.
fn make_error(
    vm: &mut Vm,
    prototype: Object,
    message: Option<JsString>,
    new_target: Item,
) -> Object {
    let data = ErrorData::capture(vm, new_target);
    let error = vm.new_instance(prototype, data).object();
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
    let error = make_error(vm, prototype, message, args.new_target);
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

fn construct_suppressed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let error = construct(vm, &Args { values: &[args[2]], ..*args }, &SUPPRESSED_ERROR_PROTOTYPE)?;
    let object = vm.require_object(error)?;
    Ok(with_suppressed(vm, object, args[0], args[1]))
}

/// For an `error` in disposing of a resource, while `suppressed` was being thrown.
pub(crate) fn new_suppressed(vm: &mut Vm, error: Item, suppressed: Item) -> Item {
    let object =
        vm.new_error(&SUPPRESSED_ERROR_PROTOTYPE, "An error was suppressed during disposal.");
    with_suppressed(vm, object, error, suppressed)
}

fn with_suppressed(vm: &mut Vm, object: Object, error: Item, suppressed: Item) -> Item {
    vm.initialize_property(object, "error", error, Attributes::HIDDEN);
    vm.initialize_property(object, "suppressed", suppressed, Attributes::HIDDEN);
    object.into()
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(error) = args.this.as_object() else { return vm.throw_incompatible_receiver(args) };
    let mut part = |key| match vm.get(error, key)? {
        Item::UNDEFINED => Ok(None),
        value => vm.to_string(value).map(Some),
    };
    let (name, message) = (part("name")?, part("message")?);
    let mut text = StringBuilder::new();
    match name {
        Some(name) => text.push_string(name),
        None => text.push_str("Error"),
    }
    if let Some(message) = message.filter(|message| !message.is_empty()) {
        text.push_str(if text.is_empty() { "" } else { ": " });
        text.push_string(message);
    }
    Ok(text.finish(vm)?.into())
}

fn get_stack(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut chain = std::iter::successors(args.this.as_object(), |object| object.prototype());
    match chain.find_map(Object::downcast::<ErrorData>) {
        Some(error) => format_stack(vm, &Args { this: error.into(), ..*args }, error),
        None => Ok(Item::UNDEFINED),
    }
}

/// The getter for an object that is no Error. It captures the object, and an Error that holds its trace.
fn get_captured_stack(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let holder = args.callee.capture(1).downcast().expect("`capture_stack_trace` stored it");
    format_stack(vm, &Args { this: args.callee.capture(0), ..*args }, holder)
}

/// The heading is that of `args.this`.
fn format_stack(vm: &mut Vm, args: &Args, holder: Instance<ErrorData>) -> JsResult<Item> {
    if holder.data(vm).heading.is_none() {
        // A getter for `message` may itself read `stack`.
        holder.data_mut(vm).heading = Some(vm.empty_string());
        let heading = to_string(vm, args)?;
        holder.data_mut(vm).heading = heading.as_string();
    }
    let (data, mut text) = (holder.data(vm), StringBuilder::new());
    data.heading.into_iter().for_each(|heading| text.push_string(heading));
    for frame in data.trace.iter() {
        write!(text, "\n    at {frame}").expect("a builder accepts any text");
    }
    Ok(text.finish(vm)?.into())
}

fn set_stack(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let error = vm.require_object(args.this)?;
    vm.define_own_property(error, vm.names.stack, Descriptor::data(args[0], Attributes::HIDDEN))?;
    Ok(Item::UNDEFINED)
}

fn capture_stack_trace(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.require_object(args[0])?;
    let data = ErrorData::capture(vm, args[1]);
    let getter = match object.downcast::<ErrorData>() {
        Some(error) => {
            *error.data_mut(vm) = data;
            vm.intrinsic(&GET_STACK).into()
        }
        None => {
            let prototype = vm.intrinsic(&PROTOTYPE);
            let holder = vm.new_instance(prototype, data);
            vm.new_built_in("stack", 0, get_captured_stack, &[object.into(), holder.into()]).into()
        }
    };
    let setter = vm.intrinsic(&SET_STACK).into();
    let stack = Descriptor::accessor(Some(getter), Some(setter), Attributes::CONFIGURABLE);
    vm.define_property_or_throw(object, vm.names.stack, stack)?;
    Ok(Item::UNDEFINED)
}
