//! The same for our own back end. Its checker takes any right allocation, and names what is wrong with any other.

use nanojs::internal::{Settings, on_large_stack};
use nanojs_ir::assembly::{
    Allocated, Argument, Block, Edge, Function, Header, Instruction, Live, Location, Move, Opcode,
    Operand, Placed, Register, Routines, Source, Target, Virtual,
};
use nanojs_ir::graph::machine::Binary;
use nanojs_passes::Passes;
use nanojs_passes::machine::{allocate, liveness, resolve_moves, select};

use super::{check, compiler_of};

const PROGRAM: &str = "
    function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    function turn(a: int, b: int, n: int) { for (; n > 0; n--) { const t = a; a = b; b = t; } return (a << b) % b; }
    print(fib(10), turn(3, 5, 3), [1.5, 2].map((x) => x / 4).join());";
const AGREEMENT: &str = r#"all print "55 1 0.375,0.5\n""#;

fn check_on(target: Target, passes: Passes) -> String {
    on_large_stack(|| {
        check(&compiler_of(passes, Settings { target, ..Settings::default() }), PROGRAM)
    })
}

fn with_allocation(allocate: fn(Routines<Live>, usize) -> Routines<Allocated>) -> String {
    check_on(Target::X86_64, Passes { allocate, ..Passes::default() })
}

/// Spoils the instructions of `fib`'s native version.
fn in_fib(
    mut versions: Routines<Allocated>,
    spoil: impl FnMut(&mut Instruction<Placed>),
) -> Routines<Allocated> {
    let functions = versions.0.iter_mut().filter(|it| it.0.header.label() == "fib_n");
    functions.flat_map(|it| &mut it.0.blocks).flat_map(|it| &mut it.instructions).for_each(spoil);
    versions
}

#[test]
fn the_real_passes_agree_on_both_targets() {
    Target::ALL
        .into_iter()
        .for_each(|target| assert_eq!(check_on(target, Passes::default()), AGREEMENT));
}

