//! What an instruction does besides giving its result. A pass that goes by these alone works for every operation.

use nanojs_ir::graph::fast::{AliasClasses, Fast, Guarded, Pruning, Use};
use nanojs_ir::graph::machine::{Binary, Guarding, Machine};
use nanojs_ir::graph::{Basic, Op};
use nanojs_ir::primitive::Effect;
use serde_json::json;

use crate::Json;

#[derive(Clone, Copy, Default)]
pub struct Effects {
    pub reads: AliasClasses,
    pub writes: AliasClasses,
    pub throws: bool,
    pub deoptimizes: bool,
    pub allocates: bool,
    /// It must stay as and where it is, for a reason that the others do not give.
    pub pinned: bool,
}

impl Effects {
    pub fn write(self) -> Json {
        json!({
            "reads": self.reads.names(),
            "writes": self.writes.names(),
            "throws": self.throws,
            "deoptimizes": self.deoptimizes,
            "allocates": self.allocates,
            "pinned": self.pinned,
        })
    }

    pub fn pinned(self) -> Effects {
        Effects { pinned: true, ..self }
    }

    pub fn of_level(effect: Effect) -> Effects {
        let all_if = |holds| if holds { AliasClasses::ALL } else { AliasClasses::NONE };
        Effects {
            reads: all_if(matches!(effect, Effect::Reads | Effect::Anything)),
            writes: all_if(effect == Effect::Anything),
            throws: effect.can_throw(),
            allocates: effect >= Effect::Allocates,
            ..Effects::default()
        }
    }

    /// Its types are only guesses, so `add` may run a `valueOf`, whatever they say.
    pub fn of_basic(op: &Basic) -> Effects {
        let coarse = Effects { throws: op.can_throw(), ..Effects::of_level(op.effect()) };
        let Basic::Storage(storage) = op else { return coarse };
        let traits = Fast::from(storage.clone()).traits();
        let allocates = op.effect() == Effect::Allocates;
        Effects { reads: traits.reads, writes: traits.writes, allocates, ..coarse }
    }

    /// A frame state that is still to be written may need any value.
    pub fn of_pruning(op: &Pruning) -> Effects {
        let effects = match op {
            Pruning::Generic(generic) => Effects::of_basic(generic),
            Pruning::IsCallee(_) => Effects::default(),
            Pruning::HasGetter(..) | Pruning::SpreadsPlainly => Effects::of_level(Effect::Reads),
            Pruning::Expect(_) | Pruning::Deoptimize => {
                Effects { deoptimizes: true, ..Effects::default() }
            }
        };
        effects.pinned()
    }

    pub fn of_guarded(op: &impl Guarded) -> Effects {
        let traits = op.traits();
        let (reads, writes, deoptimizes) = (traits.reads, traits.writes, traits.may_deoptimize);
        let own = Effects { reads, writes, deoptimizes, ..Effects::default() };
        match op.fast() {
            Some(Fast::Generic(generic)) => Effects::of_basic(generic),
            Some(Fast::Primitive(primitive)) => Effects::of_level(primitive.describe().effect),
            Some(Fast::CallNative(..)) => Effects::of_level(Effect::Anything),
            Some(Fast::Allocate(_)) => Effects::of_level(Effect::Allocates),
            // What stores an element may first have to read the length.
            _ if writes != AliasClasses::NONE => Effects { reads: reads.or(writes), ..own },
            _ => Effects { pinned: traits.is_pinned, ..own },
        }
    }

    /// Before `box`, an operation also stands for the unboxing of its operands.
    pub fn of_unboxed(op: &impl Guarded) -> Effects {
        let effects = Effects::of_guarded(op);
        let is_number = |it: &Use| matches!(it, Use::Int | Use::Bits | Use::Float);
        let unboxes = op.traits().takes.iter().any(is_number)
            || matches!(op.fast(), Some(Fast::CallNative(..)));
        Effects { deoptimizes: effects.deoptimizes || unboxes, ..effects }
    }

    /// A frame state stands for the place where it is.
    pub fn of_guarding(op: &Guarding) -> Effects {
        Effects { deoptimizes: !op.is_removable(), ..Effects::default() }.pinned()
    }

    /// Only the branches above a load or a division say that it is safe.
    pub fn of_machine(op: &Machine) -> Effects {
        match op {
            Machine::Load(_) => Effects::of_level(Effect::Reads).pinned(),
            Machine::Store(_) => Effects { writes: AliasClasses::ALL, ..Effects::default() },
            Machine::Binary(Binary::Div | Binary::Rem) | Machine::StackPointer => {
                Effects::default().pinned()
            }
            _ if op.is_removable() => Effects::default(),
            _ => Effects { throws: false, ..Effects::of_level(Effect::Anything) },
        }
    }
}
