//! What the code in a function may assume.

use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, VariableId};
use nanojs_ir::{Text, ast};

#[derive(Clone)]
pub struct Context {
    pub name: Text,
    pub kind: FunctionKind,
    pub coroutine: Option<Coroutine>,
    pub is_strict: bool,
    /// How many functions are around it.
    pub depth: usize,
    /// Its result is the value of its last statement.
    pub gives_last_value: bool,
    /// A `return` here leaves an async generator.
    pub awaits_result: bool,
    /// The scope that its `var`s go to; `None` if they are the business of the top level.
    pub var_scope: Option<usize>,
    /// The kind of the innermost function that is neither an arrow nor a lambda. The rest is that
    /// one's too.
    pub owner: FunctionKind,
    /// In a method, the variable that holds the object that it belongs to.
    pub home: Option<VariableId>,
    pub may_lack_this: bool,
    pub is_in_initializer: bool,
}

impl Context {
    pub fn top_level(program: &ast::Program) -> Self {
        Context {
            name: Text::default(),
            kind: FunctionKind::TopLevel,
            coroutine: program.has_top_level_await.then_some(Coroutine::Async),
            is_strict: program.is_strict,
            depth: 0,
            gives_last_value: false,
            awaits_result: false,
            var_scope: None,
            owner: FunctionKind::TopLevel,
            home: None,
            may_lack_this: false,
            is_in_initializer: false,
        }
    }

    pub fn of_function(&self, info: &FunctionInfo, home: Option<VariableId>) -> Self {
        let FunctionInfo { ref name, kind, coroutine, strict: is_strict, .. } = *info;
        let awaits_result = match kind {
            FunctionKind::Lambda => self.awaits_result,
            _ => coroutine == Some(Coroutine::AsyncGenerator),
        };
        Context {
            name: name.clone(),
            coroutine,
            is_strict,
            awaits_result,
            ..self.inner(kind, home)
        }
    }

    /// For a function inside this one. Arrows and lambdas take over what concerns `this`.
    pub fn inner(&self, kind: FunctionKind, home: Option<VariableId>) -> Self {
        let gives_last_value = kind == FunctionKind::Lambda;
        let inner = Context {
            kind,
            coroutine: None,
            depth: self.depth + 1,
            gives_last_value,
            ..self.clone()
        };
        if matches!(kind, FunctionKind::Arrow | FunctionKind::Lambda) {
            return inner;
        }
        let may_lack_this = kind == FunctionKind::DerivedConstructor;
        let is_in_initializer = kind == FunctionKind::Synthetic;
        Context { owner: kind, home, may_lack_this, is_in_initializer, ..inner }
    }
}
