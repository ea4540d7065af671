//! Loads, stores and allocations.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::fast::{Memory, Reach};
use nanojs_runtime::{Array, Buffer, GlobalBinding, Item, JsString, Object, SetHandler, number};

use super::{Evaluator, exact_int, float, int};
use crate::evaluate::{element_or_undefined, put_element};

const GUARDED: &str = "a guard has checked the operand";

impl Evaluator<'_> {
    pub(super) fn memory(&mut self, op: &Memory, operands: &[Item]) -> Option<Item> {
        let object = || operands[0].as_object().expect(GUARDED);
        let array = || -> Array { operands[0].as_array().expect(GUARDED) };
        let string = || -> JsString { operands[0].as_string().expect(GUARDED) };
        let buffer = || Buffer::from_item(operands[0]).expect(GUARDED);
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
                let handler = SetHandler::Add { shape: self.pool.shape(to), slot, grows: false };
                // SAFETY: this handler was made for the shape that a guard has checked.
                unsafe { handler.set(self.vm, object(), stored()) }.ok().map(|()| stored())
            }
            Memory::LoadGlobal(ref name) => self.global(name).get(),
            Memory::StoreGlobal(ref name) => self.global(name).set(stored()).then(stored),

            Memory::Elements(reach) => Some(elements(object(), reach).into()),
            Memory::Capacity => Some(buffer().capacity().into()),
            Memory::LoadElement => Some(buffer().get(index() as usize)),
            Memory::StoreElement => {
                buffer().set(self.vm, index() as usize, stored());
                Some(stored())
            }
            Memory::ElementOrUndefined(_) => element_or_undefined(object(), index()),
            Memory::PutElement(_) if object().dense_element(index() as u32).is_some() => {
                object().elements().set(self.vm, index() as usize, stored());
                Some(stored())
            }
            Memory::PutElement(_) => put_element(self.vm, object(), index(), stored()),
            Memory::ArrayLength => exact_int(array().length().into()),
            Memory::NextElement(_) if index() as u32 >= array().length() => Some(Item::HOLE),
            Memory::NextElement(reach) => elements(object(), reach).get(index() as usize).present(),
            Memory::Pop => {
                let last = array().length().checked_sub(1)?;
                let element = array().dense_element(last)?;
                array().resize(self.vm, last as usize).expect("shrinking needs no memory");
                Some(element)
            }

            Memory::TypedLength | Memory::AttachedLength => Some(view().length(self.vm).into()),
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

    fn global(&mut self, name: &Text) -> Rc<GlobalBinding> {
        let key = self.vm.key(name);
        self.vm.global_binding(key)
    }
}

fn elements(object: Object, reach: Reach) -> Buffer {
    match reach {
        Reach::Dense => object.elements(),
        Reach::Writable => object.writable_elements(),
        Reach::Readable => object.readable_elements(),
    }
}
