//! Ways to write the low IR of a matcher. Every value is a word of 64 bits, unless it is a truth.

use std::mem::offset_of;

use nanojs_ir::Span;
use nanojs_ir::graph::machine::{Binary, Condition, Low, Machine, Results, Unary, Width, Word};
use nanojs_ir::graph::{BlockId, Builder, Edge, Parameter, Site, Terminator, Value};
use nanojs_ir::script::{Input, NamedFunction};
use rustc_hash::FxHashMap;

use super::boundary::{Arguments, LARGEST_PUSH, Outcome};
use crate::Interruption;
use crate::ir::Encoding;
use crate::ir::program::Register;
use crate::run::Entry;

const ENTRY: i64 = size_of::<Entry>() as i64;

pub struct Writer {
    pub code: Builder<Low>,
    pub encoding: Encoding,
    /// What the code looks up. Equal tables share one offset.
    pub tables: Vec<u32>,
    offsets: FxHashMap<Vec<u32>, i32>,
    arguments: Value,
    pub text: Value,
    pub length: Value,
    pub first_table: Value,
    registers: Value,
    /// The position in the text, and the top of the stack, at the point that is being written.
    pub at: Value,
    pub top: Value,
    /// The blocks that return these outcomes.
    pub stack_is_full: BlockId,
    pub interrupted: BlockId,
}

impl Writer {
    pub fn new(encoding: Encoding) -> Writer {
        let name = NamedFunction::apart("matcher");
        let site = Site::of_function(name.clone(), Span::default());
        let results = Results { is_native: false, first: Width::I64 };
        let mut code = Builder::new(name, results, site.clone());
        let arguments = code.value(Width::I64);
        code.name(arguments, &"arguments".into());
        code.add_parameter(
            Parameter { input: Input::Argument(0), annotation: None, site },
            arguments,
        );
        let mut field = |name: &str, offset: usize| {
            let value = code.emit(Machine::Load(offset as i32), &[arguments], Width::I64);
            code.name(value, &name.into());
            value
        };
        Writer {
            text: field("text", offset_of!(Arguments, text)),
            length: field("length", offset_of!(Arguments, length)),
            first_table: field("tables", offset_of!(Arguments, tables)),
            registers: field("registers", offset_of!(Arguments, registers)),
            at: field("first", offset_of!(Arguments, first)),
            top: field("bottom", offset_of!(Arguments, stack)),
            stack_is_full: code.cold_block("stack_is_full"),
            interrupted: code.cold_block("interrupted"),
            tables: Vec::new(),
            offsets: FxHashMap::default(),
            code,
            encoding,
            arguments,
        }
    }

    /// A field of the arguments that is not worth a register.
    pub fn argument(&mut self, offset: usize) -> Value {
        self.load(self.arguments, offset as i32, Width::I64)
    }

    /// Gives its offset in bytes.
    pub fn add_table(&mut self, words: Vec<u32>) -> i32 {
        *self.offsets.entry(words).or_insert_with_key(|words| {
            self.tables.extend(words);
            4 * (self.tables.len() - words.len()) as i32
        })
    }
}

/// Words.
impl Writer {
    pub fn int(&mut self, int: impl Into<i64>) -> Value {
        self.code.constant(Word::Int(int.into()), Width::I64)
    }

    pub fn binary(&mut self, op: Binary, a: Value, b: Value) -> Value {
        self.code.emit(Machine::Binary(op), &[a, b], *self.code.note(a))
    }

    pub fn with_int(&mut self, op: Binary, a: Value, b: impl Into<i64>) -> Value {
        match b.into() {
            0 if matches!(op, Binary::Add | Binary::Shl) => a,
            b => {
                let b = self.int(b);
                self.binary(op, a, b)
            }
        }
    }

    pub fn compare(&mut self, condition: Condition, a: Value, b: Value) -> Value {
        self.code.emit(Machine::Compare(condition), &[a, b], Width::I8)
    }

