//! Classes. One has a scope for its own name, and inside that its private names.

use nanojs_ir::ast::{self, ClassElement, ExpressionKind, FunctionBody, PropertyKey};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionInfo, FunctionKind, VariableId};
use nanojs_ir::tree::{
    Class, Classes, Constructor, Field, Key, Kind, Members, Node, PrivateMember, PrivateNames, Role,
};

use super::functions::{Naming, accessor, describe};
use super::{Steps, Translator};

type Declared = Vec<(VariableId, PrivateMember)>;

impl Translator<'_> {
    pub(super) fn class(&mut self, class: &ast::Class, naming: Naming) -> Node {
        let naming = class.name.as_ref().map_or(naming, |name| Naming::Fixed(&name.text));
        let code = self.at(class.span);
        let was_strict = std::mem::replace(&mut self.context.is_strict, true);
        let scope = self.scope(Role::Head, class.span, |this, steps| {
            let mut privates = Vec::new();
            let mut parts = Box::new(this.class_parts(class, naming, &mut privates));
            if privates.is_empty() {
                return steps.push(code.add(Classes::Class(parts)));
            }
            // What follows `extends` does not see the class's private names. A bare name uses none.
            let is_bare = |it: &ast::Expression| matches!(it.kind, ExpressionKind::Identifier(_));
            if !class.parent.as_deref().is_some_and(is_bare) {
                parts.parent = parts.parent.map(|it| code.read(code.hold("heritage", it, steps)));
            }
            steps.push(code.add(PrivateNames::Declare(privates, code.add(Classes::Class(parts)))));
        });
        self.context.is_strict = was_strict;
        scope
    }

    fn class_parts(
        &mut self,
        source: &ast::Class,
        naming: Naming,
        privates: &mut Declared,
    ) -> Class {
        let code = self.at(source.span);
        let mut class = Class {
            variable: match &source.name {
                Some(name) => self.declare(name, Kind::Const),
                None => code.temporary("class"),
            },
            is_declared_ahead: false,
            prototype: code.temporary("prototype"),
            parent: source.parent.as_ref().map(|parent| self.expression(parent)),
            keys: Vec::new(),
            name: if let Naming::Computed(key) = naming { Some(code.read(key)) } else { None },
            constructor: self.constructor(source, naming),
            instance: Members::default(),
            statics: Members::default(),
        };
        let Class { keys, instance, statics, .. } = &mut class;
        for element in &source.elements {
            match element {
                ClassElement::Method { key, function, is_static } => {
                    let side = if *is_static { &mut *statics } else { &mut *instance };
                    self.class_method(key, function, side, keys, privates)
                }
                ClassElement::Field { key, initializer, is_static } => {
                    let side = if *is_static { &mut *statics } else { &mut *instance };
                    side.fields.push(self.field(key, initializer.as_deref(), keys, privates));
                }
                ClassElement::StaticBlock(block) => {
                    let info = describe(block, "static block".into());
                    statics.fields.push(Field::Block(self.closure(block, info, None)));
                }
            }
        }
        class
    }

    fn constructor(&mut self, class: &ast::Class, naming: Naming) -> Constructor {
        let kind = match class.parent {
            Some(_) => FunctionKind::DerivedConstructor,
            None => FunctionKind::BaseConstructor,
        };
        match &class.constructor {
            Some(function) => {
                let info =
                    FunctionInfo { kind, span: class.span, ..describe(function, naming.text()) };
                Constructor::Written(self.closure(function, info, None))
            }
            None => Constructor::Default(self.at(class.span).new_function(naming.text(), kind)),
        }
    }

    fn class_method(
        &mut self,
        key: &PropertyKey,
        function: &ast::Function,
        side: &mut Members,
        keys: &mut Steps,
        privates: &mut Declared,
    ) {
        let (naming, accessor) = (self.element_naming(key, keys), accessor(function));
        let method = self.method(function, naming);
        let PropertyKey::Private(name) = key else {
            return side.methods.push((accessor, self.element_key(key, naming), method));
        };
        let brand = *side.brand.get_or_insert_with(|| self.at(name.span).temporary("#methods"));
        let variable = self.variable(name);
        privates.push((variable, PrivateMember::Method { brand, accessor }));
        side.private_methods.push((variable, method));
    }

    fn field(
        &mut self,
        key: &PropertyKey,
        initializer: Option<&ast::Function>,
        keys: &mut Steps,
        privates: &mut Declared,
    ) -> Field {
        let naming = self.element_naming(key, keys);
        let value = match initializer.map(|function| &function.body) {
            Some(FunctionBody::Expression(value)) => self.inside(self.context.of_field(), |this| {
                this.scope(Role::Parameters, value.span, |it, steps| {
                    steps.push(it.named(value, naming))
                })
            }),
            _ => self.at(key.span()).undefined(),
        };
        let PropertyKey::Private(name) = key else {
            return Field::Public(self.element_key(key, naming), value);
        };
        let symbol = self.variable(name);
        privates.push((symbol, PrivateMember::Field));
        Field::Private(symbol, value)
    }

    /// A computed key is kept in a variable, by a step of `keys`.
    fn element_naming<'k>(&mut self, key: &'k PropertyKey, keys: &mut Steps) -> Naming<'k> {
        match key {
            PropertyKey::Named(name) | PropertyKey::Private(name) => Naming::Fixed(&name.text),
            PropertyKey::Computed(key) => {
                let code = self.at(key.span);
                let key = code.apply(Primitive::ToPropertyKey, [self.expression(key)]);
                Naming::Computed(code.hold("key", key, keys))
            }
        }
    }

    fn element_key(&mut self, key: &PropertyKey, naming: Naming) -> Key {
        match naming {
            Naming::Computed(variable) => Key::Computed(self.at(key.span()).read(variable)),
            Naming::Fixed(_) | Naming::Anonymous => self.property_key(key),
        }
    }
}
