//! A switch: its subject becomes an index into the jump table.

use nanojs_ir::graph::machine::{Binary, Condition, Unary, Width};
use nanojs_ir::graph::{Representation, Switch, Terminator, Value};

use super::Lowerer;

impl Lowerer<'_> {
    pub fn switch(&mut self, switch: &Switch) {
        self.out.site = switch.site().clone();
        let (subject, first) = (self.out.resolve(switch.subject), switch.table.first);
        // Indices wrap around, so this key has the highest there is, which no table reaches.
        let no_key = first.wrapping_sub(1);
        let key = match self.input.notes[switch.subject] {
            Representation::Int => subject,
            Representation::Float => self.key_of_float(subject, no_key),
            Representation::Item => self.key_of_item(subject, no_key),
            Representation::Bool => self.number(Width::I32, no_key),
        };
        let index = if first == 0 { key } else { self.binary(Binary::Sub, key, first) };
        let mut switch = switch.with(index, switch.arms.iter().cloned());
        switch.table.first = 0;
        self.out.end(Terminator::Switch(switch));
    }

    fn key_of_item(&mut self, item: Value, no_key: i32) -> Value {
        let is_int = self.is_int(item);
        let of_other = |this: &mut Self| {
            let (bits, is_double) = this.double_bits(item);
            let float = this.unary(Unary::Bitcast, Width::F64, bits);
            let key = this.key_of_float(float, no_key);
            this.select(is_double, key, no_key)
        };
        self.usually(is_int, |this| this.unary(Unary::Narrow, Width::I32, item), of_other)
    }

    /// It compares floats and not their bits, since negative zero has the key of zero.
    fn key_of_float(&mut self, float: Value, no_key: i32) -> Value {
        let key = self.unary(Unary::Convert, Width::I32, float);
        let back = self.unary(Unary::Convert, Width::F64, key);
        let is_whole = self.compare(float, Condition::Eq, back);
        self.select(is_whole, key, no_key)
    }
}
