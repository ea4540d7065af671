//! References: the expressions that can be written to, deleted, or called with a `this`.
//!
//! Making one evaluates its parts, perhaps with steps that are added to `setup`. It can then be used once.

use nanojs_ir::ast::{self, ExpressionKind, MemberKey, ProgramKind};
use nanojs_ir::operation::{ErrorKind, GlobalAccess, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{
    Chains, Home, Implicit, Key, Names, Node, Objects, Place, PrivateNames, Supers,
};
use nanojs_ir::{Span, Text};

use super::{Steps, Translator};

pub enum Reference<N = Node> {
    Name(Text),
    Property { object: N, key: Key<N> },
    Super { base: N, key: Key<N> },
    Private { object: N, name: Text },
}

impl<N: Copy> Reference<N> {
    fn map<M>(&self, mut f: impl FnMut(&str, N) -> M) -> Reference<M> {
        match *self {
            Reference::Name(ref name) => Reference::Name(name.clone()),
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

impl Translator<'_> {
    /// `None` if the expression is only a value.
    pub(super) fn reference(
        &mut self,
        expression: &ast::Expression,
        setup: &mut Steps,
    ) -> Option<Reference> {
        let code = self.at(expression.span);
        Some(match &expression.kind {
            ExpressionKind::Identifier(name) => self.name_reference(name),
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
                Reference::Super { base: code.add(Supers::Base(code.add(Home))), key }
            }
            _ => return None,
        })
    }

    pub(super) fn name_reference(&mut self, name: &Text) -> Reference {
        self.note_name(name);
        Reference::Name(name.clone())
    }

    pub(super) fn note_name(&mut self, name: &Text) {
        self.needs.arguments |= name == "arguments";
    }

    pub(super) fn read_name(&self, name: Text, missing: GlobalAccess, span: Span) -> Node {
        self.at(span).add(Names::Read { name, missing, strict: self.context.is_strict })
    }

    pub(super) fn this(&self, span: Span) -> Node {
        let code = self.at(span);
        match self.program.kind {
            _ if self.context.is_given_this => code.add(Implicit::This),
            ProgramKind::Module => code.undefined(),
            _ => code.apply(Primitive::ToThis, [code.undefined()]),
        }
    }

    /// What stands before the `.` or `?.` of a member.
    pub(super) fn member_object(&mut self, value: &ast::Expression, is_optional: bool) -> Node {
        let node = self.expression(value);
        if is_optional { self.at(value.span).add(Chains::Optional(node)) } else { node }
    }

    pub(super) fn member_key(&mut self, key: &MemberKey) -> Key {
        match key {
            MemberKey::Named(name) | MemberKey::Private(name) => Key::Named(name.text.clone()),
            MemberKey::Computed(key) => match &key.kind {
                ExpressionKind::String(name) => self.literal_key(name, key.span),
                _ => Key::Computed(self.expression(key)),
            },
        }
    }

    pub(super) fn read(&self, reference: Reference, span: Span) -> Node {
        let code = self.at(span);
        match reference {
            Reference::Name(name) => self.read_name(name, GlobalAccess::Get, span),
            Reference::Property { object, key } => code.get(object, key),
            Reference::Super { base, key } => {
                code.add(Supers::Get { base, key, this: self.this(span) })
            }
            Reference::Private { object, name } => code.add(PrivateNames::Get(name, object)),
        }
    }

    pub(super) fn write(&self, reference: Reference, value: Node, span: Span) -> Node {
        let (code, strict) = (self.at(span), self.context.is_strict);
        match reference {
            Reference::Name(name) => code.add(Names::Write { name, value, strict }),
            Reference::Property { object, key } => {
                code.property(PropertyAccess::Set { strict }, object, key, Some(value))
            }
            Reference::Super { base, key } => {
                code.add(Supers::Set { base, key, value, this: self.this(span), strict })
            }
            Reference::Private { object, name } => code.add(PrivateNames::Set(name, object, value)),
        }
    }

    pub(super) fn delete(&self, reference: Reference, span: Span) -> Node {
        let code = self.at(span);
        match reference {
            Reference::Name(name) => code.add(Names::Delete(name)),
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
        &self,
        reference: Reference,
        span: Span,
        setup: &mut Steps,
    ) -> (Node, Node) {
        let (code, strict) = (self.at(span), self.context.is_strict);
        let mut receiver = |object| code.hold("receiver", object, setup);
        let (reference, this) = match reference {
            Reference::Name(name) if self.context.is_in_with => {
                let this = receiver(code.undefined());
                return (code.add(Objects::Callee { name, this, strict }), code.read(this));
            }
            Reference::Name(_) => (reference, code.undefined()),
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

    /// `is_read` if the place will be read before it is written.
    pub(super) fn place(
        &self,
        reference: Reference,
        mut setup: Steps,
        is_read: bool,
        span: Span,
    ) -> Place {
        let (code, strict) = (self.at(span), self.context.is_strict);
        let reference = match reference {
            Reference::Name(name) => {
                let object = code.add(Names::Environment);
                return Place::Property { object, key: Key::Named(name), strict };
            }
            Reference::Property { object, key } => return Place::Property { object, key, strict },
            Reference::Super { base, key } if is_read => {
                let key = key.map(&mut |key| code.apply(Primitive::ToPropertyKey, [key]));
                Reference::Super { base, key }
            }
            Reference::Super { .. } | Reference::Private { .. } => reference,
        };
        let held: Reference<VariableId> = reference.map(|name, it| code.hold(name, it, &mut setup));
        let again = || held.map(|_, part| code.read(part));
        let value = code.temporary("value");
        let read = if is_read { self.read(again(), span) } else { code.undefined() };
        Place::Custom { setup, read, value, write: self.write(again(), code.read(value), span) }
    }
}
