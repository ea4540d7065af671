//! Builds one function's graph: its names, its blocks and their terminators.

use std::collections::BTreeMap;

use la_arena::ArenaMap;
use nanojs_ir::graph::{
    Block, BlockId, BlockName, Edge, Function, Instruction, JumpTable, Naming, Op, Place, Site,
    Switch, Terminator, Value, ValueName, Values,
};
use nanojs_ir::operation::Constant;
use nanojs_ir::script::FunctionName;
use nanojs_ir::{Span, Text, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Labels;
use super::about::About;
use super::draft::{Draft, Written, WrittenOp};
use crate::error::{Error, Result, ensure};
use crate::heading::Heading;
use crate::syntax::{self, Atom, Definition, Step};

pub(super) fn draft<'s>(
    written: &syntax::Function<'s>,
    name: &FunctionName,
    about: &About<'s>,
    heading: Heading,
    labels: &Labels,
    quotations: &mut FxHashMap<Span, String>,
) -> Result<Draft> {
    let mut reader = Reader::new(written, name, about, heading, labels, quotations);
    reader.declare_names(written)?;
    let inputs = reader.parameters(written)?;
    let versions = reader.versions(written)?;
    written.blocks.iter().try_for_each(|block| reader.block(block))?;
    let entry = reader.function.entry();
    reader.function.blocks[entry].parameters = inputs;

    let Reader { function, values, blocks, lines, unplaced, .. } = reader;
    let values: ArenaMap<_, _> = values.into_iter().map(|(name, id)| (id, name.into())).collect();
    let naming =
        Naming::given(values, blocks.into_iter().map(|(name, id)| (id, name.into())).collect());
    let mut draft = Draft { function, naming, lines, versions, rounds: about.rounds, unplaced };
    draft.verify()?;
    Ok(draft)
}

pub(super) struct Reader<'a, 's> {
    pub function: Function<Written>,
    pub heading: Heading,
    pub labels: &'a Labels,
    pub about: &'a About<'s>,
    pub quotations: &'a mut FxHashMap<Span, String>,
    pub unplaced: FxHashSet<Value>,
    /// For the text of a callee: the object and the property that a value was read from, and its calls so far.
    pub reads: FxHashMap<Value, (&'s str, Text)>,
    pub calls: FxHashMap<&'s str, usize>,
    values: BTreeMap<&'s str, Value>,
    blocks: BTreeMap<&'s str, BlockId>,
    constants: FxHashMap<Constant, Value>,
    lines: FxHashMap<Place, Span>,
    /// The latest.
    site: Site,
}

impl<'a, 's> Reader<'a, 's> {
    fn new(
        written: &syntax::Function,
        name: &FunctionName,
        about: &'a About<'s>,
        heading: Heading,
        labels: &'a Labels,
        quotations: &'a mut FxHashMap<Span, String>,
    ) -> Self {
        let site = Site::of_function(name.clone(), written.span());
        let (parameters, order, blocks, constants, notes, names) = Default::default();
        let (name, header) = (name.clone(), ());
        let function = Function {
            name,
            header,
            site: site.clone(),
            parameters,
            order,
            blocks,
            constants,
            notes,
            names,
        };
        let (unplaced, reads, calls, values, blocks, constants) = Default::default();
        let lines = FxHashMap::from_iter([(Place::Head, written.head)]);
        Reader {
            function,
            heading,
            labels,
            about,
            quotations,
            unplaced,
            reads,
            calls,
            values,
            blocks,
            constants,
            lines,
            site,
        }
    }

