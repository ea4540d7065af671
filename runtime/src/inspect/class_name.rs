//! What an object is called: by its constructor, and by its `Symbol.toStringTag`.

use super::{InspectOptions, Inspector};
use crate::{JsResult, Object};

pub struct ClassName {
    /// `None` if it has no prototype.
    pub constructor: Option<String>,
    /// Empty if it has none, or if it is listed among the properties anyway.
    pub tag: String,
}

impl ClassName {
    pub fn of(inspector: &mut Inspector, object: Object, level: i32) -> JsResult<ClassName> {
        let constructor = inspector.constructor_name(object, level)?;
        let (vm, shows_hidden) = (&mut *inspector.vm, inspector.options.shows_hidden);
        let own = vm.get_own_property(object, vm.symbols.to_string_tag)?;
        let is_listed = own.is_some_and(|property| property.enumerable || shows_hidden);
        let tag = vm.get(object, vm.symbols.to_string_tag)?.as_string().filter(|_| !is_listed);
        Ok(ClassName { constructor, tag: tag.map(|tag| tag.to_string()).unwrap_or_default() })
    }

    pub fn is(&self, name: &str) -> bool {
        self.constructor.as_deref() == Some(name)
    }

    /// As in `Stack(3) [Tag]`. `kind` stands in for a missing constructor.
    pub fn title(&self, kind: &str, size: Option<u64>) -> String {
        let size = size.map(|size| format!("({size})")).unwrap_or_default();
        match &self.constructor {
            Some(constructor) => format!("{constructor}{size}{}", self.tag_unless(constructor)),
            None => format!("[{kind}{size}: null prototype]{}", self.tag_unless(kind)),
        }
    }

    /// The title and a space, unless all that it would say is `kind`.
    pub fn prefix_unless(&self, kind: &str, size: Option<u64>) -> String {
        if self.title(kind, None) == kind { String::new() } else { self.title(kind, size) + " " }
    }

    /// ` [Tag]`, if it adds anything to the constructor's name.
    pub fn tag_suffix(&self) -> String {
        self.tag_unless(self.constructor.as_deref().unwrap_or_default())
    }

    fn tag_unless(&self, name: &str) -> String {
        if self.tag.is_empty() || self.tag == name {
            String::new()
        } else {
            format!(" [{}]", self.tag)
        }
    }
}

impl Inspector<'_> {
    fn constructor_name(&mut self, object: Object, level: i32) -> JsResult<Option<String>> {
        let (mut holder, mut exotics) = (Some(object), 0);
        while let Some(current) = holder {
            if let Some(name) = self.own_constructor_name(current, object)? {
                return Ok(Some(name));
            }
            holder = self.vm.next_in_chain(current, &mut exotics)?;
        }
        let Some(prototype) = self.vm.get_prototype_of(object)? else { return Ok(None) };
        self.vm.check_stack()?;
        let inherited = if level > self.options.depth {
            "Complex prototype".into()
        } else if let Some(name) = self.constructor_name(prototype, level + 1)? {
            name
        } else {
            self.vm.inspect_with(prototype.into(), InspectOptions { depth: -1, ..self.options })?
        };
        Ok(Some(format!("{} <{inherited}>", object.class_name())))
    }

    fn own_constructor_name(
        &mut self,
        holder: Object,
        instance: Object,
    ) -> JsResult<Option<String>> {
        let property = self.vm.get_own_property(holder, self.vm.names.constructor)?;
        let Some(constructor) = property.and_then(|property| property.value()?.as_function())
        else {
            return Ok(None);
        };
        let name = self.text_of(constructor.object(), "name")?;
        let is_instance = self.vm.instance_of(instance.into(), constructor.into());
        Ok((self.vm.catch(is_instance)? == Ok(true) && !name.is_empty()).then_some(name))
    }
}
