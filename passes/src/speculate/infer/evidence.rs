//! Guesses the values that come from outside a function, from annotations, feedback, uses and call sites.

use la_arena::ArenaMap;
use nanojs_ir::graph::world::{CallGraphFacts, Feedback, Passed};
use nanojs_ir::graph::{Basic, Function, Instruction, Parameter, Plain, Value};
use nanojs_ir::operation::{Operation, PropertyAccess, PropertyKey};
use nanojs_ir::script::{FunctionName, Input};
use nanojs_ir::storage::Storage;
use nanojs_ir::{Remarks, Type};

use super::uses::Use;

pub struct Evidence<'a> {
    pub feedback: &'a dyn Feedback,
    pub uses: ArenaMap<Value, Use>,
    function: &'a Function<Plain>,
    survey: Option<&'a CallGraphFacts>,
    closures: ArenaMap<Value, FunctionName>,
}

impl<'a> Evidence<'a> {
    pub fn new(
        function: &'a Function<Plain>,
        feedback: &'a dyn Feedback,
        survey: Option<&'a CallGraphFacts>,
    ) -> Self {
        let closure =
            |it: &Instruction<Basic>| Some((it.result, probable_function(&it.op, survey)?));
        let mut closures: ArenaMap<_, _> = function.instructions().filter_map(closure).collect();
        let own = function.inputs().filter(|(parameter, _)| parameter.input == Input::Callee);
        closures.extend(own.map(|(_, value)| (value, function.name.clone())));
        Evidence { feedback, uses: ArenaMap::new(), function, survey, closures }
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
                    .survey
                    .and_then(|survey| survey.arguments.get(&(self.function.name.id, index)));
                weigh(self.uses.get(value).copied(), passed.copied().unwrap_or_default())
            }
            (Input::This | Input::NewTarget, None) => (Type::ANY, "nothing says more"),
        }
    }
    // ANCHOR_END: parameter

    /// The result of a load or a call. `own_result` is the function's own, as far as it is known.
    pub fn for_result(&self, instruction: &Instruction<Basic>, own_result: Type) -> Type {
        let seen = self.feedback.seen(&instruction.site).result;
        let callee = instruction.op.call().and_then(|_| self.closures.get(instruction.operands[0]));
        let stated = match callee {
            _ if !seen.is_never() => Some(seen),
            Some(callee) if callee.id == self.function.name.id => Some(own_result),
            Some(callee) => self.survey.and_then(|survey| survey.results.get(&callee.id)).copied(),
            None => self.annotated_element(instruction),
        };
        stated.or_else(|| self.uses.get(instruction.result)?.suggests()).unwrap_or(Type::ANY)
    }

    pub fn explain(&self, remarks: &mut Remarks) {
        // A parameter that a pass made up has no place of its own in the source.
        let is_written = |it: &Parameter| {
            matches!(it.input, Input::Argument(_)) && it.site.span != self.function.site.span
        };
        for (parameter, value) in self.function.inputs().filter(|(it, _)| is_written(it)) {
            remarks.add("infer", &self.function.name, parameter.site.span, || {
                let (guess, reason) = self.for_parameter(parameter, value);
                let name = self.function.names.values[value].0.clone().unwrap_or_default();
                format!("`{name}` is guessed to be {guess}: {reason}")
            });
        }
    }

    fn annotated_element(&self, instruction: &Instruction<Basic>) -> Option<Type> {
        let Basic::Operation(Operation::Property(PropertyAccess::Get, PropertyKey::Computed)) =
            instruction.op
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
fn probable_function(op: &Basic, survey: Option<&CallGraphFacts>) -> Option<FunctionName> {
    let name = match op {
        Basic::Storage(Storage::MakeClosure(function)) => return Some(function.clone()),
        Basic::Storage(Storage::Capture { name, .. }) => name,
        Basic::Storage(Storage::Load(field)) => &field.name,
        Basic::Operation(operation) => operation.global_read()?,
        _ => return None,
    };
    survey?.by_name.get(name).cloned()
}
