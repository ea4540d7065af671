//! The IR after `desugar-control`, in which `this`, `arguments`, `return` and jumps out of lambdas still
//! have their JavaScript meaning. What `desugar-lambda` writes as code, this file does.

use std::rc::Rc;

use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionKind, Input, LabelId, VariableId};
use nanojs_ir::tree::{
    Core, Definition, Form, Functions, Node, Program, Signature, Structured, Tree,
};
use nanojs_runtime::{Args, Function, Item, JsResult, Record, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{Machine, Runnable};
use super::primitive;
use super::routine::{Body, Image, Routine, Target};
use super::scopes::Name;
use crate::evaluate::read_input;

pub fn load_structured(vm: &mut Vm, program: Program<Structured>) -> Function {
    let Structured::Functions(Functions::Define(top_level)) = &program.tree[program.root] else {
        unreachable!("the root of a program is its top-level function")
    };
    let (top_level, own) = (top_level.clone(), Target::Function(top_level.id));
    let mut search =
        FarTargets { program: &program, owners: Default::default(), found: Default::default() };
    search.visit(program.root, own, own);
    let far_targets = search.found;
    let mut image = Image::new(vm, program.script);
    image.far_targets = far_targets;
    image.start(vm, top_level.id, body_of(&top_level, &Rc::new(program.tree)))
}

impl Runnable for Structured {
    type Entry = Signature;

    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()> {
        let Routine { id, kind, owner, ref body, ref image, .. } = *machine.routine;
        let length = image.script.functions[id].length;
        if kind == FunctionKind::Lambda && args.len() < length as usize {
            return vm.throw_type_error(format!("Too few arguments: this lambda needs {length}"));
        }
        if owner == id && kind != FunctionKind::Resumable {
            machine.bind_implicit(vm, args)?;
        }
        machine.bind_signature(vm, &body.entry, args)?;
        machine.evaluate(body.root);
        machine.task().target = Some(machine.routine.own_target());
        Ok(())
    }

    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()> {
        let Structured::Functions(form) = self else { return Ok(()) };
        let routine = machine.routine;
        let value = match *form {
            Functions::Return(child) | Functions::Result(child) | Functions::BindThis(child)
                if !machine.has_evaluated(&[child]) =>
            {
                return Ok(());
            }
            Functions::Define(ref function) => {
                let body = || body_of(function, &routine.body.tree);
                let code = machine.code_of(vm, Target::Function(function.id), body);
                machine.finish_with_closure(vm, code);
                return Ok(());
            }
            Functions::Return(_) => {
                return machine.jump(vm, routine.returning, machine.last_value());
            }
            Functions::Result(_) => {
                return machine.jump(vm, routine.own_target(), machine.last_value());
            }
            Functions::Coroutine(body) => machine.start_coroutine(vm, body)?,
            Functions::This => machine.this(vm)?,
            Functions::NewTarget => machine.read(machine.implicit(Input::NewTarget)),
            Functions::Callee => machine.read(machine.implicit(Input::Callee)),
            Functions::BindThis(_) => machine.bind_this(vm, machine.last_value())?,
        };
        machine.finish(vm, value);
        Ok(())
    }

    fn jump_target(&self, routine: &Routine<Self>) -> Option<Target> {
        match self {
            Structured::Functions(Functions::Return(_)) => Some(routine.returning),
            Structured::Functions(Functions::Result(_)) => Some(routine.own_target()),
            _ => None,
        }
    }

    fn result(machine: &Machine<Self>, vm: &mut Vm, value: Item) -> JsResult<Item> {
        match machine.routine.kind {
            FunctionKind::DerivedConstructor if value.is_undefined() => machine.this(vm),
            FunctionKind::DerivedConstructor if !value.is_object() => {
                vm.throw_type_error("Derived constructors may only return object or undefined")
            }
            _ => Ok(value),
        }
    }
}

impl Machine<'_, Structured> {
    fn implicit(&self, input: Input) -> Name {
        Name::Implicit(self.routine.owner, input)
    }

    fn bind_implicit(&mut self, vm: &mut Vm, args: &Args) -> JsResult<()> {
        let this = match self.routine.image.script.functions[self.routine.id].strict {
            true => args.this,
            false => primitive(vm, Primitive::ToThis, &[args.this])?,
        };
        let names = [Input::This, Input::NewTarget, Input::Callee].map(|it| self.implicit(it));
        self.open_scope(vm, names);
        for (name, value) in names.into_iter().zip([this, args.new_target, args.callee.into()]) {
            self.write(vm, name, value);
        }
        Ok(())
    }

    fn bind_signature(&mut self, vm: &mut Vm, signature: &Signature, args: &Args) -> JsResult<()> {
        let Signature { own_name, ref parameters, rest, arguments, is_aliased, hides_callee } =
            *signature;
        let others = [
            (Input::Rest(parameters.len() as u32), rest),
            (Input::Callee, own_name),
            (Input::Rest(0), arguments),
        ];
        let others = others.into_iter().filter_map(|(input, variable)| Some((input, variable?)));
        let inputs = (0..).map(Input::Argument).zip(parameters.iter().copied()).chain(others);
        self.open_scope(vm, inputs.clone().map(|(_, variable)| Name::Variable(variable)));
        for (input, variable) in inputs {
            let value = read_input(vm, args, input);
            self.write(vm, Name::Variable(variable), value);
        }
        let Some(name) = arguments.map(Name::Variable) else { return Ok(()) };
        let callee = if hides_callee { Item::UNDEFINED } else { args.callee.into() };
        let object = primitive(vm, Primitive::MakeArguments, &[callee, self.read(name)])?;
        self.write(vm, name, object);
        for (index, &parameter) in (0..).zip(parameters).filter(|_| is_aliased) {
            self.alias(vm, object, index, parameter)?;
        }
        Ok(())
    }

    /// Makes an element of `arguments` read and write a parameter.
    fn alias(
        &self,
        vm: &mut Vm,
        object: Item,
        index: i32,
        parameter: VariableId,
    ) -> JsResult<Item> {
        fn home(accessor: Function) -> (Record, usize) {
            let home = Record::from_item(accessor.capture(0)).zip(accessor.capture(1).as_index());
            home.map(|(record, index)| (record, index as usize)).expect("`alias` stored them")
        }
        let get = |_: &mut Vm, args: &Args| {
            let (record, index) = home(args.callee);
            Ok(record.get(index))
        };
        let set = |vm: &mut Vm, args: &Args| {
            let (record, index) = home(args.callee);
            record.set(vm, index, args[0]);
            Ok(args[0])
        };
        let (record, place) = self.locate(Name::Variable(parameter));
        let held = [record.into(), Item::int(place as i32)];
        let getter = vm.new_native("alias", 0, get, &held).into();
        let setter = vm.new_native("alias", 1, set, &held).into();
        primitive(vm, Primitive::AliasArgument, &[object, Item::int(index), getter, setter])
    }

    fn this(&self, vm: &mut Vm) -> JsResult<Item> {
        let this = self.read(self.implicit(Input::This));
        this.present().map_or_else(|| vm.throw_uninitialized("this"), Ok)
    }

    fn bind_this(&self, vm: &mut Vm, instance: Item) -> JsResult<Item> {
        if !self.read(self.implicit(Input::This)).is_hole() {
            return vm.throw_reference_error("Super constructor may only be called once");
        }
        self.write(vm, self.implicit(Input::This), instance);
        Ok(instance)
    }

    fn start_coroutine(&self, vm: &mut Vm, root: Node<Structured>) -> JsResult<Item> {
        let Routine { id, ref body, ref image, .. } = *self.routine;
        let part = || Body { tree: body.tree.clone(), root, entry: Signature::default(), held: 1 };
        let code = self.code_of(vm, Target::Resumable(id), part);
        let part = vm.new_closure(code, &[self.scope.to_item()]).into();
        let make = match image.script.functions[id].coroutine.expect("it has such a part") {
            Coroutine::Async => return primitive(vm, Primitive::RunAsync, &[part]),
            Coroutine::Generator => Primitive::MakeGenerator,
            Coroutine::AsyncGenerator => Primitive::MakeAsyncGenerator,
        };
        primitive(vm, make, &[self.read(self.implicit(Input::Callee)), part])
    }
}

