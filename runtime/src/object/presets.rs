//! The shapes that the runtime uses all the time. Each is made on first use and lives as long as the VM.

use nanojs_ir::layout::CellKind;

use super::array::ArrayClass;
use crate::builtins::{array, object};
use crate::{Item, Key, Object, Shape, Vm, trace_fields};

const EMPTY_OBJECT_CAPACITY: usize = 4;

#[derive(Default)]
pub(crate) struct PresetShapes {
    empty_object: Option<Shape>,
    array: Option<Shape>,
    iterator_result: Option<Shape>,
    /// For plain functions, then for each kind of coroutine.
    pub closures: [Option<Shape>; 4],
    /// For `arguments`: sloppy, strict, and aliased.
    pub(super) arguments: [Option<Shape>; 3],
    pub(super) aliases_key: Option<Key>,
    /// The roots that have no prototype to hang on.
    pub(super) without_prototype: Vec<Shape>,
}

// The other fields lie in the VM itself, which is scanned.
trace_fields!(PresetShapes: without_prototype);

impl Vm {
    /// The shape of `{}`.
    #[inline]
    pub fn empty_object_shape(&mut self) -> Shape {
        self.shapes.empty_object.unwrap_or_else(|| {
            let prototype = self.intrinsic(&object::PROTOTYPE);
            let shape = self.plain_shape(Some(prototype), EMPTY_OBJECT_CAPACITY);
            *self.shapes.empty_object.insert(shape)
        })
    }

    /// The shape of `[]`.
    #[inline(always)]
    pub fn array_shape(&mut self) -> Shape {
        self.shapes.array.unwrap_or_else(
            #[cold]
            || {
                let prototype = self.intrinsic(&array::PROTOTYPE);
                let shape = self.root_shape::<ArrayClass>(CellKind::Array, Some(prototype), 0);
                *self.shapes.array.insert(shape)
            },
        )
    }

    /// The shape of `{value, done}`.
    #[inline]
    pub fn iterator_result_shape(&mut self) -> Shape {
        self.shapes.iterator_result.unwrap_or_else(|| {
            let shape = self.literal_shape(&[self.names.value, self.names.done]);
            *self.shapes.iterator_result.insert(shape)
        })
    }

    /// The two properties of an object that has that shape.
    #[inline]
    pub(crate) fn read_iterator_result(&mut self, result: Object) -> Option<(Item, Item)> {
        let shape = self.iterator_result_shape();
        // SAFETY: the shape has both slots.
        let load = |index| unsafe { result.load(shape.slot(index)) };
        (result.shape() == shape).then(|| (load(0), load(1)))
    }
}
