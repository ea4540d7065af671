//! The table of `translate`: for each form of the syntax tree, the forms of `Translated` that say the same.
//!
//! A rule looks nothing up. It knows only its own form, and the [`Context`] of the function around it.

mod calls;
mod classes;
mod context;
mod declarations;
mod expressions;
mod functions;
mod literals;
mod loops;
mod modules;
mod patterns;
mod references;
mod statements;

use nanojs_ir::Span;
use nanojs_ir::ast::{self, Name};
use nanojs_ir::script::{Variable, VariableId};
use nanojs_ir::tree::{Binding, Kind, Node, Role, Scope, Translated};

pub use self::context::Context;
use self::context::Needs;
use crate::support::output::Output;

type Code<'o> = crate::support::code::Code<'o, Translated>;
/// The children of a block that is being written.
type Steps = Vec<Node>;

pub struct Translator<'a> {
    out: &'a Output<Translated>,
    program: &'a ast::Program,
    context: Context,
    needs: Needs,
    /// What the innermost scope has declared so far.
    bindings: Vec<Binding>,
    /// In a module, the variable that holds its record.
    record: Option<VariableId>,
}

impl<'a> Translator<'a> {
    pub fn new(out: &'a Output<Translated>, program: &'a ast::Program, context: Context) -> Self {
        let needs = Needs::default();
        Translator { out, program, context, needs, bindings: Vec::new(), record: None }
    }

    fn at(&self, span: Span) -> Code<'a> {
        self.out.at(span)
    }

    /// A scope with the steps that `inside` writes, and the names that it declares.
    fn scope(
        &mut self,
        role: Role,
        span: Span,
        inside: impl FnOnce(&mut Self, &mut Steps),
    ) -> Node {
        let (outer, mut steps) = (std::mem::take(&mut self.bindings), Vec::new());
        inside(self, &mut steps);
        let bindings = std::mem::replace(&mut self.bindings, outer);
        self.at(span).add(Scope { role, bindings, steps })
    }

    /// A variable of the innermost scope, whose declaration is one of its steps.
    fn declare(&mut self, name: &Name, kind: Kind) -> VariableId {
        let variable = self.variable(name);
        self.bindings.push(Binding::declared(variable, kind));
        variable
    }

    /// A variable of the innermost scope, which a form around that scope binds.
    fn receive_name(&mut self, name: &Name, kind: Kind) -> VariableId {
        let variable = self.variable(name);
        self.bindings.push(Binding::given(variable, kind));
        variable
    }

    fn variable(&self, name: &Name) -> VariableId {
        self.out.variable(Variable { name: name.text.clone(), span: name.span, annotation: None })
    }
}
