//! What the passes and the interpreter take for granted in the IRs from `flatten` to `reinfer`.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::{Checker, Place, counted};
use crate::graph::{
    BasicOp, Direct, DirectOp, Header, Instruction, Language, Op, Representation, Speculation,
    Terminator, Value,
};
use crate::operation::{Constant, Literal, Operation, PropertyKey};
use crate::primitive::Primitive;
use crate::script::Input;
use crate::storage::Storage;
use crate::{Fault, Text, Type};

pub fn check<L: Language<Op: BasicOp, Constant = Constant>>(
    check: &Checker<L>,
) -> Result<(), Fault> {
    inputs_fit(check)?;
    handlers_catch(check)?;
    let function = check.function;
    let definitions: ArenaMap<_, _> =
        function.instructions().map(|it| (it.result, &it.op)).collect();
    // Behind such a test, inlined code may treat anything as the closure that it hopes for.
    let is_test =
        |it: &&Instruction<L::Op>| matches!(it.op.speculation(), Some(Speculation::IsCallee(_)));
    let tested: FxHashSet<_> =
        function.instructions().filter(is_test).map(|it| it.operands[0]).collect();
    for (id, block) in function.blocks() {
        for (index, it) in block.instructions.iter().enumerate() {
            let is_last = index + 1 == block.instructions.len()
                && matches!(block.terminator, Terminator::Unreachable);
            let flaw = match (it.op.operation(), it.op.storage()) {
                _ if it.op.result().is_never() && !is_last => {
                    Some(format!("this never completes, so it must end {}", check.label(id)))
                }
                (Some(operation), _) => flaw_in_operation(operation),
                (_, Some(storage)) => {
                    it.operands.first().filter(|it| !tested.contains(it)).and_then(|&holder| {
                        flaw_in_storage(check, storage, holder, definitions.get(holder).copied())
                    })
                }
                (None, None) => None,
            };
            flaw.map_or(Ok(()), |flaw| Err(check.fault(Place::step(id, index), flaw)))?;
        }
        let is_call = block.terminator.tail_call().is_none_or(|it| it.op.can_replace_frame());
        check.ensure(is_call, check.end(id), || NO_CALL.to_owned())?;
    }
    Ok(())
}

pub const NO_CALL: &str = "only a `call` or a `call_with_array` can be a tail call";

/// Each input is taken once, and a native version's signature lists them all.
pub fn inputs_fit<L: Language>(check: &Checker<L>) -> Result<(), Fault> {
    /// No stack has room for more, and an offset into it must not overflow.
    const MOST_ARGUMENTS: u32 = 1 << 24;
    let (function, mut taken) = (check.function, FxHashSet::default());
    for (parameter, value) in function.inputs() {
        let (input, name) = (parameter.input, || check.value(value));
        check.ensure(taken.insert(input), Place::Head, || {
            format!("{} takes `{input}`, and so does an earlier parameter", name())
        })?;
        let is_far =
            matches!(input, Input::Argument(MOST_ARGUMENTS..) | Input::Rest(MOST_ARGUMENTS..));
        check.ensure(!is_far, Place::Head, || {
            format!("{} takes `{input}`; no call has so many", name())
        })?;
    }
    let Some(signature) = function.header.native() else { return Ok(()) };
    let (listed, inputs) = (signature.parameters.len(), function.parameters.len());
    check.ensure(listed == inputs, Place::Head, || {
        format!(
            "the native version takes {}; the function has {inputs}",
            counted(listed, "parameter")
        )
    })?;
    for ((parameter, value), &(input, held)) in function.inputs().zip(&*signature.parameters) {
        let name = || check.value(value);
        check.ensure(parameter.input == input, Place::Head, || {
            format!("{} takes `{}`, but `{input}` in the native version", name(), parameter.input)
        })?;
        check.ensure(!matches!(input, Input::Rest(_)), Place::Head, || {
            format!("{} needs every argument boxed, so there can be no native version", name())
        })?;
        let is_number = matches!(input, Input::Argument(_) | Input::Count | Input::This);
        check.ensure(is_number || held == Representation::Item, Place::Head, || {
            format!("{} takes `{input}`, which is no {held}", name())
        })?;
    }
    let mut all = signature.parameters.iter().map(|it| it.1).chain([signature.result]);
    check.ensure(all.all(|held| held != Representation::Bool), Place::Head, || {
        "a native version takes and gives only int, float and item".into()
    })
}

