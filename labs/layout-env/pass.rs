//! The `flat` strategy of `layout-env`: a closure holds copies, and cells for the variables that change.

use nanojs_ir::Text;
use nanojs_ir::script::{FunctionName, VariableId};
use nanojs_ir::tree::Node;

use crate::analysis::usage::Usages;
use crate::closures::layout_env::{Output, Strategy};

pub fn strategy(_usages: &Usages) -> impl Strategy {
    Flat
}

/// Your work goes here. As it stands, closures hold nothing and every variable stays where it was.
struct Flat;

impl Strategy for Flat {
    fn enter(&mut self, _: &FunctionName, _captures: &[VariableId], _: &Output) -> Vec<Text> {
        Vec::new()
    }

    fn hold(&mut self, _: &FunctionName, _captures: &[VariableId], _: &mut Output) -> Vec<Node> {
        Vec::new()
    }

    fn stays_local(&self, _variable: VariableId) -> bool {
        true
    }

    fn bind(&mut self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        out.here().bind(variable, value)
    }

    fn write(&self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        out.here().write(variable, value)
    }

    fn read(&self, variable: VariableId, out: &mut Output) -> Node {
        out.here().read(variable)
    }

    fn describe(&self, _variable: VariableId) -> String {
        "nowhere".into()
    }
}
