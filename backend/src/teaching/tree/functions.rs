//! The IRs from `merge-blocks` to `desugar-exits`, in which `this`, `arguments`, `return` and jumps out of
//! lambdas may still have their JavaScript meaning. What the passes after write as code, this file does.

use std::rc::Rc;

use nanojs_ir::ir;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionKind, Input, LabelId, Script, VariableId};
use nanojs_ir::tree::{
    Core, Definition, Exitable, Form, Forms, Functions, Implicit, Ir, Node, Procedure, Program,
    Resumable, Signature, Tree,
};
use nanojs_runtime::{Args, Function, Item, JsResult, Record, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{Machine, Runnable, primitive};
use super::routine::{Body, Image, Loadable, Routine};
use super::scopes::{Name, Target};
use crate::evaluate::read_input;

ir! {
    /// All the families of those IRs.
    Sugared = Core | Implicit | Procedure | Exitable | Functions | Resumable
}

pub struct Entry {
    signature: Signature,
    /// The result is what a `Return` gives, and not the value of the body.
    needs_return: bool,
}

pub fn load_functions<L: Ir>(vm: &mut Vm, program: Program<L>) -> Function {
    const { assert!(L::FAMILIES.without(Sugared::FAMILIES).is_empty()) };
    let (script, mut nodes, root) = program.edit::<Sugared>();
    let tree = Rc::new(nodes.take_tree());
    let top_level = tree[root].definition().expect("the root is the top-level function");
    let (own, (owners, found)) = (Target::Function(top_level.id), Default::default());
    let mut search = NonLocalTargets { script: &script, tree: &tree, owners, found };
    search.visit(root, own, own);
    let non_local = search.found;
    let mut image = Image::new(vm, script);
    image.non_local = non_local;
    image.start(vm, top_level.id, tree[root].body(top_level, &tree))
}

impl Sugared {
    fn definition(&self) -> Option<&Definition> {
        match self {
            Sugared::Functions(Functions::Define(function))
            | Sugared::Procedure(Procedure(function))
            | Sugared::Exitable(Exitable(function)) => Some(function),
            _ => None,
        }
    }

    /// Of the function that this form defines.
    fn body(&self, function: &Definition, tree: &Rc<Tree<Sugared>>) -> Body<Sugared> {
        let needs_return = matches!(self, Sugared::Functions(_));
        let entry = Entry { signature: function.signature.clone(), needs_return };
        Body { tree: tree.clone(), root: function.body, entry, held: 1 }
    }
}

impl Loadable for Sugared {
    type Entry = Entry;
}

impl Runnable for Sugared {
    fn enter(machine: &mut Machine<Self>, vm: &mut Vm, args: &Args) -> JsResult<()> {
        let Routine { id, kind, owner, ref body, ref image, .. } = *machine.routine;
        let length = image.script.functions[id].length;
        if kind == FunctionKind::Lambda && args.len() < length as usize {
            return vm.throw_type_error(format!("Too few arguments: this lambda needs {length}"));
        }
        if owner == id && kind != FunctionKind::Resumable {
            machine.bind_implicit(vm, args)?;
        }
        machine.bind_signature(vm, &body.entry.signature, args)?;
        machine.evaluate(body.root);
        machine.task().target = body.entry.needs_return.then_some(machine.routine.own_target);
        Ok(())
    }

    fn step(&self, machine: &mut Machine<Self>, vm: &mut Vm) -> JsResult<()> {
        let routine = machine.routine;
        let value = match *self {
            Sugared::Functions(Functions::Return(child) | Functions::Result(child))
            | Sugared::Implicit(Implicit::BindThis(child))
                if !machine.has_evaluated(&[child]) =>
            {
                return Ok(());
            }
            Sugared::Functions(Functions::Define(ref function))
            | Sugared::Procedure(Procedure(ref function))
            | Sugared::Exitable(Exitable(ref function)) => {
                let body = || self.body(function, &routine.body.tree);
                let code = machine.code_of(vm, Target::Function(function.id), body);
                machine.finish_with_closure(vm, code);
                return Ok(());
            }
            Sugared::Functions(Functions::Return(_)) => {
                return machine.jump(vm, routine.returning, machine.last_value());
            }
            Sugared::Functions(Functions::Result(_)) => {
                return machine.jump(vm, routine.own_target, machine.last_value());
            }
            Sugared::Resumable(Resumable(body)) => machine.start_coroutine(vm, body)?,
            Sugared::Implicit(ref form) => match form {
                Implicit::This => machine.this(vm)?,
                Implicit::NewTarget => machine.read(machine.implicit(Input::NewTarget)),
                Implicit::Callee => machine.read(machine.implicit(Input::Callee)),
                Implicit::BindThis(_) => machine.bind_this(vm, machine.last_value())?,
            },
            Sugared::Core(_) => unreachable!("the machine steps the core itself"),
        };
        machine.finish(vm, value);
        Ok(())
    }

    fn jump_target(&self, routine: &Routine<Self>) -> Option<Target> {
        match self {
            Sugared::Functions(Functions::Return(_)) => Some(routine.returning),
            Sugared::Functions(Functions::Result(_)) => Some(routine.own_target),
            _ => None,
        }
    }

    fn result(machine: &Machine<Self>, vm: &mut Vm, value: Item) -> JsResult<Item> {
        match machine.routine.kind {
            _ if !machine.routine.body.entry.needs_return => Ok(value),
            FunctionKind::DerivedConstructor if value.is_undefined() => machine.this(vm),
            FunctionKind::DerivedConstructor if !value.is_object() => {
                vm.throw_type_error("Derived constructors may only return object or undefined")
            }
            _ => Ok(value),
        }
    }
}

impl Machine<'_, Sugared> {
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
        let getter = vm.new_built_in("alias", 0, get, &held).into();
        let setter = vm.new_built_in("alias", 1, set, &held).into();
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

    fn start_coroutine(&self, vm: &mut Vm, root: Node) -> JsResult<Item> {
        let Routine { id, ref body, ref image, .. } = *self.routine;
        let entry = Entry { signature: Signature::default(), needs_return: true };
        let part = || Body { tree: body.tree.clone(), root, entry, held: 1 };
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

/// Finds what a jump from inside a lambda can leave. A call inside such a target is no tail call, so they
/// must be known before the jump is made.
struct NonLocalTargets<'a> {
    script: &'a Script,
    tree: &'a Tree<Sugared>,
    /// The function that each label is in.
    owners: FxHashMap<LabelId, Target>,
    found: FxHashSet<Target>,
}

impl NonLocalTargets<'_> {
    /// `own` is the innermost function, and `returning` the one that `return` leaves.
    fn visit(&mut self, node: Node, mut own: Target, mut returning: Target) {
        let form = &self.tree[node];
        if let Some(function) = form.definition() {
            own = Target::Function(function.id);
            if self.script.functions[function.id].kind != FunctionKind::Lambda {
                returning = own;
            }
        }
        match (form, own) {
            (Sugared::Resumable(_), Target::Function(id)) => {
                (own, returning) = (Target::Resumable(id), Target::Resumable(id));
            }
            (Sugared::Functions(Functions::Return(_)), _) if returning != own => {
                self.found.insert(returning);
            }
            (Sugared::Core(Core::Label(label, _)), _) => _ = self.owners.insert(*label, own),
            (Sugared::Core(Core::Exit(label, _)), _) if self.owners[label] != own => {
                self.found.insert(Target::Label(*label));
            }
            _ => {}
        }
        form.for_each_child(|child| self.visit(child, own, returning));
    }
}
