//! The standard's operators on any values, but for those that compare.

use num_bigint::BigInt;

use crate::builtins::function;
use crate::{Function, Hint, Item, JsBigInt, JsResult, Object, Value, Vm, number};

/// Two operands after ToNumeric.
enum Operands {
    Numbers(f64, f64),
    BigInts(JsBigInt, JsBigInt),
}

impl Vm {
    #[inline(always)]
    pub fn add(&mut self, left: Item, right: Item) -> JsResult<Item> {
        if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
            return Ok(Item::number(left + right));
        }
        match (left.as_string(), right.as_string()) {
            (Some(left), Some(right)) => self.concat(left, right).map(Item::from),
            _ => self.convert_and_add(left, right),
        }
    }

    fn convert_and_add(&mut self, left: Item, right: Item) -> JsResult<Item> {
        let left = self.to_primitive(left, Hint::Default)?;
        let right = self.to_primitive(right, Hint::Default)?;
        if left.is_string() || right.is_string() {
            let (left, right) = (self.to_string(left)?, self.to_string(right)?);
            return self.concat(left, right).map(Item::from);
        }
        self.arithmetic(left, right, |left, right| left + right, |left, right| left + right)
    }

    #[inline]
    pub fn subtract(&mut self, left: Item, right: Item) -> JsResult<Item> {
        self.arithmetic(left, right, |left, right| left - right, |left, right| left - right)
    }

    #[inline]
    pub fn multiply(&mut self, left: Item, right: Item) -> JsResult<Item> {
        match self.numeric_operands(left, right)? {
            Operands::Numbers(left, right) => Ok(Item::number(left * right)),
            Operands::BigInts(left, right) => {
                self.check_bigint_size(left.value().bits() + right.value().bits())?;
                Ok(self.new_bigint(left.value() * right.value()).into())
            }
        }
    }

    #[inline]
    pub fn divide(&mut self, left: Item, right: Item) -> JsResult<Item> {
        match self.numeric_operands(left, right)? {
            Operands::Numbers(left, right) => Ok(Item::number(left / right)),
            Operands::BigInts(_, right) if right.is_zero() => {
                self.throw_range_error("Division by zero")
            }
            Operands::BigInts(left, right) => {
                Ok(self.new_bigint(left.value() / right.value()).into())
            }
        }
    }

    #[inline]
    pub fn remainder(&mut self, left: Item, right: Item) -> JsResult<Item> {
        match self.numeric_operands(left, right)? {
            Operands::Numbers(left, right) => Ok(Item::number(number::remainder(left, right))),
            Operands::BigInts(_, right) if right.is_zero() => {
                self.throw_range_error("Division by zero")
            }
            Operands::BigInts(left, right) => {
                Ok(self.new_bigint(left.value() % right.value()).into())
            }
        }
    }

    pub fn power(&mut self, base: Item, exponent: Item) -> JsResult<Item> {
        match self.numeric_operands(base, exponent)? {
            Operands::Numbers(base, exponent) => Ok(Item::number(number::power(base, exponent))),
            Operands::BigInts(base, exponent) => self.bigint_power(base.value(), exponent.value()),
        }
    }

    #[inline]
    pub fn negate(&mut self, value: Item) -> JsResult<Item> {
        self.unary(value, |number| -number, |bigint| -bigint)
    }

    #[inline]
    pub fn increment(&mut self, value: Item) -> JsResult<Item> {
        self.unary(value, |number| number + 1.0, |bigint| bigint + 1)
    }

    #[inline]
    pub fn decrement(&mut self, value: Item) -> JsResult<Item> {
        self.unary(value, |number| number - 1.0, |bigint| bigint - 1)
    }

    #[inline]
    pub fn bit_not(&mut self, value: Item) -> JsResult<Item> {
        self.unary(value, |number| (!number::to_int32(number)).into(), |bigint| !bigint)
    }

    #[inline]
    pub fn bit_and(&mut self, left: Item, right: Item) -> JsResult<Item> {
        self.arithmetic(left, right, on_int32(|left, right| left & right), |left, right| {
            left & right
        })
    }

    #[inline]
    pub fn bit_or(&mut self, left: Item, right: Item) -> JsResult<Item> {
        self.arithmetic(left, right, on_int32(|left, right| left | right), |left, right| {
            left | right
        })
    }

    #[inline]
    pub fn bit_xor(&mut self, left: Item, right: Item) -> JsResult<Item> {
        self.arithmetic(left, right, on_int32(|left, right| left ^ right), |left, right| {
            left ^ right
        })
    }

    #[inline]
    pub fn shift_left(&mut self, value: Item, count: Item) -> JsResult<Item> {
        match self.numeric_operands(value, count)? {
            Operands::Numbers(value, count) => {
                Ok(Item::int(number::to_int32(value) << shift_count(count)))
            }
            Operands::BigInts(value, count) => self.bigint_shift_left(value.value(), count.value()),
        }
    }

    #[inline]
    pub fn shift_right(&mut self, value: Item, count: Item) -> JsResult<Item> {
        match self.numeric_operands(value, count)? {
            Operands::Numbers(value, count) => {
                Ok(Item::int(number::to_int32(value) >> shift_count(count)))
            }
            Operands::BigInts(value, count) => {
                self.bigint_shift_left(value.value(), &-count.value())
            }
        }
    }

    #[inline]
    pub fn shift_right_unsigned(&mut self, value: Item, count: Item) -> JsResult<Item> {
        match self.numeric_operands(value, count)? {
            Operands::Numbers(value, count) => {
                Ok((number::to_int32(value) as u32 >> shift_count(count)).into())
            }
            Operands::BigInts(..) => {
                self.throw_type_error("BigInts have no unsigned right shift, use >> instead")
            }
        }
    }

    #[inline]
    fn unary(
        &mut self,
        value: Item,
        on_number: impl Fn(f64) -> f64,
        on_bigint: fn(&BigInt) -> BigInt,
    ) -> JsResult<Item> {
        let value = self.to_numeric(value)?;
        match value.as_bigint() {
            Some(bigint) => Ok(self.new_bigint(on_bigint(bigint.value())).into()),
            None => Ok(Item::number(on_number(self.to_number(value)?))),
        }
    }

    #[inline]
    fn arithmetic(
        &mut self,
        left: Item,
        right: Item,
        on_numbers: impl Fn(f64, f64) -> f64,
        on_bigints: impl Fn(&BigInt, &BigInt) -> BigInt,
    ) -> JsResult<Item> {
        Ok(match self.numeric_operands(left, right)? {
            Operands::Numbers(left, right) => Item::number(on_numbers(left, right)),
            Operands::BigInts(left, right) => {
                self.new_bigint(on_bigints(left.value(), right.value())).into()
            }
        })
    }

    #[inline(always)]
    fn numeric_operands(&mut self, left: Item, right: Item) -> JsResult<Operands> {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Ok(Operands::Numbers(left, right)),
            _ => match left.as_bigint().zip(right.as_bigint()) {
                Some((left, right)) => Ok(Operands::BigInts(left, right)),
                None => self.convert_operands(left, right),
            },
        }
    }

    fn convert_operands(&mut self, left: Item, right: Item) -> JsResult<Operands> {
        match (self.to_numeric(left)?.unpack(), self.to_numeric(right)?.unpack()) {
            (Value::Number(left), Value::Number(right)) => Ok(Operands::Numbers(left, right)),
            (Value::BigInt(left), Value::BigInt(right)) => Ok(Operands::BigInts(left, right)),
            _ => {
                self.throw_type_error("Cannot mix BigInt and other types, use explicit conversions")
            }
        }
    }

    /// An interned string.
    #[inline]
    pub fn type_of(&self, item: Item) -> Item {
        let name = match item.unpack() {
            Value::Undefined => self.names.undefined,
            Value::Boolean(_) => self.names.boolean,
            Value::Number(_) => self.names.number,
            Value::String(_) => self.names.string,
            Value::Symbol(_) => self.names.symbol,
            Value::BigInt(_) => self.names.bigint,
            Value::Object(_) if item.is_callable() => self.names.function,
            Value::Null | Value::Object(_) => self.names.object,
        };
        name.to_compact_item()
    }

    pub fn instance_of(&mut self, value: Item, constructor: Item) -> JsResult<bool> {
        let Some(object) = constructor.as_object() else {
            return self.throw_type_error("Right-hand side of 'instanceof' is not an object");
        };
        let method = self.get(object, self.symbols.has_instance)?;
        let is_default = method == self.intrinsic(&function::HAS_INSTANCE).into();
        match constructor.as_function() {
            Some(function) if is_default || method.is_nullish() => {
                self.ordinary_has_instance(function, value)
            }
            None if method.is_nullish() => {
                self.throw_type_error("Right-hand side of 'instanceof' is not callable")
            }
            _ => Ok(self.call(method, constructor, &[value])?.is_truthy()),
        }
    }

    pub fn ordinary_has_instance(&mut self, constructor: Function, value: Item) -> JsResult<bool> {
        if let Some(target) = constructor.as_bound().map(|bound| bound.target) {
            self.check_stack()?;
            return self.instance_of(value, target);
        }
        let Some(object) = value.as_object() else { return Ok(false) };
        let prototype = self.get(constructor.object(), self.names.prototype)?;
        let Some(prototype) = prototype.as_object() else {
            let shown = self.describe(prototype);
            return self.throw_type_error(format!(
                "Function has non-object prototype '{shown}' in instanceof check"
            ));
        };
        self.inherits_from(object, prototype)
    }

    #[inline]
    pub fn inherits_from(&mut self, mut object: Object, prototype: Object) -> JsResult<bool> {
        let mut exotics = 0;
        while let Some(parent) = self.next_in_chain(object, &mut exotics)? {
            if parent == prototype {
                return Ok(true);
            }
            object = parent;
        }
        Ok(false)
    }

    /// `key in object`.
    pub fn is_in(&mut self, key: Item, object: Item) -> JsResult<bool> {
        let Some(object) = object.as_object() else {
            let (key, object) = (self.describe(key), self.describe(object));
            return self.throw_type_error(format!(
                "Cannot use 'in' operator to search for {key} in {object}"
            ));
        };
        let key = self.to_property_key(key)?;
        self.has_property(object, key)
    }
}

#[inline(always)]
fn on_int32(operation: impl Fn(i32, i32) -> i32) -> impl Fn(f64, f64) -> f64 {
    move |left, right| operation(number::to_int32(left), number::to_int32(right)).into()
}

#[inline(always)]
fn shift_count(count: f64) -> i32 {
    number::to_int32(count) & 31
}
