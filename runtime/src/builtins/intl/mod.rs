//! `Intl`, and the `toLocale` methods that share its options.
//!
//! American English has the everyday options, and other locales less. What is asked for and not done gets a warning.

pub(super) mod collator;
mod currencies;
pub(super) mod date_format;
mod date_parts;
mod locale;
mod number_digits;
pub(super) mod number_format;
mod options;

pub(super) use self::locale::warn_of_casing;
use self::options::Resolved;
use crate::{
    Args, BuiltInFn, Class, Instance, Intrinsic, Item, JsResult, Member, Trace, Tracer, Vm,
};

pub static INTL: Intrinsic = Intrinsic::object("Intl").with(&[
    Member::object("Collator", &collator::CONSTRUCTOR),
    Member::object("DateTimeFormat", &date_format::CONSTRUCTOR),
    Member::object("NumberFormat", &number_format::CONSTRUCTOR),
    Member::method("getCanonicalLocales", 1, locale::canonical_list),
    Member::tag("Intl"),
]);

/// Formatted text, in the pieces that `formatToParts` gives: each has a type.
type Parts = Vec<(&'static str, String)>;

/// An instance of one of the three constructors.
struct Service<T> {
    style: T,
    resolved: Resolved,
    /// Its `format` or `compare`, once that has been read.
    bound: Item,
}

impl<T> Trace for Service<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.bound.trace(tracer);
    }
}

impl<T: 'static> Class for Service<T> {
    const NAME: &str = "Intl";
}

/// They need no `new`.
fn construct<T: 'static>(
    vm: &mut Vm,
    args: &Args,
    prototype: &'static Intrinsic,
    (style, resolved): (T, Resolved),
) -> JsResult<Item> {
    let prototype = vm.prototype_from_constructor(args.new_target, prototype)?;
    Ok(vm.new_instance(prototype, Service { style, resolved, bound: Item::UNDEFINED }).into())
}

/// A getter's result, which works without its object, as in `names.sort(collator.compare)`.
fn bind<T: 'static>(vm: &mut Vm, args: &Args, length: u32, run: BuiltInFn) -> JsResult<Item> {
    let service = vm.this_instance::<Service<T>>(args)?;
    if service.data(vm).bound.is_undefined() {
        service.data_mut(vm).bound = vm.new_built_in("", length, run, &[args.this]).into();
    }
    Ok(service.data(vm).bound)
}

fn bound_service<T: 'static>(args: &Args) -> Instance<Service<T>> {
    args.callee.capture(0).downcast().expect("`bind` captured it")
}

fn resolved_options<T: 'static>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.this_instance::<Service<T>>(args)?.data(vm).resolved.clone().into_object(vm)
}

fn joined(vm: &mut Vm, parts: Parts) -> Item {
    vm.new_string(&String::from_iter(parts.into_iter().map(|(_, text)| text))).into()
}

fn parts_array(vm: &mut Vm, parts: Parts) -> JsResult<Item> {
    let array = vm.new_array(&[]);
    for (kind, text) in parts {
        let (part, kind, text) = (vm.new_object(), vm.intern_str(kind), vm.new_string(&text));
        vm.create_data_property(part, "type", kind.into())?;
        vm.create_data_property(part, "value", text.into())?;
        array.push(vm, part.into())?;
    }
    Ok(array.into())
}
