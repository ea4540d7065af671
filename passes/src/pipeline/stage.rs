//! What goes from one pass to the next.

use std::any::{Any, type_name};
use std::rc::Rc;

use nanojs_ir::eval::EvalSite;
use nanojs_ir::script::Source;
use nanojs_ir::{AnyIr, Dump, Fault, Listing, Text, ast};

use crate::{Pass, Step};

/// A script or a function, in whichever IR a pass left it.
#[derive(Clone)]
pub struct Stage {
    pub pass: Pass,
    /// The last of the filters after that pass that it has been through.
    filter: Option<usize>,
    ir: Rc<dyn AnyIr>,
}

impl Stage {
    pub fn new(pass: Pass, ir: impl Any + Dump) -> Stage {
        Stage::shared(pass, Rc::new(ir))
    }

    pub fn shared(pass: Pass, ir: Rc<dyn AnyIr>) -> Stage {
        Stage { pass, filter: None, ir }
    }

    /// The same IR, as the result of this step.
    pub fn at(self, Step { pass, filter }: Step) -> Stage {
        Stage { pass, filter, ..self }
    }

    pub fn step(&self) -> Step {
        Step { pass: self.pass, filter: self.filter }
    }

    pub fn parsed(program: ast::Program, source: Rc<Source>, surroundings: Surroundings) -> Stage {
        Stage::new(Pass::Parse, Syntax { program, source, surroundings })
    }

    pub fn ir(&self) -> &dyn AnyIr {
        &*self.ir
    }

    pub fn is<Ir: Any>(&self) -> bool {
        self.get::<Ir>().is_some()
    }

    pub fn get<Ir: Any>(&self) -> Option<&Ir> {
        (&*self.ir as &dyn Any).downcast_ref()
    }

    /// It is copied only if a clone of this stage is still alive.
    ///
    /// # Panics
    /// If the pass gives some other type.
    pub fn into_ir<Ir: Any + Clone>(self) -> Ir {
        Rc::unwrap_or_clone(self.into_shared())
    }

    pub fn into_shared<Ir: Any>(self) -> Rc<Ir> {
        let ir: Rc<dyn Any> = self.ir;
        ir.downcast().unwrap_or_else(|_| panic!("`{}` gives no {}", self.pass, type_name::<Ir>()))
    }
}

/// What the first pass is given.
#[derive(Clone)]
pub struct Syntax {
    pub program: ast::Program,
    pub source: Rc<Source>,
    pub surroundings: Surroundings,
}

/// What the source text alone does not say.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// For the code of a direct `eval`.
    pub site: Option<EvalSite>,
    /// A script gives its last value, as `eval` code always does. A REPL wants that.
    pub wants_value: bool,
    /// The program is the one function that `new Function` makes.
    pub is_new_function: bool,
    /// Names that a script declares for itself alone, and not as globals.
    pub local_names: Vec<Text>,
}

impl Dump for Syntax {
    fn print(&self, function: Option<&str>, out: &mut Listing) {
        self.program.print(function, out);
    }

    fn verify(&self) -> Result<(), Fault> {
        self.program.verify()
    }
}
