//! The operations that `prune-cold`, `pick-operations` and the passes up to `place-interrupt-checks` add.

use std::rc::Rc;

use nanojs_ir::graph::Basic;
use nanojs_ir::graph::fast::Pruning;
use nanojs_ir::graph::fast::{
    Allocation, Arithmetic, CheckInterrupt, Conversion, Fast, FrameState, Generic, Guard, Hint,
    MathFunction, Memory, Test, Traits, VirtualObject, WithBarrier,
};
use nanojs_ir::primitive::FastPrimitive;

use super::{Entry, Spelled, Spelling, spelled_by_table, spellings};
use crate::attribute::Attribute;
use crate::fields::{Fields, Mistake, Read};
use crate::handles::Handles;

spellings! {
    Fast {
        /// Calls the function's native version. Unless that gives an Item, `guard_result` must follow.
        "call_native" {function, signature} [inputs...] = (Fast::CallNative(function, signature));
        else Arithmetic = Fast::Arithmetic;
        else Test = Fast::Test;
        else Guard = Fast::Guard;
        else Memory = Fast::Memory;
        else Allocation = Fast::Allocate;
        else FastPrimitive = Fast::Primitive;
        else Generic = Fast::Generic;
    }

    Test {
        /// Whether they are the same bits.
        "same" {} [a, b] = (Test::Same);
        /// Whether the value has this type.
        "has_type" {expected} [value] = (Test::HasType(expected));
        /// Whether it points to a cell of this kind.
        "has_kind" {kind} [value] = (Test::HasKind(kind));
        /// Whether the cell has this shape.
        "has_shape" {shape} [cell] = (Test::HasShape(shape));
        /// Whether it is a closure of this function.
        "has_code" {function} [value] = (Test::IsClosureOf(function));
        /// Whether the prototype is on its chain. It deoptimizes at a proxy.
        "inherits" {} [value, prototype] = (Test::Inherits);
        /// Whether the index is at least zero, and less than the length.
        "in_bounds" {} [index, length] = (Test::InBounds);
    }

    Guard {
        /// The value points to a cell.
        "guard_cell" {} [value] = (Guard::Cell);
        /// It has this type.
        "guard_type" {expected} [value] = (Guard::Type(expected));
        /// The cell is of this kind.
        "guard_kind" {kind} [cell] = (Guard::Kind(kind));
        /// It has this shape.
        "guard_shape" {shape} [cell] = (Guard::Shape(shape));
        /// None of its prototypes has elements.
        "guard_inherits_no_elements" {} [object] = (Guard::InheritsNoElements);
        /// It is a closure of this function.
        "guard_code" {function} [function] = (Guard::Code(function));
        /// It is no hole.
        "guard_not_hole" {} [value] = (Guard::NotHole);
        /// The index is at least zero, and less than the length.
        "guard_bounds" {} [index, length] = (Guard::Bounds);
        /// The condition holds. It gives nothing.
        "guard" {} [condition] = (Guard::Truth(true));
        /// The condition does not hold. It gives nothing.
        "guard_not" {} [condition] = (Guard::Truth(false));
        /// A native version gave its result raw. It gives that result.
        "guard_result" {held} [call] = (Guard::NativeResult(held));
        /// Nothing that this code took as constant has changed. It gives nothing.
        "check_watchpoints" {} [] = (Guard::Watchpoints);
        /// Never fails. A branch has just tested the cell, and this keeps what relies on that below it.
        "tested" {} [cell] = (Guard::Tested);
        /// The same, after a test of an index.
        "tested_index" {} [index] = (Guard::TestedIndex);
        /// Always fails.
        "deoptimize" {} [] = (Guard::Never);
    }

    Memory {
        /// Reads the property that the object's shape keeps in this slot.
        "load_slot" {slot, name} [object] = (Memory::LoadSlot(slot, name));
        /// Overwrites it.
        "store_slot" {slot, name} [object, value] = (Memory::StoreSlot(slot, name));
        /// Stores a new property, and changes the shape.
        "add_slot" {slot, name, from, to} [object, value] = (Memory::AddSlot { slot, name, from, to });
        /// Reads a global. It deoptimizes if the name needs the slow path.
        "load_global" {name} [] = (Memory::LoadGlobal(name));
        /// Writes one, likewise.
        "store_global" {name} [value] = (Memory::StoreGlobal(name));
        /// The object's buffer of elements. One that is out of `reach` looks empty.
        "elements" {reach} [object] = (Memory::Elements(reach));
        /// How many elements the buffer has room for.
        "capacity" {} [buffer] = (Memory::Capacity);
        /// An element, or a hole.
        "load_element" {} [buffer, index] = (Memory::LoadElement);
        /// Overwrites an element that is no hole.
        "store_element" {} [buffer, index, value] = (Memory::StoreElement);
        /// Undefined if there is no such element. It deoptimizes if finding out could run code.
        "element_or_undefined" {reach} [object, index] = (Memory::ElementOrUndefined(reach));
        /// Fills a hole or grows the object if it must. It deoptimizes if that could run code.
        "put_element" {kind} [object, index, value] = (Memory::PutElement(kind));
        /// It deoptimizes if the length is no int.
        "array_length" {} [array] = (Memory::ArrayLength);
        /// The element, or a hole past the end. It deoptimizes if the element itself is missing.
        "next_element" {reach} [array, index] = (Memory::NextElement(reach));
        /// Takes off the last element. It deoptimizes if that is missing.
        "pop" {} [array] = (Memory::Pop);
        /// A typed array's length, as it was before any detaching.
        "typed_length" {} [array] = (Memory::TypedLength);
        /// The same, but zero once it is detached.
        "attached_length" {} [array] = (Memory::AttachedLength);
        /// An element of a typed array. A `Uint32Array` gives its bits.
        "load_typed" {kind} [array, index] = (Memory::LoadTyped(kind));
        /// Overwrites one.
        "store_typed" {kind} [array, index, value] = (Memory::StoreTyped(kind));
        /// How many code units the string has.
        "string_length" {} [string] = (Memory::StringLength);
        /// One of them.
        "char_code" {} [string, index] = (Memory::CharCode);
        /// The string of one code unit.
        "char_string" {} [code] = (Memory::CharString);
    }

    Allocation {
        /// A new object, with a value for each slot. With the attribute `virtual`, any allocation is left to a deoptimization.
        "allocate_object" {blueprint, slots} [values...] = (Allocation::Object(blueprint, slots));
        /// A new array.
        "allocate_array" {shape} [elements...] = (Allocation::Array(shape));
        /// A new closure.
        "allocate_closure" {function, shape} [captures...] = (Allocation::Closure(function, shape));
    }

    Conversion {
        /// The Item for an int.
        "box_int" {} [int] = (Conversion::BoxInt);
        /// The Item for a float.
        "box_float" {} [float] = (Conversion::BoxFloat);
        /// The Item for a bool.
        "box_bool" {} [bool] = (Conversion::BoxBool);
        /// It deoptimizes unless the Item is an int.
        "unbox_int" {} [item] = (Conversion::UnboxInt);
        /// A float, from an int or a double. It deoptimizes for anything else.
        "unbox_number" {} [item] = (Conversion::UnboxNumber);
        /// It deoptimizes unless the Item is a double.
        "unbox_double" {} [item] = (Conversion::UnboxDouble);
        /// It deoptimizes unless the Item is a bool.
        "unbox_bool" {} [item] = (Conversion::UnboxBool);
        /// The same number as a float.
        "int_to_float" {} [int] = (Conversion::IntToFloat);
        /// It deoptimizes unless the number is an int.
        "float_to_int" {} [float] = (Conversion::FloatToInt);
        /// The 32 bits that `| 0` gives.
        "truncate" {} [float] = (Conversion::Truncate);
        /// Whether an Item counts as true.
        "item_is_truthy" {} [item] = (Conversion::ItemIsTruthy);
        /// Whether an int is not zero.
        "int_is_truthy" {} [int] = (Conversion::IntIsTruthy);
        /// Whether a float is neither zero nor NaN.
        "float_is_truthy" {} [float] = (Conversion::FloatIsTruthy);
    }

    CheckInterrupt {
        /// Leaves the function if the run is to end.
        "check_interrupt" {} [] = (CheckInterrupt);
    }
}

