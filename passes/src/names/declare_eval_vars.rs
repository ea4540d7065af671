//! `declare-eval-vars`: the `var`s and functions of a sloppy direct `eval` become its caller's.
//!
//! A function's own variables are fixed when it is compiled, so one that calls `eval` keeps an object
//! for those that are added. Here it is `scope[8]`:
//!
//!     with the caller's vars {         if !("x" in scope[8]) { define scope[8].x = undefined }
//!       var x                    =>    x = 1
//!       let x = 1
//!     }
//!
//! A name that the caller has as a `var` already is that variable. One that it has as a `let` is an
//! error. With no function around the call, they are globals, and `declare-globals` takes over.

use nanojs_ir::Text;
use nanojs_ir::ast::Name;
use nanojs_ir::eval::{EvalSite, Sort};
use nanojs_ir::operation::{ErrorKind, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Contained, EvalVars, Globals, Hoisted, Key, Node, Program, Scope};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::accessors::Handed;
use crate::support::outer_vars::{OuterVars, Store, declared_name};
use crate::support::output::Output;
use crate::support::rewrite::replace;

type Code<'o> = crate::support::code::Code<'o, Contained>;

pub fn run(program: Program<Hoisted>) -> Program<Contained> {
    replace(program, |EvalVars { site, handed, scope }, code| {
        let out = code.output();
        let clash = clash(&site, scope, out);
        let body = match site.variables_object() {
            Some(object) => Function::new(&site, object, Handed(Some(handed))).receive(scope, code),
            None => code.add(Globals { is_eval: true, strict: false, except: Vec::new(), scope }),
        };
        code.after(clash.into_iter().collect(), body)
    })
}

/// The error, if a `var` would pass a `let` of the same name on its way out.
fn clash(site: &EvalSite, scope: Node, out: &Output<Contained>) -> Option<Node> {
    let lexical = site.names_inside_vars().filter(|caller| caller.sort == Sort::Lexical);
    let taken: FxHashSet<_> = lexical.map(|caller| caller.name).collect();
    let bindings = out.get::<Scope>(scope).expect("a top level is a scope").bindings.clone();
    let vars = bindings.iter().filter(|binding| binding.kind.sort() == Sort::Var);
    let mut names = vars.map(|binding| declared_name(binding.variable, out));
    let Name { text, span } = names.find(|name| taken.contains(&name.text))?;
    let message = format!("Identifier '{text}' has already been declared");
    Some(out.at(span).fail(ErrorKind::Syntax, &message))
}

/// The function that called `eval`.
struct Function<'s> {
    handed: Handed,
    /// The index of its object for new `var`s.
    object: u32,
    /// The index of the getter of each `var` that it has.
    vars: FxHashMap<&'s Text, u32>,
}

impl<'s> Function<'s> {
    fn new(site: &'s EvalSite, object: u32, handed: Handed) -> Self {
        let vars = site.names_inside_vars().filter(|caller| caller.sort == Sort::Var);
        Function { handed, object, vars: vars.map(|caller| (caller.name, caller.getter)).collect() }
    }

    fn receive(&self, scope: Node, code: Code) -> Node {
        let out = code.output();
        let mut scope: Scope = out.take(scope).expect("a top level is a scope");
        let OuterVars { bindings, functions, from_blocks } =
            OuterVars::take(&mut scope, false, out);
        let names = bindings.iter().map(|binding| declared_name(binding.variable, out));
        let new = names.filter(|name| !self.vars.contains_key(&name.text));
        let mut first: Vec<_> = new.map(|name| self.define(name, out)).collect();
        first.extend(functions.iter().map(|function| self.store(function, out)));
        from_blocks.iter().for_each(|copy| out.set(copy.node, self.store(copy, out)));
        scope.steps.splice(0..0, first);
        code.add(scope)
    }

    /// An earlier `eval` may have added it.
    fn define(&self, Name { text, span }: Name, out: &Output<Contained>) -> Node {
        let code = out.at(span);
        let object = || self.handed.get(self.object, code);
        let exists = code.apply(Primitive::In, [code.string(text.clone()), object()]);
        code.when(code.not(exists), code.define(object(), Key::Named(text), code.undefined()))
    }

    /// Unlike an assignment, it goes past any `with` or `catch` that has the name.
    fn store(&self, &Store { node, variable, value }: &Store, out: &Output<Contained>) -> Node {
        let (code, name) = (out.at_node(node), out.name(variable));
        if let Some(getter) = self.vars.get(&name) {
            return self.handed.call(getter + 1, [value], code);
        }
        let (access, object) =
            (PropertyAccess::Set { strict: false }, self.handed.get(self.object, code));
        code.property(access, object, Key::Named(name), Some(value))
    }
}
