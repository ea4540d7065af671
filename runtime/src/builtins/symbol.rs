//! `Symbol`.

use rustc_hash::FxHashMap;

use crate::{
    Args, Attributes, Intrinsic, Item, JsResult, JsString, Member, Object, StringBuilder, Symbol,
    Trace, Tracer, Vm, WellKnownSymbols,
};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Symbol", 0, construct, &PROTOTYPE)
    .with(&[Member::method("for", 1, symbol_for), Member::method("keyFor", 1, key_for)])
    .finished_by(add_well_known_symbols);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Symbol.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("toString", 0, to_string),
    Member::method("valueOf", 0, value_of),
    Member::getter("description", description),
    Member::method("@@toPrimitive", 1, value_of).with_attributes(Attributes::CONFIGURABLE),
    Member::tag("Symbol"),
]);

/// The symbols of `Symbol.for`, by their interned descriptions.
#[derive(Default)]
struct Registry(FxHashMap<JsString, Symbol>);

impl Trace for Registry {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|symbol| symbol.trace(tracer));
    }
}

fn add_well_known_symbols(vm: &mut Vm, constructor: Object) {
    for &name in WellKnownSymbols::NAMES {
        let symbol = vm.symbols.named(name).expect("the name is from the same table");
        vm.initialize_property(constructor, name, symbol.to_compact_item(), Attributes::NONE);
    }
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args.is_construct() {
        return vm.throw_type_error("Symbol is not a constructor");
    }
    let description = if args[0].is_undefined() { None } else { Some(vm.to_string(args[0])?) };
    Ok(vm.new_symbol(description).into())
}

fn symbol_for(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let description = vm.to_string(args[0])?;
    Ok(registered(vm, description).into())
}

/// `Symbol.for`.
pub fn registered(vm: &mut Vm, description: JsString) -> Symbol {
    let description = vm.intern(description);
    vm.state::<Registry>().0.get(&description).copied().unwrap_or_else(|| {
        let symbol = vm.new_registered_symbol(description);
        vm.state::<Registry>().0.insert(description, symbol);
        symbol
    })
}

fn key_for(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(symbol) = args[0].as_symbol() else { return vm.throw_not_a(args[0], "a symbol") };
    Ok(symbol.description().filter(|_| symbol.is_registered()).map_or(Item::UNDEFINED, Item::from))
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let symbol = vm.this_primitive(args, Item::as_symbol)?;
    descriptive_string(vm, symbol).map(Item::from)
}

/// SymbolDescriptiveString.
pub fn descriptive_string(vm: &mut Vm, symbol: Symbol) -> JsResult<JsString> {
    let mut text = StringBuilder::new();
    text.push_str("Symbol(");
    text.push_string(symbol.description().unwrap_or(vm.empty_string()));
    text.push_str(")");
    text.finish(vm)
}

fn value_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.this_primitive(args, Item::as_symbol).map(Item::from)
}

fn description(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_primitive(args, Item::as_symbol)?.description().map_or(Item::UNDEFINED, Item::from))
}
