//! Lists of statements, and where in them each variable and function comes into being.
//!
//! JavaScript makes a scope's functions before its first statement. Making a closure has no effect,
//! so we are free to wait: a function stays where it is written, unless something earlier mentions
//! it, and then it goes just before that. This way most functions come after the variables that
//! they use, and need no checks.

use nanojs_ir::ast::{self, ExpressionKind, Name, Statement, StatementKind, VariableKind};
use nanojs_ir::operation::{GlobalAccess, Operation};
use nanojs_ir::script::{Variable, VariableId};
use nanojs_ir::tree::{Pattern, Patterns, Place};
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashSet;

use super::functions::Naming;
use super::hoisting::{declaration_in, declared_function, declared_name, for_each_lexical};
use super::patterns::Purpose;
use super::scopes::{BindingId, Home, Kind, State, Table};
use super::{Node, Resolver, Steps};

impl<'a> Resolver<'a> {
    /// Gives what `inside` writes, after the variables that its scope must make ahead.
    pub(super) fn scope(&mut self, inside: impl FnOnce(&mut Self, &mut Steps)) -> Steps {
        self.scopes.enter(self.context.depth);
        let mut steps = Vec::new();
        inside(self, &mut steps);
        let ahead = self.leave_scope();
        steps.splice(0..0, ahead);
        steps
    }

    // ANCHOR: ahead
    /// Gives a `Let` for each variable that is used before its declaration.
    pub(super) fn leave_scope(&mut self) -> Steps {
        let (out, table) = (self.out, self.declare_table());
        let early = self.scopes.leave().filter(|binding| binding.is_used_early);
        let ahead = early.map(|binding| {
            let span = out.script().variables[binding.variable()].span;
            let code = out.at(span);
            let empty = if binding.kind == Kind::Var { code.undefined() } else { code.hole() };
            code.bind(binding.variable(), empty)
        });
        ahead.chain(table).collect()
    }
    // ANCHOR_END: ahead

    pub(super) fn block(&mut self, body: &'a [Statement], span: Span) -> Node {
        let steps = self.scope(|this, steps| {
            this.declare_lexicals(body);
            this.declare_functions(body, Kind::Let);
            this.statements(body, steps);
        });
        self.at(span).block(steps)
    }

    pub(super) fn declare(&mut self, name: &Name, kind: Kind, state: State) -> BindingId {
        let variable = Variable { name: name.text.clone(), span: name.span, annotation: None };
        let home = Home::Variable(self.out.variable(variable));
        self.scopes.declare(name.text.clone(), kind, home, state)
    }

    pub(super) fn declare_functions(&mut self, body: &'a [Statement], kind: Kind) {
        for function in body.iter().filter_map(declared_function) {
            let name = declared_name(&function.name, function.span);
            let twin = self.scopes.find_here(&name.text);
            let binding = twin.unwrap_or_else(|| self.declare(&name, kind, State::Promised));
            // Of two functions with one name, the last wins.
            self.scopes[binding].function = Some(function);
        }
    }

    pub(super) fn declare_lexicals(&mut self, body: &'a [Statement]) {
        for statement in body {
            for_each_lexical(statement, &mut |name, kind| {
                _ = self.declare(name, kind, State::Dead)
            });
        }
    }

    /// The statements of the innermost scope.
    pub(super) fn statements(&mut self, body: &'a [Statement], steps: &mut Steps) {
        *self.scopes.table(self.scopes.depth()) = Table::Unwanted;
        self.in_order(body, steps);
    }

    // ANCHOR: statements
    pub(super) fn in_order(&mut self, body: &'a [Statement], steps: &mut Steps) {
        let last = body.iter().rposition(|statement| declared_function(statement).is_none());
        for (index, statement) in body.iter().enumerate() {
            if let Some(function) = declared_function(statement) {
                self.place_declaration(function, steps);
                steps.extend(self.hoist_from_block(function));
                continue;
            }
            match &declaration_in(statement).kind {
                StatementKind::Variables(variables) => self.variables(variables, steps),
                StatementKind::Class(class) => self.class_declaration(class, steps),
                StatementKind::Module(declaration) => self.module_declaration(declaration, steps),
                StatementKind::Empty | StatementKind::Debugger => {}
                _ => {
                    let node = self.statement(statement);
                    self.place_wanted(steps);
                    // The last statement stays last, for the sake of tail calls.
                    if Some(index) == last {
                        let later = body[index..].iter().filter_map(declared_function);
                        later.for_each(|function| self.place_declaration(function, steps));
                    }
                    steps.push(node);
                }
            }
        }
    }

    /// Makes the functions that the code just read has mentioned.
    pub(super) fn place_wanted(&mut self, steps: &mut Steps) {
        for binding in self.scopes.take_wanted() {
            self.place_function(binding, steps);
        }
        self.place_table(steps);
    }

    pub(super) fn place_function(&mut self, binding: BindingId, steps: &mut Steps) {
        let Some(function) = self.scopes[binding].function.take() else { return };
        let name = self.scopes[binding].name.clone();
        let closure = self.declared_closure(function, &name);
        self.place_wanted(steps);
        steps.push(self.initialize(&name, closure, function.span));
    }
    // ANCHOR_END: statements

