//! `desugar-patterns`: shorthand becomes the plain steps that it stands for.
//!
//!     const { x, y = 1 } = p    =>   let x = p.x
//!                                    let given = p.y
//!                                    let y = if given === undefined { 1 } else { given }
//!     f().n += 1                =>   let object = f()
//!                                    object.n = object.n + 1
//!     [a, ...b]                 =>   append_all([a], b)
//!     `n = ${n}`                =>   "n = " + to_string(n)
//!     a?.b.c                    =>   'chain: { { if is_nullish(a) { exit 'chain }; a }.b.c }
//!
//! The care is all in the order of effects: each part runs once, and when JavaScript says.

mod destructuring;
mod literals;
mod places;

use nanojs_ir::operation::{Constant, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, LabelId, VariableId};
use nanojs_ir::tree::{
    Classless, Core, Definition, Functions, Node, Place, Program, Sugar, Sugarless, Tree,
};
use rustc_hash::FxHashSet;

use crate::support::code::Output;

type In = Node<Classless>;
type Out = Node<Sugarless>;
type Code<'o> = crate::support::code::Code<'o, Sugarless>;

pub fn run(input: Program<Classless>) -> Program<Sugarless> {
    let out = Output::new(input.script);
    let written = written_variables(&input.tree);
    let root =
        Pass { tree: &input.tree, out: &out, written, chains: Vec::new(), may_lack_this: false }
            .node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Classless>,
    out: &'a Output<Sugarless>,
    written: FxHashSet<VariableId>,
    /// For each optional chain around this point, its end and the value that it has if it is cut
    /// short.
    chains: Vec<(LabelId, Constant)>,
    /// Inside a derived constructor, reading `this` can throw.
    may_lack_this: bool,
}

/// A value that is needed more than once. Each use is a copy of this leaf.
#[derive(Clone, Copy)]
struct Held(Out);

impl Pass<'_> {
    // ANCHOR: node
    fn node(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        let child = |child| self.node(child);
        match &tree[node] {
            Classless::Sugar(Sugar::Chain(body, skipped)) => {
                let end = code.new_label("chain");
                self.chains.push((end, skipped.clone()));
                let body = self.node(*body);
                self.chains.pop();
                code.label(end, body)
            }
            Classless::Sugar(form) => {
                let form = form.map(child);
                self.sugar(form, code)
            }
            Classless::Core(Core::Block(body)) => self.block(body, code),
            Classless::Functions(Functions::Define(function)) => self.function(function, code),
            Classless::Core(form) => code.add(form.map(child)),
            Classless::Functions(form) => code.add(form.map(child)),
            Classless::Control(form) => code.add(form.map(child)),
        }
    }

    fn sugar(&self, form: Sugar<Out>, code: Code) -> Out {
        match form {
            Sugar::Declare(pattern, value) => code.block(self.declaration(*pattern, value, code)),
            Sugar::Assign(pattern, value) => self.assignment(*pattern, value, code),
            Sugar::Compound(place, operator, value) => self.compound(*place, operator, value, code),
            Sugar::LogicalAssign(place, operator, value) => {
                self.logical(*place, operator, value, code)
            }
            Sugar::Update { place, operator, is_prefix } => {
                self.update(*place, operator, is_prefix, code)
            }
            Sugar::Array(elements) => literals::array(&elements, code),
            Sugar::Object(entries) => literals::object(entries, code),
            Sugar::Template(pieces) => self.template(pieces, code),
            Sugar::Optional(value) => self.optional(value, code),
            Sugar::Chain(..) => unreachable!("`node` takes a chain apart"),
        }
    }
    // ANCHOR_END: node

    /// The steps of a declaration join the block, so that its variables stay in scope.
    fn block(&mut self, body: &[In], code: Code) -> Out {
        let mut steps = Vec::with_capacity(body.len());
        for &step in body {
            match self.tree[step] {
                Classless::Sugar(Sugar::Declare(..)) => code.splice(self.node(step), &mut steps),
                _ => steps.push(self.node(step)),
            }
        }
        code.add(Core::Block(steps))
    }

    fn function(&mut self, function: &Definition<In>, code: Code) -> Out {
        let kind = self.out.script().functions[function.id].kind;
        let outer = self.may_lack_this;
        self.may_lack_this |= kind == FunctionKind::DerivedConstructor;
        let body = self.node(function.body);
        self.may_lack_this = outer;
        code.add(Functions::define(function.id, function.signature.clone(), body))
    }

    fn optional(&self, value: Out, code: Code) -> Out {
        let (end, skipped) = self.chains.last().cloned().expect("`?.` stands in a chain");
        let mut steps = Vec::new();
        let value = self.hold("link", value, code, &mut steps);
        let is_missing = code.apply(Primitive::IsNullish, [self.again(value, code)]);
        steps.push(code.when(is_missing, code.exit(end, code.constant(skipped))));
        code.after(steps, self.again(value, code))
    }

    // ANCHOR: hold
    /// Only a value that could differ the next time needs a temporary.
    fn hold(&self, name: &str, value: Out, code: Code, steps: &mut Vec<Out>) -> Held {
        let is_stable = match *self.out.form(value) {
            Sugarless::Core(Core::Read(variable)) => !self.written.contains(&variable),
            Sugarless::Core(Core::Apply(Operation::Constant(_), _)) => true,
            Sugarless::Functions(Functions::This) => !self.may_lack_this,
            _ => false,
        };
        Held(if is_stable { value } else { code.read(code.hold(name, value, steps)) })
    }
    // ANCHOR_END: hold

    fn again(&self, Held(leaf): Held, code: Code) -> Out {
        let form = self.out.form(leaf).clone();
        code.add(form)
    }
}

fn written_variables(tree: &Tree<Classless>) -> FxHashSet<VariableId> {
    let mut written = FxHashSet::default();
    for form in tree.forms() {
        match form {
            Classless::Core(Core::Write(variable, _)) => _ = written.insert(*variable),
            Classless::Sugar(sugar) => sugar.for_each_place(|place| {
                if let Place::Variable(variable) = place {
                    written.insert(*variable);
                }
            }),
            Classless::Functions(Functions::Define(function)) if function.signature.is_aliased => {
                written.extend(&function.signature.parameters);
            }
            _ => {}
        }
    }
    written
}
