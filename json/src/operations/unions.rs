//! The operations of each graph IR: which families it has, and how their effects are found.

use std::rc::Rc;

use nanojs_ir::graph::fast::{
    BarrieredOp, CheckInterrupt, Checkpointing, Conversion, Converting, Fast, FrameState, Guard,
    Hint, InterruptibleOp, Picking, Pruning, Sinking, VirtualObject, WithBarrier,
};
use nanojs_ir::graph::machine::{
    Deoptimize, ExpandedOp, Guarding, HandledOp, LowOp, Machine, Pair, ReturnOutcome, Throwing,
    UnguardedOp,
};
use nanojs_ir::graph::{
    Basic, CallPart, DirectCall, DirectOp, FlatOp, Leftover, LoopedOp, PlainOp, Speculation,
};
use nanojs_ir::operation::{Operation, Suspension};
use nanojs_ir::primitive::{ArrayPrimitive, Effect};
use nanojs_ir::storage::Storage;

use super::{IrOp, Spelled, Spelling, spellings};
use crate::attribute::Attribute;
use crate::effects::Effects;
use crate::fields::{Fields, Read};
use crate::handles::Handles;

/// A family that is another with a mark comes first, or the mark would go unread.
macro_rules! unions {
    ($($union:ident = $($variant:ident($family:ty))|+, |$op:ident| $effects:expr;)*) => {$(
        spellings! { $union { $(else $family = $union::$variant;)+ } }

        impl IrOp for $union {
            fn effects(&self) -> Effects {
                let $op = self;
                $effects
            }
        }
    )*};
}

unions! {
    FlatOp = Operation(Operation) | Storage(Storage) | Suspension(Suspension), |op| match op.clone() {
        FlatOp::Operation(op) => Effects::of_basic(&op.into()),
        FlatOp::Storage(op) => Effects::of_basic(&op.into()),
        FlatOp::Suspension(_) => Effects::of_level(Effect::Anything),
    };
    PlainOp = Operation(Operation) | Storage(Storage) | ArrayPrimitive(ArrayPrimitive) | Leftover(Leftover),
        |op| Effects::of_basic(&op.clone().into());
    LoopedOp = Operation(Operation) | Storage(Storage) | ArrayPrimitive(ArrayPrimitive)
        | Speculation(Speculation) | Leftover(Leftover), |op| DirectOp::from(op.clone()).effects();
    DirectOp = DirectCall(DirectCall) | Operation(Operation) | Storage(Storage) | ArrayPrimitive(ArrayPrimitive)
        | Speculation(Speculation) | CallPart(CallPart), |op| Effects::of_basic(&op.clone().into());
    Basic = Operation(Operation) | Storage(Storage) | ArrayPrimitive(ArrayPrimitive)
        | Speculation(Speculation) | CallPart(CallPart), |op| Effects::of_basic(op);

    // A frame state that is still to be written may need any value.
    Picking = Fast(Fast) | Hint(Hint), |op| Effects::of_unboxed(op).pinned();
    Checkpointing = Fast(Fast) | Hint(Hint) | Checkpoint(Rc<FrameState>), |op| Effects::of_unboxed(op);
    Converting = Fast(Fast) | Convert(Conversion) | Checkpoint(Rc<FrameState>), |op| Effects::of_guarded(op);
    Sinking = Virtual(VirtualObject) | Fast(Fast) | Convert(Conversion) | Checkpoint(Rc<FrameState>),
        |op| Effects::of_guarded(op);
    BarrieredOp = WithBarrier(WithBarrier) | Virtual(VirtualObject) | Fast(Fast) | Convert(Conversion)
        | Checkpoint(Rc<FrameState>), |op| Effects::of_guarded(op);
    InterruptibleOp = WithBarrier(WithBarrier) | Virtual(VirtualObject) | Fast(Fast) | Convert(Conversion)
        | Checkpoint(Rc<FrameState>) | CheckInterrupt(CheckInterrupt), |op| Effects::of_guarded(op);

    ExpandedOp = Throwing(Throwing) | Machine(Machine) | ReturnOutcome(ReturnOutcome) | Guarding(Guarding),
        |op| match op {
            ExpandedOp::Throwing(_) => Effects::of_level(Effect::Anything),
            ExpandedOp::Machine(op) => Effects::of_machine(op),
            ExpandedOp::ReturnOutcome(_) => Effects::default().pinned(),
            ExpandedOp::Guarding(op) => Effects::of_guarding(op),
        };
    HandledOp = Machine(Machine) | ReturnOutcome(ReturnOutcome) | Guarding(Guarding), |op| match op {
        HandledOp::Machine(op) => Effects::of_machine(op),
        HandledOp::ReturnOutcome(_) => Effects::default().pinned(),
        HandledOp::Guarding(op) => Effects::of_guarding(op),
    };
    UnguardedOp = Machine(Machine) | ReturnOutcome(ReturnOutcome) | Deoptimize(Deoptimize), |op| match op {
        UnguardedOp::Machine(op) => Effects::of_machine(op),
        UnguardedOp::ReturnOutcome(_) => Effects::default().pinned(),
        UnguardedOp::Deoptimize(_) => Effects::of_machine(&Machine::CallCode),
    };
    LowOp = Machine(Machine) | Deoptimize(Deoptimize) | Pair(Pair), |op| match op {
        LowOp::Machine(op) => Effects::of_machine(op),
        LowOp::Deoptimize(_) => Effects::of_machine(&Machine::CallCode),
        LowOp::Pair(_) => Effects::default().pinned(),
    };
}

impl Spelled for DirectCall {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        self.call.spell(handles).with("direct", self.function.write(handles))
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        let function = attributes.optional("direct", |json| Attribute::read(json, handles))?;
        let Some(function) = function else { return Ok(None) };
        Ok(Basic::named(name, attributes, handles)?
            .map(|call| DirectCall { function, call: call.into() }))
    }
}

/// It looks like the operation that it seals.
impl Spelled for Leftover {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        Basic::from(PlainOp::Leftover(self.clone())).spell(handles)
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        Ok(match Basic::named(name, attributes, handles)?.map(Basic::into_resumable) {
            Some(PlainOp::Leftover(leftover)) => Some(leftover),
            _ => None,
        })
    }
}

/// Each form looks like the one that it was, or the one that it will be.
impl Spelled for Pruning {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        match self.clone() {
            Pruning::Generic(op) => op.spell(handles),
            Pruning::IsCallee(callee) => Speculation::IsCallee(callee).spell(handles),
            Pruning::HasGetter(name, getter) => CallPart::HasGetter(name, getter).spell(handles),
            Pruning::SpreadsPlainly => CallPart::SpreadsPlainly.spell(handles),
            Pruning::Expect(truth) => Guard::Truth(truth).spell(handles),
            Pruning::Deoptimize => Guard::Never.spell(handles),
        }
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        Ok(match Guard::named(name, attributes, handles)? {
            Some(Guard::Truth(truth)) => Some(Pruning::Expect(truth)),
            Some(Guard::Never) => Some(Pruning::Deoptimize),
            _ => Basic::named(name, attributes, handles)?.map(Pruning::from),
        })
    }
}

impl IrOp for Pruning {
    fn effects(&self) -> Effects {
        Effects::of_pruning(self)
    }
}