    fn place_declaration(&mut self, function: &'a ast::Function, steps: &mut Steps) {
        let name = declared_name(&function.name, function.span);
        if let Some(binding) = self.scopes.find_here(&name.text) {
            self.place_function(binding, steps);
        }
    }

    /// Runs the declaration of a name of the innermost scope. If it has no such binding, it is a
    /// global.
    pub(super) fn initialize(&mut self, name: &Text, value: Node, span: Span) -> Node {
        let code = self.at(span);
        let Some(binding) = self.scopes.find_here(name) else {
            return code.apply(Operation::Global(GlobalAccess::Initialize, name.clone()), [value]);
        };
        let variable = self.scopes[binding].variable();
        if self.make_ready(binding) {
            code.write(variable, value)
        } else {
            code.bind(variable, value)
        }
    }

    /// Says whether the variable exists already.
    pub(super) fn make_ready(&mut self, binding: BindingId) -> bool {
        let binding = &mut self.scopes[binding];
        std::mem::replace(&mut binding.state, State::Ready) == State::Ready || binding.is_used_early
    }

    /// A declaration that stands directly in the innermost scope.
    pub(super) fn variables(&mut self, variables: &'a ast::Variables, steps: &mut Steps) {
        for declarator in &variables.declarators {
            let (target, value) = (&declarator.target, declarator.value.as_deref());
            match target {
                ast::Pattern::Name(name)
                    if variables.kind != VariableKind::Var || self.is_first_var(&name.text) =>
                {
                    self.initialize_name(name, value, steps)
                }
                _ if variables.kind == VariableKind::Var => {
                    let assignment = self.assign_var(declarator);
                    self.place_wanted(steps);
                    steps.extend(assignment);
                }
                _ => {
                    let value = self.or_undefined(value, target.span());
                    self.initialize_pattern(target, None, value, steps);
                }
            }
        }
    }

    /// Whether a `var` here can be the variable's one `Let`.
    fn is_first_var(&self, name: &Text) -> bool {
        self.scopes.find_here(name).map(|binding| &self.scopes[binding]).is_some_and(|binding| {
            binding.state != State::Ready && !binding.is_used_early && binding.function.is_none()
        })
    }

    /// Anywhere else, a `var` is only an assignment.
    pub(super) fn assign_var(&mut self, declarator: &'a ast::Declarator) -> Option<Node> {
        let (target, value) = (&declarator.target, declarator.value.as_deref()?);
        let span = target.span().to(value.span);
        Some(self.assign(target, span, |this| this.named(value, Naming::after(target))))
    }

    pub(super) fn initialize_name(
        &mut self,
        name: &Name,
        value: Option<&'a ast::Expression>,
        steps: &mut Steps,
    ) {
        let is_function = value.is_some_and(|it| matches!(it.kind, ExpressionKind::Function(_)));
        if is_function && let Some(binding) = self.scopes.find_here(&name.text) {
            // In `const f = () => f()`, nothing can call the function before `f` holds it.
            self.scopes[binding].state = State::Promised;
        }
        let span = value.map_or(name.span, |value| name.span.to(value.span));
        let value = match value {
            Some(value) => self.named(value, Naming::Fixed(&name.text)),
            None => self.at(span).undefined(),
        };
        self.place_wanted(steps);
        steps.push(self.initialize(&name.text, value, span));
    }

    pub(super) fn initialize_pattern(
        &mut self,
        target: &'a ast::Pattern,
        default: Option<&'a ast::Expression>,
        value: Node,
        steps: &mut Steps,
    ) {
        let mut pattern = self.pattern_or_default(target, default, Purpose::Initialize);
        self.place_wanted(steps);
        let mut existing = FxHashSet::default();
        target.for_each_name(&mut |name| {
            if let Some(binding) = self.scopes.find_here(&name.text)
                && self.make_ready(binding)
            {
                existing.insert(self.scopes[binding].variable());
            }
        });
        pattern.for_each_place_mut(&mut |place| match *place {
            Place::Fresh(variable) if existing.contains(&variable) => {
                *place = Place::Variable(variable)
            }
            _ => {}
        });
        let code = self.at(target.span());
        steps.push(match pattern {
            Pattern::Place(Place::Fresh(variable)) => code.bind(variable, value),
            pattern => code.add(Patterns::Declare(Box::new(pattern), value)),
        });
    }

    /// Declares the names in `target`, and gives the variable whose value they are to take apart.
    pub(super) fn receive(
        &mut self,
        target: &'a ast::Pattern,
        kind: Kind,
        temporary: &str,
        steps: &mut Steps,
    ) -> VariableId {
        if let ast::Pattern::Name(name) = target {
            let binding = self.declare(name, kind, State::Ready);
            return self.scopes[binding].variable();
        }
        let code = self.at(target.span());
        let whole = code.temporary(temporary);
        target.for_each_name(&mut |name| _ = self.declare(name, kind, State::Dead));
        self.initialize_pattern(target, None, code.read(whole), steps);
        whole
    }

    fn class_declaration(&mut self, class: &'a ast::Class, steps: &mut Steps) {
        let name = declared_name(&class.name, class.span);
        let value = self.class(class, Naming::Fixed(&name.text));
        self.place_wanted(steps);
        steps.push(self.initialize(&name.text, value, class.span));
    }
}
