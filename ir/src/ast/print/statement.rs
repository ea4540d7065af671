//! Prints statements.

use super::Printer;
use crate::ast::{
    Declarator, Expression, ExpressionKind, ForEachKind, ForEachTarget, Pattern, Statement,
    StatementKind, SwitchCase, Try, VariableKind,
};

impl Printer<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) -> &mut Self {
        statements.iter().fold(self, |out, statement| out.statement(statement).end_line())
    }

    pub(super) fn block(&mut self, body: &[Statement]) -> &mut Self {
        self.braces(body.is_empty(), |out| out.statements(body))
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> &mut Self {
        self.marked(statement.span, |out| out.statement_kind(&statement.kind))
    }

    /// An expression at a place where `{`, `function` or `class` would start something else.
    pub(super) fn leading_expression(&mut self, expression: &Expression) -> &mut Self {
        let needs_parentheses = match &expression.kind {
            ExpressionKind::Object(_) | ExpressionKind::Function(_) | ExpressionKind::Class(_) => {
                true
            }
            ExpressionKind::Assignment { target, .. } => matches!(**target, Pattern::Object(_)),
            // Without its parentheses, a string could pass for a directive.
            ExpressionKind::String(_) => expression.is_parenthesized,
            _ => false,
        };
        if needs_parentheses { self.parenthesized(expression) } else { self.value(expression) }
    }

    fn statement_kind(&mut self, kind: &StatementKind) -> &mut Self {
        use StatementKind::*;
        match kind {
            Empty => self.write(";"),
            Debugger => self.write("debugger;"),
            Expression(value) => self.leading_expression(value).write(";"),
            Block(body) => self.block(body),
            Variables(variables) => {
                self.variables(variables.kind, &variables.declarators).write(";")
            }
            Function(function) => self.function(function),
            Class(class) => self.class(class),
            If { test, consequent, alternate } => {
                self.write("if ").parenthesized(test).write(" ").statement(consequent);
                self.optional(" else ", alternate.as_deref(), Self::statement)
            }
            While { test, body } => {
                self.write("while ").parenthesized(test).write(" ").statement(body)
            }
            DoWhile { body, test } => {
                self.write("do ").statement(body).write(" while ").parenthesized(test).write(";")
            }
            For { init, test, update, body } => {
                self.write("for (").optional("", init.as_deref(), Self::statement);
                self.write_if(init.is_none(), ";").optional(" ", test.as_deref(), Self::expression);
                self.write(";").optional(" ", update.as_deref(), Self::expression);
                self.write(") ").statement(body)
            }
            ForEach { kind, target, subject, body } => {
                self.for_each_head(*kind, target).value(subject).write(") ").statement(body)
            }
            Switch { subject, cases } => {
                self.write("switch ").parenthesized(subject).write(" ");
                self.braces(cases.is_empty(), |out| cases.iter().fold(out, Self::case))
            }
            Labelled { label, body } => self.name(label).write(": ").statement(body),
            Break(label) => {
                self.write("break").optional(" ", label.as_ref(), Self::name).write(";")
            }
            Continue(label) => {
                self.write("continue").optional(" ", label.as_ref(), Self::name).write(";")
            }
            Return(value) => self.write("return").returned(value.as_deref()),
            ReturnToLabel { label, value } => {
                self.write("return : ").name(label).returned(value.as_deref())
            }
            Throw(value) => self.write("throw ").expression(value).write(";"),
            Try(statement) => self.try_statement(statement),
            With { object, body } => {
                self.write("with ").parenthesized(object).write(" ").statement(body)
            }
            Module(declaration) => self.module_declaration(declaration),
        }
    }

    fn returned(&mut self, value: Option<&Expression>) -> &mut Self {
        self.optional(" ", value, Self::expression).write(";")
    }

    fn variables(&mut self, kind: VariableKind, declarators: &[Declarator]) -> &mut Self {
        self.write(match kind {
            VariableKind::Var => "var ",
            VariableKind::Let => "let ",
            VariableKind::Const => "const ",
            VariableKind::Using => "using ",
            VariableKind::AwaitUsing => "await using ",
        });
        self.commas(declarators, |out, it| {
            out.pattern(&it.target).initializer(&it.target, &it.value)
        })
    }

    fn for_each_head(&mut self, kind: ForEachKind, target: &ForEachTarget) -> &mut Self {
        self.write("for ").write_if(kind == ForEachKind::AwaitOf, "await ").write("(");
        match target {
            ForEachTarget::Declaration(kind, declarator) => {
                self.variables(*kind, std::slice::from_ref(declarator))
            }
            ForEachTarget::Assignment(pattern) => self.pattern(pattern),
        };
        self.write(if kind == ForEachKind::In { " in " } else { " of " })
    }

    fn case(&mut self, case: &SwitchCase) -> &mut Self {
        match &case.test {
            Some(test) => self.write("case ").expression(test),
            None => self.write("default"),
        };
        self.write(":").end_line().indented(|out| out.statements(&case.body))
    }

    fn try_statement(&mut self, statement: &Try) -> &mut Self {
        self.write("try ").block(&statement.body);
        self.optional(" catch ", statement.catch.as_ref(), |out, catch| {
            out.optional("(", catch.parameter.as_ref(), |out, it| out.pattern(it).write(") "));
            out.block(&catch.body)
        });
        self.optional(" finally ", statement.finally.as_deref(), Self::block)
    }
}
