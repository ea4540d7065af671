//! Prints functions and classes.

use super::Printer;
use crate::ast::{
    Class, ClassElement, Function, FunctionBody, FunctionKind, Parameter, PropertyKey, WrittenType,
};
use crate::script::Annotation;

impl Printer<'_> {
    /// A function, an arrow or a lambda.
    pub(super) fn function(&mut self, function: &Function) -> &mut Self {
        self.named(function.name.as_ref().map(|name| &name.text), |out| {
            out.write_if(function.is_async, "async ").write(match function.kind {
                FunctionKind::Arrow => "",
                FunctionKind::Lambda => "lambda ",
                _ if function.is_generator => "function* ",
                _ => "function ",
            });
            out.optional("", function.name.as_ref(), Self::name).signature_and_body(function)
        })
    }

    pub(super) fn method(&mut self, key: &PropertyKey, function: &Function) -> &mut Self {
        self.named(key.text(), |out| {
            out.write_if(function.kind == FunctionKind::Getter, "get ")
                .write_if(function.kind == FunctionKind::Setter, "set ")
                .write_if(function.is_async, "async ")
                .write_if(function.is_generator, "*")
                .key(key)
                .signature_and_body(function)
        })
    }

    pub(super) fn class(&mut self, class: &Class) -> &mut Self {
        self.named(class.name.as_ref().map(|name| &name.text), |out| {
            out.write("class").optional(" ", class.name.as_ref(), Self::name);
            out.optional(" extends ", class.parent.as_deref(), Self::operand).write(" ");
            out.braces(class.constructor.is_none() && class.elements.is_empty(), |out| {
                out.optional("constructor", class.constructor.as_deref(), |out, constructor| {
                    out.signature_and_body(constructor).end_line()
                });
                class
                    .elements
                    .iter()
                    .fold(out, |out, element| out.class_element(element).end_line())
            })
        })
    }

    fn class_element(&mut self, element: &ClassElement) -> &mut Self {
        match element {
            ClassElement::Method { key, function, is_static } => {
                self.write_if(*is_static, "static ").method(key, function)
            }
            ClassElement::Field { key, initializer, is_static } => {
                self.write_if(*is_static, "static ").key(key);
                self.optional(" = ", initializer.as_deref(), |out, function| {
                    match &function.body {
                        FunctionBody::Expression(value) => out.named_value(key.text(), value),
                        FunctionBody::Block(_) => out.body(function),
                    }
                });
                self.write(";")
            }
            ClassElement::StaticBlock(function) => self.write("static ").body(function),
        }
    }

    fn signature_and_body(&mut self, function: &Function) -> &mut Self {
        let before_rest = if function.parameters.is_empty() { "..." } else { ", ..." };
        self.write("(").commas(&function.parameters, Self::parameter);
        self.optional(before_rest, function.rest.as_ref(), Self::parameter).write(")");
        self.optional(": ", function.result, Self::annotation);
        self.write(if function.kind == FunctionKind::Arrow { " => " } else { " " }).body(function)
    }

    fn body(&mut self, function: &Function) -> &mut Self {
        match &function.body {
            FunctionBody::Block(body) => self.block(body),
            // Without braces, a body that starts with `(` would read as a call.
            FunctionBody::Expression(value) if function.kind == FunctionKind::Lambda => {
                self.write("{ ").leading_expression(value).write(" }")
            }
            FunctionBody::Expression(value) => self.leading_expression(value),
        }
    }

    fn parameter(&mut self, parameter: &Parameter) -> &mut Self {
        self.pattern(&parameter.target)
            .optional(": ", parameter.annotation, Self::annotation)
            .initializer(&parameter.target, &parameter.default)
    }

    fn annotation(&mut self, written: WrittenType) -> &mut Self {
        self.write(written.evidence().map_or("any", Annotation::name))
    }
}
