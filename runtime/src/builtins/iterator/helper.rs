//! The lazy iterator that `map`, `filter` and their kin give. The standard makes it a generator; here it is a
//! function that finds the next value.

use crate::{
    Args, Class, Instance, Intrinsic, Item, Iteration, JsResult, Member, Thrown, Vm, trace_fields,
};

static PROTOTYPE: Intrinsic =
    Intrinsic::object("Iterator Helper").inheriting(&super::PROTOTYPE).with(&[
        Member::object("next", &NEXT),
        Member::method("return", 0, close),
        Member::tag("Iterator Helper"),
    ]);

static NEXT: Intrinsic = Intrinsic::function("next", 0, |vm, args| {
    let helper = vm.this_instance(args)?;
    let value = next_value(vm, helper)?.present();
    Ok(vm.new_iterator_result(value.unwrap_or_default(), value.is_none()))
});

/// Gives the next value, or `None` at the end.
pub type Step = fn(&mut Vm, Instance<Helper>) -> JsResult<Option<Item>>;

#[derive(Clone, Copy)]
pub struct Helper {
    step: Step,
    state: State,
    /// The iterator whose method made it.
    pub source: Option<Iteration>,
    /// The iterator that is being flattened.
    pub inner: Option<Iteration>,
    /// The callback, or the iterables of `concat`.
    pub argument: Item,
    /// Values seen, or values left.
    pub count: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Fresh,
    Suspended,
    Running,
    Done,
}

trace_fields!(Helper: source, inner, argument);

impl Class for Helper {
    const NAME: &str = "Iterator Helper";
    const NEXT_VALUE: Option<fn(&mut Vm, Iteration) -> Option<JsResult<Item>>> =
        Some(|vm, iteration| {
            let helper = iteration.iterator.downcast()?;
            (iteration.next == vm.intrinsic(&NEXT).into()).then(|| next_value(vm, helper))
        });
}

pub fn create(
    vm: &mut Vm,
    step: Step,
    source: Option<Iteration>,
    argument: Item,
    count: f64,
) -> Item {
    let prototype = vm.intrinsic(&PROTOTYPE);
    let helper = Helper { step, state: State::Fresh, source, inner: None, argument, count };
    vm.new_instance(prototype, helper).into()
}

/// A hole at the end.
fn next_value(vm: &mut Vm, helper: Instance<Helper>) -> JsResult<Item> {
    // Helpers call one another with no function of the program's in between.
    vm.check_stack()?;
    if idle_state(vm, helper)? == State::Done {
        return Ok(Item::HOLE);
    }
    helper.data_mut(vm).state = State::Running;
    let result = (helper.data(vm).step)(vm, helper);
    helper.data_mut(vm).state =
        if let Ok(Some(_)) = result { State::Suspended } else { State::Done };
    Ok(result?.unwrap_or(Item::HOLE))
}

fn close(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let helper = vm.this_instance::<Helper>(args)?;
    let state = idle_state(vm, helper)?;
    if state != State::Done {
        // A generator that has not started ends without running.
        helper.data_mut(vm).state =
            if state == State::Fresh { State::Done } else { State::Running };
        let Helper { source, inner, .. } = *helper.data(vm);
        let mut closed = Ok(());
        for Iteration { iterator, .. } in inner.into_iter().chain(source) {
            closed = match closed {
                Ok(()) => vm.close_iterator(iterator),
                Err(Thrown) => vm.close_iterator_on_unwind(iterator),
            };
        }
        helper.data_mut(vm).state = State::Done;
        closed?;
    }
    Ok(vm.new_iterator_result(Item::UNDEFINED, true))
}

fn idle_state(vm: &mut Vm, helper: Instance<Helper>) -> JsResult<State> {
    match helper.data(vm).state {
        State::Running => vm.throw_type_error("Generator is already running"),
        state => Ok(state),
    }
}
