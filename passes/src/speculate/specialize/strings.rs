//! Joining and ordering strings. That runs none of the program's code, so it disturbs no guard.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, Fast, Memory};
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive;

use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn on_strings(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        let types: Vec<_> =
            (0..source.operands.len()).map(|index| self.operand(source, index)).collect();
        match (primitive, &types[..], source.operands) {
            (Primitive::ToString, [Type::STRING], &[value]) => {
                Some(self.of_type(value, Type::STRING))
            }
            (Primitive::Add, &[left, right], &[a, b])
                if types.contains(&Type::STRING)
                    && (left | right).is(Type::STRING | Type::NUMBER) =>
            {
                let widened = |guess: Type| {
                    if guess == Type::STRING { guess } else { Type::STRING | Type::NUMBER }
                };
                let operands = [self.of_type(a, widened(left)), self.of_type(b, widened(right))];
                Some(self.emit(Primitive::Concat, &operands))
            }
            (_, [Type::STRING, Type::STRING], &[a, b]) => match primitive {
                Primitive::Lt => Some(self.order(Arithmetic::IntLt, a, b)),
                Primitive::Le => Some(self.order(Arithmetic::IntLe, a, b)),
                Primitive::Gt => Some(self.order(Arithmetic::IntLt, b, a)),
                Primitive::Ge => Some(self.order(Arithmetic::IntLe, b, a)),
                Primitive::StrictEq | Primitive::LooseEq => self.on_units(Arithmetic::IntEq, a, b),
                _ => None,
            },
            _ => None,
        }
    }

    fn order(&mut self, test: Arithmetic, a: Value, b: Value) -> Value {
        self.on_units(test, a, b).unwrap_or_else(|| {
            let strings = [a, b].map(|it| self.of_type(it, Type::STRING));
            let (sign, zero) = (self.emit(Primitive::CompareStrings, &strings), self.int(0));
            self.emit(test, &[sign, zero])
        })
    }

    /// `text[i] < "a"` compares two ints, and makes no string.
    fn on_units(&mut self, test: Arithmetic, a: Value, b: Value) -> Option<Value> {
        let units = [self.only_unit(a)?, self.only_unit(b)?];
        Some(self.emit(test, &units))
    }

    fn only_unit(&mut self, string: Value) -> Option<Value> {
        if let Some(Constant::String(text)) = self.out.as_constant(string)
            && let &[unit] = text.units()
        {
            return Some(self.int(unit.into()));
        }
        let made_by = |value, op| self.out.definition(value).filter(|it| it.op == Fast::Memory(op));
        let code = made_by(self.origin(string), Memory::CharString)?.operands[0];
        made_by(code, Memory::CharCode).map(|_| code)
    }
}
