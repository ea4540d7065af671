//! Bound functions. Each captures a [`Bound`], and then what its `length` and `name` are made from on demand.

use super::BuiltInSpec;
use super::forward::{FEW, Forwarder};
use crate::{Args, Code, Function, Item, ItemList, JsResult, JsString, Object, Record, Vm};

/// The `owner` of a bound function's code.
pub(super) const BOUND: &str = "bound";

const NAME_PREFIX: &str = "bound ";

/// What a bound function holds.
#[derive(Clone, Copy)]
pub struct Bound {
    pub target: Item,
    pub this: Item,
    pub arguments: Record,
}

impl Function {
    #[inline]
    pub fn as_bound(self) -> Option<Bound> {
        matches!(self.code().forwarder, Some(Forwarder::Bound)).then(|| Bound {
            target: self.capture(0),
            this: self.capture(1),
            arguments: Record::from_item(self.capture(2)).expect("`bind` captures a record"),
        })
    }

    /// If it was bound with `count` arguments: its target, its `this` and then those, by index.
    #[inline]
    pub fn bound_part(self, count: usize, index: usize) -> Option<Item> {
        let bound = self.as_bound().filter(|bound| bound.arguments.length() == count)?;
        Some(match index {
            0 => bound.target,
            1 => bound.this,
            _ => bound.arguments.get(index - 2),
        })
    }
}

impl Vm {
    /// BoundFunctionCreate. The caller has read the length and the name, since the target may change them later.
    pub(crate) fn new_bound_function(
        &mut self,
        bound: Bound,
        prototype: Option<Object>,
        length: f64,
        target_name: JsString,
    ) -> JsResult<Function> {
        self.check_string_length(NAME_PREFIX.len() + target_name.len())?;
        let Bound { target, this, arguments } = bound;
        let captures = [target, this, arguments.into(), length.into(), target_name.into()];
        let code = self
            .bound_code(target.as_function().is_some_and(|target| target.code().is_constructor()));
        let function = self.new_closure(code, &captures);
        if function.object().prototype() != prototype {
            self.set_prototype_of(function.object(), prototype)?;
        }
        Ok(function)
    }

    fn bound_code(&mut self, is_constructor: bool) -> Code {
        let index = usize::from(is_constructor);
        self.codes.bound[index].unwrap_or_else(|| {
            let code = self.new_built_in_code(BuiltInSpec {
                owner: BOUND,
                capture_count: 5,
                is_constructor,
                ..BuiltInSpec::new("", 0, call_bound)
            });
            *self.codes.bound[index].insert(code)
        })
    }

    /// `None` for a function that is not bound.
    pub(super) fn bound_length_and_name(&mut self, function: Function) -> Option<(Item, JsString)> {
        function.as_bound()?;
        let (prefix, target_name) =
            (self.intern_str(NAME_PREFIX), function.capture(4).as_string()?);
        let name =
            self.concat(prefix, target_name).expect("`new_bound_function` checked the length");
        Some((function.capture(3), name))
    }

    /// The arguments that a bound function holds, followed by those of this call.
    #[inline(always)]
    pub(super) fn with_bound_arguments<T>(
        &mut self,
        args: &Args,
        then: impl FnOnce(&mut Vm, &[Item]) -> T,
    ) -> JsResult<T> {
        let bound = args.callee.as_bound().expect("the callee is bound").arguments;
        let count = bound.length() + args.len();
        let argument = |index: usize| {
            index.checked_sub(bound.length()).map_or_else(|| bound.get(index), |it| args[it])
        };
        let (mut few, mut many) = ([Item::UNDEFINED; FEW], ItemList::new());
        let values = if bound.length() == 0 {
            args.values
        } else if let Some(few) = few.get_mut(..count) {
            few.iter_mut().enumerate().for_each(|(index, place)| *place = argument(index));
            few
        } else {
            self.check_argument_count(count as u64)?;
            (0..count).for_each(|index| many.push(self, argument(index)));
            &many[..]
        };
        Ok(then(self, values))
    }
}

fn call_bound(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, this) = (args.callee.capture(0), args.callee.capture(1));
    vm.with_bound_arguments(args, |vm, arguments| {
        if !args.is_construct() {
            return vm.call(target, this, arguments);
        }
        let is_own = args.new_target == args.callee.into();
        let new_target = if is_own { target } else { args.new_target };
        Ok(vm.construct_with_target(target, new_target, arguments)?.into())
    })?
}
