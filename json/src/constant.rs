//! A constant is a `kind` and, for most kinds, a `value`.

use std::rc::Rc;

use nanojs_ir::graph::machine::Word;
use nanojs_ir::operation::{Constant, Known};
use nanojs_ir::{Text, Type};

use crate::attribute::Attribute;
use crate::fields::{Fields, Read, expected, string};
use crate::handles::Handles;
use crate::{Json, Object};

/// JavaScript would round a larger integer as it read the document.
const LARGEST_EXACT: u64 = (1 << 53) - 1;

pub trait Literal: Sized {
    fn write(&self, handles: &mut Handles) -> Object;

    fn read(fields: Fields, handles: &Handles) -> Read<Self>;

    fn certain_type(&self) -> Type {
        Type::ANY
    }
}

impl Literal for Constant {
    fn certain_type(&self) -> Type {
        self.value_type()
    }

    fn write(&self, handles: &mut Handles) -> Object {
        match self {
            Constant::Undefined => literal("undefined", Json::Null),
            Constant::Null => literal("null", Json::Null),
            Constant::Hole => literal("hole", Json::Null),
            Constant::Bool(value) => literal("bool", (*value).into()),
            Constant::Int(value) => literal("number", (*value).into()),
            Constant::Float(bits) => literal("number", write_number(f64::from_bits(*bits))),
            Constant::String(text) => literal("string", text.write(handles)),
            Constant::BigInt(value) => literal("bigint", value.to_string().into()),
            Constant::Heap(known) => literal("opaque", known.write(handles)),
        }
    }

    fn read(fields: Fields, handles: &Handles) -> Read<Self> {
        let read: fn(&Json, &Handles) -> Read<Constant> = fields.get("kind", |kind| {
            Ok(match string(kind)? {
                "undefined" => |_: &Json, _: &Handles| Ok(Constant::Undefined),
                "null" => |_: &Json, _: &Handles| Ok(Constant::Null),
                "hole" => |_: &Json, _: &Handles| Ok(Constant::Hole),
                "bool" => {
                    |json: &Json, handles: &Handles| bool::read(json, handles).map(Constant::Bool)
                }
                "number" => |json: &Json, _: &Handles| read_number(json).map(Constant::number),
                "string" => {
                    |json: &Json, handles: &Handles| Text::read(json, handles).map(Constant::String)
                }
                "bigint" => |json: &Json, _: &Handles| {
                    read_digits(json).map(|it| Constant::BigInt(Rc::new(it)))
                },
                "opaque" => {
                    |json: &Json, handles: &Handles| Known::read(json, handles).map(Constant::Heap)
                }
                _ => return Err(expected(r#"a kind of constant, such as "number""#, kind)),
            })
        })?;
        fields.get("value", |json| read(json, handles))
    }
}

/// The kinds of a [`Constant`] stand for its Item.
impl Literal for Word {
    fn write(&self, handles: &mut Handles) -> Object {
        match self {
            Word::Int(bits) if bits.unsigned_abs() <= LARGEST_EXACT => {
                literal("raw_int", (*bits).into())
            }
            Word::Int(bits) => literal("raw_int", bits.to_string().into()),
            Word::Float(bits) => literal("raw_float", write_number(f64::from_bits(*bits))),
            Word::Item(constant) => constant.write(handles),
            Word::ShapeId(_) | Word::Header(..) => {
                literal("raw_opaque", handles.shared(self, self))
            }
        }
    }

    fn read(fields: Fields, handles: &Handles) -> Read<Self> {
        match fields.get("kind", string)? {
            "raw_int" => fields.get("value", read_digits).map(Word::Int),
            "raw_float" => fields.get("value", read_number).map(|it| Word::Float(it.to_bits())),
            "raw_opaque" => fields.get("value", |json| handles.thing(json, "a word")),
            _ => Constant::read(fields, handles).map(Word::Item),
        }
    }
}

fn literal(kind: &str, value: Json) -> Object {
    Object::from_iter([("kind".into(), kind.into()), ("value".into(), value)])
}

/// The numbers that JSON lacks, and the one that `JSON.stringify` loses.
const SPECIAL_NUMBERS: [(&str, f64); 4] = [
    ("NaN", f64::NAN),
    ("Infinity", f64::INFINITY),
    ("-Infinity", f64::NEG_INFINITY),
    ("-0", -0.0),
];

pub fn write_number(number: f64) -> Json {
    let is_it = |it: f64| it.to_bits() == number.to_bits() || (it.is_nan() && number.is_nan());
    SPECIAL_NUMBERS.iter().find(|it| is_it(it.1)).map_or(number.into(), |it| it.0.into())
}

fn read_number(json: &Json) -> Read<f64> {
    let special = || Some(SPECIAL_NUMBERS.iter().find(|it| json == it.0)?.1);
    let wanted = r#"a number, "NaN", "Infinity", "-Infinity" or "-0""#;
    json.as_f64().or_else(special).ok_or_else(|| expected(wanted, json))
}

fn read_digits<T: std::str::FromStr>(json: &Json) -> Read<T> {
    let digits = json.as_str().map_or_else(|| json.to_string(), String::from);
    digits.parse().map_err(|_| expected("an integer, or its digits as a string", json))
}
