//! The bytes are instructions, jumps land on their starts, and the tables point into them.

use crate::Fault;
use crate::assembly::disassemble::disassemble;
use crate::assembly::{Emitted, Routine};

pub fn check(emitted: &Emitted, routine: &Routine) -> Result<(), Fault> {
    let ensure = |holds: bool, offset: u32, what: &str| {
        let (function, span) = (&routine.label, routine.span);
        let message = || format!("at offset {offset:#x}, {what}");
        let fault =
            || Fault { function: function.clone(), span, message: message(), excerpt: None };
        holds.then_some(()).ok_or_else(fault)
    };
    let length = emitted.bytes.len() as u32;
    ensure(routine.code.end.max(routine.data.end) <= length, length, "the bytes end too soon")?;
    let code = disassemble(emitted.target, &emitted.bytes, routine.code.clone());
    let is_start = |offset| code.binary_search_by_key(&offset, |it| it.bytes.start).is_ok();
    for it in &code {
        let (at, is_target) = (it.bytes.start, |to| to == 0 || is_start(to));
        ensure(it.text.is_some(), at, "the bytes are no instruction")?;
        ensure(it.jumps_to.is_none_or(is_target), at, "a jump lands on no instruction's start")?;
        ensure(
            it.reads.is_none_or(|it| routine.data.contains(&it)),
            at,
            "what is read is no data",
        )?;
    }
    let calls = emitted.calls.iter().map(|call| call.0.end).filter(|it| routine.code.contains(it));
    for start in routine.blocks.iter().filter_map(|block| block.1).chain(calls) {
        ensure(is_start(start), start, "a block starts, or a call returns, within an instruction")?;
    }
    emitted.relocations.iter().try_for_each(|it| {
        let fits =
            it.offset + it.field.length() <= length && (it.linked as usize) < emitted.linked.len();
        ensure(fits, it.offset, "a relocation names what is not there")
    })
}
