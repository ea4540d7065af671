//! The real pass has no arrow case to lift out: it only passes over arrows when it looks for an owner.

use nanojs_ir::operation::Operation;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Definition, Functions, Node, Program, Structured, Tree};

use crate::support::code::{Code, Output};

type Any = Node<Structured>;

pub fn run(input: Program<Structured>) -> Program<Structured> {
    let out = Output::new(input.script);
    let root = Pass { tree: &input.tree, out: &out, owner: Owner::default() }.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Structured>,
    out: &'a Output<Structured>,
    owner: Owner,
}

#[derive(Default)]
struct Owner {
    is_derived: bool,
    this: Option<VariableId>,
    new_target: Option<VariableId>,
    callee: Option<VariableId>,
}

impl Pass<'_> {
    fn node(&mut self, node: Any) -> Any {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        let variable =
            |slot: &mut Option<_>, name| *slot.get_or_insert_with(|| code.temporary(name));
        match &tree[node] {
            Structured::Functions(Functions::Define(function)) => self.function(function, code),
            Structured::Functions(Functions::This) => {
                let this = code.read(variable(&mut self.owner.this, "this"));
                match self.owner.is_derived {
                    true => code.apply(Operation::CheckInitialized("this".into()), [this]),
                    false => this,
                }
            }
            Structured::Functions(Functions::NewTarget) => {
                code.read(variable(&mut self.owner.new_target, "new.target"))
            }
            Structured::Functions(Functions::Callee) => {
                code.read(variable(&mut self.owner.callee, "callee"))
            }
            Structured::Functions(Functions::BindThis(instance)) => {
                let bound = code.add(Functions::BindThis(self.node(*instance)));
                code.write(variable(&mut self.owner.this, "this"), bound)
            }
            Structured::Functions(form) => code.add(form.map(|child| self.node(child))),
            Structured::Core(form) => code.add(form.map(|child| self.node(child))),
        }
    }

    fn function(&mut self, function: &Definition<Any>, code: Code<Structured>) -> Any {
        let define =
            |body| code.add(Functions::define(function.id, function.signature.clone(), body));
        let kind = self.out.script().functions[function.id].kind;
        if matches!(kind, FunctionKind::Arrow | FunctionKind::Lambda) {
            return define(self.node(function.body));
        }
        let is_derived = kind == FunctionKind::DerivedConstructor;
        let outer = std::mem::replace(&mut self.owner, Owner { is_derived, ..Owner::default() });
        let body = self.node(function.body);
        let Owner { this, new_target, callee, .. } = std::mem::replace(&mut self.owner, outer);
        let first_this = || if is_derived { code.hole() } else { code.add(Functions::This) };
        let steps = [
            this.map(|it| code.bind(it, first_this())),
            new_target.map(|it| code.bind(it, code.add(Functions::NewTarget))),
            callee.map(|it| code.bind(it, code.add(Functions::Callee))),
        ];
        define(code.after(steps.into_iter().flatten().collect(), body))
    }
}
