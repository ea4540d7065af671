//! Reading and writing a name whose binding is known.
//!
//!     x   =>   x                  after its declaration
//!              initialized(x)     where the declaration may not have run
//!              global.x           with no declaration in sight

use nanojs_ir::operation::{Constant, ErrorKind, GlobalAccess, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::Place;
use nanojs_ir::{Span, Text};

use super::scopes::{BindingId, Home, Kind, State};
use super::{Node, Resolver};

/// A name and its binding, which a global lacks.
#[derive(Clone)]
pub struct Bound {
    pub name: Text,
    pub binding: Option<BindingId>,
}

impl Resolver<'_> {
    pub(super) fn bound(&self, name: &Text) -> Bound {
        Bound { name: name.clone(), binding: self.scopes.find(name) }
    }

    // ANCHOR: read
    /// `missing` says how to read a global.
    pub(super) fn read_bound(&mut self, bound: &Bound, missing: GlobalAccess, span: Span) -> Node {
        let code = self.at(span);
        let Some(id) = bound.binding else {
            return match fixed_global(&bound.name) {
                Some(constant) => code.constant(constant),
                None => code.apply(Operation::Global(missing, bound.name.clone()), []),
            };
        };
        self.scopes.mention(id, self.context.depth);
        self.scopes[id].uses.reads += 1;
        match self.scopes[id].home {
            Home::Variable(variable) if self.scopes[id].state == State::Dead => {
                code.apply(Operation::CheckInitialized(bound.name.clone()), [code.read(variable)])
            }
            Home::Variable(variable) => code.read(variable),
            Home::Import(getter) => code.call(code.read(getter), code.undefined(), []),
            Home::Alias(index) => self.call_alias(index, [], span),
            Home::Private(_) => unreachable!("a private name is no expression"),
        }
    }
    // ANCHOR_END: read

    pub(super) fn write_bound(&mut self, bound: &Bound, value: Node, span: Span) -> Node {
        let code = self.at(span);
        match self.plain_place(bound) {
            Some(Place::Variable(variable)) => return code.write(variable, value),
            Some(Place::Global(access, name)) => {
                return code.apply(Operation::Global(access, name), [value]);
            }
            _ => {}
        }
        let id = bound.binding.expect("a global is a plain place");
        let (kind, home) = (self.scopes[id].kind, self.scopes[id].home);
        match (kind, home) {
            (Kind::OwnName, _) if !self.context.is_strict => return value,
            (Kind::Var | Kind::Let | Kind::CatchParameter, Home::Alias(index)) => {
                return self.call_alias(index + 1, [value], span);
            }
            _ => {}
        }
        let mut steps = Vec::new();
        let value = code.hold("value", value, &mut steps);
        if self.scopes[id].state == State::Dead {
            steps.push(self.read_bound(bound, GlobalAccess::Get, span));
        }
        if matches!(kind, Kind::Const | Kind::OwnName) {
            return code
                .after(steps, code.fail(ErrorKind::Type, "Assignment to constant variable."));
        }
        self.scopes[id].uses.writes += 1;
        code.after(steps, code.write(self.scopes[id].variable(), code.read(value)))
    }

    /// The name as a place, if writing to it needs no check.
    pub(super) fn plain_place(&mut self, bound: &Bound) -> Option<Place> {
        let Some(id) = bound.binding else {
            let access = GlobalAccess::Set { strict: self.context.is_strict };
            return Some(Place::Global(access, bound.name.clone()));
        };
        let binding = &mut self.scopes[id];
        let is_mutable = !matches!(binding.kind, Kind::Const | Kind::OwnName);
        match binding.home {
            Home::Variable(variable) if is_mutable && binding.state != State::Dead => {
                binding.uses.writes += 1;
                self.scopes.mention(id, self.context.depth);
                Some(Place::Variable(variable))
            }
            _ => None,
        }
    }

    pub(super) fn delete_bound(&self, bound: &Bound, span: Span) -> Node {
        let code = self.at(span);
        match bound.binding {
            Some(_) => code.bool(false),
            None => code.apply(Primitive::DeleteGlobal, [code.string(bound.name.clone())]),
        }
    }
}

/// The globals that no program can change.
fn fixed_global(name: &Text) -> Option<Constant> {
    if name == "undefined" {
        Some(Constant::Undefined)
    } else if name == "NaN" {
        Some(Constant::number(f64::NAN))
    } else {
        (name == "Infinity").then(|| Constant::number(f64::INFINITY))
    }
}
