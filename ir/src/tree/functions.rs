//! The family of JavaScript's many kinds of function. `desugar-lambda` removes it.

use super::{Boundary, Form, Node, Printer, Verifier};
use crate::script::{Coroutine, FunctionId, FunctionKind, VariableId};

// ANCHOR: family
#[derive(Clone, Debug)]
pub enum Functions<N> {
    Define(Box<Definition<N>>),
    /// The part of a generator or async function that can suspend. Its value is the generator or
    /// the promise, and a `Return` inside it leaves only this part.
    Coroutine(N),
    /// Leaves the innermost function that is not a lambda.
    Return(N),
    /// Leaves the innermost function, even a lambda.
    Result(N),
    // The next four belong to the innermost function that is neither an arrow nor a lambda.
    This,
    NewTarget,
    Callee,
    /// Gives a derived constructor its `this`, and has that value.
    BindThis(N),
}

/// Its kind, name and strictness are in the script's table. If the body ends, the result is
/// undefined.
#[derive(Clone, Debug)]
pub struct Definition<N> {
    pub id: FunctionId,
    pub signature: Signature,
    pub body: N,
}

/// The variables that a call fills in.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// How a named function expression refers to itself.
    pub own_name: Option<VariableId>,
    pub parameters: Vec<VariableId>,
    pub rest: Option<VariableId>,
    pub arguments: Option<VariableId>,
    /// The program could tell that the elements of `arguments` are the parameters themselves.
    pub is_aliased: bool,
    /// `arguments.callee` throws even in sloppy code, as it does beside defaults, patterns or a
    /// rest.
    pub hides_callee: bool,
}
// ANCHOR_END: family

impl<N> Functions<N> {
    pub fn define(id: FunctionId, signature: Signature, body: N) -> Self {
        Functions::Define(Box::new(Definition { id, signature, body }))
    }
}

impl<N: Copy> Functions<N> {
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Functions<M> {
        match *self {
            Functions::Define(ref function) => {
                Functions::define(function.id, function.signature.clone(), f(function.body))
            }
            Functions::Coroutine(body) => Functions::Coroutine(f(body)),
            Functions::Return(value) => Functions::Return(f(value)),
            Functions::Result(value) => Functions::Result(f(value)),
            Functions::This => Functions::This,
            Functions::NewTarget => Functions::NewTarget,
            Functions::Callee => Functions::Callee,
            Functions::BindThis(value) => Functions::BindThis(f(value)),
        }
    }
}

impl<F: Form> Functions<Node<F>> {
    pub fn verify(&self, check: &mut Verifier<F>) {
        match self {
            Functions::Define(function) => function.verify(check),
            other => drop(other.map(|child| check.node(child))),
        }
    }

    pub fn is_tight(&self) -> bool {
        matches!(self, Functions::This | Functions::NewTarget | Functions::Callee)
    }

    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Functions::Define(ref function) => function.print(out),
            Functions::Coroutine(body) => out.text("coroutine ").braced(body),
            Functions::Return(value) if out.is_nothing(value) => out.text("return"),
            Functions::Return(value) => out.text("return ").node(value),
            Functions::Result(value) => out.text("result ").node(value),
            Functions::This => out.text("this"),
            Functions::NewTarget => out.text("new.target"),
            Functions::Callee => out.text("callee"),
            Functions::BindThis(value) => out.text("this = ").node(value),
        };
    }
}

impl<F: Form> Definition<Node<F>> {
    fn print<'p, 'a>(&self, out: &'p mut Printer<'a, F>) -> &'p mut Printer<'a, F> {
        let info = &out.script().functions[self.id];
        let adjective = match info.coroutine {
            None => "",
            Some(Coroutine::Generator) => "generator ",
            Some(Coroutine::Async) => "async ",
            Some(Coroutine::AsyncGenerator) => "async generator ",
        };
        let noun = match info.kind {
            FunctionKind::Arrow => "arrow",
            FunctionKind::Lambda => "lambda",
            FunctionKind::Method => "method",
            FunctionKind::BaseConstructor => "constructor",
            FunctionKind::DerivedConstructor => "derived constructor",
            FunctionKind::TopLevel
            | FunctionKind::Ordinary
            | FunctionKind::Resumable
            | FunctionKind::Synthetic => "function",
        };
        let name = if info.kind == FunctionKind::TopLevel || !info.name.is_empty() {
            format!(" {}", info.display_name())
        } else {
            String::new()
        };
        out.function(self.id, |out| {
            self.signature.print(out.text(format_args!("{adjective}{noun}{name}(")));
            out.text(") ").braced(self.body);
        })
    }

    fn verify(&self, check: &mut Verifier<F>) {
        let info = &check.script().functions[self.id];
        let boundary = Boundary {
            can_suspend: info.coroutine.is_some(),
            lets_exits_out: info.kind == FunctionKind::Lambda,
        };
        check.function(self.id, boundary, |check| {
            self.signature.variables().for_each(|variable| check.bind(variable));
            check.node(self.body);
        });
    }
}

impl Signature {
    fn variables(&self) -> impl Iterator<Item = VariableId> {
        let others = [self.rest, self.own_name, self.arguments].into_iter().flatten();
        self.parameters.iter().copied().chain(others)
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        let parameters = self.parameters.iter().map(|&parameter| ("", Some(parameter)));
        let arguments = if self.is_aliased { "with aliasing " } else { "with " };
        let others =
            [("...", self.rest), ("itself as ", self.own_name), (arguments, self.arguments)];
        let listed = parameters.chain(others).filter_map(|(word, it)| Some((word, it?)));
        out.commas(listed, |out, (word, variable)| out.text(word).variable(variable));
    }
}
