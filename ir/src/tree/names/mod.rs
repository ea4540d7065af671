//! The families that only the phase `names` has, and its IRs.
//!
//! Up to `uniquify` a name can be written as text:
//!
//! ```
//! # use nanojs_ir::tree::{Draft, SuperResolved, Names, Node};
//! fn delete(draft: &mut Draft<SuperResolved>, span: nanojs_ir::Span) -> Node {
//!     draft.add(span, Names::Delete("x".into()))
//! }
//! ```
//!
//! After it, the same code does not compile:
//!
//! ```compile_fail,E0277
//! # use nanojs_ir::tree::{Draft, Names, Node, Unique};
//! fn delete(draft: &mut Draft<Unique>, span: nanojs_ir::Span) -> Node {
//!     draft.add(span, Names::Delete("x".into()))
//! }
//! ```

mod eval;
mod hoisting;
mod irs;
mod jumps;
mod lookups;
mod modules;
mod parameters;
mod scopes;

pub use self::eval::{Caller, EvalScopes, EvalVars};
pub use self::hoisting::{BlockFunction, FunctionDeclaration, Globals, Vars};
pub use self::irs::*;
pub use self::jumps::{Iterations, Jumps};
pub use self::lookups::{Home, Names, Objects, PrivateMember, PrivateNames};
pub use self::modules::{Link, Modules};
pub use self::parameters::{Aliases, Parameter};
pub use self::scopes::{Accesses, Binding, Kind, Role, Scope};
