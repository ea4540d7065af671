//! The options of `util.inspect`, and the function itself.

use super::colour::Style;
use crate::builtins::symbol;
use crate::{Args, Intrinsic, Item, JsResult, Member, Object, Symbol, Vm, trace_fields};

pub static INSPECT: Intrinsic = Intrinsic::function("inspect", 2, inspect)
    .with(&[Member::computed("custom", |vm| custom_symbol(vm).into())]);

#[derive(Clone, Copy)]
pub struct InspectOptions {
    /// How many levels below the value itself are opened.
    pub depth: i32,
    /// Also show what is not enumerable.
    pub shows_hidden: bool,
    pub shows_proxies: bool,
    pub has_colour: bool,
    /// Let an object show itself, by its method under [`custom_symbol`].
    pub asks_objects: bool,
    pub calls_getters: bool,
    pub is_sorted: bool,
    pub separates_digits: bool,
    /// How many elements of an array or a collection are shown.
    pub max_entries: usize,
    pub longest_string: usize,
    pub line_width: usize,
    /// How many of the innermost levels may share a line. `None` is `compact: true`, where all may.
    pub sharing_levels: Option<i32>,
}

impl Default for InspectOptions {
    fn default() -> Self {
        InspectOptions {
            depth: 2,
            shows_hidden: false,
            shows_proxies: false,
            has_colour: false,
            asks_objects: true,
            calls_getters: false,
            is_sorted: false,
            separates_digits: false,
            max_entries: 100,
            longest_string: 10_000,
            line_width: 80,
            sharing_levels: Some(3),
        }
    }
}

/// `util.inspect.defaultOptions`, once the program has seen it.
#[derive(Default)]
struct Defaults(Option<Object>);

trace_fields!(Defaults: 0);

impl InspectOptions {
    /// The defaults, as the program has left them.
    pub fn current(vm: &mut Vm) -> JsResult<InspectOptions> {
        let changed = vm.state::<Defaults>().0;
        InspectOptions::default().with(vm, changed.map_or(Item::UNDEFINED, Item::from))
    }

    pub fn set_defaults(vm: &mut Vm, options: Item) -> JsResult<()> {
        vm.state::<Defaults>().0 = Some(vm.require_object(options)?);
        Ok(())
    }

    /// These, less what an object of node's options overrides. Anything else overrides nothing.
    pub fn with(mut self, vm: &mut Vm, options: Item) -> JsResult<InspectOptions> {
        let Some(options) = options.as_object() else { return Ok(self) };
        for (name, flag) in self.flags() {
            let value = vm.get(options, name)?;
            *flag = if value.is_undefined() { *flag } else { value.is_truthy() };
            if value.is_callable() {
                vm.warn_once(&format!(
                    "a function as the option `{name}` of `inspect` is taken for `true`"
                ));
            }
        }
        for (name, count) in self.counts() {
            *count = limit(vm, options, name)?.map_or(*count, |it| it as usize);
        }
        self.depth = limit(vm, options, "depth")?.map_or(self.depth, |it| it as i32);
        self.sharing_levels = match vm.get(options, "compact")? {
            Item::UNDEFINED => self.sharing_levels,
            Item::TRUE => None,
            levels => Some(vm.to_number(levels)? as i32),
        };
        Ok(self)
    }

    /// As an object's own method is given them.
    pub(super) fn to_object(mut self, vm: &mut Vm) -> JsResult<Object> {
        let object = vm.new_object();
        let stylize = vm.new_built_in("stylize", 2, stylize, &[self.has_colour.into()]).into();
        let others = [
            ("stylize", stylize),
            ("depth", Item::int(self.depth)),
            ("compact", self.sharing_levels.map_or(Item::TRUE, Item::int)),
        ];
        let flags = self.flags().map(|(name, flag)| (name, Item::bool(*flag)));
        let counts = self.counts().map(|(name, count)| (name, Item::number(*count as f64)));
        for (name, value) in others.into_iter().chain(flags).chain(counts) {
            vm.create_data_property(object, name, value)?;
        }
        Ok(object)
    }

    fn flags(&mut self) -> [(&'static str, &mut bool); 7] {
        [
            ("showHidden", &mut self.shows_hidden),
            ("showProxy", &mut self.shows_proxies),
            ("colors", &mut self.has_colour),
            ("customInspect", &mut self.asks_objects),
            ("getters", &mut self.calls_getters),
            ("sorted", &mut self.is_sorted),
            ("numericSeparator", &mut self.separates_digits),
        ]
    }

    fn counts(&mut self) -> [(&'static str, &mut usize); 3] {
        [
            ("maxArrayLength", &mut self.max_entries),
            ("maxStringLength", &mut self.longest_string),
            ("breakLength", &mut self.line_width),
        ]
    }
}

pub(super) fn custom_symbol(vm: &mut Vm) -> Symbol {
    let description = vm.intern_str("nodejs.util.inspect.custom");
    symbol::registered(vm, description)
}

/// Null is no limit.
fn limit(vm: &mut Vm, options: Object, name: &str) -> JsResult<Option<f64>> {
    match vm.get(options, name)? {
        Item::UNDEFINED => Ok(None),
        Item::NULL => Ok(Some(f64::INFINITY)),
        value => vm.to_number(value).map(Some),
    }
}

/// In an older form the options come one by one: `inspect(value, showHidden, depth, colors)`.
fn inspect(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let positional = vm.new_object();
    for (name, &value) in ["showHidden", "depth", "colors"]
        .into_iter()
        .zip(args.rest(1))
        .filter(|it| !it.1.is_object())
    {
        vm.create_data_property(positional, name, value)?;
    }
    let options = InspectOptions::current(vm)?.with(vm, positional.into())?.with(vm, args[1])?;
    let text = vm.inspect_with(args[0], options)?;
    vm.check_string_length(text.len())?;
    Ok(vm.new_string(&text).into())
}

fn stylize(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match Style::named(&vm.to_string(args[1])?.to_string())
        .filter(|_| args.callee.capture(0).is_truthy())
    {
        Some(style) => {
            let text = style.paint(&vm.to_string(args[0])?.to_string());
            Ok(vm.new_string(&text).into())
        }
        None => Ok(args[0]),
    }
}
