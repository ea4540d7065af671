//! Whether a hole is simply a missing element, or a prototype may have something to say about it.
//!
//! In most programs no prototype has elements, which is one fact for the whole VM. Once one has, only its
//! heirs are slow: the runtime walks an object's chain, and machine code tests a flag in its shape first.

use std::iter::successors;

use super::shape::flag;
use crate::{Fact, Object, Shape, Vm};

impl Vm {
    /// Whether objects of this shape have no elements but their dense, sparse or locked ones.
    #[inline]
    pub fn has_only_stored_elements(&mut self, shape: Shape) -> bool {
        shape.stores_its_elements() && self.inherits_no_elements(shape)
    }

    #[inline]
    pub fn inherits_no_elements(&mut self, shape: Shape) -> bool {
        self.fact_holds(Fact::NoInheritedElements) || self.chain_lacks_elements(shape)
    }

    #[inline(never)]
    fn chain_lacks_elements(&mut self, shape: Shape) -> bool {
        (shape.has(flag::STANDARD_HEIR) && self.fact_holds(Fact::NoStandardElements))
            || !successors(shape.prototype(), |holder| holder.prototype())
                .any(|holder| self.may_have_elements(holder))
    }

    pub(super) fn may_have_elements(&self, object: Object) -> bool {
        let shape = object.shape();
        object.may_store_elements()
            || shape.has(flag::ELEMENTS_IN_SHAPE)
            || shape.exotic().is_some_and(|exotic| exotic.has_elements(self, object))
    }

    /// Called when the object gets storage for elements.
    #[inline]
    pub(super) fn note_indexed(&mut self, object: Object) {
        if object.shape().has(flag::PROTOTYPE) {
            self.break_fact(Fact::NoInheritedElements);
            self.note_tampering(object);
        }
    }

    /// Called when the object gets elements, or another prototype.
    pub(super) fn note_tampering(&mut self, object: Object) {
        if object.shape().has(flag::STANDARD_PROTOTYPE) {
            self.break_fact(Fact::NoStandardElements);
        }
    }
}
