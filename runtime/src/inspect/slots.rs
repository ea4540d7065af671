//! What there is to show of an object's internal slots, for each built-in class but `Proxy`.

use crate::builtins::array_iterator::Yield;
use crate::builtins::binary::array_buffer::ArrayBuffer;
use crate::builtins::binary::typed_array::TypedArray;
use crate::builtins::date::{Date, iso_string};
use crate::builtins::error::{self, ErrorData};
use crate::builtins::keyed;
use crate::builtins::promise::{Promise, Settlement};
use crate::builtins::regexp::RegExp;
use crate::{Function, Item, ItemList, JsResult, Object, Vm};

use super::Style;
use super::primitive::counted;

pub enum Slots {
    None,
    /// An array or a typed array.
    Elements {
        kind: &'static str,
        length: u64,
    },
    /// A Map or a Set.
    Collection(Members),
    /// What is left in an iterator of a Map or a Set.
    Iterator {
        title: String,
        members: Members,
    },
    Function(Function),
    RegExp(String),
    Date(String),
    Error,
    Wrapper(Item),
    Arguments,
    /// An ArrayBuffer.
    Bytes {
        contents: Option<String>,
    },
    /// A DataView.
    View,
    Promise(Option<Settlement>),
    /// A WeakMap or a WeakSet.
    Weak,
    Namespace,
}

pub struct Members {
    pub size: u64,
    /// The first members. If they are pairs, each key is followed by its value.
    pub items: ItemList,
    pub are_pairs: bool,
}

impl Slots {
    /// It takes no more than `limit` members or bytes.
    pub fn of(vm: &mut Vm, object: Object, limit: usize) -> JsResult<Slots> {
        let (item, class) = (Item::from(object), object.class_name());
        Ok(if let Some(array) = item.as_array() {
            Slots::Elements { kind: "Array", length: array.length().into() }
        } else if let Some(view) = object.downcast::<TypedArray>() {
            Slots::Elements { kind: view.name(vm), length: view.length(vm) }
        } else if let Some(entries) = keyed::entries_of(vm, object) {
            let yields = if class == "Map" { Yield::Entries } else { Yield::Keys };
            Slots::Collection(Members::new(vm, &entries, yields, limit))
        } else if let Some((yields, entries)) = keyed::remaining_entries(vm, object) {
            let title = if yields == Yield::Entries {
                class.replace("Iterator", "Entries")
            } else {
                class.into()
            };
            Slots::Iterator { title, members: Members::new(vm, &entries, yields, limit) }
        } else if let Some(function) = item.as_function() {
            Slots::Function(function)
        } else if let Some(regexp) = object.downcast::<RegExp>() {
            Slots::RegExp(vm.regexp_to_literal(regexp))
        } else if let Some(date) = object.downcast::<Date>() {
            let time = date.data(vm).time;
            Slots::Date(if time.is_nan() { "Invalid Date".into() } else { iso_string(time) })
        } else if let Some(buffer) = object.downcast::<ArrayBuffer>() {
            Slots::Bytes {
                contents: (!buffer.is_detached(vm))
                    .then(|| hexadecimal(buffer.contents(vm), limit)),
            }
        } else if let Some(promise) = object.downcast::<Promise>() {
            Slots::Promise(promise.settlement(vm))
        } else if is_error(vm, object)? {
            Slots::Error
        } else if vm.unwrap_primitive(item) != item {
            Slots::Wrapper(vm.unwrap_primitive(item))
        } else {
            match class {
                "Arguments" => Slots::Arguments,
                "DataView" => Slots::View,
                "Module" => Slots::Namespace,
                "WeakMap" | "WeakSet" => Slots::Weak,
                _ => Slots::None,
            }
        })
    }

    /// For an object that is shown without brackets.
    pub(super) fn style(&self) -> Option<Style> {
        match self {
            Slots::Function(_) => Some(Style::SPECIAL),
            Slots::RegExp(_) => Some(Style::REGEXP),
            Slots::Date(_) => Some(Style::DATE),
            Slots::Wrapper(primitive) => Some(super::primitive::style_of(*primitive)),
            _ => None,
        }
    }

    /// Whether they add no entry.
    pub fn is_empty(&self) -> bool {
        match self {
            Slots::Elements { length: size, .. } | Slots::Collection(Members { size, .. }) => {
                *size == 0
            }
            Slots::Iterator { .. }
            | Slots::Bytes { .. }
            | Slots::Promise(_)
            | Slots::Weak
            | Slots::Namespace => false,
            _ => true,
        }
    }
}

impl Members {
    fn new(vm: &mut Vm, entries: &[(Item, Item)], yields: Yield, limit: usize) -> Members {
        let shown = entries.iter().take(limit);
        let items: Vec<_> = match yields {
            Yield::Keys => shown.map(|&(key, _)| key).collect(),
            Yield::Values => shown.map(|&(_, value)| value).collect(),
            Yield::Entries => shown.flat_map(|&(key, value)| [key, value]).collect(),
        };
        let items = ItemList::from_slice(vm, &items);
        Members { size: entries.len() as u64, items, are_pairs: yields == Yield::Entries }
    }
}

fn is_error(vm: &mut Vm, object: Object) -> JsResult<bool> {
    let constructor = vm.intrinsic(&error::CONSTRUCTOR);
    Ok(object.is::<ErrorData>() || vm.instance_of(object.into(), constructor.into())?)
}

fn hexadecimal(bytes: &[u8], limit: usize) -> String {
    let mut words: Vec<_> = bytes.iter().take(limit).map(|byte| format!("{byte:02x}")).collect();
    if bytes.len() > limit {
        words.push(format!("... {}", counted((bytes.len() - limit) as u64, "more byte")));
    }
    words.join(" ")
}
