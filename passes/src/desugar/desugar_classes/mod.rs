//! `desugar-classes`: a class becomes a function, an object, and the steps that fill them in.
//!
//!     class P extends Q {         let parent = Q
//!       #n = 0;                   let prototype = make_prototype(parent)
//!       n() {                =>   let #n = private_symbol("#n")
//!         return this.#n;         let fields = function() { define this[private #n] = 0 }
//!       }                         let P = make_class(constructor(…) { … }, prototype, parent)
//!     }                           define_method(prototype, "n", method() { … this[private #n] })
//!
//! The program cannot see the class until its static fields run, so once `resolve` has put the
//! computed keys first, the other steps may come in any order.

mod constructor;
mod definition;
mod private;

use nanojs_ir::operation::{ErrorKind, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Classes, Classless, Completed, Node, Program, Tree};

use crate::support::code::Output;

type In = Node<Completed>;
type Out = Node<Classless>;
type Code<'o> = crate::support::code::Code<'o, Classless>;

pub fn run(input: Program<Completed>) -> Program<Classless> {
    let out = Output::new(input.script);
    let root = Pass { tree: &input.tree, out: &out, fields: None }.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Completed>,
    out: &'a Output<Classless>,
    /// In a constructor: the function that gives an instance its fields, if it has any.
    fields: Option<VariableId>,
}

impl Pass<'_> {
    // ANCHOR: node
    fn node(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        let child = |child| self.node(child);
        match &tree[node] {
            Completed::Classes(Classes::Class(class)) => self.class(class, code),
            Completed::Classes(form) => {
                let form = form.map(child);
                self.member(form, code)
            }
            Completed::Core(form) => code.add(form.map(child)),
            Completed::Functions(form) => code.add(form.map(child)),
            Completed::Control(form) => code.add(form.map(child)),
            Completed::Sugar(form) => code.add(form.map(child)),
        }
    }

    /// The forms that stand inside a class, or in an object literal's method.
    fn member(&self, form: Classes<Out>, code: Code) -> Out {
        match form {
            Classes::Super(home) => code.apply(Primitive::GetPrototype, [home]),
            Classes::SuperGet { base, key, this } => {
                code.property(PropertyAccess::GetWithReceiver, base, key, Some(this))
            }
            Classes::SuperSet { base, key, value, this, strict } => {
                super_set([base, code.key(key), value], this, strict, code)
            }
            Classes::SuperCall(arguments) => self.super_call(arguments, code),
            Classes::PrivateGet(name, object) => private::get(name, object, code),
            Classes::PrivateSet(name, object, value) => private::set(name, object, value, code),
            Classes::PrivateIn(name, object) => {
                code.apply(Primitive::HasPrivate, [object, code.read(name.symbol())])
            }
            Classes::Class(_) => unreachable!("`node` takes a class apart"),
        }
    }
    // ANCHOR_END: node
}

fn super_set([base, key, value]: [Out; 3], this: Out, strict: bool, code: Code) -> Out {
    let mut steps = Vec::new();
    let [base, key, value] = [("base", base), ("key", key), ("value", value)]
        .map(|(name, operand)| code.hold(name, operand, &mut steps));
    let operands = [code.read(base), code.read(key), code.read(value), this];
    let mut store = code.apply(Primitive::SetWithReceiver, operands);
    if strict {
        store = code.or(
            store,
            code.fail(ErrorKind::Type, "Cannot assign to a read only property of 'super'"),
        );
    }
    steps.push(store);
    code.after(steps, code.read(value))
}
