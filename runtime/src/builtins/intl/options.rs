//! Reading an `options` argument. What is read is kept, for `resolvedOptions`.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::locale::Locale;
use crate::{Item, JsResult, Vm};

#[derive(Clone, Default)]
pub struct Resolved(SmallVec<[(&'static str, Setting); 8]>);

#[derive(Clone)]
pub enum Setting {
    Text(Cow<'static, str>),
    Count(u8),
    Flag(bool),
}

pub struct Options<'vm> {
    pub vm: &'vm mut Vm,
    pub locale: Locale,
    pub resolved: Resolved,
    given: Item,
}

impl<'vm> Options<'vm> {
    pub fn new(vm: &'vm mut Vm, locales: Item, given: Item) -> JsResult<Self> {
        let mut options = Options {
            locale: Locale::first_of(vm, locales)?,
            vm,
            resolved: Resolved::default(),
            given,
        };
        options.resolve("locale", Setting::Text(options.locale.name.clone()));
        Ok(options)
    }

    pub fn value(&mut self, name: &str) -> JsResult<Option<Item>> {
        let value = if self.given.is_undefined() {
            self.given
        } else {
            self.vm.get_value(self.given, name)?
        };
        Ok((!value.is_undefined()).then_some(value))
    }

    pub fn text(&mut self, name: &str) -> JsResult<Option<String>> {
        self.value(name)?.map(|value| Ok(self.vm.to_string(value)?.to_string())).transpose()
    }

    /// One of the words, if it is given.
    pub fn word(&mut self, name: &str, words: &[&'static str]) -> JsResult<Option<&'static str>> {
        let Some(given) = self.text(name)? else { return Ok(None) };
        match words.iter().find(|&&word| word == given) {
            Some(word) => Ok(Some(word)),
            None => self.vm.throw_range_error(format!(
                "Value {given} out of range for the option {name}: it takes {}",
                words.join(", ")
            )),
        }
    }

    /// The same, with the first word as its default. It is resolved.
    pub fn choice(&mut self, name: &'static str, words: &[&'static str]) -> JsResult<&'static str> {
        let word = self.word(name, words)?.unwrap_or(words[0]);
        self.resolve_word(name, word);
        Ok(word)
    }

    pub fn count(&mut self, name: &str, range: RangeInclusive<u8>) -> JsResult<Option<u8>> {
        let Some(value) = self.value(name)? else { return Ok(None) };
        let number = self.vm.to_number(value)?;
        if !(f64::from(*range.start())..=f64::from(*range.end())).contains(&number) {
            return self.vm.throw_range_error(format!("{name} value is out of range."));
        }
        Ok(Some(number as u8))
    }

    /// For an option that is not supported: any value but the `usual` one gets a warning.
    pub fn only(&mut self, name: &str, usual: &str) -> JsResult<()> {
        if let Some(given) = self.text(name)?.filter(|given| given != usual) {
            self.ignore(name, &given);
        }
        Ok(())
    }

    pub fn ignore(&mut self, name: &str, value: &str) {
        self.vm.warn_once(&format!(
            "the option `{name}: \"{value}\"` is not supported by nanojs, and is ignored"
        ));
    }

    /// `subject` is what the locale cannot be used for.
    pub fn ignore_locale(&mut self, subject: &str) {
        let name = &self.locale.name;
        self.vm.warn_once(&format!("the locale `{name}` is not supported by nanojs for {subject}, which are written as in en-US"));
        self.locale = Locale::default();
        self.resolved.0[0].1 = Setting::Text(self.locale.name.clone());
    }

    pub fn resolve(&mut self, name: &'static str, setting: Setting) {
        self.resolved.0.push((name, setting));
    }

    pub fn resolve_word(&mut self, name: &'static str, word: impl Into<Cow<'static, str>>) {
        self.resolve(name, Setting::Text(word.into()));
    }
}

impl Resolved {
    pub fn into_object(self, vm: &mut Vm) -> JsResult<Item> {
        let object = vm.new_object();
        for (name, setting) in self.0 {
            let value = match setting {
                Setting::Text(text) => vm.new_string(&text).into(),
                Setting::Count(count) => Item::int(count.into()),
                Setting::Flag(flag) => flag.into(),
            };
            vm.create_data_property(object, name, value)?;
        }
        Ok(object.into())
    }
}
