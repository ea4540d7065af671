//! Clean-ups that change no meaning, so that no pass has to be careful about what it leaves behind.

use la_arena::ArenaMap;
use smallvec::SmallVec;

use super::{Block, BlockId, Function, Language, Op, Terminator, Value, Values};

impl<L: Language> Function<L> {
    /// Drops unreachable blocks and needless parameters, and joins blocks that follow one another.
    pub fn tidy(&mut self) {
        self.put_in_order();
        self.drop_trivial_parameters();
        self.skip_empty_blocks();
        self.put_in_order();
        self.join_straight_lines();
    }

    /// Drops the removable instructions and the block parameters that nothing needs.
    pub fn drop_dead_values(&mut self) {
        let needed = self.needed_values();
        for block in self.blocks.values_mut() {
            block.instructions.retain(|instruction| needed.contains_idx(instruction.result));
        }
        self.keep_parameters(|parameter| needed.contains_idx(parameter));
    }

    /// Reverse postorder, with a branch's first arm before its second.
    pub(super) fn put_in_order(&mut self) {
        let mut seen = ArenaMap::new();
        let mut order = Vec::new();
        let mut path = vec![(self.entry(), self.blocks[self.entry()].edges().rev())];
        seen.insert(self.entry(), ());
        while let Some((block, edges)) = path.last_mut() {
            match edges.next() {
                Some(edge) if seen.insert(edge.target, ()).is_some() => {}
                Some(edge) => path.push((edge.target, self.blocks[edge.target].edges().rev())),
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        drop(path);
        order.reverse();
        self.order = order;
        let unreachable: Vec<_> =
            self.blocks.iter().map(|(id, _)| id).filter(|&id| !seen.contains_idx(id)).collect();
        unreachable.into_iter().for_each(|id| drop(self.blocks.remove(id)));
    }

    /// A parameter that only ever receives one value, besides itself, is that value.
    fn drop_trivial_parameters(&mut self) {
        let mut same_as: ArenaMap<Value, Value> = ArenaMap::new();
        let incoming = self.incoming();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, block) in self.blocks().skip(1) {
                for (index, &parameter) in block.parameters.iter().enumerate() {
                    if same_as.contains_idx(parameter) {
                        continue;
                    }
                    let received = incoming[id]
                        .iter()
                        .map(|(_, edge)| follow(&same_as, edge.arguments[index]));
                    let mut others = received.filter(|&value| value != parameter);
                    let only = others.next().filter(|&first| others.all(|value| value == first));
                    if let Some(only) = only {
                        same_as.insert(parameter, only);
                        changed = true;
                    }
                }
            }
        }
        drop(incoming);
        self.keep_parameters(|parameter| !same_as.contains_idx(parameter));
        self.blocks
            .values_mut()
            .for_each(|block| block.replace_uses(|value| follow(&same_as, value)));
    }

    /// Drops the other parameters, and their arguments. The function's own parameters all stay.
    fn keep_parameters(&mut self, keep: impl Fn(Value) -> bool) {
        let mut kept: ArenaMap<BlockId, SmallVec<[bool; 16]>> = ArenaMap::new();
        for &id in &self.order[1..] {
            let parameters = &mut self.blocks[id].parameters;
            if !parameters.iter().all(|&parameter| keep(parameter)) {
                kept.insert(id, parameters.iter().map(|&parameter| keep(parameter)).collect());
                parameters.retain(|parameter| keep(*parameter));
            }
        }
        for edge in self.blocks.values_mut().flat_map(Block::edges_mut) {
            if let Some(kept) = kept.get(edge.target) {
                edge.arguments = edge
                    .arguments
                    .iter()
                    .zip(kept)
                    .filter(|(_, kept)| **kept)
                    .map(|(a, _)| *a)
                    .collect();
            }
        }
    }

    /// An edge to a block that only jumps forward goes straight there. The blocks around a loop stay:
    /// they are where `hoist` puts things.
    fn skip_empty_blocks(&mut self) {
        let position: ArenaMap<_, _> =
            self.order.iter().enumerate().map(|(index, &id)| (id, index)).collect();
        let mut is_header = ArenaMap::new();
        for (id, block) in self.blocks() {
            let back_edges = block.edges().filter(|edge| position[edge.target] <= position[id]);
            is_header.extend(back_edges.map(|edge| (edge.target, ())));
        }
        for &id in self.order.iter().rev() {
            for index in 0..self.blocks[id].terminator.edges().len() {
                let next = &self.blocks[self.blocks[id].terminator.edges()[index].target];
                if let Block {
                    terminator: Terminator::Jump(onward), parameters, instructions, ..
                } = next
                    && parameters.is_empty()
                    && instructions.is_empty()
                    && !is_header.contains_idx(onward.target)
                {
                    self.blocks[id].terminator.edges_mut()[index] = onward.clone();
                }
            }
        }
    }

    fn join_straight_lines(&mut self) {
        let entries: ArenaMap<_, _> =
            self.incoming().iter().map(|(id, edges)| (id, edges.len())).collect();
        for &id in &self.order {
            while let Some(Block { terminator: Terminator::Jump(edge), handler, .. }) =
                self.blocks.get(id)
            {
                let next = &self.blocks[edge.target];
                let may_throw = || {
                    next.instructions.iter().any(|it| it.op.can_throw())
                        || next.terminator.tail_call().is_some()
                };
                let handlers_agree =
                    next.handler == *handler || (next.handler.is_none() && !may_throw());
                if entries[edge.target] != 1 || !edge.arguments.is_empty() || !handlers_agree {
                    break;
                }
                let next = self.blocks.remove(edge.target).expect("an edge leads to a block");
                self.blocks[id].instructions.extend(next.instructions);
                self.blocks[id].terminator = next.terminator;
            }
        }
        self.order.retain(|&id| self.blocks.contains_idx(id));
    }

    fn needed_values(&self) -> ArenaMap<Value, ()> {
        let incoming = self.incoming();
        let mut sources: ArenaMap<Value, Values> = ArenaMap::new();
        let mut pending = Vec::new();
        for (id, block) in self.blocks() {
            for (index, &parameter) in block.parameters.iter().enumerate() {
                sources.insert(
                    parameter,
                    incoming[id].iter().map(|(_, edge)| edge.arguments[index]).collect(),
                );
            }
            for instruction in &block.instructions {
                sources.insert(instruction.result, instruction.operands.clone());
                pending.extend((!instruction.op.is_removable()).then_some(instruction.result));
            }
            pending.extend(block.terminator.operands());
        }
        let mut needed = ArenaMap::new();
        while let Some(value) = pending.pop() {
            if needed.insert(value, ()).is_none() {
                pending.extend(sources.get(value).into_iter().flatten());
            }
        }
        needed
    }
}

fn follow(same_as: &ArenaMap<Value, Value>, mut value: Value) -> Value {
    while let Some(&next) = same_as.get(value) {
        value = next;
    }
    value
}
