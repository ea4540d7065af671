//! Builds statements and declarations.

use nanojs_ir::ast::{
    Catch, Declarator, Expression, ForEachKind, ForEachTarget, ImportBinding, Name, Pattern,
    Statement, StatementKind, Try, VariableKind, Variables,
};

use super::Builder;
use crate::error::{Result, require};
use crate::lexer::characters::is_name_part;

impl Builder<'_> {
    pub fn variables(&self, kind: VariableKind, declarators: Vec<Declarator>) -> Statement {
        self.statement(StatementKind::Variables(Variables { kind, declarators }))
    }

    pub fn if_statement(
        &self,
        test: Box<Expression>,
        yes: Statement,
        no: Option<Statement>,
    ) -> Statement {
        let (consequent, alternate) = (Box::new(yes), no.map(Box::new));
        self.statement(StatementKind::If { test, consequent, alternate })
    }

    pub fn labelled(&self, label: Name, body: Statement) -> Statement {
        self.statement(StatementKind::Labelled { label, body: Box::new(body) })
    }

    pub fn for_each(
        &self,
        kind: ForEachKind,
        target: Box<ForEachTarget>,
        subject: Box<Expression>,
        body: Statement,
    ) -> Result<Statement> {
        if let ForEachTarget::Assignment(pattern) = &*target {
            self.check_for_of_target(kind, pattern)?;
        }
        Ok(self.statement(StatementKind::ForEach { kind, target, subject, body: Box::new(body) }))
    }

    /// The standard forbids `for (let of …` and `for (async of …`, which could start other loops.
    fn check_for_of_target(&self, kind: ForEachKind, target: &Pattern) -> Result {
        if matches!(target, Pattern::Expression(target) if target.is_parenthesized) {
            return Ok(());
        }
        let text = &self.source[target.span().range()];
        let first_word = text.split(|c| !is_name_part(c) && c != '\\').next();
        let is_ambiguous = match kind {
            ForEachKind::In => false,
            ForEachKind::Of => first_word == Some("let") || text == "async",
            ForEachKind::AwaitOf => first_word == Some("let"),
        };
        require(!is_ambiguous, "this name needs parentheses before `of`", target.span())
    }

    pub fn try_statement(
        &self,
        body: Vec<Statement>,
        catch: Option<Catch>,
        finally: Option<Vec<Statement>>,
    ) -> Statement {
        self.statement(StatementKind::Try(Box::new(Try { body, catch, finally })))
    }

    pub fn default_import(&self, local: Name) -> ImportBinding {
        ImportBinding { imported: Some(Name { text: "default".into(), span: local.span }), local }
    }
}
