//! A function's `length`, `name` and `prototype`, which are made only when something asks for them.

use nanojs_ir::layout::CellKind;
use nanojs_ir::script::{Coroutine, FunctionKind};

use super::FunctionClass;
use crate::builtins::coroutine::{async_function, async_generator, generator};
use crate::builtins::function;
use crate::{
    Attributes, Code, Descriptor, Function, Item, JsResult, JsString, Key, Object, Shape, Vm,
};

impl Vm {
    /// The shape of a new closure. It lives as long as the VM.
    #[inline]
    pub fn closure_shape(&mut self, code: Code) -> Shape {
        let coroutine = code.script().and_then(|script| script.info.coroutine);
        let index = coroutine.map_or(0, |coroutine| coroutine as usize + 1);
        self.shapes.closures[index].unwrap_or_else(|| {
            let prototype = self.intrinsic(match coroutine {
                None => &function::PROTOTYPE,
                Some(Coroutine::Generator) => &generator::FUNCTION_PROTOTYPE,
                Some(Coroutine::Async) => &async_function::FUNCTION_PROTOTYPE,
                Some(Coroutine::AsyncGenerator) => &async_generator::FUNCTION_PROTOTYPE,
            });
            let shape = self.new_lazy_shape::<FunctionClass>(CellKind::Function, prototype);
            *self.shapes.closures[index].insert(shape)
        })
    }

    /// Whether a new closure might have a property with this key.
    #[inline]
    pub(crate) fn is_function_property(&self, key: Key) -> bool {
        key == self.names.prototype || key == self.names.length || key == self.names.name
    }

    /// A class's constructor gets no `prototype` here: the code that makes the class defines it.
    pub(crate) fn add_function_properties(&mut self, function: Function) {
        self.add_length_and_name(function);
        let code = function.code();
        let Some(script) = code.script() else { return };
        let prototype = match (script.info.kind, script.info.coroutine) {
            (_, Some(Coroutine::Generator)) => self.new_object_inheriting(&generator::PROTOTYPE),
            (_, Some(Coroutine::AsyncGenerator)) => {
                self.new_object_inheriting(&async_generator::PROTOTYPE)
            }
            (FunctionKind::Ordinary, None) => {
                let prototype = self.new_object();
                self.add_property(
                    prototype,
                    self.names.constructor,
                    function.into(),
                    Attributes::HIDDEN,
                );
                prototype
            }
            _ => return,
        };
        self.add_property(
            function.object(),
            self.names.prototype,
            prototype.into(),
            Attributes::WRITABLE,
        );
    }

    /// It does not make a function's properties. That would change its shape, and fail the guards that know it.
    pub(crate) fn peek_name(&mut self, object: Object) -> Option<JsString> {
        match Item::from(object).as_function().filter(|_| object.shape().is_of_new_closures()) {
            Some(function) => Some(self.initial_length_and_name(function).1),
            None => self.peek_string(object, self.names.name),
        }
    }

    fn initial_length_and_name(&mut self, function: Function) -> (Item, JsString) {
        self.bound_length_and_name(function)
            .unwrap_or_else(|| (function.code().length.into(), self.initial_name(function.code())))
    }

    pub(crate) fn add_length_and_name(&mut self, function: Function) {
        let (length, name) = self.initial_length_and_name(function);
        self.add_property(function.object(), self.names.length, length, Attributes::CONFIGURABLE);
        self.add_property(
            function.object(),
            self.names.name,
            name.into(),
            Attributes::CONFIGURABLE,
        );
    }

    pub(crate) fn initial_name(&mut self, code: Code) -> JsString {
        match (code.script(), code.name.strip_prefix("@@")) {
            (Some(script), _) => self.intern_units(script.info.name.units()),
            (None, Some(symbol)) => self.new_string(&format!("{}[Symbol.{symbol}]", code.prefix)),
            (None, None) if code.prefix.is_empty() => self.intern_str(code.name),
            (None, None) => self.new_string(&[code.prefix, code.name].concat()),
        }
    }

    /// SetFunctionName. The prefix is empty, or ends in a space.
    pub fn set_function_name(
        &mut self,
        function: Function,
        key: Key,
        prefix: &str,
    ) -> JsResult<()> {
        let mut name = crate::StringBuilder::new();
        name.push_str(prefix);
        match key.as_symbol().map(|symbol| (symbol.description(), symbol.is_private())) {
            Some((None, _)) => {}
            Some((Some(description), true)) => name.push_string(description),
            Some((Some(description), false)) => {
                name.push_str("[");
                name.push_string(description);
                name.push_str("]");
            }
            None => name.push_string(self.to_string(key.to_compact_item())?),
        }
        let name = Item::from(name.finish(self)?);
        self.define_property_or_throw(
            function.object(),
            self.names.name,
            Descriptor::data(name, Attributes::CONFIGURABLE),
        )
    }
}
