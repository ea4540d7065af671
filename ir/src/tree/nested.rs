//! The IR after `desugar-lambda`: the core forms, and one kind of function.

use super::{Form, Node, Printer, Verifier};
use crate::ir;
use crate::script::{FunctionId, Input, VariableId};

ir! { Nested = Core | Lambda }

/// Makes a closure. Its result is the value of its body, and no `Exit` leaves it.
#[derive(Clone, Debug)]
pub struct Lambda {
    pub id: FunctionId,
    pub inputs: Vec<(Input, VariableId)>,
    pub body: Node,
}

impl Form for Lambda {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        visit(self.body);
    }

    fn verify<F: Form>(&self, check: &mut Verifier<F>) {
        check.primitive_function(self.id, &self.inputs, self.body);
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        let name = out.script().functions[self.id].display_name();
        out.function(self.id, |out| {
            out.text("fn ").text(name).inputs(&self.inputs).text(" ").braced(self.body);
        });
    }
}
