//! What a pass may ask about the world outside its function: the rest of the script, the feedback of a
//! running program, and that program's heap. Every question has an answer for "nothing is known".

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Function, Plain, Signature, Site};
use crate::layout::{CellKind, Slot};
use crate::operation::Known;
use crate::script::{FunctionId, FunctionInfo, FunctionName};
use crate::{Text, Type};

pub trait World: Feedback + Heap {
    fn info(&self, function: FunctionId) -> Rc<FunctionInfo>;

    /// A function's body, to inline.
    fn body(&self, function: FunctionId) -> Option<Rc<Function<Plain>>>;

    /// The static evidence of the function's script. There is none once feedback has taken its place.
    fn call_graph(&self, function: FunctionId) -> Option<Rc<CallGraphFacts>>;

    /// The signature of another function's native version, if it can be called.
    fn native_version(&self, _function: FunctionId) -> Option<Signature> {
        None
    }

    /// An index that no site of the function has yet, for an instruction that a filter has added.
    fn new_site(&self, _function: FunctionId) -> u32 {
        0
    }

    fn speculation_level(&self) -> SpeculationLevel {
        SpeculationLevel::Full
    }

    /// How often the function has been called, if it is only warm. It will be compiled again if it stays hot, so this
    /// compilation had better be short.
    fn calls_while_warm(&self) -> Option<u32> {
        None
    }

    /// Whether a deoptimization is to tell which guard has failed, and on what values.
    fn traces_guards(&self) -> bool {
        false
    }
}

/// How much to speculate. It drops when a function keeps deoptimizing and its feedback does not say why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SpeculationLevel {
    NoGuards,
    /// A guard runs only where the program would have needed it.
    NoCodeMotion,
    Full,
}

// ANCHOR: feedback
/// What the interpreter saw.
pub trait Feedback {
    fn seen(&self, _site: &Site) -> Seen {
        Seen::default()
    }

    /// Whether every path that has run in the site's function has left its mark.
    fn is_complete(&self, _site: &Site) -> bool {
        false
    }

    /// Which arms of a branch were taken; for `is_array_method`, whether it has said yes, and no. Each arm of a
    /// switch has a site of its own, where it counts as the first.
    fn arms_taken(&self, _site: &Site) -> [bool; 2] {
        [false; 2]
    }

    /// How often a call, or a getter, has run.
    fn count(&self, _site: &Site) -> u32 {
        0
    }

    /// Changes whenever the site meets a new callee or receiver.
    fn version(&self, _site: &Site) -> u32 {
        0
    }

    fn calls(&self, _site: &Site) -> Calls {
        Calls::default()
    }

    fn accesses(&self, _site: &Site) -> Accesses {
        Accesses::Unknown
    }

    /// The closure of the site's function, if only one has ever read a capture.
    fn only_closure(&self, _site: &Site) -> Option<Known> {
        None
    }
}
// ANCHOR_END: feedback

/// Facts about the heap as it is. Those marked *watched* may stop being true. Asking sets a watchpoint, which
/// then clears the flag that `check_watchpoints` tests.
pub trait Heap {
    /// *Watched*: a global that has never been reassigned.
    fn global_constant(&self, _name: &Text) -> Option<Known> {
        None
    }

    /// Whether a global can at present be read, or written, without the slow path.
    fn is_plain_global(&self, _name: &Text, _to_write: bool) -> bool {
        false
    }

    /// *Watched*: the prototype that `instanceof` looks for, if that is all it does for this constructor.
    fn instance_prototype(&self, _constructor: &Known) -> Option<Known> {
        None
    }

    /// *Watched*: a property that has never been overwritten.
    fn property_constant(&self, _object: &Known, _key: &Key) -> Option<Known> {
        None
    }

    /// *Watched*
    fn prototype_of(&self, _object: &Known) -> Option<Known> {
        None
    }

    /// *Watched*: what reading a property does for every receiver of this kind.
    fn get_handler(&self, _receiver: &Receiver, _key: &Key) -> Option<Get> {
        None
    }

    /// *Watched*: what writing a property, or defining it, does for every object of this shape.
    fn put_handler(&self, _shape: &Shape, _key: &Key, _defines: bool) -> Option<Put> {
        None
    }

    /// *Watched*: how the objects that this constructor makes start out.
    fn instance(&self, _new_target: &Known) -> Option<Blueprint> {
        None
    }

    /// *Watched*
    fn holds(&self, _fact: Fact) -> bool {
        false
    }

    fn capture(&self, _closure: &Known, _index: u32) -> Option<Known> {
        None
    }

    /// What a record's field holds, unless that is a hole or undefined.
    fn field(&self, _record: &Known, _index: u32) -> Option<Known> {
        None
    }

    /// What the primitive `bound_part` gives.
    fn bound_part(&self, _function: &Known, _count: i32, _index: i32) -> Option<Known> {
        None
    }

    fn as_callee(&self, _value: &Known) -> Option<Callee> {
        None
    }

    /// The shape of an object literal, and where each key goes.
    fn literal(&self, _keys: &[Text]) -> Option<(Blueprint, Vec<Slot>)> {
        None
    }

