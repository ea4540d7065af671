//! Takes a JSON object apart, and says where it is not as it should be.

use std::fmt;

use crate::{Json, Object};

pub type Read<T> = Result<T, Mistake>;

/// What is wrong with a document, and where.
#[derive(Debug)]
pub struct Mistake {
    /// Keys and indices, innermost first.
    path: Vec<String>,
    message: String,
}

/// An object that is being read. A field that is absent counts as null.
#[derive(Clone, Copy)]
pub struct Fields<'j>(pub Option<&'j Object>);

impl<'j> Fields<'j> {
    pub fn of(json: &'j Json) -> Read<Self> {
        json.as_object().map(|it| Fields(Some(it))).ok_or_else(|| expected("an object", json))
    }

    pub fn or_none(json: &'j Json) -> Read<Self> {
        if json.is_null() { Ok(Fields(None)) } else { Fields::of(json) }
    }

    pub fn get<T>(self, key: &str, read: impl FnOnce(&'j Json) -> Read<T>) -> Read<T> {
        let json = self.0.and_then(|it| it.get(key)).unwrap_or(&Json::Null);
        read(json).map_err(|mistake| mistake.within(format!(".{key}")))
    }

    pub fn optional<T>(self, key: &str, read: impl FnOnce(&'j Json) -> Read<T>) -> Read<Option<T>> {
        self.get(key, |json| (!json.is_null()).then(|| read(json)).transpose())
    }

    /// An empty list may be left out.
    pub fn list<T>(self, key: &str, read: impl FnMut(&'j Json) -> Read<T>) -> Read<Vec<T>> {
        Ok(self.optional(key, |json| list(json, read))?.unwrap_or_default())
    }
}

pub fn list<'j, T>(json: &'j Json, mut read: impl FnMut(&'j Json) -> Read<T>) -> Read<Vec<T>> {
    let items = json.as_array().ok_or_else(|| expected("a list", json))?.iter().enumerate();
    items.map(|(index, item)| read(item).map_err(|it| it.within(format!("[{index}]")))).collect()
}

pub fn string(json: &Json) -> Read<&str> {
    json.as_str().ok_or_else(|| expected("a string", json))
}

pub fn expected(wanted: &str, found: &Json) -> Mistake {
    match found {
        Json::Null => Mistake::new(format!("expected {wanted}, but it is missing or null")),
        _ => Mistake::new(format!("expected {wanted}, found {}", shortened(&found.to_string()))),
    }
}

/// The start of a text that may be megabytes long.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 80;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl Mistake {
    pub fn new(message: impl Into<String>) -> Mistake {
        Mistake { path: Vec::new(), message: message.into() }
    }

    pub fn within(mut self, step: String) -> Mistake {
        self.path.push(step);
        self
    }
}

/// The path is written as `jq` takes it.
impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "at {}: ", String::from_iter(self.path.iter().rev().map(String::as_str)))?;
        }
        f.write_str(&self.message)
    }
}
