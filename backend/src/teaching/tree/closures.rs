//! The IRs from `desugar-lambda` on, which differ only in how they make closures.

use std::rc::Rc;

use nanojs_ir::script::{FunctionId, Input, VariableId};
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{Closed, ClosedTable, Lambda, Lifted, Nested, Program, Stored, Table, Tree};
use nanojs_runtime::{Args, Code, Function, Item, JsResult, Record, Vm};

use super::machine::{Machine, Runnable};
use super::routine::{Body, Image, Loadable};
use super::scopes::{Name, Target};
use crate::evaluate::read_input;

type Inputs = Rc<[(Input, VariableId)]>;

pub fn load_nested(vm: &mut Vm, program: Program<Nested>) -> Function {
    let (script, mut nodes, root) = program.edit();
    let tree = Rc::new(nodes.take_tree());
    let Nested::Lambda(top_level) = &tree[root] else {
        unreachable!("the root of a program is its top-level function")
    };
    Image::new(vm, script).start(vm, top_level.id, lambda_body(top_level, &tree))
}

/// The lists of captures are left to the verifier: a closure still holds its whole scope.
pub fn load_lifted<C>(vm: &mut Vm, table: Table<Lifted, C>) -> Function {
    load_table(vm, table, |_| 1)
}

pub fn load_closed(vm: &mut Vm, table: ClosedTable) -> Function {
    load_table(vm, table, |held| held.len() as u32)
}

fn load_table<F: Runnable<Entry = Inputs>, C>(
    vm: &mut Vm,
    table: Table<F, C>,
    count_held: impl Fn(&C) -> u32,
) -> Function {
    let mut bodies = table.functions.into_iter().map(|function| {
        let (tree, held) = (Rc::new(function.tree), count_held(&function.captures));
        (function.name.id, Body { tree, root: function.body, entry: function.inputs.into(), held })
    });
    let (id, top_level) = bodies.next().expect("the top level comes first");
    let mut image = Image::new(vm, table.script);
    image.table = bodies.collect();
    image.start(vm, id, top_level)
}

impl Loadable for Nested {
    type Entry = Inputs;
}

impl Runnable for Nested {
    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()> {
        enter(machine, vm, args)
    }

    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()> {
        if let Nested::Lambda(lambda) = self {
            let body = || lambda_body(lambda, &machine.routine.body.tree);
            let code = machine.code_of(vm, Target::Function(lambda.id), body);
            machine.finish_with_closure(vm, code);
        }
        Ok(())
    }
}

impl Loadable for Lifted {
    type Entry = Inputs;
}

impl Runnable for Lifted {
    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()> {
        enter(machine, vm, args)
    }

    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()> {
        if let Lifted::Closure(function) = self {
            let code = code_in_table(machine, vm, function.id);
            machine.finish_with_closure(vm, code);
        }
        Ok(())
    }
}

impl Loadable for Closed {
    type Entry = Inputs;
}

impl Runnable for Closed {
    const IS_CLOSED: bool = true;

    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()> {
        enter(machine, vm, args)
    }

    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()> {
        if let Closed::Stored(Stored(storage, operands)) = self
            && machine.has_evaluated(operands)
        {
            let value = apply_storage(machine, vm, storage)?;
            machine.finish(vm, value);
        }
        Ok(())
    }
}

fn enter<F>(machine: &mut Machine<F>, vm: &mut Vm, args: &Args) -> JsResult<()>
where
    F: Runnable<Entry = Inputs>,
{
    let Body { entry: inputs, root, .. } = &machine.routine.body;
    machine.open_scope(vm, inputs.iter().map(|&(_, variable)| Name::Variable(variable)));
    for &(input, variable) in inputs.iter() {
        let value = read_input(vm, args, input);
        machine.write(vm, Name::Variable(variable), value);
    }
    machine.evaluate(*root);
    Ok(())
}

fn lambda_body(lambda: &Lambda, tree: &Rc<Tree<Nested>>) -> Body<Nested> {
    Body { tree: tree.clone(), root: lambda.body, entry: lambda.inputs[..].into(), held: 1 }
}

fn code_in_table<F>(machine: &Machine<F>, vm: &mut Vm, id: FunctionId) -> Code
where
    F: Runnable<Entry = Inputs>,
{
    machine.code_of(vm, Target::Function(id), || {
        let Body { tree, root, entry, held } = &machine.routine.image.table[&id];
        Body { tree: tree.clone(), root: *root, entry: entry.clone(), held: *held }
    })
}

/// A student's `layout-env` may hand these anything, so they check what compiled code takes on trust.
fn apply_storage(machine: &Machine<Closed>, vm: &mut Vm, storage: &Storage) -> JsResult<Item> {
    let operands = machine.operands();
    let record = |index| Record::from_item(operands[0]).filter(|it| index < it.length() as u32);
    let value = match *storage {
        Storage::MakeClosure(ref function) => {
            let code = code_in_table(machine, vm, function.id);
            Some(vm.new_closure(code, operands).into())
        }
        Storage::Capture { index, .. } => {
            let closure = operands[0].as_function().filter(|it| index < it.code().capture_count);
            closure.map(|closure| closure.capture(index as usize))
        }
        Storage::MakeRecord { kind, .. } => Some(vm.new_variables(kind, operands).into()),
        Storage::Load(ref field) => record(field.index).map(|it| it.get(field.index as usize)),
        Storage::Store(ref field) => record(field.index).map(|record| {
            record.set(vm, field.index as usize, operands[1]);
            operands[1]
        }),
    };
    value.map_or_else(|| vm.throw_type_error(format!("The operand does not fit {storage:?}")), Ok)
}
