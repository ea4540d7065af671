//! The likely types of the values that come from outside a function: by annotations, feedback, uses and call sites.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::world::{CallGraphFacts, Feedback, Passed};
use nanojs_ir::graph::{BasicOp, Function, Instruction, Language, Parameter, Value};
use nanojs_ir::operation::{Operation, PropertyAccess, PropertyKey};
use nanojs_ir::script::{FunctionName, Input};
use nanojs_ir::storage::Storage;

use crate::rules::use_evidence::Use;

pub struct Evidence<'a, L: Language> {
    pub function: &'a Function<L>,
    pub feedback: &'a dyn Feedback,
    pub uses: ArenaMap<Value, Use>,
    call_graph: Option<&'a CallGraphFacts>,
    closures: ArenaMap<Value, FunctionName>,
}

impl<'a, L: Language<Op: BasicOp>> Evidence<'a, L> {
    pub fn new(
        function: &'a Function<L>,
        feedback: &'a dyn Feedback,
        call_graph: Option<&'a CallGraphFacts>,
    ) -> Self {
        let closure =
            |it: &Instruction<L::Op>| Some((it.result, probable_function(&it.op, call_graph)?));
        let mut closures: ArenaMap<_, _> = function.instructions().filter_map(closure).collect();
        let own = function.inputs().filter(|(parameter, _)| parameter.input == Input::Callee);
        closures.extend(own.map(|(_, value)| (value, function.name.clone())));
        Evidence { function, feedback, uses: ArenaMap::new(), call_graph, closures }
    }

    /// The function that a value is probably a closure of.
    pub fn function_in(&self, value: Value) -> Option<FunctionName> {
        self.closures.get(value).cloned()
    }

    // ANCHOR: parameter
    /// A parameter's type, and the reason for it.
    pub fn for_parameter(&self, parameter: &Parameter, value: Value) -> (Type, &'static str) {
        let annotated = parameter.annotation.map(|annotation| annotation.value_type());
        let seen = self.feedback.seen(&parameter.site).result;
        match (parameter.input, annotated) {
            (Input::Callee | Input::Rest(_), _) => (Type::OBJECT, "it always is"),
            (Input::Count, _) => (Type::INT, "it always is"),
            (_, Some(annotated)) if !seen.without(annotated).is_never() => {
                (annotated | seen, "a run belied its annotation")
            }
            (_, Some(annotated)) => (annotated, "its annotation says so"),
            _ if !seen.is_never() => (seen, "a run showed it"),
            (Input::Argument(index), None) => {
                let passed = self
                    .call_graph
                    .and_then(|it| it.arguments.get(&(self.function.name.id, index)));
                weigh(self.uses.get(value).copied(), passed.copied().unwrap_or_default())
            }
            (Input::This | Input::NewTarget, None) => (Type::ANY, "nothing says more"),
        }
    }
    // ANCHOR_END: parameter

    /// The result of a load or a call. `own_result` is the function's own, as far as it is known.
    pub fn for_result(&self, instruction: &Instruction<L::Op>, own_result: Type) -> Type {
        let seen = self.feedback.seen(&instruction.site).result;
        let callee = instruction.operands.first().filter(|_| instruction.op.is_call());
        let callee = callee.and_then(|&value| self.closures.get(value));
        let stated = match callee {
            _ if !seen.is_never() => Some(seen),
            Some(callee) if callee.id == self.function.name.id => Some(own_result),
            Some(callee) => self.call_graph.and_then(|it| it.results.get(&callee.id)).copied(),
            None => self.annotated_element(instruction),
        };
        stated.or_else(|| self.uses.get(instruction.result)?.suggests()).unwrap_or(Type::ANY)
    }

    fn annotated_element(&self, instruction: &Instruction<L::Op>) -> Option<Type> {
        let Operation::Property(PropertyAccess::Get, PropertyKey::Computed) =
            instruction.op.operation()?
        else {
            return None;
        };
        let (array, _) =
            self.function.inputs().find(|&(_, value)| value == instruction.operands[0])?;
        array.annotation?.element_type()
    }
}

// ANCHOR: weigh
/// The body's uses propose a type; the call sites widen it, or narrow it where the uses say little.
fn weigh(used: Option<Use>, passed: Passed) -> (Type, &'static str) {
    let all_pass_numbers = passed.known.is(Type::NUMBER) && !passed.is_sometimes_unknown;
    match used {
        Some(Use::Poisoned) => (Type::ANY, "it is used as something other than a number"),
        _ if !passed.known.without(Type::NUMBER).is_never() => {
            (Type::ANY, "a call passes something other than a number")
        }
        Some(Use::WithFloat) => (Type::NUMBER, "it is used with a float, or in a division"),
        Some(Use::WithInt) if passed.known.may_be(Type::FLOAT) => {
            (Type::NUMBER, "it is used with an int, but a call passes a float")
        }
        Some(Use::WithInt) => (Type::INT, "it is used with an int"),
        _ if all_pass_numbers => (passed.known, "every call passes one"),
        Some(Use::InArithmetic) if !passed.is_sometimes_unknown => {
            (Type::INT, "it is used in arithmetic, and no call passes a float")
        }
        Some(Use::InArithmetic) => (Type::NUMBER, "it is used in arithmetic"),
        None => (Type::ANY, "nothing says more"),
    }
}
// ANCHOR_END: weigh

/// A variable that has the name of just one of the script's functions probably holds that function.
fn probable_function(
    op: &impl BasicOp,
    call_graph: Option<&CallGraphFacts>,
) -> Option<FunctionName> {
    let name = match op.storage() {
        Some(Storage::MakeClosure(function)) => return Some(function.clone()),
        Some(Storage::Capture { name, .. }) => name,
        Some(Storage::Load(field)) => &field.name,
        Some(Storage::MakeRecord { .. } | Storage::Store(_)) => return None,
        None => op.operation()?.global_read()?,
    };
    call_graph?.by_name.get(name).cloned()
}
