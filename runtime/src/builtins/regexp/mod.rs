//! `RegExp`: the constructor and the objects that it makes.
//!
//! From the bottom up: `pattern` holds what the crate `nanojs-regexp` has compiled; `exec` is the standard's way to one
//! match; `search`, `replace`, `split` and `iterator` are the methods that strings delegate to. The first three have two
//! forms. One takes the standard's steps, every one of which a program can observe. The other serves a [`pristine`]
//! regexp, and goes straight to the pattern.

mod escape;
mod exec;
mod flags;
mod iterator;
mod legacy;
mod pattern;
mod prototype;
mod replace;
mod search;
mod split;

use std::cell::RefCell;

use nanojs_regexp::{Flags, Workspace};

use crate::{
    Args, Attributes, Class, Instance, Intrinsic, Item, JsResult, JsString, Object, Payload, Shape,
    Vm, Watchpoint, trace_fields,
};
use pattern::Pattern;
pub use prototype::PROTOTYPE;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("RegExp", 2, construct, &PROTOTYPE)
    .with(legacy::CONSTRUCTOR_MEMBERS)
    .finished_by(watch_members);

/// The internal slots. `lastIndex` is an ordinary property.
pub struct RegExp {
    pattern: Payload<Pattern>,
}

trace_fields!(RegExp: pattern);

impl Class for RegExp {
    const NAME: &str = "RegExp";
}

/// What one VM keeps for all its regexps.
#[derive(Default)]
pub(crate) struct RegExps {
    patterns: pattern::Cache,
    workspace: RefCell<Workspace>,
    last_match: Option<legacy::LastMatch>,
    /// The shape of a new regexp, and of a new result of `exec`.
    shape: Option<Shape>,
    result_shape: Option<Shape>,
    /// No member of `RegExp` or of its prototype that the methods consult has been changed.
    is_untouched: Watchpoint,
}

trace_fields!(RegExps: patterns, last_match, shape, result_shape);

/// A literal in a program. It finds its pattern when it is first evaluated, and keeps it.
pub struct Literal {
    source: JsString,
    flags: JsString,
    pattern: Option<Payload<Pattern>>,
}

trace_fields!(Literal: source, flags, pattern);

impl Vm {
    pub fn new_regexp_literal(&mut self, source: JsString, flags: JsString) -> Payload<Literal> {
        self.new_payload(Literal { source, flags, pattern: None })
    }

    /// One evaluation of the literal.
    pub fn regexp_from_literal(&mut self, literal: Payload<Literal>) -> JsResult<Object> {
        let pattern = match *literal.data(self) {
            Literal { pattern: Some(pattern), .. } => pattern,
            Literal { source, flags, .. } => {
                let pattern = to_pattern(self, source.into(), flags.into())?;
                *literal.data_mut(self).pattern.insert(pattern)
            }
        };
        let prototype = self.intrinsic(&PROTOTYPE);
        Ok(allocate(self, prototype, pattern))
    }

    /// Has each pattern compiled to machine code at its first use, and not only when it is hot.
    pub fn compile_regexps_eagerly(&mut self) {
        self.regexps.workspace.get_mut().is_eager = true;
    }

    /// A regexp as a literal would be written. It runs no JavaScript.
    pub fn regexp_to_literal(&self, regexp: Instance<RegExp>) -> String {
        let pattern = regexp.data(self).pattern.data(self);
        format!("/{}/{}", pattern.escaped_source().units(), pattern.flags)
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (mut source, mut flags) = (args[0], args[1]);
    let like_regexp = if is_regexp(vm, source)? { source.as_object() } else { None };
    if let Some(regexp) = like_regexp
        && !args.is_construct()
        && flags.is_undefined()
        && vm.get(regexp, vm.names.constructor)? == args.callee.into()
    {
        return Ok(source);
    }
    if let Some(regexp) = source.downcast::<RegExp>() {
        let pattern = regexp.data(vm).pattern.data(vm);
        source = pattern.source.into();
        if flags.is_undefined() {
            flags = flags::to_string(vm, pattern.flags).into();
        }
    } else if let Some(regexp) = like_regexp {
        source = vm.get(regexp, "source")?;
        if flags.is_undefined() {
            flags = vm.get(regexp, vm.names.flags)?;
        }
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    let pattern = to_pattern(vm, source, flags)?;
    Ok(allocate(vm, prototype, pattern).into())
}

/// RegExpCreate.
pub(super) fn create(vm: &mut Vm, source: Item, flags: Item) -> JsResult<Object> {
    let (prototype, pattern) = (vm.intrinsic(&PROTOTYPE), to_pattern(vm, source, flags)?);
    Ok(allocate(vm, prototype, pattern))
}

/// IsRegExp.
pub(super) fn is_regexp(vm: &mut Vm, item: Item) -> JsResult<bool> {
    let Some(object) = item.as_object() else { return Ok(false) };
    let matcher = vm.get(object, vm.symbols.match_)?;
    Ok(if matcher.is_undefined() { object.is::<RegExp>() } else { matcher.is_truthy() })
}

/// The steps of RegExpInitialize that do not touch the object.
fn to_pattern(vm: &mut Vm, source: Item, flags: Item) -> JsResult<Payload<Pattern>> {
    let mut to_text =
        |item: Item| if item.is_undefined() { Ok(vm.empty_string()) } else { vm.to_string(item) };
    let (source, flags) = (to_text(source)?, to_text(flags)?);
    let flags = flags::parse(vm, flags)?;
    Pattern::of(vm, source, flags)
}

fn allocate(vm: &mut Vm, prototype: Object, pattern: Payload<Pattern>) -> Object {
    let regexp = vm.new_instance(prototype, RegExp { pattern }).object();
    match vm.regexps.shape {
        Some(shape) if shape.prototype() == Some(prototype) => {
            vm.initialize_properties(regexp, shape, &[Item::int(0)]);
        }
        _ => {
            vm.add_property(regexp, vm.names.last_index, Item::int(0), Attributes::WRITABLE);
            if prototype == vm.intrinsic(&PROTOTYPE) {
                vm.regexps.shape = Some(regexp.shape());
            }
        }
    }
    regexp
}

/// A regexp on which the standard's steps run no code of the program's: its prototype is untouched, it has
/// no properties of its own but a writable `lastIndex`, and that is a small whole number.
#[derive(Clone, Copy)]
struct Pristine {
    regexp: Object,
    pattern: Payload<Pattern>,
    flags: Flags,
    last_index: usize,
}

#[inline]
fn pristine(vm: &Vm, regexp: Object) -> Option<Pristine> {
    if Some(regexp.shape()) != vm.regexps.shape || !vm.regexps.is_untouched.holds() {
        return None;
    }
    let pattern = regexp.downcast::<RegExp>()?.data(vm).pattern;
    let last_index = regexp.overflow().get(0).as_index()? as usize;
    Some(Pristine { regexp, pattern, flags: pattern.data(vm).flags, last_index })
}

/// Runs as soon as the members are made, so they are still the originals.
fn watch_members(vm: &mut Vm, object: Object) {
    let is_untouched = vm.regexps.is_untouched.clone();
    let consulted = [vm.names.constructor, vm.names.exec, vm.symbols.match_, vm.symbols.species];
    let is_prototype = !Item::from(object).is_callable();
    for key in vm.ordinary_own_keys(object) {
        let is_getter = vm.peek(object, key).is_none();
        let is_consulted = consulted.contains(&key) || (is_prototype && is_getter);
        if is_consulted && vm.watch_constant(object, key, &is_untouched).is_none() {
            is_untouched.fire();
        }
    }
}
