//! JavaScript's own operations, which trees and graphs share, and those that the passes up to `inline` add.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{CallPart, Speculation};
use nanojs_ir::operation::{
    Call, CallKind, GlobalAccess, Literal, Operation, PropertyAccess, PropertyKey, RegExpLiteral,
    Suspension,
};
use nanojs_ir::primitive::{ArrayPrimitive, FastPrimitive, Primitive};
use nanojs_ir::storage::{Field, RecordKind, Storage};
use serde_json::json;

use super::{Entry, Spelled, Spelling, spelled_by_table, spellings};
use crate::Json;
use crate::attribute::Attribute;
use crate::fields::{Fields, Read};
use crate::handles::Handles;

spellings! {
    Operation {
        /// A new array. An element may be a hole.
        "array" {} [elements...] = (Operation::Literal(Literal::Array));
        /// A new object, with a value for each key. The keys differ, and none is an array index.
        "object" {keys} [values...] = (Operation::Literal(Literal::Object(keys)));
        /// A new regular expression, from a `pattern` and `flags`.
        "regexp" {literal} [] = (Operation::Literal(Literal::RegExp(literal)));
        /// A tag's first argument: the same frozen array each time.
        "template" {template} [] = (Operation::Literal(Literal::Template(template)));
        /// Reads a global. A missing one is a ReferenceError.
        "global" {name} [] = (Operation::Global(GlobalAccess::Get, name));
        /// The same for `typeof`: a missing one is undefined.
        "global_or_undefined" {name} [] = (Operation::Global(GlobalAccess::GetOrUndefined, name));
        /// Assigns to a global, and gives the value.
        "set_global" {name, strict} [value] = (Operation::Global(GlobalAccess::Set { strict }, name));
        /// Ends the dead zone of a top-level `let`, `const` or `class`.
        "initialize_global" {name} [value] = (Operation::Global(GlobalAccess::Initialize, name));

        /// `object.name`. In every operation with a `name`, that is no array index.
        "get" {name} [object] = (Operation::Property(PropertyAccess::Get, PropertyKey::Named(name)));
        /// `object[key]`
        "get_computed" {} [object, key] = (Operation::Property(PropertyAccess::Get, PropertyKey::Computed));
        /// `object.#x`, where the key is the private symbol.
        "get_private" {} [object, key] = (Operation::Property(PropertyAccess::Get, PropertyKey::Private));
        /// `super.name`: a getter's `this` is the receiver.
        "get_for" {name} [object, receiver] =
            (Operation::Property(PropertyAccess::GetWithReceiver, PropertyKey::Named(name)));
        /// `super[key]`
        "get_computed_for" {} [object, key, receiver] =
            (Operation::Property(PropertyAccess::GetWithReceiver, PropertyKey::Computed));
        /// The same with a private symbol.
        "get_private_for" {} [object, key, receiver] =
            (Operation::Property(PropertyAccess::GetWithReceiver, PropertyKey::Private));
        /// `object.name = value`. It gives the value.
        "set" {name, strict} [object, value] =
            (Operation::Property(PropertyAccess::Set { strict }, PropertyKey::Named(name)));
        /// `object[key] = value`
        "set_computed" {strict} [object, key, value] =
            (Operation::Property(PropertyAccess::Set { strict }, PropertyKey::Computed));
        /// `object.#x = value`
        "set_private" {strict} [object, key, value] =
            (Operation::Property(PropertyAccess::Set { strict }, PropertyKey::Private));
        /// Makes an own data property, as a literal or a class field does. It gives the object.
        "define" {name} [object, value] = (Operation::Property(PropertyAccess::Define, PropertyKey::Named(name)));
        /// The same with a computed key.
        "define_computed" {} [object, key, value] =
            (Operation::Property(PropertyAccess::Define, PropertyKey::Computed));
        /// The same with a private symbol. Doing it twice is a TypeError.
        "define_private" {} [object, key, value] =
            (Operation::Property(PropertyAccess::Define, PropertyKey::Private));

        /// A call. `callee` is the span that a message quotes if it is no function, and may be left out.
        "call" {callee} [callee, this, arguments...] = (Operation::Call(Call { kind: CallKind::Plain, callee }));
        /// The same, and in tail position it takes no stack.
        "proper_call" {callee} [callee, this, arguments...] =
            (Operation::Call(Call { kind: CallKind::Proper, callee }));
        /// `new callee(arguments)`
        "new" {callee} [callee, new_target, arguments...] =
            (Operation::Call(Call { kind: CallKind::Construct, callee }));
        /// Gives the value. A hole means that the variable `name` is in its dead zone.
        "check_initialized" {name} [value] = (Operation::CheckInitialized(name));
        /// Throws a new error.
        "fail" {error, message} [] = (Operation::Fail(error, message));
        else Primitive = Operation::Primitive;
    }

    Storage {
        /// A new closure of the function.
        "closure" {function} [captures...] = (Storage::MakeClosure(function));
        /// The closure's capture at `index`, which never changes.
        "capture" {index, name} [closure] = (Storage::Capture { index, name });
        /// A new record for one variable.
        "cell" {names} [value] = (Storage::MakeRecord { kind: RecordKind::Cell, names });
        /// A new record with a field for each name.
        "env" {names} [values...] = (Storage::MakeRecord { kind: RecordKind::Environment, names });
        /// Reads the field at `index`. If it `settles`, it never changes once it holds anything but a hole or undefined.
        "load" {index, name, settles} [record] = (Storage::Load(Field { index, name, settles }));
        /// Writes such a field, and gives the value.
        "store" {index, name, settles} [record, value] = (Storage::Store(Field { index, name, settles }));
    }

    Speculation {
        /// Whether the value is any closure of this function.
        "is_closure_of" {function} [value] = (Speculation::IsCallee(Callee::Function(function)));
        /// Whether it is this one closure of it.
        "is_closure" {function, closure} [value] = (Speculation::IsCallee(Callee::Closure(function, closure)));
        /// Whether it is this built-in.
        "is_built_in" {built_in} [value] = (Speculation::IsCallee(Callee::BuiltIn(built_in)));
        /// Does nothing. It opens an arm that is not expected to run, where machine code will deoptimize.
        "unexpected" {version} [] = (Speculation::Unexpected { version });
    }

    CallPart {
        /// Whether reading the property would do nothing but call this getter.
        "has_getter" {name, getter} [object] = (CallPart::HasGetter(name, getter));
        /// Whether it is a function, and spreading a fresh array gives just its elements.
        "spreads_plainly" {} [callee] = (CallPart::SpreadsPlainly);
        /// Of a function that was bound with `count` arguments: its target, its `this` and then those, by index.
        "bound_part" {} [function, count, index] = (CallPart::BoundPart);
        /// The middle of `new`: runs a constructor's body on a `this` that is already made.
        "constructor_body" {} [callee, this, new_target, arguments...] = (CallPart::ConstructorBody);
    }
}

spelled_by_table! {
    Primitive: |op| op.describe().name;
    ArrayPrimitive: |op| op.describe().name;
    FastPrimitive: |op| op.describe().name;
}

impl Spelled for Suspension {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        Spelling::bare("suspend").with("why", self.write(handles))
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        let why = || attributes.get("why", |json| Attribute::read(json, handles));
        (name == "suspend").then(why).transpose()
    }

    fn document(entries: &mut Vec<Entry>) {
        let meaning = "Hands the value out, to `yield`, `yield_result` or `await`, and gives what is sent back.";
        let (operands, meaning) = ("value".into(), meaning.into());
        entries.push(Entry { name: "suspend", attributes: vec!["why"], operands, meaning });
    }
}

impl Attribute for Rc<RegExpLiteral> {
    fn write(&self, handles: &mut Handles) -> Json {
        json!({ "pattern": self.pattern.write(handles), "flags": self.flags.write(handles) })
    }

    fn read(json: &Json, handles: &Handles) -> Read<Self> {
        let part = |key| Fields::of(json)?.get(key, |json| Text::read(json, handles));
        Ok(Rc::new(RegExpLiteral { pattern: part("pattern")?, flags: part("flags")? }))
    }
}
