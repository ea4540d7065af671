//! Evaluation, as the standard has it: a depth-first search that finds the cycles as Tarjan's
//! algorithm does.
//!
//! A module that awaits, or needs one that does, is *waiting*. When a waiting module ends, those
//! that waited only for it run, in the order in which the search met them.

use indexmap::IndexSet;

use super::ModuleId;
use crate::builtins::promise::{Promise, Reaction};
use crate::{Instance, Item, JsResult, Thrown, Vm, trace_fields};

#[derive(Default)]
pub struct Evaluation {
    status: Status,
    error: Option<Item>,
    /// Its place in the search, and the lowest place that it reaches.
    index: usize,
    lowest: usize,
    /// The first module of its cycle, once the search has finished that.
    cycle_root: Option<ModuleId>,
    /// While it is waiting: its place among all that wait.
    order: Option<u32>,
    awaited_count: usize,
    dependents: Vec<ModuleId>,
    /// A promise for its end, if something has asked for one.
    promise: Option<Instance<Promise>>,
}

trace_fields!(Evaluation: error, promise);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    NotStarted,
    /// The search has not finished its cycle.
    OnStack,
    Visited,
}

impl Vm {
    /// Throws if the module fails before it awaits. Otherwise gives a promise for its end.
    pub(super) fn evaluate_module(&mut self, module: ModuleId) -> JsResult<Instance<Promise>> {
        let module = self.evaluation(module).cycle_root.unwrap_or(module);
        let mut stack = Vec::new();
        if let Err(Thrown) = self.visit_module(module, &mut stack) {
            let error = self.take_exception()?;
            for failed in stack {
                let evaluation = self.evaluation(failed);
                (evaluation.status, evaluation.error) = (Status::Visited, Some(error));
            }
            return self.throw(error);
        }
        if let Some(promise) = self.evaluation(module).promise {
            return Ok(promise);
        }
        let promise = self.new_promise();
        self.evaluation(module).promise = Some(promise);
        if self.evaluation(module).order.is_none() {
            promise.complete(self, Ok(Item::UNDEFINED))?;
        }
        Ok(promise)
    }

    /// InnerModuleEvaluation.
    fn visit_module(&mut self, module: ModuleId, stack: &mut Vec<ModuleId>) -> JsResult<()> {
        self.check_stack()?;
        let evaluation = self.evaluation(module);
        if evaluation.status != Status::NotStarted {
            return self.rethrow_error_of(module);
        }
        (evaluation.status, evaluation.index, evaluation.lowest) =
            (Status::OnStack, stack.len(), stack.len());
        stack.push(module);
        let required: IndexSet<_> = self.modules()[module].required.values().copied().collect();
        for other in required {
            self.visit_module(other, stack)?;
            self.depend_on(module, other)?;
        }
        if self.evaluation(module).awaited_count > 0 || self.has_await(module) {
            self.modules().async_count += 1;
            self.evaluation(module).order = Some(self.modules().async_count);
        }
        if self.evaluation(module).awaited_count == 0 {
            self.run_body(module)?;
        }
        let Evaluation { index, lowest, .. } = *self.evaluation(module);
        if index == lowest {
            for member in stack.drain(index..) {
                let evaluation = self.evaluation(member);
                (evaluation.status, evaluation.cycle_root) = (Status::Visited, Some(module));
            }
        }
        Ok(())
    }

    fn depend_on(&mut self, module: ModuleId, mut other: ModuleId) -> JsResult<()> {
        let Evaluation { status, lowest, cycle_root, .. } = *self.evaluation(other);
        if status == Status::OnStack {
            let own = &mut self.evaluation(module).lowest;
            *own = lowest.min(*own);
        } else {
            other = cycle_root.unwrap_or(other);
            self.rethrow_error_of(other)?;
        }
        if self.evaluation(other).order.is_some() {
            self.evaluation(module).awaited_count += 1;
            self.evaluation(other).dependents.push(module);
        }
        Ok(())
    }

    fn run_body(&mut self, module: ModuleId) -> JsResult<()> {
        let body = self.modules()[module].body;
        let result = self.call(body, Item::UNDEFINED, &[])?;
        if self.has_await(module) {
            Promise::of(result).subscribe(self, Reaction::new(on_end, module));
        }
        Ok(())
    }

    /// AsyncModuleExecutionFulfilled.
    fn module_ended(&mut self, module: ModuleId) -> JsResult<()> {
        if self.evaluation(module).error.is_some() {
            return Ok(());
        }
        self.stop_waiting(module)?;
        for ready in self.release_dependents(module) {
            if self.evaluation(ready).error.is_none() {
                let result = self.run_body(ready);
                match self.catch(result)? {
                    Ok(()) if self.has_await(ready) => {}
                    Ok(()) => self.stop_waiting(ready)?,
                    Err(error) => self.module_failed(ready, error)?,
                }
            }
        }
        Ok(())
    }

    /// GatherAvailableAncestors: the modules that can run now, in order.
    fn release_dependents(&mut self, module: ModuleId) -> Vec<ModuleId> {
        let (mut ready, mut ended) = (Vec::new(), vec![module]);
        while let Some(module) = ended.pop() {
            for dependent in self.evaluation(module).dependents.clone() {
                let root = self.evaluation(dependent).cycle_root.unwrap_or(dependent);
                if self.evaluation(root).error.is_some() {
                    continue;
                }
                self.evaluation(dependent).awaited_count -= 1;
                if self.evaluation(dependent).awaited_count == 0 {
                    ready.push(dependent);
                    ended.extend((!self.has_await(dependent)).then_some(dependent));
                }
            }
        }
        ready.sort_by_key(|&module| self.evaluation(module).order);
        ready
    }

    fn stop_waiting(&mut self, module: ModuleId) -> JsResult<()> {
        let evaluation = self.evaluation(module);
        evaluation.order = None;
        evaluation.promise.map_or(Ok(()), |promise| promise.complete(self, Ok(Item::UNDEFINED)))
    }

    /// AsyncModuleExecutionRejected: all that wait for it fail too.
    fn module_failed(&mut self, module: ModuleId, error: Item) -> JsResult<()> {
        let mut failing = vec![module];
        while let Some(module) = failing.pop() {
            let evaluation = self.evaluation(module);
            if evaluation.error.is_none() {
                (evaluation.error, evaluation.order) = (Some(error), None);
                failing.extend(evaluation.dependents.iter().rev());
                evaluation.promise.map_or(Ok(()), |promise| promise.complete(self, Err(error)))?;
            }
        }
        Ok(())
    }

    fn rethrow_error_of(&mut self, module: ModuleId) -> JsResult<()> {
        self.evaluation(module).error.map_or(Ok(()), |error| self.throw(error))
    }

    fn has_await(&mut self, module: ModuleId) -> bool {
        let body = self.modules()[module].body.as_function();
        body.map(|body| body.code())
            .as_ref()
            .and_then(|code| code.script())
            .is_some_and(|script| script.info.coroutine.is_some())
    }

    fn evaluation(&mut self, module: ModuleId) -> &mut Evaluation {
        &mut self.modules()[module].evaluation
    }
}

fn on_end(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    match Reaction::unpack(items) {
        (Ok(_), _, module) => vm.module_ended(ModuleId::from_item(module)),
        (Err(error), _, module) => vm.module_failed(ModuleId::from_item(module), error),
    }
}
