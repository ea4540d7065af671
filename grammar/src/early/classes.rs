//! Classes and their private names.

use std::collections::hash_map::Entry;
use std::mem;

use nanojs_ir::Text;
use nanojs_ir::ast::{Class, ClassElement, FunctionKind, Name, PropertyKey};
use rustc_hash::FxHashMap;

use super::Checker;
use super::declarations::redeclared;
use crate::error::{Result, SyntaxError, require};

/// How a private name is declared. Only a getter and a setter may share one.
#[derive(Clone, Copy, PartialEq)]
enum PrivateKind {
    Getter { is_static: bool },
    Setter { is_static: bool },
    Complete,
}

impl Checker<'_> {
    pub(super) fn class(&mut self, class: &mut Class) -> Result {
        let was_strict = mem::replace(&mut self.code.is_strict, true);
        if let Some(name) = &class.name {
            self.check_written_name(&name.text, name.span)?;
        }
        // What a class extends cannot see its private names.
        self.optional_expression(&mut class.parent)?;

        let private_names = private_names(&class.elements)?;
        for name in &private_names {
            *self.private_names.entry(name.clone()).or_default() += 1;
        }
        if let Some(constructor) = &mut class.constructor {
            self.constructor(constructor, class.parent.is_some())?;
        }
        class.elements.iter_mut().try_for_each(|element| self.class_element(element))?;
        for name in private_names {
            *self.private_names.entry(name).or_default() -= 1;
        }
        self.code.is_strict = was_strict;
        Ok(())
    }

    pub(super) fn check_private_name(&self, name: &Name) -> Result {
        if self.private_names.get(&name.text).is_some_and(|&count| count > 0) {
            return Ok(());
        }
        Err(SyntaxError::new(format!("no class around this declares `{}`", name.text), name.span))
    }

    fn class_element(&mut self, element: &mut ClassElement) -> Result {
        match element {
            ClassElement::Method { key, function, is_static } => {
                self.class_key(key, *is_static)?;
                self.function_expression(function)
            }
            ClassElement::Field { key, initializer, is_static } => {
                let message = "a field cannot be named `constructor`";
                require(!is_named(key, "constructor"), message, key.span())?;
                self.class_key(key, *is_static)?;
                initializer.as_mut().map_or(Ok(()), |function| self.function_expression(function))
            }
            ClassElement::StaticBlock(function) => self.function_expression(function),
        }
    }

    fn class_key(&mut self, key: &mut PropertyKey, is_static: bool) -> Result {
        let is_prototype = is_static && is_named(key, "prototype");
        require(!is_prototype, "a static member cannot be named `prototype`", key.span())?;
        match key {
            PropertyKey::Private(name) => {
                require(name.text != "#constructor", "`#constructor` is reserved", name.span)
            }
            _ => self.public_key(key),
        }
    }
}

fn is_named(key: &PropertyKey, word: &str) -> bool {
    matches!(key, PropertyKey::Named(name) if name.text == word)
}

/// The private names that a class declares, each of them once.
fn private_names(elements: &[ClassElement]) -> Result<Vec<Text>> {
    use PrivateKind::{Complete, Getter, Setter};
    let mut declared = FxHashMap::default();
    for (name, kind) in elements.iter().filter_map(private_declaration) {
        match declared.entry(name.text.clone()) {
            Entry::Vacant(entry) => drop(entry.insert((name, kind))),
            Entry::Occupied(mut entry) => match (entry.insert((name, Complete)), kind) {
                ((_, Getter { is_static }), Setter { is_static: other })
                | ((_, Setter { is_static }), Getter { is_static: other })
                    if is_static == other => {}
                ((first, _), _) => return Err(redeclared(name, first)),
            },
        }
    }
    Ok(declared.into_keys().collect())
}

fn private_declaration(element: &ClassElement) -> Option<(&Name, PrivateKind)> {
    match *element {
        ClassElement::Method { key: PropertyKey::Private(ref name), ref function, is_static } => {
            let kind = match function.kind {
                FunctionKind::Getter => PrivateKind::Getter { is_static },
                FunctionKind::Setter => PrivateKind::Setter { is_static },
                _ => PrivateKind::Complete,
            };
            Some((name, kind))
        }
        ClassElement::Field { key: PropertyKey::Private(ref name), .. } => {
            Some((name, PrivateKind::Complete))
        }
        _ => None,
    }
}
