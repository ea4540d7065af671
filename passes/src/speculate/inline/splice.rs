//! Copies a callee's body into its caller, with fresh values and blocks.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::graph::{
    BlockId, Builder, Edge, Frame, Function, Inlined, Site, Terminator, Typed, Value, Values,
};

use crate::support::call_site::{CallOperands, Continuation, constant};

pub fn splice(
    body: &Function<Typed>,
    operands: &CallOperands,
    then: Continuation,
    out: &mut Builder<Inlined>,
) {
    let (call_site, call_handler) = (out.site.clone(), out.handler.clone());
    // A tail call leaves no frame of its function for a stack trace to show.
    let caller = if call_site.is_tail_call {
        call_site.frame.caller.clone()
    } else {
        Some(call_site.clone())
    };
    let copy = Renaming::new(body, Frame { function: body.name.clone(), caller }, out);
    for (&header, site) in &body.names.loops {
        if let Some(&header) = copy.blocks.get(header) {
            out.locate_loop(header, copy.site(site));
        }
    }

    let arguments =
        body.parameters.iter().map(|parameter| operands.input(parameter.input, out)).collect();
    out.jump(Edge { target: copy.blocks[body.entry()], arguments });
    for (id, block) in body.blocks() {
        out.begin(copy.blocks[id], &copy.values(&block.parameters));
        out.handler = block.handler.as_ref().map(|edge| copy.edge(edge)).or(call_handler.clone());
        for instruction in &block.instructions {
            out.site = copy.site(&instruction.site);
            out.define(
                copy.values[instruction.result],
                instruction.op.clone(),
                &copy.values(&instruction.operands),
            );
        }
        match &block.terminator {
            Terminator::Jump(edge) => out.jump(copy.edge(edge)),
            Terminator::Branch { condition, arms: [yes, no], site } => {
                out.site = copy.site(site);
                out.branch(copy.values[*condition], copy.edge(yes), copy.edge(no));
            }
            Terminator::Switch(switch) => {
                let arms = switch.arms.iter().map(|arm| copy.edge(arm));
                let mut switch = switch.with(copy.values[switch.subject], arms);
                switch.sites.iter_mut().for_each(|site| *site = copy.site(site));
                out.end(Terminator::Switch(switch));
            }
            Terminator::Return(value) => then.send(copy.values[*value], out),
            Terminator::TailCall(call) => {
                out.site = copy.site(&call.site);
                let note = body.notes[call.result].clone();
                then.call(call.op.clone(), &copy.values(&call.operands), note, out);
            }
            Terminator::Unreachable => out.end(Terminator::Unreachable),
        }
    }
    (out.site, out.handler) = (call_site, call_handler);
}

/// The caller's names for the callee's values and blocks.
struct Renaming {
    values: ArenaMap<Value, Value>,
    blocks: ArenaMap<BlockId, BlockId>,
    frame: Rc<Frame>,
}

impl Renaming {
    fn new(body: &Function<Typed>, frame: Frame, out: &mut Builder<Inlined>) -> Self {
        let mut values: ArenaMap<_, _> =
            body.constants.iter().map(|(value, it)| (value, constant(out, it.clone()))).collect();
        for (_, block) in body.blocks() {
            for value in block
                .parameters
                .iter()
                .copied()
                .chain(block.instructions.iter().map(|it| it.result))
            {
                let copy = out.value(body.notes[value].clone());
                body.names.values[value].0.iter().for_each(|name| out.name(copy, name));
                values.insert(value, copy);
            }
        }
        let blocks =
            body.order.iter().map(|&id| (id, out.block(body.names.blocks[id].name))).collect();
        Renaming { values, blocks, frame: Rc::new(frame) }
    }

    fn values(&self, values: &[Value]) -> Values {
        values.iter().map(|&value| self.values[value]).collect()
    }

    fn edge(&self, edge: &Edge) -> Edge {
        Edge { target: self.blocks[edge.target], arguments: self.values(&edge.arguments) }
    }

    fn site(&self, site: &Site) -> Site {
        Site { frame: self.frame.clone(), ..*site }
    }
}
