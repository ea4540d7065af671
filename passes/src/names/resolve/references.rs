//! References: the expressions that can be written to, deleted, or called with a `this`.
//!
//! Making one evaluates its parts, perhaps with steps that are added to `setup`. It can then be
//! used once; a [`Reference::pin`]ned one, any number of times.

use nanojs_ir::ast::{self, ExpressionKind, MemberKey};
use nanojs_ir::operation::{ErrorKind, GlobalAccess, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Chains, Key, Place, Supers};
use nanojs_ir::{Span, Text};

use super::dynamic::Searched;
use super::names::Bound;
use super::{Code, Node, Resolver, Steps};

pub enum Reference<N = Node> {
    Bound(Bound),
    Searched(Searched),
    /// A global that strict code assigns to, and whether it was there before the value was computed.
    Foreign {
        bound: Bound,
        exists: VariableId,
    },
    Property {
        object: N,
        key: Key<N>,
    },
    Super {
        base: N,
        key: Key<N>,
    },
    Private {
        object: N,
        name: Text,
    },
}

impl<N: Copy> Reference<N> {
    fn map<M>(&self, mut f: impl FnMut(&str, N) -> M) -> Reference<M> {
        match *self {
            Reference::Bound(ref bound) => Reference::Bound(bound.clone()),
            Reference::Searched(ref searched) => Reference::Searched(searched.clone()),
            Reference::Foreign { ref bound, exists } => {
                Reference::Foreign { bound: bound.clone(), exists }
            }
            Reference::Property { object, ref key } => {
                let object = f("object", object);
                Reference::Property { object, key: key.map(&mut |key| f("key", key)) }
            }
            Reference::Super { base, ref key } => {
                let base = f("base", base);
                Reference::Super { base, key: key.map(&mut |key| f("key", key)) }
            }
            Reference::Private { object, ref name } => {
                Reference::Private { object: f("object", object), name: name.clone() }
            }
        }
    }
}

impl Reference {
    /// Keeps its parts in variables.
    pub fn pin(&self, code: Code, setup: &mut Steps) -> Reference<VariableId> {
        self.map(|name, part| code.hold(name, part, setup))
    }
}

impl Reference<VariableId> {
    pub fn again(&self, code: Code) -> Reference {
        self.map(|_, part| code.read(part))
    }
}

impl<'a> Resolver<'a> {
    /// `None` if the expression is only a value.
    pub(super) fn reference(
        &mut self,
        expression: &'a ast::Expression,
        setup: &mut Steps,
    ) -> Option<Reference> {
        let code = self.at(expression.span);
        Some(match &expression.kind {
            ExpressionKind::Identifier(name) => self.name_reference(name, code.span, setup),
            ExpressionKind::Member { object, key, is_optional } => {
                let object = self.member_object(object, *is_optional);
                match key {
                    MemberKey::Private(name) => {
                        Reference::Private { object, name: name.text.clone() }
                    }
                    key => Reference::Property { object, key: self.member_key(key) },
                }
            }
            ExpressionKind::SuperMember(key) => {
                // Before `super()` there is no `this`, and that error comes first.
                if self.context.may_lack_this {
                    setup.push(self.this(code.span));
                }
                let key = self.member_key(key);
                let key = key.map(&mut |key| code.read(code.hold("key", key, setup)));
                Reference::Super { base: code.add(Supers::Base(self.home(code.span))), key }
            }
            _ => return None,
        })
    }

    pub(super) fn name_reference(&self, name: &Text, span: Span, setup: &mut Steps) -> Reference {
        let bound = self.bound(name);
        self.search(&bound, span, setup).map_or(Reference::Bound(bound), Reference::Searched)
    }

    /// In strict code, `x = value` fails if there is no `x`, even when computing the value makes one.
    pub(super) fn name_target(&self, name: &Text, span: Span, setup: &mut Steps) -> Reference {
        let may_be_missing = self.context.is_strict && !self.own_globals.contains(name);
        match self.name_reference(name, span, setup) {
            Reference::Bound(bound) if bound.binding.is_none() && may_be_missing => {
                let code = self.at(span);
                let exists = code.apply(Primitive::HasGlobal, [code.string(name.clone())]);
                Reference::Foreign { bound, exists: code.hold("exists", exists, setup) }
            }
            reference => reference,
        }
    }

    /// What stands before the `.` or `?.` of a member.
    pub(super) fn member_object(&mut self, value: &'a ast::Expression, is_optional: bool) -> Node {
        let node = self.expression(value);
        if is_optional { self.at(value.span).add(Chains::Optional(node)) } else { node }
    }

