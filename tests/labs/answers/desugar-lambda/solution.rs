//! The real pass has no arrow case to lift out: it only passes over arrows when it looks for an owner.

use nanojs_ir::forms;
use nanojs_ir::operation::Operation;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Implicit, Local, Node, Procedure, Program};

use crate::support::code::Code;
use crate::support::output::Output;

forms! { Stop = Procedure | Implicit }

pub fn run(program: Program<Local>) -> Program<Local> {
    let (out, root) = Output::edit(program);
    let root = Pass { out: &out, owner: Owner::default() }.node(root);
    out.finish(root)
}

struct Pass<'a> {
    out: &'a Output<Local>,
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
    fn node(&mut self, node: Node) -> Node {
        self.out.rewrite(node, |form, code| match form {
            Stop::Procedure(function) => self.function(function, code),
            Stop::Implicit(form) => self.implicit(form, code),
        })
    }

    fn implicit(&mut self, form: Implicit, code: Code<Local>) -> Node {
        let variable =
            |slot: &mut Option<_>, name| *slot.get_or_insert_with(|| code.temporary(name));
        match form {
            Implicit::This => {
                let this = code.read(variable(&mut self.owner.this, "this"));
                match self.owner.is_derived {
                    true => code.apply(Operation::CheckInitialized("this".into()), [this]),
                    false => this,
                }
            }
            Implicit::NewTarget => code.read(variable(&mut self.owner.new_target, "new.target")),
            Implicit::Callee => code.read(variable(&mut self.owner.callee, "callee")),
            Implicit::BindThis(instance) => {
                let bound = code.add(Implicit::BindThis(self.node(instance)));
                code.write(variable(&mut self.owner.this, "this"), bound)
            }
        }
    }

    fn function(&mut self, Procedure(mut function): Procedure, code: Code<Local>) -> Node {
        let kind = self.out.kind(function.id);
        if kind.borrows_this() {
            return code.keep(Procedure(function), |body| self.node(body));
        }
        let is_derived = kind == FunctionKind::DerivedConstructor;
        let outer = std::mem::replace(&mut self.owner, Owner { is_derived, ..Owner::default() });
        let body = self.node(function.body);
        let Owner { this, new_target, callee, .. } = std::mem::replace(&mut self.owner, outer);
        let first_this = || if is_derived { code.hole() } else { code.add(Implicit::This) };
        let steps = [
            this.map(|it| code.bind(it, first_this())),
            new_target.map(|it| code.bind(it, code.add(Implicit::NewTarget))),
            callee.map(|it| code.bind(it, code.add(Implicit::Callee))),
        ];
        function.body = code.after(steps.into_iter().flatten().collect(), body);
        code.add(Procedure(function))
    }
}
