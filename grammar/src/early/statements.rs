//! The walk over statements.

use nanojs_ir::Span;
use nanojs_ir::ast::{
    Catch, Expression, ForEachKind, ForEachTarget, Pattern, Statement, StatementKind, SwitchCase,
    Try, VariableKind,
};

use super::Checker;
use super::declarations::{BindingKind, Functions};
use super::using::forbid_using;
use crate::error::{Result, SyntaxError, require};

impl Checker<'_> {
    /// Statements that share the current scope.
    pub(super) fn statement_list(
        &mut self,
        list: &mut [Statement],
        functions: Functions,
    ) -> Result {
        // Functions that are variables come last, to meet every lexical name.
        let is_late = |statement: &&Statement| {
            functions == Functions::AreVariables
                && matches!(without_labels(statement).kind, StatementKind::Function(_))
        };
        for statement in list.iter().filter(|it| !is_late(it)).chain(list.iter().filter(is_late)) {
            self.declare_statement(statement, functions)?;
        }
        list.iter_mut().try_for_each(|statement| self.statement(statement))
    }

    pub(super) fn statement(&mut self, statement: &mut Statement) -> Result {
        let span = statement.span;
        match &mut statement.kind {
            StatementKind::Empty | StatementKind::Debugger => Ok(()),
            StatementKind::Expression(value) | StatementKind::Throw(value) => {
                self.expression(value)
            }
            StatementKind::Block(body) => self.block(body),
            StatementKind::Variables(variables) => self.variables(variables),
            StatementKind::Function(function) => self.function_declaration(function),
            StatementKind::Class(class) => self.class(class),
            StatementKind::If { test, consequent, alternate } => {
                self.expression(test)?;
                self.branch(consequent)?;
                alternate.as_mut().map_or(Ok(()), |alternate| self.branch(alternate))
            }
            StatementKind::While { test, body } | StatementKind::DoWhile { body, test } => {
                self.expression(test)?;
                self.loop_body(body)
            }
            StatementKind::For { init, test, update, body } => self.in_scope(|this| {
                if let Some(init) = init {
                    this.declare_statement(init, Functions::AreLexical)?;
                    this.statement(init)?;
                }
                this.optional_expression(test)?;
                this.optional_expression(update)?;
                this.loop_body(body)
            }),
            StatementKind::ForEach { kind, target, subject, body } => self.in_scope(|this| {
                if *kind == ForEachKind::AwaitOf {
                    this.check_await(span)?;
                }
                this.for_each_target(*kind, target)?;
                this.expression(subject)?;
                this.loop_body(body)
            }),
            StatementKind::Switch { subject, cases } => self.switch(subject, cases),
            StatementKind::Labelled { .. } => self.labelled(statement),
            StatementKind::Break(label) => self.check_break(label.as_ref(), span),
            StatementKind::Continue(label) => self.check_continue(label.as_ref(), span),
            StatementKind::Return(value) => {
                require(self.code.allows_return, "`return` must be inside a function", span)?;
                self.optional_expression(value)
            }
            StatementKind::ReturnToLabel { label, value } => {
                self.check_break(Some(label), span)?;
                self.optional_expression(value)
            }
            StatementKind::Try(statement) => self.try_statement(statement),
            StatementKind::With { object, body } => {
                self.forbid_in_strict_code("`with`", span)?;
                self.expression(object)?;
                self.substatement(body)
            }
            StatementKind::Module(declaration) => self.module_declaration(declaration, span),
        }
    }

    /// The body of an `if`, a loop or a `with`.
    pub(super) fn substatement(&mut self, body: &mut Statement) -> Result {
        let is_function = matches!(without_labels(body).kind, StatementKind::Function(_));
        require(!is_function, "a labelled function needs braces around it here", body.span)?;
        self.statement(body)
    }

    fn block(&mut self, body: &mut [Statement]) -> Result {
        self.in_scope(|this| this.statement_list(body, Functions::AreLexical))
    }

    fn branch(&mut self, branch: &mut Statement) -> Result {
        // The block that the parser puts around a bare function has no braces of its own.
        if let StatementKind::Block(body) = &branch.kind
            && let [Statement { kind: StatementKind::Function(function), span }] = &body[..]
            && *span == branch.span
        {
            self.check_bare_function(function)?;
        }
        self.substatement(branch)
    }

    fn for_each_target(&mut self, loop_kind: ForEachKind, target: &mut ForEachTarget) -> Result {
        match target {
            ForEachTarget::Assignment(pattern) => self.assignment_pattern(pattern),
            ForEachTarget::Declaration(kind, declarator) => {
                if let Some(value) = &declarator.value {
                    let is_old_form = loop_kind == ForEachKind::In
                        && *kind == VariableKind::Var
                        && matches!(declarator.target, Pattern::Name(_))
                        && !self.code.is_strict;
                    require(
                        is_old_form,
                        "this variable gets its values from the loop",
                        value.span,
                    )?;
                }
                let is_allowed = !(kind.disposes() && loop_kind == ForEachKind::In);
                require(
                    is_allowed,
                    "`for-in` gives keys, which `using` cannot dispose of",
                    declarator.target.span(),
                )?;
                self.declare_lexical(*kind, &declarator.target)?;
                self.declarator(*kind, declarator)
            }
        }
    }

    fn switch(&mut self, subject: &mut Expression, cases: &mut [SwitchCase]) -> Result {
        self.expression(subject)?;
        let mut defaults = cases.iter().filter(|case| case.test.is_none()).map(default_keyword);
        if let (Some(first), Some(second)) = (defaults.next(), defaults.next()) {
            let error = SyntaxError::new("a `switch` can have only one `default`", second);
            return Err(error.with_related(first, "the first one"));
        }
        forbid_using(
            cases.iter().flat_map(|case| &case.body),
            "`using` cannot stand directly in a `case`",
        )?;
        self.in_scope(|this| {
            for statement in cases.iter().flat_map(|case| &case.body) {
                this.declare_statement(statement, Functions::AreLexical)?;
            }
            cases.iter_mut().try_for_each(|case| {
                this.optional_expression(&mut case.test)?;
                this.case_body(&mut case.body)
            })
        })
    }

    fn try_statement(&mut self, statement: &mut Try) -> Result {
        self.block(&mut statement.body)?;
        if let Some(catch) = &mut statement.catch {
            self.in_scope(|this| this.catch(catch))?;
        }
        statement.finally.as_mut().map_or(Ok(()), |finally| self.block(finally))
    }

    fn catch(&mut self, catch: &mut Catch) -> Result {
        if let Some(parameter) = &mut catch.parameter {
            let is_name = matches!(parameter, Pattern::Name(_));
            let kind = if is_name { BindingKind::Parameter } else { BindingKind::Lexical };
            self.declare_pattern(parameter, kind)?;
            self.binding_pattern(parameter)?;
        }
        self.statement_list(&mut catch.body, Functions::AreLexical)
    }
}

pub fn without_labels(mut statement: &Statement) -> &Statement {
    while let StatementKind::Labelled { body, .. } = &statement.kind {
        statement = body;
    }
    statement
}

fn default_keyword(case: &SwitchCase) -> Span {
    Span::new(case.span.start, case.span.start + "default".len() as u32)
}
