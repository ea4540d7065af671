//! A function in Cranelift's IR as plain data, so that a crate without Cranelift can write it as JSON.

use crate::Span;

pub struct Function {
    pub name: String,
    pub span: Span,
    /// The type of its first result.
    pub result: String,
    pub blocks: Vec<Block>,
}

pub struct Block {
    pub label: String,
    pub is_cold: bool,
    pub parameters: Vec<Value>,
    /// The last is the terminator.
    pub instructions: Vec<Instruction>,
}

pub struct Value {
    pub name: String,
    pub type_name: String,
}

pub struct Instruction {
    pub opcode: String,
    /// Its line of the dump, which has its immediates too.
    pub text: String,
    pub operands: Vec<String>,
    pub results: Vec<Value>,
    /// Each target, with its arguments. A table's default is last.
    pub edges: Vec<(String, Vec<String>)>,
    pub span: Span,
    pub loads: bool,
    pub stores: bool,
    /// It may trap, or matters for some other reason.
    pub is_pinned: bool,
}
