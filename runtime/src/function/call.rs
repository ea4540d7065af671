//! Calling and constructing from Rust.

use std::ops::Index;
use std::rc::Rc;

use crate::builtins::object;
use crate::{CodeKind, Function, IntoKey, Intrinsic, Item, ItemList, JsResult, Object, Vm};

/// More would not fit on the stack.
const MAX_ARGUMENTS: u64 = 1 << 20;

/// One call's inputs. `args[index]` is undefined past the last argument.
#[derive(Clone, Copy)]
pub struct Args<'a> {
    pub callee: Function,
    pub this: Item,
    /// Undefined in a plain call.
    pub new_target: Item,
    pub values: &'a [Item],
}

impl<'a> Args<'a> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The arguments from this one on.
    #[inline(always)]
    pub fn rest(&self, start: usize) -> &'a [Item] {
        self.values.get(start..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn is_construct(&self) -> bool {
        !self.new_target.is_undefined()
    }
}

impl Index<usize> for Args<'_> {
    type Output = Item;

    #[inline(always)]
    fn index(&self, index: usize) -> &Item {
        self.values.get(index).unwrap_or(&Item::UNDEFINED)
    }
}

impl Vm {
    #[inline]
    pub fn call(
        &mut self,
        callee: impl Into<Item>,
        this: Item,
        arguments: &[Item],
    ) -> JsResult<Item> {
        let callee = self.require_function(callee.into())?;
        self.call_back(callee, this, arguments)
    }

    /// The same, always inlined, for a built-in that calls in a loop.
    #[inline(always)]
    pub fn call_back(
        &mut self,
        callee: Function,
        this: Item,
        arguments: &[Item],
    ) -> JsResult<Item> {
        if callee.code().is_class_constructor() {
            return self.throw_class_called(callee);
        }
        self.run(&Args { callee, this, new_target: Item::UNDEFINED, values: arguments })
    }

    /// Calls the method of `this` that has this key.
    pub fn invoke(&mut self, this: Item, key: impl IntoKey, arguments: &[Item]) -> JsResult<Item> {
        let method = self.get_value(this, key)?;
        self.call(method, this, arguments)
    }

    #[inline]
    pub fn construct(&mut self, callee: impl Into<Item>, arguments: &[Item]) -> JsResult<Object> {
        let callee = callee.into();
        self.construct_with_target(callee, callee, arguments)
    }

    pub fn construct_with_target(
        &mut self,
        callee: Item,
        new_target: Item,
        arguments: &[Item],
    ) -> JsResult<Object> {
        let callee = self.require_constructor(callee)?;
        let is_base = callee.code().script().is_some() && !callee.code().is_derived_constructor();
        let this = if is_base { self.create_this(new_target)?.into() } else { Item::HOLE };
        let result = self.run(&Args { callee, this, new_target, values: arguments })?;
        match result.as_object().or(this.as_object()) {
            Some(object) => Ok(object),
            None => {
                self.throw_type_error("Derived constructors may only return object or undefined")
            }
        }
    }

    /// Runs a function's body, with no check but the stack's.
    #[inline(always)]
    pub fn run(&mut self, args: &Args) -> JsResult<Item> {
        let entry = args.callee.code().entry();
        if entry != self.default_entry {
            let call = [args.callee.into(), args.this, args.new_target];
            // SAFETY: only the back end gives a function an entry. The code checks the stack itself.
            return unsafe { self.call_code(entry as usize, call, args.values) };
        }
        self.check_stack()?;
        match args.callee.code().kind {
            CodeKind::BuiltIn(run) => run(self, args),
            // SAFETY: the engine is not replaced while JavaScript runs.
            CodeKind::Script(_) => unsafe { &*Rc::as_ptr(&self.engine) }.call(self, args),
        }
    }

    /// The object that a base constructor starts with.
    #[inline]
    pub fn create_this(&mut self, new_target: Item) -> JsResult<Object> {
        let prototype = self.prototype_from_constructor(new_target, &object::PROTOTYPE)?;
        Ok(self.new_object_with_prototype(Some(prototype)))
    }

    /// GetPrototypeFromConstructor. An undefined `new_target` gives the default.
    #[inline]
    pub fn prototype_from_constructor(
        &mut self,
        new_target: Item,
        default: &'static Intrinsic,
    ) -> JsResult<Object> {
        if let Some(constructor) = new_target.as_object() {
            if let Some(prototype) = self.get(constructor, self.names.prototype)?.as_object() {
                return Ok(prototype);
            }
            // The standard asks for the function's realm here, which fails for a revoked proxy.
            self.is_array(new_target)?;
        }
        Ok(self.intrinsic(default))
    }

    /// For a built-in constructor that must not be called.
    #[inline]
    pub fn require_new(&mut self, args: &Args) -> JsResult<()> {
        if args.is_construct() {
            return Ok(());
        }
        self.throw_type_error(format!("Constructor {} requires 'new'", args.callee.code().name))
    }

    #[inline(always)]
    pub fn require_function(&mut self, item: Item) -> JsResult<Function> {
        item.as_function().map_or_else(|| self.throw_not_a(item, "a function"), Ok)
    }

    #[inline(always)]
    pub fn require_constructor(&mut self, item: Item) -> JsResult<Function> {
        let constructor = item.as_function().filter(|function| function.code().is_constructor());
        constructor.map_or_else(|| self.throw_not_a(item, "a constructor"), Ok)
    }

    #[cold]
    pub fn throw_class_called<T>(&mut self, class: Function) -> JsResult<T> {
        let name = self.describe(class.into());
        self.throw_type_error(format!("Class constructor {name} cannot be invoked without 'new'"))
    }

    pub fn species_constructor(
        &mut self,
        object: Object,
        default: &'static Intrinsic,
    ) -> JsResult<Function> {
        let constructor = self.get(object, self.names.constructor)?;
        let mut species = constructor;
        if !constructor.is_undefined() {
            let constructor = self.require_object(constructor)?;
            species = self.get(constructor, self.symbols.species)?;
        }
        if species.is_nullish() {
            species = self.intrinsic(default).into();
        }
        self.require_constructor(species)
    }

    /// CreateListFromArrayLike, for the arguments of a call.
    pub fn list_from_array_like(&mut self, array_like: Item) -> JsResult<ItemList> {
        let Some(object) = array_like.as_object() else {
            return self.throw_type_error("CreateListFromArrayLike called on non-object");
        };
        let length = self.length_of_array_like(object)?;
        self.check_argument_count(length)?;
        if let Some(dense) = object.readable_elements().as_slice(self).get(..length as usize)
            && !dense.contains(&Item::HOLE)
        {
            return Ok(ItemList::copy_of(self, object.readable_elements(), length as usize));
        }
        let mut list = ItemList::with_capacity(self, length as usize);
        for index in 0..length {
            let value = self.get(object, index)?;
            list.push(self, value);
        }
        Ok(list)
    }

    pub fn check_argument_count(&mut self, count: u64) -> JsResult<()> {
        if count > MAX_ARGUMENTS {
            self.throw_range_error("Too many arguments in one call")
        } else {
            Ok(())
        }
    }
}