fn body_of(
    function: &Definition<Node<Structured>>,
    tree: &Rc<Tree<Structured>>,
) -> Body<Structured> {
    Body { tree: tree.clone(), root: function.body, entry: function.signature.clone(), held: 1 }
}

/// Finds what a jump from inside a lambda can leave. A call inside such a target is no tail call, so they
/// must be known before the jump is made.
struct FarTargets<'a> {
    program: &'a Program<Structured>,
    /// The function that each label is in.
    owners: FxHashMap<LabelId, Target>,
    found: FxHashSet<Target>,
}

impl FarTargets<'_> {
    /// `own` is the innermost function, and `returning` the one that `return` leaves.
    fn visit(&mut self, node: Node<Structured>, mut own: Target, mut returning: Target) {
        let form = &self.program.tree[node];
        match (form, own) {
            (Structured::Functions(Functions::Define(function)), _) => {
                own = Target::Function(function.id);
                if self.program.script.functions[function.id].kind != FunctionKind::Lambda {
                    returning = own;
                }
            }
            (Structured::Functions(Functions::Coroutine(_)), Target::Function(id)) => {
                (own, returning) = (Target::Resumable(id), Target::Resumable(id));
            }
            (Structured::Functions(Functions::Return(_)), _) if returning != own => {
                self.found.insert(returning);
            }
            (Structured::Core(Core::Label(label, _)), _) => _ = self.owners.insert(*label, own),
            (Structured::Core(Core::Exit(label, _)), _) if self.owners[label] != own => {
                self.found.insert(Target::Label(*label));
            }
            _ => {}
        }
        form.for_each_child(|child| self.visit(child, own, returning));
    }
}