    /// A name that is defined twice is one value, which the verifier then refuses.
    fn declare_names(&mut self, written: &syntax::Function<'s>) -> Result {
        let Some(first) = written.blocks.first() else {
            return Err(
                Error::at(written.head, "the function has no blocks").help("begin with `start:`")
            );
        };
        ensure(first.parameters.is_empty(), first.head, || {
            "the first block takes the function's parameters, and lists none of its own".into()
        })?;
        written.parameters.iter().try_for_each(|it| self.declare(it.name()))?;
        for block in &written.blocks {
            let is_cold = block
                .mark
                .map_or(Ok(false), |it| it.one_of("a mark of a block", &[("cold", true)]))?;
            let (label, id) = (
                block.label,
                self.function.names.blocks.alloc(BlockName::written(block.label.text, is_cold)),
            );
            if let Some(first) = self.blocks.insert(label.text, id) {
                let error = Error::at(block.head, format!("there are two blocks `{}`", label.text));
                return Err(error.beside(self.lines[&Place::label(first)], "the first"));
            }
            self.function.order.push(id);
            self.lines.insert(Place::label(id), block.head);
            let results = block.lines.iter().filter_map(|line| match &line.step {
                Step::Instruction(result, _) => result.as_ref(),
                _ => None,
            });
            block.parameters.iter().chain(results).try_for_each(|it| self.declare(it.name))?;
        }
        Ok(())
    }

    fn declare(&mut self, name: Atom<'s>) -> Result {
        let is_name = matches!(name.constant(), Ok(None)) && !name.text.is_empty();
        ensure(is_name, name.span, || format!("`{}` cannot be the name of a value", name.text))?;
        let names = &mut self.function.names.values;
        self.values.entry(name.text).or_insert_with(|| names.alloc(ValueName::written(name.text)));
        Ok(())
    }

    fn block(&mut self, written: &syntax::Block<'s>) -> Result {
        let id = self.blocks[written.label.text];
        let parameter = |it: &Definition| self.define(Some(it.name), it.note.as_ref(), Type::ANY);
        let parameters = written.parameters.iter().map(parameter).collect::<Result<_>>()?;
        let handler = written.handler.as_ref().map(|edge| self.edge(edge)).transpose()?;
        self.site.is_in_try = handler.is_some();
        let mut block = Block {
            parameters,
            instructions: Vec::new(),
            terminator: Terminator::Unreachable,
            handler,
        };
        for (index, line) in written.lines.iter().enumerate() {
            if !matches!(block.terminator, Terminator::Unreachable) {
                let error = Error::at(
                    line.span,
                    format!("`{}` has ended, so this needs a label", written.label.text),
                );
                return Err(error.beside(written.lines[index - 1].span, "it ends here"));
            }
            self.lines.insert(Place::step(id, index), line.span);
            self.line(line, &mut block)?;
        }
        self.function.blocks.insert(id, block);
        Ok(())
    }

    fn line(&mut self, line: &syntax::Line<'s>, block: &mut Block<WrittenOp>) -> Result {
        block.terminator = match &line.step {
            Step::Instruction(result, written) => {
                let is_tail_call = written.name.text.starts_with("tail-");
                let (name, note) = (
                    result.as_ref().map(|it| it.name),
                    result.as_ref().and_then(|it| it.note.as_ref()),
                );
                ensure(!is_tail_call || name.is_none(), line.span, || {
                    "a tail call does not come back, so it has no result".into()
                })?;
                let (op, operands) = self.operation(written)?;
                let result = self.define(name, note, op.result())?;
                let it = Instruction {
                    result,
                    op,
                    operands,
                    site: Site { is_tail_call, ..self.site(line.span) },
                };
                self.remember(&it, written);
                if !is_tail_call {
                    block.instructions.push(it);
                    return Ok(());
                }
                Terminator::TailCall(it)
            }
            Step::Jump(edge) => Terminator::Jump(self.edge(edge)?),
            Step::Branch(condition, then, otherwise) => {
                let (condition, arms) =
                    (self.value(*condition)?, [self.edge(then)?, self.edge(otherwise)?]);
                Terminator::Branch { condition, arms, site: self.site(line.span) }
            }
            Step::Switch(subject, arms) => {
                Terminator::Switch(self.switch(*subject, arms, line.span)?)
            }
            Step::Return(value) => Terminator::Return(self.value(*value)?),
        };
        Ok(())
    }

