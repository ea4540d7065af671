//! The operations on words, from `lower-operations` on. None has the name of an earlier one, as some have in a dump.

use nanojs_ir::graph::fast::VirtualObject;
use nanojs_ir::graph::machine::{
    Binary, Condition, Deoptimize, Guarding, Machine, Pair, ReturnOutcome, Throwing, Unary,
};

use super::{Spelled, Spelling, spellings};
use crate::attribute::words;
use crate::fields::{Fields, Read, expected};
use crate::handles::Handles;

spellings! {
    Machine {
        /// The `operator` is `add`, `sub`, `mul`, `div`, `rem`, `min`, `max`, `min_unsigned`, `and`, `or`, `xor`, `shl`,
        /// `shr` or `shr_unsigned`.
        "binary" {operator} [a, b] = (Machine::Binary(operator));
        /// To the width of its result: `abs`, `sqrt`, `floor`, `ceil`, `trunc`, `clz`, `zero_extend`, `sign_extend`,
        /// `narrow`, `convert` (which saturates) or `bitcast`.
        "unary" {operator} [a] = (Machine::Unary(operator));
        /// The `condition` is `eq`, `ne`, `lt` or `le`; or without a sign, `below` or `at_least`.
        "compare" {condition} [a, b] = (Machine::Compare(condition));
        /// `a` if the condition holds, else `b`.
        "select" {} [condition, a, b] = (Machine::Select);
        /// A pair of the result and whether it overflowed. Where one value is wanted, a pair stands for its first.
        "overflowing" {operator} [a, b] = (Machine::Overflowing(operator));
        /// The other value of a pair.
        "second" {} [pair] = (Machine::Second);
        /// The word at the address plus the offset.
        "load_word" {offset} [address] = (Machine::Load(offset));
        /// Overwrites it.
        "store_word" {offset} [address, value] = (Machine::Store(offset));
        /// The address of the VM.
        "vm" {} [] = (Machine::Vm);
        /// The machine's stack pointer.
        "stack_pointer" {} [] = (Machine::StackPointer);
        /// An address that only the back end knows.
        "address" {symbol} [] = (Machine::Address(symbol));
        /// Calls Rust. Before `lower-exceptions`, a call may have the attribute `throws`: `maybe` or `always`.
        "call_runtime" {symbol} [arguments...] = (Machine::CallRuntime(symbol));
        /// Calls Rust, with the VM first, through a stub that keeps every register.
        "call_rarely" {routine} [arguments...] = (Machine::CallRarely(routine));
        /// Calls machine code. A raw result is a pair.
        "call_code" {} [address, arguments...] = (Machine::CallCode);
        /// Calls this function's own native version.
        "call_own_native" {} [arguments...] = (Machine::CallOwnNative);
    }

    Guarding {
        /// Deoptimizes unless the condition holds.
        "guard_word" {} [condition, frame_state] = (Guarding::Expect(true));
        /// Deoptimizes if it does.
        "guard_not_word" {} [condition, frame_state] = (Guarding::Expect(false));
        /// Always deoptimizes.
        "deoptimize_to" {} [frame_state] = (Guarding::Deoptimize);
        /// Computes nothing, but names what the interpreter would need.
        "frame_state" {state} [values...] = (Guarding::FrameState(state));
        /// Under `--trace=deopt`: stands for the frame state in just one guard, and adds the values that it checks.
        "suspect" {guard} [frame_state, values...] = (Guarding::Suspect(guard));
        /// In a frame state: what a native version has given, whether that is raw or not.
        "outcome" {} [call] = (Guarding::Outcome);
        else VirtualObject = Guarding::Virtual;
    }

    ReturnOutcome {
        /// Returns an Item, or zero for an exception, however the function's own result is held.
        "return_outcome" {} [outcome] = (ReturnOutcome);
    }

    Deoptimize {
        /// Lets the interpreter finish the function, and gives its outcome.
        "call_interpreter" {deoptimization} [values...] = (Deoptimize(deoptimization));
    }

    Pair {
        /// What a native version returns.
        "pair" {} [result, status] = (Pair);
    }
}

words! {
    Binary {
        Add = "add", Sub = "sub", Mul = "mul", Div = "div", Rem = "rem", Min = "min", Max = "max",
        MinUnsigned = "min_unsigned", And = "and", Or = "or", Xor = "xor", Shl = "shl", Shr = "shr",
        ShrUnsigned = "shr_unsigned"
    }
    Unary {
        Abs = "abs", Sqrt = "sqrt", Floor = "floor", Ceil = "ceil", Trunc = "trunc", Clz = "clz",
        ZeroExtend = "zero_extend", SignExtend = "sign_extend", Narrow = "narrow", Convert = "convert",
        Bitcast = "bitcast"
    }
    Condition { Eq = "eq", Ne = "ne", Lt = "lt", Le = "le", Below = "below", AtLeast = "at_least" }
}

impl Spelled for Throwing {
    fn spell(&self, handles: &mut Handles) -> Spelling {
        match self {
            Throwing::Maybe(call) => call.spell(handles).with("throws", "maybe"),
            Throwing::Always(call) => call.spell(handles).with("throws", "always"),
        }
    }

    fn named(name: &str, attributes: Fields, handles: &Handles) -> Read<Option<Self>> {
        let wrap = attributes.optional("throws", |json| match json.as_str() {
            Some("maybe") => Ok(Throwing::Maybe as fn(_) -> _),
            Some("always") => Ok(Throwing::Always as fn(_) -> _),
            _ => Err(expected(r#""maybe" or "always""#, json)),
        })?;
        let Some(wrap) = wrap else { return Ok(None) };
        Ok(Machine::named(name, attributes, handles)?.map(wrap))
    }
}
