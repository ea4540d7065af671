//! `this`, `new.target` and `super`. They belong to the function around the code, or else to the
//! caller of `eval`, which has handed over a getter for each.

use nanojs_ir::Span;
use nanojs_ir::ast::ProgramKind;
use nanojs_ir::eval::{HOME, NEW_TARGET, SUPER_CALL, THIS};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionKind;
use nanojs_ir::tree::{Classes, Element, Implicit, Key};

use super::scopes::Home;
use super::{Node, Resolver};

impl Resolver<'_> {
    pub(super) fn this(&self, span: Span) -> Node {
        let code = self.at(span);
        match self.alias(THIS) {
            Some(index) => self.call_alias(index, [], span),
            None if self.context.owner != FunctionKind::TopLevel => code.add(Implicit::This),
            None if self.program.kind == ProgramKind::Module => code.undefined(),
            None => code.apply(Primitive::ToThis, [code.undefined()]),
        }
    }

    pub(super) fn new_target(&self, span: Span) -> Node {
        match self.alias(NEW_TARGET) {
            Some(index) => self.call_alias(index, [], span),
            None => self.at(span).add(Implicit::NewTarget),
        }
    }

    /// The object that the method belongs to.
    pub(super) fn home(&mut self, span: Span) -> Node {
        let Some(home) = self.context.home else {
            return self.call_alias(self.alias(HOME).expect("the parser checks `super`"), [], span);
        };
        self.used_homes.insert(home);
        self.at(span).read(home)
    }

    pub(super) fn super_call(&self, arguments: Vec<Element>, span: Span) -> Node {
        match self.alias(SUPER_CALL) {
            Some(index) => self.call_alias(index, [self.array(arguments, span)], span),
            None => self.at(span).add(Classes::SuperCall(arguments)),
        }
    }

    pub(super) fn call_alias<const N: usize>(
        &self,
        index: usize,
        arguments: [Node; N],
        span: Span,
    ) -> Node {
        let code = self.at(span);
        code.call(self.accessor(index, span), code.undefined(), arguments)
    }

    /// A getter or a setter that the caller of `eval` handed over.
    pub(super) fn accessor(&self, index: usize, span: Span) -> Node {
        let code = self.at(span);
        let scope = code.read(self.host.expect("only `eval` code has aliases"));
        code.get(scope, Key::Computed(code.int(index)))
    }

    /// Where the caller put a getter for `this` or its like, if the code here shares the caller's.
    pub(super) fn alias(&self, special: &str) -> Option<usize> {
        if self.context.owner != FunctionKind::TopLevel {
            return None;
        }
        match self.scopes[self.scopes.find(&special.into())?].home {
            Home::Alias(index) => Some(index),
            _ => None,
        }
    }
}
