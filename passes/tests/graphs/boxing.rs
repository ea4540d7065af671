//! Values are converted only where they must be, and the verifier refuses any other conversion.

use nanojs_ir::graph::fast::{Boxed, Conversion, Converting, Guarded};
use nanojs_ir::graph::{Function, Instruction, Representation};
use nanojs_ir::{Dump, Remarks};
use nanojs_passes::{Pass, Passes};

use crate::after;
use crate::unrun;

#[test]
fn raw_arithmetic_is_never_boxed() {
    after(Pass::Box, "function f(a: int, x: float) { return (a + 1) * x }")
        .has("int_to_float")
        .lacks("= box")
        .lacks("= unbox");
}

#[test]
fn a_loop_variable_stays_raw_until_it_escapes() {
    let dump = after(Pass::Box, "function f() { let x = 0; while (x < 9) x += 0.5; g(x) }");
    dump.has("loop(x: float)").has_exactly(1, "= box").below("after:").has("= box x");
}

#[test]
fn a_speculation_about_a_load_becomes_an_unboxing() {
    after(Pass::Box, "function f(p) { return p.x - 1 }")
        .has("item = get p.x")
        .has("int = unbox %1");
}

#[test]
fn a_handler_takes_items() {
    let source = "function f(n: int) { let s = n; try { g(); s = n + 1; g() } catch { return s } }";
    after(Pass::Box, source).has("catch(s").below("catch(s").has(": item):");
}

#[test]
fn boxing_twice_is_refused() {
    let fault = fault_after(|function, instructions| {
        let index = position(instructions, Conversion::BoxInt);
        let result = function.names.values.alloc(Default::default());
        function.notes.insert(result, Representation::Item);
        let first = &instructions[index];
        let operands = [first.result].into_iter().collect();
        instructions.insert(index + 1, Instruction { result, operands, ..first.clone() });
    });
    assert!(fault.contains("is held as item, where int is needed"), "{fault}");
}

#[test]
fn boxing_as_the_wrong_type_is_refused() {
    let fault = fault_after(|_, instructions| {
        let index = position(instructions, Conversion::BoxInt);
        instructions[index].op = Conversion::BoxFloat.into();
    });
    assert!(fault.contains("is held as int, where float is needed"), "{fault}");
}

#[test]
fn not_boxing_is_refused() {
    let fault = fault_after(|_, instructions| {
        let removed = instructions.remove(position(instructions, Conversion::BoxInt));
        let operands = instructions.iter_mut().flat_map(|it| &mut it.operands);
        operands.filter(|it| **it == removed.result).for_each(|it| *it = removed.operands[0]);
    });
    assert!(fault.contains("is held as int, where item is needed"), "{fault}");
}

#[test]
fn a_guard_without_a_checkpoint_is_refused() {
    let fault =
        fault_after(|_, instructions| instructions.retain(|it| it.op.checkpoint().is_none()));
    assert!(fault.contains("no checkpoint"), "{fault}");
}

type Instructions = Vec<Instruction<Converting>>;

/// What the verifier says once the first block of a sound function has been spoilt.
fn fault_after(spoil: impl FnOnce(&mut Function<Boxed>, &mut Instructions)) -> String {
    let world = &unrun("function f(n: int, p) { p.x = n + 1 }");
    let (passes, remarks) = (Passes::default(), &mut Remarks::default());
    let typed = (passes.infer)(world.function("f").unwrap(), world, remarks);
    let signed = (passes.eligibility)(typed, world, remarks);
    let direct = (passes.resolve_callees)(signed.into(), world, remarks);
    let picked = (passes.pick_operations)((passes.prune_cold)(direct.into(), world), world);
    let mut function = (passes.boxing)((passes.place_checkpoints)(picked));
    assert_eq!(function.verify(), Ok(()));

    let entry = function.entry();
    let mut instructions = std::mem::take(&mut function.blocks[entry].instructions);
    spoil(&mut function, &mut instructions);
    function.blocks[entry].instructions = instructions;
    function.verify().expect_err("the verifier refuses it").message
}

fn position(instructions: &Instructions, conversion: Conversion) -> usize {
    instructions.iter().position(|it| it.op == conversion.into()).expect("`box` put one there")
}
