//! Patterns. The simplest is an `identifier`, or in an assignment, a member.

use nanojs_ir::ast::*;

use super::{Writer, assigned};
use crate::operations::Entry;
use crate::term::{ToTerm, forms};

pub fn document(entries: &mut Vec<Entry>) {
    let tables =
        [Pattern::document, Target::document, PatternProperty::document, PatternElement::document];
    tables.iter().for_each(|add| add(entries));
}

struct Target<'a>(&'a Expression);

forms! { Writer<'_>;
    Pattern {
        /// `[elements, ...rest]`. A hole is `none`.
        (Pattern::Array(it)) => "array_pattern" {} [elements..., rest?]
            where elements = &it.elements, rest = &it.rest => at it.span;
        /// `{ properties, ...rest }`
        (Pattern::Object(it)) => "object_pattern" {} [properties..., rest?]
            where properties = &it.properties, rest = &it.rest => at it.span;
        else Pattern::Name(name) => name;
        else Pattern::Expression(target) => Target(target);
    }

    Target<'_> {
        /// The `(f)` of `(f) = value`. Unlike a bare `f`, it gives no name to a function.
        (Target(identifier @ Expression { kind: ExpressionKind::Identifier(_), .. })) =>
            "parenthesized_pattern" {} [identifier];
        else Target(member) => member;
    }

    PatternProperty {
        /// `key: target`. The shorthand `{ a }` is `{ a: a }`.
        (PatternProperty { key, element: target }) => "property_pattern" {} [key, target];
    }

    PatternElement {
        /// `target = default`
        (PatternElement { target, default: Some(default) }) => "default_pattern" {} [target, default]
            where default = assigned(target, default);
        else PatternElement { target, default: None } => target;
    }
}
