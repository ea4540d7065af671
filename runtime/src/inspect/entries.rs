//! What stands between an object's brackets: its slots, and then its properties.

use super::outline::Outline;
use super::primitive::counted;
use super::{Inspector, Members, Slots, Style};
use crate::{Attributes, Content, Item, JsResult, Key, KeyList, Object, Property};

pub struct Entries {
    pub texts: Vec<String>,
    /// They are an array's, and in columns they are set flush right.
    pub are_numbers: bool,
}

impl Inspector<'_> {
    pub(super) fn entries(
        &mut self,
        object: Object,
        outline: &Outline,
        level: i32,
    ) -> JsResult<Entries> {
        let mut texts = self.slot_entries(object, &outline.slots, level)?;
        let is_array = matches!(outline.slots, Slots::Elements { .. });
        let elements = if is_array { texts.len() } else { 0 };
        for &key in outline.keys.iter() {
            texts.push(self.property(object, key, level, is_array)?);
        }
        if self.options.is_sorted {
            texts[elements..].sort_by(|a, b| a.encode_utf16().cmp(b.encode_utf16()));
        }
        let mut are_numbers = is_array;
        for index in 0..if are_numbers { texts.len() } else { 0 } {
            let element = self.vm.get_own_property(object, index)?.and_then(Property::value);
            are_numbers &= element.is_some_and(|it| it.is_number() || it.as_bigint().is_some());
        }
        Ok(Entries { texts, are_numbers })
    }

    fn slot_entries(&mut self, object: Object, slots: &Slots, level: i32) -> JsResult<Vec<String>> {
        let (mut texts, omitted) = match slots {
            Slots::Elements { length, .. } => self.elements(object, *length, level)?,
            Slots::Collection(members) | Slots::Iterator { members, .. } => {
                let Members { size, items, are_pairs } = members;
                let in_brackets = matches!(slots, Slots::Iterator { .. });
                let entries = items.chunks(if *are_pairs { 2 } else { 1 });
                let texts = entries
                    .map(|entry| self.member(entry, in_brackets, level))
                    .collect::<JsResult<Vec<_>>>()?;
                let omitted = size - texts.len() as u64;
                (texts, omitted)
            }
            Slots::Bytes { contents: Some(bytes) } => {
                (vec![format!("{}: <{bytes}>", self.paint(Style::SPECIAL, "[Uint8Contents]"))], 0)
            }
            Slots::Bytes { contents: None } => (vec![self.paint(Style::SPECIAL, "(detached)")], 0),
            Slots::Weak => (vec![self.paint(Style::SPECIAL, "<items unknown>")], 0),
            Slots::Promise(None) => (vec![self.paint(Style::SPECIAL, "<pending>")], 0),
            Slots::Promise(Some(Ok(value))) => (vec![self.nested(*value, level)?], 0),
            Slots::Promise(Some(Err(reason))) => (
                vec![format!(
                    "{} {}",
                    self.paint(Style::SPECIAL, "<rejected>"),
                    self.nested(*reason, level)?
                )],
                0,
            ),
            _ => (Vec::new(), 0),
        };
        if omitted > 0 {
            texts.push(format!("... {}", counted(omitted, "more item")));
        }
        Ok(texts)
    }

    /// A run of holes is one entry. It also gives how many elements are left out.
    fn elements(&mut self, array: Object, length: u64, level: i32) -> JsResult<(Vec<String>, u64)> {
        let (mut texts, mut index) = (Vec::new(), 0);
        let mut keys: Option<KeyList> = None;
        while index < length && texts.len() < self.options.max_entries {
            if let Some(element) = self.vm.get_own_property(array, index)? {
                texts.push(self.content(array, element.content, level)?);
                index += 1;
                continue;
            }
            if keys.is_none() {
                keys = Some(self.vm.own_keys(array)?);
            }
            let keys = keys.as_deref().unwrap_or_default();
            let later =
                keys.partition_point(|key| key.as_index().is_some_and(|it| u64::from(it) <= index));
            let end = keys.get(later).and_then(|key| key.as_index()).map_or(length, u64::from);
            texts.push(
                self.paint(Style::UNDEFINED, format!("<{}>", counted(end - index, "empty item"))),
            );
            index = end;
        }
        Ok((texts, length.saturating_sub(index)))
    }

    fn member(&mut self, entry: &[Item], in_brackets: bool, level: i32) -> JsResult<String> {
        match *entry {
            [key, value] if in_brackets => {
                let texts = vec![self.nested(key, level)?, self.nested(value, level)?];
                self.indentation += 2;
                let text = self.bracketed("[", texts, level);
                self.indentation -= 2;
                Ok(text)
            }
            [key, value] => {
                Ok(format!("{} => {}", self.nested(key, level)?, self.nested(value, level)?))
            }
            _ => self.nested(entry[0], level),
        }
    }

    /// A list that is no object's own.
    pub(super) fn bracketed(&self, open: &str, texts: Vec<String>, level: i32) -> String {
        let outline = Outline {
            base: String::new(),
            open: open.into(),
            slots: Slots::None,
            keys: KeyList::new(),
        };
        self.lay_out(&outline, Entries { texts, are_numbers: false }, level)
    }

    fn property(
        &mut self,
        object: Object,
        key: Key,
        level: i32,
        is_array: bool,
    ) -> JsResult<String> {
        let own = self.vm.get_own_property(object, key);
        let property = match self.vm.catch(own)? {
            Ok(Some(property)) => property,
            Ok(None) => Property::data(self.vm.get(object, key)?, Attributes::ALL),
            // Only a module's namespace throws, for an export in its dead zone.
            Err(_) => {
                return Ok(format!(
                    "{}: {}",
                    self.key_text(key, true),
                    self.paint(Style::SPECIAL, "<uninitialized>")
                ));
            }
        };
        // With `compact: true`, a long value starts on a line of its own, a little further in.
        let extra = usize::from(self.options.sharing_levels.is_none() && !is_array);
        self.indentation += extra;
        let value = self.content(object, property.content, level)?;
        let is_long = extra > 0 && super::display_width(&value) > self.options.line_width;
        let gap = if is_long { self.indent_lines("\n") + "  " } else { " ".into() };
        self.indentation -= extra;
        Ok(format!("{}:{gap}{value}", self.key_text(key, property.enumerable)))
    }

    fn content(&mut self, holder: Object, content: Content, level: i32) -> JsResult<String> {
        let (getter, setter) = match content {
            Content::Data { value, .. } => return self.nested(value, level),
            Content::Accessor { getter, setter } => (getter, setter),
        };
        let label = match (getter.is_callable(), setter.is_callable()) {
            (true, true) => "Getter/Setter",
            (true, false) => "Getter",
            (false, true) => "Setter",
            (false, false) => return Ok(self.primitive(Item::UNDEFINED)),
        };
        if !(self.options.calls_getters && getter.is_callable()) {
            return Ok(self.paint(Style::SPECIAL, format!("[{label}]")));
        }
        let (got, [open, close]) = (
            self.vm.call(getter, holder.into(), &[]),
            [&format!("[{label}:"), "]"].map(|it| self.paint(Style::SPECIAL, it)),
        );
        Ok(match self.vm.catch(got)? {
            Ok(value) if value.is_object() => format!(
                "{} {}",
                self.paint(Style::SPECIAL, format!("[{label}]")),
                self.nested(value, level)?
            ),
            Ok(value) => format!("{open} {}{close}", self.primitive(value)),
            Err(error) => {
                let error = self.vm.to_object(error)?;
                format!("{open} <Inspection threw ({})>{close}", self.text_of(error, "message")?)
            }
        })
    }
}