spelled_by_table! {
    Hint: |op| op.name();
}

fn entry(name: &'static str, traits: Traits) -> Entry {
    let operands = Vec::from_iter(traits.takes.iter().map(|it| format!("{it:?}").to_lowercase()));
    let or_else = if traits.may_deoptimize { ", or deoptimizes" } else { "" };
    let meaning = format!("Gives the `{}`{or_else}.", traits.gives);
    Entry { name, attributes: Vec::new(), operands: operands.join(", "), meaning }
}

impl Spelled for Arithmetic {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        match self {
            Arithmetic::Library(function) => {
                Spelling::bare(self.name()).with("function", function.write(handles))
            }
            _ => Spelling::bare(arithmetic_name(*self)),
        }
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        Ok(match Arithmetic::ALL.iter().find(|&&op| arithmetic_name(op) == name) {
            Some(Arithmetic::Library(_)) => Some(Arithmetic::Library(
                attributes.get("function", |json| MathFunction::read(json, handles))?,
            )),
            op => op.copied(),
        })
    }

    fn document(entries: &mut Vec<Entry>) {
        entries.extend(Arithmetic::ALL.iter().map(|&op| Entry {
            attributes: Vec::from_iter(matches!(op, Arithmetic::Library(_)).then_some("function")),
            ..entry(arithmetic_name(op), op.traits())
        }));
        entries.extend(Hint::ALL.iter().map(|op| entry(op.name(), op.traits())));
    }
}