    fn array_shape(&self) -> Option<Shape> {
        None
    }

    fn closure_shape(&self, _function: FunctionId) -> Option<Shape> {
        None
    }
}

/// The types that an instruction met; `Type::NEVER` if it has not run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, align(4))]
pub struct Seen {
    /// Of all its operands together; for a property access, of a computed key.
    pub operands: Type,
    pub result: Type,
}

#[derive(Clone, Debug, Default)]
pub struct Calls {
    /// Empty if there were none, or too many.
    pub callees: Vec<Callee>,
    pub through: Option<Through>,
}

/// What stands between a call and its callees.
#[derive(Clone, Debug)]
pub enum Through {
    /// `Function.prototype.call` or `apply`.
    BuiltIn(Known),
    /// Any function that was bound with so many arguments.
    Bound(u32),
    /// A spread of an array whose elements `inline` knows. Feedback never says this.
    Spread,
}

/// Something that a call may go to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// Any closure of this function.
    Function(FunctionName),
    /// This one closure of it.
    Closure(FunctionName, Known),
    /// Its label is its name in the standard, such as `Math.floor`.
    BuiltIn(Known),
}

/// What a property access met.
#[derive(Clone, Debug)]
pub enum Accesses {
    /// Nothing, or too much.
    Unknown,
    /// A few kinds of receiver. A computed key was always `key`.
    Named { receivers: Vec<Receiver>, key: Option<Known> },
    /// Indices into a few kinds of cell.
    Indexed(Vec<Indexed>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Indexed {
    /// `CellKind::Object` stands for any objects with ordinary elements.
    pub kind: CellKind,
    /// Whether an index has ever found no element, or a sparse one.
    pub has_missed: bool,
    /// Whether it has met the dense elements of an object that is not extensible.
    pub is_locked: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Receiver {
    Shape(Shape),
    /// Any cell of this kind. Of the kinds, only strings have properties in common.
    Kind(CellKind),
}

/// Behind a pointer, which keeps instructions small.
pub type Shape = Rc<NamedShape>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct NamedShape {
    /// What an object's header holds.
    pub id: u32,
    /// What dumps call it.
    pub label: Rc<str>,
}

/// What it takes to allocate an object.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Blueprint {
    pub shape: Shape,
    pub bytes: u32,
}

#[derive(Clone, Debug)]
pub enum Key {
    Named(Text),
    Known(Known),
}

/// An inline-cache handler: how to read one property of one kind of receiver.
#[derive(Clone, Debug, PartialEq)]
pub enum Get {
    Own(Slot),
    Inherited(Known, Slot),
    /// It is inherited and has never been overwritten, or it is missing and so undefined.
    Constant(Known),
    Getter(Known),
    ArrayLength,
    StringLength,
    TypedArrayLength,
}

/// An inline-cache handler: how to write one property of objects of one shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Put {
    Replace(Slot),
    /// There is room for it.
    Add(Shape, Slot),
    Setter(Known),
}

/// Something that is true of the whole VM until a program does something unusual, and false ever after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    /// No prototype has an element or is exotic, so a hole reads as undefined and may be filled.
    NoInheritedElements,
    /// The same, of just the prototypes of plain objects, arrays and strings. Nor have those got other prototypes.
    NoStandardElements,
    /// Arrays are iterated as the standard first had it.
    PlainArrayIteration,
    /// Strings are iterated as the standard first had it.
    PlainStringIteration,
    /// `[].constructor[Symbol.species]` is `Array`.
    PlainArraySpecies,
    NoDetachedBuffers,
}

/// What a script's functions say of one another, without running.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CallGraphFacts {
    /// The names that just one function has.
    pub by_name: FxHashMap<Text, FunctionName>,
    pub arguments: FxHashMap<(FunctionId, u32), Passed>,
    pub results: FxHashMap<FunctionId, Type>,
}

/// What the call sites pass for one parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Passed {
    /// From the sites whose argument has a telling type.
    pub known: Type,
    pub is_sometimes_unknown: bool,
}

impl Accesses {
    /// Whether it only ever indexed this kind of cell, and always found an element.
    pub fn is_always_within(&self, expected: CellKind) -> bool {
        let Accesses::Indexed(kinds) = self else { return false };
        matches!(kinds[..], [Indexed { kind, has_missed: false, .. }] if kind == expected)
    }
}

impl Callee {
    pub fn function(&self) -> Option<&FunctionName> {
        match self {
            Callee::Function(function) | Callee::Closure(function, _) => Some(function),
            Callee::BuiltIn(_) => None,
        }
    }

    pub fn known(&self) -> Option<&Known> {
        match self {
            Callee::Closure(_, known) | Callee::BuiltIn(known) => Some(known),
            Callee::Function(_) => None,
        }
    }
}

impl fmt::Display for Callee {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Callee::Function(function) => write!(f, "fn {}", super::word(&function.label)),
            Callee::Closure(_, known) | Callee::BuiltIn(known) => known.fmt(f),
        }
    }
}
