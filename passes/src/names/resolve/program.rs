//! The top level, which becomes a function. What it declares depends on the kind of program:
//!
//! | Program       | Parameters                   | `var`, functions        | `let`, `const`, `class` |
//! |---------------|------------------------------|-------------------------|-------------------------|
//! | script        |                              | globals                 | globals                 |
//! | CommonJS file | `exports`, `require`, …      | variables               | variables               |
//! | module        | its record                   | variables               | variables               |
//! | `eval` code   | its surroundings, if direct  | the caller's, if sloppy | variables               |

use nanojs_ir::ast::{self, Name, ProgramKind};
use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionInfo, FunctionKind};
use nanojs_ir::tree::{Completion, Functions, Signature};
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashSet;

use super::hoisting::{Hoisted, Search, declared_function, for_each_lexical};
use super::names::Bound;
use super::scopes::{Kind, State};
use super::{Node, Resolver, Steps, Surroundings};

impl<'a> Resolver<'a> {
    pub(super) fn program(&mut self, surroundings: &Surroundings) -> Node {
        let program = self.program;
        let code = self.at(program.span);
        let hoisted = Search::new(program.is_strict, self.may_have_lambdas).program(&program.body);
        self.context.gives_last_value = match program.kind {
            ProgramKind::Script => surroundings.wants_value,
            ProgramKind::Eval => true,
            ProgramKind::CommonJs | ProgramKind::Module => false,
        };
        let mut signature = Signature::default();
        let steps = match program.kind {
            ProgramKind::Script => self.scope(|this, steps| this.script(&hoisted, steps)),
            ProgramKind::CommonJs => self.common_js(&hoisted, &mut signature),
            ProgramKind::Module => self.module(&hoisted),
            ProgramKind::Eval if surroundings.is_new_function => self.new_function(),
            ProgramKind::Eval => self.eval_code(surroundings.site.as_ref(), &hoisted),
        };
        signature.parameters.extend(self.host);
        let mut body = code.block(steps);
        if self.context.gives_last_value {
            body = code.add(Completion::Body(body));
        }
        code.add(Functions::define(self.out.function(self.top_level_info()), signature, body))
    }

    pub(super) fn top_level_info(&self) -> FunctionInfo {
        FunctionInfo {
            name: Text::default(),
            span: self.program.span,
            length: 0,
            kind: FunctionKind::TopLevel,
            coroutine: None,
            strict: self.program.is_strict,
            result: None,
        }
    }

    fn script(&mut self, hoisted: &Hoisted<'a>, steps: &mut Steps) {
        let mut declarations = Vec::new();
        for statement in &self.program.body {
            for_each_lexical(statement, &mut |name, kind| {
                declarations
                    .push((if kind == Kind::Const { "const" } else { "let" }, name.text.clone()))
            });
        }
        self.declare_globals(Primitive::DeclareGlobals, declarations, hoisted, steps);
        self.top_level_functions(steps);
        self.statements(&self.program.body, steps);
    }

    /// Adds the program's functions and `var`s to `declarations`, and declares them all in one
    /// step.
    pub(super) fn declare_globals(
        &mut self,
        primitive: Primitive,
        mut declarations: Vec<(&str, Text)>,
        hoisted: &Hoisted<'a>,
        steps: &mut Steps,
    ) {
        self.hoisted_functions.extend(hoisted.block_functions.iter().map(|&(_, span)| span));
        let functions = self.last_functions().into_iter().map(|(name, _)| ("function", name));
        let variables = hoisted.variables.iter().map(|&name| ("var", name));
        let from_blocks = hoisted.block_functions.iter().map(|&(name, _)| ("block-function", name));
        let mut seen = FxHashSet::default();
        let all = functions
            .chain(variables)
            .chain(from_blocks)
            .filter(|(_, name)| seen.insert(&name.text));
        declarations.extend(all.map(|(word, name)| (word, name.text.clone())));
        if primitive == Primitive::DeclareGlobals {
            self.own_globals.extend(declarations.iter().map(|(_, name)| name.clone()));
        }
        if !declarations.is_empty() {
            let code = self.at(self.program.span);
            let list =
                declarations.iter().map(|(word, name)| code.string(&*format!("{word} {name}")));
            steps.push(code.apply(primitive, [code.array(list)]));
        }
    }

    /// The function declarations of the top level, less those that a later one replaces.
    pub(super) fn last_functions(&self) -> Vec<(&'a Name, &'a ast::Function)> {
        let mut seen = FxHashSet::default();
        let functions = self.program.body.iter().filter_map(declared_function).rev();
        let named = functions.filter_map(|function| Some((function.name.as_ref()?, function)));
        let mut last: Vec<_> = named.filter(|(name, _)| seen.insert(&name.text)).collect();
        last.reverse();
        last
    }

    /// Makes the functions that belong to the world outside the program, which can call them at any
    /// time.
    pub(super) fn top_level_functions(&mut self, steps: &mut Steps) {
        for (name, function) in self.last_functions() {
            let closure = self.declared_closure(function, &name.text);
            steps.push(self.write_outer_var(&name.text, closure, function.span));
        }
    }

    fn common_js(&mut self, hoisted: &Hoisted<'a>, signature: &mut Signature) -> Steps {
        let ast::Program { span, is_strict, direct_eval, ref body, .. } = *self.program;
        let has_eval = !is_strict && (direct_eval.in_body || hoisted.has_eval_in_lambda);
        self.context.kind = FunctionKind::Ordinary;
        self.context.owner = FunctionKind::Ordinary;
        self.with_eval_variables(has_eval, span, |this| {
            this.scope(|this, steps| {
                let arguments = this.declare_arguments(Kind::Var, span);
                for name in ["exports", "require", "module", "__filename", "__dirname"] {
                    let binding =
                        this.declare(&Name { text: name.into(), span }, Kind::Var, State::Ready);
                    signature.parameters.push(this.scopes[binding].variable());
                }
                this.allow_aliases(arguments, signature);
                steps.extend(this.scope(|this, steps| {
                    this.declare_lexicals(body);
                    this.declare_variables(body, hoisted, steps);
                    this.statements(body, steps);
                }));
                steps.splice(0..0, this.note_arguments(arguments, true, signature, span));
            })
        })
    }

    /// Where the declaration of a function in a sloppy block stands, the function is copied to its
    /// `var`.
    pub(super) fn hoist_from_block(&mut self, function: &ast::Function) -> Option<Node> {
        let name =
            function.name.as_ref().filter(|_| self.hoisted_functions.contains(&function.span))?;
        let (name, span) = (&name.text, function.span);
        let value = self.read_bound(&self.bound(name), GlobalAccess::Get, span);
        Some(match self.context.var_scope {
            Some(depth) => {
                let binding = self.scopes.find_all(name).find(|&it| self.scopes[it].depth <= depth);
                self.write_bound(&Bound { name: name.clone(), binding }, value, span)
            }
            None if self.outer_variables().is_some() => self.write_outer_var(name, value, span),
            None => self.hoist_global(name, value, span),
        })
    }

    fn hoist_global(&self, name: &Text, function: Node, span: Span) -> Node {
        let code = self.at(span);
        code.apply(Primitive::HoistGlobal, [code.string(name.clone()), function])
    }
}