/// A dump tells this `not` from the primitive by its operand.
fn arithmetic_name(op: Arithmetic) -> &'static str {
    if op == Arithmetic::Not { "bool_not" } else { op.name() }
}

impl Spelled for Generic {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        Basic::spell(self, handles)
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        Ok(match Basic::named(name, attributes, handles)?.map(Pruning::from) {
            Some(Pruning::Generic(generic)) => Some(generic),
            _ => None,
        })
    }
}

impl Spelled for Rc<FrameState> {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        Spelling::bare("checkpoint").with("state", self.write(handles))
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        let state = || attributes.get("state", |json| Attribute::read(json, handles));
        (name == "checkpoint").then(state).transpose()
    }

    fn document(entries: &mut Vec<Entry>) {
        let meaning = "Where the guards after it resume the interpreter, until something is written or paths merge.";
        let (operands, meaning) = ("values...".into(), meaning.into());
        entries.push(Entry { name: "checkpoint", attributes: vec!["state"], operands, meaning });
    }
}

impl Spelled for VirtualObject {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        self.0.spell(handles).with("virtual", true)
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        Ok(marked("virtual", name, attributes, handles)?.map(VirtualObject))
    }
}

impl Spelled for WithBarrier {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        self.store().spell(handles).with("barrier", true)
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        match marked::<Fast>("barrier", name, attributes, handles)? {
            Some(op) if !op.stores_item() => Err(Mistake::new("only a store can have a barrier")),
            store => Ok(store.map(WithBarrier::new)),
        }
    }
}

/// An operation that has this attribute besides its own.
fn marked<O: Spelled>(
    mark: &str,
    name: &str,
    attributes: Fields,
    handles: &Handles,
) -> Read<Option<O>> {
    let is_marked = attributes.get(mark, |json| bool::read(json, handles))?;
    if is_marked { O::named(name, attributes, handles) } else { Ok(None) }
}
