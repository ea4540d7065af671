//! Loads, stores and allocations. An object stands for its buffer of elements.

use nanojs_ir::Text;
use nanojs_ir::graph::fast::{Allocation, Memory};
use nanojs_runtime::{Array, GlobalBinding, Item, JsString, Object, SetPlan, Thrown, number};

use super::{Evaluator, exact_int, float, int};

const GUARDED: &str = "a guard has checked the operand";

impl Evaluator<'_> {
    pub(super) fn memory(&mut self, op: &Memory, operands: &[Item]) -> Option<Item> {
        let object = || operands[0].as_object().expect(GUARDED);
        let array = || -> Array { operands[0].as_array().expect(GUARDED) };
        let string = || -> JsString { operands[0].as_string().expect(GUARDED) };
        let view = || operands[0].as_typed_array().expect(GUARDED);
        let (index, stored) = (|| int(operands[1]), || operands[operands.len() - 1]);
        match *op {
            // SAFETY: a guard has checked that the object has the shape which this slot is of.
            Memory::LoadSlot(slot, _) => Some(unsafe { object().load(slot) }),
            Memory::StoreSlot(slot, _) => {
                // SAFETY: likewise.
                unsafe { object().store(self.vm, slot, stored()) };
                Some(stored())
            }
            Memory::AddSlot { slot, ref to, .. } => {
                let plan = SetPlan::Add { shape: self.pool.shape(to), slot, grows: false };
                // SAFETY: this plan was made for the shape that a guard has checked.
                unsafe { plan.set(self.vm, object(), stored()) }.ok().map(|()| stored())
            }
            Memory::LoadGlobal(ref name) => self.global(name).get(),
            Memory::StoreGlobal(ref name) => self.global(name).set(stored()).then(stored),

            Memory::Elements => Some(operands[0]),
            Memory::Capacity => Some(object().elements().capacity().into()),
            Memory::LoadElement => Some(object().elements().get(index() as usize)),
            Memory::StoreElement => {
                object().elements().set(self.vm, index() as usize, stored());
                Some(stored())
            }
            Memory::ElementOrUndefined => {
                let missing = || is_plain(object(), index()).then_some(Item::UNDEFINED);
                object().dense_element(index() as u32).or_else(missing)
            }
            Memory::PutElement(_) => self.put_element(object(), index(), stored()),
            Memory::ArrayLength => exact_int(array().length().into()),
            Memory::NextElement if index() as u32 >= array().length() => Some(Item::HOLE),
            Memory::NextElement => array().dense_element(index() as u32),
            Memory::Pop => {
                let last = array().length().checked_sub(1)?;
                let element = array().dense_element(last)?;
                array().resize(self.vm, last as usize).expect("shrinking needs no memory");
                Some(element)
            }

            Memory::TypedLength => exact_int(object().typed_length().expect(GUARDED).into()),
            Memory::LoadTyped(kind) => {
                let element = float(view().get(self.vm, index() as u64).expect(GUARDED));
                Some(match kind.holds_floats() {
                    true => Item::double(element),
                    false => Item::int(number::to_int32(element)),
                })
            }
            Memory::StoreTyped(_) => {
                view().set(self.vm, index() as u64, stored()).ok().map(|()| stored())
            }

            Memory::StringLength => Some(string().len().into()),
            Memory::CharCode => {
                Some(Item::int(string().flatten(self.vm).units().at(index() as usize).into()))
            }
            Memory::CharString => Some(self.vm.unit_string(int(operands[0]) as u16).into()),
        }
    }

    pub fn allocate(&mut self, what: &Allocation, operands: &[Item]) -> Item {
        match what {
            Allocation::Object(blueprint, _) => {
                let shape = self.pool.shape(&blueprint.shape);
                self.vm.new_literal(shape, operands).into()
            }
            Allocation::Array(_) => self.vm.new_array(operands).into(),
            Allocation::Closure(function, _) => {
                let code = self.backend.function(function.id).code(self.vm);
                self.vm.new_closure(code, operands).into()
            }
        }
    }

    fn put_element(&mut self, object: Object, index: i32, value: Item) -> Option<Item> {
        if object.dense_element(index as u32).is_some() {
            object.elements().set(self.vm, index as usize, value);
            return Some(value);
        }
        is_plain(object, index).then_some(())?;
        let is_stored = self.vm.put_dense_element(object, index as u32, value);
        // After the exit the store will fail again, where it can unwind.
        let forget = |Thrown| _ = self.vm.take_pending();
        is_stored.map_err(forget).ok()?.then_some(value)
    }

    fn global(&mut self, name: &Text) -> &'static GlobalBinding {
        let key = self.vm.key(name);
        self.vm.global_binding(key)
    }
}

/// Whether an element that is not in the buffer is simply missing.
fn is_plain(object: Object, index: i32) -> bool {
    index >= 0 && object.shape().has_plain_elements()
}
