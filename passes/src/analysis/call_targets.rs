//! Which instructions are calls in effect, and whom each is expected to reach.

use la_arena::ArenaMap;
use nanojs_ir::Text;
use nanojs_ir::graph::world::{Accesses, Callee, Fact, Get, Key, Receiver, Through, World};
use nanojs_ir::graph::{BasicOp, Direct, DirectOp, Function, Instruction, Value, Values};
use nanojs_ir::operation::{
    CallKind, Constant, Known, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::storage::Storage;

use super::callees::expected_callees;
use crate::support::call_site::CallOperands;

/// An instruction that is a call in effect.
pub struct Candidate {
    /// For `call`, `apply` or a spread, they are what it passes on.
    pub operands: CallOperands,
    pub through: Option<Through>,
    /// For `f.apply(this, arguments)`, the closure whose `arguments` those are.
    pub owner_of_arguments: Option<Value>,
    pub callees: Vec<Callee>,
    pub test: Test,
}

/// How to find out whether a call goes to one of its callees.
#[derive(Clone)]
pub enum Test {
    /// The callee is certain.
    None,
    Callee,
    /// The property of this name has the callee as its getter.
    Getter(Text),
}

/// What a function's instructions say of its values.
pub struct Definitions<'f> {
    function: &'f Function<Direct>,
    definitions: ArenaMap<Value, &'f Instruction<DirectOp>>,
    uses: ArenaMap<Value, u32>,
}

impl<'f> Definitions<'f> {
    pub fn of(function: &'f Function<Direct>) -> Self {
        let definitions =
            function.instructions().map(|instruction| (instruction.result, instruction)).collect();
        Definitions { function, definitions, uses: function.use_counts() }
    }

    pub fn candidate(&self, it: &Instruction<DirectOp>, world: &dyn World) -> Option<Candidate> {
        match it.op.operation()? {
            Operation::Call(call) => self.call(it, call.kind, world),
            Operation::Primitive(Primitive::CallWithArray) => self.spread(it, world),
            Operation::Property(PropertyAccess::Get, PropertyKey::Named(name)) => {
                getter(it, name, world)
            }
            _ => None,
        }
    }

    fn call(
        &self,
        call: &Instruction<DirectOp>,
        kind: CallKind,
        world: &dyn World,
    ) -> Option<Candidate> {
        if world.count(&call.site) == 0 && world.is_complete(&call.site) {
            return None;
        }
        let (operands, calls) = (CallOperands::new(kind, &call.operands), world.calls(&call.site));
        let certain = self.certain_callee(operands.callee, world);
        if let Some(certain) = certain.filter(|it| it.function().is_some()) {
            return Some(Candidate::new(operands, vec![certain], Test::None));
        }
        let method = |callee| self.method_of_new_object(callee, world).map(|it| vec![it]);
        let (operands, owner_of_arguments, callees) = match &calls.through {
            Some(Through::Bound(_)) => (operands, None, calls.callees),
            Some(Through::BuiltIn(built_in)) => {
                let (operands, owner) = self.passed_on(built_in, &operands)?;
                let callees = method(operands.callee).unwrap_or(calls.callees);
                (operands, owner, callees)
            }
            Some(Through::Spread) | None => {
                let expected =
                    || expected_callees(&call.site, &self.function.notes[operands.callee], world);
                let callees = method(operands.callee).unwrap_or_else(expected);
                (operands, None, callees)
            }
        };
        let (through, test) = (calls.through, Test::Callee);
        Some(Candidate { operands, through, owner_of_arguments, callees, test })
    }

    fn spread(&self, call: &Instruction<DirectOp>, world: &dyn World) -> Option<Candidate> {
        let arguments = self.spread_arguments(call.operands[2])?;
        let operands =
            CallOperands { arguments, ..CallOperands::new(CallKind::Plain, &call.operands) };
        world.holds(Fact::PlainArrayIteration).then(|| Candidate {
            through: Some(Through::Spread),
            ..Candidate::new(operands, Vec::new(), Test::None)
        })
    }

    /// A constructor that many classes share calls another method for each, but this copy of it knows which.
    fn method_of_new_object(&self, callee: Value, world: &dyn World) -> Option<Callee> {
        let read = self.definitions.get(callee)?;
        let DirectOp::Operation(Operation::Property(PropertyAccess::Get, PropertyKey::Named(name))) =
            &read.op
        else {
            return None;
        };
        let object = read.operands[0];
        let object = self.made_by(Primitive::ToThis, object).map_or(object, |it| it[0]);
        let new_target = self.made_by(Primitive::CreateThis, object)?[0];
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
            DirectOp::Storage(Storage::MakeClosure(function)) => {
                Some(Callee::Function(function.clone()))
            }
            _ => None,
        }
    }

    /// The call that `f.call(this, a, b)` or `f.apply(this, arguments)` makes; and whose `arguments` they are.
    fn passed_on(
        &self,
        built_in: &Known,
        outer: &CallOperands,
    ) -> Option<(CallOperands, Option<Value>)> {
        let (&this, rest) = outer.arguments.split_first()?;
        let (arguments, owner) = match (&*built_in.label, rest) {
            ("Function.prototype.call", _) => (rest.into(), None),
            ("Function.prototype.apply", &[list]) => {
                let made = self.made_by(Primitive::MakeArguments, list)?;
                let elements = self.untouched_literal(made[1]).filter(|_| self.uses[list] == 1)?;
                (elements, Some(made[0]))
            }
            _ => return None,
        };
        let (callee, this) = (outer.this?, Some(this));
        Some((CallOperands { callee, this, new_target: None, arguments }, owner))
    }

    /// The arguments of `f(...rest)`, where `rest` is that of an inlined function.
    fn spread_arguments(&self, list: Value) -> Option<Values> {
        let spread = self.made_by(Primitive::Spread, list)?;
        let is_hole = |&it: &Value| self.function.constants.get(it) == Some(&Constant::Hole);
        self.untouched_literal(spread[0]).filter(|all| !all.iter().any(is_hole))
    }

    fn untouched_literal(&self, array: Value) -> Option<Values> {
        let made = self.definitions.get(array)?;
        let is_literal = made.op == DirectOp::Operation(Operation::Literal(Literal::Array));
        (is_literal && self.uses[array] == 1).then(|| made.operands.clone())
    }

    /// The operands of the instruction that gives the value, if that is this primitive.
    fn made_by(&self, primitive: Primitive, value: Value) -> Option<&'f Values> {
        let made = self.definitions.get(value)?;
        (made.op.primitive() == Some(primitive)).then_some(&made.operands)
    }
}

/// A read of a property that has a getter on every receiver so far.
fn getter(read: &Instruction<DirectOp>, name: &Text, world: &dyn World) -> Option<Candidate> {
    let Accesses::Named { receivers, .. } = world.accesses(&read.site) else { return None };
    let mut getters = Vec::new();
    for receiver in &receivers {
        let Get::Getter(getter) = world.get_handler(receiver, &Key::Named(name.clone()))? else {
            return None;
        };
        getters.extend(Some(world.as_callee(&getter)?).filter(|it| !getters.contains(it)));
    }
    // The object holds the callee's place until the getter is known.
    let operands = CallOperands::new(CallKind::Plain, &[read.operands[0]; 2]);
    Some(Candidate::new(operands, getters, Test::Getter(name.clone())))
}

impl Candidate {
    fn new(operands: CallOperands, callees: Vec<Callee>, test: Test) -> Self {
        Candidate { operands, through: None, owner_of_arguments: None, callees, test }
    }
}
