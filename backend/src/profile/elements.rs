//! What kind of thing a site has indexed.

use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Item, Vm};

use super::Profile;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Indexing {
    #[default]
    Never,
    /// `CellKind::Object` stands for any objects with ordinary elements.
    Always {
        kind: CellKind,
        has_missed: bool,
    },
    Irregular,
}

impl Profile {
    #[inline(always)]
    pub fn saw_element(&self, kind: CellKind, missed: bool) {
        match self.indexing.get() {
            Indexing::Always { kind: known, has_missed }
                if known == kind && has_missed >= missed => {}
            Indexing::Irregular => {}
            _ => self.widen_indexing(kind, missed),
        }
    }

    fn widen_indexing(&self, kind: CellKind, missed: bool) {
        let is_ordinary = |kind| matches!(kind, CellKind::Object | CellKind::Array);
        self.indexing.set(match self.indexing.get() {
            Indexing::Never => Indexing::Always { kind, has_missed: missed },
            Indexing::Always { kind: known, has_missed }
                if known == kind || (is_ordinary(known) && is_ordinary(kind)) =>
            {
                Indexing::Always { kind: known.min(kind), has_missed: has_missed || missed }
            }
            Indexing::Always { .. } | Indexing::Irregular => Indexing::Irregular,
        });
    }

    /// For an access with a number that found no dense element.
    pub fn saw_other_element(&self, base: Item, key: Item) {
        let index = key.as_index().filter(|&index| index <= i32::MAX as u32);
        let (Some(kind), Some(index)) = (base.cell_kind(), index) else {
            return self.indexing.set(Indexing::Irregular);
        };
        match (base.as_object(), base.as_string()) {
            (_, Some(string)) => self.saw_element(kind, index as usize >= string.len()),
            (Some(array), _) if kind.element_size().is_some() => {
                self.saw_element(kind, Some(index) >= array.typed_length())
            }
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
