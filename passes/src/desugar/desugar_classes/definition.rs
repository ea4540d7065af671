//! The steps that make a class.

use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Class, Field, Functions, Members, Signature};

use super::{Code, In, Out, Pass, private};

impl Pass<'_> {
    // ANCHOR: class
    pub(super) fn class(&mut self, class: &Class<In>, code: Code) -> Out {
        let mut steps = Vec::new();
        let parent = class.parent.map(|parent| code.hold("parent", self.node(parent), &mut steps));
        let prototype = match parent {
            Some(parent) => code.apply(Primitive::MakePrototype, [code.read(parent)]),
            None => code.empty_object(),
        };
        steps.push(code.bind(class.prototype, prototype));
        self.declare_private_names(&class.instance, code, &mut steps);
        self.declare_private_names(&class.statics, code, &mut steps);
        steps.extend(class.keys.iter().map(|&key| self.node(key)));

        let instance = class.instance.map(&mut |part| self.node(part));
        let fields = initializer(&instance, code).map(|it| code.hold("fields", it, &mut steps));
        let mut constructor = self.constructor(class.constructor, fields, code);
        if let Some(key) = class.name {
            constructor =
                code.apply(Primitive::NameFunction, [constructor, code.string(""), self.node(key)]);
        }
        let parent =
            parent.map_or_else(|| code.constant(Constant::Null), |parent| code.read(parent));
        let made =
            code.apply(Primitive::MakeClass, [constructor, code.read(class.prototype), parent]);
        steps.push(match class.is_declared_ahead {
            true => code.write(class.variable, made),
            false => code.bind(class.variable, made),
        });

        let statics = class.statics.map(&mut |part| self.node(part));
        define_methods(&instance, class.prototype, code, &mut steps);
        define_methods(&statics, class.variable, code, &mut steps);
        if let Some(static_fields) = initializer(&statics, code) {
            steps.push(code.call(static_fields, code.read(class.variable), []));
        }
        code.after(steps, code.read(class.variable))
    }
    // ANCHOR_END: class

    /// Any part of the class may call a private method, so their variables come first.
    fn declare_private_names(&self, members: &Members<In>, code: Code, steps: &mut Vec<Out>) {
        for symbol in members.symbols() {
            let name = self.out.script().variables[symbol].name.clone();
            let fresh = code.apply(Primitive::PrivateSymbol, [code.string(name)]);
            steps.push(code.bind(symbol, fresh));
        }
        let methods = members.private_methods.iter();
        steps.extend(methods.map(|&(method, _)| code.bind(method, code.undefined())));
    }
}

fn define_methods(members: &Members<Out>, object: VariableId, code: Code, steps: &mut Vec<Out>) {
    for (accessor, key, function) in &members.methods {
        let (object, key) = (code.read(object), code.key(key.clone()));
        steps.push(match accessor {
            None => code.apply(Primitive::DefineMethod, [object, key, *function]),
            Some(accessor) => {
                code.apply(accessor.definer(), [object, key, *function, code.bool(false)])
            }
        });
    }
    for &(variable, function) in &members.private_methods {
        steps.push(code.write(variable, function));
    }
}

/// The method that gives `this` its brand and its fields, if there are any.
fn initializer(members: &Members<Out>, code: Code) -> Option<Out> {
    let this = || code.add(Functions::This);
    let brand = members.brand.map(|brand| private::define(brand, this(), code.bool(true), code));
    let fields = members.fields.iter().map(|field| match *field {
        Field::Public(ref key, value) => code.define(this(), key.clone(), value),
        Field::Private(symbol, value) => private::define(symbol, this(), value, code),
        Field::Block(function) => code.call(function, this(), []),
    });
    let steps: Vec<_> = brand.into_iter().chain(fields).collect();
    (!steps.is_empty()).then(|| {
        let id = code.new_function("fields", FunctionKind::Synthetic);
        code.add(Functions::define(id, Signature::default(), code.block(steps)))
    })
}
