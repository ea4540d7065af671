//! The forms of shorthand: literals, chains, updates and patterns.

use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::tree::{Entry as Member, *};

use crate::operations::Entry;
use crate::term::{ToTerm, detail_words, forms};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Literals::document,
        Element::document,
        Member::document,
        Key::document,
        Chains::document,
        Updates::document,
        Patterns::document,
        Pattern::document,
        Keyed::document,
        Place::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

type Keyed = (Key, Pattern);

forms! { Writer<'_>;
    Literals {
        /// An array with a spread among its elements.
        (Literals::Array(elements)) => "build_array" {} [elements...];
        /// An object, made an entry at a time.
        (Literals::Object(entries)) => "build_object" {} [entries...];
        /// Makes each piece a string, and joins them.
        (Literals::Template(pieces)) => "build_string" {} [pieces...];
    }

    Element {
        /// `...iterable`
        (Element { value: iterable, is_spread: true }) => "each_of" {} [iterable];
        else Element { value, is_spread: false } => value;
    }

    Member {
        /// `key: value`
        (Member::Value(key, value)) => "value_entry" {} [key, value];
        /// A `getter` or a `setter`.
        (Member::Accessor(accessor, key, function)) => "accessor_entry" {accessor} [key, function];
        /// `__proto__: value`
        (Member::Prototype(value)) => "prototype_entry" {} [value];
        /// `...source`
        (Member::Spread(source)) => "spread_entry" {} [source];
    }

    Key {
        /// A key that is a name. Any other key is the node that computes it.
        (Key::Named(name)) => "key" {name} [];
        else Key::Computed(key) => key;
    }

    Chains {
        /// What a `?.` may skip the rest of. Its value is then the constant `skipped`.
        (Chains::Chain(body, skipped)) => "chain" {skipped} [body];
        /// The value before a `?.`. If it is null or undefined, the innermost chain ends.
        (Chains::Optional(value)) => "optional" {} [value];
    }

    Updates {
        /// `place += value`. The `operator` is the name of an operation.
        (Updates::Compound(place, operator, value)) => "compound_assign" {operator} [place, value]
            where operator = operator.describe().name;
        /// `place ||= value`
        (Updates::LogicalAssign(place, operator, value)) => "logical_assign" {operator} [place, value];
        /// `++place` or `place--`. The `operator` is `increment` or `decrement`.
        (Updates::Update { place, operator, is_prefix: prefix }) => "update" {operator, prefix} [place]
            where operator = operator.describe().name;
    }

    Patterns {
        /// Like `let`, it stands directly in a block, and its fresh variables live to the end of that.
        (Patterns::Declare(pattern, value)) => "declare" {} [value, pattern];
        /// Gives the value that it takes apart.
        (Patterns::Assign(pattern, value)) => "assign" {} [value, pattern];
    }

    Pattern {
        /// The default stands in for undefined.
        (Pattern::Default(target, default)) => "match_default" {} [target, default];
        /// `[elements, ...rest]`. `none` skips an element.
        (Pattern::Array { elements, rest }) => "match_array" {} [elements..., rest?];
        /// `{ properties, ...rest }`
        (Pattern::Object { properties, rest }) => "match_object" {} [properties..., rest?];
        else Pattern::Place(place) => place;
    }

    Keyed {
        /// `key: target`
        ((key, target)) => "match_property" {} [key, target];
    }

    Place {
        /// A variable that the store declares.
        (Place::Fresh(variable)) => "fresh_place" {variable} [];
        /// A variable that exists.
        (Place::Variable(variable, span)) => "variable_place" {variable} [] => at *span;
        /// A global. `access` is the name of the operation that stores into it.
        (Place::Global(access, name)) => "global_place" {name, access, strict} []
            where strict = *access == GlobalAccess::Set { strict: true }, access = access_name(*access);
        /// A property; or if the object is `environment`, a name.
        (Place::Property { object, key, strict }) => "property_place" {strict} [object, key];
        /// Any other place: run `setup` once, then `read` to load, or `write` to store the variable's value.
        (Place::Custom { setup, read, value: variable, write }) => "custom_place" {variable} [setup..., read, write];
    }
}

pub fn access_name(access: GlobalAccess) -> &'static str {
    match access {
        GlobalAccess::Get => "global",
        GlobalAccess::GetOrUndefined => "global_or_undefined",
        GlobalAccess::Set { .. } => "set_global",
        GlobalAccess::Initialize => "initialize_global",
    }
}

detail_words! {
    Accessor { Getter = "getter", Setter = "setter" }
}
