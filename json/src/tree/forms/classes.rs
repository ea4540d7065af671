//! The forms of classes, `super` and private members.

use nanojs_ir::script::VariableId;
use nanojs_ir::tree::*;
use serde_json::json;

use crate::Json;
use crate::operations::Entry;
use crate::term::{Detail, ToTerm, forms};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Classes::document,
        Class::document,
        Constructor::document,
        Members::document,
        Method::document,
        PrivateMethod::document,
        Field::document,
        Supers::document,
        Privates::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

type Method = (Option<Accessor>, Key, Node);
type PrivateMethod = (VariableId, Node);

forms! { Writer<'_>;
    Classes {
        /// `super(arguments)`
        (Classes::SuperCall(arguments)) => "super_call" {} [arguments...];
        else Classes::Class(class) => class;
    }

    Class {
        /// It declares the variables that it names. `keys` are a `let` for each computed key, and `name` is the
        /// computed key that an anonymous class is named after.
        (Class { variable, is_declared_ahead: declared_ahead, prototype, parent, keys, name, constructor, instance, statics }) =>
            "class" {variable, declared_ahead, prototype} [parent?, keys..., name?, constructor, instance, statics];
    }

    Constructor {
        /// The constructor of a class that has none in the source.
        (Constructor::Default(_)) => "default_constructor" {} [];
        else Constructor::Written(function) => function;
    }

    Members {
        /// What a class gives to its instances, or to itself. `brand` marks an object as having the private methods.
        (Members { methods, private_methods, brand, fields }) =>
            "members" {brand} [methods..., private_methods..., fields...];
    }

    Method {
        /// `accessor` is `getter`, `setter` or null.
        ((accessor, key, function)) => "method" {accessor} [key, function];
    }

    PrivateMethod {
        /// The variable holds the function.
        ((variable, function)) => "private_method" {variable} [function];
    }

    Field {
        /// `key = value`. The value sees the object as `this`.
        (Field::Public(key, value)) => "field" {} [key, value];
        /// The same, where the variable holds the private symbol.
        (Field::Private(variable, value)) => "private_field" {variable} [value];
        /// `static { … }`, as a function.
        (Field::Block(function)) => "static_block" {} [function];
    }

    Supers {
        /// Where `super.x` starts to look, given the object that the method belongs to.
        (Supers::Base(home)) => "super_base" {} [home];
        /// `super[key]`
        (Supers::Get { base, key, this }) => "super_get" {} [base, key, this];
        /// `super[key] = value`
        (Supers::Set { base, key, value, this, strict }) => "super_set" {strict} [base, key, value, this];
    }

    Privates {
        /// `object.#x`. `member` has its `kind`, and the variables that stand for it.
        (Privates::Get(member, object)) => "private_get" {member} [object] where member = **member;
        /// `object.#x = value`
        (Privates::Set(member, object, value)) => "private_set" {member} [object, value] where member = **member;
        /// `#x in object`
        (Privates::In(member, object)) => "private_in" {member} [object] where member = **member;
    }
}

impl Detail<Writer<'_>> for Private {
    fn detail(&self, out: &mut Writer) -> Json {
        match self {
            Private::Field { symbol } => json!({ "kind": "field", "symbol": symbol.detail(out) }),
            Private::Method { brand, function } => {
                json!({ "kind": "method", "brand": brand.detail(out), "function": function.detail(out) })
            }
            Private::Accessor { brand, getter, setter } => json!({
                "kind": "accessor",
                "brand": brand.detail(out),
                "getter": getter.detail(out),
                "setter": setter.detail(out),
            }),
        }
    }
}
