//! The families of declarations that take effect elsewhere than where they stand.

use crate::Text;
use crate::ast::Name;
use crate::script::VariableId;
use crate::tree::{Form, Node, Printer, Verifier};

/// Where the declaration of this function stands in a sloppy block. It is a step of a scope.
/// `hoist-block-functions` removes it.
#[derive(Clone, Debug)]
pub struct BlockFunction(pub Text);

/// What belongs to the whole function around it. Each is a step of a scope. `hoist-vars` removes them.
#[derive(Clone, Debug)]
pub enum Vars {
    Var {
        name: Name,
        value: Option<Node>,
        strict: bool,
    },
    /// The names of a pattern, and the assignment to it.
    Pattern(Vec<Name>, Node),
    /// A function that is declared directly in a body, with its closure.
    Function(Name, Node),
    /// Gives the `var` of this name a block's function, whatever else has the name on the way.
    FromBlock(Name, Node),
}

/// A top level whose `var`s and functions are globals. `declare-globals` removes it.
#[derive(Clone, Debug)]
pub struct Globals {
    /// `eval` code keeps its `let`s and `const`s to itself, and its globals can be deleted.
    pub is_eval: bool,
    pub strict: bool,
    /// These stay variables.
    pub except: Vec<Text>,
    pub scope: Node,
}

/// A step of the variable's scope. The variable holds the closure from the start of that scope.
/// `place-functions` removes it.
#[derive(Clone, Debug)]
pub struct FunctionDeclaration {
    pub variable: VariableId,
    pub closure: Node,
}

impl Form for BlockFunction {
    fn for_each_child(&self, _: impl FnMut(Node)) {}

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.text("maybe var ").text(&self.0);
    }
}

impl Form for Vars {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        match *self {
            Vars::Var { value, .. } => value.into_iter().for_each(visit),
            Vars::Pattern(_, node) | Vars::Function(_, node) | Vars::FromBlock(_, node) => {
                visit(node)
            }
        }
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        match *self {
            Vars::Var { ref name, value: None, .. } => out.text("var ").text(&name.text),
            Vars::Var { ref name, value: Some(value), .. } | Vars::FromBlock(ref name, value) => {
                out.text("var ").text(&name.text).text(" = ").node(value)
            }
            Vars::Pattern(_, assignment) => out.text("var ").node(assignment),
            Vars::Function(ref name, closure) => {
                out.text("hoisted ").text(&name.text).text(" = ").node(closure)
            }
        };
    }
}

impl Form for Globals {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        visit(self.scope);
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.text(if self.is_eval { "with global vars " } else { "global " });
        if !self.except.is_empty() {
            let names = Vec::from_iter(self.except.iter().map(Text::to_string));
            out.text(format!("except {} ", names.join(", ")));
        }
        out.braced(self.scope);
    }
}

impl Form for FunctionDeclaration {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        visit(self.closure);
    }

    fn verify<F: Form>(&self, check: &mut Verifier<F>) {
        check.variable(self.variable);
        check.node(self.closure);
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        out.text("hoisted ").variable(self.variable).text(" = ").node(self.closure);
    }
}
