//! Loads, stores and allocations on objects whose form a guard has checked. Operands are listed in brackets.

use std::rc::Rc;

use super::{AliasClasses, Guarded, Traits, Use};
use crate::graph::notation::member;
use crate::graph::world::{Blueprint, Shape};
use crate::graph::{Op, Operands, Representation};
use crate::layout::{CellKind, Slot};
use crate::script::FunctionName;
use crate::{Text, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Memory {
    /// `[object]`
    LoadSlot(Slot, Text),
    /// `[object, value]`
    StoreSlot(Slot, Text),
    /// `[object, value]`: stores a new property, and changes the shape.
    AddSlot { slot: Slot, name: Text, from: Shape, to: Shape },
    /// Deoptimizes if the name needs the slow path.
    LoadGlobal(Text),
    /// `[value]`; deoptimizes likewise.
    StoreGlobal(Text),

    /// `[object]`: its buffer of elements.
    Elements(Reach),
    /// `[buffer]`
    Capacity,
    /// `[buffer, index]`; may give a hole.
    LoadElement,
    /// `[buffer, index, value]`, over something other than a hole.
    StoreElement,
    /// `[object, index]`: undefined if there is no such element. Deoptimizes if finding out could run code.
    ElementOrUndefined(Reach),
    /// `[object, index, value]`: fills a hole or grows the object if it must. Deoptimizes if that could run code.
    PutElement(CellKind),
    /// `[array]`; deoptimizes if that is no int.
    ArrayLength,
    /// `[array, index]`: the element, or a hole past the end. Deoptimizes if the element itself is missing.
    NextElement(Reach),
    /// `[array]`; deoptimizes if the last element is missing.
    Pop,

    /// `[typed array]`: its length, as it was before any detaching.
    TypedLength,
    /// `[typed array]`: the same, but zero once it is detached.
    AttachedLength,
    /// `[typed array, index]`. A `Uint32Array` gives its bits.
    LoadTyped(CellKind),
    /// `[typed array, index, value]`
    StoreTyped(CellKind),

    /// `[string]`
    StringLength,
    /// `[string, index]`
    CharCode,
    /// `[code]`: the string of that one code unit.
    CharString,
}

/// Which buffers an operation gets at. Any other looks empty to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reach {
    /// Only those of extensible objects.
    Dense,
    /// Locked ones too, unless they are frozen.
    Writable,
    /// All locked ones too.
    Readable,
}

