//! Whom a call site has called.

use std::cell::{Cell, RefCell};

use nanojs_runtime::{Args, Code, Function, Tracer, Vm};
use smallvec::SmallVec;

use super::Profile;

const MOST_CALLEES: usize = 4;
/// Each bound argument becomes an instruction.
const MOST_BOUND: usize = 4;

type Codes = SmallVec<[(Code, OnlyClosure); 1]>;

#[derive(Default)]
pub struct CalleeProfile {
    /// `None` once there have been too many.
    codes: RefCell<Option<Codes>>,
    detour: Cell<Option<Detour>>,
}

/// What a site has reached its callees through.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detour {
    /// `Function.prototype.call` or `apply`.
    BuiltIn(Function),
    /// Functions that were bound with so many arguments.
    Bound(u32),
}

impl Detour {
    /// The detour that a call of a built-in takes, and where it leads.
    fn of(args: &Args) -> Option<(Detour, Function)> {
        if let Some(bound) = args.callee.as_bound().filter(|_| !args.is_construct()) {
            let target = bound.target.as_function().filter(|it| it.code().script().is_some())?;
            let count = bound.arguments.length();
            return (count <= MOST_BOUND).then_some((Detour::Bound(count as u32), target));
        }
        let code = args.callee.code();
        let target = args.this.as_function()?;
        (code.owner == "Function.prototype" && matches!(code.name, "call" | "apply"))
            .then_some((Detour::BuiltIn(args.callee), target))
    }
}

/// Whether one closure has stood for some code, or several.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum OnlyClosure {
    #[default]
    NoneYet,
    One(Function),
    Several,
}

impl OnlyClosure {
    #[inline(always)]
    pub fn admits(self, closure: Function) -> bool {
        matches!(self, OnlyClosure::One(only) if only == closure) || self == OnlyClosure::Several
    }

    /// For a closure that it does not admit.
    #[cold]
    pub fn widened(self, vm: &mut Vm, closure: Function) -> OnlyClosure {
        if self != OnlyClosure::NoneYet {
            return OnlyClosure::Several;
        }
        vm.refer_weakly(closure);
        OnlyClosure::One(closure)
    }

    /// Whichever closure comes after a dead one is another.
    pub fn without_dead(self, tracer: &Tracer) -> OnlyClosure {
        if self.get().is_none_or(|only| tracer.is_alive(only)) {
            self
        } else {
            OnlyClosure::Several
        }
    }

    pub fn get(self) -> Option<Function> {
        match self {
            OnlyClosure::One(only) => Some(only),
            OnlyClosure::NoneYet | OnlyClosure::Several => None,
        }
    }
}

impl Profile {
    #[inline]
    pub fn saw_call(&self, vm: &mut Vm, args: &Args) {
        self.count_one();
        let profile = self.callees.get_or_init(|| {
            Box::new(CalleeProfile { codes: Some(SmallVec::new()).into(), ..Default::default() })
        });
        let callee = if args.callee.code().script().is_some() {
            args.callee
        } else {
            self.saw_built_in(vm, profile, args)
        };
        let is_callee = |(code, closure): &(Code, OnlyClosure)| {
            *code == callee.code() && closure.admits(callee)
        };
        if profile.codes.borrow().as_ref().is_some_and(|codes| !codes.iter().any(is_callee)) {
            self.learn();
            profile.add(vm, callee);
        }
    }

    /// Notes what `pick-operations` asks of a built-in's call, and gives the function that the call is really of.
    fn saw_built_in(&self, vm: &mut Vm, profile: &CalleeProfile, args: &Args) -> Function {
        if let Some((detour, target)) = Detour::of(args) {
            // A site that has made direct calls goes on expecting those.
            if profile.codes.borrow().as_ref().is_some_and(Codes::is_empty) {
                profile.detour.set(Some(detour));
                if let Detour::BuiltIn(function) = detour {
                    vm.refer_weakly(function);
                }
            }
            if profile.detour.get() == Some(detour) {
                return target;
            }
        }
        self.saw_operands(args.values);
        self.saw_built_in_receiver(vm, args.this, args[0]);
        args.callee
    }

    /// Nothing if there have been too many.
    pub fn callees(&self) -> Vec<(Code, Option<Function>)> {
        let codes = self.callees.get().and_then(|profile| profile.codes.borrow().clone());
        codes.into_iter().flatten().map(|(code, closure)| (code, closure.get())).collect()
    }

    pub fn detour(&self) -> Option<Detour> {
        self.callees.get()?.detour.get()
    }
}

impl CalleeProfile {
    pub fn forget_dead(&self, tracer: &Tracer) {
        if matches!(self.detour.get(), Some(Detour::BuiltIn(it)) if !tracer.is_alive(it)) {
            self.detour.set(None);
            self.codes.take();
        }
        if let Some(codes) = &mut *self.codes.borrow_mut() {
            codes.retain(|(code, closure)| {
                *closure = closure.without_dead(tracer);
                tracer.is_alive(*code)
            });
        }
    }

    #[cold]
    fn add(&self, vm: &mut Vm, callee: Function) {
        let Some(mut codes) = self.codes.take() else { return };
        let is_full = codes.len() == MOST_CALLEES;
        match codes.iter_mut().find(|(code, _)| *code == callee.code()) {
            Some((_, closure)) => *closure = closure.widened(vm, callee),
            None if is_full => return,
            None => codes.push((callee.code(), OnlyClosure::NoneYet.widened(vm, callee))),
        }
        self.codes.replace(Some(codes));
    }
}
