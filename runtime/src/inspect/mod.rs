//! Shows a value as node's `util.inspect` does, character for character.
//!
//! `outline` decides how an object is headed, `entries` shows what is in it, and `layout` breaks the lines.

mod class_name;
mod colour;
mod entries;
mod error;
mod layout;
mod options;
mod outline;
mod primitive;
mod slots;

use rustc_hash::FxHashMap;

pub use colour::display_width;
pub use options::{INSPECT, InspectOptions};
pub use slots::{Members, Slots};

use crate::builtins::proxy::Proxy;
use crate::{Item, ItemList, JsResult, Object, Vm};
use class_name::ClassName;
use colour::Style;

/// With more text than this at one level, no further object is opened. Shared parts can make it exponential.
const LEVEL_BUDGET: usize = 1 << 27;

struct Inspector<'vm> {
    vm: &'vm mut Vm,
    options: InspectOptions,
    /// The objects that are open, outermost first.
    ancestors: ItemList,
    /// The objects that contain themselves, in the order of their numbers.
    cycles: ItemList,
    indentation: usize,
    /// The level of the object that was opened last.
    latest_level: i32,
    written_by_level: FxHashMap<i32, usize>,
}

impl Vm {
    /// A value as `console.log` shows it inside an array: a string has quotes.
    pub fn inspect(&mut self, value: Item) -> JsResult<String> {
        self.inspect_with(value, InspectOptions::default())
    }

    pub fn inspect_with(&mut self, value: Item, options: InspectOptions) -> JsResult<String> {
        let (ancestors, cycles, written_by_level) = Default::default();
        Inspector {
            vm: self,
            options,
            ancestors,
            cycles,
            indentation: 0,
            latest_level: 0,
            written_by_level,
        }
        .value(value, 0)
    }
}

impl Inspector<'_> {
    fn value(&mut self, value: Item, level: i32) -> JsResult<String> {
        let Some(mut object) = value.as_object() else { return Ok(self.primitive(value)) };
        self.vm.check_stack()?;
        // Showing a proxy runs none of its traps.
        while let Some(proxy) = object.downcast::<Proxy>() {
            match proxy.data(self.vm).parts {
                None => return Ok(self.paint(Style::SPECIAL, "<Revoked Proxy>")),
                Some(parts) if self.options.shows_proxies => return self.proxy(parts, level),
                Some((target, _)) => object = target,
            }
        }
        if self.options.asks_objects
            && let Some(text) = self.custom(object, value, level)?
        {
            return Ok(text);
        }
        if !self.ancestors.contains(&object.into()) {
            return self.object(object, level);
        }
        let number = self.cycle_number(object).unwrap_or_else(|| {
            self.cycles.push(self.vm, object.into());
            self.cycles.len()
        });
        Ok(self.paint(Style::SPECIAL, format!("[Circular *{number}]")))
    }

    fn nested(&mut self, value: Item, level: i32) -> JsResult<String> {
        self.indentation += 2;
        let text = self.value(value, level);
        self.indentation -= 2;
        text
    }

    fn object(&mut self, object: Object, level: i32) -> JsResult<String> {
        let name = ClassName::of(self, object, level)?;
        let mut outline = self.outline(object, &name)?;
        if outline.is_empty() {
            let style = outline.slots.style();
            let text = outline.without_entries();
            return Ok(if let Some(style) = style { self.paint(style, text) } else { text });
        }
        if level > self.options.depth {
            let style =
                if let Slots::RegExp(_) = outline.slots { Style::REGEXP } else { Style::SPECIAL };
            return Ok(self.paint(style, outline.abbreviation(&name)));
        }
        self.ancestors.push(self.vm, object.into());
        self.latest_level = level + 1;
        let entries = self.entries(object, &outline, level + 1)?;
        self.ancestors.pop();
        if let Some(number) = self.cycle_number(object) {
            let mark = self.paint(Style::SPECIAL, format!("<ref *{number}>"));
            match self.options.sharing_levels {
                Some(_) => outline.base = format!("{mark} {}", outline.base).trim_end().into(),
                None => outline.open = format!("{mark} {}", outline.open),
            }
        }
        let text = self.lay_out(&outline, entries, level + 1);
        let written = self.written_by_level.entry(level).or_default();
        *written += text.len();
        if *written > LEVEL_BUDGET {
            self.options.depth = -1;
        }
        Ok(text)
    }

    fn proxy(&mut self, (target, handler): (Object, Object), level: i32) -> JsResult<String> {
        if level > self.options.depth {
            return Ok(self.paint(Style::SPECIAL, "Proxy [Array]"));
        }
        let texts =
            vec![self.nested(target.into(), level + 1)?, self.nested(handler.into(), level + 1)?];
        Ok(self.bracketed("Proxy [", texts, level + 1))
    }

    /// What the object's `Symbol.for("nodejs.util.inspect.custom")` method makes of it.
    fn custom(&mut self, object: Object, receiver: Item, level: i32) -> JsResult<Option<String>> {
        let key = options::custom_symbol(self.vm);
        let method = self.vm.get(object, key)?;
        if !method.is_callable() || self.is_a_prototype(object) {
            return Ok(None);
        }
        let depth = self.options.depth.saturating_sub(level);
        let (options, inspect) = (
            InspectOptions { depth, ..self.options }.to_object(self.vm)?,
            self.vm.intrinsic(&INSPECT),
        );
        let result =
            self.vm.call(method, receiver, &[Item::int(depth), options.into(), inspect.into()])?;
        match result.as_string() {
            Some(text) => Ok(Some(self.indent_lines(&text.to_string()))),
            None if result == receiver => Ok(None),
            None => self.value(result, level).map(Some),
        }
    }

    fn is_a_prototype(&mut self, object: Object) -> bool {
        let constructor = self.vm.peek(object, self.vm.names.constructor).and_then(Item::as_object);
        constructor.and_then(|it| self.vm.peek(it, self.vm.names.prototype)) == Some(object.into())
    }

    fn cycle_number(&self, object: Object) -> Option<usize> {
        self.cycles.iter().position(|&cycle| cycle == object.into()).map(|index| index + 1)
    }

    fn indent_lines(&self, text: &str) -> String {
        text.replace('\n', &format!("\n{:1$}", "", self.indentation))
    }

    /// A property as `String` would show it.
    fn text_of(&mut self, object: Object, key: &str) -> JsResult<String> {
        let value = self.vm.get(object, key)?;
        self.vm.to_display_string(value)
    }
}

impl Vm {
    /// `String(value)`, which accepts a symbol.
    pub fn to_display_string(&mut self, value: Item) -> JsResult<String> {
        match value.as_symbol() {
            Some(symbol) => Ok(symbol.to_string()),
            None => Ok(self.to_string(value)?.to_string()),
        }
    }
}
