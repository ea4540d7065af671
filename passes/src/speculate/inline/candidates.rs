//! Which instructions are calls in effect, and whom each is expected to reach.

use la_arena::ArenaMap;
use nanojs_ir::graph::world::{Accesses, Callee, Fact, Get, Key, Receiver, Through, World};
use nanojs_ir::graph::{Basic, Function, Inlined, Instruction, Value, Values};
use nanojs_ir::operation::{
    CallKind, Constant, Known, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::storage::Storage;

use super::choose::Test;
use crate::speculate::infer;
use crate::support::call_site::CallOperands;

/// What a function's instructions say of its values.
pub struct Definitions<'f> {
    function: &'f Function<Inlined>,
    definitions: ArenaMap<Value, &'f Instruction<Basic>>,
    uses: ArenaMap<Value, u32>,
}

/// A call's operands, what it goes through, whom it may reach, and how to test for them.
pub type Candidate = (CallOperands, Option<Through>, Vec<Callee>, Test);

impl<'f> Definitions<'f> {
    pub fn of(function: &'f Function<Inlined>) -> Self {
        let definitions =
            function.instructions().map(|instruction| (instruction.result, instruction)).collect();
        Definitions { function, definitions, uses: function.use_counts() }
    }

    pub fn candidate(
        &self,
        instruction: &Instruction<Basic>,
        world: &dyn World,
    ) -> Option<Candidate> {
        match &instruction.op {
            Basic::Operation(Operation::Call(call)) => self.call(instruction, call.kind, world),
            Basic::Operation(Operation::Primitive(Primitive::CallWithArray)) => {
                let arguments = self.spread_arguments(instruction.operands[2])?;
                let operands = CallOperands {
                    arguments,
                    ..CallOperands::new(CallKind::Plain, &instruction.operands)
                };
                world.holds(Fact::PlainArrayIteration).then_some((
                    operands,
                    Some(Through::Spread),
                    Vec::new(),
                    Test::None,
                ))
            }
            Basic::Operation(Operation::Property(
                PropertyAccess::Get,
                PropertyKey::Named(name),
            )) => {
                let Accesses::Named { receivers, .. } = world.accesses(&instruction.site) else {
                    return None;
                };
                let mut getters = Vec::new();
                for receiver in &receivers {
                    let Get::Getter(getter) =
                        world.get_handler(receiver, &Key::Named(name.clone()))?
                    else {
                        return None;
                    };
                    getters
                        .extend(Some(world.as_callee(&getter)?).filter(|it| !getters.contains(it)));
                }
                let object = instruction.operands[0];
                let operands = CallOperands {
                    callee: object,
                    this: Some(object),
                    new_target: None,
                    arguments: Values::new(),
                };
                Some((operands, None, getters, Test::Getter(name.clone())))
            }
            _ => None,
        }
    }

    fn call(
        &self,
        call: &Instruction<Basic>,
        kind: CallKind,
        world: &dyn World,
    ) -> Option<Candidate> {
        let operands = CallOperands::new(kind, &call.operands);
        let calls = world.calls(&call.site);
        if world.count(&call.site) == 0 && world.is_complete(&call.site) {
            return None;
        }
        if let Some(certain) =
            self.certain_callee(operands.callee, world).filter(|it| it.function().is_some())
        {
            return Some((operands, None, vec![certain], Test::None));
        }
        if let Some(Through::Bound(_)) = calls.through {
            return Some((operands, calls.through, calls.callees, Test::Callee));
        }
        if let Some(Through::BuiltIn(built_in)) = &calls.through {
            let operands = self.passed_on(built_in, &operands)?;
            let callees = self
                .method_of_new_object(operands.callee, world)
                .map_or(calls.callees, |it| vec![it]);
            return Some((operands, calls.through, callees, Test::Callee));
        }
        let callees = match self.method_of_new_object(operands.callee, world) {
            Some(method) => vec![method],
            None => infer::callees(call, &self.function.notes[operands.callee], world),
        };
        Some((operands, None, callees, Test::Callee))
    }

    /// A constructor that many classes share calls another method for each, but this copy of it knows which.
    fn method_of_new_object(&self, callee: Value, world: &dyn World) -> Option<Callee> {
        let read = self.definitions.get(callee)?;
        let Basic::Operation(Operation::Property(PropertyAccess::Get, PropertyKey::Named(name))) =
            &read.op
        else {
            return None;
        };
        let mut made = self.definitions.get(read.operands[0])?;
        if made.op.primitive() == Some(Primitive::ToThis) {
            made = self.definitions.get(made.operands[0])?;
        }
        let new_target =
            (made.op.primitive() == Some(Primitive::CreateThis)).then(|| made.operands[0])?;
        let Constant::Heap(constructor) = self.function.constants.get(new_target)? else {
            return None;
        };
        let receiver = Receiver::Shape(world.instance(constructor)?.shape);
        let Get::Constant(method) = world.get_handler(&receiver, &Key::Named(name.clone()))? else {
            return None;
        };
        world.as_callee(&method)
    }

    fn certain_callee(&self, callee: Value, world: &dyn World) -> Option<Callee> {
        if let Some(Constant::Heap(known)) = self.function.constants.get(callee) {
            return world.as_callee(known);
        }
        match &self.definitions.get(callee)?.op {
            Basic::Storage(Storage::MakeClosure(function)) => {
                Some(Callee::Function(function.clone()))
            }
            _ => None,
        }
    }

    /// The call that `f.call(this, a, b)` or `f.apply(this, arguments)` makes.
    fn passed_on(&self, built_in: &Known, outer: &CallOperands) -> Option<CallOperands> {
        let (&this, rest) = outer.arguments.split_first()?;
        let arguments = match (&*built_in.label, rest) {
            ("Function.prototype.call", _) => rest.into(),
            ("Function.prototype.apply", &[list]) => self.untouched_arguments(list)?,
            _ => return None,
        };
        Some(CallOperands { callee: outer.this?, this: Some(this), new_target: None, arguments })
    }

    /// The elements of an inlined function's `arguments`, if nothing else can have changed them.
    fn untouched_arguments(&self, list: Value) -> Option<Values> {
        let made = self
            .definitions
            .get(list)
            .filter(|it| it.op.primitive() == Some(Primitive::MakeArguments))?;
        self.untouched_literal(made.operands[1]).filter(|_| self.uses[list] == 1)
    }

    /// The arguments of `f(...rest)`, where `rest` is that of an inlined function.
    fn spread_arguments(&self, list: Value) -> Option<Values> {
        let spread =
            self.definitions.get(list).filter(|it| it.op.primitive() == Some(Primitive::Spread))?;
        let is_hole = |&it: &Value| self.function.constants.get(it) == Some(&Constant::Hole);
        self.untouched_literal(spread.operands[0]).filter(|all| !all.iter().any(is_hole))
    }

    fn untouched_literal(&self, array: Value) -> Option<Values> {
        let made = self.definitions.get(array)?;
        let is_literal = made.op == Basic::Operation(Operation::Literal(Literal::Array));
        (is_literal && self.uses[array] == 1).then(|| made.operands.clone())
    }
}
