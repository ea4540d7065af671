//! What a CommonJS file exports, as far as its text shows. These are the forms that node looks for, anywhere in the file:
//!
//! | Form | Gives |
//! |---|---|
//! | `exports.a = …`, `module.exports["a"] = …`, `Object.defineProperty(exports, "a", …)` | `a` |
//! | `module.exports = { a, b: c, ...require("x") }` | `a`, `b` and the names of `x`, up to the first value that is more than a name |
//! | `module.exports = require("x")`; TypeScript's and Babel's forms of `export * from "x"` | The names of `x` |

use nanojs_ir::Text;
use nanojs_ir::ast::{
    Argument, AssignmentOperator, Child, Expression, ExpressionKind as E, FunctionKind, MemberKey,
    Pattern, Program, Property, StatementKind,
};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Survey {
    pub names: Vec<Text>,
    /// The specifiers of the files whose exports it hands on.
    pub passed_on: Vec<Text>,
    /// Whether it mentions `require`, `module` or their kin at all.
    pub uses_common_js: bool,
    /// For each `var x = require("y")`.
    required: FxHashMap<Text, Text>,
}

impl Survey {
    pub fn of(program: &Program) -> Survey {
        let mut survey = Survey::default();
        program.body.iter().for_each(|statement| survey.visit(Child::Statement(statement)));
        survey
    }

    fn visit(&mut self, node: Child) {
        match node {
            Child::Expression(expression) => self.expression(expression),
            Child::Statement(statement)
                if let StatementKind::Variables(variables) = &statement.kind =>
            {
                for declarator in &variables.declarators {
                    if let (Pattern::Name(name), Some(specifier)) =
                        (&declarator.target, declarator.value.as_deref().and_then(required))
                    {
                        self.required.insert(name.text.clone(), specifier.clone());
                    }
                }
            }
            _ => {}
        }
        node.for_each_child(&mut |child| self.visit(child));
    }

    fn expression(&mut self, expression: &Expression) {
        match &expression.kind {
            E::Identifier(name) => {
                self.uses_common_js |= ["exports", "require", "module", "__filename", "__dirname"]
                    .iter()
                    .any(|it| name == *it);
            }
            E::Assignment { operator: AssignmentOperator::Plain, target, value }
                if let Pattern::Expression(target) = &**target =>
            {
                match member(target) {
                    Some((object, name)) if is_exports(object) => self.names.push(name.clone()),
                    Some(_) if is_exports(target) => self.whole(value),
                    _ => {}
                }
            }
            E::Call { callee, arguments, .. } => self.call(callee, arguments),
            _ => {}
        }
    }

    /// The value of `module.exports = …`.
    fn whole(&mut self, value: &Expression) {
        self.passed_on = Vec::from_iter(required(value).cloned());
        let E::Object(properties) = &value.kind else { return };
        for property in properties {
            let (name, goes_on) = match property {
                Property::Shorthand(name) => (Some(&name.text), true),
                Property::Spread(value) => {
                    self.passed_on.extend(required(value).cloned());
                    (None, required(value).is_some() || is_word(value))
                }
                Property::Value { key, value } => {
                    (key.text().filter(|_| starts_with_word(value)), is_word(value))
                }
                Property::Method { key, function } => (
                    key.text()
                        .filter(|_| function.kind == FunctionKind::Method && !function.is_async),
                    false,
                ),
                Property::Prototype { .. } => (None, false),
            };
            self.names.extend(name.cloned());
            if !goes_on {
                return;
            }
        }
    }

    fn call(&mut self, callee: &Expression, arguments: &[Argument]) {
        let Some(Argument { value: first, .. }) = arguments.first() else { return };
        let name = member(callee).map(|(_, name)| name).or(identifier(callee));
        if is_member(callee, "Object", "defineProperty") && is_exports(first) {
            self.names.extend(arguments.get(1).and_then(|it| string(&it.value)).cloned());
        } else if name.is_some_and(|name| name == "__exportStar" || name == "__export") {
            self.passed_on.extend(required(first).cloned());
        } else if name.is_some_and(|name| name == "forEach")
            && let Some((Expression { kind: E::Call { callee, arguments, .. }, .. }, _)) =
                member(callee)
            && is_member(callee, "Object", "keys")
            && let Some(variable) = arguments.first().and_then(|it| identifier(&it.value))
        {
            self.passed_on.extend(self.required.get(variable).cloned());
        }
    }
}

pub(super) fn identifier(expression: &Expression) -> Option<&Text> {
    if let E::Identifier(name) = &expression.kind { Some(name) } else { None }
}

fn string(expression: &Expression) -> Option<&Text> {
    if let E::String(text) = &expression.kind { Some(text) } else { None }
}

/// The parts of `object.name` or `object["name"]`.
fn member(expression: &Expression) -> Option<(&Expression, &Text)> {
    match &expression.kind {
        E::Member { object, key: MemberKey::Named(name), .. } => Some((object, &name.text)),
        E::Member { object, key: MemberKey::Computed(key), .. } => Some((object, string(key)?)),
        _ => None,
    }
}

fn is_member(expression: &Expression, object: &str, name: &str) -> bool {
    member(expression)
        .is_some_and(|it| it.1 == name && identifier(it.0).is_some_and(|it| it == object))
}

fn is_exports(expression: &Expression) -> bool {
    identifier(expression).is_some_and(|it| it == "exports")
        || is_member(expression, "module", "exports")
}

/// The `x` of `require("x")`.
pub(super) fn required(expression: &Expression) -> Option<&Text> {
    let E::Call { callee, arguments, .. } = &expression.kind else { return None };
    string(&arguments.first()?.value)
        .filter(|_| identifier(callee).is_some_and(|it| it == "require"))
}

fn is_word(value: &Expression) -> bool {
    matches!(value.kind, E::Identifier(_) | E::Boolean(_) | E::Null | E::This)
}

/// node reads only the first token of a value.
fn starts_with_word(value: &Expression) -> bool {
    match &value.kind {
        _ if value.is_parenthesized => false,
        E::Member { object: first, .. }
        | E::Call { callee: first, .. }
        | E::Binary { left: first, .. }
        | E::Logical { left: first, .. }
        | E::Conditional { test: first, .. } => starts_with_word(first),
        E::Function(function) => {
            function.kind != FunctionKind::Arrow
                || function.is_async
                || function
                    .parameters
                    .first()
                    .is_some_and(|it| it.target.span().start == value.span.start)
        }
        E::Class(_) | E::New { .. } => true,
        _ => is_word(value),
    }
}
