//! The iterator protocol, as built-ins and `for-of` use it.

use crate::builtins::array_iterator;
use crate::{Item, ItemList, JsResult, Object, Pending, Thrown, Vm, trace_fields};

/// The standard's Iterator Record.
#[derive(Clone, Copy)]
pub struct Iteration {
    pub iterator: Object,
    pub next: Item,
}

trace_fields!(Iteration: iterator, next);

impl Vm {
    /// Gives each value to `visit`, and closes the iterator if `visit` fails.
    pub fn for_each_in(
        &mut self,
        iterable: Item,
        mut visit: impl FnMut(&mut Vm, Item) -> JsResult<()>,
    ) -> JsResult<()> {
        if let Some(array) =
            iterable.as_array().filter(|_| self.is_plainly_iterable_array(iterable))
        {
            let mut index = 0;
            while index < array.length() {
                let value = self.get(array.object(), index)?;
                index += 1;
                visit(self, value).or_else(|Thrown| {
                    let iterator = array_iterator::values_from(self, array.object(), index.into());
                    self.close_iterator_on_unwind(iterator)
                })?;
            }
            return Ok(());
        }
        let iteration = self.get_iterator(iterable)?;
        while let Some(value) = self.step_iterator(iteration)? {
            visit(self, value)
                .or_else(|Thrown| self.close_iterator_on_unwind(iteration.iterator))?;
        }
        Ok(())
    }

    pub fn iterable_to_list(&mut self, iterable: Item) -> JsResult<ItemList> {
        let mut list = ItemList::new();
        self.for_each_in(iterable, |vm, value| {
            list.push(vm, value);
            Ok(())
        })?;
        Ok(list)
    }

    pub fn get_iterator(&mut self, iterable: Item) -> JsResult<Iteration> {
        let iterator = self.open_iterator(iterable)?;
        Ok(Iteration { iterator, next: self.get(iterator, self.names.next)? })
    }

    pub fn get_iterator_from_method(
        &mut self,
        iterable: Item,
        method: Item,
    ) -> JsResult<Iteration> {
        let iterator = self.call_iterator_method(iterable, method)?;
        Ok(Iteration { iterator, next: self.get(iterator, self.names.next)? })
    }

    /// GetIterator, short of reading `next`.
    pub fn open_iterator(&mut self, iterable: Item) -> JsResult<Object> {
        let method = self.iterator_method(iterable)?;
        self.call_iterator_method(iterable, method)
    }

    pub(crate) fn iterator_method(&mut self, iterable: Item) -> JsResult<Item> {
        let method = if iterable.is_nullish() {
            iterable
        } else {
            self.get_value(iterable, self.symbols.iterator)?
        };
        if !method.is_callable() {
            return self.throw_not_a(iterable, "iterable");
        }
        Ok(method)
    }

    fn call_iterator_method(&mut self, iterable: Item, method: Item) -> JsResult<Object> {
        match self.call(method, iterable, &[])?.as_object() {
            Some(iterator) => Ok(iterator),
            None => self.throw_type_error("Result of the Symbol.iterator method is not an object"),
        }
    }

    /// IteratorStepValue: `None` when the iterator is done.
    #[inline(always)]
    pub fn step_iterator(&mut self, iteration: Iteration) -> JsResult<Option<Item>> {
        if let Some(next_value) = iteration.iterator.shape().class().next_value
            && let Some(result) = next_value(self, iteration)
        {
            return result.map(Item::present);
        }
        let next = self.require_function(iteration.next)?;
        let result = self.call_back(next, iteration.iterator.into(), &[])?;
        let result = self.require_iterator_result(result)?;
        if let Some((value, done)) = self.read_iterator_result(result) {
            return Ok((!done.is_truthy()).then_some(value));
        }
        if self.get(result, self.names.done)?.is_truthy() {
            Ok(None)
        } else {
            self.get(result, self.names.value).map(Some)
        }
    }

    /// IteratorClose after a normal completion.
    pub fn close_iterator(&mut self, iterator: Object) -> JsResult<()> {
        if let Some(method) = self.get_method(iterator.into(), self.names.return_)? {
            let result = self.call(method, iterator.into(), &[])?;
            self.require_iterator_result(result)?;
        }
        Ok(())
    }

    /// IteratorClose while something is pending, which then goes on unwinding.
    pub fn close_iterator_on_unwind<T>(&mut self, iterator: Object) -> JsResult<T> {
        let pending = self.take_pending();
        self.close_iterator_for(iterator, pending)?;
        self.resume_unwinding(pending)
    }

    /// An exception outranks an exception in closing. A jump counts as a `return`, and does not.
    pub(crate) fn close_iterator_for(
        &mut self,
        iterator: Object,
        pending: Pending,
    ) -> JsResult<()> {
        match pending {
            Pending::Exception(_) => {
                let closed = self.close_iterator(iterator);
                self.catch(closed).map(drop)
            }
            Pending::Jump { .. } => self.close_iterator(iterator),
            Pending::Termination(_) => Ok(()),
        }
    }

    #[inline]
    pub fn require_iterator_result(&mut self, result: Item) -> JsResult<Object> {
        result.as_object().map_or_else(
            || {
                let shown = self.describe(result);
                self.throw_type_error(format!("Iterator result {shown} is not an object"))
            },
            Ok,
        )
    }

    /// CreateIterResultObject.
    #[inline]
    pub fn new_iterator_result(&mut self, value: Item, done: bool) -> Item {
        let shape = self.iterator_result_shape();
        self.new_literal(shape, &[value, done.into()]).into()
    }
}
