//! The `locales` argument: a tag such as `de-DE`, or a list of them.

use std::borrow::Cow;

use icu_locale_core::locale;

use crate::{Args, Item, JsResult, Vm};

#[derive(Clone)]
pub struct Locale {
    pub name: Cow<'static, str>,
    pub tag: icu_locale_core::Locale,
}

impl Default for Locale {
    fn default() -> Locale {
        Locale { name: "en-US".into(), tag: locale!("en-US") }
    }
}

impl Locale {
    pub fn first_of(vm: &mut Vm, locales: Item) -> JsResult<Locale> {
        Ok(list(vm, locales)?.into_iter().next().unwrap_or_default())
    }

    pub fn is_american(&self) -> bool {
        matches!(&*self.name, "en" | "en-US")
    }

    /// Whether it is the locale with this name, or is only its language, as `de` is of `de-DE`.
    pub fn is(&self, name: &str) -> bool {
        self.name == name || (name.split('-').next() == Some(&self.name) && self.name != "en")
    }
}

/// For `toLocaleUpperCase` and `toLocaleLowerCase`. Only a few languages have rules of their own.
pub fn warn_of_casing(vm: &mut Vm, locales: Item) -> JsResult<()> {
    let Locale { name, tag } = Locale::first_of(vm, locales)?;
    if matches!(tag.id.language.as_str(), "az" | "el" | "lt" | "tr") {
        vm.warn_once(&format!("the locale `{name}` is not supported by nanojs for changing case, which is done as in en-US"));
    }
    Ok(())
}

pub fn canonical_list(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let names = vm.new_array(&[]);
    for locale in list(vm, args[0])? {
        let name = vm.new_string(&locale.name);
        names.push(vm, name.into())?;
    }
    Ok(names.into())
}

fn list(vm: &mut Vm, locales: Item) -> JsResult<Vec<Locale>> {
    let names = match locales {
        Item::UNDEFINED => return Ok(Vec::new()),
        _ if locales.is_string() => crate::ItemList::from_slice(vm, &[locales]),
        _ => vm.to_object(locales).and_then(|list| vm.list_from_array_like(list.into()))?,
    };
    let mut found = Vec::<Locale>::new();
    for name in names {
        let name = vm.to_string(name)?.to_string();
        match name.parse::<icu_locale_core::Locale>() {
            Ok(tag) if found.iter().any(|it| it.tag == tag) => {}
            Ok(tag) => found.push(Locale { name: tag.to_string().into(), tag }),
            // Such a word is a language in form, but no language has it. Programs write "default".
            Err(_)
                if (5..=8).contains(&name.len())
                    && name.bytes().all(|it| it.is_ascii_alphabetic()) => {}
            Err(_) => return vm.throw_range_error("Incorrect locale information provided"),
        }
    }
    Ok(found)
}
