//! What stands between an object's brackets: its slots, and then its properties.

use super::outline::Outline;
use super::primitive::{counted, key_text};
use super::{Inspector, Members, Slots};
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
        for &key in outline.keys.iter() {
            texts.push(self.property(object, key, level)?);
        }
        let mut are_numbers = matches!(outline.slots, Slots::Elements { .. });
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
                (vec![format!("[Uint8Contents]: <{bytes}>")], 0)
            }
            Slots::Bytes { contents: None } => (vec!["(detached)".into()], 0),
            Slots::Weak => (vec!["<items unknown>".into()], 0),
            Slots::Promise(None) => (vec!["<pending>".into()], 0),
            Slots::Promise(Some(Ok(value))) => (vec![self.nested(*value, level)?], 0),
            Slots::Promise(Some(Err(reason))) => {
                (vec![format!("<rejected> {}", self.nested(*reason, level)?)], 0)
            }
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
                texts.push(self.content(element.content, level)?);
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
            texts.push(format!("<{}>", counted(end - index, "empty item")));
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

    fn property(&mut self, object: Object, key: Key, level: i32) -> JsResult<String> {
        let own = self.vm.get_own_property(object, key);
        let property = match self.vm.catch(own)? {
            Ok(Some(property)) => property,
            Ok(None) => Property::data(self.vm.get(object, key)?, Attributes::ALL),
            // Only a module's namespace throws, for an export in its dead zone.
            Err(_) => return Ok(format!("{}: <uninitialized>", key_text(key, true))),
        };
        Ok(format!(
            "{}: {}",
            key_text(key, property.enumerable),
            self.content(property.content, level)?
        ))
    }

    fn content(&mut self, content: Content, level: i32) -> JsResult<String> {
        let (getter, setter) = match content {
            Content::Data { value, .. } => return self.nested(value, level),
            Content::Accessor { getter, setter } => (getter, setter),
        };
        Ok(String::from(match (getter.is_callable(), setter.is_callable()) {
            (true, true) => "[Getter/Setter]",
            (true, false) => "[Getter]",
            (false, true) => "[Setter]",
            (false, false) => "undefined",
        }))
    }
}
