//! The code that reads a character, and tests it against a set.

use nanojs_ir::graph::machine::{Binary, Condition, Machine, Width};
use nanojs_ir::graph::{Edge, Value};

use super::writer::{Writer, edge};
use crate::ir::program::Reading;
use crate::ir::{CharSet, Direction, Encoding};
use crate::unicode::Folding;

const LEAD: u32 = 0xd800;
const TRAIL: u32 = 0xdc00;

impl Writer {
    /// The character that is met from `at`, and the position past it. If the text ends there, it takes the edge.
    pub fn read(&mut self, at: Value, reading: Reading, at_end: Edge) -> [Value; 2] {
        let [unit, past] = self.read_unit(at, reading.direction, at_end);
        if !reading.reads_pairs {
            return [unit, past];
        }
        let is_forward = reading.direction == Direction::Forward;
        let (done, surrogate) = (self.code.block("read"), self.code.cold_block("surrogate"));
        let alone = edge(done, [unit, past]);
        let is_half = self.is_in_range(unit, half(if is_forward { LEAD } else { TRAIL }));
        self.code.branch(is_half, surrogate, alone.clone());

        self.begin(surrogate, []);
        let [other, past] = self.read_unit(past, reading.direction, alone.clone());
        let is_pair = self.is_in_range(other, half(if is_forward { TRAIL } else { LEAD }));
        self.expect(is_pair, alone);
        let (lead, trail) = if is_forward { (unit, other) } else { (other, unit) };
        let high = self.with_int(Binary::Shl, lead, 10);
        let sum = self.binary(Binary::Add, high, trail);
        let joined = self.with_int(Binary::Sub, sum, (LEAD << 10) + TRAIL - 0x10000);
        self.code.jump(edge(done, [joined, past]));
        self.begin(done, ["character", "at"])
    }

    pub fn read_unit(&mut self, at: Value, direction: Direction, at_end: Edge) -> [Value; 2] {
        let is_forward = direction == Direction::Forward;
        let has_more = match is_forward {
            true => self.compare(Condition::Below, at, self.length),
            false => self.compare_int(Condition::Ne, at, 0),
        };
        self.expect(has_more, at_end);
        let past = self.with_int(Binary::Add, at, if is_forward { 1 } else { -1 });
        [self.unit_at(if is_forward { at } else { past }), past]
    }

    /// It must be within the text.
    pub fn unit_at(&mut self, at: Value) -> Value {
        let width = if self.encoding == Encoding::Latin1 { Width::I8 } else { Width::I16 };
        let address = self.element(self.text, at, width);
        self.load(address, 0, width)
    }

    /// Goes on only if the character is in the set.
    pub fn expect_member(&mut self, character: Value, set: &CharSet, otherwise: Edge) {
        let last = self.encoding.last_character();
        let (members, others) = (set.clone().up_to(last), set.complement().up_to(last));
        let is_member = match (members.ranges(), others.ranges()) {
            (_, []) => return,
            ([], _) => return self.code.jump(otherwise),
            (&[range], _) => self.is_in_range(character, range),
            (_, &[(first, last)]) => {
                let offset = self.with_int(Binary::Add, character, -i64::from(first));
                self.compare_int(Condition::AtLeast, offset, last - first + 1)
            }
            _ if self.encoding == Encoding::Latin1 => self.look_up(character, set),
            _ => return self.expect_wide_member(character, &members, otherwise),
        };
        self.expect(is_member, otherwise);
    }

    fn expect_wide_member(&mut self, character: Value, set: &CharSet, otherwise: Edge) {
        let (high, member) = (self.code.cold_block("high"), self.code.block("member"));
        let is_low = self.compare_int(Condition::Below, character, 256);
        self.expect(is_low, high);
        let is_member = self.look_up(character, set);
        self.code.branch(is_member, member, otherwise.clone());
        self.begin(high, []);
        let is_member = self.search(character, set);
        self.code.branch(is_member, member, otherwise);
        self.begin(member, []);
    }

    /// One comparison does for both ends: below the range, the difference wraps round.
    fn is_in_range(&mut self, character: Value, (first, last): (u32, u32)) -> Value {
        if first == last {
            return self.compare_int(Condition::Eq, character, first);
        }
        let offset = self.with_int(Binary::Add, character, -i64::from(first));
        self.compare_int(Condition::Below, offset, last - first + 1)
    }

    /// For a character below 256, in a table with a byte for each.
    fn look_up(&mut self, character: Value, set: &CharSet) -> Value {
        let four = |first: u32| [0, 1, 2, 3].map(|it| u8::from(set.contains(first + it)));
        let table = self.add_table((0..256).step_by(4).map(four).map(u32::from_ne_bytes).collect());
        let address = self.element(self.first_table, character, Width::I8);
        self.code.emit(Machine::Load(table), &[address], Width::I8)
    }

    /// For any other, a binary search with no branch. A member has passed an odd number of the ranges' ends.
    fn search(&mut self, character: Value, set: &CharSet) -> Value {
        let high = set.ranges().iter().filter(|it| it.1 >= 256);
        let mut ends = Vec::from_iter(high.flat_map(|it| [it.0, it.1 + 1]));
        let size = (ends.len() + 1).next_power_of_two();
        ends.resize(size, u32::MAX);
        let (table, mut passed) = (self.add_table(ends), self.int(0));
        for step in (0..size.ilog2()).rev().map(|power| 1 << power) {
            let address = self.element(self.first_table, passed, Width::I32);
            let end = self.load(address, table + 4 * (step - 1), Width::I32);
            let has_passed = self.compare(Condition::AtLeast, character, end);
            let further = self.with_int(Binary::Add, passed, step);
            passed = self.code.emit(Machine::Select, &[has_passed, further, passed], Width::I64);
        }
        let parity = self.with_int(Binary::And, passed, 1);
        self.compare_int(Condition::Ne, parity, 0)
    }

    /// A table has the bits in which each character differs from its canonical form, up to the last that has a case.
    pub fn canonical(&mut self, character: Value, folding: Folding) -> Value {
        let last = self.encoding.last_character();
        let forms = folding.forms().iter().take_while(|it| it.0 <= last);
        let mut differences = Vec::new();
        for &(member, form) in forms {
            differences.resize(member as usize, 0);
            differences.push(member ^ form);
        }
        let beyond = differences.len() as u32;
        differences.push(0);
        let (table, index) =
            (self.add_table(differences), self.with_int(Binary::MinUnsigned, character, beyond));
        let address = self.element(self.first_table, index, Width::I32);
        let difference = self.load(address, table, Width::I32);
        self.binary(Binary::Xor, character, difference)
    }
}

fn half(first: u32) -> (u32, u32) {
    (first, first + 0x3ff)
}
