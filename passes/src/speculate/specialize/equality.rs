//! Equality of things other than numbers, tests of type, and truth.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Fast, Guarded, Test};
use nanojs_ir::graph::world::Seen;
use nanojs_ir::graph::{Representation, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive;

use super::{Source, Specializer};

/// Two values of these types are equal only if they are the same bits.
const HAS_IDENTITY: Type = Type::ANY.without(Type::NUMERIC.or(Type::STRING));

impl Specializer<'_> {
    pub fn test(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        match (primitive, source.operands) {
            (Primitive::Not, &[value]) => {
                Some(match self.out.as_constant(value).and_then(Constant::is_truthy) {
                    Some(truth) => self.constant(Constant::Bool(!truth)),
                    None => {
                        let truth = self.truth(value, self.world.seen(source.site));
                        self.emit(Arithmetic::Not, &[truth])
                    }
                })
            }
            (Primitive::IsNullish, &[value]) => Some(self.has_type(value, Type::NULLISH)),
            (Primitive::IsObject, &[value]) => Some(self.has_type(value, Type::OBJECT)),
            (Primitive::StrictEq | Primitive::LooseEq, &[a, b]) => {
                let on_type = self.compare_type_of(a, b).or_else(|| self.compare_type_of(b, a));
                on_type.or_else(|| {
                    if primitive == Primitive::StrictEq {
                        self.strict(source)
                    } else {
                        self.loose(source)
                    }
                })
            }
            (Primitive::InstanceOf, &[value, constructor]) => {
                let prototype = self.world.instance_prototype(&self.known(constructor)?)?;
                let prototype = self.assumed(prototype);
                Some(self.emit(Test::Inherits, &[value, prototype]))
            }
            _ => None,
        }
    }

    fn strict(&mut self, source: &Source) -> Option<Value> {
        let mut operands = [source.operands[0], source.operands[1]];
        if !operands.iter().any(|&operand| self.fact(operand).is(HAS_IDENTITY)) {
            let index = (0..2).find(|&index| self.operand(source, index).is(HAS_IDENTITY))?;
            let is_object = self.operand(source, index) == Type::OBJECT;
            operands[index] =
                self.of_type(operands[index], if is_object { Type::OBJECT } else { HAS_IDENTITY });
        }
        Some(self.same(operands[0], operands[1]))
    }

    fn loose(&mut self, source: &Source) -> Option<Value> {
        let (a, b) = (source.operands[0], source.operands[1]);
        if let Some(other) =
            [(a, b), (b, a)].into_iter().find(|it| self.fact(it.0).is(Type::NULLISH))
        {
            return Some(self.has_type(other.1, Type::NULLISH));
        }
        // Within one type there is nothing to convert. Null is equal to no object either.
        let both = self.operand(source, 0) | self.operand(source, 1);
        let kind = [Type::STRING, Type::BOOL, Type::OBJECT, Type::OBJECT | Type::NULL]
            .into_iter()
            .find(|&it| both.is(it))?;
        let (a, b) = (self.of_type(a, kind), self.of_type(b, kind));
        Some(if kind == Type::STRING {
            self.emit(Primitive::StrictEq, &[a, b])
        } else {
            self.same(a, b)
        })
    }

    /// `typeof value === "string"` makes no string.
    fn compare_type_of(&mut self, type_of: Value, name: Value) -> Option<Value> {
        let definition =
            self.out.definition(type_of).filter(|it| it.op == Fast::from(Primitive::TypeOf))?;
        let (value, Constant::String(name)) = (definition.operands[0], self.out.as_constant(name)?)
        else {
            return None;
        };
        let expected = match name.to_string().as_str() {
            "function" => return Some(self.emit(Test::HasKind(CellKind::Function), &[value])),
            "number" => Type::NUMBER,
            "string" => Type::STRING,
            "boolean" => Type::BOOL,
            "undefined" => Type::UNDEFINED,
            "symbol" => Type::SYMBOL,
            "bigint" => Type::BIGINT,
            _ => return None,
        };
        Some(self.has_type(value, expected))
    }

    pub fn same(&mut self, a: Value, b: Value) -> Value {
        let is_heap = |value| self.known(value).is_some();
        match (self.origin(a), self.origin(b)) {
            (a, b) if a == b => self.constant(Constant::Bool(true)),
            _ if !self.fact(a).may_be(self.fact(b)) || (is_heap(a) && is_heap(b)) => {
                let equal = is_heap(a)
                    && self.known(a).map(|it| it.bits) == self.known(b).map(|it| it.bits);
                self.constant(Constant::Bool(equal))
            }
            _ => self.emit(Test::Same, &[a, b]),
        }
    }

    /// A value with the same truth, which is quicker to test if the guess holds.
    pub fn truth(&mut self, value: Value, seen: Seen) -> Value {
        match self.guess_where(value, seen) {
            _ if self.liveness.is_none() || self.out.as_constant(value).is_some() => value,
            _ if self.fact(value).is(Type::OBJECT) => self.constant(Constant::Bool(true)),
            Type::BOOL if matches!(self.out.definition(value), Some(it) if it.op.traits().gives == Representation::Bool) => {
                value
            }
            Type::BOOL => self.emit(Arithmetic::AsBool, &[value]),
            Type::INT => self.unboxed((value, Type::INT)),
            Type::OBJECT => {
                self.of_type(value, Type::OBJECT);
                self.constant(Constant::Bool(true))
            }
            _ => value,
        }
    }

    fn has_type(&mut self, value: Value, expected: Type) -> Value {
        match self.fact(value) {
            fact if fact.is(expected) || !fact.may_be(expected) => {
                self.constant(Constant::Bool(fact.is(expected)))
            }
            _ => self.emit(Test::HasType(expected), &[value]),
        }
    }
}
