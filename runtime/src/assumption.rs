//! What compiled code takes for granted, and how it learns that it no longer can.

use std::cell::Cell;
use std::rc::Rc;

use nanojs_ir::graph::world::Fact;

use crate::builtins::{array, array_iterator};
use crate::{Accessor, Code, GetPlan, Intrinsic, Item, Key, Object, Vm};

/// A flag that stays true until something that it watches changes.
#[derive(Clone, Debug)]
pub struct Assumption(Rc<Cell<bool>>);

impl Assumption {
    pub fn new() -> Assumption {
        Assumption(Rc::new(Cell::new(true)))
    }

    #[inline(always)]
    pub fn holds(&self) -> bool {
        self.0.get()
    }

    pub fn invalidate(&self) {
        self.0.set(false);
    }

    /// A byte for native code to poll: one while the assumption holds, then zero.
    pub fn address(&self) -> *const bool {
        self.0.as_ptr()
    }
}

impl Default for Assumption {
    fn default() -> Self {
        Assumption::new()
    }
}

/// The assumptions that rest on one thing.
#[derive(Default)]
pub(crate) struct Watchers(Vec<Assumption>);

impl Watchers {
    pub fn add(&mut self, assumption: &Assumption) {
        if self.0.last().is_some_and(|last| Rc::ptr_eq(&last.0, &assumption.0)) {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(Assumption::holds);
            self.0.reserve(self.0.len());
        }
        self.0.push(assumption.clone());
    }

    pub fn fire(&mut self) {
        self.0.drain(..).for_each(|assumption| assumption.invalidate());
    }
}

#[derive(Default)]
pub(crate) struct Facts {
    is_broken: [bool; 3],
    watchers: [Watchers; 3],
    /// Made when first asked for, since it makes the array iterator's prototype.
    array_iteration: Option<Assumption>,
    /// That `[].constructor[Symbol.species]` is `Array`. It too is made when first asked for.
    array_species: Option<Assumption>,
}

impl Vm {
    #[inline]
    pub fn fact_holds(&mut self, fact: Fact) -> bool {
        match (fact, &self.facts.array_iteration) {
            (Fact::PlainArrayIteration, Some(assumption)) => assumption.holds(),
            (Fact::PlainArrayIteration, None) => self.start_watching_array_iteration(),
            _ => !self.facts.is_broken[fact as usize],
        }
    }

    /// Returns whether the fact holds. If it does, `assumption` ends when the fact does.
    pub fn watch_fact(&mut self, fact: Fact, assumption: &Assumption) -> bool {
        if !self.fact_holds(fact) {
            return false;
        }
        if fact == Fact::PlainArrayIteration {
            return self.watch_array_iteration(assumption);
        }
        self.facts.watchers[fact as usize].add(assumption);
        true
    }

    /// Detaching an ArrayBuffer calls this with [`Fact::NoDetachedBuffers`].
    pub fn break_fact(&mut self, fact: Fact) {
        if !std::mem::replace(&mut self.facts.is_broken[fact as usize], true) {
            self.facts.watchers[fact as usize].fire();
            self.advance_prototype_epoch();
        }
    }

    /// Whether iterating `item` is the same as reading its elements up to its length.
    #[inline]
    pub fn is_plainly_iterable_array(&mut self, item: Item) -> bool {
        let Some(array) = item.as_array() else { return false };
        let is_plain = array.shape() == self.array_shape()
            || (array.prototype() == self.array_shape().prototype()
                && array.shape().find(self.symbols.iterator).is_none());
        is_plain && self.fact_holds(Fact::PlainArrayIteration)
    }

    /// Whether this is an array whose methods make plain arrays, without a look at its `constructor`.
    #[inline]
    pub fn has_plain_species(&mut self, object: Object) -> bool {
        object.shape() == self.array_shape()
            && match &self.facts.array_species {
                Some(assumption) => assumption.holds(),
                None => self.start_watching_array_species(),
            }
    }

    #[cold]
    fn start_watching_array_species(&mut self) -> bool {
        let assumption = Assumption::new();
        let (constructor, key) = (self.intrinsic(&array::CONSTRUCTOR), self.names.constructor);
        let getter = self
            .watch_constant(constructor, self.symbols.species, &assumption)
            .and_then(|species| Accessor::from_item(species)?.getter().as_function());
        let is_original = |code: &Code| (code.owner, code.name) == ("Array", "@@species");
        if !getter.is_some_and(|getter| is_original(getter.code()))
            || !self.watch_original(&array::PROTOTYPE, key, &array::CONSTRUCTOR, &assumption)
        {
            assumption.invalidate();
        }
        self.facts.array_species.insert(assumption).holds()
    }

    #[cold]
    fn start_watching_array_iteration(&mut self) -> bool {
        let assumption = Assumption::new();
        if !self.watch_array_iteration(&assumption) {
            assumption.invalidate();
        }
        self.facts.array_iteration.insert(assumption).holds()
    }

    fn watch_array_iteration(&mut self, assumption: &Assumption) -> bool {
        let prototype = self.intrinsic(&array_iterator::PROTOTYPE);
        let heir = self.plain_shape(Some(prototype), 0);
        self.watch_original(
            &array::PROTOTYPE,
            self.symbols.iterator,
            &array_iterator::VALUES,
            assumption,
        ) && self.watch_original(
            &array_iterator::PROTOTYPE,
            self.names.next,
            &array_iterator::NEXT,
            assumption,
        ) && self.plan_get_for_shape(heir, self.names.return_) == Some(GetPlan::Missing)
            && self.watch_lookup(heir, self.names.return_, assumption)
    }

    /// Whether a built-in's property is still the `original`, and will be while `assumption` holds.
    pub fn watch_original(
        &mut self,
        holder: &'static Intrinsic,
        key: Key,
        original: &'static Intrinsic,
        assumption: &Assumption,
    ) -> bool {
        let holder = self.intrinsic(holder);
        self.watch_constant(holder, key, assumption) == Some(self.intrinsic(original).into())
    }
}
