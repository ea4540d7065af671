//! Whom a call site has called.

use std::cell::{Cell, RefCell};

use nanojs_runtime::{Args, Code, Function, Vm};
use smallvec::SmallVec;

use super::{Profile, keep, release};

const MOST_CALLEES: usize = 4;

type Codes = SmallVec<[(&'static Code, OnlyClosure); 1]>;

#[derive(Default)]
pub struct CalleeProfile {
    /// `None` once there have been too many.
    codes: RefCell<Option<Codes>>,
    /// `Function.prototype.call` or `apply`, if the site has called it.
    pub through: Cell<Option<Function>>,
}

/// Whether one closure has stood for some code, or several.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum OnlyClosure {
    #[default]
    NoneYet,
    One(Function, usize),
    Several,
}

impl OnlyClosure {
    #[inline(always)]
    pub fn admits(self, closure: Function) -> bool {
        matches!(self, OnlyClosure::One(only, _) if only == closure) || self == OnlyClosure::Several
    }

    /// For a closure that it does not admit.
    #[cold]
    pub fn widened(self, vm: &mut Vm, closure: Function) -> OnlyClosure {
        match self {
            OnlyClosure::NoneYet => OnlyClosure::One(closure, keep(vm, closure)),
            OnlyClosure::One(_, ticket) => {
                // What the closure has captured may be large, and dead.
                release(vm, ticket);
                OnlyClosure::Several
            }
            OnlyClosure::Several => self,
        }
    }

    pub fn get(self) -> Option<Function> {
        match self {
            OnlyClosure::One(only, _) => Some(only),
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
        let is_callee = |(code, closure): &(&Code, OnlyClosure)| {
            std::ptr::eq(*code, callee.code()) && closure.admits(callee)
        };
        if profile.codes.borrow().as_ref().is_some_and(|codes| !codes.iter().any(is_callee)) {
            self.learn();
            profile.add(vm, callee);
        }
    }

    /// Notes what `specialize` asks of a built-in's call, and gives the function that the call is really of.
    fn saw_built_in(&self, vm: &mut Vm, profile: &CalleeProfile, args: &Args) -> Function {
        let code = args.callee.code();
        if let Some(target) = args.this.as_function()
            && code.owner == "Function.prototype"
            && matches!(code.name, "call" | "apply")
            && profile.through.get().is_none_or(|through| through == args.callee)
        {
            if profile.through.replace(Some(args.callee)).is_none() {
                keep(vm, args.callee);
                self.learn();
            }
            return target;
        }
        self.saw_operands(args.values);
        self.saw_built_in_receiver(vm, args.this, args[0]);
        args.callee
    }

    /// Nothing if there have been too many.
    pub fn callees(&self) -> Vec<(&'static Code, Option<Function>)> {
        let codes = self.callees.get().and_then(|profile| profile.codes.borrow().clone());
        codes.into_iter().flatten().map(|(code, closure)| (code, closure.get())).collect()
    }

    pub fn through(&self) -> Option<Function> {
        self.callees.get()?.through.get()
    }
}

impl CalleeProfile {
    #[cold]
    fn add(&self, vm: &mut Vm, callee: Function) {
        let Some(mut codes) = self.codes.take() else { return };
        let is_full = codes.len() == MOST_CALLEES;
        match codes.iter_mut().find(|(code, _)| std::ptr::eq(*code, callee.code())) {
            Some((_, closure)) => *closure = closure.widened(vm, callee),
            None if is_full => {
                return codes.iter().for_each(|(_, closure)| _ = closure.widened(vm, callee));
            }
            None => codes.push((callee.code(), OnlyClosure::NoneYet.widened(vm, callee))),
        }
        self.codes.replace(Some(codes));
    }
}
