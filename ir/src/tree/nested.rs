//! The IR after `desugar-lambda`: the core forms, and one kind of function.

use super::{Core, Form, Node, Print, Printer, Verifier};
use crate::script::{FunctionId, Input, VariableId};

#[derive(Clone)]
pub enum Nested {
    Core(Core<Node<Nested>>),
    Lambda(Lambda<Node<Nested>>),
}

/// Makes a closure. Its result is the value of its body, and no `Exit` leaves it.
#[derive(Clone, Debug)]
pub struct Lambda<N> {
    pub id: FunctionId,
    pub inputs: Vec<(Input, VariableId)>,
    pub body: N,
}

impl From<Core<Node<Nested>>> for Nested {
    fn from(core: Core<Node<Nested>>) -> Self {
        Nested::Core(core)
    }
}

impl Form for Nested {
    fn for_each_child(&self, mut visit: impl FnMut(Node<Self>)) {
        match self {
            Nested::Core(core) => drop(core.map(visit)),
            Nested::Lambda(lambda) => visit(lambda.body),
        }
    }

    fn core(&self) -> Option<&Core<Node<Self>>> {
        match self {
            Nested::Core(core) => Some(core),
            Nested::Lambda(_) => None,
        }
    }

    fn verify(&self, check: &mut Verifier<Self>) {
        if let Nested::Lambda(Lambda { id, inputs, body }) = self {
            check.primitive_function(*id, inputs, *body);
        }
    }
}

impl Print for Nested {
    fn print(&self, out: &mut Printer<Self>) {
        match self {
            Nested::Core(core) => core.print(out),
            Nested::Lambda(Lambda { id, inputs, body }) => {
                let name = out.script().functions[*id].display_name();
                out.function(*id, |out| {
                    out.text("fn ").text(name).inputs(inputs).text(" ").braced(*body);
                });
            }
        }
    }
}
