//! Describes Cranelift's IR without Cranelift's types, for `--format=json`.

use cranelift_codegen::ir::{Block, BlockCall, Function, Inst, Opcode, Value};
use nanojs_ir::{Span, clif};

pub struct Describer<'a> {
    pub function: &'a Function,
    pub span: Span,
    /// The span of one of Cranelift's source locations.
    pub locate: &'a dyn Fn(u32) -> Span,
    /// A line as the dump has it.
    pub tidy: &'a dyn Fn(&str) -> String,
}

impl Describer<'_> {
    pub fn function(&self, name: String) -> clif::Function {
        let result = self.function.signature.returns[0].value_type.to_string();
        let blocks = self.function.layout.blocks().map(|it| self.block(it)).collect();
        clif::Function { name, span: self.span, result, blocks }
    }

    fn block(&self, block: Block) -> clif::Block {
        let (layout, dfg) = (&self.function.layout, &self.function.dfg);
        clif::Block {
            label: block.to_string(),
            is_cold: layout.is_cold(block),
            parameters: self.values(dfg.block_params(block)),
            instructions: layout.block_insts(block).map(|it| self.instruction(it)).collect(),
        }
    }

    fn instruction(&self, it: Inst) -> clif::Instruction {
        let (dfg, location) = (&self.function.dfg, self.function.srcloc(it));
        let opcode = dfg.insts[it].opcode();
        let targets = dfg.insts[it].branch_destination(&dfg.jump_tables, &dfg.exception_tables);
        let mut edges = Vec::from_iter(targets.iter().map(|target| self.edge(target)));
        edges.rotate_left(usize::from(opcode == Opcode::BrTable));
        clif::Instruction {
            opcode: opcode.to_string(),
            text: (self.tidy)(&dfg.display_inst(it).to_string()),
            operands: dfg.inst_args(it).iter().map(|&it| self.name(it)).collect(),
            results: self.values(dfg.inst_results(it)),
            edges,
            span: if location.is_default() { self.span } else { (self.locate)(location.bits()) },
            loads: opcode.can_load() || opcode.is_call(),
            stores: opcode.can_store() || opcode.is_call(),
            is_pinned: opcode.can_load() || opcode.can_trap() || opcode.other_side_effects(),
        }
    }

    fn edge(&self, edge: &BlockCall) -> (String, Vec<String>) {
        let lists = &self.function.dfg.value_lists;
        let arguments = edge.args(lists).filter_map(|it| it.as_value()).map(|it| self.name(it));
        (edge.block(lists).to_string(), arguments.collect())
    }

    fn values(&self, values: &[Value]) -> Vec<clif::Value> {
        let type_of = |value| self.function.dfg.value_type(value).to_string();
        Vec::from_iter(
            values.iter().map(|&it| clif::Value { name: self.name(it), type_name: type_of(it) }),
        )
    }

    fn name(&self, value: Value) -> String {
        self.function.dfg.resolve_aliases(value).to_string()
    }
}