#[test]
fn a_wrong_pattern_is_found_without_running_any_bytes() {
    let select = |low, target| {
        select::run(low, target).map(|mut version| {
            let instructions = version.0.blocks.iter_mut().flat_map(|it| &mut it.instructions);
            let shifts = instructions.filter(|it| it.opcode == Opcode::Binary(Binary::Shl));
            shifts.for_each(|it| it.opcode = Opcode::Binary(Binary::Shr));
            version
        })
    };
    for target in Target::ALL {
        let finding = check_on(target, Passes { select, ..Passes::default() });
        assert_eq!(finding, r#"select turns "55 1 0.375,0.5\n" into "55 0 0.375,0.5\n""#);
    }
}

#[test]
fn an_operand_that_the_target_lacks_is_refused() {
    let select = |low, _| {
        select::run(low, Target::X86_64).map(|mut version| {
            version.0.header.target = Target::Aarch64;
            version
        })
    };
    let finding = check_on(Target::Aarch64, Passes { select, ..Passes::default() });
    assert_eq!(
        finding,
        "select is refused in `main`: on aarch64, operand 2 of `cmp` cannot be this address"
    );
}

#[test]
fn a_branch_without_its_comparison_is_refused() {
    let select = |low, target| {
        select::run(low, target).map(|mut version| {
            version.0.blocks[0].instructions.retain(|it| it.opcode != Opcode::Compare);
            version
        })
    };
    let finding = check_on(Target::X86_64, Passes { select, ..Passes::default() });
    assert!(
        finding.ends_with("nothing just before `jb` sets the flags that it reads"),
        "{finding}"
    );
}

#[test]
fn a_range_that_ends_too_soon_is_refused() {
    let liveness = |selected| {
        liveness::run(selected).map(|mut version| {
            version.1.ranges.iter_mut().filter_map(|it| it.0.last_mut()).for_each(|it| it.end -= 1);
            version
        })
    };
    let finding = check_on(Target::X86_64, Passes { liveness, ..Passes::default() });
    assert!(
        finding.starts_with("liveness is refused") && finding.ends_with("its ranges do not say so"),
        "{finding}"
    );
}

#[test]
fn a_value_that_a_call_destroys_is_named_with_its_register() {
    let finding = with_allocation(|live, registers| {
        // As though r10 were kept by calls, as rbx is.
        let [kept, lost] = [3, 10].map(|it| Location::Register(Register::int(it)));
        let change = |it: &mut Location| *it = if *it == kept { lost } else { *it };
        in_fib(allocate::run(live, registers), |it| {
            it.results.iter_mut().for_each(|it| change(&mut it.location));
            for copy in &mut it.moves {
                change(&mut copy.to);
                if let Source::Location(from) = &mut copy.from {
                    change(from);
                }
            }
            for operand in &mut it.operands {
                *operand = operand.map(|mut it| (change(&mut it.location), it).1);
            }
        })
    });
    assert!(finding.starts_with("allocate is refused in `fib_n`: `"), "{finding}");
    assert!(finding.contains(" from r10, which need not hold it here; "), "{finding}");
}

#[test]
fn operands_in_each_others_registers_are_named() {
    let finding = with_allocation(|live, registers| {
        in_fib(allocate::run(live, registers), |it| {
            if let (Opcode::Checked(_), [Operand::Value(a), Operand::Value(b)]) =
                (it.opcode, &mut it.operands[..])
            {
                std::mem::swap(&mut a.location, &mut b.location);
            }
        })
    });
    assert!(
        finding.contains(": `add` reads %") && finding.contains(", which holds %"),
        "{finding}"
    );
}

#[test]
fn a_result_outside_the_conventions_register_is_refused() {
    let finding = with_allocation(|live, registers| {
        in_fib(allocate::run(live, registers), |it| {
            if let (Opcode::Call(..), [first, ..]) = (it.opcode, &mut it.results[..]) {
                first.location = Register::int(10).into();
            }
        })
    });
    assert!(
        finding.contains("`call` must have %") && finding.ends_with(" in rax, and not in r10"),
        "{finding}"
    );
}

#[test]
fn parallel_moves_that_are_made_in_a_row_are_refused() {
    let resolve_moves = |allocated| {
        resolve_moves::run(allocated).map(|mut version| {
            let scratch = Location::Register(version.0.header.target.table().scratch);
            for it in version.0.blocks.iter_mut().flat_map(|it| &mut it.instructions) {
                let Some(aside) = it.moves.iter().position(|it| it.to == scratch) else { continue };
                let from = it.moves.remove(aside).from;
                it.moves
                    .iter_mut()
                    .filter(|it| it.from == Source::Location(scratch))
                    .for_each(|it| it.from = from);
            }
            version
        })
    };
    let finding = check_on(Target::X86_64, Passes { resolve_moves, ..Passes::default() });
    assert!(
        finding.starts_with("resolve-moves is refused") && finding.contains("` reads "),
        "{finding}"
    );
}

#[test]
fn an_allocator_that_keeps_everything_in_memory_is_taken() {
    let allocate = |live: Routines<Live>, _| live.map(|it| Allocated(in_memory(it.0)));
    Target::ALL.into_iter().for_each(|it| {
        assert_eq!(check_on(it, Passes { allocate, ..Passes::default() }), AGREEMENT)
    });
}

/// The simplest allocation there is: each value has a slot, and is in a register only for one instruction.
fn in_memory(function: Function<Virtual>) -> Function<Placed> {
    let slot = |value: Virtual| Location::Slot(value.0);
    let edge = |it: &Edge<Virtual>| {
        let passed = function.blocks[it.target].parameters.iter().zip(&it.arguments);
        let moves = passed.map(|(&to, &argument)| match argument {
            Argument::Value(from) => Move::new(slot(to), slot(from)),
            Argument::Constant(constant) => Move { to: slot(to), from: Source::Constant(constant) },
        });
        Edge { moves: moves.collect(), target: it.target, arguments: it.arguments.clone() }
    };
    let block = |it: &Block<Virtual>| {
        let mut unsaved = Vec::new();
        let instructions =
            it.instructions.iter().map(|it| place(&function.header, it, &mut unsaved));
        let (instructions, edges) = (instructions.collect(), it.edges.iter().map(edge).collect());
        Block { name: it.name, parameters: it.parameters.clone(), instructions, edges }
    };
    let (blocks, slots) =
        (function.blocks.iter().map(block).collect(), function.header.values.len() as u32);
    Function { header: function.header, order: function.order, blocks, slots }
}

/// `unsaved` has the results of the instruction before.
fn place(
    header: &Header,
    it: &Instruction<Virtual>,
    unsaved: &mut Vec<Placed>,
) -> Instruction<Placed> {
    let fixed = header.constraints(it).unwrap_or_default();
    let mut spare = header.target.table().allocatable.map(|class| class.iter().rev().cycle());
    let mut placed = |value, fixed: Option<Register>| {
        let register = fixed.or_else(|| spare[header.class(value) as usize].next().copied());
        Placed { value, location: register.unwrap().into() }
    };
    let mut moves =
        Vec::from_iter(unsaved.iter().map(|it| Move::new(Location::Slot(it.value.0), it.location)));
    let operands = it.operands.iter().enumerate().map(|(index, operand)| {
        operand.map(|value| {
            let earlier = unsaved.iter().find(|it| it.value == value);
            let home = earlier.map_or(Location::Slot(value.0), |it| it.location);
            if it.opcode == Opcode::PassExtra && earlier.is_none() {
                return Placed { value, location: home };
            }
            let placed = placed(value, fixed.operand(index));
            moves.push(Move::new(placed.location, home));
            placed
        })
    });
    let operands = operands.collect();
    *unsaved = it
        .results
        .iter()
        .enumerate()
        .map(|(index, &value)| placed(value, fixed.result(index)))
        .collect();
    let results = unsaved.iter().copied().collect();
    Instruction { moves, opcode: it.opcode, width: it.width, results, operands, span: it.span }
}
