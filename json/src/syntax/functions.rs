//! Functions and classes.

use nanojs_ir::ast::*;

use super::statements::Block;
use super::{Called, Writer, assigned, named};
use crate::Json;
use crate::operations::Entry;
use crate::term::{Detail, ToTerm, detail_words, forms};

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [Function::document, Formal::document, Class::document, ClassElement::document];
    tables.iter().for_each(|add| add(entries));
}

/// A parameter, and whether it takes the rest of the arguments.
struct Formal<'a>(&'a Parameter, bool);

/// The initialiser of the field with this key, without the function that the parser puts around it.
struct Initializer<'a>(&'a PropertyKey, &'a FunctionBody);

forms! { Writer<'_>;
    Function {
        /// Its `kind` is `ordinary`, `arrow`, `lambda`, `method`, `getter`, `setter` or `constructor`. The body is a
        /// `block_statement` or an expression. `result` is its annotation.
        (it) => "function_definition" {name, kind, is_async, is_generator, strict, result} [parameters..., body]
            where name = &it.name, kind = it.kind, is_async = it.is_async, is_generator = it.is_generator,
                strict = it.is_strict, result = it.result, parameters = formals(it), body = &it.body
            => at it.span;
    }

    FunctionBody {
        else FunctionBody::Block(statements) => Block(statements);
        else FunctionBody::Expression(value) => value;
    }

    Formal<'_> {
        /// `target: annotation = default`, or with `rest`, `...target`.
        (Formal(Parameter { target, annotation, default }, rest)) => "formal_parameter" {rest, annotation} [target, default?]
            where default = default.as_deref().map(|value| assigned(target, value));
    }

    Class {
        /// `class name extends parent { constructor elements }`
        (Class { name, parent, constructor, elements, span }) =>
            "class_definition" {name} [parent?, constructor?, elements...] => at *span;
    }

    ClassElement {
        /// A method, a getter or a setter: the function's `kind` says which.
        (ClassElement::Method { key, function, is_static }) => "method_definition" {is_static} [key, function]
            where function = Called(key.text(), function);
        /// `key = value;`
        (ClassElement::Field { key, initializer, is_static }) => "field_definition" {is_static} [key, value?]
            where value = initializer.as_ref().map(|function| Initializer(key, &function.body));
        /// `static body`
        (ClassElement::StaticBlock(function)) => "static_block_definition" {} [body]
            where body = &function.body => at function.span;
    }

    Initializer<'_> {
        else Initializer(key, FunctionBody::Expression(value)) => named(key.text(), value);
        else Initializer(_, FunctionBody::Block(statements)) => Block(statements);
    }
}

fn formals(function: &Function) -> impl Iterator<Item = Formal<'_>> {
    let rest = function.rest.iter().map(|rest| Formal(rest, true));
    function.parameters.iter().map(|parameter| Formal(parameter, false)).chain(rest)
}

impl Detail<Writer<'_>> for WrittenType {
    fn detail(&self, out: &mut Writer) -> Json {
        match self {
            WrittenType::Evidence(annotation) => annotation.detail(out),
            WrittenType::Other => "other".into(),
        }
    }
}

detail_words! {
    FunctionKind {
        Ordinary = "ordinary", Arrow = "arrow", Lambda = "lambda", Method = "method", Getter = "getter",
        Setter = "setter", Constructor = "constructor", ClassInitializer = "class_initializer"
    }
}
