//! Builds a function block by block: from nothing, or as a changed copy of another.

mod shedding;

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

pub use self::shedding::Shedding;
use super::tidy::follow;
use super::{
    Block, BlockId, BlockName, Constants, Edge, Function, Instruction, Language, Names, Op,
    Parameter, Site, Terminator, Value, ValueName, Values,
};
use crate::Text;
use crate::script::FunctionName;

pub struct Builder<L: Language> {
    /// Where the next instructions come from.
    pub site: Site,
    /// Where their exceptions go.
    pub handler: Option<Edge>,
    function: Function<L>,
    /// `None` after a terminator: what is emitted then cannot run, and is dropped.
    current: Option<BlockId>,
    /// Lent to the current block, which at its end gets a list of just the size that it needs.
    spare_list: Vec<Instruction<L::Op>>,
    replacements: ArenaMap<Value, Value>,
    definitions: ArenaMap<Value, (BlockId, u32)>,
    arrivals: ArenaMap<BlockId, Arrivals>,
    constants: FxHashMap<(L::Constant, L::Note), Value>,
}

/// The edges into a block so far.
enum Arrivals {
    One(Values),
    Many,
}

impl<L: Language> Builder<L> {
    /// Starts in the entry block of an empty function.
    pub fn new(name: FunctionName, header: L::Header, site: Site) -> Self {
        let mut builder = Self::with_names(name, header, site, Names::default());
        builder.start_at_new_entry();
        builder
    }

    /// Starts a copy of `input`, whose values and blocks it can go on naming. No block is begun.
    pub fn like<In: Language>(input: &Function<In>, header: L::Header) -> Self {
        let mut builder =
            Self::with_names(input.name.clone(), header, input.site.clone(), input.names.clone());
        builder.function.parameters = input.parameters.clone();
        builder.function.order = vec![input.entry()];
        builder.arrivals.insert(input.entry(), Arrivals::Many);
        builder
    }

    /// The same, for a copy that knows of each value what the input does, and has its constants.
    pub fn copy_of<In>(input: &Function<In>, header: L::Header) -> Self
    where
        In: Language<Constant = L::Constant, Note = L::Note>,
    {
        let mut builder = Self::like(input, header);
        builder.function.notes = input.notes.clone();
        builder.keep_constants(input, |value, _| input.notes[value].clone());
        builder
    }

    /// Changes a function in place. Each block stays as it is, unless it is reopened.
    pub fn editing(function: Function<L>) -> Self {
        let key = |value, constant: &L::Constant| {
            Some((constant.clone(), function.notes.get(value)?.clone()))
        };
        let constants = function.constants.iter();
        let constants =
            constants.filter_map(|(value, it)| Some((key(value, it)?, value))).collect();
        Builder { constants, ..Self::around(function) }
    }

    fn with_names(name: FunctionName, header: L::Header, site: Site, names: Names) -> Self {
        Self::around(Function {
            name,
            header,
            site,
            parameters: Vec::new(),
            order: Vec::new(),
            // Lowering may double the blocks, and they are large to move.
            blocks: ArenaMap::with_capacity(2 * names.blocks.len()),
            constants: Constants::default(),
            notes: names.table_by_value(),
            names,
        })
    }

    fn around(function: Function<L>) -> Self {
        Builder {
            site: function.site.clone(),
            handler: None,
            current: None,
            spare_list: Vec::new(),
            replacements: ArenaMap::new(),
            definitions: function.names.table_by_value(),
            arrivals: function.names.table_by_block(),
            constants: FxHashMap::default(),
            function,
        }
    }

    pub fn finish(self) -> Function<L> {
        let mut function = self.into_function();
        function.tidy();
        function
    }

    /// Only drops what cannot run, and puts the blocks in order.
    pub fn finish_untidy(self) -> Function<L> {
        let mut function = self.into_function();
        function.put_in_order();
        function
    }

    fn into_function(mut self) -> Function<L> {
        self.function.replace_uses(&self.replacements);
        self.function
    }
}

/// Values.
impl<L: Language> Builder<L> {
    pub fn value(&mut self, note: L::Note) -> Value {
        let value = self.function.names.values.alloc(ValueName(None));
        self.function.notes.insert(value, note);
        value
    }

    pub fn constant(&mut self, constant: impl Into<L::Constant>, note: L::Note) -> Value {
        let key = (constant.into(), note);
        if let Some(&known) = self.constants.get(&key) {
            return known;
        }
        let value = self.value(key.1.clone());
        self.function.constants.insert(value, key.0.clone());
        self.constants.insert(key, value);
        value
    }

