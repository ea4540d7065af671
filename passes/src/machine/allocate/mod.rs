//! `allocate`: gives each mention of a value a register or a stack slot, by linear scan.
//!
//!     %1 = add.i32 a, b                %1@rax = add.i32 a@rdi, b@rsi
//!                               =>     rbx <- rax
//!     %2 = call f                      %2@rax = call f
//!     %3 = add.i32 %1, %2              %3@rax = add.i32 %1@rbx, %2@rax
//!
//! It walks the code once. A value keeps its register until its live range ends. If none is free, the value that is
//! needed latest is *spilled* to its slot: its range is *split* there, and the rest gets a second chance at a register
//! when it is next used. So a value may be in one place at the end of a block, and in another at the start of the next.
//! Moves on the edge mend that, and also pass the arguments to the block's parameters.
//!
//! | File | Job |
//! |---|---|
//! | `outlook` | What lies ahead: uses, calls, loops and hints |
//! | `scan` | What each register holds; choosing one, and spilling |
//! | `instruction` | The step over one instruction |
//! | `entry` | What a block starts with |
//! | `edges` | The moves between blocks |
//! | `slots` | The slots of spilled values |

mod edges;
mod entry;
mod instruction;
mod outlook;
mod scan;
mod slots;

use std::mem::take;

use nanojs_ir::assembly::{Allocated, Block, Edge, Function, Live, Placed, Routines, Virtual};

use self::outlook::Outlook;
use self::scan::Scan;

/// It chooses among only the first `registers` of each class.
pub fn run(versions: Routines<Live>, registers: usize) -> Routines<Allocated> {
    versions.map(|version| allocate(version, registers))
}

// ANCHOR: allocate
fn allocate(Live(mut input, live): Live, registers: usize) -> Allocated {
    let outlook = Outlook::of(&input, &live);
    let mut code = Vec::from_iter(input.blocks.iter_mut().map(|it| take(&mut it.instructions)));
    let mut blocks = Vec::from_iter(input.blocks.iter().map(without_code));
    let mut scan = Scan::new(&input, &live, &outlook, registers);
    for &id in &input.order {
        entry::begin(&mut scan, id);
        let code = take(&mut code[id]);
        blocks[id].instructions = code.iter().map(|it| instruction::place(&mut scan, it)).collect();
        scan.end_block(id);
    }
    edges::connect(&scan, &mut blocks);
    scan.spill_at_definitions(&mut blocks);
    let slots = scan.slots.count();
    Allocated(Function { header: input.header, order: input.order, blocks, slots })
}
// ANCHOR_END: allocate

fn without_code(block: &Block<Virtual>) -> Block<Placed> {
    let edge = |it: &Edge<_>| Edge {
        moves: Vec::new(),
        target: it.target,
        arguments: it.arguments.clone(),
    };
    let (parameters, edges) = (block.parameters.clone(), block.edges.iter().map(edge).collect());
    Block { name: block.name, parameters, instructions: Vec::new(), edges }
}