/// An exception is pending from where it is thrown until `caught` takes it, and nothing else may run meanwhile.
fn handlers_catch<L: Language<Op: BasicOp>>(check: &Checker<L>) -> Result<(), Fault> {
    let function = check.function;
    let catches = |it: &Instruction<L::Op>| {
        let primitives = [Primitive::Caught, Primitive::CaughtAnything];
        matches!(it.op.operation(), Some(Operation::Primitive(it)) if primitives.contains(it))
    };
    let is_handler = |id| function.blocks[id].instructions.first().is_some_and(catches);
    for (id, block) in function.blocks() {
        let first_plain = usize::from(id != function.entry());
        if let Some(index) = block.instructions.iter().skip(first_plain).position(catches) {
            let message =
                "no exception is pending here: only a handler's first instruction can catch";
            return Err(check.fault(Place::step(id, first_plain + index), message));
        }
        if let Some(edge) = block.handler.as_ref().filter(|edge| !is_handler(edge.target)) {
            let [block, handler] = [id, edge.target].map(|it| check.label(it));
            let message =
                format!("{handler} is the handler of {block}, so it must begin with `caught`");
            let related = Some((Place::label(id), "named as a handler here"));
            return Err(check.fault_beside(Place::label(edge.target), related, message));
        }
        if let Some(edge) = block.terminator.edges().iter().find(|edge| is_handler(edge.target)) {
            let handler = check.label(edge.target);
            let message = format!(
                "this enters {handler} with no exception pending, and that begins by catching one"
            );
            let related = Some((Place::step(edge.target, 0), "caught here"));
            return Err(check.fault_beside(check.end(id), related, message));
        }
    }
    Ok(())
}

/// Why nothing could run this operation, whatever its operands.
pub fn flaw_in_operation(operation: &Operation) -> Option<String> {
    let is_index = |key: &Text| {
        format!("the key {key:?} is an array index, so it must be computed: `[{key}]`")
    };
    match operation {
        Operation::Global(_, key) | Operation::Property(_, PropertyKey::Named(key)) => {
            key.array_index().map(|_| is_index(key))
        }
        Operation::Literal(Literal::Object(keys)) => {
            let mut met = FxHashSet::default();
            keys.iter().find_map(|key| match key.array_index() {
                Some(_) => Some(is_index(key)),
                None => (!met.insert(key)).then(|| format!("the object has the key {key:?} twice")),
            })
        }
        Operation::Literal(Literal::Template(template)) => {
            let (raw, cooked) = (template.raw.len(), template.cooked.len());
            (raw != cooked).then(|| {
                format!("the template has {} and {cooked} cooked", counted(raw, "raw part"))
            })
        }
        _ => None,
    }
}

/// What can be told from the definition of the record or the closure that is used.
fn flaw_in_storage<L: Language<Op: BasicOp, Constant = Constant>>(
    check: &Checker<L>,
    storage: &Storage,
    holder: Value,
    definition: Option<&L::Op>,
) -> Option<String> {
    let (name, constant) = (|| check.value(holder), check.function.constants.get(holder));
    let found = constant.map(Constant::value_type).or(definition.map(Op::result))?;
    let is_written_out = constant.is_some_and(|it| !matches!(it, Constant::Heap(_)))
        || matches!(definition.and_then(BasicOp::operation), Some(Operation::Literal(_)));
    let is_no = |needed: Type| is_written_out || !found.may_be(needed);
    match (storage, definition.and_then(BasicOp::storage)) {
        (Storage::Capture { name: capture, .. }, _) if is_no(Type::OBJECT) => {
            Some(format!("{} is no closure, so it has no capture `{capture}`", name()))
        }
        (Storage::Load(field) | Storage::Store(field), _) if is_no(Type::INTERNAL) => Some(
            format!("{} is no cell or environment, so it has no field `{}`", name(), field.name),
        ),
        (Storage::Load(field) | Storage::Store(field), Some(Storage::MakeRecord { names, .. }))
            if names.get(field.index as usize) != Some(&field.name) =>
        {
            Some(match names.iter().position(|it| *it == field.name) {
                Some(index) => format!(
                    "`{}` is field @{index} of {}, not @{}",
                    field.name,
                    name(),
                    field.index
                ),
                None => format!("{} has no field `{}`", name(), field.name),
            })
        }
        _ => None,
    }
}

pub fn direct_calls_end_blocks(check: &Checker<Direct>) -> Result<(), Fault> {
    let function = check.function;
    let uses = function.use_counts();
    for (id, block) in function.blocks() {
        for (index, it) in block.instructions.iter().chain(block.terminator.tail_call()).enumerate()
        {
            let DirectOp::DirectCall(call) = &it.op else { continue };
            let (place, callee) = (Place::step(id, index), &call.function.label);
            check.ensure(function.header.body(call).is_some(), place, || {
                format!("`{callee}` is called directly, but has no body that can be inlined")
            })?;
            let ends_block = match &block.terminator {
                Terminator::Jump(edge) if edge.arguments[..] == [it.result] => {
                    index + 1 == block.instructions.len() && uses[it.result] == 1
                }
                _ => index == block.instructions.len(),
            };
            check.ensure(ends_block, place, || {
                format!("the direct call of `{callee}` does not end its block: a jump must pass on its result alone, and nothing else use that")
            })?;
        }
    }
    Ok(())
}
