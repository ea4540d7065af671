//! What the code in a function may assume, and what it asks of the function.

use nanojs_ir::Text;
use nanojs_ir::ast::{self, ProgramKind};
use nanojs_ir::eval::{EvalSite, SUPER_CALL, Visible};
use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind};

#[derive(Clone)]
pub struct Context {
    pub name: Text,
    pub kind: FunctionKind,
    pub coroutine: Option<Coroutine>,
    pub is_strict: bool,
    /// Its result is the value of its last statement.
    pub gives_last_value: bool,
    /// A `return` here leaves an async generator.
    pub awaits_result: bool,
    pub is_in_with: bool,
    /// The kind of the innermost function that is neither an arrow nor a lambda. The rest is that
    /// one's too.
    pub owner: FunctionKind,
    /// Something hands it a `this`: a call, or the caller of `eval`.
    pub is_given_this: bool,
    pub may_lack_this: bool,
    pub is_in_initializer: bool,
}

/// What a function has only if its code asks for it.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub arguments: bool,
    /// An object for the `var`s that a sloppy `eval` adds.
    pub eval_variables: bool,
}

impl Context {
    /// `site` is for the code of a direct `eval`.
    pub fn top_level(program: &ast::Program, site: Option<&EvalSite>, wants_value: bool) -> Self {
        let (kind, gives_last_value) = match program.kind {
            ProgramKind::Script => (FunctionKind::TopLevel, wants_value),
            ProgramKind::Eval => (FunctionKind::TopLevel, true),
            ProgramKind::Module => (FunctionKind::TopLevel, false),
            ProgramKind::CommonJs => (FunctionKind::Ordinary, false),
        };
        Context {
            name: Text::default(),
            kind,
            coroutine: program.has_top_level_await.then_some(Coroutine::Async),
            is_strict: program.is_strict,
            gives_last_value,
            awaits_result: false,
            is_in_with: site.is_some_and(|site| site.entries.contains(&Visible::With)),
            owner: kind,
            is_given_this: kind == FunctionKind::Ordinary || site.is_some(),
            may_lack_this: site.is_some_and(|site| site.has(SUPER_CALL)),
            is_in_initializer: site.is_some_and(|site| site.is_in_initializer),
        }
    }

    pub fn of_function(&self, info: &FunctionInfo) -> Self {
        let FunctionInfo { ref name, kind, coroutine, strict: is_strict, .. } = *info;
        let awaits_result = match kind {
            FunctionKind::Lambda => self.awaits_result,
            _ => coroutine == Some(Coroutine::AsyncGenerator),
        };
        Context { name: name.clone(), coroutine, is_strict, awaits_result, ..self.inner(kind) }
    }

    pub fn is_async_generator(&self) -> bool {
        self.coroutine == Some(Coroutine::AsyncGenerator)
    }

    /// For the initialiser of a class's field.
    pub fn of_field(&self) -> Self {
        Context { name: Text::default(), ..self.inner(FunctionKind::Synthetic) }
    }

    /// Arrows and lambdas take over what concerns `this`.
    fn inner(&self, kind: FunctionKind) -> Self {
        let gives_last_value = kind == FunctionKind::Lambda;
        let inner = Context { kind, coroutine: None, gives_last_value, ..self.clone() };
        if kind.borrows_this() {
            return inner;
        }
        let may_lack_this = kind == FunctionKind::DerivedConstructor;
        let is_in_initializer = kind == FunctionKind::Synthetic;
        Context { owner: kind, is_given_this: true, may_lack_this, is_in_initializer, ..inner }
    }
}
