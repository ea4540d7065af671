//! `{...source}`. Most sources could have been literals, and a copy of one has the same shape.

use smallvec::SmallVec;

use super::class::Plain;
use super::shape::flag;
use crate::heap::keep_until_here;
use crate::{Attributes, Item, JsResult, Object, Shape, Vm};

impl Vm {
    pub fn clone_object(&mut self, source: Item) -> JsResult<Object> {
        if let Some(source) = source.as_object().filter(|it| !it.may_store_elements())
            && source.is::<Plain>()
            && self.is_like_literal(source.shape())
        {
            let shape = source.shape();
            // SAFETY: the shape has so many slots. The source keeps their values alive.
            let load = |index| unsafe { source.load(shape.slot(index)) };
            let values: SmallVec<[Item; 16]> = (0..shape.slot_count() as u32).map(load).collect();
            let copy = self.new_literal(shape, &values);
            keep_until_here(&source);
            return Ok(copy);
        }
        let copy = self.new_object();
        self.copy_data_properties(copy, source, &[]).map(|()| copy)
    }

    /// Whether an object literal could have had this shape.
    #[inline]
    fn is_like_literal(&mut self, shape: Shape) -> bool {
        if let Some(known) = shape.0.is_like_literal.get() {
            return known;
        }
        let answer = !shape.has(flag::UNIQUE | flag::LAZY | flag::NOT_EXTENSIBLE)
            && shape.prototype() == self.empty_object_shape().prototype()
            && shape
                .entries()
                .iter()
                .all(|it| it.attributes == Attributes::ALL && !it.key.is_private());
        shape.0.is_like_literal.set(Some(answer));
        answer
    }
}
