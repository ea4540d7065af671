//! The code in a class, by where it runs. A member's key is a constant or a read of one of `keys`, so none is listed.

use nanojs_ir::tree::{Class, Constructor, Field, Members, Node};

/// What runs in the function around the class, before the class exists.
pub fn heritage_and_keys(class: &Class) -> impl Iterator<Item = Node> {
    class.parent.into_iter().chain(class.keys.iter().copied())
}

pub fn constructor(class: &Class) -> Option<Node> {
    match class.constructor {
        Constructor::Written(function) => Some(function),
        Constructor::Default(_) => None,
    }
}

pub fn methods(side: &Members) -> impl Iterator<Item = Node> {
    let public = side.methods.iter().map(|&(_, _, function)| function);
    public.chain(side.private_methods.iter().map(|&(_, function)| function))
}

/// The values of the fields, which will be in a method of their own, and the static blocks.
pub fn fields(side: &Members) -> impl Iterator<Item = Node> {
    side.fields.iter().map(|field| match *field {
        Field::Public(_, value) | Field::Private(_, value) | Field::Block(value) => value,
    })
}

/// All but the fields: what the function around the class evaluates.
pub fn outside_fields(class: &Class) -> impl Iterator<Item = Node> {
    let functions = methods(&class.instance).chain(methods(&class.statics));
    heritage_and_keys(class).chain(constructor(class)).chain(functions)
}

pub fn all_fields(class: &Class) -> impl Iterator<Item = Node> {
    fields(&class.instance).chain(fields(&class.statics))
}
