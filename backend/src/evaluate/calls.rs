//! Calls and `new`.

use nanojs_ir::graph::Site;
use nanojs_ir::operation::{Call, CallKind};
use nanojs_ir::script::Source;
use nanojs_runtime::{Args, Function, Item, JsResult, Vm};
use smallvec::SmallVec;

use crate::calls::{Caller, Completion};
use crate::profile::Profile;
use crate::program::Program;

/// One call of the source.
#[derive(Clone, Copy)]
pub struct CallSite<'a> {
    pub call: Call,
    pub site: &'a Site,
    pub profile: &'a Profile,
}

impl CallSite<'_> {
    #[inline]
    pub fn call(self, vm: &mut Vm, caller: &impl Caller, operands: &[Item]) -> JsResult<Item> {
        let args = self.arguments(vm, caller, operands)?;
        let result = if self.call.kind == CallKind::Construct {
            vm.construct_with_target(operands[0], args.new_target, args.values)?.into()
        } else {
            let completion = caller.start(vm, &args);
            caller.complete(vm, completion)?
        };
        Ok(self.profile.saw_result(result))
    }

    #[inline]
    pub fn tail_call(
        self,
        vm: &mut Vm,
        caller: &impl Caller,
        operands: &[Item],
    ) -> JsResult<Completion> {
        let args = self.arguments(vm, caller, operands)?;
        if args.callee.code().script().is_some() {
            vm.check_argument_count(args.len() as u64)?;
            return Ok(caller.pending().leave(&args));
        }
        // A built-in is soon done, and its result is feedback that `pick-operations` needs.
        Ok(match caller.start_built_in(vm, &args) {
            Completion::Return(result) => Completion::Return(self.profile.saw_result(result)),
            other => other,
        })
    }

    /// Checks the callee, and records it.
    #[inline]
    fn arguments<'a>(
        self,
        vm: &mut Vm,
        caller: &impl Caller,
        operands: &'a [Item],
    ) -> JsResult<Args<'a>> {
        let kind = self.call.kind;
        let suits =
            |callee: &Function| kind != CallKind::Construct || callee.code().is_constructor();
        let Some(callee) = operands[0].as_function().filter(suits) else {
            return refuse_callee_at(vm, caller.program(), self.call, self.site);
        };
        let (this, new_target) = match kind {
            CallKind::Plain | CallKind::Proper => (operands[1], Item::UNDEFINED),
            CallKind::Construct => (Item::HOLE, operands[1]),
        };
        let args = Args { callee, this, new_target, values: &operands[Call::FIRST_ARGUMENT..] };
        self.profile.saw_call(vm, &args);
        Ok(args)
    }
}

/// The middle of a `new`, whose `this` is made already.
pub fn constructor_body(
    vm: &mut Vm,
    caller: &impl Caller,
    profile: &Profile,
    operands: &[Item],
) -> JsResult<Item> {
    let args = constructor_arguments(vm, operands)?;
    profile.saw_call(vm, &args);
    let completion = caller.start(vm, &args);
    Ok(profile.saw_result(caller.complete(vm, completion)?))
}

pub fn constructor_arguments<'a>(vm: &mut Vm, operands: &'a [Item]) -> JsResult<Args<'a>> {
    let callee = vm.require_function(operands[0])?;
    Ok(Args { callee, this: operands[1], new_target: operands[2], values: &operands[3..] })
}

/// The operands are the callee, `this` and an array of the arguments.
pub fn tail_call_with_array(
    vm: &mut Vm,
    caller: &impl Caller,
    profile: &Profile,
    operands: &[Item],
) -> JsResult<Completion> {
    vm.require_function(operands[0])?;
    saw_call_with_array(vm, profile, operands);
    vm.with_array_like(operands[2], |_, values| {
        caller.pending().leave_values(operands[..2].iter().chain(values).copied())
    })
}

/// `resolve-callees` may make a plain call of it, at the same site.
pub fn saw_call_with_array(vm: &mut Vm, profile: &Profile, operands: &[Item]) {
    const SAMPLE: usize = 8;
    if let (Some(callee), Some(array)) = (operands[0].as_function(), operands[2].as_array()) {
        let values: SmallVec<[Item; SAMPLE]> =
            array.items(vm).iter().copied().take(SAMPLE).collect();
        let args = Args { callee, this: operands[1], new_target: Item::UNDEFINED, values: &values };
        profile.saw_call(vm, &args);
    }
}

#[cold]
fn refuse_callee_at<T>(vm: &mut Vm, program: &Program, call: Call, site: &Site) -> JsResult<T> {
    refuse_callee(vm, call, program.function_at(site).source())
}

/// Throws for a call of what is no function, or a `new` of what is no constructor.
pub fn refuse_callee<T>(vm: &mut Vm, call: Call, source: &Source) -> JsResult<T> {
    let name = source.callee_text(call.callee).unwrap_or("(intermediate value)");
    let wanted = if call.kind == CallKind::Construct { "constructor" } else { "function" };
    let thrown = vm.throw_type_error(format!("{name} is not a {wanted}"));
    vm.advise_on_missing(name, thrown)
}
