//! `resolve`: every name becomes the variable, global or label that it means.
//!
//!     function f(n) {                  function f(n) {
//!       print(twice());                  let total = undefined
//!       { var total = n; }       =>      let twice = function twice() { return 2 * n }
//!       function twice() {               global.print(twice())
//!         return 2 * n;                  { total = n }
//!       }                              }
//!     }
//!
//! It reads the program once, in source order, so it knows at each use whether the declaration has
//! run. A variable that nothing uses early is bound where it is declared; only the others are made
//! at the top of their scope, and only their early uses are checked for the dead zone.

mod arguments;
mod bodies;
mod calls;
mod classes;
mod context;
mod declarations;
mod dynamic;
mod eval_code;
mod eval_site;
mod expressions;
mod functions;
mod hoisting;
mod implicit;
mod jumps;
mod literals;
mod loops;
mod modules;
mod names;
mod parameters;
mod patterns;
mod program;
mod references;
mod scopes;
mod statements;

use nanojs_ir::script::{Script, VariableId};
use nanojs_ir::tree::{Node, Program, Resolved};
use nanojs_ir::{Span, Text, ast};
use rustc_hash::FxHashSet;

use self::arguments::Aliasing;
use self::context::Context;
use self::jumps::Target;
use self::scopes::Scopes;
use crate::support::code::Output;
use crate::{Surroundings, Syntax};

type Code<'o> = crate::support::code::Code<'o, Resolved>;
/// The children of a block that is being written.
type Steps = Vec<Node>;

// ANCHOR: run
pub fn run(Syntax { program, source, surroundings }: Syntax) -> Program<Resolved> {
    let may_have_lambdas = source.text.contains("lambda");
    let out = Output::new(Script::new(source));
    let root = Resolver::new(&out, &program, may_have_lambdas).program(&surroundings);
    out.finish(root)
}

struct Resolver<'a> {
    out: &'a Output<Resolved>,
    program: &'a ast::Program,
    scopes: Scopes<'a>,
    /// The function that is being read.
    context: Context,
    /// What `break` and `continue` can reach, innermost last.
    targets: Vec<Target<'a>>,
    /// Of the functions that are being read, innermost last.
    aliasings: Vec<Aliasing>,
    /// The functions in sloppy blocks that are also `var`s.
    hoisted_functions: FxHashSet<Span>,
    /// The globals that the script itself declares, which nothing can delete.
    own_globals: FxHashSet<Text>,
    /// The objects in which some method looks up `super`.
    used_homes: FxHashSet<VariableId>,
    /// The top level's parameter, in a module its record and in `eval` code its surroundings.
    host: Option<VariableId>,
    may_have_lambdas: bool,
}
// ANCHOR_END: run

impl<'a> Resolver<'a> {
    fn new(out: &'a Output<Resolved>, program: &'a ast::Program, may_have_lambdas: bool) -> Self {
        Resolver {
            out,
            program,
            scopes: Scopes::default(),
            context: Context::top_level(program),
            targets: Vec::new(),
            aliasings: Vec::new(),
            hoisted_functions: FxHashSet::default(),
            own_globals: FxHashSet::default(),
            used_homes: FxHashSet::default(),
            host: None,
            may_have_lambdas,
        }
    }

    fn at(&self, span: Span) -> Code<'a> {
        self.out.at(span)
    }
}
