//! What kinds of thing a site has indexed.

use nanojs_ir::graph::world::Indexed;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Item, Vm};

use super::Profile;

const MOST_KINDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Indexing {
    Kinds([Option<Indexed>; MOST_KINDS]),
    Irregular,
}

impl Default for Indexing {
    fn default() -> Self {
        Indexing::Kinds([None; MOST_KINDS])
    }
}

impl Profile {
    #[inline(always)]
    pub fn saw_element(&self, kind: CellKind, has_missed: bool) {
        match self.indexing.get() {
            Indexing::Kinds([Some(first), ..])
                if first.kind == kind && first.has_missed >= has_missed => {}
            Indexing::Kinds(kinds) => {
                self.indexing.set(widened(kinds, Indexed { kind, has_missed }))
            }
            Indexing::Irregular => {}
        }
    }

    /// For an access with a number that found no dense element.
    pub fn saw_other_element(&self, base: Item, key: Item) {
        // A typed array has no property with a number for its name, other than its elements.
        if let Some(array) = base.as_object()
            && let Some((kind, index)) = base.cell_kind().zip(key.as_number())
            && kind.element_size().is_some()
            && f64::from(index as i32) == index
        {
            return self.saw_element(kind, Some(index as i32 as u32) >= array.typed_length());
        }
        let index = key.as_index().filter(|&index| index <= i32::MAX as u32);
        let (Some(kind), Some(index)) = (base.cell_kind(), index) else {
            return self.indexing.set(Indexing::Irregular);
        };
        match (base.as_object(), base.as_string()) {
            (_, Some(string)) => self.saw_element(kind, index as usize >= string.len()),
            (Some(object), _) if kind <= CellKind::Array && object.shape().has_plain_elements() => {
                self.saw_element(kind, object.dense_element(index).is_none());
            }
            _ => self.indexing.set(Indexing::Irregular),
        }
    }

    /// For `push`, `pop`, `charCodeAt` and their like.
    pub(super) fn saw_built_in_receiver(&self, vm: &mut Vm, this: Item, first: Item) {
        match this.as_array() {
            Some(array) if array.is_dense(vm) => self.saw_element(CellKind::Array, false),
            _ if this.is_string() => self.saw_other_element(this, first),
            _ => self.indexing.set(Indexing::Irregular),
        }
    }
}

fn widened(mut kinds: [Option<Indexed>; MOST_KINDS], new: Indexed) -> Indexing {
    let is_ordinary = |kind| matches!(kind, CellKind::Object | CellKind::Array);
    let is_alike =
        |old: Indexed| old.kind == new.kind || (is_ordinary(old.kind) && is_ordinary(new.kind));
    let Some(place) = kinds.iter_mut().find(|it| it.is_none_or(is_alike)) else {
        return Indexing::Irregular;
    };
    let old = place.unwrap_or(new);
    *place = Some(Indexed {
        kind: old.kind.min(new.kind),
        has_missed: old.has_missed || new.has_missed,
    });
    Indexing::Kinds(kinds)
}
