//! The code that `eval` runs. It sees the caller's names as scopes around its own, and reaches each
//! through the getter and setter that the caller handed over.
//!
//!     x + 1   =>   scope[0]() + 1

use nanojs_ir::eval::{EvalSite, SUPER_CALL, Visible};
use nanojs_ir::operation::{ErrorKind, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Completion, Key};
use nanojs_ir::{Span, Text, ast};

use super::hoisting::Hoisted;
use super::names::Bound;
use super::scopes::{BindingId, Home, Kind, ObjectScope, State};
use super::{Node, Resolver, Steps};

impl<'a> Resolver<'a> {
    pub(super) fn eval_code(&mut self, site: Option<&EvalSite>, hoisted: &Hoisted<'a>) -> Steps {
        let body = &self.program.body[..];
        let mut steps = Vec::new();
        self.scopes.enter(0);
        site.into_iter().for_each(|site| self.enter_site(site, &mut steps));
        if !self.program.is_strict {
            self.declare_outer_vars(hoisted, &mut steps);
        }
        steps.extend(self.scope(|this, steps| {
            this.declare_lexicals(body);
            if this.program.is_strict {
                this.declare_variables(body, hoisted, steps);
            } else {
                this.top_level_functions(steps);
            }
            this.statements(body, steps);
        }));
        steps
    }

    /// The program of a `new Function`. Its text calls the function `anonymous`, but there is no
    /// variable of that name.
    pub(super) fn new_function(&mut self) -> Steps {
        let [statement] = &self.program.body[..] else { unreachable!("the host checks the text") };
        let mut steps = Vec::new();
        if let ast::StatementKind::Expression(value) = &statement.kind
            && let ast::ExpressionKind::Function(function) = &value.kind
        {
            let closure = self.declared_closure(function, &"anonymous".into());
            steps.push(self.at(value.span).add(Completion::Expression(closure)));
        }
        steps
    }

    fn enter_site(&mut self, site: &EvalSite, steps: &mut Steps) {
        let code = self.at(self.program.span);
        let scope = *self.host.insert(code.temporary("scope"));
        self.context.may_lack_this = site.has(SUPER_CALL);
        self.context.is_in_initializer = site.is_in_initializer;
        let mut index = 0;
        for entry in &site.entries {
            if let Visible::Name(sort, name) = entry {
                self.scopes.declare(name.clone(), (*sort).into(), Home::Alias(index), State::Ready);
                index += 2;
            } else {
                let object = code.get(code.read(scope), Key::Computed(code.int(index)));
                self.scopes.enter_object(
                    0,
                    code.hold("object", object, steps),
                    *entry == Visible::With,
                );
                self.scopes.enter(0);
                index += 1;
            }
        }
    }

    /// The `var`s and functions of sloppy code belong to the caller's function, or else are
    /// globals.
    fn declare_outer_vars(&mut self, hoisted: &Hoisted<'a>, steps: &mut Steps) {
        let functions = self.last_functions().into_iter().map(|(name, _)| name);
        let names: Vec<_> = functions.chain(hoisted.variables.iter().copied()).collect();
        let is_taken = |name: &ast::Name| self.outer_binding(&name.text, Kind::Let).is_some();
        if let Some(name) = names.iter().find(|name| is_taken(name)) {
            let message = format!("Identifier '{}' has already been declared", name.text);
            steps.push(self.at(name.span).fail(ErrorKind::Syntax, &message));
        }
        let from_blocks = hoisted.block_functions.iter().filter(|(name, _)| !is_taken(name));
        let hoisted = Hoisted {
            variables: hoisted.variables.clone(),
            block_functions: from_blocks.copied().collect(),
            has_eval_in_lambda: false,
        };
        let Some(ObjectScope { object, .. }) = self.outer_variables() else {
            return self.declare_globals(
                Primitive::DeclareEvalGlobals,
                Vec::new(),
                &hoisted,
                steps,
            );
        };
        self.hoisted_functions.extend(hoisted.block_functions.iter().map(|&(_, span)| span));
        for name in names.into_iter().chain(hoisted.block_functions.iter().map(|&(name, _)| name)) {
            if self.outer_binding(&name.text, Kind::Var).is_none() {
                let code = self.at(name.span);
                let exists =
                    code.apply(Primitive::In, [code.string(name.text.clone()), code.read(object)]);
                let define =
                    code.define(code.read(object), Key::Named(name.text.clone()), code.undefined());
                steps.push(code.when(code.not(exists), define));
            }
        }
    }

    /// At the top level of `eval` code: the object for the `var`s of the function that called it.
    pub(super) fn outer_variables(&self) -> Option<ObjectScope> {
        self.scopes.objects_inside(None).iter().rfind(|object| !object.is_with).copied()
    }

    /// A binding of the caller's, between the call and the scope of its `var`s.
    fn outer_binding(&self, name: &Text, kind: Kind) -> Option<BindingId> {
        let limit = self.outer_variables().map_or(0, |object| object.depth);
        self.scopes.find_all(name).find(|&binding| {
            let binding = &self.scopes[binding];
            matches!(binding.home, Home::Alias(_)) && binding.kind == kind && binding.depth >= limit
        })
    }

    /// Writes to a `var` that the top level declares outside the program, past any `with`.
    pub(super) fn write_outer_var(&mut self, name: &Text, value: Node, span: Span) -> Node {
        let code = self.at(span);
        match (self.outer_variables(), self.outer_binding(name, Kind::Var)) {
            (Some(ObjectScope { object, .. }), None) => {
                let (access, key) =
                    (PropertyAccess::Set { strict: false }, Key::Named(name.clone()));
                code.property(access, code.read(object), key, Some(value))
            }
            (_, binding) => self.write_bound(&Bound { name: name.clone(), binding }, value, span),
        }
    }
}
