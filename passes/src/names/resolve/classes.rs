//! The scope of a class: its own name, its private names, and what `super` means in it.

use nanojs_ir::ast::{self, ClassElement, FunctionBody, PropertyKey};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionInfo, FunctionKind, VariableId};
use nanojs_ir::tree::{
    Accessor, Class, Classes, Constructor, Field, Key, Members, Private, Privates,
};
use nanojs_ir::{Span, Text};

use super::context::Context;
use super::functions::{Naming, accessor, describe};
use super::scopes::{Home, Kind, State};
use super::{Node, Resolver, Steps};

/// An element, and the variable that holds its key if that is computed.
type Keyed<'a> = (&'a ClassElement, Option<VariableId>);

impl<'a> Resolver<'a> {
    pub(super) fn class(&mut self, class: &'a ast::Class, naming: Naming) -> Node {
        let naming = class.name.as_ref().map_or(naming, |name| Naming::Fixed(&name.text));
        let code = self.at(class.span);
        let was_strict = std::mem::replace(&mut self.context.is_strict, true);
        let steps = self.scope(|this, steps| {
            steps.push(code.add(Classes::Class(Box::new(this.class_parts(class, naming)))));
        });
        self.context.is_strict = was_strict;
        self.sequence(steps, class.span)
    }

    /// Reads the parts in the order in which `desugar-classes` makes them, to know which come
    /// before the class.
    fn class_parts(&mut self, class: &'a ast::Class, naming: Naming) -> Class {
        let code = self.at(class.span);
        let binding = class.name.as_ref().map(|name| self.declare(name, Kind::Const, State::Dead));
        let variable =
            binding.map_or_else(|| code.temporary("class"), |it| self.scopes[it].variable());
        let prototype = code.temporary("prototype");
        let parent = class.parent.as_ref().map(|parent| self.expression(parent));

        let [mut instance, mut statics] =
            [false, true].map(|it| self.declare_private_names(class, it));
        let mut keys = Vec::new();
        let elements: Vec<Keyed> =
            class.elements.iter().map(|it| (it, self.computed_key(it, &mut keys))).collect();
        let (of_class, of_instance): (Vec<Keyed>, Vec<Keyed>) =
            elements.into_iter().partition(|(element, _)| is_static(element));

        // No code of the class can run before the class exists.
        binding.into_iter().for_each(|binding| self.scopes[binding].state = State::Promised);
        let constructor = self.constructor(class, naming, prototype);
        self.fields(&of_instance, prototype, &mut instance);
        let is_declared_ahead = binding.is_some_and(|binding| self.make_ready(binding));
        self.methods(&of_instance, prototype, &mut instance);
        self.methods(&of_class, variable, &mut statics);
        self.fields(&of_class, variable, &mut statics);

        let name = if let Naming::Computed(key) = naming { Some(code.read(key)) } else { None };
        Class {
            variable,
            is_declared_ahead,
            prototype,
            parent,
            keys,
            name,
            constructor,
            instance,
            statics,
        }
    }

    /// Gives the members of one side, so far only with their brand.
    fn declare_private_names(&mut self, class: &'a ast::Class, of_class: bool) -> Members {
        let mut brand = None;
        for element in class.elements.iter().filter(|element| is_static(element) == of_class) {
            let Some(PropertyKey::Private(name)) = key_of(element) else { continue };
            let code = self.at(name.span);
            let variable = code.temporary(name.text.clone());
            let private = match element {
                ClassElement::Method { function, .. } => {
                    let brand = *brand.get_or_insert_with(|| code.temporary("#methods"));
                    self.private_method(&name.text, accessor(function), brand, variable)
                }
                _ => Private::Field { symbol: variable },
            };
            self.scopes.declare(
                name.text.clone(),
                Kind::Special,
                Home::Private(private),
                State::Ready,
            );
        }
        Members { methods: Vec::new(), private_methods: Vec::new(), brand, fields: Vec::new() }
    }

    /// A getter and a setter share their name, so the second is declared with the first.
    fn private_method(
        &self,
        name: &Text,
        accessor: Option<Accessor>,
        brand: VariableId,
        function: VariableId,
    ) -> Private {
        let (getter, setter) = match self.scopes.find_here(name).map(|it| self.scopes[it].home) {
            Some(Home::Private(Private::Accessor { getter, setter, .. })) => (getter, setter),
            _ => (None, None),
        };
        match accessor {
            None => Private::Method { brand, function },
            Some(Accessor::Getter) => Private::Accessor { brand, getter: Some(function), setter },
            Some(Accessor::Setter) => Private::Accessor { brand, getter, setter: Some(function) },
        }
    }

    fn computed_key(&mut self, element: &'a ClassElement, keys: &mut Steps) -> Option<VariableId> {
        let PropertyKey::Computed(key) = key_of(element)? else { return None };
        let code = self.at(key.span);
        Some(code.hold("key", code.apply(Primitive::ToPropertyKey, [self.expression(key)]), keys))
    }

