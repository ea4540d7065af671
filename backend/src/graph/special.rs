//! The operations that `Plain` lacks: the suspensions before it, and the fast operations after it. Only
//! `--run-after` meets them, so they share one opcode and stay out of the interpreter's loop.

use std::ops::ControlFlow::{self, Break, Continue};

use nanojs_ir::graph::fast::{Converting, Fast, Guarded};
use nanojs_ir::graph::{Basic, Op, Site, Suspending};
use nanojs_ir::operation::Suspension;
use nanojs_ir::script::activation;
use nanojs_runtime::{Assumption, Item, JsResult, Record, Thrown, Vm};

use super::frame::Frame;
use super::{Packed, Slot};
use crate::engine::{Backend, Completion};
use crate::partial::Sequel;
use crate::step::fast::{Evaluator, convert_operands};
use crate::step::record;

// ANCHOR: packable
/// An operation of an IR that the interpreter can run.
pub trait Packable: Op {
    fn meaning(&self) -> Meaning<'_>;
}

pub enum Meaning<'a> {
    Basic(&'a Basic),
    Special(Special),
}

pub enum Special {
    Suspend(Suspension),
    /// Opens a function that suspends, and goes on from where its activation left off.
    Resume,
    Fast(Converting),
}
// ANCHOR_END: packable

#[derive(Default)]
pub(super) struct Specials {
    pub list: Vec<(Special, Site)>,
    /// The first of the frame's last slots. They hold the activation and the value sent to it, or the place of
    /// the latest checkpoint and its values.
    pub aside: Slot,
    pub assumption: Option<Assumption>,
}

/// The instruction to go on with, or how the frame ends.
type Next = ControlFlow<Completion, usize>;

impl Packed {
    #[inline(never)]
    pub(super) fn special(&self, vm: &mut Vm, backend: &Backend, frame: Frame, at: usize) -> Next {
        let (special, site) = self.special_at(at);
        let op = match special {
            Special::Suspend(why) => return Break(self.suspend(vm, frame, at, *why)),
            Special::Resume => return Continue(self.restore(frame).unwrap_or(at) + 1),
            Special::Fast(op) => op,
        };
        if op.checkpoint().is_some() {
            let kept = std::iter::once(at.into()).chain(self.listed(frame, at));
            (self.specials.aside..).zip(kept).for_each(|(slot, value)| frame.set(slot, value));
            return Continue(at + 1);
        }
        match backend.activations.at(site, || self.fast(vm, backend, op, frame, at)) {
            Some(Ok(result)) => frame.set(self.code[at].to, result),
            Some(Err(Thrown)) => {
                let handler = self.details[at].handler;
                return handler.map_or(Break(Completion::Throw), |it| Continue(it as usize));
            }
            None => return Break(self.exit(backend, frame, site)),
        }
        Continue(at + 1)
    }

    /// `None` is an exit.
    fn fast(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        op: &Converting,
        frame: Frame,
        at: usize,
    ) -> Option<JsResult<Item>> {
        // Whatever these point to is still in the frame, where the collector finds it.
        let operands = convert_operands(op, self.listed(frame, at))?;
        if let Some(Fast::CallNative(function, _)) = op.fast() {
            return Some(backend.call_native(vm, function.id, &operands));
        }
        let assumption = self.specials.assumption.as_ref().expect("its compilation has one");
        Evaluator { vm, backend, pool: &self.pool, assumption }.evaluate(op, &operands).map(Ok)
    }

    #[inline(never)]
    pub(super) fn tail_call_native(
        &self,
        backend: &Backend,
        frame: Frame,
        at: usize,
    ) -> Completion {
        let (Special::Fast(op @ Converting::Fast(Fast::CallNative(function, _))), site) =
            self.special_at(at)
        else {
            unreachable!("only a call is a tail call")
        };
        match convert_operands(op, self.listed(frame, at)) {
            Some(inputs) => backend.leave_sequel(Sequel::Native(function.id), inputs),
            None => self.exit(backend, frame, site),
        }
    }

    fn exit(&self, backend: &Backend, frame: Frame, site: &Site) -> Completion {
        let aside = self.specials.aside;
        let latest = frame.get(aside).as_int().map(|at| &self.special_at(at as usize).0);
        let Some(Special::Fast(Converting::Fast(Fast::Checkpoint(checkpoint)))) = latest else {
            unreachable!("a checkpoint is in force at every guard")
        };
        backend.statistics.borrow_mut().count_exit(site);
        let values = (aside + 1..).take(checkpoint.values.len()).map(|slot| frame.get(slot));
        backend.leave_sequel(Sequel::Exit(checkpoint.clone()), values)
    }

    // ANCHOR: suspend
    /// Copies the whole frame into the activation, and leaves the call.
    fn suspend(&self, vm: &mut Vm, frame: Frame, at: usize, why: Suspension) -> Completion {
        let slots: Vec<_> = (0..self.specials.aside).map(|slot| frame.get(slot)).collect();
        let (saved, activation) = (vm.new_record(&slots), record(frame.get(self.specials.aside)));
        activation.set(vm, activation::SAVED as usize, saved.into());
        activation.set(vm, activation::RESUME_POINT as usize, at.into());
        activation.set(vm, activation::SUSPENDED as usize, Item::int(why as i32));
        Completion::Return(self.listed(frame, at).next().expect("it has one operand"))
    }

    /// Copies a saved frame back, if there is one, and gives the place of its suspension.
    fn restore(&self, frame: Frame) -> Option<usize> {
        let aside = self.specials.aside;
        let (activation, sent) = (record(frame.get(aside)), frame.get(aside + 1));
        let at = activation.get(activation::RESUME_POINT as usize).as_int()? as usize;
        let saved = Record::from_item(activation.get(activation::SAVED as usize))?;
        (0..aside).for_each(|slot| frame.set(slot, saved.get(slot as usize)));
        frame.set(self.code[at].to, sent);
        Some(at)
    }
    // ANCHOR_END: suspend

    fn special_at(&self, at: usize) -> &(Special, Site) {
        &self.specials.list[self.code[at].operands[2] as usize]
    }

    /// For a function with fast operations: what its `check_assumptions` tests.
    pub fn assuming(mut self, assumption: Assumption) -> Packed {
        self.specials.assumption = Some(assumption);
        self
    }
}

impl Special {
    /// How many slots it needs aside.
    pub(super) fn room(&self) -> usize {
        match self {
            Special::Suspend(_) | Special::Resume => 2,
            Special::Fast(op) => 1 + op.checkpoint().map_or(0, |it| it.values.len()),
        }
    }
}

impl Packable for Basic {
    fn meaning(&self) -> Meaning<'_> {
        Meaning::Basic(self)
    }
}

impl Packable for Suspending {
    fn meaning(&self) -> Meaning<'_> {
        match self {
            Suspending::Basic(basic) => Meaning::Basic(basic),
            Suspending::Suspend(why) => Meaning::Special(Special::Suspend(*why)),
        }
    }
}

impl Packable for Fast {
    fn meaning(&self) -> Meaning<'_> {
        match self {
            Fast::Generic(basic) => Meaning::Basic(basic),
            _ => Meaning::Special(Special::Fast(self.clone().into())),
        }
    }
}

impl Packable for Converting {
    fn meaning(&self) -> Meaning<'_> {
        self.fast().map_or_else(|| Meaning::Special(Special::Fast(self.clone())), Fast::meaning)
    }
}