    pub(super) fn member_key(&mut self, key: &'a MemberKey) -> Key {
        match key {
            MemberKey::Named(name) | MemberKey::Private(name) => Key::Named(name.text.clone()),
            MemberKey::Computed(key) => match &key.kind {
                ExpressionKind::String(name) => self.literal_key(name, key.span),
                _ => Key::Computed(self.expression(key)),
            },
        }
    }

    pub(super) fn read(&mut self, reference: Reference, span: Span) -> Node {
        let code = self.at(span);
        match reference {
            Reference::Bound(bound) | Reference::Foreign { bound, .. } => {
                self.read_bound(&bound, GlobalAccess::Get, span)
            }
            Reference::Searched(name) => self.read_searched(&name, GlobalAccess::Get, span),
            Reference::Property { object, key } => code.get(object, key),
            Reference::Super { base, key } => {
                code.add(Supers::Get { base, key, this: self.this(span) })
            }
            Reference::Private { object, name } => self.read_private(&name, object, span),
        }
    }

    pub(super) fn write(&mut self, reference: Reference, value: Node, span: Span) -> Node {
        let (code, strict) = (self.at(span), self.context.is_strict);
        match reference {
            Reference::Bound(bound) => self.write_bound(&bound, value, span),
            Reference::Searched(name) => self.write_searched(&name, value, span),
            Reference::Foreign { bound, exists } => {
                let mut steps = Vec::new();
                let value = code.hold("value", value, &mut steps);
                let write = self.write_bound(&bound, code.read(value), span);
                let fail =
                    code.fail(ErrorKind::Reference, &format!("{} is not defined", bound.name));
                code.after(steps, code.choose(code.read(exists), write, fail))
            }
            Reference::Property { object, key } => {
                code.property(PropertyAccess::Set { strict }, object, key, Some(value))
            }
            Reference::Super { base, key } => {
                code.add(Supers::Set { base, key, value, this: self.this(span), strict })
            }
            Reference::Private { object, name } => self.write_private(&name, object, value, span),
        }
    }

    pub(super) fn delete(&mut self, reference: Reference, span: Span) -> Node {
        let code = self.at(span);
        match reference {
            Reference::Bound(bound) | Reference::Foreign { bound, .. } => {
                self.delete_bound(&bound, span)
            }
            Reference::Searched(name) => self.delete_searched(&name, span),
            Reference::Property { object, key } if self.context.is_strict => {
                code.apply(Primitive::DeleteStrict, [object, code.key(key)])
            }
            Reference::Property { object, key } => {
                code.apply(Primitive::Delete, [object, code.key(key)])
            }
            Reference::Super { .. } => {
                code.fail(ErrorKind::Reference, "Unsupported reference to 'super'")
            }
            Reference::Private { .. } => unreachable!("deleting a private name is an early error"),
        }
    }

    /// The function that a call of the reference calls, and its `this`.
    pub(super) fn callee_and_this(
        &mut self,
        reference: Reference,
        span: Span,
        setup: &mut Steps,
    ) -> (Node, Node) {
        let code = self.at(span);
        let mut receiver = |object| code.hold("receiver", object, setup);
        let (reference, this) = match reference {
            Reference::Bound(_) | Reference::Foreign { .. } => (reference, code.undefined()),
            Reference::Searched(ref name) => {
                let this = self.searched_receiver(name, span);
                (reference, this)
            }
            Reference::Super { .. } => (reference, self.this(span)),
            Reference::Property { object, key } => {
                let object = receiver(object);
                (Reference::Property { object: code.read(object), key }, code.read(object))
            }
            Reference::Private { object, name } => {
                let object = receiver(object);
                (Reference::Private { object: code.read(object), name }, code.read(object))
            }
        };
        (self.read(reference, span), this)
    }

    /// The reference as a place for `desugar-patterns`. `is_read` if it will be read before it is
    /// written.
    pub(super) fn place(
        &mut self,
        reference: Reference,
        mut setup: Steps,
        is_read: bool,
        span: Span,
    ) -> Place {
        let code = self.at(span);
        if let Reference::Bound(bound) = &reference
            && let Some(place) = self.plain_place(bound)
        {
            return place;
        }
        let pinned = match reference {
            Reference::Property { object, key } => {
                return Place::Property { object, key, strict: self.context.is_strict };
            }
            Reference::Super { base, key } if is_read => {
                let key = key.map(&mut |key| code.apply(Primitive::ToPropertyKey, [key]));
                Reference::Super { base, key }.pin(code, &mut setup)
            }
            _ => reference.pin(code, &mut setup),
        };
        let value = code.temporary("value");
        let read = if is_read { self.read(pinned.again(code), span) } else { code.undefined() };
        let write = self.write(pinned.again(code), code.read(value), span);
        Place::Custom { setup, read, value, write }
    }
}
