//! Private names. A field is a property whose key is a private symbol. A method is a variable of
//! the class, which may be used on any object that has the class's brand.
//!
//!     o.#field    =>   o[private #field]
//!     o.#method   =>   { o[private brand]; #method }

use nanojs_ir::operation::{ErrorKind, Operation, PropertyAccess, PropertyKey};
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::Private;

use super::{Code, Out};

// ANCHOR: get
pub fn get(name: Private, object: Out, code: Code) -> Out {
    match name {
        Private::Field { symbol } => access(PropertyAccess::Get, object, symbol, None, code),
        Private::Method { brand, function } => {
            code.block([check_brand(object, brand, code), code.read(function)])
        }
        Private::Accessor { brand, getter, .. } => {
            let mut steps = Vec::new();
            let object = code.hold("object", object, &mut steps);
            steps.push(check_brand(code.read(object), brand, code));
            let value = match getter {
                Some(getter) => code.call(code.read(getter), code.read(object), []),
                None => {
                    code.fail(ErrorKind::Type, "The private accessor was defined without a getter")
                }
            };
            code.after(steps, value)
        }
    }
}
// ANCHOR_END: get

pub fn set(name: Private, object: Out, value: Out, code: Code) -> Out {
    let (setter, complaint) = match name {
        Private::Field { symbol } => {
            return access(PropertyAccess::Set { strict: true }, object, symbol, Some(value), code);
        }
        Private::Method { .. } => (None, "A private method is not writable"),
        Private::Accessor { setter, .. } => {
            (setter, "The private accessor was defined without a setter")
        }
    };
    let mut steps = Vec::new();
    let object = code.hold("object", object, &mut steps);
    let value = code.hold("value", value, &mut steps);
    steps.push(check_brand(code.read(object), name.symbol(), code));
    steps.push(match setter {
        Some(setter) => code.call(code.read(setter), code.read(object), [code.read(value)]),
        None => code.fail(ErrorKind::Type, complaint),
    });
    code.after(steps, code.read(value))
}

pub fn define(symbol: VariableId, object: Out, value: Out, code: Code) -> Out {
    access(PropertyAccess::Define, object, symbol, Some(value), code)
}

/// Reading a private property that is not there throws.
fn check_brand(object: Out, brand: VariableId, code: Code) -> Out {
    access(PropertyAccess::Get, object, brand, None, code)
}

fn access(
    access: PropertyAccess,
    object: Out,
    symbol: VariableId,
    value: Option<Out>,
    code: Code,
) -> Out {
    let operands = [object, code.read(symbol)].into_iter().chain(value);
    code.apply(Operation::Property(access, PropertyKey::Private), operands)
}