    /// Makes a value of the input a constant of the copy.
    pub fn keep_constant(&mut self, value: Value, constant: impl Into<L::Constant>, note: L::Note) {
        let constant = constant.into();
        self.constants.insert((constant.clone(), note.clone()), value);
        self.function.constants.insert(value, constant);
        self.function.notes.insert(value, note);
    }

    pub fn keep_constants<In: Language<Constant = L::Constant>>(
        &mut self,
        input: &Function<In>,
        note: impl Fn(Value, &L::Constant) -> L::Note,
    ) {
        for (value, constant) in input.constants.iter() {
            self.keep_constant(value, constant.clone(), note(value, constant));
        }
    }

    pub fn as_constant(&self, value: Value) -> Option<&L::Constant> {
        self.function.constants.get(value)
    }

    /// The instruction that gives this value, if one does.
    pub fn definition(&self, value: Value) -> Option<&Instruction<L::Op>> {
        let &(block, index) = self.definitions.get(value)?;
        Some(&self.function.blocks[block].instructions[index as usize])
    }

    pub fn note(&self, value: Value) -> &L::Note {
        &self.function.notes[value]
    }

    pub fn set_note(&mut self, value: Value, note: L::Note) {
        self.function.notes.insert(value, note);
    }

    pub fn name_of(&self, value: Value) -> Option<&Text> {
        self.function.names.values[value].0.as_ref()
    }

    /// Gives a value a name for dumps, unless it has one.
    pub fn name(&mut self, value: Value, name: &Text) {
        self.function.names.values[value].0.get_or_insert_with(|| name.clone());
    }

    /// Every use of `old`, before or after this point, is to be a use of `new`.
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.resolve(new);
        if old != new {
            if let Some(name) = self.name_of(old).cloned() {
                self.name(new, &name);
            }
            self.replacements.insert(old, new);
        }
    }

    /// What stands for this value in the copy.
    pub fn resolve(&self, value: Value) -> Value {
        follow(&self.replacements, value)
    }

    pub fn resolve_all(&self, values: &[Value]) -> Values {
        values.iter().map(|&value| self.resolve(value)).collect()
    }

    pub fn resolve_edge(&self, edge: &Edge) -> Edge {
        Edge { target: edge.target, arguments: self.resolve_all(&edge.arguments) }
    }
}

/// Blocks.
impl<L: Language> Builder<L> {
    pub fn block(&mut self, name: &'static str) -> BlockId {
        self.function.names.blocks.alloc(BlockName { name, is_cold: false })
    }

    pub fn cold_block(&mut self, name: &'static str) -> BlockId {
        self.function.names.blocks.alloc(BlockName { name, is_cold: true })
    }

    /// Gives the function a new entry block, without parameters, and goes on there.
    pub fn start_at_new_entry(&mut self) {
        let entry = self.block("start");
        self.function.order = vec![entry];
        self.function.parameters.clear();
        self.arrivals.insert(entry, Arrivals::Many);
        self.begin(entry, &[]);
    }

    pub fn add_parameter(&mut self, parameter: Parameter, value: Value) {
        let entry = self.function.entry();
        self.function.parameters.push(parameter);
        self.function.blocks[entry].parameters.push(value);
    }

    /// Goes on in `block`, and says whether anything emitted so far leads there.
    pub fn begin(&mut self, block: BlockId, parameters: &[Value]) -> bool {
        debug_assert!(self.current.is_none(), "a block ends with a terminator");
        let is_reached = self.arrivals.contains_idx(block);
        if is_reached {
            let (parameters, terminator) = (parameters.into(), Terminator::Unreachable);
            let instructions = std::mem::take(&mut self.spare_list);
            self.function
                .blocks
                .insert(block, Block { parameters, instructions, terminator, handler: None });
            self.current = Some(block);
        }
        is_reached
    }

    pub fn locate_loop(&mut self, header: BlockId, site: Site) {
        self.function.names.loops.insert(header, site);
    }

    pub fn rename_block(&mut self, block: BlockId, name: &'static str) {
        self.function.names.blocks[block].name = name;
    }

    /// Takes over a block of the input as it is, whether or not anything leads there yet.
    pub fn copy_block(&mut self, id: BlockId, block: &Block<L::Op>) {
        self.function.blocks.insert(id, block.clone());
    }

    /// Empties a block of the function that is being edited, and goes on in it. Gives what it held.
    pub fn reopen(&mut self, id: BlockId) -> Block<L::Op> {
        let block = self.function.blocks.remove(id).expect("the function has this block");
        self.begin_anyway(id, &block.parameters);
        self.handler = block.handler.clone();
        block
    }

