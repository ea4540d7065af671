//! Builds functions, annotations and classes.

use nanojs_ir::ast::{
    Class, ClassElement, DirectEval, Expression, Function, FunctionBody, FunctionKind, Name,
    Parameter, Pattern, PropertyKey, WrittenType,
};
use nanojs_ir::script::Annotation;

use super::Builder;
use crate::error::{Result, SyntaxError, require};

#[derive(Default)]
pub struct Parameters {
    pub listed: Vec<Parameter>,
    pub rest: Option<Parameter>,
}

/// A method, getter or setter, of an object literal or a class.
pub struct Method {
    pub key: PropertyKey,
    pub function: Box<Function>,
}

impl Parameters {
    /// The one parameter of `name => …`.
    pub fn only(name: Name) -> Self {
        let parameter = Parameter { target: Pattern::Name(name), annotation: None, default: None };
        Parameters { listed: vec![parameter], rest: None }
    }
}

impl Builder<'_> {
    /// The part that all functions share. The production around it fills in what came before it.
    pub fn function_tail(
        &self,
        parameters: Parameters,
        result: Option<WrittenType>,
        body: FunctionBody,
    ) -> Box<Function> {
        Box::new(Function {
            kind: FunctionKind::Ordinary,
            name: None,
            parameters: parameters.listed,
            rest: parameters.rest,
            result,
            body,
            is_async: false,
            is_generator: false,
            is_strict: false,
            direct_eval: DirectEval::default(),
            span: self.span(),
        })
    }

    pub fn function(
        &self,
        is_async: bool,
        is_generator: bool,
        name: Option<Name>,
        mut tail: Box<Function>,
    ) -> Box<Function> {
        *tail = Function { is_async, is_generator, name, span: self.span(), ..*tail };
        tail
    }

    pub fn arrow(
        &self,
        is_async: bool,
        parameters: Parameters,
        result: Option<WrittenType>,
        body: FunctionBody,
    ) -> Box<Function> {
        let mut function = self.function_tail(parameters, result, body);
        function.kind = FunctionKind::Arrow;
        function.is_async = is_async;
        function
    }

    pub fn lambda(
        &self,
        name: Option<Name>,
        parameters: Parameters,
        result: Option<WrittenType>,
        body: FunctionBody,
    ) -> Box<Function> {
        let mut function = self.function_tail(parameters, result, body);
        function.kind = FunctionKind::Lambda;
        function.name = name;
        function
    }

    pub fn method(
        &self,
        kind: FunctionKind,
        is_async: bool,
        is_generator: bool,
        key: PropertyKey,
        tail: Box<Function>,
    ) -> Method {
        let mut function = self.function(is_async, is_generator, None, tail);
        function.kind = kind;
        Method { key, function }
    }

    pub fn class_initializer(&self, body: FunctionBody) -> Box<Function> {
        let mut function = self.function_tail(Parameters::default(), None, body);
        function.kind = FunctionKind::ClassInitializer;
        function
    }

    pub fn named_type(&self) -> WrittenType {
        let named = [Annotation::Number, Annotation::Int, Annotation::Float];
        let annotation = named.into_iter().find(|it| it.name() == self.text());
        annotation.map_or(WrittenType::Other, WrittenType::Evidence)
    }

    pub fn array_type(&self, element: WrittenType) -> WrittenType {
        match element.evidence() {
            Some(Annotation::Int) => WrittenType::Evidence(Annotation::IntArray),
            Some(Annotation::Float) => WrittenType::Evidence(Annotation::FloatArray),
            _ => WrittenType::Other,
        }
    }

    pub fn class(&self, name: Option<Name>, mut tail: Box<Class>) -> Box<Class> {
        tail.name = name;
        tail.span = self.span();
        tail
    }

    /// Sets the constructor apart from the other elements.
    pub fn class_tail(
        &self,
        parent: Option<Box<Expression>>,
        all: Vec<ClassElement>,
    ) -> Result<Box<Class>> {
        let mut constructor: Option<Box<Function>> = None;
        let mut elements = Vec::new();
        for element in all {
            match element {
                ClassElement::Method {
                    key: PropertyKey::Named(key),
                    mut function,
                    is_static: false,
                } if key.text == "constructor" => {
                    let is_plain = function.kind == FunctionKind::Method
                        && !function.is_async
                        && !function.is_generator;
                    require(is_plain, "a constructor must be a plain method", key.span)?;
                    function.kind = FunctionKind::Constructor;
                    if let Some(first) = constructor.replace(function) {
                        let error =
                            SyntaxError::new("a class can have only one constructor", key.span);
                        return Err(error.with_related(first.span, "the first one"));
                    }
                }
                other => elements.push(other),
            }
        }
        Ok(Box::new(Class { name: None, parent, constructor, elements, span: self.span() }))
    }
}
