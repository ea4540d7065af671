//! The methods that show each element to a callback.

use super::Direction::{Backward, Forward};
use super::{Cursor, Direction, Sequence};
use crate::{Args, Function, Item, JsResult, Vm};

/// The arguments `(callback, thisArg)`, and the sequence whose elements they are to see.
#[derive(Clone, Copy)]
pub struct Visitor<S> {
    pub source: S,
    pub length: u64,
    callback: Function,
    this: Item,
}

impl<S: Sequence> Visitor<S> {
    #[inline(always)]
    pub fn new(vm: &mut Vm, args: &Args) -> JsResult<Visitor<S>> {
        let (source, length) = S::from_this(vm, args)?;
        Ok(Visitor { source, length, callback: vm.require_function(args[0])?, this: args[1] })
    }

    #[inline(always)]
    fn call(self, vm: &mut Vm, index: u64, value: Item) -> JsResult<Item> {
        vm.call_back(self.callback, self.this, &[value, index.into(), self.source.into()])
    }

    /// Gives `take` each index, its element, and the callback's result for it.
    #[inline(always)]
    pub fn for_each(
        self,
        vm: &mut Vm,
        mut take: impl FnMut(&mut Vm, u64, Item, Item) -> JsResult<()>,
    ) -> JsResult<()> {
        let mut cursor = Cursor::forward(0..self.length);
        while let Some((index, value)) = cursor.next_to_visit(vm, self.source)? {
            let result = self.call(vm, index, value)?;
            take(vm, index, value, result)?;
        }
        Ok(())
    }

    fn ever_answers(self, vm: &mut Vm, answer: bool) -> JsResult<bool> {
        let mut cursor = Cursor::forward(0..self.length);
        while let Some((index, value)) = cursor.next_to_visit(vm, self.source)? {
            if self.call(vm, index, value)?.is_truthy() == answer {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// FindViaPredicate: an index and its value, or -1 and undefined.
    fn find(self, vm: &mut Vm, direction: Direction) -> JsResult<(Item, Item)> {
        for index in Cursor::new(0..self.length, direction) {
            let value = self.source.value_at(vm, index)?;
            if self.call(vm, index, value)?.is_truthy() {
                return Ok((index.into(), value));
            }
        }
        Ok((Item::int(-1), Item::UNDEFINED))
    }
}

pub fn for_each<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Visitor::<S>::new(vm, args)?.for_each(vm, |_, _, _, _| Ok(()))?;
    Ok(Item::UNDEFINED)
}

pub fn every<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(Item::bool(!Visitor::<S>::new(vm, args)?.ever_answers(vm, false)?))
}

pub fn some<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(Item::bool(Visitor::<S>::new(vm, args)?.ever_answers(vm, true)?))
}

pub fn find<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Visitor::<S>::new(vm, args)?.find(vm, Forward).map(|(_, value)| value)
}

pub fn find_index<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Visitor::<S>::new(vm, args)?.find(vm, Forward).map(|(index, _)| index)
}

pub fn find_last<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Visitor::<S>::new(vm, args)?.find(vm, Backward).map(|(_, value)| value)
}

pub fn find_last_index<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Visitor::<S>::new(vm, args)?.find(vm, Backward).map(|(index, _)| index)
}

pub fn reduce<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    fold::<S>(vm, args, Forward)
}

pub fn reduce_right<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    fold::<S>(vm, args, Backward)
}

#[inline(always)]
fn fold<S: Sequence>(vm: &mut Vm, args: &Args, direction: Direction) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    let callback = vm.require_function(args[0])?;
    let mut cursor = Cursor::new(0..length, direction);
    let mut accumulator = match args.values.get(1) {
        Some(&initial) => initial,
        None => match cursor.next_to_visit(vm, source)? {
            Some((_, first)) => first,
            None => return vm.throw_type_error("Reduce of empty array with no initial value"),
        },
    };
    while let Some((index, value)) = cursor.next_to_visit(vm, source)? {
        let arguments = [accumulator, value, index.into(), source.into()];
        accumulator = vm.call_back(callback, Item::UNDEFINED, &arguments)?;
    }
    Ok(accumulator)
}
