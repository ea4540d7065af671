//! What is true of the whole VM until a program does something unusual, and so lets a fast path skip steps.

use nanojs_ir::graph::world::Fact;
use nanojs_ir::layout::CellKind;

use crate::builtins::binary::typed_array::View;
use crate::builtins::{array, array_iterator, string};
use crate::watchpoint::WatchpointSet;
use crate::{Accessor, Code, GetHandler, Intrinsic, Item, Key, Object, Vm, Watchpoint};

const COUNT: usize = Fact::NoDetachedBuffers as usize + 1;

/// The runtime breaks some facts itself. The others rest on properties of built-ins, which are watched.
#[derive(Default)]
pub(crate) struct Facts {
    is_broken: [bool; COUNT],
    watchpoints: [WatchpointSet; COUNT],
    /// Each is made when first asked for, since that makes the built-ins.
    watched: [Option<Watchpoint>; COUNT],
}

const fn is_watched(fact: Fact) -> bool {
    !matches!(fact, Fact::NoInheritedElements | Fact::NoStandardElements | Fact::NoDetachedBuffers)
}

impl Vm {
    #[inline]
    pub fn fact_holds(&mut self, fact: Fact) -> bool {
        match &self.facts.watched[fact as usize] {
            _ if !is_watched(fact) => !self.facts.is_broken[fact as usize],
            Some(watchpoint) if watchpoint.holds() => true,
            _ => !self.facts.is_broken[fact as usize] && self.start_watching(fact),
        }
    }

    /// Returns whether the fact holds. If it does, `watchpoint` fires when it ends.
    pub fn watch_fact(&mut self, fact: Fact, watchpoint: &Watchpoint) -> bool {
        self.fact_holds(fact) && self.watch_grounds(fact, watchpoint)
    }

    /// For a fact that rests on no property.
    pub fn break_fact(&mut self, fact: Fact) {
        self.facts.is_broken[fact as usize] = true;
        let cause = match fact {
            Fact::NoInheritedElements | Fact::NoStandardElements => {
                "a prototype may now have elements"
            }
            Fact::NoDetachedBuffers => "a buffer was detached",
            Fact::PlainArrayIteration | Fact::PlainStringIteration | Fact::PlainArraySpecies => {
                "a built-in was changed"
            }
        };
        self.facts.watchpoints[fact as usize].fire(format_args!("{cause}"));
    }

    /// Whether iterating `item` is the same as reading its elements up to its length.
    #[inline]
    pub fn is_plainly_iterable_array(&mut self, item: Item) -> bool {
        item.as_array().is_some_and(|array| self.inherits_as_array(*array, self.symbols.iterator))
            && self.fact_holds(Fact::PlainArrayIteration)
    }

    /// The same for a typed array of numbers, given the method that it has for making an iterator.
    #[inline]
    pub(crate) fn plainly_iterable_typed_array(
        &mut self,
        item: Item,
        method: Item,
    ) -> Option<View> {
        let is_original =
            |code: Code| (code.owner, code.name) == ("%TypedArray%.prototype", "values");
        item.as_typed_array().filter(|view| {
            !view.element_type(self).is_bigint()
                && !view.is_out_of_bounds(self)
                && method.as_function().is_some_and(|it| is_original(it.code()))
                && self.fact_holds(Fact::PlainArrayIteration)
        })
    }

    /// Whether this is an array whose methods make plain arrays, without a look at its `constructor`.
    #[inline]
    pub fn has_plain_species(&mut self, object: Object) -> bool {
        self.inherits_as_array(object, self.names.constructor)
            && self.fact_holds(Fact::PlainArraySpecies)
    }

    /// Whether the object is an array that has this property from `Array.prototype`.
    #[inline]
    fn inherits_as_array(&mut self, object: Object, key: Key) -> bool {
        let (shape, plain) = (object.shape(), self.array_shape());
        shape == plain
            || (shape.kind() == CellKind::Array
                && shape.prototype() == plain.prototype()
                && self.find_own(object, key).is_none())
    }

    /// A watch also ends at a change that leaves the fact true, such as freezing a prototype. So the fact is
    /// broken only once its grounds are seen to be gone.
    #[cold]
    fn start_watching(&mut self, fact: Fact) -> bool {
        let watchpoint = Watchpoint::new();
        let holds = self.watch_grounds(fact, &watchpoint);
        self.facts.is_broken[fact as usize] = !holds;
        self.facts.watched[fact as usize] = holds.then_some(watchpoint);
        holds
    }

    fn watch_grounds(&mut self, fact: Fact, watchpoint: &Watchpoint) -> bool {
        let (iterator, constructor) = (self.symbols.iterator, self.names.constructor);
        match fact {
            Fact::NoInheritedElements | Fact::NoStandardElements | Fact::NoDetachedBuffers => {
                self.facts.watchpoints[fact as usize].add(watchpoint);
                true
            }
            Fact::PlainArrayIteration => {
                self.watch_original(
                    &array::PROTOTYPE,
                    iterator,
                    &array_iterator::VALUES,
                    watchpoint,
                ) && self.watch_iterator(
                    &array_iterator::PROTOTYPE,
                    &array_iterator::NEXT,
                    watchpoint,
                )
            }
            Fact::PlainStringIteration => {
                self.watch_original(
                    &string::PROTOTYPE,
                    iterator,
                    &string::iterator::CREATE,
                    watchpoint,
                ) && self.watch_iterator(
                    &string::iterator::PROTOTYPE,
                    &string::iterator::NEXT,
                    watchpoint,
                )
            }
            Fact::PlainArraySpecies => {
                self.watch_original(&array::PROTOTYPE, constructor, &array::CONSTRUCTOR, watchpoint)
                    && self.watch_species_getter(watchpoint)
            }
        }
    }

    fn watch_species_getter(&mut self, watchpoint: &Watchpoint) -> bool {
        let constructor = self.intrinsic(&array::CONSTRUCTOR);
        let is_original = |code: Code| (code.owner, code.name) == ("Array", "@@species");
        self.watch_constant(constructor, self.symbols.species, watchpoint)
            .and_then(|species| Accessor::from_item(species)?.getter().as_function())
            .is_some_and(|getter| is_original(getter.code()))
    }

    /// The iterators have their first `next`, and no `return`.
    fn watch_iterator(
        &mut self,
        prototype: &'static Intrinsic,
        next: &'static Intrinsic,
        watchpoint: &Watchpoint,
    ) -> bool {
        let object = self.intrinsic(prototype);
        let heir = self.plain_shape(Some(object), 0);
        self.watch_original(prototype, self.names.next, next, watchpoint)
            && self.handler_to_get_for_shape(heir, self.names.return_) == Some(GetHandler::Missing)
            && self.watch_lookup(heir, self.names.return_, watchpoint)
    }

    /// Whether a built-in's property is still the `original`, and will be while `watchpoint` holds.
    pub fn watch_original(
        &mut self,
        holder: &'static Intrinsic,
        key: Key,
        original: &'static Intrinsic,
        watchpoint: &Watchpoint,
    ) -> bool {
        let holder = self.intrinsic(holder);
        self.watch_constant(holder, key, watchpoint) == Some(self.intrinsic(original).into())
    }
}
