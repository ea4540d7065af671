//! An error is shown as its stack, and then the properties that the stack leaves out.

use super::{ClassName, Inspector};
use crate::builtins::error;
use crate::{JsResult, KeyList, Object};

impl Inspector<'_> {
    pub(super) fn error_base(
        &mut self,
        error: Object,
        name: &ClassName,
        keys: &mut KeyList,
    ) -> JsResult<String> {
        let stack = self.stack_of(error)?;
        *keys = self.error_keys(error, keys, &stack)?;
        let own_name = match self.vm.get(error, "name")?.is_nullish() {
            true => "Error".into(),
            false => self.text_of(error, "name")?,
        };
        let stack = with_class(stack, &own_name, name);
        let has_frames = stack.contains("\n    at");
        Ok(self.indent_lines(&if has_frames { stack } else { format!("[{stack}]") }))
    }

    fn stack_of(&mut self, error: Object) -> JsResult<String> {
        let mut stack = self.vm.get(error, "stack")?;
        if !stack.is_truthy() {
            let prototype = self.vm.intrinsic(&error::PROTOTYPE);
            let to_string = self.vm.get(prototype, "toString")?;
            stack = self.vm.call(to_string, error.into(), &[])?;
        }
        self.vm.to_display_string(stack)
    }

    fn error_keys(&mut self, error: Object, listed: &KeyList, stack: &str) -> JsResult<KeyList> {
        let mut keys = KeyList::new();
        for &key in listed.iter() {
            let text = key.to_string();
            let may_repeat =
                !self.options.shows_hidden && ["name", "message", "stack"].contains(&text.as_str());
            if !(may_repeat && stack.contains(&self.text_of(error, &text)?)) {
                keys.push(self.vm, key);
            }
        }
        let has_cause = self.vm.has_property(error, "cause")?;
        let has_errors = self.vm.get(error, "errors")?.as_array().is_some();
        for (name, is_present) in [("cause", has_cause), ("errors", has_errors)] {
            let key = self.vm.key(name);
            if is_present && !keys.contains(&key) {
                keys.push(self.vm, key);
            }
        }
        Ok(keys)
    }
}

/// A subclass that has not set `name` gets its own name into the heading.
fn with_class(stack: String, own_name: &str, name: &ClassName) -> String {
    let rest = stack
        .strip_prefix(own_name)
        .filter(|rest| rest.is_empty() || rest.starts_with([':', '\n']));
    let Some(rest) = rest.filter(|_| own_name.ends_with("Error")) else { return stack };
    match name.title(own_name, None) {
        title if title.contains(own_name) => title + rest,
        title => format!("{title} [{own_name}]{rest}"),
    }
}
