//! Classes: objects with internal slots, held as a Rust struct, and with internal methods of their own.

use std::any::TypeId;
use std::marker::PhantomData;
use std::mem::needs_drop;
use std::ops::Deref;

use nanojs_ir::layout::CellKind;

use crate::heap::DataType;
use crate::{
    Args, Descriptor, Item, Iteration, JsResult, Key, KeyList, Object, Property, Trace, Tracer, Vm,
    trace_fields,
};

/// See [`Class::NEXT_VALUE`].
type NextValue = fn(&mut Vm, Iteration) -> Option<JsResult<Item>>;

/// The internal slots of one sort of object. They lie in the object itself, from `layout::object::INLINE`.
pub trait Class: Trace + 'static {
    /// For messages, such as `Map`.
    const NAME: &str;
    const EXOTIC: Option<&dyn Exotic> = None;
    /// For a built-in iterator: gives the next value, or a hole at the end, with no result object. It
    /// gives `None` unless `next` is the original method.
    const NEXT_VALUE: Option<NextValue> = None;
}

/// Internal methods that differ from the ordinary ones.
pub trait Exotic {
    /// The methods that take a key are called only for keys that are claimed, and never for private ones.
    /// Inline caches work for the rest.
    fn claims(&self, key: Key) -> bool;

    /// Whether having the object as a prototype could affect access to an element.
    fn has_elements(&self, _vm: &Vm, _object: Object) -> bool {
        true
    }

    fn get_own_property(&self, vm: &mut Vm, object: Object, key: Key)
    -> JsResult<Option<Property>>;

    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool>;

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool>;

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList>;

    fn has_property(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        vm.ordinary_has_property(object, key)
    }

    fn get(&self, vm: &mut Vm, object: Object, key: Key, receiver: Item) -> JsResult<Item> {
        vm.ordinary_get(object, key, receiver)
    }

    fn set(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        vm.ordinary_set(object, key, value, receiver)
    }

    fn get_prototype_of(&self, _vm: &mut Vm, object: Object) -> JsResult<Option<Object>> {
        Ok(object.prototype())
    }

    fn set_prototype_of(
        &self,
        vm: &mut Vm,
        object: Object,
        prototype: Option<Object>,
    ) -> JsResult<bool> {
        Ok(vm.ordinary_set_prototype_of(object, prototype))
    }

    fn is_extensible(&self, _vm: &mut Vm, object: Object) -> JsResult<bool> {
        Ok(object.shape().is_extensible())
    }

    fn prevent_extensions(&self, vm: &mut Vm, object: Object) -> JsResult<bool> {
        vm.ordinary_prevent_extensions(object);
        Ok(true)
    }
}

/// A [`Class`] as a shape records it.
pub(crate) struct ClassInfo {
    pub id: TypeId,
    pub name: &'static str,
    /// `None` if there are no internal slots, which leaves room for inline properties.
    pub data_type: Option<&'static DataType>,
    pub exotic: Option<&'static dyn Exotic>,
    pub next_value: Option<NextValue>,
}

impl ClassInfo {
    pub fn of<T: Class>() -> &'static ClassInfo {
        const {
            let data_type = if size_of::<T>() == 0 { None } else { Some(DataType::of::<T>()) };
            &ClassInfo {
                id: TypeId::of::<T>(),
                name: T::NAME,
                data_type,
                exotic: T::EXOTIC,
                next_value: T::NEXT_VALUE,
            }
        }
    }
}

pub(crate) struct Plain;
trace_fields!(Plain);

impl Class for Plain {
    const NAME: &str = "Object";
}

/// An object that is known to have the internal slots `T`.
pub struct Instance<T>(Object, PhantomData<T>);

impl Vm {
    pub fn new_instance<T: Class>(&mut self, prototype: Object, data: T) -> Instance<T> {
        self.new_instance_with_prototype(Some(prototype), data)
    }

    pub(crate) fn new_instance_with_prototype<T: Class>(
        &mut self,
        prototype: Option<Object>,
        data: T,
    ) -> Instance<T> {
        // SAFETY: nothing is taken for granted of a plain object's slots.
        unsafe { self.new_instance_of_kind(CellKind::Object, prototype, data) }
    }

    /// # Safety
    /// `kind` must be an object's, and `T` must start as cells of that kind go on: for a typed array as
    /// `layout::typed_array` says, and for a function with a `Code` that has no captures.
    pub(crate) unsafe fn new_instance_of_kind<T: Class>(
        &mut self,
        kind: CellKind,
        prototype: Option<Object>,
        data: T,
    ) -> Instance<T> {
        self.without_collecting(|vm| {
            let shape = vm.root_shape::<T>(kind, prototype, 0);
            let cell = vm.allocate(vm.object_cell(shape), size_of::<T>());
            // SAFETY: the cell has room for a `T` after its start.
            unsafe { cell.tail::<T>().write(data) };
            if needs_drop::<T>() {
                vm.heap.drop_when_dead(cell);
            }
            Instance(Object(cell), PhantomData)
        })
    }

    /// RequireInternalSlot, for the `this` of a built-in method.
    #[inline]
    pub fn this_instance<T: Class>(&mut self, args: &Args) -> JsResult<Instance<T>> {
        args.this.downcast().map_or_else(|| self.throw_incompatible_receiver(args), Ok)
    }

    #[cold]
    pub fn throw_incompatible_receiver<T>(&mut self, args: &Args) -> JsResult<T> {
        let (code, receiver) = (args.callee.code(), self.describe(args.this));
        let method = [code.owner, code.name].join(".");
        let method = method.trim_start_matches('.');
        self.throw_type_error(format!(
            "Method {}{method} called on incompatible receiver {receiver}",
            code.prefix
        ))
    }
}

impl Object {
    #[inline(always)]
    pub fn downcast<T: Class>(self) -> Option<Instance<T>> {
        self.is::<T>().then_some(Instance(self, PhantomData))
    }

    #[inline(always)]
    pub fn is<T: Class>(self) -> bool {
        self.shape().class().id == TypeId::of::<T>()
    }

    #[inline(always)]
    pub fn is_exotic(self) -> bool {
        self.shape().exotic().is_some()
    }
}

impl Item {
    #[inline(always)]
    pub fn downcast<T: Class>(self) -> Option<Instance<T>> {
        self.as_object()?.downcast()
    }
}

impl<T> Instance<T> {
    #[inline(always)]
    pub fn object(self) -> Object {
        self.0
    }

    #[inline(always)]
    pub fn data(self, _vm: &Vm) -> &T {
        // SAFETY: the object holds a `T`, and while the VM is borrowed nothing can change or free it.
        unsafe { &*self.0.0.tail() }
    }

    /// Applies the write barrier.
    #[inline(always)]
    pub fn data_mut(self, vm: &mut Vm) -> &mut T {
        vm.remember(self.0.0);
        // SAFETY: the object holds a `T`, and while the VM is borrowed nothing else can reach it.
        unsafe { &mut *self.0.0.tail() }
    }
}

impl<T> Deref for Instance<T> {
    type Target = Object;

    #[inline(always)]
    fn deref(&self) -> &Object {
        &self.0
    }
}

impl<T> Clone for Instance<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Instance<T> {}

impl<T> PartialEq for Instance<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> From<Instance<T>> for Item {
    #[inline(always)]
    fn from(instance: Instance<T>) -> Item {
        instance.0.into()
    }
}

impl<T> Trace for Instance<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}
