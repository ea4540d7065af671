//! What kinds of thing a site has indexed.

use nanojs_ir::graph::world::Indexed;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Fact, Item, Vm};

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
        self.saw_indexed(Indexed { kind, has_missed, is_locked: false });
    }

    #[inline(always)]
    fn saw_indexed(&self, it: Indexed) {
        match self.indexing.get() {
            Indexing::Kinds([Some(first), ..])
                if first.kind == it.kind
                    && first.has_missed >= it.has_missed
                    && first.is_locked >= it.is_locked => {}
            Indexing::Kinds(kinds) => self.indexing.set(widened(kinds, it)),
            Indexing::Irregular => {}
        }
    }

    /// For an access with a number that found no dense element.
    pub fn saw_other_element(&self, vm: &mut Vm, base: Item, key: Item, writes: bool) {
        match self.describe_access(vm, base, key, writes) {
            Some(it) => self.saw_indexed(it),
            None => self.indexing.set(Indexing::Irregular),
        }
    }

    /// `None` if no fast form would serve.
    fn describe_access(&self, vm: &mut Vm, base: Item, key: Item, writes: bool) -> Option<Indexed> {
        let kind = base.cell_kind()?;
        let unlocked = |has_missed| Indexed { kind, has_missed, is_locked: false };
        // A typed array has no property with a number for its name, other than its elements.
        if kind.element_size().is_some() {
            let index = key.as_number().filter(|&index| f64::from(index as i32) == index)?;
            let length = base.as_typed_array()?.length(vm);
            return Some(unlocked(u64::from(index as i32 as u32) >= length));
        }
        let index = key.as_index().filter(|&index| index <= i32::MAX as u32)? as usize;
        if let Some(string) = base.as_string() {
            return Some(unlocked(index >= string.len()));
        }
        let object = base.as_object().filter(|_| kind <= CellKind::Array)?;
        let elements = if writes { object.writable_elements() } else { object.readable_elements() };
        let (shape, has_missed) = (object.shape(), elements.get(index).is_hole());
        let can_miss =
            vm.has_only_stored_elements(shape) && (!writes || shape.has_plain_elements());
        let is_locked = object.has_locked_elements();
        (can_miss || !(has_missed || self.has_missed())).then_some(Indexed {
            kind,
            has_missed,
            is_locked,
        })
    }

    fn has_missed(&self) -> bool {
        let Indexing::Kinds(kinds) = self.indexing.get() else { return true };
        kinds.iter().flatten().any(|it| it.has_missed)
    }

    /// For a step of an iteration, after `count` values.
    pub fn saw_next_value(&self, vm: &mut Vm, iteration: Item, count: Item) {
        if let Some(array) = iteration.as_array() {
            let elements = array.readable_elements();
            let is_at_hand = |at: u32| at >= array.length() || !elements.get(at as usize).is_hole();
            if !count.as_index().is_some_and(is_at_hand) {
                return self.indexing.set(Indexing::Irregular);
            }
            let is_locked = array.has_locked_elements();
            return self.saw_indexed(Indexed {
                kind: CellKind::Array,
                has_missed: false,
                is_locked,
            });
        }
        // Machine code cannot tell an empty typed array from a detached one.
        if iteration.as_typed_array().is_some_and(|view| view.length(vm) == 0)
            && !vm.fact_holds(Fact::NoDetachedBuffers)
        {
            return self.indexing.set(Indexing::Irregular);
        }
        self.saw_iteration(iteration);
    }

    /// Notes what kind of cell is its own iteration.
    pub fn saw_iteration(&self, iteration: Item) {
        match iteration.cell_kind().filter(|_| iteration.is_object() || iteration.is_string()) {
            Some(kind) => self.saw_element(kind, false),
            None => self.indexing.set(Indexing::Irregular),
        }
    }

    /// For `push`, `pop`, `charCodeAt` and their like.
    pub(super) fn saw_built_in_receiver(&self, vm: &mut Vm, this: Item, first: Item) {
        match this.as_array() {
            Some(array) if array.is_dense(vm) => self.saw_element(CellKind::Array, false),
            _ if this.is_string() => self.saw_other_element(vm, this, first, false),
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
        is_locked: old.is_locked || new.is_locked,
    });
    Indexing::Kinds(kinds)
}
