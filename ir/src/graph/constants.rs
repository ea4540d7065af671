//! Which of a function's values are constants.

use std::ops::Index;

use la_arena::ArenaMap;

use super::Value;

/// Few values are constants, and an `ArenaMap` has a slot for every value. So a slot is only a pointer.
#[derive(Clone)]
pub struct Constants<C>(ArenaMap<Value, Box<C>>);

impl<C> Constants<C> {
    pub fn get(&self, value: Value) -> Option<&C> {
        self.0.get(value).map(Box::as_ref)
    }

    pub fn contains(&self, value: Value) -> bool {
        self.0.contains_idx(value)
    }

    /// Gives the constant that the value was before, if any.
    pub fn insert(&mut self, value: Value, constant: C) -> Option<C> {
        self.0.insert(value, Box::new(constant)).map(|old| *old)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Value, &C)> {
        self.0.iter().map(|(value, constant)| (value, constant.as_ref()))
    }

    pub(super) fn renumber(&mut self, mut new_id: impl FnMut(Value) -> Value) {
        let old = std::mem::take(&mut self.0);
        self.0 = old.into_iter().map(|(value, constant)| (new_id(value), constant)).collect();
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }
}

impl<C> Index<Value> for Constants<C> {
    type Output = C;

    fn index(&self, value: Value) -> &C {
        &self.0[value]
    }
}

impl<C> Default for Constants<C> {
    fn default() -> Self {
        Constants(ArenaMap::new())
    }
}
