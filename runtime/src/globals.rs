//! Global names: the properties of the global object, shadowed by top-level `let`, `const` and `class`.

use std::cell::{Cell, RefCell};
use std::mem::offset_of;
use std::ptr;
use std::rc::Rc;

use nanojs_ir::layout::global;
use rustc_hash::FxHashMap;

use crate::intrinsic::is_unread_lazy_member;
use crate::watchpoint::WatchpointSet;
use crate::{
    Accessor, Attributes, Descriptor, Item, JsResult, Key, Object, Trace, Tracer, Vm, Watchpoint,
};

static ABSENT: Item = Item::HOLE;

/// Where one global name's value is. Its address never changes, and the runtime keeps it up to date.
#[repr(C)]
pub struct GlobalBinding {
    read: Cell<*const Item>,
    write: Cell<*mut Item>,
    /// The value of a lexical declaration; a hole in its dead zone.
    value: Cell<Item>,
    lexical: Cell<Option<Lexical>>,
    watchpoints: RefCell<WatchpointSet>,
}

const _: () = {
    assert!(offset_of!(GlobalBinding, read) == global::READ as usize);
    assert!(offset_of!(GlobalBinding, write) == global::WRITE as usize);
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lexical {
    Const,
    /// A `let` that still has its first value.
    Unchanged,
    Overwritten,
}

impl GlobalBinding {
    /// `None` when the name needs [`Vm::get_global`].
    #[inline(always)]
    pub fn get(&self) -> Option<Item> {
        // SAFETY: `Vm::refresh_global` keeps the pointer valid.
        unsafe { *self.read.get() }.present()
    }

    /// False when the name needs [`Vm::set_global`].
    #[inline(always)]
    pub fn set(&self, value: Item) -> bool {
        let place = self.write.get();
        if !place.is_null() {
            // SAFETY: `Vm::refresh_global` keeps the pointer valid, and the place is a root.
            unsafe { place.write(value) };
        }
        !place.is_null()
    }
}

#[derive(Default)]
pub(crate) struct Globals {
    pub object: Option<Object>,
    bindings: FxHashMap<Key, Rc<GlobalBinding>>,
}

impl Globals {
    /// Makes room for a binding, first by dropping those that only repeat what the global object says, to nobody.
    fn make_room(&mut self) {
        if self.bindings.len() == self.bindings.capacity() {
            self.bindings.retain(|_, binding| {
                Rc::strong_count(binding) > 1
                    || binding.lexical.get().is_some()
                    || !binding.watchpoints.borrow().is_idle()
            });
            self.bindings.reserve(self.bindings.len());
        }
    }
}

/// A binding that outlives its VM must not point into the heap.
impl Drop for Globals {
    fn drop(&mut self) {
        for binding in self.bindings.values() {
            binding.read.set(&ABSENT);
            binding.write.set(ptr::null_mut());
        }
    }
}

impl Trace for Globals {
    fn trace(&self, tracer: &mut Tracer) {
        for (key, binding) in &self.bindings {
            key.trace(tracer);
            binding.value.trace(tracer);
        }
    }
}

impl Vm {
    #[inline]
    pub fn global_object(&self) -> Object {
        self.globals.object.expect("`Vm::new` makes the global object")
    }

    /// For as long as it is held, the VM keeps it up to date and keeps `key` alive.
    pub fn global_binding(&mut self, key: Key) -> Rc<GlobalBinding> {
        if !self.globals.bindings.contains_key(&key) {
            self.materialize(self.global_object());
            let binding = GlobalBinding {
                read: Cell::new(&ABSENT),
                write: Cell::new(ptr::null_mut()),
                value: Cell::new(Item::HOLE),
                lexical: Cell::new(None),
                watchpoints: RefCell::default(),
            };
            self.globals.make_room();
            self.globals.bindings.insert(key, Rc::new(binding));
            self.refresh_global(key);
        }
        self.globals.bindings[&key].clone()
    }

    pub fn get_global(&mut self, key: Key) -> JsResult<Item> {
        self.find_global(key)?.map_or_else(|| self.throw_not_defined(key), Ok)
    }

    /// For `typeof`.
    pub fn get_global_or_undefined(&mut self, key: Key) -> JsResult<Item> {
        self.find_global(key).map(Option::unwrap_or_default)
    }

    fn find_global(&mut self, key: Key) -> JsResult<Option<Item>> {
        let binding = self.global_binding(key);
        match binding.get() {
            Some(value) => Ok(Some(value)),
            None if binding.lexical.get().is_some() => self.throw_uninitialized(key),
            None if self.has_property(self.global_object(), key)? => {
                self.get(self.global_object(), key).map(Some)
            }
            None => Ok(None),
        }
    }

    pub fn set_global(&mut self, key: Key, value: Item, strict: bool) -> JsResult<()> {
        let binding = self.global_binding(key);
        match binding.lexical.get() {
            None if strict && !self.has_property(self.global_object(), key)? => {
                self.throw_not_defined(key)
            }
            None => self.put_value(self.global_object().into(), key, value, strict),
            Some(_) if binding.get().is_none() => self.throw_uninitialized(key),
            Some(Lexical::Const) => self.throw_type_error("Assignment to constant variable."),
            Some(Lexical::Unchanged | Lexical::Overwritten) => {
                let is_first_value =
                    binding.value.replace(value).is_undefined() && !value.is_undefined();
                if !is_first_value {
                    binding.lexical.set(Some(Lexical::Overwritten));
                }
                self.binding_changed(key);
                Ok(())
            }
        }
    }

    /// Ends the dead zone of a top-level `let`, `const` or `class`.
    pub fn initialize_global(&mut self, key: Key, value: Item) {
        self.global_binding(key).value.set(value);
        self.refresh_global(key);
    }

    /// The name's value, if it has only ever had one. `watchpoint` fires when it gets another.
    pub fn watch_global_constant(&mut self, key: Key, watchpoint: &Watchpoint) -> Option<Item> {
        let binding = self.global_binding(key);
        let value = match binding.lexical.get() {
            None => self
                .watch_constant(self.global_object(), key, watchpoint)
                .filter(|&value| Accessor::from_item(value).is_none()),
            Some(Lexical::Const) => return binding.get(),
            Some(Lexical::Unchanged) => binding.get().filter(|value| !value.is_undefined()),
            Some(Lexical::Overwritten) => None,
        }?;
        binding.watchpoints.borrow_mut().add(watchpoint);
        Some(value)
    }

    /// A script makes all its checks before it declares anything.
    pub fn check_global_lexical(&mut self, key: Key) -> JsResult<()> {
        let is_restricted =
            self.get_own_property(self.global_object(), key)?.is_some_and(|own| !own.configurable);
        if is_restricted || self.has_global_lexical(key) {
            return self.throw_redeclaration(key);
        }
        Ok(())
    }

    pub fn check_global_var(&mut self, key: Key) -> JsResult<()> {
        let global = self.global_object();
        if self.has_global_lexical(key) {
            return self.throw_redeclaration(key);
        }
        if !self.has_own_property(global, key)? && !self.is_extensible(global)? {
            return self.throw_type_error(format!(
                "Cannot declare the global '{key}': the global object is not extensible"
            ));
        }
        Ok(())
    }

    pub fn check_global_function(&mut self, key: Key) -> JsResult<()> {
        self.check_global_var(key)?;
        match self.get_own_property(self.global_object(), key)? {
            Some(own) if !(own.configurable || (own.enumerable && own.is_writable())) => {
                self.throw_type_error(format!("Cannot redefine the global '{key}' as a function"))
            }
            _ => Ok(()),
        }
    }

    pub fn has_global_lexical(&self, key: Key) -> bool {
        self.globals.bindings.get(&key).is_some_and(|binding| binding.lexical.get().is_some())
    }

    pub fn declare_global_lexical(&mut self, key: Key, is_const: bool) {
        self.global_binding(key).lexical.set(Some(if is_const {
            Lexical::Const
        } else {
            Lexical::Unchanged
        }));
        self.binding_changed(key);
    }

    /// What `eval` code declares is `deletable`.
    pub fn declare_global_var(&mut self, key: Key, deletable: bool) -> JsResult<()> {
        let global = self.global_object();
        // A script's own `var URL` starts undefined, as it would if the host had no such global.
        let is_free = self.get_own_property(global, key)?.is_none_or(is_unread_lazy_member);
        if is_free && self.is_extensible(global)? {
            self.define_property_or_throw(global, key, variable(deletable))?;
        }
        Ok(())
    }

    /// The name is undefined until the script assigns the function to it.
    pub fn declare_global_function(&mut self, key: Key, deletable: bool) -> JsResult<()> {
        let global = self.global_object();
        let descriptor = match self.get_own_property(global, key)? {
            Some(own) if !own.configurable => Descriptor::value(Item::UNDEFINED),
            _ => variable(deletable),
        };
        self.define_property_or_throw(global, key, descriptor)
    }

    /// `delete name`.
    pub fn delete_global(&mut self, key: Key) -> JsResult<bool> {
        Ok(!self.has_global_lexical(key) && self.delete(self.global_object(), key)?)
    }

    fn binding_changed(&mut self, key: Key) {
        let cause = format_args!("the global `{key}` was changed");
        self.global_binding(key).watchpoints.borrow_mut().fire(cause);
        self.refresh_global(key);
    }

    /// Called whenever the global object's property of this name is added, moved, changed or removed.
    pub(crate) fn refresh_global(&self, key: Key) {
        let Some(binding) = self.globals.bindings.get(&key) else { return };
        let global = self.global_object();
        let (place, is_writable) = match (binding.lexical.get(), global.shape().find(key)) {
            (Some(lexical), _) => (binding.value.as_ptr(), lexical == Lexical::Overwritten),
            (None, Some(own)) if !own.attributes.is_accessor() => (
                global.overflow().items()[own.index as usize].as_ptr(),
                own.attributes.is_writable() && own.is_overwritten,
            ),
            (None, _) => (ptr::from_ref(&ABSENT).cast_mut(), false),
        };
        binding.read.set(place);
        binding.write.set(if is_writable { place } else { ptr::null_mut() });
    }

    pub(crate) fn refresh_all_globals(&self) {
        self.globals.bindings.keys().for_each(|&key| self.refresh_global(key));
    }

    fn throw_not_defined<T>(&mut self, key: Key) -> JsResult<T> {
        let name = key.to_string();
        // JavaScript reads `lambda(x) (x + 1)` as two calls.
        let hint = if name == "lambda" {
            "; if this is meant as a lambda, put its body in braces"
        } else {
            ""
        };
        let thrown = self.throw_reference_error(format!("{name} is not defined{hint}"));
        self.advise_on_missing(&name, thrown)
    }

    fn throw_redeclaration<T>(&mut self, key: Key) -> JsResult<T> {
        self.throw_syntax_error(format!("Identifier '{key}' has already been declared"))
    }
}

fn variable(deletable: bool) -> Descriptor {
    Descriptor::data(Item::UNDEFINED, Attributes::new(true, true, deletable))
}
