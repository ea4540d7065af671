//! `RegExp.prototype`: its table, and the members that describe a regexp.

use nanojs_regexp::Flags;

use super::pattern::Pattern;
use super::{
    CONSTRUCTOR, RegExp, exec, flags, iterator, pristine, replace, search, split, to_pattern,
};
use crate::{Args, Intrinsic, Item, JsResult, Member, Payload, StringBuilder, Vm};

pub static PROTOTYPE: Intrinsic = Intrinsic::object("RegExp.prototype")
    .with(&[
        Member::object("constructor", &CONSTRUCTOR),
        Member::method("exec", 1, exec::exec),
        Member::getter("dotAll", flag::<'s'>),
        Member::getter("flags", flags),
        Member::getter("global", flag::<'g'>),
        Member::getter("hasIndices", flag::<'d'>),
        Member::getter("ignoreCase", flag::<'i'>),
        Member::getter("multiline", flag::<'m'>),
        Member::getter("source", source),
        Member::getter("sticky", flag::<'y'>),
        Member::getter("unicode", flag::<'u'>),
        Member::getter("unicodeSets", flag::<'v'>),
        Member::method("compile", 2, compile),
        Member::method("toString", 0, to_string),
        Member::method("test", 1, exec::test),
        Member::method("@@match", 1, search::match_),
        Member::method("@@matchAll", 1, iterator::match_all),
        Member::method("@@replace", 2, replace::replace),
        Member::method("@@search", 1, search::search),
        Member::method("@@split", 2, split::split),
    ])
    .finished_by(super::watch_members);

/// `None` for the prototype itself, on which the getters do not throw.
fn this_pattern(vm: &mut Vm, args: &Args) -> JsResult<Option<Payload<Pattern>>> {
    if args.this == vm.intrinsic(&PROTOTYPE).into() {
        return Ok(None);
    }
    Ok(Some(vm.this_instance::<RegExp>(args)?.data(vm).pattern))
}

fn flag<const LETTER: char>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let pattern = this_pattern(vm, args)?;
    Ok(pattern.map_or(Item::UNDEFINED, |pattern| pattern.data(vm).flags.has(LETTER).into()))
}

fn flags(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let regexp = vm.require_object(args.this)?;
    if let Some(regexp) = pristine(vm, regexp) {
        return Ok(flags::to_string(vm, regexp.flags).into());
    }
    let mut flags = Flags::default();
    for (letter, name) in Flags::LETTERS.chars().zip(flags::NAMES) {
        if vm.get(regexp, name)?.is_truthy() {
            flags = flags.with(letter);
        }
    }
    Ok(flags::to_string(vm, flags).into())
}

fn source(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match this_pattern(vm, args)? {
        Some(pattern) => Ok(pattern.data(vm).escaped_source().finish(vm)?.into()),
        None => Ok(vm.new_string("(?:)").into()),
    }
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let regexp = vm.require_object(args.this)?;
    let mut text = StringBuilder::new();
    for name in ["source", "flags"] {
        let part = vm.get(regexp, name)?;
        text.push_str("/");
        text.push_string(vm.to_string(part)?);
    }
    Ok(text.finish(vm)?.into())
}

fn compile(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let regexp = vm.this_instance::<RegExp>(args)?;
    regexp.data_mut(vm).pattern = match args[0].downcast::<RegExp>() {
        None => to_pattern(vm, args[0], args[1])?,
        Some(other) if args[1].is_undefined() => other.data(vm).pattern,
        Some(_) => {
            return vm
                .throw_type_error("Cannot supply flags when compiling one RegExp from another");
        }
    };
    vm.set(*regexp, vm.names.last_index, Item::int(0))?;
    Ok(args.this)
}
