//! The frame around an object's entries, as in `[Function: f] { … }` and `Set(2) { … }`.

use nanojs_ir::script::Coroutine;

use super::colour::without_colour;
use super::{ClassName, Inspector, Slots};
use crate::{Function, Item, JsResult, Key, KeyList, Object};

pub struct Outline {
    /// What stands for the object by itself, such as a date. It may be empty.
    pub base: String,
    /// It ends in `{` or `[`.
    pub open: String,
    pub slots: Slots,
    /// The properties that follow the slots.
    pub keys: KeyList,
}

impl Outline {
    pub fn close(&self) -> char {
        if self.open.ends_with('[') { ']' } else { '}' }
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty() && self.slots.is_empty()
    }

    pub fn without_entries(self) -> String {
        if self.base.is_empty() { format!("{}{}", self.open, self.close()) } else { self.base }
    }

    /// What stands for it below the last level.
    pub fn abbreviation(self, name: &ClassName) -> String {
        match (&self.slots, &name.constructor) {
            (Slots::RegExp(_), _) => self.base,
            (Slots::Elements { kind, .. }, None) => name.title(kind, None),
            (_, None) => name.title("Object", None),
            (_, Some(_)) => format!("[{}]", name.title("", None)),
        }
    }
}

impl Inspector<'_> {
    pub(super) fn outline(&mut self, object: Object, name: &ClassName) -> JsResult<Outline> {
        let slots = Slots::of(self.vm, object, self.options.max_entries)?;
        let mut keys = self.listed_keys(object, &slots)?;
        let titled = |kind, size| format!("{} {{", name.title(kind, size));
        let based = |base| (base, "{".to_owned());
        let (base, open) = match &slots {
            Slots::Elements { kind: "Array", length } => {
                (String::new(), name.prefix_unless("Array", Some(*length)) + "[")
            }
            Slots::Elements { kind, length } => {
                (String::new(), name.title(kind, Some(*length)) + " [")
            }
            Slots::Collection(members) => {
                (String::new(), titled(object.class_name(), Some(members.size)))
            }
            Slots::Iterator { title, .. } => (String::new(), format!("[{title}] {{")),
            Slots::Function(function) => based(self.function_base(*function, name)?),
            Slots::RegExp(text) | Slots::Date(text) => {
                based(name.prefix_unless(object.class_name(), None) + text)
            }
            Slots::Error => based(self.error_base(object, name, &mut keys)?),
            Slots::Wrapper(primitive) => based(self.wrapper_base(object, *primitive, name)),
            Slots::Arguments if name.is("Object") => (String::new(), "[Arguments] {".into()),
            Slots::None | Slots::Arguments => {
                (String::new(), name.prefix_unless("Object", None) + "{")
            }
            Slots::Bytes { .. }
            | Slots::View
            | Slots::Promise(_)
            | Slots::Weak
            | Slots::Namespace => (String::new(), titled(object.class_name(), None)),
        };
        Ok(Outline { base, open, slots, keys })
    }

    fn listed_keys(&mut self, object: Object, slots: &Slots) -> JsResult<KeyList> {
        let mut keys = KeyList::new();
        let getters: &[&str] = match slots {
            Slots::Bytes { .. } => &["byteLength"],
            Slots::View => &["byteLength", "byteOffset", "buffer"],
            _ => &[],
        };
        for &getter in getters {
            let key = self.vm.key(getter);
            keys.push(self.vm, key);
        }
        let elements = match slots {
            Slots::Elements { length, .. } => *length,
            Slots::Wrapper(primitive) => {
                primitive.as_string().map_or(0, |string| string.len() as u64)
            }
            _ => 0,
        };
        // Asking a namespace about an export in its dead zone would throw.
        let is_export = |key: Key| matches!(slots, Slots::Namespace) && !key.is_symbol();
        for key in self.vm.own_keys(object)? {
            let is_element = key.as_index().is_some_and(|index| u64::from(index) < elements);
            if !is_element
                && (self.options.shows_hidden
                    || is_export(key)
                    || self
                        .vm
                        .get_own_property(object, key)?
                        .is_some_and(|property| property.enumerable))
            {
                keys.push(self.vm, key);
            }
        }
        Ok(keys)
    }

    fn function_base(&mut self, function: Function, name: &ClassName) -> JsResult<String> {
        if function.code().is_class_constructor() {
            return self.class_base(function.object(), name);
        }
        let kind = Coroutine::constructor_name(
            function.code().script().and_then(|script| script.info.coroutine),
        );
        let own_name = self.text_of(function.object(), "name")?;
        let own_name =
            if own_name.is_empty() { " (anonymous)".into() } else { format!(": {own_name}") };
        let base = match &name.constructor {
            None => format!("[{kind} (null prototype){own_name}]"),
            Some(constructor) if constructor == kind => format!("[{kind}{own_name}]"),
            Some(constructor) => format!("[{kind}{own_name}] {constructor}"),
        };
        Ok(base + &name.tag_suffix())
    }

    fn class_base(&mut self, class: Object, name: &ClassName) -> JsResult<String> {
        let has_name =
            self.vm.has_own_property(class, "name")? && self.vm.get(class, "name")?.is_truthy();
        let mut words = if has_name { self.text_of(class, "name")? } else { "(anonymous)".into() };
        if let Some(constructor) = name.constructor.as_ref().filter(|_| !name.is("Function")) {
            words += &format!(" [{constructor}]");
        }
        words += &name.tag_suffix();
        match class.prototype() {
            None => words += " extends [null prototype]",
            Some(parent) if self.vm.get(parent, "name")?.is_truthy() => {
                words += &format!(" extends {}", self.text_of(parent, "name")?);
            }
            Some(_) => {}
        }
        Ok(format!("[class {words}]"))
    }

    fn wrapper_base(&mut self, wrapper: Object, primitive: Item, name: &ClassName) -> String {
        let kind = self.vm.wrapped_type(wrapper.into()).unwrap_or_default();
        let class = match name.constructor.as_deref().unwrap_or("null prototype") {
            class if class == kind => String::new(),
            class => format!(" ({class})"),
        };
        let shown = String::from_iter(without_colour(&self.primitive(primitive)));
        format!("[{kind}{class}: {shown}]{}", name.tag_suffix())
    }
}
