//! Calls and `new`.

use nanojs_ir::graph::Site;
use nanojs_ir::operation::{Call, CallKind};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Source;
use nanojs_runtime::{Args, Function, Item, JsResult, Vm};
use smallvec::SmallVec;

use super::{Action, Step};
use crate::engine::{Backend, Completion, start_built_in};

impl Step {
    #[inline]
    pub fn call(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        call: Call,
        operands: &[Item],
    ) -> JsResult<Item> {
        let args = self.arguments(vm, backend, call, operands)?;
        let result = if call.kind == CallKind::Construct {
            vm.construct_with_target(operands[0], args.new_target, args.values)?.into()
        } else {
            let completion = backend.start(vm, &args);
            backend.complete(vm, completion)?
        };
        Ok(self.profile.saw_result(result))
    }

    /// Leaves the call for the caller to make, once this frame is gone.
    pub fn tail_call(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        operands: &[Item],
    ) -> JsResult<Completion> {
        match self.action {
            Action::Call(call) => match self.arguments(vm, backend, call, operands)? {
                // A built-in is soon done, and its result is feedback that `specialize` needs.
                args if args.callee.code().script().is_none() => match start_built_in(vm, &args) {
                    Completion::Return(result) => {
                        Ok(Completion::Return(self.profile.saw_result(result)))
                    }
                    other => Ok(other),
                },
                args => vm.check_argument_count(args.len() as u64).map(|()| backend.leave(&args)),
            },
            Action::Primitive(Primitive::CallWithArray, _) => {
                vm.require_function(operands[0])?;
                self.saw_call_with_array(vm, operands);
                vm.with_array_like(operands[2], |_, values| {
                    backend.leave_call(operands[..2].iter().chain(values).copied())
                })
            }
            _ => unreachable!("only a call is a tail call"),
        }
    }

    /// `inline` may make a plain call of it, at the same site.
    pub(super) fn saw_call_with_array(&self, vm: &mut Vm, operands: &[Item]) {
        const SAMPLE: usize = 8;
        if let (Some(callee), Some(array)) = (operands[0].as_function(), operands[2].as_array()) {
            let values: SmallVec<[Item; SAMPLE]> =
                array.items(vm).iter().copied().take(SAMPLE).collect();
            let args =
                Args { callee, this: operands[1], new_target: Item::UNDEFINED, values: &values };
            self.profile.saw_call(vm, &args);
        }
    }

    /// Checks the callee, and records it.
    #[inline]
    fn arguments<'a>(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        call: Call,
        operands: &'a [Item],
    ) -> JsResult<Args<'a>> {
        let suits =
            |callee: &Function| call.kind != CallKind::Construct || callee.code().is_constructor();
        let Some(callee) = operands[0].as_function().filter(suits) else {
            return backend.refuse_callee(vm, call, &self.site);
        };
        let (this, new_target) = match call.kind {
            CallKind::Plain | CallKind::Proper => (operands[1], Item::UNDEFINED),
            CallKind::Construct => (Item::HOLE, operands[1]),
            CallKind::ConstructorBody => (operands[1], operands[2]),
        };
        let args =
            Args { callee, this, new_target, values: &operands[call.kind.first_argument()..] };
        self.profile.saw_call(vm, &args);
        Ok(args)
    }
}

impl Backend {
    #[cold]
    fn refuse_callee<T>(&self, vm: &mut Vm, call: Call, site: &Site) -> JsResult<T> {
        refuse_callee(vm, call, self.function(site.frame.function.id).source())
    }
}

/// Throws for a call of what is no function, or a `new` of what is no constructor.
pub fn refuse_callee<T>(vm: &mut Vm, call: Call, source: &Source) -> JsResult<T> {
    let text = source.slice(call.callee);
    let is_short = !text.is_empty() && text.len() <= 80 && !text.contains('\n');
    let name = if is_short { text } else { "(intermediate value)" };
    if call.kind == CallKind::Construct {
        return vm.throw_type_error(format!("{name} is not a constructor"));
    }
    vm.throw_type_error(format!("{name} is not a function"))
}
