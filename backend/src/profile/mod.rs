//! What has happened at one site of the source. Every copy of the site, inlined or not, shares it.

mod callees;
mod elements;
mod properties;

use std::cell::{Cell, OnceCell};
use std::hash::BuildHasher;

use nanojs_ir::Type;
use nanojs_ir::graph::world::Seen;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Item, Tracer};

pub use self::callees::{CalleeProfile, Detour, OnlyClosure};
pub use self::elements::Indexing;
pub use self::properties::{PropertyCache, Writing};

/// It refers to cells weakly: what a site once saw may be large, and dead.
#[derive(Default)]
pub struct Profile {
    pub seen: Cell<Seen>,
    pub arms_taken: [Cell<bool>; 2],
    pub indexing: Cell<Indexing>,
    /// How often a call, or a getter, has run.
    pub count: Cell<u32>,
    /// Changes whenever the site meets a new callee or receiver.
    pub version: Cell<u32>,
    pub properties: PropertyCache,
    callees: OnceCell<Box<CalleeProfile>>,
}

impl Profile {
    pub fn forget_dead(&self, tracer: &Tracer) {
        self.properties.forget_dead(tracer);
        self.callees.get().inspect(|callees| callees.forget_dead(tracer));
    }

    #[inline(always)]
    pub fn saw(&self, operands: Type, result: Type) {
        let seen = self.seen.get();
        self.seen.set(Seen { operands: seen.operands | operands, result: seen.result | result });
    }

    #[inline(always)]
    pub fn saw_result(&self, result: Item) -> Item {
        self.saw(Type::NEVER, type_of(result));
        result
    }

    #[inline(always)]
    pub fn saw_operands(&self, operands: &[Item]) {
        self.saw(
            operands.iter().fold(Type::NEVER, |all, &operand| all | type_of(operand)),
            Type::NEVER,
        );
    }

    #[inline(always)]
    fn count_one(&self) {
        self.count.set(self.count.get().saturating_add(1));
    }

    /// A number that changes with what it knows, but not with its counts.
    pub fn digest(&self) -> u64 {
        let arms = self.arms_taken.each_ref().map(Cell::get);
        rustc_hash::FxBuildHasher.hash_one((
            self.seen.get(),
            arms,
            self.indexing.get(),
            self.version.get(),
            self.properties.feedback().is_some(),
        ))
    }

    fn learn(&self) {
        self.version.set(self.version.get() + 1);
    }
}

#[inline(always)]
pub fn type_of(item: Item) -> Type {
    match item.cell_kind() {
        Some(kind) if kind >= CellKind::Object => Type::OBJECT,
        Some(CellKind::String) => Type::STRING,
        Some(CellKind::Symbol) => Type::SYMBOL,
        Some(CellKind::BigInt) => Type::BIGINT,
        Some(_) => Type::INTERNAL,
        None if item.is_int() => Type::INT,
        None if item.is_number() => Type::FLOAT,
        None => [Type::UNDEFINED, Type::NULL, Type::BOOL, Type::BOOL, Type::INTERNAL]
            [(item.bits() & 7).min(4) as usize],
    }
}