    fn switch(&mut self, subject: Atom, written: &[syntax::Arm], span: Span) -> Result<Switch> {
        let (default, cases) = written.split_last().expect("the grammar wants an arm");
        let is_default = matches!(default.keys[..], [Atom { text: "else", .. }]);
        ensure(is_default, default.span, || "the last arm of a switch is `else => …`".into())?;
        let mut arm_for = BTreeMap::new();
        for (arm, index) in cases.iter().zip(0..) {
            ensure(!arm.keys.is_empty(), arm.span, || "this arm has no key".into())?;
            for key in &arm.keys {
                let is_new = arm_for.insert(key.number::<i32>("an int")?, index).is_none();
                ensure(is_new, key.span, || format!("the switch has the key {} twice", key.text))?;
            }
        }
        let (Some(&first), Some(&last)) = (arm_for.keys().next(), arm_for.keys().next_back())
        else {
            return Err(Error::at(span, "a switch needs an arm besides `else`"));
        };
        ensure(last.abs_diff(first) as usize <= 1024 * arm_for.len(), span, || {
            format!("the keys from {first} to {last} are too scattered for a jump table")
        })?;
        let entries =
            (first..=last).map(|key| arm_for.get(&key).copied().unwrap_or(cases.len() as u32));
        let table = JumpTable { first, entries: entries.collect() };
        let arms = written.iter().map(|arm| self.edge(&arm.edge)).collect::<Result<_>>()?;
        let sites =
            cases.iter().map(|arm| arm.span).chain([span]).map(|span| self.site(span)).collect();
        Ok(Switch { subject: self.value(subject)?, table, arms, sites })
    }

    fn edge(&mut self, syntax::Edge { target, arguments }: &syntax::Edge) -> Result<Edge> {
        let Some(&id) = self.blocks.get(target.text) else {
            let message = format!("`{}` has no block `{}`", self.function.name.label, target.text);
            return Err(Error::at(target.span, message).suggesting(target.text, self.blocks.keys()));
        };
        Ok(Edge { target: id, arguments: self.values(arguments)? })
    }

    /// Gives a value its note. Where none is written, it has the type that it is sure to have.
    pub fn define(
        &mut self,
        name: Option<Atom>,
        note: Option<&syntax::Note>,
        sure: Type,
    ) -> Result<Value> {
        let note = self.note(note, sure)?;
        let value = match name {
            Some(name) => self.values[name.text],
            None => self.function.names.values.alloc(ValueName(None)),
        };
        self.function.notes.insert(value, note);
        Ok(value)
    }

    pub fn values(&mut self, written: &[Atom]) -> Result<Values> {
        written.iter().map(|&it| self.value(it)).collect()
    }

    pub fn value(&mut self, written: Atom) -> Result<Value> {
        if let Some(constant) = written.constant()? {
            return Ok(self.constant(constant));
        }
        self.values.get(written.text).copied().ok_or_else(|| {
            let message =
                format!("`{}` defines no value `{}`", self.function.name.label, written.text);
            let constants = ["undefined", "null", "true", "false"];
            Error::at(written.span, message)
                .help(format!("if it is a global, read it first: `{0} = global {0}`", written.text))
                .suggesting(written.text, self.values.keys().chain(&constants))
        })
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        let function = &mut self.function;
        *self.constants.entry(constant).or_insert_with_key(|constant| {
            let value = function.names.values.alloc(ValueName(None));
            function.constants.insert(value, constant.clone());
            function.notes.insert(value, constant.value_type().into());
            value
        })
    }

    /// A new one, for feedback of its own.
    pub fn site(&mut self, span: Span) -> Site {
        self.site.index += 1;
        Site { span, ..self.site.clone() }
    }
}
