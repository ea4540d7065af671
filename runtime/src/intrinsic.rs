//! Built-in objects, declared in static tables and made on first use.
//!
//! `vm.intrinsic(&boolean::PROTOTYPE)` gives the object at once, but empty. Its members are made when
//! something first looks at its properties, so a program pays only for the built-ins that it touches.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::builtins::{function, object};
use crate::function::BuiltInSpec;
use crate::{
    Args, Attributes, BuiltInFn, Content, Descriptor, Item, JsResult, Key, Object, Property, Vm,
};

/// One built-in object. Declare it as a `static`, since its address is its identity.
pub struct Intrinsic {
    /// A function's `name`. For other objects a path, such as `Array.prototype`, which its methods keep
    /// as their [`crate::Code::owner`].
    pub name: &'static str,
    form: Form,
    parent: Option<&'static Intrinsic>,
    members: &'static [Member],
    finish: Option<fn(&mut Vm, Object)>,
    /// Its place in each VM's list of intrinsics; zero until one asks for it.
    number: AtomicUsize,
}

#[derive(Clone, Copy)]
enum Form {
    Plain,
    Function { length: u32, run: BuiltInFn },
    Constructor { length: u32, run: BuiltInFn, prototype: Option<&'static Intrinsic> },
    Custom(fn(&mut Vm, Option<Object>) -> Object),
}

/// One property of a built-in. A key such as `"@@iterator"` names a well-known symbol.
#[derive(Clone, Copy)]
pub struct Member {
    pub key: &'static str,
    value: MemberValue,
    attributes: Attributes,
}

#[derive(Clone, Copy)]
enum MemberValue {
    Method { length: u32, run: BuiltInFn },
    Accessor { getter: BuiltInFn, setter: Option<BuiltInFn> },
    Object(&'static Intrinsic),
    Number(f64),
    String(&'static str),
    SameAs(&'static str),
    Computed(fn(&mut Vm) -> Item),
    Lazy(BuiltInFn),
}

impl Intrinsic {
    const fn new(name: &'static str, form: Form, parent: Option<&'static Intrinsic>) -> Intrinsic {
        Intrinsic { name, form, parent, members: &[], finish: None, number: AtomicUsize::new(0) }
    }

    /// A prototype or a namespace.
    pub const fn object(name: &'static str) -> Intrinsic {
        Intrinsic::new(name, Form::Plain, Some(&object::PROTOTYPE))
    }

    /// A function that is needed by itself, or under several names. Others are [`Member::method`]s.
    pub const fn function(name: &'static str, length: u32, run: BuiltInFn) -> Intrinsic {
        Intrinsic::new(name, Form::Function { length, run }, Some(&function::PROTOTYPE))
    }

    /// `run` serves calls too, in which `args.new_target` is undefined.
    pub const fn constructor(
        name: &'static str,
        length: u32,
        run: BuiltInFn,
        prototype: &'static Intrinsic,
    ) -> Intrinsic {
        Intrinsic::new(
            name,
            Form::Constructor { length, run, prototype: Some(prototype) },
            Some(&function::PROTOTYPE),
        )
    }

    /// A constructor that has no `prototype`.
    pub const fn bare_constructor(name: &'static str, length: u32, run: BuiltInFn) -> Intrinsic {
        Intrinsic::new(
            name,
            Form::Constructor { length, run, prototype: None },
            Some(&function::PROTOTYPE),
        )
    }

    /// An object with internal slots. `make` is given its prototype.
    pub const fn custom(
        name: &'static str,
        make: fn(&mut Vm, Option<Object>) -> Object,
    ) -> Intrinsic {
        Intrinsic::new(name, Form::Custom(make), Some(&object::PROTOTYPE))
    }

    pub const fn inheriting(self, parent: &'static Intrinsic) -> Intrinsic {
        Intrinsic { parent: Some(parent), ..self }
    }

    pub const fn without_prototype(self) -> Intrinsic {
        Intrinsic { parent: None, ..self }
    }

    pub const fn with(self, members: &'static [Member]) -> Intrinsic {
        Intrinsic { members, ..self }
    }

    /// For what a table cannot say. It runs after the members are made.
    pub const fn finished_by(self, finish: fn(&mut Vm, Object)) -> Intrinsic {
        Intrinsic { finish: Some(finish), ..self }
    }

    fn assign_number(&self) -> usize {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        if self.number.load(Ordering::Relaxed) == 0 {
            let fresh = COUNT.fetch_add(1, Ordering::Relaxed) + 1;
            // Another thread may have been quicker, and then its number stands.
            let _ = self.number.compare_exchange(0, fresh, Ordering::Relaxed, Ordering::Relaxed);
        }
        self.number.load(Ordering::Relaxed)
    }
}

impl Member {
    const fn new(key: &'static str, value: MemberValue, attributes: Attributes) -> Member {
        Member { key, value, attributes }
    }

    pub const fn method(key: &'static str, length: u32, run: BuiltInFn) -> Member {
        Member::new(key, MemberValue::Method { length, run }, Attributes::HIDDEN)
    }

    pub const fn getter(key: &'static str, getter: BuiltInFn) -> Member {
        Member::new(key, MemberValue::Accessor { getter, setter: None }, Attributes::CONFIGURABLE)
    }

    pub const fn accessor(key: &'static str, getter: BuiltInFn, setter: BuiltInFn) -> Member {
        Member::new(
            key,
            MemberValue::Accessor { getter, setter: Some(setter) },
            Attributes::CONFIGURABLE,
        )
    }

    /// Another intrinsic: a prototype's `constructor`, a global, a shared function.
    pub const fn object(key: &'static str, intrinsic: &'static Intrinsic) -> Member {
        Member::new(key, MemberValue::Object(intrinsic), Attributes::HIDDEN)
    }

    /// A read-only number.
    pub const fn constant(key: &'static str, value: f64) -> Member {
        Member::new(key, MemberValue::Number(value), Attributes::NONE)
    }

    pub const fn string(key: &'static str, text: &'static str) -> Member {
        Member::new(key, MemberValue::String(text), Attributes::HIDDEN)
    }

    /// A second name for an earlier member.
    pub const fn alias(key: &'static str, original: &'static str) -> Member {
        Member::new(key, MemberValue::SameAs(original), Attributes::HIDDEN)
    }

    pub const fn computed(key: &'static str, make: fn(&mut Vm) -> Item) -> Member {
        Member::new(key, MemberValue::Computed(make), Attributes::HIDDEN)
    }

    /// An accessor until it is first read or written, and then a plain property. `make` may run JavaScript.
    pub const fn lazy(key: &'static str, make: BuiltInFn) -> Member {
        Member::new(key, MemberValue::Lazy(make), Attributes::CONFIGURABLE)
    }

    /// `Symbol.toStringTag`.
    pub const fn tag(text: &'static str) -> Member {
        Member::new("@@toStringTag", MemberValue::String(text), Attributes::CONFIGURABLE)
    }

    /// The usual `Symbol.species` getter.
    pub const fn species() -> Member {
        Member::getter("@@species", |_, args| Ok(args.this))
    }

    pub const fn with_attributes(self, attributes: Attributes) -> Member {
        Member { attributes, ..self }
    }
}

impl Vm {
    #[inline]
    pub fn intrinsic(&mut self, intrinsic: &'static Intrinsic) -> Object {
        match self.intrinsics.get(intrinsic.number.load(Ordering::Relaxed)) {
            Some(Some(object)) => *object,
            _ => self.make_intrinsic(intrinsic),
        }
    }

    #[cold]
    fn make_intrinsic(&mut self, intrinsic: &'static Intrinsic) -> Object {
        let parent = intrinsic.parent.map(|parent| self.intrinsic(parent));
        let object = match intrinsic.form {
            Form::Plain => {
                let shape = self.plain_shape(parent, 0);
                self.new_object_with_shape(shape)
            }
            Form::Function { length, run } | Form::Constructor { length, run, .. } => {
                let spec = BuiltInSpec {
                    owner: "globalThis",
                    is_constructor: matches!(intrinsic.form, Form::Constructor { .. }),
                    ..BuiltInSpec::new(intrinsic.name, length, run)
                };
                self.new_bare_function(spec, parent).object()
            }
            Form::Custom(make) => make(self, parent),
        };
        self.defer_members(object, intrinsic);
        let number = intrinsic.assign_number();
        self.intrinsics.resize(self.intrinsics.len().max(number + 1), None);
        *self.intrinsics[number].insert(object)
    }

    pub fn add_members(&mut self, object: Object, intrinsic: &'static Intrinsic) {
        self.materialize(object);
        if let Some(function) = Item::from(object).as_function() {
            self.add_length_and_name(function);
        }
        if let Form::Constructor { prototype: Some(prototype), .. } = intrinsic.form {
            let prototype = self.intrinsic(prototype);
            self.add_property(object, self.names.prototype, prototype.into(), Attributes::NONE);
        }
        for member in intrinsic.members {
            let key = self.member_key(member.key);
            debug_assert!(object.shape().find(key).is_none(), "{key} is listed twice");
            let value = self.member_value(object, intrinsic.name, member);
            let is_accessor =
                matches!(member.value, MemberValue::Accessor { .. } | MemberValue::Lazy(_));
            self.add_property(
                object,
                key,
                value,
                if is_accessor { member.attributes.for_accessor() } else { member.attributes },
            );
        }
        if let Some(finish) = intrinsic.finish {
            finish(self, object);
        }
    }

    fn member_key(&mut self, key: &str) -> Key {
        match key.strip_prefix("@@") {
            Some(symbol) => {
                self.symbols.named(symbol).expect("a table names only well-known symbols")
            }
            None => self.key(key),
        }
    }

    fn member_value(&mut self, object: Object, owner: &'static str, member: &Member) -> Item {
        let function = |vm: &mut Vm, prefix, length, run| {
            Item::from(vm.new_unshared_built_in(BuiltInSpec {
                owner,
                prefix,
                ..BuiltInSpec::new(member.key, length, run)
            }))
        };
        match member.value {
            MemberValue::Method { length, run } => function(self, "", length, run),
            MemberValue::Accessor { getter, setter } => {
                let getter = function(self, "get ", 0, getter);
                let setter =
                    setter.map_or(Item::UNDEFINED, |setter| function(self, "set ", 1, setter));
                self.new_accessor(getter, setter).into()
            }
            MemberValue::Object(intrinsic) => self.intrinsic(intrinsic).into(),
            MemberValue::Number(number) => Item::number(number),
            MemberValue::String(text) => self.intern_str(text).into(),
            MemberValue::SameAs(original) => {
                let original = self.member_key(original);
                self.peek(object, original).expect("an alias follows its original")
            }
            MemberValue::Computed(make) => make(self),
            MemberValue::Lazy(make) => {
                let captures = [object.into(), function(self, "", 0, make)];
                let settle = self.new_built_in(LAZY, 0, settle_lazy_member, &captures).into();
                self.new_accessor(settle, settle).into()
            }
        }
    }
}

const LAZY: &str = "[lazy member]";

/// It is both the getter and the setter.
fn settle_lazy_member(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (holder, make) =
        (vm.require_object(args.callee.capture(0))?, vm.require_function(args.callee.capture(1))?);
    let value = if args.is_empty() { vm.call(make, Item::UNDEFINED, &[])? } else { args[0] };
    let holder = args.this.as_object().filter(|_| !args.is_empty()).unwrap_or(holder);
    let key = vm.key(make.code().name);
    vm.define_own_property(holder, key, Descriptor::data(value, Attributes::HIDDEN))?;
    Ok(value)
}

pub(crate) fn is_unread_lazy_member(property: Property) -> bool {
    matches!(property.content, Content::Accessor { getter, .. } if getter.as_function().is_some_and(|it| it.code().name == LAZY))
}
