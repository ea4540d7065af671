//! `declare-globals`: what the top level of a script declares becomes a global, which other scripts can see.
//!
//!     global {                               declare_globals(["const n", "function f"])
//!       let n = 1                      =>    global.f = function f() {…}
//!       hoisted f = function f() {…}         initialize global.n = 1
//!     }
//!
//! One step declares them all, since none may be made if any clashes with an earlier script's. Sloppy
//! `eval` code outside every function does the same, but only with its `var`s and functions.
//! The host may except a name, which then stays a variable.

use nanojs_ir::operation::{GlobalAccess, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{
    Accesses, Binding, Contained, Declared, Globals, Kind, Node, Patterns, Place, Program, Scope,
};

use crate::support::outer_vars::{OuterVars, Store};
use crate::support::output::Output;
use crate::support::rewrite::replace;
use crate::support::stores::Stores;

type Code<'o> = crate::support::code::Code<'o, Declared>;

pub fn run(program: Program<Contained>) -> Program<Declared> {
    replace(program, |Globals { is_eval, strict, except, scope }, code| {
        let out = code.output();
        let mut scope: Scope = out.take(scope).expect("a top level is a scope");
        let is_local = |variable| except.contains(&out.name(variable));
        let locals = Vec::from_iter(scope.bindings.extract_if(.., |it| is_local(it.variable)));
        let OuterVars { mut bindings, functions, from_blocks } =
            OuterVars::take(&mut scope, strict, out);
        if !is_eval {
            scope.steps.iter().for_each(|&step| initialize_globals(step, is_local, out));
            bindings.splice(0..0, std::mem::take(&mut scope.bindings));
            // Nothing can delete these, which saves `uniquify` a check.
            scope
                .bindings
                .extend(bindings.iter().map(|it| Binding::declared(it.variable, Kind::Global)));
        }
        scope.bindings.extend(locals);
        let functions = functions.into_iter().map(|Store { node, variable, value }| {
            let set = Operation::Global(GlobalAccess::Set { strict }, out.name(variable));
            out.at_node(node).apply(set, [value])
        });
        scope.steps.splice(0..0, declare(&bindings, is_eval, code).into_iter().chain(functions));
        for Store { node, variable, value } in from_blocks {
            let code = out.at_node(node);
            out.set(
                node,
                code.apply(Primitive::HoistGlobal, [code.string(out.name(variable)), value]),
            );
        }
        code.add(scope)
    })
}

fn declare(bindings: &[Binding], is_eval: bool, code: Code) -> Option<Node> {
    let describe = |binding: &Binding| {
        let word = match binding.kind {
            Kind::Const => "const",
            Kind::Let => "let",
            Kind::Function => "function",
            Kind::Var => "var",
            Kind::FromBlock => "block-function",
            other => unreachable!("a top level declares no {other:?}"),
        };
        code.string(&*format!("{word} {}", code.output().name(binding.variable)))
    };
    let primitive = if is_eval { Primitive::DeclareEvalGlobals } else { Primitive::DeclareGlobals };
    (!bindings.is_empty())
        .then(|| code.apply(primitive, [code.array(bindings.iter().map(describe))]))
}

/// If the step is a `let`, a `const` or a class, it ends the dead zone of globals instead.
fn initialize_globals(step: Node, is_local: impl Fn(VariableId) -> bool, out: &Output<Declared>) {
    let code = out.at_node(step);
    if let Some(&Accesses::Initialize(variable, _)) = out.get(step).as_deref()
        && is_local(variable)
    {
        return;
    }
    if let Some(form) = out.take::<Accesses>(step) {
        let Accesses::Initialize(variable, Some(value)) = form else {
            unreachable!("every use is still a name")
        };
        let initialize = Operation::Global(GlobalAccess::Initialize, out.name(variable));
        out.set(step, code.apply(initialize, [value]));
    } else if let Some(mut form) = out.take::<Patterns>(step) {
        form.for_each_place_mut(|place| {
            if let Place::Fresh(variable) = *place
                && !is_local(variable)
            {
                *place = Place::Global(GlobalAccess::Initialize, out.name(variable));
            }
        });
        out.set(step, code.add(form));
    }
}
