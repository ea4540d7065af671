//! Turns an operation of the IR into a step that can run.

use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{Basic, Site, Speculation};
use nanojs_ir::operation::{Literal, Operation, PropertyKey};
use nanojs_ir::storage::Storage;
use nanojs_runtime::{Item, Vm, primitives};

use super::{Action, Step};
use crate::engine::Backend;
use crate::pool::Pool;

impl Backend {
    pub(crate) fn step(&self, vm: &mut Vm, pool: &Pool, op: &Basic, site: &Site) -> Step {
        let action = match op {
            Basic::Operation(template @ Operation::Literal(Literal::Template(_))) => {
                Action::of(vm, self.function(site.frame.function.id).pool(), template)
            }
            Basic::Operation(operation) => Action::of(vm, pool, operation),
            Basic::Storage(Storage::MakeClosure(function)) => {
                Action::MakeClosure(self.function(function.id).code(vm))
            }
            Basic::Storage(Storage::Capture { index, .. }) => {
                Action::Capture(*index, self.function(site.frame.function.id).only_closure.clone())
            }
            Basic::Storage(Storage::MakeRecord { kind, .. }) => Action::MakeRecord(*kind),
            Basic::Storage(Storage::Load(field)) => Action::Load(field.index),
            Basic::Storage(Storage::Store(field)) => Action::Store(field.index),
            Basic::Speculation(Speculation::IsCallee(Callee::Function(function))) => {
                Action::IsClosureOf(self.function(function.id).code(vm))
            }
            Basic::Speculation(Speculation::IsCallee(
                Callee::Closure(_, known) | Callee::BuiltIn(known),
            )) => Action::IsSame(pool.value(known)),
            Basic::Speculation(Speculation::HasGetter(name, getter)) => {
                Action::HasGetter(pool.key(vm, name), pool.value(getter))
            }
            Basic::Speculation(Speculation::SpreadsPlainly) => Action::SpreadsPlainly,
            Basic::Speculation(Speculation::Unexpected { .. }) => Action::Constant(Item::UNDEFINED),
        };
        Step { action, profile: self.profile(site), site: site.clone() }
    }
}

impl Action {
    pub fn of(vm: &mut Vm, pool: &Pool, operation: &Operation) -> Action {
        match operation {
            Operation::Constant(value) => Action::Constant(pool.constant(vm, value)),
            Operation::Primitive(primitive) => {
                Action::Primitive(*primitive, primitives::implementation(*primitive))
            }
            Operation::Literal(Literal::Array) => Action::Array,
            Operation::Literal(Literal::Object(names)) => {
                Action::Object(pool.literal_shape(vm, names))
            }
            Operation::Literal(Literal::RegExp(regexp)) => Action::RegExp {
                pattern: pool.string(vm, &regexp.pattern),
                flags: pool.string(vm, &regexp.flags),
            },
            Operation::Literal(Literal::Template(template)) => {
                Action::Constant(pool.template_object(vm, template))
            }
            Operation::Global(access, name) => {
                let key = vm.key(name);
                Action::Global(*access, key, vm.global_binding(key))
            }
            Operation::Property(access, PropertyKey::Named(name)) => {
                Action::Named(*access, pool.key(vm, name))
            }
            Operation::Property(access, PropertyKey::Computed) => Action::Computed(*access),
            Operation::Property(access, PropertyKey::Private) => Action::Private(*access),
            Operation::Call(call) => Action::Call(*call),
            Operation::CheckInitialized(name) => Action::CheckInitialized(name.clone()),
            Operation::Fail(kind, message) => Action::Fail(*kind, message.clone()),
        }
    }
}