    pub fn compare_int(&mut self, condition: Condition, a: Value, b: impl Into<i64>) -> Value {
        let b = self.int(b);
        self.compare(condition, a, b)
    }

    pub fn narrow(&mut self, word: Value) -> Value {
        self.code.emit(Machine::Unary(Unary::Narrow), &[word], Width::I32)
    }

    pub fn load(&mut self, address: Value, offset: i32, width: Width) -> Value {
        match self.code.emit(Machine::Load(offset), &[address], width) {
            word if width == Width::I64 => word,
            narrow => self.code.emit(Machine::Unary(Unary::ZeroExtend), &[narrow], Width::I64),
        }
    }

    /// The address of an element of this width.
    pub fn element(&mut self, base: Value, index: Value, width: Width) -> Value {
        let offset = self.with_int(Binary::Shl, index, (width.bits() / 8).ilog2());
        self.binary(Binary::Add, base, offset)
    }

    /// Its low 32 bits.
    fn store(&mut self, address: Value, offset: i32, word: Value) {
        let low = match self.code.as_constant(word) {
            Some(&Word::Int(int)) => self.code.constant(Word::Int((int as i32).into()), Width::I32),
            _ => self.narrow(word),
        };
        self.code.emit(Machine::Store(offset), &[address, low], Width::Void);
    }

    pub fn register(&mut self, register: Register) -> Value {
        self.load(self.registers, 4 * register as i32, Width::I32)
    }

    pub fn set_register(&mut self, register: Register, word: Value) {
        self.store(self.registers, 4 * register as i32, word);
    }
}

/// Branches.
impl Writer {
    /// Goes on in a block that takes so many words, and gives them.
    pub fn begin<const N: usize>(&mut self, block: BlockId, names: [&str; N]) -> [Value; N] {
        let parameters = names.map(|name| {
            let value = self.code.value(Width::I64);
            self.code.name(value, &name.into());
            value
        });
        self.code.begin_anyway(block, &parameters);
        parameters
    }

    /// Goes on only if the condition holds.
    pub fn expect(&mut self, condition: Value, otherwise: impl Into<Edge>) {
        let next = self.code.block("next");
        self.code.branch(condition, next, otherwise);
        self.begin(next, []);
    }

    pub fn give(&mut self, outcome: Outcome) {
        let outcome = self.int(outcome as i64);
        self.code.end(Terminator::Return(outcome));
    }

    pub fn poll(&mut self) {
        let address = self.argument(offset_of!(Arguments, interruption));
        let word = self.load(address, 0, Width::I64);
        let may_go_on = self.compare_int(Condition::Ne, word, Interruption::REQUESTED as i64);
        self.expect(may_go_on, self.interrupted);
    }
}

/// The stack. It grows upwards, and `top` is the address of its first free entry.
impl Writer {
    pub fn push(&mut self, tag: u32, values: &[Value]) {
        assert!(values.len() <= LARGEST_PUSH);
        let limit = self.argument(offset_of!(Arguments, stack_limit));
        let has_room = self.compare(Condition::Below, self.top, limit);
        self.expect(has_room, self.stack_is_full);
        let tag = self.int(tag);
        for (&value, offset) in values.iter().zip((0..).step_by(ENTRY as usize)) {
            self.store(self.top, offset, tag);
            self.store(self.top, offset + 4, value);
        }
        self.top = self.with_int(Binary::Add, self.top, ENTRY * values.len() as i64);
    }

    /// The entry's tag and its value.
    pub fn pop(&mut self) -> [Value; 2] {
        self.top = self.with_int(Binary::Add, self.top, -ENTRY);
        [0, 4].map(|offset| self.load(self.top, offset, Width::I32))
    }
}

pub fn edge<const N: usize>(target: BlockId, arguments: [Value; N]) -> Edge {
    Edge { target, arguments: arguments.into_iter().collect() }
}