impl Reach {
    fn prefix(self) -> &'static str {
        match self {
            Reach::Dense => "",
            Reach::Writable => "writable_",
            Reach::Readable => "readable_",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Allocation {
    /// `[values...]`, one for each slot.
    Object(Blueprint, Rc<[(Text, Slot)]>),
    /// `[elements...]`
    Array(Shape),
    /// `[captures...]`
    Closure(FunctionName, Shape),
}

/// An allocation that only checkpoints use, so machine code leaves it to a deoptimization. Its operands are
/// held in any way.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VirtualObject(pub Allocation);

impl Memory {
    pub(super) fn traits(&self) -> Traits {
        use Representation::{Float, Int, Item};
        let load = Traits::pure(&[Use::Item], Item);
        let store = Traits::pure(&[Use::Item, Use::Item], Item);
        let length = Traits::pure(&[Use::Item], Int);
        let indexed = |gives| Traits::pure(&[Use::Item, Use::Int], gives);
        let indexed_store = Traits::pure(&[Use::Item, Use::Int, Use::Item], Item);
        let whole_array = AliasClasses::ELEMENTS.or(AliasClasses::LENGTHS);
        match self {
            Memory::LoadSlot(slot, _) => load.reading(AliasClasses::slot(*slot, false)),
            Memory::StoreSlot(slot, _) => store.writing(AliasClasses::slot(*slot, true)),
            Memory::AddSlot { slot, from, .. } => {
                store.writing(AliasClasses::slot(*slot, true).or(AliasClasses::shape(from)))
            }
            Memory::LoadGlobal(name) => {
                Traits::pure(&[], Item).reading(AliasClasses::global(name, false)).deoptimizing()
            }
            Memory::StoreGlobal(name) => {
                load.writing(AliasClasses::global(name, true)).deoptimizing()
            }
            Memory::Elements(_) => load.of_type(Type::INTERNAL).reading(AliasClasses::LENGTHS),
            Memory::Capacity | Memory::TypedLength | Memory::StringLength => length,
            Memory::AttachedLength => length.reading(AliasClasses::PROTOTYPES),
            Memory::LoadElement => indexed(Item).reading(AliasClasses::ELEMENTS),
            Memory::StoreElement => indexed_store.writing(AliasClasses::ELEMENTS),
            Memory::ElementOrUndefined(_) | Memory::NextElement(_) => {
                indexed(Item).reading(whole_array).deoptimizing()
            }
            Memory::PutElement(_) => indexed_store.writing(whole_array).deoptimizing(),
            Memory::ArrayLength => length.reading(AliasClasses::LENGTHS).deoptimizing(),
            Memory::Pop => load.writing(whole_array).deoptimizing(),
            Memory::LoadTyped(kind) => {
                indexed(if kind.holds_floats() { Float } else { Int }).reading(AliasClasses::BYTES)
            }
            Memory::StoreTyped(kind) => {
                let takes: &[Use] = match kind {
                    CellKind::Float32Array | CellKind::Float64Array => {
                        &[Use::Item, Use::Int, Use::Float]
                    }
                    CellKind::Uint8ClampedArray => &[Use::Item, Use::Int, Use::Int],
                    _ => &[Use::Item, Use::Int, Use::Bits],
                };
                Traits::pure(takes, Item).writing(AliasClasses::BYTES)
            }
            Memory::CharCode => indexed(Int),
            Memory::CharString => Traits::pure(&[Use::Bits], Item).of_type(Type::STRING),
        }
    }

    pub(super) fn show(&self, operands: &Operands) -> String {
        let (first, second) = (&operands[0], &operands[1]);
        match self {
            Memory::LoadSlot(_, name) => format!("load_slot {first}{}", member(name)),
            Memory::StoreSlot(_, name) => format!("store_slot {first}{}, {second}", member(name)),
            Memory::AddSlot { name, .. } => format!("add_slot {first}{}, {second}", member(name)),
            Memory::LoadGlobal(name) => format!("load_global {name}"),
            Memory::StoreGlobal(name) => format!("store_global {name}, {first}"),
            Memory::Elements(reach) => format!("{}elements {first}", reach.prefix()),
            Memory::Capacity => operands.after("capacity"),
            Memory::LoadElement => format!("load_element {first}[{second}]"),
            Memory::StoreElement => format!("store_element {first}[{second}], {}", &operands[2]),
            Memory::ElementOrUndefined(reach) => {
                format!("{}element_or_undefined {first}[{second}]", reach.prefix())
            }
            Memory::PutElement(_) => format!("put_element {first}[{second}], {}", &operands[2]),
            Memory::ArrayLength => operands.after("array_length"),
            Memory::NextElement(reach) => {
                format!("next_{}element {first}[{second}]", reach.prefix())
            }
            Memory::Pop => operands.after("pop"),
            Memory::TypedLength => operands.after("typed_length"),
            Memory::AttachedLength => operands.after("attached_length"),
            Memory::LoadTyped(kind) => format!("load_typed {kind:?} {first}[{second}]"),
            Memory::StoreTyped(kind) => {
                format!("store_typed {kind:?} {first}[{second}], {}", &operands[2])
            }
            Memory::StringLength => operands.after("string_length"),
            Memory::CharCode => operands.after("char_code"),
            Memory::CharString => operands.after("char_string"),
        }
    }
}

impl Allocation {
    pub(super) fn show(&self, operands: &Operands) -> String {
        match self {
            Allocation::Object(_, slots) => {
                let names: Vec<_> = slots.iter().map(|(name, _)| name.clone()).collect();
                format!("object {{{}}}", operands.with_names(&names))
            }
            Allocation::Array(_) => format!("array [{}]", operands.from(0)),
            Allocation::Closure(function, _) => {
                format!("closure {} [{}]", function.label, operands.from(0))
            }
        }
    }
}

impl Guarded for VirtualObject {
    fn traits(&self) -> Traits {
        Traits::variadic(&[Use::Any], Type::OBJECT)
    }
}

impl Op for VirtualObject {
    fn can_throw(&self) -> bool {
        false
    }

    fn is_removable(&self) -> bool {
        true
    }

    fn result(&self) -> Type {
        Type::OBJECT
    }

    fn accepts(&self, _count: usize) -> bool {
        true
    }

    fn show(&self, operands: &Operands) -> String {
        format!("virtual {}", self.0.show(operands))
    }
}
