//! Order and equality: `<`, `==`, `===` and their kin.

use std::cmp::Ordering;

use crate::{Hint, Item, JsBigInt, JsResult, Value, Vm};

impl Vm {
    /// What `<`, `<=`, `>` and `>=` go by. `None` makes all four false.
    #[inline]
    pub fn compare(&mut self, left: Item, right: Item) -> JsResult<Option<Ordering>> {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Ok(left.partial_cmp(&right)),
            _ => self.convert_and_compare(left, right),
        }
    }

    fn convert_and_compare(&mut self, left: Item, right: Item) -> JsResult<Option<Ordering>> {
        let left = self.to_primitive(left, Hint::Number)?;
        let right = self.to_primitive(right, Hint::Number)?;
        if let (Some(left), Some(right)) = (left.as_string(), right.as_string()) {
            let (left, right) = (left.flatten(self), right.flatten(self));
            return Ok(Some(left.units().cmp(&right.units())));
        }
        match (left.as_bigint(), right.as_bigint()) {
            (Some(left), _) => self.compare_bigint(left, right),
            (_, Some(right)) => Ok(self.compare_bigint(right, left)?.map(Ordering::reverse)),
            _ => Ok(self.to_number(left)?.partial_cmp(&self.to_number(right)?)),
        }
    }

    fn compare_bigint(&mut self, left: JsBigInt, primitive: Item) -> JsResult<Option<Ordering>> {
        Ok(match primitive.unpack() {
            Value::BigInt(right) => Some(left.value().cmp(right.value())),
            Value::String(right) => {
                JsBigInt::parse(right.flatten(self).units()).map(|right| left.value().cmp(&right))
            }
            _ => left.compare_to_number(self.to_number(primitive)?),
        })
    }

    /// `===`.
    #[inline]
    pub fn strictly_equal(&mut self, left: Item, right: Item) -> bool {
        if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
            return left == right;
        }
        if left == right {
            return true;
        }
        if let (Some(left), Some(right)) = (left.as_string(), right.as_string()) {
            return left.equals(self, right);
        }
        matches!((left.as_bigint(), right.as_bigint()), (Some(left), Some(right)) if left.value() == right.value())
    }

    /// Like `===`, but NaN equals itself.
    #[inline]
    pub fn same_value_zero(&mut self, left: Item, right: Item) -> bool {
        let is_nan = |item: Item| item.as_number().is_some_and(f64::is_nan);
        self.strictly_equal(left, right) || (is_nan(left) && is_nan(right))
    }

    /// `Object.is`.
    #[inline]
    pub fn same_value(&mut self, left: Item, right: Item) -> bool {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Item::double(left) == Item::double(right),
            _ => self.strictly_equal(left, right),
        }
    }

    /// `==`.
    pub fn loosely_equal(&mut self, left: Item, right: Item) -> JsResult<bool> {
        if left.is_nullish() || right.is_nullish() {
            return Ok(left.is_nullish() && right.is_nullish());
        }
        if left.is_object() && right.is_object() {
            return Ok(left == right);
        }
        if left.is_object() || right.is_object() {
            let (left, right) =
                (self.to_primitive(left, Hint::Default)?, self.to_primitive(right, Hint::Default)?);
            return self.loosely_equal(left, right);
        }
        if left.as_symbol().is_some()
            || right.as_symbol().is_some()
            || (left.is_string() && right.is_string())
        {
            return Ok(self.strictly_equal(left, right));
        }
        Ok(self.compare(left, right)? == Some(Ordering::Equal))
    }
}
