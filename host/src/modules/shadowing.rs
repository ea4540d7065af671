//! What a script declares is global. But its own `URL` or `Map` must not replace the one that a file it loads expects.

use nanojs_ir::Text;
use nanojs_ir::ast::{
    Child, ExpressionKind, ForEachTarget, Name, Program, StatementKind, VariableKind,
};

use super::exported_names::{identifier, required};
use crate::{globals, library};

/// The built-in globals that a script declares again, if it loads a file.
pub fn names_to_keep_local(script: &Program) -> Vec<Text> {
    // Such an `eval` could declare one of them once more, and that would be as a global.
    if script.direct_eval.in_body {
        return Vec::new();
    }
    let statements = || script.body.iter().map(Child::Statement);
    let mut names = Vec::new();
    for statement in statements() {
        for_each_declared(statement, true, &mut |name| {
            if globals::is_built_in(&name.text) && !names.contains(&name.text) {
                names.push(name.text.clone());
            }
        });
    }
    if names.is_empty() || statements().any(loads_a_file) { names } else { Vec::new() }
}

/// Below the top level, only a `var` or a function reaches it.
fn for_each_declared(node: Child, is_top: bool, visit: &mut impl FnMut(&Name)) {
    let Child::Statement(statement) = node else { return };
    match &statement.kind {
        StatementKind::Variables(variables) if is_top || variables.kind == VariableKind::Var => {
            variables.declarators.iter().for_each(|it| it.target.for_each_name(visit));
        }
        StatementKind::ForEach { target, .. }
            if let ForEachTarget::Declaration(VariableKind::Var, declarator) = &**target =>
        {
            declarator.target.for_each_name(visit);
        }
        StatementKind::Function(function) => function.name.iter().for_each(&mut *visit),
        StatementKind::Class(class) if is_top => class.name.iter().for_each(&mut *visit),
        _ => {}
    }
    node.for_each_child(&mut |child| for_each_declared(child, false, visit));
}

/// node's own modules do not count: they have the built-ins already.
fn loads_a_file(node: Child) -> bool {
    let mut loads = match node {
        Child::Expression(call) => match &call.kind {
            ExpressionKind::ImportCall { .. } => true,
            ExpressionKind::Call { callee, .. } => {
                identifier(callee).is_some_and(|it| it == "require")
                    && required(call).is_none_or(|it| library::name_in(&it.to_string()).is_none())
            }
            _ => false,
        },
        _ => false,
    };
    node.for_each_child(&mut |child| loads = loads || loads_a_file(child));
    loads
}
