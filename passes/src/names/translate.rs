//! `translate`: the syntax tree becomes the tree skeleton. Each declaration of a block gets a variable;
//! a use of a name is still its text.
//!
//!     function f(n) {                  hoisted f = function f(n) {
//!       const half = n / 2;      =>      let half = n / 2
//!       return half != limit;            return !(half == limit)
//!     }                                }
//!
//! The rule for each form is in `rules/syntax`. This file has the top level, which becomes a function:
//!
//! | Program       | Parameters                   | `var`, functions        | `let`, `const`, `class` |
//! |---------------|------------------------------|-------------------------|-------------------------|
//! | script        |                              | globals                 | globals                 |
//! | CommonJS file | `exports`, `require`, …      | variables               | variables               |
//! | module        | its record                   | variables               | variables               |
//! | `eval` code   | its surroundings, if direct  | the caller's, if sloppy | variables               |

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::ast::{self, ExpressionKind, ProgramKind, StatementKind};
use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, Script};
use nanojs_ir::tree::{
    Caller, Completion, EvalVars, Functions, Globals, Node, Program, Resumable, Role, Signature,
    Translated,
};

use crate::rules::syntax::{Context, Translator};
use crate::support::code::Code;
use crate::support::output::Output;
use crate::{Surroundings, Syntax};

pub fn run(syntax: Syntax) -> Program<Translated> {
    let Syntax { program, source, surroundings } = syntax;
    let out = Output::new(Script::new(source));
    let code = out.at(program.span);
    let context =
        Context::top_level(&program, surroundings.site.as_ref(), surroundings.wants_value);
    let gives_last_value = context.gives_last_value;
    let mut rules = Translator::new(&out, &program, context);
    let mut signature = Signature::default();
    let mut body = top_level(&program, surroundings, &mut rules, &mut signature, code);
    if gives_last_value {
        body = code.add(Completion::Body(body));
    }
    let mut info = describe(&program);
    // A module's body becomes a function of its own, later.
    if program.has_top_level_await && program.kind == ProgramKind::Script {
        info.coroutine = Some(Coroutine::Async);
        body = code.add(Functions::Return(code.add(Resumable(body))));
    }
    let root = code.add(Functions::define(out.function(info), signature, body));
    out.finish(root)
}

fn top_level(
    program: &ast::Program,
    surroundings: Surroundings,
    rules: &mut Translator,
    signature: &mut Signature,
    code: Code<Translated>,
) -> Node {
    let mut parameter = |name: &str| {
        let variable = code.temporary(name);
        signature.parameters.push(variable);
        variable
    };
    let is_eval = match program.kind {
        ProgramKind::Module => return rules.module(parameter("module")),
        ProgramKind::CommonJs => return rules.common_js(signature),
        ProgramKind::Eval if surroundings.is_new_function => {
            return new_function(program, rules, code);
        }
        ProgramKind::Eval => true,
        ProgramKind::Script => false,
    };
    let (scope, strict) = (rules.list(&program.body, Role::Body, program.span), program.is_strict);
    let Some(site) = surroundings.site.map(Rc::new) else {
        return if is_eval && strict {
            scope
        } else {
            code.add(Globals { is_eval, strict, except: surroundings.local_names, scope })
        };
    };
    let handed = parameter("scope");
    let body =
        if strict { scope } else { code.add(EvalVars { site: site.clone(), handed, scope }) };
    code.add(Caller { site, handed, body })
}

/// The program of a `new Function`. Its text calls the function `anonymous`, but there is no
/// variable of that name.
fn new_function(program: &ast::Program, rules: &mut Translator, code: Code<Translated>) -> Node {
    let [statement] = &program.body[..] else { unreachable!("the host checks the text") };
    let mut steps = Vec::new();
    if let StatementKind::Expression(value) = &statement.kind
        && let ExpressionKind::Function(function) = &value.kind
    {
        let closure = rules.declared_closure(function, &"anonymous".into());
        steps.push(code.output().at(value.span).add(Completion::Expression(closure)));
    }
    code.block(steps)
}

fn describe(program: &ast::Program) -> FunctionInfo {
    FunctionInfo {
        name: Text::default(),
        span: program.span,
        length: 0,
        kind: FunctionKind::TopLevel,
        coroutine: None,
        strict: program.is_strict,
        result: None,
    }
}