    fn constructor(
        &mut self,
        class: &'a ast::Class,
        naming: Naming,
        home: VariableId,
    ) -> Constructor {
        let kind = match class.parent {
            Some(_) => FunctionKind::DerivedConstructor,
            None => FunctionKind::BaseConstructor,
        };
        match &class.constructor {
            Some(function) => {
                let info =
                    FunctionInfo { kind, span: class.span, ..describe(function, naming.text()) };
                Constructor::Written(self.closure(function, info, Some(home)))
            }
            None => Constructor::Default(self.at(class.span).new_function(naming.text(), kind)),
        }
    }

    fn methods(&mut self, elements: &[Keyed<'a>], home: VariableId, members: &mut Members) {
        for &(element, computed) in elements {
            let ClassElement::Method { key, function, .. } = element else { continue };
            let method = self.method(function, naming(key, computed), home);
            let PropertyKey::Private(name) = key else {
                members.methods.push((accessor(function), self.element_key(key, computed), method));
                continue;
            };
            let variable = match (self.private(&name.text), accessor(function)) {
                (Ok(Private::Method { function, .. }), _)
                | (Ok(Private::Accessor { getter: Some(function), .. }), Some(Accessor::Getter))
                | (Ok(Private::Accessor { setter: Some(function), .. }), _) => function,
                _ => unreachable!("the class has declared it"),
            };
            members.private_methods.push((variable, method));
        }
    }

    /// The values of all the fields of one side will be in one method.
    fn fields(&mut self, elements: &[Keyed<'a>], home: VariableId, members: &mut Members) {
        let context = self.context.inner(FunctionKind::Synthetic, Some(home));
        self.inside(Context { name: Text::default(), ..context }, |this| {
            let fields =
                elements.iter().filter_map(|&(element, key)| this.field(element, key, home));
            members.fields.extend(fields);
        });
    }

    fn field(
        &mut self,
        element: &'a ClassElement,
        computed: Option<VariableId>,
        home: VariableId,
    ) -> Option<Field> {
        let (key, initializer) = match element {
            ClassElement::Method { .. } => return None,
            ClassElement::StaticBlock(block) => {
                let info = describe(block, "static block".into());
                return Some(Field::Block(self.closure(block, info, Some(home))));
            }
            ClassElement::Field { key, initializer, .. } => (key, initializer),
        };
        let value = match initializer.as_deref() {
            Some(function @ ast::Function { body: FunctionBody::Expression(value), .. }) => {
                let hoisted = self.hoisted(function);
                let steps = self.scope(|this, steps| {
                    this.declare_variables(&[], &hoisted, steps);
                    steps.push(this.named(value, naming(key, computed)));
                });
                self.sequence(steps, value.span)
            }
            _ => self.at(key.span()).undefined(),
        };
        Some(match key {
            PropertyKey::Private(name) => Field::Private(
                self.private(&name.text).expect("the class declares it").symbol(),
                value,
            ),
            key => Field::Public(self.element_key(key, computed), value),
        })
    }

    fn element_key(&mut self, key: &'a PropertyKey, computed: Option<VariableId>) -> Key {
        match computed {
            Some(variable) => Key::Computed(self.at(key.span()).read(variable)),
            None => self.property_key(key),
        }
    }

    /// In `eval` code, a private name of the caller's class is instead the index of its alias.
    fn private(&self, name: &Text) -> Result<Private, usize> {
        match self.scopes.find(name).map(|binding| self.scopes[binding].home) {
            Some(Home::Private(private)) => Ok(private),
            Some(Home::Alias(index)) => Err(index),
            _ => unreachable!("the parser checks private names"),
        }
    }

    pub(super) fn read_private(&self, name: &Text, object: Node, span: Span) -> Node {
        match self.private(name) {
            Ok(private) => self.at(span).add(Privates::Get(Box::new(private), object)),
            Err(alias) => self.call_alias(alias, [object, self.at(span).bool(false)], span),
        }
    }

    pub(super) fn has_private(&self, name: &Text, object: Node, span: Span) -> Node {
        match self.private(name) {
            Ok(private) => self.at(span).add(Privates::In(Box::new(private), object)),
            Err(alias) => self.call_alias(alias, [object, self.at(span).bool(true)], span),
        }
    }

    pub(super) fn write_private(&self, name: &Text, object: Node, value: Node, span: Span) -> Node {
        match self.private(name) {
            Ok(private) => self.at(span).add(Privates::Set(Box::new(private), object, value)),
            Err(alias) => self.call_alias(alias + 1, [object, value], span),
        }
    }
}

fn key_of(element: &ClassElement) -> Option<&PropertyKey> {
    match element {
        ClassElement::Method { key, .. } | ClassElement::Field { key, .. } => Some(key),
        ClassElement::StaticBlock(_) => None,
    }
}

fn is_static(element: &ClassElement) -> bool {
    match *element {
        ClassElement::Method { is_static, .. } | ClassElement::Field { is_static, .. } => is_static,
        ClassElement::StaticBlock(_) => true,
    }
}

fn naming(key: &PropertyKey, computed: Option<VariableId>) -> Naming<'_> {
    match (key, computed) {
        (PropertyKey::Named(name) | PropertyKey::Private(name), _) => Naming::Fixed(&name.text),
        (PropertyKey::Computed(_), variable) => {
            variable.map_or(Naming::Anonymous, Naming::Computed)
        }
    }
}