    /// Like `begin`, for a block that perhaps only later edges will enter.
    pub fn begin_anyway(&mut self, block: BlockId, parameters: &[Value]) -> bool {
        self.arrivals.insert(block, Arrivals::Many);
        self.begin(block, parameters)
    }

    /// Like `begin`, for a block that no later edge will enter. If just one edge does, its arguments
    /// stand for the parameters from here on.
    pub fn begin_join(&mut self, block: BlockId, parameters: &[Value]) -> bool {
        if let Some(Arrivals::One(arguments)) = self.arrivals.get(block) {
            for (&parameter, argument) in parameters.iter().zip(arguments.clone()) {
                self.replace(parameter, argument);
            }
        }
        self.begin(block, parameters)
    }

    /// The block that is being filled; `None` where nothing can run.
    pub fn current(&self) -> Option<BlockId> {
        self.current
    }

    pub fn jump(&mut self, edge: impl Into<Edge>) {
        self.end(Terminator::Jump(edge.into()));
    }

    pub fn branch(&mut self, condition: Value, then: impl Into<Edge>, otherwise: impl Into<Edge>) {
        self.end(Terminator::Branch {
            condition,
            arms: [then.into(), otherwise.into()],
            site: self.site.clone(),
        });
    }

    pub fn tail_call(&mut self, op: impl Into<L::Op>, operands: &[Value], note: L::Note) {
        let call = Instruction {
            result: self.value(note),
            op: op.into(),
            operands: operands.into(),
            site: self.site.clone(),
        };
        self.end(Terminator::TailCall(call));
    }

    pub fn end(&mut self, terminator: Terminator<L::Op>) {
        let Some(block) = self.current.take() else { return };
        terminator.edges().iter().for_each(|edge| self.arrive(edge));
        let block = &mut self.function.blocks[block];
        block.terminator = terminator;
        self.spare_list = std::mem::take(&mut block.instructions);
        block.instructions.reserve_exact(self.spare_list.len());
        block.instructions.append(&mut self.spare_list);
    }

    fn arrive(&mut self, edge: &Edge) {
        let is_first = !self.arrivals.contains_idx(edge.target);
        self.arrivals.insert(
            edge.target,
            if is_first { Arrivals::One(edge.arguments.clone()) } else { Arrivals::Many },
        );
    }
}

/// Instructions.
impl<L: Language> Builder<L> {
    pub fn emit(&mut self, op: impl Into<L::Op>, operands: &[Value], note: L::Note) -> Value {
        let result = self.value(note);
        self.define(result, op, operands);
        result
    }

    /// Takes over an instruction of the input as it is.
    pub fn copy(&mut self, instruction: &Instruction<L::Op>) {
        self.site = instruction.site.clone();
        self.define(instruction.result, instruction.op.clone(), &instruction.operands);
    }

    /// Emits an instruction whose result already has an id and a note.
    pub fn define(&mut self, result: Value, op: impl Into<L::Op>, operands: &[Value]) {
        let op: L::Op = op.into();
        if op.can_throw() {
            self.enter_handler();
        }
        let Some(block) = self.current else { return };
        let completes = !op.result().is_never();
        let instructions = &mut self.function.blocks[block].instructions;
        self.definitions.insert(result, (block, instructions.len() as u32));
        instructions.push(Instruction {
            result,
            op,
            operands: operands.into(),
            site: self.site.clone(),
        });
        if !completes {
            self.end(Terminator::Unreachable);
        }
    }

    /// Gives the current block the handler at once, where `define` would start a new block for it. Nothing in this
    /// one may throw elsewhere, or define what the handler's edge passes.
    pub fn adopt_handler(&mut self) {
        if let (Some(block), Some(handler)) = (self.current, self.handler.clone()) {
            self.arrive(&handler);
            self.function.blocks[block].handler = Some(handler);
        }
    }

    /// A block has one handler, so a change of handler starts a new block.
    fn enter_handler(&mut self) {
        let Some(block) = self.current else { return };
        if self.function.blocks[block].handler == self.handler {
            return;
        }
        if !self.function.blocks[block].instructions.is_empty() {
            let next = self.function.names.blocks.alloc(self.function.names.blocks[block]);
            self.jump(next);
            self.begin(next, &[]);
        }
        if let Some(handler) = self.handler.clone() {
            self.arrive(&handler);
        }
        self.function.blocks[self.current.expect("a block was begun")].handler =
            self.handler.clone();
    }
}
